import { Slice } from "../runtime/budget";
import { ByteBuffer } from "../text/buffer";
import { addDecimal } from "../text/numbers";

/** The greatest powers that fit a limb. */
const TWOS_IN_LIMB = 31;
const FIVES_IN_LIMB = 13;
const BILLION: u32 = 1_000_000_000;
/** So many operations on a limb cost about as much as a step of the machine. */
const LIMBS_IN_STEP = 16;

function powerOfFive(exponent: i32): u32 {
  let power: u32 = 1;
  while (exponent--) power *= 5;
  return power;
}

/**
 * A natural number of any size, with just what converting between binary and decimal needs.
 * Everyday values take three or four limbs, and an instance that is used again allocates nothing.
 */
@final
export class Natural {
  /** Whether anything but zeros has been dropped from the low end. */
  isInexact: bool = false;
  /** The least significant comes first, and the last is never zero. */
  private limbs: u32[] = [];

  set(value: u64): void {
    this.isInexact = false;
    this.limbs.length = 0;
    for (; value; value >>= 32) this.limbs.push(<u32>value);
  }

  get bitLength(): i32 {
    const count = this.limbs.length;
    return count ? 32 * count - <i32>clz(this.limbs[count - 1]) : 0;
  }

  get low64Bits(): u64 {
    const limbs = this.limbs;
    return (limbs.length > 1 ? <u64>limbs[1] << 32 : 0) | (limbs.length ? <u64>limbs[0] : 0);
  }

  multiplyAndAdd(factor: u32, addend: u32): void {
    const limbs = this.limbs;
    let carry = <u64>addend;
    for (let i = 0; i < limbs.length; i++) {
      carry += <u64>unchecked(limbs[i]) * factor;
      unchecked(limbs[i] = <u32>carry);
      carry >>= 32;
    }
    if (carry) limbs.push(<u32>carry);
    Slice.steps -= limbs.length / LIMBS_IN_STEP;
  }

  /** Multiplies by 2 ** `twos` and 5 ** `fives`, and rounds down. */
  scale(twos: i32, fives: i32): void {
    for (let rest = fives; rest > 0; rest -= FIVES_IN_LIMB) this.multiplyAndAdd(powerOfFive(min(rest, FIVES_IN_LIMB)), 0);
    for (let rest = twos; rest > 0; rest -= TWOS_IN_LIMB) this.multiplyAndAdd(1 << min(rest, TWOS_IN_LIMB), 0);
    for (let rest = -twos; rest > 0; rest -= TWOS_IN_LIMB) this.divide(1 << min(rest, TWOS_IN_LIMB));
    for (let rest = -fives; rest > 0; rest -= FIVES_IN_LIMB) this.divide(powerOfFive(min(rest, FIVES_IN_LIMB)));
  }

  /** The same, but rounds to the nearest, and a tie to the even neighbour. */
  scaleAndRound(twos: i32, fives: i32): void {
    this.scale(twos + 1, fives);
    const isAboveTie = this.isInexact;
    if (this.divide(2) && (isAboveTie || this.low64Bits & 1)) this.multiplyAndAdd(1, 1);
  }

  /** Adds the decimal digits, of which zero has none. This uses the number up. */
  moveDigitsTo(buffer: ByteBuffer): void {
    if (this.limbs.length <= 2) return addDecimal(buffer, this.low64Bits, 0);
    // At most 1,300 levels, for the 11,500 digits of the smallest long doubles.
    const lastDigits = this.divide(BILLION);
    this.moveDigitsTo(buffer);
    addDecimal(buffer, lastDigits, 9);
  }

  /** Returns the remainder. */
  divide(divisor: u32): u32 {
    const limbs = this.limbs;
    let remainder: u64 = 0;
    for (let i = limbs.length - 1; i >= 0; i--) {
      const dividend = (remainder << 32) | unchecked(limbs[i]);
      const quotient = dividend / divisor;
      unchecked(limbs[i] = <u32>quotient);
      remainder = dividend - quotient * divisor;
    }
    if (limbs.length && !limbs[limbs.length - 1]) limbs.pop();
    if (remainder) this.isInexact = true;
    Slice.steps -= limbs.length / LIMBS_IN_STEP;
    return <u32>remainder;
  }
}
