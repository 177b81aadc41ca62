// Numbers as builtins read them from their arguments, and digits as they write them.
import { Char, isBlank, isDigit, isSpace } from "./ascii";
import { ByteBuffer } from "./buffer";
import { Bytes } from "./bytes";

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
  let count = 0;
  for (let rest = value; rest; rest /= 10) count++;
  count = max(count, least);
  const first = buffer.reserve(count);
  for (let at = first + count; at > first; value /= 10) store<u8>(--at, Char.Zero + <i32>(value % 10));
  buffer.length += count;
}

/** The same for octal and hexadecimal, whose digits hold 3 and 4 bits. */
export function addBitDigits(buffer: ByteBuffer, value: u64, bitsInDigit: i32, least: i32, isUpperCase: bool): void {
  const count = (64 - <i32>clz(value) + bitsInDigit - 1) / bitsInDigit;
  buffer.addRepeated(Char.Zero, least - count);
  for (let place = count - 1; place >= 0; place--) {
    const digit = <i32>(value >> (place * bitsInDigit)) & ((1 << bitsInDigit) - 1);
    buffer.addByte(digit < 10 ? Char.Zero + digit : (isUpperCase ? Char.A : Char.a) + digit - 10);
  }
}
