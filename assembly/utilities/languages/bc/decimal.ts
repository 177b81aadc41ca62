// bc's numbers, and their arithmetic.
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { spendOnBytes } from "../../support/utility";
import { clampSize } from "../../text/figures";
import { Calculation, Integer } from "../expr/integers";

const DIGITS_IN_LIMB = 9;

/** `integer` times 10 ** `digits`, without any fraction. It is a new one, which a `Calculation` may use up. */
function shifted(integer: Integer, digits: i64): Integer {
  const result = new Integer();
  if (!integer.length) return result;
  let odd = <i32>(digits % DIGITS_IN_LIMB);
  if (odd < 0) odd += DIGITS_IN_LIMB;
  const limbs = <i32>((digits - odd) / DIGITS_IN_LIMB);
  let factor: i64 = 1;
  while (odd--) factor *= 10;
  result.isNegative = integer.isNegative;
  result.limbs.fill(0, max(limbs, 0) + integer.length + 1);
  result.addMultiple(max(limbs, 0), integer.length, integer, factor);
  if (limbs < 0) {
    const kept = max(result.length + limbs, 0);
    for (let i = 0; i < kept; i++) result.limbs.set(i, result.limbs.at(i - limbs));
    result.limbs.length = kept;
  }
  spendOnBytes(result.length);
  return result.trim();
}

/** `digits` / 10 ** `scale`. It never changes. */
export class Decimal {
  constructor(readonly digits: Integer, readonly scale: i64 = 0) {}

  static of(value: i64): Decimal {
    return new Decimal(Integer.parse(Bytes.ofInteger(value)));
  }

  get isZero(): bool {
    return !this.digits.length;
  }

  /** How many significant digits it has. */
  get length(): i64 {
    const top = this.digits.length - 1;
    return max(top < 0 ? 1 : <i64>top * DIGITS_IN_LIMB + Bytes.ofInteger(this.digits.limb(top)).length, this.scale);
  }

  /** Its whole part, or something beyond 10 ** 18 if that is. */
  get whole(): i64 {
    const digits = this.digitsAt(0);
    const magnitude = digits.length > 2 ? i64.MAX_VALUE : digits.limb(1) * 1_000_000_000 + digits.limb(0);
    return digits.isNegative ? -magnitude : magnitude;
  }

  digitsAt(scale: i64): Integer {
    return shifted(this.digits, scale - this.scale);
  }

  compare(other: Decimal): i32 {
    const scale = max(this.scale, other.scale);
    return this.digitsAt(scale).compare(other.digitsAt(scale));
  }

  /** There is no zero before the point. */
  toBytes(): Bytes {
    const digits = this.digits.toBytes();
    if (this.isZero || !this.scale) return digits;
    const first = i32(this.digits.isNegative);
    const point = <i32>max<i64>(digits.length - this.scale, first);
    const text = new ByteBuffer().addSlice(digits, 0, point).addByte(Char.Dot);
    text.addRepeated(Char.Zero, clampSize(this.scale - (digits.length - point)));
    return text.addSlice(digits, point, digits.length).take();
  }
}

/** One of `+ - * / %`. The result is cut off, not rounded. */
@final
export class DecimalCalculation {
  private readonly calculation: Calculation;
  /** Of the result: as it is calculated, and as it is wanted. */
  private exactScale: i64 = 0;
  private wantedScale: i64 = 0;

  /** `scale` is bc's variable of that name. */
  constructor(operator: i32, left: Decimal, right: Decimal, scale: i64) {
    let leftScale = max(left.scale, right.scale);
    let rightScale = leftScale;
    if (operator == Char.Star) {
      leftScale = left.scale;
      rightScale = right.scale;
    } else if (operator == Char.Slash || operator == Char.Percent) {
      leftScale = max(left.scale, right.scale + scale);
      rightScale = leftScale - scale;
    }
    this.calculation = new Calculation(operator, left.digitsAt(leftScale), right.digitsAt(rightScale));
    const exact = operator == Char.Star ? leftScale + rightScale : operator == Char.Slash ? scale : leftScale;
    this.exactScale = exact;
    this.wantedScale = operator == Char.Star ? min(exact, max(scale, max(leftScale, rightScale))) : exact;
  }

  /** Null if the turn ends first. */
  proceed(): Decimal | null {
    const result = this.calculation.proceed();
    if (!result) return null;
    const digits = this.wantedScale == this.exactScale ? result.trim() : shifted(result, this.wantedScale - this.exactScale);
    return new Decimal(digits, this.wantedScale);
  }
}
