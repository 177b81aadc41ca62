// What the locale says about characters: their width on a terminal, their order, and how to show those that do not print.
import { eastAsianWidth } from 'get-east-asian-width';
import { type ByteString, decodeText } from '../../core/bytes.ts';
import type { Process } from './process.ts';

export type Comparison = (left: ByteString, right: ByteString) => number;

export const compareBytes: Comparison = (left, right) => (left < right ? -1 : left > right ? 1 : 0);

export function collationOf({ environment, surroundings }: Process): Comparison {
  const name = environment.get('LC_ALL') || environment.get('LC_COLLATE') || environment.get('LANG') || 'C';
  const locale = /^(C|POSIX)(\.|$)/.test(name) ? undefined : surroundings.findLocale(name);
  return locale ? (left, right) => locale.collate(left, right) : compareBytes;
}

/** Leaves alone the bytes of other characters, which `toUpperCase` would take for Latin-1. */
export function upperAscii(text: ByteString): ByteString {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function characterWidth(code: number): number {
  if (code < 0x300) return code < 32 || (code >= 127 && code < 160) ? 0 : 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(String.fromCodePoint(code)) ? 0 : eastAsianWidth(code);
}

export function textWidth(process: Process, text: ByteString): number {
  let width = 0;
  for (const character of process.utf8 ? decodeText(text) : text) width += characterWidth(character.codePointAt(0)!);
  return width;
}

/** Backslashes and control characters, as C writes them. */
export function escapeControls(name: ByteString): ByteString {
  return name.replace(/[\0-\x1f\x7f\\]/g, (byte) => {
    return `\\${byte === '\\' ? byte : 'abtnvfr'[byte.charCodeAt(0) - 7] ?? byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
}
