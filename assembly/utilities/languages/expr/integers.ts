// Arithmetic on decimal integers of any length.
import { IntegerList } from "../../../pattern/lists";
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { addDecimal } from "../../../text/numbers";
import { endOfDigits, valueOfDigits } from "../../support/arguments";

const DIGITS_IN_LIMB = 9;
const BASE: i64 = 1_000_000_000;

export function isInteger(text: Bytes): bool {
  const start = i32(text.startsWith("-"));
  return text.length > start && endOfDigits(text, start) == text.length;
}

@final
export class Integer {
  isNegative: bool = false;
  /** The lowest first. */
  readonly limbs: IntegerList = new IntegerList();

  static parse(text: Bytes): Integer {
    const integer = new Integer();
    const start = i32(text.startsWith("-"));
    for (let end = text.length; end > start; end -= DIGITS_IN_LIMB) {
      integer.limbs.push(<i32>valueOfDigits(text, max(end - DIGITS_IN_LIMB, start), end));
    }
    integer.isNegative = start > 0;
    return integer.trim();
  }

  @inline get length(): i32 {
    return this.limbs.length;
  }

  /** 0 beyond either end. */
  limb(index: i32): i64 {
    return <u32>index < <u32>this.length ? this.limbs.at(index) : 0;
  }

  trim(): Integer {
    while (this.length && !this.limb(this.length - 1)) this.limbs.pop();
    if (!this.length) this.isNegative = false;
    return this;
  }

  compare(other: Integer): i32 {
    if (this.isNegative != other.isNegative) return this.isNegative ? -1 : 1;
    return this.isNegative ? other.compareMagnitude(this) : this.compareMagnitude(other);
  }

  compareMagnitude(other: Integer): i32 {
    let index = max(this.length, other.length);
    while (index > 0 && this.limb(index) == other.limb(index)) index--;
    return <i32>(this.limb(index) - other.limb(index));
  }

  /** Adds `factor` times the magnitude of `other` to the `count` limbs from `start`. The next takes the carry, even a negative one. */
  addMultiple(start: i32, count: i32, other: Integer, factor: i64): void {
    let carry: i64 = 0;
    for (let i = 0; i < count; i++) {
      const sum = this.limb(start + i) + other.limb(i) * factor + carry;
      carry = (sum < 0 ? sum - BASE + 1 : sum) / BASE;
      this.limbs.set(start + i, <i32>(sum - carry * BASE));
    }
    this.limbs.set(start + count, <i32>(this.limb(start + count) + carry));
    Slice.steps -= 1 + (count >> 4);
  }

  toBytes(): Bytes {
    const text = new ByteBuffer();
    if (this.trim().isNegative) text.addByte(Char.Minus);
    addDecimal(text, this.limb(this.length - 1));
    for (let i = this.length - 2; i >= 0; i--) addDecimal(text, this.limb(i), DIGITS_IN_LIMB);
    return text.take();
  }
}

/** One of `+ - * / %`. The last three go a row at a time, as on paper. It uses up its operands. */
@final
export class Calculation {
  private readonly result: Integer = new Integer();
  private rowsDone: i32 = 0;

  constructor(private readonly operator: i32, private readonly left: Integer, private readonly right: Integer) {
    this.result.limbs.fill(0, left.length + right.length);
    this.result.isNegative = left.isNegative != right.isNegative;
    if (operator == Char.Slash || operator == Char.Percent) left.limbs.push(0);
  }

  /** Null if the turn ends first. */
  proceed(): Integer | null {
    if (this.operator == Char.Plus || this.operator == Char.Minus) return this.add();
    const multiplies = this.operator == Char.Star;
    const rows = multiplies ? this.left.length : this.left.length - this.right.length;
    for (; this.rowsDone < rows; this.rowsDone++) {
      if (Slice.steps <= 0) return null;
      if (multiplies) this.result.addMultiple(this.rowsDone, this.right.length, this.right, this.left.limb(this.rowsDone));
      else this.divideAt(rows - 1 - this.rowsDone);
    }
    return this.operator == Char.Percent ? this.left : this.result;
  }

  private add(): Integer {
    const right = this.right;
    if (this.operator == Char.Minus) right.isNegative = !right.isNegative;
    const larger = this.left.compareMagnitude(right) >= 0 ? this.left : right;
    const smaller = larger == right ? this.left : right;
    larger.limbs.push(0);
    larger.addMultiple(0, larger.length - 1, smaller, larger.isNegative == smaller.isNegative ? 1 : -1);
    return larger;
  }

  /** The leading limbs give a guess that is at most a few too high. What is left of the dividend is the remainder. */
  private divideAt(position: i32): void {
    const rest = this.left;
    const divisor = this.right;
    const length = divisor.length;
    const top = position + length;
    const leading = <f64>(rest.limb(top) * BASE + rest.limb(top - 1)) * <f64>BASE + <f64>rest.limb(top - 2);
    let digit = min(<i64>(leading / <f64>(divisor.limb(length - 1) * BASE + divisor.limb(length - 2))) + 1, BASE - 1);
    rest.addMultiple(position, length, divisor, -digit);
    for (; rest.limb(top) < 0; digit--) rest.addMultiple(position, length, divisor, 1);
    this.result.limbs.set(position, <i32>digit);
  }
}
