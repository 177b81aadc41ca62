// The formats of `stat -c` and `find -printf`.
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { addEscape, Dialect } from "../../text/escapes";
import { addBitDigits, addDecimal } from "../../text/numbers";
import { endOfDigits, valueOfDigits } from "../support/arguments";

export const LITERAL = -1;
export const NO_PRECISION = -1;
/** So that a field always fits into a buffer. */
const WIDEST = 1 << 30;

export const enum Syntax {
  Plain,
  /** Backslashes are special. */
  Escapes,
  /** Besides, `\c` ends the format, and `%A`, `%C` and `%T` take another letter. */
  Find,
}

export const enum Radix { Decimal, Octal = 3, Hexadecimal = 4 }

/** A directive, such as `%-10s`, or the text between two. */
@final
export class Part {
  letter: i32 = LITERAL;
  /** The `Y` of `%TY`, or 0. */
  detail: i32 = 0;
  hasDot: bool = false;
  precision: i32 = NO_PRECISION;
  private width: i32 = 0;
  private flags: Bytes = EMPTY;

  constructor(/** As it was written, for a directive. */ public text: Bytes) {}

  /** Null if the format ends before the directive whose `%` is at `start` does. */
  static parse(format: Bytes, start: i32, syntax: Syntax): Part | null {
    const part = new Part(EMPTY);
    let at = start + 1;
    while (isOneOf(format.peek(at), "-+ #0")) at++;
    part.flags = format.slice(start + 1, at);
    let end = endOfDigits(format, at);
    part.width = boundedNumber(format, at, end);
    part.hasDot = format.peek(end) == Char.Dot;
    if (part.hasDot) {
      at = end + 1;
      end = endOfDigits(format, at);
      if (end > at) part.precision = boundedNumber(format, at, end);
    }
    if (end == format.length) return null;
    part.letter = format.at(end++);
    if (syntax == Syntax.Find && isOneOf(part.letter, "ACT") && end < format.length) {
      part.detail = format.at(end++);
    }
    part.text = format.slice(start, end);
    return part;
  }

  /** Cut to the precision, and padded to the width. */
  addText(buffer: ByteBuffer, value: Bytes): void {
    this.addPadded(buffer, this.precision == NO_PRECISION ? value : value.slice(0, this.precision));
  }

  /** The flags `0` and `#` count only here. */
  addNumber(buffer: ByteBuffer, value: u64, radix: Radix = Radix.Decimal): void {
    const digits = new ByteBuffer();
    if (radix == Radix.Octal && this.flags.includes(Char.Hash)) digits.addByte(Char.Zero);
    if (radix == Radix.Decimal) addDecimal(digits, value);
    else addBitDigits(digits, value, radix, 1, false);
    this.addDigits(buffer, digits.take());
  }

  addDigits(buffer: ByteBuffer, digits: Bytes): void {
    this.addPadded(buffer, digits, this.flags.includes(Char.Zero) ? Char.Zero : Char.Space);
  }

  addPadded(buffer: ByteBuffer, value: Bytes, filler: Char = Char.Space): void {
    const missing = this.width - value.length;
    if (this.flags.includes(Char.Minus)) buffer.add(value).addRepeated(Char.Space, missing);
    else buffer.addRepeated(filler, missing).add(value);
  }
}

function boundedNumber(text: Bytes, start: i32, end: i32): i32 {
  return <i32>min<i64>(valueOfDigits(text, start, end), WIDEST);
}

/** Adds what the backslash at `at` stands for, and returns where that ends. An unknown escape stands for itself. */
function addUnescaped(buffer: ByteBuffer, text: Bytes, at: i32): i32 {
  if (isOneOf(text.peek(at + 1), "abfnrtv\\x01234567")) {
    return addEscape(buffer, text, at, Dialect.Format);
  }
  const end = min(at + 2, text.length);
  buffer.addSlice(text, at, end);
  return end;
}

export function unescape(text: Bytes): Bytes {
  const plain = new ByteBuffer();
  for (let at = 0; at < text.length; ) {
    if (text.at(at) == Char.Backslash) at = addUnescaped(plain, text, at);
    else plain.addByte(text.at(at++));
  }
  return plain.take();
}

export function parseTemplate(format: Bytes, syntax: Syntax): Part[] {
  const parts = new Array<Part>();
  const literal = new ByteBuffer();
  let at = 0;
  while (at < format.length && !(syntax == Syntax.Find && format.startsWith("\\c", at))) {
    const byte = format.at(at);
    const directive: Part | null = byte == Char.Percent ? Part.parse(format, at, syntax) : null;
    if (directive) {
      if (!literal.isEmpty) parts.push(new Part(literal.take()));
      parts.push(directive);
      at += directive.text.length;
    } else if (byte == Char.Backslash && syntax != Syntax.Plain) {
      at = addUnescaped(literal, format, at);
    } else {
      literal.addByte(format.at(at++));
    }
  }
  if (!literal.isEmpty) parts.push(new Part(literal.take()));
  return parts;
}
