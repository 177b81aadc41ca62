// awk's scalars, and the rules that turn one kind into another.
import type { ByteString } from '../../../core/bytes.ts';

/** Input that looks like a number: it compares as one, but keeps its spelling. */
export class NumericText {
  constructor(readonly text: ByteString, readonly number: number) {}
}

/** `undefined` is a variable that was never set: both 0 and the empty string. */
export type Value = number | ByteString | NumericText | undefined;

/** Ends the program. The machine adds where it was. */
export class Fatal extends Error {}

const NUMBER = /[ \t-\r]*(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|[-+](?:inf|nan)\b)/iy;
const ONLY_BLANKS = /[ \t-\r]*$/y;
const EXACT_DIGITS = 15;

/** The value of a short run of digits, or -1 for any other text. */
export function parseDigits(text: ByteString): number {
  if (text.length === 0 || text.length > EXACT_DIGITS) return -1;
  let number = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** Where the number at the start of `text` ends; 0 if there is none. */
function numberEnd(text: ByteString): number {
  if (text.charCodeAt(0) > 57) return 0;
  NUMBER.lastIndex = 0;
  return NUMBER.test(text) ? NUMBER.lastIndex : 0;
}

function parseValidNumber(text: ByteString): number {
  const number = parseFloat(text);
  return Number.isNaN(number) ? parseFloat(text.replace(/inf/i, 'Infinity')) : number;
}

export function parseNumber(text: ByteString): number {
  const digits = parseDigits(text);
  return digits >= 0 ? digits : numberEnd(text) > 0 ? parseValidNumber(text) : 0;
}

/** The value of a field, or of other text that came from outside the program. */
export function fromInput(text: ByteString): Value {
  const digits = parseDigits(text);
  if (digits >= 0) return new NumericText(text, digits);
  const end = (ONLY_BLANKS.lastIndex = numberEnd(text));
  return end > 0 && ONLY_BLANKS.test(text) ? new NumericText(text, parseValidNumber(text)) : text;
}

export function toNumber(value: Value): number {
  return typeof value === 'number' ? value : typeof value === 'string' ? parseNumber(value) : value ? value.number : 0;
}

export function isTrue(value: Value): boolean {
  return typeof value === 'string' ? value !== '' : toNumber(value) !== 0;
}

/** Negative, zero or positive; NaN if the two have no order. */
export function order<Scalar extends number | string>(left: Scalar, right: Scalar): number {
  return left === right ? 0 : left < right ? -1 : left > right ? 1 : NaN;
}
