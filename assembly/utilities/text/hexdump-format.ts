// The formats of hexdump, such as `"%07_ax " 8/2 "%04x " "\n"`.
import { Conversion } from "../../format/conversion";
import { addFloat } from "../../format/floats";
import { IntegerList } from "../../pattern/lists";
import { Char, isOneOf, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { skipSpaces } from "../../text/numbers";
import { unescape } from "../files/template";
import { endOfDigits, valueOfDigits } from "../support/arguments";
import { Utility } from "../support/utility";
import { Directive } from "./directive";
import { toLongDouble } from "./doubles";
import { addInRadix, clampSize } from "./figures";

const CONTROL_NAMES = "nulsohstxetxeotenqackbelbs ht lf vt ff cr so si dledc1dc2dc3dc4naksynetbcanem subescfs gs rs us ";
const LARGEST_BLOCK = 1 << 16;

/** A conversion, and the text before it. */
@final
export class DumpField {
  /** The letter after `%_`, or 0. */
  kind: i32 = 0;
  /** How many bytes it takes. */
  size: i32 = 0;

  constructor(readonly directive: Directive) {}

  /** `offset` is that of `at` within the whole input. Past the end of `block` there are only blanks. */
  add(out: ByteBuffer, block: Bytes, at: i32, offset: i64): void {
    const conversion = this.directive.conversion;
    const letter = conversion.letter;
    out.add(this.directive.prefix);
    if (!letter) return;
    if (at >= block.length && this.kind != Char.A) return conversion.addText(out, EMPTY);
    if (!this.size) return this.directive.addInteger(out, offset);
    if (isOneOf(letter, "cs")) return conversion.addText(out, this.textAt(block, at));
    let bits: i64 = 0;
    for (let i = this.size - 1; i >= 0; i--) bits = bits << 8 | max(block.peek(at + i), 0);
    const unused = 64 - 8 * this.size;
    if (isOneOf(letter, "diouxX")) {
      return this.directive.addInteger(out, isOneOf(letter, "di") ? bits << unused >> unused : bits);
    }
    addFloat(out, conversion, toLongDouble(unused ? <f64>reinterpret<f32>(<i32>bits) : reinterpret<f64>(bits)));
  }

  private textAt(block: Bytes, at: i32): Bytes {
    const byte = block.at(at);
    if (this.directive.conversion.letter == Char.s) return block.slice(at, at + this.size).split(Char.Nul)[0];
    if (!this.kind || (Char.Space <= byte && byte < Char.Delete)) return Bytes.ofByte(byte);
    const text = new ByteBuffer();
    const escape = positionAmong(byte, "\0\x07\b\f\n\r\t\v");
    if (this.kind == Char.p) text.addByte(Char.Dot);
    else if (this.kind == Char.c && escape >= 0) text.addByte(Char.Backslash).addByte("0abfnrtv".charCodeAt(escape));
    else if (this.kind == Char.c) addInRadix(text, byte, 8, 3);
    else if (byte > Char.Delete) addInRadix(text, byte, 16);
    else text.addText(byte == Char.Delete ? "del" : CONTROL_NAMES.slice(3 * byte, 3 * byte + 3));
    if (text.last == Char.Space) text.length--;
    return text.take();
  }
}

/** `count/size "text"` */
@final
export class DumpUnit {
  /** 0 if none was given. */
  count: i32 = 0;
  size: i32 = 0;
  /** It starts a format, and so goes back to the start of the block. */
  isFirst: bool = false;
  readonly fields: DumpField[] = [];
}

@final
export class DumpFormats {
  readonly units: DumpUnit[] = [];
  /** The one with `%_A`, which is printed only at the end. */
  closing: DumpUnit | null = null;
  blockSize: i32 = 0;
  /** The last unit of each format, and how many bytes that format takes. */
  private readonly lastUnits: DumpUnit[] = [];
  private readonly sizes: IntegerList = new IntegerList();

  constructor(private readonly owner: Utility) {}

  add(format: Bytes): void {
    let total: i64 = 0;
    let last: DumpUnit | null = null;
    let hasClosed = false;
    for (let at = skipSpaces(format, 0); at < format.length; at = skipSpaces(format, at + 1)) {
      const unit = new DumpUnit();
      unit.count = clampSize(valueOfDigits(format, at, endOfDigits(format, at)));
      at = skipSpaces(format, endOfDigits(format, at));
      if (format.peek(at) == Char.Slash) at = skipSpaces(format, at + 1);
      const size = clampSize(valueOfDigits(format, at, endOfDigits(format, at)));
      const quote = skipSpaces(format, endOfDigits(format, at));
      at = format.peek(quote) == Char.DoubleQuote ? format.indexOf(Char.DoubleQuote, quote + 1) : -1;
      if (at < 0) return this.owner.fail(`bad format {${format}}`);
      this.addFields(unit, unescape(format.slice(quote + 1, at)), size);
      total += <i64>max(unit.count, 1) * unit.size;
      if (total > LARGEST_BLOCK || unit.count > LARGEST_BLOCK) return this.owner.fail("a format takes too many bytes");
      if (unit == this.closing) hasClosed = true;
      if (hasClosed) continue;
      unit.isFirst = !last;
      this.units.push(last = unit);
    }
    this.blockSize = max(this.blockSize, <i32>total);
    if (last && this.lastUnits.push(last)) this.sizes.push(<i32>total);
  }

  /** The last unit of a format is repeated to fill the block, unless it has a count. */
  complete(): void {
    for (let i = 0; i < this.lastUnits.length; i++) {
      const unit = this.lastUnits[i];
      if (!unit.count && unit.size) unit.count = 1 + (this.blockSize - this.sizes.at(i)) / unit.size;
    }
  }

  private addFields(unit: DumpUnit, text: Bytes, size: i32): void {
    for (let at = 0; at < text.length; ) {
      const field = new DumpField(Directive.parse(text, at));
      const conversion = field.directive.conversion;
      at = field.directive.end;
      if (conversion.letter == Char.Underscore) {
        field.kind = text.peek(at++);
        if (isOneOf(field.kind, "cpu")) conversion.letter = Char.c;
        else if (isOneOf(field.kind, "aA") && isOneOf(text.peek(at), "dox")) conversion.letter = text.at(at++);
      }
      if (field.kind == Char.A) this.closing = unit;
      const isOffset = isOneOf(field.kind, "aA") && conversion.letter != Char.Underscore;
      if (conversion.letter && !isOffset) field.size = this.sizeFor(conversion, size);
      if (size && field.size && unit.size) this.owner.fail("byte count with multiple conversion characters");
      unit.size = clampSize(<i64>unit.size + field.size);
      unit.fields.push(field);
    }
    if (size) unit.size = size;
  }

  /** `given` is 0 if the unit has no size. */
  private sizeFor(conversion: Conversion, given: i32): i32 {
    const letter = conversion.letter;
    const isInteger = isOneOf(letter, "diouxX");
    if (!isInteger && !isOneOf(letter, "cseEfgG")) this.owner.fail(`bad conversion character %${Bytes.ofByte(letter)}`);
    if (letter == Char.s) {
      if (!given && conversion.precision <= 0) this.owner.fail("%s requires a precision or a byte count");
      return given ? given : conversion.precision;
    }
    const size = given ? given : letter == Char.c ? 1 : isInteger ? 4 : 8;
    if (!isOneOf(size, letter == Char.c ? "\x01" : isInteger ? "\x01\x02\x04\b" : "\x04\b")) {
      this.owner.fail(`bad byte count for conversion character ${Bytes.ofByte(letter)}`);
    }
    return size;
  }
}
