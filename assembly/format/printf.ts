// The engine of the printf builtin: walks the format, and hands each conversion its argument.
import { Char, isDigit, isName, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { ByteSet } from "../text/byte-set";
import { Bytes } from "../text/bytes";
import { byteOffsetOf, characterCount } from "../text/characters";
import { addEscape, Dialect, STOP_OUTPUT } from "../text/escapes";
import { backslashQuote, quoteForReuse } from "../text/quoting";
import { Conversion, Flag, flagOf, NO_PRECISION } from "./conversion";
import { addFloat } from "./floats";
import { addSigned, addUnsigned } from "./integers";
import { Operands } from "./operands";
import { PrintfHost } from "./printf-host";
import { formatTime, isRepresentableTime } from "./time";

export { PrintfHost } from "./printf-host";

const enum Outcome {
  Continue,
  /** By `\c` in an argument of %b. */
  Stopped,
  Failed,
}

/** No string is this long, so a larger width or precision comes to the same, and sums of them cannot overflow. */
const LARGEST_SIZE = 1 << 30;
/** A longer formatted time overflows bash's buffer, and nothing is printed. */
const LONGEST_TIME = 127;
/** The arguments of `%(...)T` that are not times themselves. */
const NOW = -1;
const SHELL_START = -2;

@lazy const SPECIAL_IN_FORMATS = new ByteSet("%\\");

@inline function isLengthModifier(byte: i32): bool {
  return byte == Char.l || byte == Char.h || byte == Char.L || byte == Char.j || byte == Char.t || byte == Char.z;
}

@final
class Printer {
  private conversion: Conversion = new Conversion();
  private at: i32 = 0;
  /** Where in the output this use of the format began, for %n. */
  private origin: i32 = 0;

  constructor(public output: ByteBuffer, public format: Bytes, public operands: Operands) {}

  /** Uses the format again and again while it takes arguments and some remain. Returns the status. */
  print(): i32 {
    const operands = this.operands;
    const supplied = operands.remaining;
    do {
      const outcome = this.printOnce();
      // After \c, even an invalid number is forgiven: printf '%d%b' x '\c'
      if (outcome != Outcome.Continue) return outcome == Outcome.Failed ? 1 : 0;
    } while (operands.remaining && operands.remaining < supplied);
    return operands.hadInvalidNumber ? 1 : 0;
  }

  private printOnce(): Outcome {
    const format = this.format;
    const output = this.output;
    this.origin = output.length;
    for (let at = 0; at < format.length; ) {
      const byte = format.at(at);
      if (byte == Char.Backslash) {
        at = this.addEscape(output, format, at, Dialect.Format);
      } else if (byte != Char.Percent) {
        const end = SPECIAL_IN_FORMATS.find(format, at);
        output.addSlice(format, at, end);
        at = end;
      } else if (this.convertPlainly(format.peek(at + 1))) {
        at += 2;
      } else {
        const outcome = this.convert(at);
        if (outcome != Outcome.Continue) return outcome;
        at = this.at;
      }
    }
    return Outcome.Continue;
  }

  /** `%%`, `%s`, and `%d` of a number that is already as it would be printed. */
  @inline private convertPlainly(letter: i32): bool {
    if (letter == Char.Percent) this.output.addByte(letter);
    else if (letter == Char.s || (letter == Char.d && this.operands.hasPlainInteger)) this.output.add(this.operands.takeText());
    else return false;
    return true;
  }

  private addEscape(buffer: ByteBuffer, text: Bytes, at: i32, dialect: Dialect): i32 {
    const end = addEscape(buffer, text, at, dialect);
    if (end == at + 1 && isOneOf(text.peek(end), "xuU")) {
      this.operands.report(text.at(end) == Char.x ? "missing hex digit for " : "missing unicode digit for ", text.slice(at, end + 1), "");
    }
    return end;
  }

  @inline private accept(byte: i32): bool {
    if (this.format.peek(this.at) != byte) return false;
    this.at++;
    return true;
  }

  private readSize(): i32 {
    const format = this.format;
    let size: i64 = 0;
    let at = this.at;
    for (let byte = format.peek(at); isDigit(byte); byte = format.peek(++at)) {
      size = min(size * 10 + (byte - Char.Zero), <i64>u32.MAX_VALUE);
    }
    this.at = at;
    if (size > i32.MAX_VALUE) this.conversion.isOversized = true;
    return <i32>min(size, <i64>LARGEST_SIZE);
  }

  /** Reads what stands between the percent sign and the letter. */
  private readLayout(): void {
    const format = this.format;
    const conversion = this.conversion;
    for (let flag = flagOf(format.peek(this.at)); flag; flag = flagOf(format.peek(++this.at))) conversion.flags |= flag;
    if (this.accept(Char.Star)) {
      const width = <i64>this.operands.takeSize();
      if (width < 0) conversion.flags |= Flag.LeftAlign;
      conversion.width = <i32>min(abs(width), <i64>LARGEST_SIZE);
    } else {
      conversion.width = this.readSize();
    }
    if (this.accept(Char.Dot)) this.readPrecision();
    while (isLengthModifier(format.peek(this.at))) if (format.at(this.at++) == Char.l) conversion.flags |= Flag.Wide;
  }

  private readPrecision(): void {
    const conversion = this.conversion;
    if (this.accept(Char.Star)) {
      conversion.hasStarPrecision = true;
      conversion.precision = max(min(this.operands.takeSize(), LARGEST_SIZE), NO_PRECISION);
    } else {
      conversion.hasSignedPrecision = this.accept(Char.Minus);
      const size = this.readSize();
      conversion.precision = conversion.hasSignedPrecision ? 0 : size;
    }
  }

  /** Carries out the conversion whose percent sign is at `start`, and leaves `at` after it. */
  private convert(start: i32): Outcome {
    const conversion = this.conversion;
    const operands = this.operands;
    conversion.reset();
    this.at = start + 1;
    this.readLayout();
    const letter = conversion.letter = this.format.peek(this.at++);
    switch (letter) {
      case Char.s: case Char.c: case Char.d: case Char.i: case Char.o: case Char.u: case Char.x: case Char.X:
      case Char.f: case Char.F: case Char.e: case Char.E: case Char.g: case Char.G: case Char.a: case Char.A:
        if (conversion.isOversized || conversion.hasSignedPrecision) this.refuseStandard(start);
        else this.convertStandard(this.output);
        break;
      case Char.b: return this.convertEscapes();
      case Char.S: case Char.C: this.convertWide(this.output, letter == Char.C); break;
      case Char.q: conversion.addText(this.output, this.quote(operands.takeText())); break;
      case Char.Q: this.convertCutThenQuoted(start); break;
      case Char.n: return this.storeLength();
      case Char.OpenParen: this.convertTime(start); break;
      default:
        if (letter < 0) operands.report("`", this.format.slice(start), "': missing format character");
        else operands.report("`", Bytes.ofByte(letter), "': invalid format character");
        return Outcome.Failed;
    }
    return Outcome.Continue;
  }

  /** The conversions that bash leaves to the C library. */
  private convertStandard(output: ByteBuffer): void {
    const conversion = this.conversion;
    const operands = this.operands;
    if (conversion.has(Flag.Wide) && isOneOf(conversion.letter, "sc")) return this.convertWide(output, conversion.letter == Char.c);
    switch (conversion.letter) {
      case Char.s: conversion.addText(output, operands.takeText()); break;
      case Char.c:
        conversion.precision = NO_PRECISION;
        conversion.addText(output, Bytes.ofByte(max(operands.takeText().peek(0), Char.Nul)));
        break;
      case Char.d: case Char.i: addSigned(output, conversion, operands.takeInteger(true)); break;
      case Char.o: case Char.u: case Char.x: case Char.X: addUnsigned(output, conversion, operands.takeInteger(false)); break;
      default: addFloat(output, conversion, operands.takeFloat());
    }
  }

  /** The C library prints nothing for an oversized conversion, and spells out one with a signed precision: `%.-3d` gives `%.0-3ld`. */
  private refuseStandard(start: i32): void {
    const conversion = this.conversion;
    const output = this.output;
    if (!conversion.isOversized) {
      output.addByte(Char.Percent);
      if (conversion.has(Flag.Alternate)) output.addByte(Char.Hash);
      if (conversion.has(Flag.Grouping)) output.addByte(Char.Quote);
      output.addText(conversion.signFor(false));
      if (conversion.has(Flag.LeftAlign)) output.addByte(Char.Minus);
      else if (conversion.has(Flag.ZeroPad)) output.addByte(Char.Zero);
      if (conversion.width) output.addInteger(conversion.width);
      output.addText(".0-");
      for (let at = this.format.indexOf(Char.Dot, start) + 2; isDigit(this.format.at(at)); at++) output.addByte(this.format.at(at));
      output.addText(isOneOf(conversion.letter, "sc") ? "" : isOneOf(conversion.letter, "diouxX") ? "l" : "L").addByte(conversion.letter);
    }
    // The argument is still used up and checked.
    conversion.reset();
    this.convertStandard(new ByteBuffer());
  }

  /** %ls and %lc, whose width and precision count characters. */
  private convertWide(output: ByteBuffer, takesOne: bool): void {
    const conversion = this.conversion;
    let text = this.operands.takeText();
    if (takesOne && text.isEmpty) text = Bytes.ofByte(Char.Nul);
    if (takesOne || conversion.precision != NO_PRECISION) text = text.slice(0, byteOffsetOf(text, takesOne ? 1 : conversion.precision));
    conversion.precision = NO_PRECISION;
    conversion.width += text.length - characterCount(text);
    conversion.addText(output, text);
  }

  /** %#q prefers single quotes. */
  private quote(text: Bytes): Bytes {
    return this.conversion.has(Flag.Alternate) ? quoteForReuse(text) : backslashQuote(text);
  }

  /** %b */
  private convertEscapes(): Outcome {
    const text = this.operands.takeText();
    const decoded = new ByteBuffer();
    let at = 0;
    while (at != STOP_OUTPUT && at < text.length) {
      if (text.at(at) == Char.Backslash) at = this.addEscape(decoded, text, at, Dialect.Argument);
      else decoded.addByte(text.at(at++));
    }
    this.conversion.addText(this.output, decoded.take());
    return at == STOP_OUTPUT ? Outcome.Stopped : Outcome.Continue;
  }

  /** %Q: only a precision in plain digits cuts the argument. `%.*Q` cuts nothing, and `%.Q` leaves nothing. */
  private convertCutThenQuoted(start: i32): void {
    const conversion = this.conversion;
    let text = this.operands.takeText();
    if (conversion.precision != NO_PRECISION && isDigit(this.format.at(this.format.indexOf(Char.Dot, start) + 1))) {
      text = text.slice(0, conversion.precision);
      conversion.precision = NO_PRECISION;
    }
    if (conversion.hasStarPrecision) conversion.precision = NO_PRECISION;
    conversion.addText(this.output, this.quote(text));
  }

  /** %n. A variable that refuses the value does not stop the output or change the status. */
  private storeLength(): Outcome {
    const name = this.operands.takeText();
    if (isName(name)) {
      this.operands.host.assign(name, Bytes.ofInteger(this.output.length - this.origin));
    } else if (!name.isEmpty) {
      this.operands.report("`", name, "': not a valid identifier");
      return Outcome.Failed;
    }
    return Outcome.Continue;
  }

  /** %(...)T, with `at` after the opening parenthesis. If it is malformed, it is printed as ordinary text. */
  private convertTime(start: i32): void {
    const format = this.format;
    const first = this.at;
    for (let depth = 1; depth && this.at < format.length; this.at++) {
      if (format.at(this.at) == Char.OpenParen) depth++;
      else if (format.at(this.at) == Char.CloseParen) depth--;
    }
    const layout = format.slice(first, this.at - 1);
    if (!this.accept(Char.T)) {
      this.operands.report("warning: `", Bytes.ofByte(max(format.peek(this.at), Char.Nul)), "': invalid time format specification");
      this.output.addByte(Char.Percent);
      this.at = start + 1;
      return;
    }
    const seconds = this.takeTime();
    const text = formatTime(layout.isEmpty ? Bytes.from("%X") : layout, seconds, this.operands.host.zoneAt(seconds));
    if (text.length > LONGEST_TIME) this.conversion.precision = 0;
    this.conversion.addText(this.output, text);
  }

  private takeTime(): i64 {
    const seconds = this.operands.remaining ? this.operands.takeInteger(true) : <i64>NOW;
    if (seconds == NOW) return this.operands.host.now();
    if (seconds == SHELL_START) return this.operands.host.shellStart();
    return isRepresentableTime(seconds) ? seconds : 0;
  }
}

/** Kept from call to call, so that the common conversions allocate nothing. */
let lastPrinter: Printer | null = null;

/** Adds to `output` what printf prints for the format `args[formatIndex]` and the arguments after it. Returns the status. */
export function formatArguments(output: ByteBuffer, args: Bytes[], formatIndex: i32, host: PrintfHost): i32 {
  const format = unchecked(args[formatIndex]);
  let printer = lastPrinter;
  if (!printer) lastPrinter = printer = new Printer(output, format, new Operands(args, host));
  printer.output = output;
  printer.format = format;
  printer.operands.open(args, formatIndex + 1, host);
  return printer.print();
}
