// The conversions d, i, o, u, x and X of printf, and the integers of C that they read.
import { Char, digitValue } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { addBitDigits, addDecimal, skipSign, skipSpaces } from "../text/numbers";
import { Conversion, Flag, NO_PRECISION } from "./conversion";

/** No digit in any base can make a smaller value overflow. */
const SAFE_MAGNITUDE: u64 = 1 << 59;

@lazy const digits = new ByteBuffer();

/** An integer in decimal, octal (`017`) or hexadecimal (`0x1f`). */
@final
export class CInteger {
  /** The nearest that 64 bits hold. An unsigned one wraps round if it is negative. */
  value: i64 = 0;
  isOutOfRange: bool = false;

  /** Takes the value of the longest number that `text` starts with, and returns where that ends. */
  parse(text: Bytes, isSigned: bool): i32 {
    const signAt = skipSpaces(text, 0);
    const isNegative = text.peek(signAt) == Char.Minus;
    let start = skipSign(text, signAt);
    let base = 10;
    if (text.peek(start) == Char.Zero) base = (text.peek(start + 1) | 0x20) == Char.x && digitValue(text.peek(start + 2)) < 16 ? 16 : 8;
    if (base == 16) start += 2;

    const limit = isSigned ? <u64>i64.MAX_VALUE + <u64>isNegative : u64.MAX_VALUE;
    let magnitude: u64 = 0;
    let at = start;
    this.isOutOfRange = false;
    for (let digit = digitValue(text.peek(at)); digit < base; digit = digitValue(text.peek(++at))) {
      if (magnitude >= SAFE_MAGNITUDE && magnitude > (limit - digit) / base) this.isOutOfRange = true;
      magnitude = magnitude * base + digit;
    }
    this.value = this.isOutOfRange ? limit : isNegative ? -magnitude : magnitude;
    return at == start ? 0 : at;
  }
}

export function addSigned(output: ByteBuffer, conversion: Conversion, value: i64): void {
  addInteger(output, conversion, conversion.signFor(value < 0), abs(value));
}

export function addUnsigned(output: ByteBuffer, conversion: Conversion, value: u64): void {
  addInteger(output, conversion, "", value);
}

function addInteger(output: ByteBuffer, conversion: Conversion, sign: string, magnitude: u64): void {
  const hasPrecision = conversion.precision != NO_PRECISION;
  const least = hasPrecision ? conversion.precision : 1;
  let prefix = "";
  digits.length = 0;
  if (conversion.letter == Char.o) {
    addBitDigits(digits, magnitude, 3, least, false);
    if (conversion.has(Flag.Alternate) && (digits.isEmpty || digits.at(0) != Char.Zero)) prefix = "0";
  } else if (conversion.letter == Char.x || conversion.letter == Char.X) {
    addBitDigits(digits, magnitude, 4, least, conversion.isUpperCase);
    if (conversion.has(Flag.Alternate) && magnitude) prefix = conversion.hexadecimalPrefix;
  } else {
    addDecimal(digits, magnitude, least);
  }
  conversion.addNumber(output, sign, prefix, digits, !hasPrecision);
}
