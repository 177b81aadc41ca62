import { Natural } from "../../format/natural";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";

/** In the order of `ROUNDINGS`. */
export const enum Rounding { Up, Down, FromZero, TowardsZero, Nearest }

export const ROUNDINGS = ["up", "down", "from-zero", "towards-zero", "nearest"];

/** An exact number: `digits` * `factor` / `divisor` * 2 ** `twos` * 5 ** `fives`. */
@final
export class Amount {
  isNegative: bool = false;
  private factor: u32 = 1;
  private divisor: u32 = 1;
  private twos: i32 = 0;
  private fives: i32 = 0;

  constructor(private readonly digits: Bytes) {}

  /** Multiplies by a power of 10, 1000 or 1024. */
  scale(base: i32, power: i32): void {
    const tens = base == 10 ? power : base == 1000 ? 3 * power : 0;
    this.twos += base == 1024 ? 10 * power : tens;
    this.fives += tens;
  }

  /** Multiplies by `unit` if `sign` is 1, and divides if it is -1. False if it is too large. */
  applyUnit(unit: i64, sign: i32): bool {
    for (; unit % 2 == 0; unit /= 2) this.twos += sign;
    for (; unit % 5 == 0; unit /= 5) this.fives += sign;
    if (sign > 0) this.factor = <u32>unit;
    else this.divisor = <u32>unit;
    return unit <= <i64>u32.MAX_VALUE;
  }

  /** The digits of its magnitude times 10 ** `places`, rounded to a whole number. */
  rounded(places: i32, rounding: Rounding): Bytes {
    const value = new Natural();
    for (let at = 0; at < this.digits.length; at++) value.multiplyAndAdd(10, this.digits.at(at) - Char.Zero);
    value.multiplyAndAdd(this.factor, 0);
    // The extra factor of two shows whether the fraction reaches a half.
    value.scale(this.twos + places + 1, this.fives + places);
    value.divide(this.divisor);
    const reachesHalf = value.divide(2) == 1;
    const isOutwards = rounding == Rounding.FromZero || rounding == (this.isNegative ? Rounding.Down : Rounding.Up);
    if (rounding == Rounding.Nearest ? reachesHalf : isOutwards && value.isInexact) value.multiplyAndAdd(1, 1);
    const digits = new ByteBuffer();
    value.moveDigitsTo(digits);
    return digits.take();
  }
}
