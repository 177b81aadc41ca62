import { Char } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";

export const enum Flag {
  LeftAlign = 1,
  PlusSign = 2,
  SpaceSign = 4,
  Alternate = 8,
  ZeroPad = 16,
  /** Asks for separators between thousands, which the C and C.UTF-8 locales do not have. */
  Grouping = 32,
  /** The `l` of `%ls`. */
  Wide = 64,
}

export const NO_PRECISION = -1;

/** The `Flag` that `byte` spells, or 0. */
export function flagOf(byte: i32): i32 {
  switch (byte) {
    case Char.Minus: return Flag.LeftAlign;
    case Char.Plus: return Flag.PlusSign;
    case Char.Space: return Flag.SpaceSign;
    case Char.Hash: return Flag.Alternate;
    case Char.Zero: return Flag.ZeroPad;
    case Char.Quote: return Flag.Grouping;
    default: return 0;
  }
}

/** One conversion in a format, such as `%-8.3f`, and how it lays out its field. */
@final
export class Conversion {
  flags: i32 = 0;
  width: i32 = 0;
  precision: i32 = NO_PRECISION;
  letter: i32 = 0;
  /** The precision came from an argument: `%.*s`. */
  hasStarPrecision: bool = false;
  /** The precision has a minus sign in the format itself: `%.-3s`. It counts as 0. */
  hasSignedPrecision: bool = false;
  /** The width or the precision is beyond what the C library accepts. */
  isOversized: bool = false;

  reset(): void {
    this.flags = this.width = 0;
    this.precision = NO_PRECISION;
    this.hasStarPrecision = this.hasSignedPrecision = this.isOversized = false;
  }

  @inline has(flag: Flag): bool {
    return (this.flags & flag) != 0;
  }

  @inline get isUpperCase(): bool {
    return this.letter <= Char.Z;
  }

  signFor(isNegative: bool): string {
    return isNegative ? "-" : this.has(Flag.PlusSign) ? "+" : this.has(Flag.SpaceSign) ? " " : "";
  }

  get hexadecimalPrefix(): string {
    return this.isUpperCase ? "0X" : "0x";
  }

  /** Widths and precisions count bytes, whatever the locale. */
  addText(output: ByteBuffer, text: Bytes): void {
    const length = this.precision == NO_PRECISION ? text.length : min(text.length, this.precision);
    const missing = this.width - length;
    if (missing > 0 && !this.has(Flag.LeftAlign)) output.addRepeated(Char.Space, missing);
    output.addSlice(text, 0, length);
    if (missing > 0 && this.has(Flag.LeftAlign)) output.addRepeated(Char.Space, missing);
  }

  /** Zeros that fill the field go between the `prefix` and the `digits`. */
  addNumber(output: ByteBuffer, sign: string, prefix: string, digits: ByteBuffer, mayPadWithZeros: bool): void {
    const missing = this.width - sign.length - prefix.length - digits.length;
    const after = this.has(Flag.LeftAlign) ? missing : 0;
    const zeros = mayPadWithZeros && this.has(Flag.ZeroPad) ? missing - after : 0;
    if (missing > after + zeros) output.addRepeated(Char.Space, missing - after - zeros);
    if (sign.length | prefix.length) output.addText(sign).addText(prefix);
    if (zeros > 0) output.addRepeated(Char.Zero, zeros);
    output.addRaw(digits.data, digits.length);
    if (after > 0) output.addRepeated(Char.Space, after);
  }
}
