import { readFileSync } from 'node:fs';
import { type ByteString, isAscii } from '../core/bytes.ts';

/** Reads a small file that is nearly always ASCII. Node has a direct route for UTF-8 alone, which saves a millisecond of start-up. */
export function readSystemFile(path: string): ByteString {
  const text = readFileSync(path, 'utf8');
  return isAscii(text) ? text : readFileSync(path, 'latin1');
}
