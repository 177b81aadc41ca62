import { Conversion, flagOf } from "../../format/conversion";
import { addFloat } from "../../format/floats";
import { LongDouble } from "../../format/long-double";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { endOfDigits, valueOfDigits } from "../support/arguments";
import { clampSize } from "./figures";

/** The value of `seq -f`: one conversion for a floating-point number, with text around it. */
@final
export class NumberFormat {
  private readonly conversion: Conversion = new Conversion();
  private readonly number: LongDouble = new LongDouble();
  private prefix: Bytes = EMPTY;
  private suffix: Bytes = EMPTY;
  private at: i32 = 0;

  constructor(private readonly text: Bytes) {}

  /** Returns what is wrong with it, if anything. */
  parse(): string | null {
    const text = this.text;
    const conversion = this.conversion;
    this.prefix = this.takeLiteral();
    if (this.at++ == text.length) return "has no % directive";
    while (flagOf(text.peek(this.at))) conversion.flags |= flagOf(text.at(this.at++));
    conversion.width = this.takeSize();
    if (this.takes(Char.Dot)) conversion.precision = this.takeSize();
    this.takes(Char.L);
    if (this.at == text.length) return "ends in %";
    conversion.letter = text.at(this.at++);
    if (!isOneOf(conversion.letter, "aefgAEFG")) return `has unknown %${Bytes.ofByte(conversion.letter)} directive`;
    this.suffix = this.takeLiteral();
    return this.at < text.length ? "has too many % directives" : null;
  }

  addTo(out: ByteBuffer, decimal: Bytes): void {
    this.number.parse(decimal);
    addFloat(out.add(this.prefix), this.conversion, this.number);
    out.add(this.suffix);
  }

  private takes(byte: i32): bool {
    const isThere = this.text.peek(this.at) == byte;
    this.at += i32(isThere);
    return isThere;
  }

  private takeSize(): i32 {
    const start = this.at;
    this.at = endOfDigits(this.text, start);
    // The formatter adds a few digits to a precision, which must not overflow.
    return min(clampSize(valueOfDigits(this.text, start, this.at)), 1 << 30);
  }

  private takeLiteral(): Bytes {
    const text = this.text;
    const literal = new ByteBuffer();
    for (; this.at < text.length; this.at++) {
      if (text.startsWith("%%", this.at)) this.at++;
      else if (text.at(this.at) == Char.Percent) break;
      literal.addByte(text.at(this.at));
    }
    return literal.take();
  }
}
