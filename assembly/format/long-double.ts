// The 80-bit floating point of x86, in which bash's printf holds its arguments, and how the C library reads it from text.
import { Char, digitValue, isDigit, isNamePart } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { skipSign, skipSpaces } from "../text/numbers";
import { Natural } from "./natural";

export const enum FloatKind { Finite, Infinite, NotANumber }

const MANTISSA_BITS = 64;
const LEAST_EXPONENT = -16445;
const GREATEST_EXPONENT = 16320;
/** No long double, and no midpoint of two, has more significant digits. */
export const MOST_DIGITS = 11600;
/** A value this many bits above or below 1 is out of range by any estimate. */
const FAR_OUT_OF_RANGE = 17000;
const LARGEST_WRITTEN_EXPONENT: i64 = 1 << 40;

@lazy const exact = new Natural();

function hasWordAt(text: Bytes, at: i32, word: string): bool {
  for (let i = 0; i < word.length; i++) if ((text.peek(at + i) | 0x20) != word.charCodeAt(i)) return false;
  return true;
}

function startsNumber(text: Bytes, at: i32, base: i32): bool {
  return digitValue(text.peek(text.peek(at) == Char.Dot ? at + 1 : at)) < base;
}

/** A finite one is `mantissa` * 2 ** `exponent`, with the top bit of the mantissa set unless the value is too small for that. */
@final
export class LongDouble {
  kind: FloatKind = FloatKind.Finite;
  isNegative: bool = false;
  mantissa: u64 = 0;
  exponent: i32 = 0;
  /** Whether the text was too large to hold, or so small that it lost precision. */
  isOutOfRange: bool = false;

  setInteger(value: u32): void {
    this.kind = FloatKind.Finite;
    this.isNegative = this.isOutOfRange = false;
    const shift = clz(<u64>value);
    this.mantissa = <u64>value << shift;
    this.exponent = value ? -<i32>shift : 0;
  }

  /** Takes the value of the longest number that `text` starts with, and returns where that ends. */
  parse(text: Bytes): i32 {
    this.setInteger(0);
    const signAt = skipSpaces(text, 0);
    const at = skipSign(text, signAt);
    let end: i32;
    if (hasWordAt(text, at, "0x") && startsNumber(text, at + 2, 16)) end = this.parseDigits(text, at + 2, 16);
    else if (startsNumber(text, at, 10)) end = this.parseDigits(text, at, 10);
    else end = this.parseWord(text, at);
    this.isNegative = end > 0 && text.at(signAt) == Char.Minus;
    return end;
  }

  private parseWord(text: Bytes, at: i32): i32 {
    if (hasWordAt(text, at, "inf")) {
      this.kind = FloatKind.Infinite;
      return at + (hasWordAt(text, at, "infinity") ? 8 : 3);
    }
    if (!hasWordAt(text, at, "nan")) return 0;
    this.kind = FloatKind.NotANumber;
    let close = at + 4;
    while (isNamePart(text.peek(close))) close++;
    return text.peek(at + 3) == Char.OpenParen && text.peek(close) == Char.CloseParen ? close + 1 : at + 3;
  }

  private parseDigits(text: Bytes, at: i32, base: i32): i32 {
    exact.set(0);
    let places: i64 = 0;
    let significant = 0;
    for (let isFraction = false; ; at++) {
      if (text.peek(at) == Char.Dot && !isFraction) {
        isFraction = true;
        continue;
      }
      const digit = digitValue(text.peek(at));
      if (digit >= base) break;
      if (isFraction) places--;
      if (significant < MOST_DIGITS) {
        exact.multiplyAndAdd(base, digit);
        if (significant || digit) significant++;
      } else {
        places++;
        if (digit) exact.isInexact = true;
      }
    }

    let exponent: i64 = 0;
    if (hasWordAt(text, at, base == 16 ? "p" : "e") && isDigit(text.peek(skipSign(text, at + 1)))) {
      const isNegative = text.at(at + 1) == Char.Minus;
      for (at = skipSign(text, at + 1); isDigit(text.peek(at)); at++) {
        exponent = min(exponent * 10 + (text.at(at) - Char.Zero), LARGEST_WRITTEN_EXPONENT);
      }
      if (isNegative) exponent = -exponent;
    }
    if (significant) this.roundExact(exponent + (base == 16 ? 4 * places : places), base == 16 ? 0 : exponent + places);
    return at;
  }

  /** Takes the value nearest to `exact` * 2 ** `twos` * 5 ** `fives`. */
  private roundExact(twos: i64, fives: i64): void {
    // A factor of five is worth 2.32193 bits.
    const estimatedBits = exact.bitLength + twos + fives * 232193 / 100000;
    if (abs(estimatedBits) > FAR_OUT_OF_RANGE) {
      this.isOutOfRange = true;
      if (estimatedBits > 0) this.kind = FloatKind.Infinite;
      return;
    }
    // A few bits more than the mantissa holds, to round from.
    const roughExponent = <i32>estimatedBits - MANTISSA_BITS - 4;
    exact.scale(<i32>twos - roughExponent, <i32>fives);
    let exponent = max(roughExponent + exact.bitLength - MANTISSA_BITS, LEAST_EXPONENT);
    exact.scaleAndRound(roughExponent - exponent, 0);
    if (exact.bitLength > MANTISSA_BITS) {
      exact.scale(-1, 0);
      exponent++;
    }
    this.mantissa = exact.low64Bits;
    this.exponent = this.mantissa ? exponent : 0;
    if (exponent > GREATEST_EXPONENT) this.kind = FloatKind.Infinite;
    this.isOutOfRange = exponent > GREATEST_EXPONENT || (exact.bitLength < MANTISSA_BITS && exact.isInexact);
  }
}
