import { type ByteString, showControls } from '../../core/bytes.ts';
import type { ShellAccess } from '../shell.ts';
import { STDOUT } from '../support.ts';

const showInOctal = (bytes: string): string => [...bytes].map((byte) => `\\${byte.charCodeAt(0).toString(8)}`).join('');

/** How entries are to be printed: as they are, except that they must not drive a terminal. */
export function entryPrinter(shell: ShellAccess): (line: ByteString) => ByteString {
  const handle = shell.handleOf(STDOUT);
  if (handle === undefined || !shell.system.files.isTerminal(handle)) return (line) => line;
  return (line) => showControls(line).replace(/\xc2[\x80-\x9f]/g, showInOctal);
}
