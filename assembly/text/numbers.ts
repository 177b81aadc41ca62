// Numbers as builtins read them from their arguments, and digits as they write them.
import { Char, isAllDigits, isBlank, isDigit, isSpace } from "./ascii";
import { ByteBuffer } from "./buffer";
import { Bytes, EMPTY, Memo } from "./bytes";

const MICROSECOND_DIGITS = 6;
/** Longer waits are cut to this, about a century, so that a deadline in nanoseconds still fits 64 bits. */
const MOST_SECONDS: i64 = 3_000_000_000;

/** Where `parseInteger` leaves its result. */
export class ParsedInteger {
  static value: i64 = 0;
}

@inline export function skipSpaces(text: Bytes, at: i32): i32 {
  while (isSpace(text.peek(at))) at++;
  return at;
}

@inline export function skipSign(text: Bytes, at: i32): i32 {
  return text.peek(at) == Char.Minus || text.peek(at) == Char.Plus ? at + 1 : at;
}

/** Whether `text` is a decimal integer that fits 64 bits. Any white space may precede it, but only blanks may follow. */
export function parseInteger(text: Bytes): bool {
  if (text.has(Memo.Integer)) {
    ParsedInteger.value = text.memo;
    return true;
  }
  const signAt = skipSpaces(text, 0);
  const start = skipSign(text, signAt);
  const isNegative = text.peek(signAt) == Char.Minus;
  let magnitude: u64 = 0;
  let at = start;
  for (; isDigit(text.peek(at)); at++) {
    if (magnitude > <u64>(i64.MAX_VALUE / 10)) return false;
    magnitude = magnitude * 10 + (text.at(at) - Char.Zero);
  }
  if (at == start || magnitude > <u64>i64.MAX_VALUE + <u64>isNegative) return false;
  while (isBlank(text.peek(at))) at++;
  if (at < text.length) return false;
  ParsedInteger.value = isNegative ? -magnitude : magnitude;
  return true;
}

/** -1 unless it is all digits. */
export function parseDescriptor(text: Bytes): i32 {
  return isAllDigits(text) && parseInteger(text) && ParsedInteger.value <= i32.MAX_VALUE ? <i32>ParsedInteger.value : -1;
}

/** The timeout of `read -t` in microseconds, or -1. No digit is required, and the sign binds to the whole seconds only. */
export function parseSeconds(text: Bytes): i64 {
  let at = skipSign(text, 0);
  let time: i64 = 0;
  for (; isDigit(text.peek(at)); at++) time = min(time * 10 + (text.at(at) - Char.Zero), MOST_SECONDS);
  if ((time && text.at(0) == Char.Minus) || (at < text.length && text.at(at) != Char.Dot)) return -1;
  for (let place = 0; place < MICROSECOND_DIGITS; place++) {
    const digit = ++at < text.length ? text.at(at) : Char.Zero;
    if (!isDigit(digit)) return -1;
    time = time * 10 + (digit - Char.Zero);
  }
  const next = text.peek(at + 1);
  return isDigit(next) && next >= Char.Five ? time + 1 : time;
}

/** Adds `value` in decimal, with zeros in front to make `least` digits. */
export function addDecimal(buffer: ByteBuffer, value: u64, least: i32 = 1): void {
  const leading = value > <u64>i64.MAX_VALUE ? value / 10 : value; // It must pass for a signed number.
  const digits = value ? Bytes.ofInteger(leading) : EMPTY;
  const count = digits.length + i32(leading != value);
  if (count < least) buffer.addRepeated(Char.Zero, least - count);
  buffer.add(digits);
  if (leading != value) buffer.addByte(Char.Zero + <i32>(value % 10));
}

/** The same for octal and hexadecimal, whose digits hold 3 and 4 bits. */
export function addBitDigits(buffer: ByteBuffer, value: u64, bitsInDigit: i32, least: i32, isUpperCase: bool): void {
  const count = max((64 - <i32>clz(value) + bitsInDigit - 1) / bitsInDigit, least);
  const first = buffer.reserve(count);
  for (let at = first + count; at > first; value >>= bitsInDigit) {
    const digit = <i32>value & ((1 << bitsInDigit) - 1);
    store<u8>(--at, digit < 10 ? Char.Zero + digit : (isUpperCase ? Char.A : Char.a) + digit - 10);
  }
  buffer.length += count;
}
