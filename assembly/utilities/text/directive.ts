import { Conversion, flagOf } from "../../format/conversion";
import { addSigned, addUnsigned } from "../../format/integers";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { endOfDigits, valueOfDigits } from "../support/arguments";

/** One conversion of printf in a format that a user gives, with the text before it. */
@final
export class Directive {
  readonly conversion: Conversion = new Conversion();
  prefix: Bytes = EMPTY;
  /** Where the rest of the format starts. */
  end: i32 = 0;

  /** The letter of its `conversion` is 0 if the format has no more of them, and -1 if it ends in the middle of one. */
  static parse(format: Bytes, at: i32): Directive {
    const directive = new Directive();
    const conversion = directive.conversion;
    const prefix = new ByteBuffer();
    for (; at < format.length; at++) {
      if (format.startsWith("%%", at)) at++;
      else if (format.at(at) == Char.Percent) break;
      prefix.addByte(format.at(at));
    }
    directive.prefix = prefix.take();
    if (at < format.length) {
      while (flagOf(format.peek(++at))) conversion.flags |= flagOf(format.at(at));
      conversion.width = sizeAt(format, at);
      at = endOfDigits(format, at);
      if (format.peek(at) == Char.Dot) {
        conversion.precision = sizeAt(format, at + 1);
        at = endOfDigits(format, at + 1);
      }
      conversion.letter = format.peek(at++);
    }
    directive.end = min(at, format.length);
    return directive;
  }

  /** For the letters `diouxX`. */
  addInteger(out: ByteBuffer, value: i64): void {
    if (isOneOf(this.conversion.letter, "di")) addSigned(out, this.conversion, value);
    else addUnsigned(out, this.conversion, value);
  }
}

/** The formatter adds a few digits to a precision, which must not overflow. */
function sizeAt(format: Bytes, at: i32): i32 {
  return <i32>min<i64>(valueOfDigits(format, at, endOfDigits(format, at)), 1 << 30);
}
