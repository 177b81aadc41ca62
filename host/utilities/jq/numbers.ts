// Numbers, and their text. Arithmetic is on doubles, but a number that is only passed along keeps
// the digits that it was written with.

/** A number that a double would not give back as written, such as `1.50` or a 64-bit id. */
export class Literal {
  constructor(readonly value: number, readonly text: string) {}
}

export type JqNumber = number | Literal;

export const LONGEST_NUMBER = 1 << 16;

const SMALL_INTEGER = /^-?[1-9]\d{0,14}$/;
const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const LARGEST_EXPONENT = 999_999_999;

/** The sign, the digits without leading zeros, and the powers of ten of the first and last digit. */
function decompose(text: string): [sign: string, digits: string, first: number, last: number] | null {
  const parts = DECIMAL.exec(text);
  if (!parts) return null;
  const [, sign, whole, fraction = '', exponent = 0] = parts;
  const digits = (whole + fraction).replace(/^0+(?=.)/, '');
  const last = Number(exponent) - fraction.length;
  return [sign === '-' ? sign : '', digits, last + digits.length - 1, last];
}

export function parseNumber(text: string): JqNumber | undefined {
  if (SMALL_INTEGER.test(text)) return Number(text);
  if (text.length > LONGEST_NUMBER) return undefined;
  const value = Number(text);
  const isPlain = Math.abs(value) <= Number.MAX_SAFE_INTEGER && !text.includes('e');
  if (isPlain && numberText(value) === text) return value;
  const parts = decompose(text);
  if (!parts) {
    if (/^[-+]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
    return /^[-+]?s?nan$/i.test(text) ? NaN : undefined;
  }
  const [sign, digits, first, last] = parts;
  if (Math.abs(first) > LARGEST_EXPONENT) return value;
  const isScientific = last > 0 || first < -6;
  const places = isScientific ? digits.length - 1 : -last;
  const padded = digits.padStart(places + 1, '0');
  const mantissa = places > 0 ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded;
  const exponent = isScientific ? `E${first < 0 ? '' : '+'}${first}` : '';
  return new Literal(value, sign + mantissa + exponent);
}

export function numberText(number: JqNumber): string {
  if (typeof number !== 'number') return number.text;
  if (Math.abs(number) >= 1e-4 && Math.abs(number) < 1e16) return `${number}`;
  if (Number.isNaN(number)) return 'null';
  if (number === 0) return Object.is(number, -0) ? '-0' : '0';
  const sign = number < 0 ? '-' : '';
  const [mantissa, exponent] = Math.min(Math.abs(number), Number.MAX_VALUE).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  if (power > 0 && power < digits.length + 15) return sign + digits.padEnd(power + 1, '0');
  return `${sign}${mantissa}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

export function doubleOf(number: JqNumber): number {
  return typeof number === 'number' ? number : number.value;
}

export function negate(number: JqNumber): JqNumber {
  if (typeof number === 'number') return 0 - number;
  const { value, text } = number;
  if (text[0] === '-') return new Literal(-value, text.slice(1));
  return /^[0.]+(E|$)/.test(text) ? number : new Literal(-value, `-${text}`);
}

/** NaN is below every number, itself included. Two literals are compared by all their digits. */
export function compareNumbers(left: JqNumber, right: JqNumber): number {
  const first = doubleOf(left);
  const second = doubleOf(right);
  if (first !== second) return first < second || Number.isNaN(first) ? -1 : 1;
  if (typeof left === 'number' || typeof right === 'number' || first === 0) return 0;
  const [, digits, power] = decompose(left.text)!;
  const [, otherDigits, otherPower] = decompose(right.text)!;
  const padded = digits.padEnd(otherDigits.length, '0');
  const otherPadded = otherDigits.padEnd(digits.length, '0');
  const order = power - otherPower || Number(padded > otherPadded) - Number(padded < otherPadded);
  return first < 0 ? -order : order;
}
