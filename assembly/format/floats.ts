// The conversions f, e, g and a of printf and their upper-case twins. Every digit is exact.
import { Char } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { addBitDigits, addDecimal } from "../text/numbers";
import { Conversion, Flag, NO_PRECISION } from "./conversion";
import { FloatKind, LongDouble, MOST_DIGITS } from "./long-double";
import { Natural } from "./natural";

const DEFAULT_PRECISION = 6;
/** %g writes smaller numbers with an exponent. */
const LEAST_PLAIN_POWER = -4;
/** The mantissa has sixteen hexadecimal digits, and the first goes before the point. */
const HEXADECIMAL_PLACES = 15;
/** The decimal logarithm of 2, times 2 ** 32. */
const DIGITS_IN_BIT: i64 = 1292913986;

@lazy const scaled = new Natural();
/** The digits of the value, with no point. */
@lazy const digits = new ByteBuffer();
/** The field without its sign and padding. */
@lazy const body = new ByteBuffer();

/** Makes `digits` those of `value` * 10 ** `places`, rounded to an integer. */
function roundToPlaces(value: LongDouble, places: i32): void {
  // A fraction ends after as many decimal places as it has binary ones.
  const computed = min(places, max(-value.exponent, 0));
  scaled.set(value.mantissa);
  scaled.scaleAndRound(value.exponent + computed, computed);
  digits.length = 0;
  scaled.moveDigitsTo(digits);
  digits.addRepeated(Char.Zero, places - computed);
}

/** Makes `digits` the first `count` significant ones, and returns the power of ten that the first stands for. */
function roundToSignificant(value: LongDouble, count: i32): i32 {
  const powerOfTwo = value.mantissa ? value.exponent + 63 - <i32>clz(value.mantissa) : 0;
  // The estimate is never too high.
  let power = <i32>((DIGITS_IN_BIT * powerOfTwo) >> 32);
  roundToPlaces(value, count - 1 - power);
  while (digits.length > count) roundToPlaces(value, count - 1 - ++power);
  return power;
}

/** Writes `digits` with the last `places` of them after the point. */
function writeWithPoint(conversion: Conversion, places: i32, dropsZeros: bool): void {
  const whole = max(digits.length - places, 0);
  if (whole) body.addRaw(digits.data, whole);
  else body.addByte(Char.Zero);
  body.addByte(Char.Dot).addRepeated(Char.Zero, places - digits.length).addRaw(digits.data + whole, digits.length - whole);
  while (dropsZeros && body.last == Char.Zero) body.length--;
  if (body.last == Char.Dot && !conversion.has(Flag.Alternate)) body.length--;
}

function writeExponent(letter: i32, exponent: i32, leastDigits: i32): void {
  addDecimal(body.addByte(letter).addByte(exponent < 0 ? Char.Minus : Char.Plus), abs(exponent), leastDigits);
}

function writeScientific(conversion: Conversion, places: i32, power: i32, dropsZeros: bool): void {
  writeWithPoint(conversion, places, dropsZeros);
  writeExponent(conversion.isUpperCase ? Char.E : Char.e, power, 2);
}

function isBelowPowerOfTen(value: LongDouble, power: i32): bool {
  scaled.set(value.mantissa);
  scaled.scale(value.exponent - power, -power);
  return scaled.bitLength == 0;
}

/** Where only rounding calls for an exponent, the C library drops zeros despite `#`: printf %#.2g 99.9 prints 1.e+02. */
function writeGeneral(conversion: Conversion, value: LongDouble, precision: i32): void {
  const dropsZeros = !conversion.has(Flag.Alternate);
  const count = max(dropsZeros ? min(precision, MOST_DIGITS) : precision, 1);
  const power = roundToSignificant(value, count);
  if (power >= LEAST_PLAIN_POWER && power < count) writeWithPoint(conversion, count - 1 - power, dropsZeros);
  else writeScientific(conversion, count - 1, power, dropsZeros || (power == count && isBelowPowerOfTen(value, power)));
}

function writeHexadecimal(conversion: Conversion, value: LongDouble): void {
  const hasPrecision = conversion.precision != NO_PRECISION;
  const places = hasPrecision ? min(conversion.precision, HEXADECIMAL_PLACES) : HEXADECIMAL_PLACES;
  let exponent = value.mantissa ? value.exponent + 4 * HEXADECIMAL_PLACES : 0;
  scaled.set(value.mantissa);
  scaled.scaleAndRound(4 * (places - HEXADECIMAL_PLACES), 0);
  if (scaled.bitLength > 4 * (places + 1)) {
    scaled.scale(-4, 0);
    exponent += 4;
  }
  digits.length = 0;
  addBitDigits(digits, scaled.low64Bits, 4, places + 1, conversion.isUpperCase);
  digits.addRepeated(Char.Zero, conversion.precision - places);
  writeWithPoint(conversion, digits.length - 1, !hasPrecision);
  writeExponent(conversion.isUpperCase ? Char.P : Char.p, exponent, 1);
}

export function addFloat(output: ByteBuffer, conversion: Conversion, value: LongDouble): void {
  const precision = conversion.precision == NO_PRECISION ? DEFAULT_PRECISION : conversion.precision;
  const style = conversion.letter | 0x20;
  let prefix = "";
  body.length = 0;
  if (value.kind == FloatKind.Infinite) {
    body.addText(conversion.isUpperCase ? "INF" : "inf");
  } else if (value.kind == FloatKind.NotANumber) {
    body.addText(conversion.isUpperCase ? "NAN" : "nan");
  } else if (style == Char.f) {
    roundToPlaces(value, precision);
    writeWithPoint(conversion, precision, false);
  } else if (style == Char.e) {
    writeScientific(conversion, precision, roundToSignificant(value, precision + 1), false);
  } else if (style == Char.g) {
    writeGeneral(conversion, value, precision);
  } else {
    prefix = conversion.hexadecimalPrefix;
    writeHexadecimal(conversion, value);
  }
  conversion.addNumber(output, conversion.signFor(value.isNegative), prefix, body, value.kind == FloatKind.Finite);
}
