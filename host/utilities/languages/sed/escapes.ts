// Backslashes in the parts of a sed command.
import type { ByteString } from '../../../core/bytes.ts';
import { bracketEnd, CONTROL_ESCAPES } from '../patterns.ts';
import type { ReplacementPart } from './script.ts';

const ESCAPE = /\\(?:d\d{1,3}|o[0-7]{1,3}|x[\da-fA-F]{1,2}|c(?:\\\\|[^\\])|[^])/g;
const RADIXES: Record<string, number> = { d: 10, o: 8, x: 16 };

/** The byte that an escape such as `\t`, `\x41` or `\cA` stands for, if it is one of those. */
function byteOf(escape: ByteString): ByteString | undefined {
  if (escape.length === 2) return CONTROL_ESCAPES.get(escape[1]);
  const code = escape[1] === 'c' ? escape.toUpperCase().charCodeAt(2) ^ 64 : parseInt(escape.slice(2), RADIXES[escape[1]]);
  return String.fromCharCode(code & 255);
}

export function unescapeText(text: ByteString): ByteString {
  return text.replace(ESCAPE, (escape) => byteOf(escape) ?? escape[1]);
}

export function unescapePattern(source: ByteString): ByteString {
  return source.replace(ESCAPE, (escape) => byteOf(escape) ?? escape);
}

export function parseReplacement(text: ByteString): ReplacementPart[] {
  return text.split(new RegExp(`(&|${ESCAPE.source})`)).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part === '&') return 0;
    return /\d/.test(part[1]) ? Number(part[1]) : 'LUluE'.includes(part[1]) ? { conversion: part[1] } : unescapeText(part);
  }).filter((part) => part !== '');
}

/** Where the part that starts at `at` ends, at `delimiter` or at whatever cuts it short. */
export function delimitedEnd(text: ByteString, at: number, delimiter: string, isPattern: boolean): number {
  while (at < text.length && text[at] !== delimiter && text[at] !== '\n') {
    if (text[at] === '[' && isPattern) at = bracketEnd(text, at) >>> 0;
    else at += text[at] === '\\' ? 2 : 1;
  }
  return Math.min(at, text.length);
}

/** What the `l` command shows, folded to `width` columns. */
export function listing(text: ByteString, width: number, delimiter: ByteString): ByteString {
  let column = 0;
  return text.replace(/[^]/g, (byte) => {
    const letter = '\\abfnrtv'['\\\x07\b\f\n\r\t\v'.indexOf(byte)];
    const shown = letter ? `\\${letter}` : byte >= ' ' && byte <= '~' ? byte : `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
    if ((column += shown.length) < width || width <= 0) return shown;
    column = shown.length;
    return `\\${delimiter}${shown}`;
  });
}
