// The formats of `stat -c` and `find -printf`.
import type { ByteString } from '../../core/bytes.ts';
import type { Process } from './process.ts';
import { filler } from './streams.ts';

const CONTROLS = new Map([...'abfnrtv\\'].map((letter, at) => [letter, '\x07\b\f\n\r\t\v\\'[at]]));

export const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[^])/g;

/** The byte that one match of `ESCAPE` stands for; an unknown one stands for itself. */
export function unescape(escape: ByteString): ByteString {
  const code = escape[1] === 'x' ? parseInt(escape.slice(2), 16) : parseInt(escape.slice(1), 8);
  return Number.isNaN(code) ? CONTROLS.get(escape[1]) ?? escape : String.fromCharCode(code & 255);
}

/** Applies what stands between the `%` and the letter, such as `-10`. Zeros and `#` count only for numbers. */
export function padField(process: Process, value: ByteString | number, specification: string, radix = 10): ByteString {
  const [, flags, width, precision] = /^([-+ #0]*)(\d*)(?:\.(\d*))?/.exec(specification)!;
  const isNumber = typeof value === 'number';
  const text = isNumber
    ? (radix === 8 && flags.includes('#') ? '0' : '') + value.toString(radix)
    : value.slice(0, precision ? Number(precision) : undefined);
  const missing = Math.max(Number(width) - text.length, 0);
  return flags.includes('-') ? text + filler(process, missing) : filler(process, missing, isNumber && flags.includes('0') ? '0' : ' ') + text;
}
