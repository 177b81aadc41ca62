// Backslash escapes, as in `curl --write-out`.
import type { ByteString } from '../../core/bytes.ts';

const CONTROLS = new Map([...'abfnrtv\\'].map((letter, at) => [letter, '\x07\b\f\n\r\t\v\\'[at]]));

export const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[^])/g;

/** The byte that one match of `ESCAPE` stands for; an unknown one stands for itself. */
export function unescape(escape: ByteString): ByteString {
  const code = escape[1] === 'x' ? parseInt(escape.slice(2), 16) : parseInt(escape.slice(1), 8);
  return Number.isNaN(code) ? CONTROLS.get(escape[1]) ?? escape : String.fromCharCode(code & 255);
}
