// A key of sort: which part of a line it is, and how that is read.
import { platform } from "../../../system/platform";
import { Char, isDigit, isLetter, isOneOf, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { endOfDigits, valueOfDigits } from "../../support/arguments";
import { quoteValue } from "../../support/quoting";
import { Utility } from "../../support/utility";
import { endOfGap, endOfWord, inUpperCase, isPrintable, separatesFields } from "../letters";
import { NO_SEPARATOR } from "../option-values";
import { encodeDecimal, encodeFloat, encodeMonth, encodeRandomly, encodeVersion } from "./encodings";
import { Spans } from "./spans";

/** The options that a key can have. Each is a bit of its flags, in this order. */
export const FLAG_LETTERS = "bdfghiMnRrV";
export const enum KeyFlag {
  SkipBlanks = 1, Dictionary = 2, Fold = 4, Float = 8, Human = 16, Printable = 32, Month = 64, Numeric = 128, Random = 256,
  Reverse = 512, Version = 1024,
}
const VALUES = KeyFlag.Float | KeyFlag.Human | KeyFlag.Month | KeyFlag.Numeric;
const ENCODED = VALUES | KeyFlag.Random | KeyFlag.Version;
const FILTERED = KeyFlag.Dictionary | KeyFlag.Printable;
const END_OF_FIELD = 0;
/** No line is longer. */
const FARTHEST = 1 << 30;

export function flagOfLetter(letter: i32): i32 {
  return isOneOf(letter, FLAG_LETTERS) ? 1 << positionAmong(letter, FLAG_LETTERS) : 0;
}

@final
class Position {
  /** Both count from 1. */
  field: i32 = 1;
  flags: i32 = 0;

  constructor(public character: i32) {}

  /** Reads `2.3bn` at `at`, and returns where it ends; or -1. */
  parse(text: Bytes, at: i32): i32 {
    let end = endOfDigits(text, at);
    this.field = <i32>min<i64>(valueOfDigits(text, at, end), FARTHEST);
    if (end > at && text.peek(end) == Char.Dot) {
      at = end + 1;
      end = endOfDigits(text, at);
      this.character = <i32>min<i64>(valueOfDigits(text, at, end), FARTHEST);
    }
    if (end == at) return -1;
    while (flagOfLetter(text.peek(end))) this.flags |= flagOfLetter(text.at(end++));
    return end;
  }

  /** The offset just after its character, which may lie past the end. */
  locate(line: Bytes, separator: i32): i32 {
    let at = 0;
    for (let field = 1; field < this.field && at < line.length; field++) {
      at = endOfField(line, at, separator) + i32(separator != NO_SEPARATOR);
    }
    if (this.character == END_OF_FIELD) return endOfField(line, at, separator);
    return (this.flags & KeyFlag.SkipBlanks ? endOfGap(line, at) : at) + this.character;
  }
}

/** Without a separator, the blanks before a field are part of it. */
function endOfField(line: Bytes, at: i32, separator: i32): i32 {
  if (separator == NO_SEPARATOR) return endOfWord(line, endOfGap(line, at));
  const end = line.indexOf(separator, at);
  return end < 0 ? line.length : end;
}

@final
export class Key {
  private readonly first: Position = new Position(1);
  /** Null for the end of the line. */
  private last: Position | null = null;
  private flags: i32 = 0;
  private seed: u32 = 0;
  private readonly encoded: ByteBuffer = new ByteBuffer();

  /** Parses `2.3b,4n`. A key without options of its own takes the `inherited`. */
  parse(owner: Utility, text: Bytes, inherited: i32): Key {
    const first = this.first;
    let end = first.parse(text, 0);
    if (text.peek(end) == Char.Comma) end = (this.last = new Position(END_OF_FIELD)).parse(text, end + 1);
    const last = this.last;
    const invalid = `invalid field specification ${quoteValue(text)}`;
    if (!isDigit(text.peek(0))) owner.fail(`invalid number at field start: invalid count at start of ${quoteValue(text)}`);
    if (end != text.length) owner.fail(`stray character in field spec: ${invalid}`);
    if (!first.field || (last && !last.field)) owner.fail(`field number is zero: ${invalid}`);
    if (!first.character) owner.fail(`character offset is zero: ${invalid}`);
    this.flags = first.flags | (last ? last.flags : 0);
    if (!this.flags) {
      this.flags = first.flags = inherited;
      if (last) last.flags = inherited;
    }
    this.checkFlags(owner);
    if (this.flags & KeyFlag.Random) this.seed = platform.random();
    return this;
  }

  get isDescending(): bool {
    return (this.flags & KeyFlag.Reverse) != 0;
  }

  /** Then the locale orders it. */
  get isText(): bool {
    return !(this.flags & ENCODED);
  }

  /** Fills in its `column` for the line of that `number`. */
  extract(line: Bytes, separator: i32, spans: Spans, number: i32, column: i32): void {
    const last = this.last;
    const start = min(this.first.locate(line, separator) - 1, line.length);
    const end = last ? min(max(last.locate(line, separator), start), line.length) : line.length;
    if (!(this.flags & (ENCODED | FILTERED | KeyFlag.Fold))) return spans.setToPartOfLine(number, column, start, end);
    let text = line.slice(start, end);
    if (this.flags & FILTERED) text = this.withoutIgnored(text);
    this.encode(this.flags & KeyFlag.Fold ? inUpperCase(text) : text);
    spans.setToCopy(number, column, this.encoded);
    this.encoded.length = 0;
  }

  private checkFlags(owner: Utility): void {
    const flags = this.flags;
    if (popcnt(flags & VALUES) + i32((flags & (FILTERED | KeyFlag.Random | KeyFlag.Version)) != 0) <= 1) return;
    const shown = flags & ~(KeyFlag.SkipBlanks | KeyFlag.Reverse);
    let letters = "";
    for (let i = 0; i < FLAG_LETTERS.length; i++) if (shown & 1 << i) letters += FLAG_LETTERS.slice(i, i + 1);
    owner.fail(`options '-${letters}' are incompatible`);
  }

  private withoutIgnored(text: Bytes): Bytes {
    for (let at = 0; at < text.length; at++) {
      const byte = text.at(at);
      const counts = this.flags & KeyFlag.Dictionary ? isLetter(byte) || isDigit(byte) || separatesFields(byte) : isPrintable(byte);
      if (counts) this.encoded.addByte(byte);
    }
    return this.encoded.take();
  }

  private encode(text: Bytes): void {
    const flags = this.flags;
    const out = this.encoded;
    if (flags & (KeyFlag.Numeric | KeyFlag.Human)) encodeDecimal(out, text, (flags & KeyFlag.Human) != 0);
    else if (flags & KeyFlag.Float) encodeFloat(out, text);
    else if (flags & KeyFlag.Month) encodeMonth(out, text);
    else if (flags & KeyFlag.Random) encodeRandomly(out, text, this.seed);
    else if (flags & KeyFlag.Version) encodeVersion(out, text);
    else out.add(text);
  }
}
