// For each kind of key, bytes that order as its values do.
import { FloatKind, LongDouble } from "../../../format/long-double";
import { hashBytes } from "../../../runtime/memory";
import { Char, isDigit, isLetter, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { endOfDigits } from "../../support/arguments";
import { endOfGap, inUpperCase } from "../letters";

const MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
/** The first byte of a decimal zero. Other numbers lie above and below it by their unit. */
const ZERO_MARK = 16;
const LONGEST_SHORT_LENGTH = 200;
const EXPONENT_BIAS = 0x8000;
const INFINITE_EXPONENT = 0xffff;

const enum FloatMark { NoNumber, NotANumber, Negative, Zero, Positive }
const enum VersionMark { End, Tilde = 2, Digits, Punctuation = 0x7f }
const enum NameMark { Empty, Dot, TwoDots, Hidden, Plain }

function addBigEndian(out: ByteBuffer, value: u64, bytes: i32): void {
  while (bytes--) out.addByte(<i32>(value >> 8 * bytes));
}

/** Goes before digits, so that more of them sort later. */
function addLength(out: ByteBuffer, length: i32): void {
  out.addByte(min(length, LONGEST_SHORT_LENGTH));
  if (length >= LONGEST_SHORT_LENGTH) addBigEndian(out, length, 4);
}

function endOfZeros(text: Bytes, at: i32): i32 {
  while (text.peek(at) == Char.Zero) at++;
  return at;
}

/** Exact for any number of digits. With `hasUnit`, 1M comes after 2000K. */
export function encodeDecimal(out: ByteBuffer, text: Bytes, hasUnit: bool): void {
  const signAt = endOfGap(text, 0);
  const isNegative = text.peek(signAt) == Char.Minus;
  const start = endOfZeros(text, signAt + i32(isNegative));
  const point = endOfDigits(text, start);
  const end = text.peek(point) == Char.Dot ? endOfDigits(text, point + 1) : point;
  let last = end;
  while (last > point && (text.at(last - 1) == Char.Zero || text.at(last - 1) == Char.Dot)) last--;
  const unit = hasUnit ? positionAmong(text.peek(end) == Char.k ? Char.K : text.peek(end), "KMGTPEZY") + 1 : 0;
  const magnitude = last == start ? 0 : 1 + unit;
  const inversion = isNegative ? -1 : 0;
  out.addByte(ZERO_MARK + (isNegative ? -magnitude : magnitude));
  if (!magnitude) return;
  out.addByte(min(point - start, LONGEST_SHORT_LENGTH) ^ inversion);
  if (point - start >= LONGEST_SHORT_LENGTH) addBigEndian(out, (point - start) ^ inversion, 4);
  for (let at = start; at < last; at++) out.addByte(text.at(at) ^ inversion);
  // Without an end that sorts last, -1 would come before -1.5.
  if (isNegative) out.addByte(inversion);
}

export function encodeFloat(out: ByteBuffer, text: Bytes): void {
  const number = new LongDouble();
  const isNumber = number.parse(text) > 0;
  const isInfinite = number.kind == FloatKind.Infinite;
  if (!isNumber || number.kind == FloatKind.NotANumber) {
    out.addByte(isNumber ? FloatMark.NotANumber : FloatMark.NoNumber);
  } else if (!isInfinite && !number.mantissa) {
    out.addByte(FloatMark.Zero);
  } else {
    const inversion: u64 = number.isNegative ? u64.MAX_VALUE : 0;
    out.addByte(number.isNegative ? FloatMark.Negative : FloatMark.Positive);
    addBigEndian(out, inversion ^ <u64>(isInfinite ? INFINITE_EXPONENT : number.exponent + EXPONENT_BIAS), 2);
    if (!isInfinite) addBigEndian(out, inversion ^ number.mantissa, 8);
  }
}

export function encodeMonth(out: ByteBuffer, text: Bytes): void {
  const start = endOfGap(text, 0);
  const name = inUpperCase(text.slice(start, start + 3));
  let month = MONTHS.length / 3;
  while (month && !name.is(MONTHS.slice(3 * month - 3, 3 * month))) month--;
  out.addByte(month);
}

/** Equal texts stay together. */
export function encodeRandomly(out: ByteBuffer, text: Bytes, seed: u32): void {
  const mixed = <u64>(hashBytes(text.data, text.length) ^ seed) * 0x9e3779b97f4a7c15;
  addBigEndian(out, (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9 >> 32, 4);
  out.add(text);
}

/** Runs of digits compare as numbers. Between them `~` comes before nothing at all, then letters, then the rest. */
function addVersion(out: ByteBuffer, text: Bytes): void {
  for (let at = 0; at < text.length; ) {
    for (; at < text.length && !isDigit(text.at(at)); at++) {
      const byte = text.at(at);
      if (byte != Char.Tilde && !isLetter(byte)) out.addByte(VersionMark.Punctuation);
      out.addByte(byte == Char.Tilde ? VersionMark.Tilde : byte);
    }
    const start = endOfZeros(text, at);
    at = endOfDigits(text, start);
    addLength(out.addByte(VersionMark.Digits), at - start);
    out.addSlice(text, start, at);
  }
  addLength(out.addByte(VersionMark.Digits), 0);
  out.addByte(VersionMark.End);
}

/** Where the suffixes, such as `.tar.gz`, start. */
function endOfStem(text: Bytes): i32 {
  let end = text.length;
  for (let at = end - 1; at >= 0; at--) {
    const byte = text.at(at);
    if (byte == Char.Dot && at + 1 < end && !isDigit(text.at(at + 1))) end = at;
    else if (!isLetter(byte) && !isDigit(byte) && byte != Char.Tilde) break;
  }
  return end;
}

/** Hidden names come first, and suffixes only break ties. */
export function encodeVersion(out: ByteBuffer, text: Bytes): void {
  const hidden = text.is(".") ? NameMark.Dot : text.is("..") ? NameMark.TwoDots : NameMark.Hidden;
  out.addByte(text.isEmpty ? NameMark.Empty : text.startsWith(".") ? hidden : NameMark.Plain);
  addVersion(out, text.slice(0, endOfStem(text)));
  addVersion(out, text);
}
