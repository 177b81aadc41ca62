// Numbers as awk reads them from text.
import { FloatKind, LongDouble } from "../../../format/long-double";
import { Natural } from "../../../format/natural";
import { Char, digitValue, isDigit, isNamePart } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { skipSign, skipSpaces } from "../../../text/numbers";
import { spendOnBytes } from "../../support/utility";
import { Dialect } from "../dialect";

const MANTISSA_BITS = 53;
const LEAST_EXPONENT = -1074;
/** A double holds every integer of this many digits, and the powers of ten up to the other. */
const EXACT_DIGITS = 15;
const EXACT_POWER = 22;
/** No double, and no midpoint of two, has more significant digits. */
const MOST_DIGITS = 800;
const FAR_OUT_OF_RANGE = 1200;
const LARGEST_WRITTEN_EXPONENT: i64 = 1 << 40;
const TWO_TO_THE_32: f64 = 4294967296;

/** The value of a short run of digits, or -1 for any other text. */
export function parseDigits(text: Bytes): i64 {
  if (text.isEmpty || text.length > EXACT_DIGITS) return -1;
  let value: i64 = 0;
  for (let at = 0; at < text.length; at++) {
    if (!isDigit(text.at(at))) return -1;
    value = value * 10 + (text.at(at) - Char.Zero);
  }
  return value;
}

/** The number that `text` starts with, or 0. */
export function parseNumber(text: Bytes): f64 {
  const digits = parseDigits(text);
  if (digits >= 0 && !Dialect.readsOctal) return <f64>digits;
  const signAt = skipSpaces(text, 0);
  const start = skipSign(text, signAt);
  const end = endOfNumber(text, signAt);
  spendOnBytes(end);
  if (end == signAt) return 0;
  const letter = text.at(start) | 0x20;
  const base = baseOf(text, start, Dialect.readsHexadecimal, Dialect.readsOctal);
  const magnitude = letter == Char.i ? Infinity : letter == Char.n ? NaN : parseInBase(text, start, end, base);
  return text.at(signAt) == Char.Minus ? -magnitude : magnitude;
}

/** Whether `text` is a number and nothing else but white space. */
export function looksNumeric(text: Bytes): bool {
  const start = skipSpaces(text, 0);
  const end = endOfNumber(text, start);
  spendOnBytes(end);
  return end > start && skipSpaces(text, end) == text.length;
}

/** As in a program, where `0x1f` is hexadecimal and `017` octal. */
export function parseConstant(text: Bytes): f64 {
  const base = baseOf(text, 0, true, !Dialect.isPosix);
  return base == 10 ? parseNumber(text) : parseInBase(text, 0, text.length, base);
}

function baseOf(text: Bytes, start: i32, mayBeHexadecimal: bool, mayBeOctal: bool): i32 {
  if (mayBeHexadecimal && startsHexadecimal(text, start)) return 16;
  if (!mayBeOctal || text.peek(start) != Char.Zero) return 10;
  const next = text.peek(endOfDigits(text, start, 8));
  return isDigit(next) || next == Char.Dot || (next | 0x20) == Char.e ? 10 : 8;
}

function parseInBase(text: Bytes, start: i32, end: i32, base: i32): f64 {
  return base == 10 ? parseDecimal(text, start, end) : parseWhole(text, base == 16 ? start + 2 : start, base);
}

export function endOfConstant(text: Bytes, start: i32): i32 {
  return startsHexadecimal(text, start) ? endOfDigits(text, start + 2, 16) : endOfNumber(text, start);
}

export function endOfDigits(text: Bytes, at: i32, base: i32 = 10): i32 {
  while (digitValue(text.peek(at)) < base) at++;
  return at;
}

/** The value of the digits at `at`. */
export function parseWhole(text: Bytes, at: i32, base: i32 = 10): f64 {
  let value: f64 = 0;
  for (; digitValue(text.peek(at)) < base; at++) value = value * base + digitValue(text.at(at));
  return value;
}

/** The lowest 32 bits of its whole part. */
export function wrapToInteger(number: f64): i32 {
  return <i32><i64>(number % TWO_TO_THE_32);
}

/** For the core's `printf`. The mantissa starts with a hexadecimal 1, which is how `%a` shows a double. */
export function widen(number: f64, wide: LongDouble): LongDouble {
  const bits = reinterpret<u64>(abs(number));
  const biased = <i32>(bits >> 52);
  wide.kind = FloatKind.Finite;
  wide.isNegative = reinterpret<i64>(number) < 0;
  wide.mantissa = ((bits << 12) >> 12 | <u64>(biased > 0) << 52) << 8;
  wide.exponent = wide.mantissa ? max(biased, 1) - 1 + LEAST_EXPONENT - 8 : 0;
  return wide;
}

function startsHexadecimal(text: Bytes, at: i32): bool {
  return text.peek(at) == Char.Zero && (text.peek(at + 1) | 0x20) == Char.x && digitValue(text.peek(at + 2)) < 16;
}

/** `start` if there is none. Infinity and NaN need a sign, so that the name "nancy" is no number. */
function endOfNumber(text: Bytes, start: i32): i32 {
  const first = skipSign(text, start);
  if (first > start && (hasWordAt(text, first, "inf") || hasWordAt(text, first, "nan"))) return first + 3;
  if (Dialect.readsHexadecimal && startsHexadecimal(text, first)) return endOfDigits(text, first + 2, 16);
  if (!isDigit(text.peek(text.peek(first) == Char.Dot ? first + 1 : first))) return start;
  let end = endOfDigits(text, first);
  if (text.peek(end) == Char.Dot) end = endOfDigits(text, end + 1);
  const exponent = skipSign(text, end + 1);
  return (text.peek(end) | 0x20) == Char.e && isDigit(text.peek(exponent)) ? endOfDigits(text, exponent) : end;
}

function hasWordAt(text: Bytes, at: i32, word: string): bool {
  for (let i = 0; i < word.length; i++) if ((text.peek(at + i) | 0x20) != word.charCodeAt(i)) return false;
  return !isNamePart(text.peek(at + word.length));
}

/** The text must be a valid number without a sign. */
function parseDecimal(text: Bytes, start: i32, end: i32): f64 {
  let digits: f64 = 0;
  let count = 0;
  let power: i64 = 0;
  let at = start;
  for (let isFraction = false; at < end && text.at(at) <= Char.Nine; at++) {
    if (text.at(at) == Char.Dot) {
      isFraction = true;
      continue;
    }
    digits = digits * 10 + (text.at(at) - Char.Zero);
    if (digits) count++;
    if (isFraction) power--;
  }
  if (at < end) {
    const exponent = min(<i64>parseWhole(text, skipSign(text, at + 1)), LARGEST_WRITTEN_EXPONENT);
    power += text.at(at + 1) == Char.Minus ? -exponent : exponent;
  }
  if (!count) return 0;
  if (count > EXACT_DIGITS || abs(power) > EXACT_POWER) return nearestDouble(text, start, at, power);
  let scale: f64 = 1;
  for (let rest = abs(power); rest > 0; rest--) scale *= 10;
  return power < 0 ? digits / scale : digits * scale;
}

/** To the digits from `at` up to `end`, whatever point is among them, times 10 ** `power`. */
function nearestDouble(text: Bytes, at: i32, end: i32, power: i64): f64 {
  const exact = new Natural();
  for (let count = 0; at < end; at++) {
    const digit = text.at(at) - Char.Zero;
    if (digit < 0) continue;
    if (count == MOST_DIGITS) {
      power++;
      if (digit) exact.isInexact = true;
    } else if (count || digit) {
      exact.multiplyAndAdd(10, digit);
      count++;
    }
  }
  // A factor of ten is worth 3.32193 bits.
  const estimatedBits = exact.bitLength + power * 332193 / 100000;
  if (abs(estimatedBits) > FAR_OUT_OF_RANGE) return estimatedBits > 0 ? Infinity : 0;
  // A few bits more than the mantissa holds, to round from.
  const roughExponent = <i32>estimatedBits - MANTISSA_BITS - 4;
  exact.scale(<i32>power - roughExponent, <i32>power);
  const exponent = max(roughExponent + exact.bitLength - MANTISSA_BITS, LEAST_EXPONENT);
  exact.scaleAndRound(roughExponent - exponent, 0);
  return NativeMath.scalbn(<f64>exact.low64Bits, exponent);
}
