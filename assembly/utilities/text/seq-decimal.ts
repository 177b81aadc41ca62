// Decimal numbers of any size, so that steps of 0.1 add up exactly.
import { Natural } from "../../format/natural";
import { Char, digitValue } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { skipSign, skipSpaces } from "../../text/numbers";
import { endOfDigits, valueOfDigits } from "../support/arguments";

/** The range of the long double that GNU's seq counts in. */
const LARGEST_EXPONENT = 4932;
const MOST_HEXADECIMAL_DIGITS = 4096;
/** The sum of two integers of this many digits fits 64 bits. */
const MOST_SMALL_DIGITS = 18;

@final
export class BigInteger {
  /** Without zeros in front, so zero has none. */
  readonly digits: Bytes;
  readonly isNegative: bool;

  constructor(digits: Bytes = EMPTY, isNegative: bool = false) {
    let start = 0;
    while (digits.peek(start) == Char.Zero) start++;
    this.digits = digits.slice(start);
    this.isNegative = isNegative && start < digits.length;
  }

  get isSmall(): bool {
    return this.digits.length <= MOST_SMALL_DIGITS;
  }

  /** For one that `isSmall`. */
  get value(): i64 {
    return this.isNegative ? -valueOfDigits(this.digits) : valueOfDigits(this.digits);
  }

  timesTenTo(power: i32): BigInteger {
    return new BigInteger(new ByteBuffer().add(this.digits).addRepeated(Char.Zero, power).take(), this.isNegative);
  }

  compare(other: BigInteger): i32 {
    const order = this.isNegative == other.isNegative ? this.compareMagnitude(other) : 1;
    return this.isNegative ? -order : order;
  }

  plus(other: BigInteger): BigInteger {
    if (this.compareMagnitude(other) < 0) return other.plus(this);
    const sign = this.isNegative == other.isNegative ? 1 : -1;
    const sum = Bytes.allocate(this.digits.length + 1);
    for (let place = 0, carry = 0; place < sum.length; place++) {
      const digit = this.digitAt(place) + sign * other.digitAt(place) + carry;
      carry = i32(digit > 9) - i32(digit < 0);
      store<u8>(sum.data + sum.length - 1 - place, Char.Zero + digit - 10 * carry);
    }
    return new BigInteger(sum, this.isNegative);
  }

  private compareMagnitude(other: BigInteger): i32 {
    const byLength = this.digits.length - other.digits.length;
    return byLength ? byLength : this.digits.compare(other.digits);
  }

  private digitAt(place: i32): i32 {
    return max(this.digits.peek(this.digits.length - 1 - place) - Char.Zero, 0);
  }
}

/** `integer` over ten to the `decimals`. */
@final
export class Decimal {
  /** `width` is that of the part before the point, as it was written. */
  constructor(readonly integer: BigInteger, readonly decimals: i32 = 0, readonly width: i32 = 0, readonly isInfinite: bool = false) {}

  withDecimals(decimals: i32): BigInteger {
    return this.integer.timesTenTo(decimals - this.decimals);
  }
}

/** Null if they are no hexadecimal digits. */
function hexadecimalToDecimal(digits: Bytes): Bytes | null {
  if (digits.isEmpty || digits.length > MOST_HEXADECIMAL_DIGITS) return null;
  const number = new Natural();
  for (let at = 0; at < digits.length; at++) {
    if (digitValue(digits.at(at)) >= 16) return null;
    number.multiplyAndAdd(16, digitValue(digits.at(at)));
  }
  const decimal = new ByteBuffer();
  number.moveDigitsTo(decimal);
  return decimal.isEmpty ? Bytes.ofByte(Char.Zero) : decimal.take();
}

/** `text` is in upper case. Null if it is no number. */
export function parseDecimal(text: Bytes): Decimal | null {
  const signAt = skipSpaces(text, 0);
  const isNegative = text.peek(signAt) == Char.Minus;
  const unsigned = text.slice(skipSign(text, signAt));
  if (unsigned.is("INF") || unsigned.is("INFINITY")) return new Decimal(new BigInteger(Bytes.ofByte(Char.One), isNegative), 0, 0, true);
  const number = unsigned.startsWith("0X") ? hexadecimalToDecimal(unsigned.slice(2)) : unsigned;
  if (!number) return null;

  const point = endOfDigits(number);
  const end = number.peek(point) == Char.Dot ? endOfDigits(number, point + 1) : point;
  const fraction = number.slice(min(point + 1, end), end);
  if (!point && fraction.isEmpty) return null;
  let shift = 0;
  if (end < number.length) {
    const start = skipSign(number, end + 1);
    if (number.at(end) != Char.E || start == number.length || endOfDigits(number, start) < number.length) return null;
    const exponent = valueOfDigits(number, start);
    if (exponent > LARGEST_EXPONENT) return null;
    shift = <i32>(number.at(end + 1) == Char.Minus ? -exponent : exponent);
  }
  const integer = new BigInteger(number.slice(0, point).concat(fraction), isNegative).timesTenTo(shift - fraction.length);
  return new Decimal(integer, max(fraction.length - shift, 0), i32(isNegative) + max(point + shift, 1));
}
