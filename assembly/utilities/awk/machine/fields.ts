// The ways of cutting text into fields.
import { IntegerList } from "../../../pattern/lists";
import { Regex } from "../../../pattern/regex";
import { Slice } from "../../../runtime/budget";
import { outOfMemory } from "../../../runtime/failure";
import { Char, isSpace } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { skipSpaces } from "../../../text/numbers";
import { spendOnBytes } from "../../support/utility";
import { endOfWord, separatesFields } from "../../text/letters";
import { endOfDigits, parseWhole } from "../values/numbers";
import { endOfCharacters, Found, Matches } from "./patterns";
import { Runtime } from "./runtime";

export const ALL_FIELDS = i32.MAX_VALUE;
/** The bounds of more would not fit in one object. */
const MOST_FIELDS = 1 << 26;
export const FIELDS_IN_STEP = 16;

export const enum Cut {
  AtBlanks,
  AtByte,
  AtMatches,
  IntoCharacters,
  /** For FPAT, which describes the fields rather than what lies between them. */
  IntoMatches,
  ByWidths,
}

@final
export class Splitter {
  byte: i32 = 0;
  /** For each column: how many characters to skip, and how many to take. */
  widths: i32[] | null = null;

  constructor(readonly cut: Cut, readonly regex: Regex | null = null) {}

  /** For a separator given as a string. One character other than a space stands for itself. */
  static at(runtime: Runtime, separator: Bytes): Splitter {
    if (separator.length > 1) return new Splitter(Cut.AtMatches, runtime.regexFrom(separator));
    const splitter = new Splitter(separator.isEmpty ? Cut.IntoCharacters : separator.is(" ") ? Cut.AtBlanks : Cut.AtByte);
    splitter.byte = separator.peek(0);
    return splitter;
  }

  /** For FIELDWIDTHS, such as `2 1:3 *`: a width may follow a number of characters to skip, and `*` is the rest. */
  static byWidths(runtime: Runtime, list: Bytes): Splitter {
    const widths = new Array<i32>();
    let start = skipSpaces(list, 0);
    do {
      let end = start;
      while (end < list.length && !isSpace(list.at(end))) end++;
      const column = list.slice(start, end);
      if (!addColumn(widths, column)) runtime.fatal(`invalid FIELDWIDTHS value, near \`${column}'`);
      start = skipSpaces(list, end);
    } while (start < list.length);
    const splitter = new Splitter(Cut.ByWidths);
    splitter.widths = widths;
    return splitter;
  }
}

function addColumn(widths: i32[], column: Bytes): bool {
  const colon = endOfDigits(column, 0);
  const start = colon > 0 && column.peek(colon) == Char.Colon ? colon + 1 : 0;
  const isRest = column.slice(start).is("*");
  widths.push(start ? <i32>parseWhole(column, 0) : 0);
  widths.push(isRest ? i32.MAX_VALUE : <i32>parseWhole(column, start));
  return isRest || (start < column.length && endOfDigits(column, start) == column.length);
}

/** The fields of one text, which are cut only as far as anyone asks. */
@final
export class Fields {
  text: Bytes = EMPTY;
  /** How many have been cut. */
  count: i32 = 0;
  private isComplete: bool = true;
  /** The start and the end of each. */
  private readonly bounds: IntegerList = new IntegerList();
  private splitter: Splitter | null = null;
  private matches: Matches | null = null;
  private position: i32 = 0;

  constructor(private readonly runtime: Runtime) {}

  open(text: Bytes, splitter: Splitter): void {
    const regex = splitter.regex;
    this.text = text;
    this.splitter = splitter;
    this.matches = regex ? new Matches(this.runtime.console, regex, text) : null;
    this.bounds.length = this.count = this.position = 0;
    this.isComplete = text.isEmpty;
  }

  /** These three count from 1. */
  @inline startOf(index: i32): i32 {
    return this.bounds.at(2 * index - 2);
  }

  @inline endOf(index: i32): i32 {
    return this.bounds.at(2 * index - 1);
  }

  @inline at(index: i32): Bytes {
    return this.text.slice(this.startOf(index), this.endOf(index));
  }

  /** False if the turn has ended first. */
  @inline cutUpTo(wanted: i32): bool {
    return this.count >= wanted || this.isComplete || this.cutMore(wanted);
  }

  /** Drops fields, or adds empty ones. All must have been cut. */
  resize(count: i32): void {
    if (count > MOST_FIELDS) outOfMemory();
    const added = max(count - this.count, 0);
    Slice.steps -= added / FIELDS_IN_STEP;
    this.bounds.pushRepeated(0, 2 * added);
    this.count = count;
    this.bounds.length = 2 * count;
  }

  private cutMore(wanted: i32): bool {
    const splitter = this.splitter!;
    const from = this.position;
    let mayGoOn = true;
    while (mayGoOn && this.count < wanted && !this.isComplete) {
      if (splitter.cut == Cut.AtBlanks) this.cutAtBlank();
      else if (splitter.cut == Cut.AtByte) this.cutAtByte(splitter.byte);
      else if (splitter.cut == Cut.IntoCharacters) this.cutCharacters(1);
      else if (splitter.cut == Cut.ByWidths) this.cutColumn(splitter.widths!);
      else mayGoOn = this.cutByMatch(splitter.cut);
      if (!(this.count & (FIELDS_IN_STEP - 1)) && --Slice.steps <= 0) mayGoOn = false;
    }
    spendOnBytes(this.position - from);
    return this.count >= wanted || this.isComplete;
  }

  @inline private add(start: i32, end: i32): void {
    this.bounds.push(start);
    this.bounds.push(end);
    this.count++;
  }

  /** The text goes on at `next`. */
  private take(start: i32, end: i32, next: i32): void {
    this.add(start, end);
    this.position = next;
  }

  private takeRest(): void {
    this.take(this.position, this.text.length, this.text.length);
    this.isComplete = true;
  }

  @inline private cutAtBlank(): void {
    const text = this.text;
    let start = this.position;
    while (start < text.length && separatesFields(text.at(start))) start++;
    const end = endOfWord(text, start);
    if (end > start) this.add(start, end);
    this.position = end + 1;
    this.isComplete = end == text.length;
  }

  private cutAtByte(byte: i32): void {
    const end = this.text.indexOf(byte, this.position);
    if (end < 0) this.takeRest();
    else this.take(this.position, end, end + 1);
  }

  private cutCharacters(count: i32): void {
    const end = endOfCharacters(this.text, this.position, count);
    if (this.position < this.text.length) this.take(this.position, end, end);
    this.isComplete = end == this.text.length;
  }

  private cutColumn(widths: i32[]): void {
    const place = 2 * this.count;
    this.position = endOfCharacters(this.text, this.position, widths[place]);
    this.cutCharacters(widths[place + 1]);
    this.isComplete = this.count == place / 2 || place + 2 == widths.length;
  }

  private cutByMatch(cut: Cut): bool {
    const matches = this.matches!;
    const found = cut == Cut.AtMatches ? matches.nextNonEmpty() : matches.next();
    if (found == Found.NotYet) return false;
    if (found == Found.No && cut == Cut.AtMatches) this.takeRest();
    else if (found == Found.No) this.isComplete = true;
    else if (cut == Cut.AtMatches) this.take(this.position, matches.start, matches.end);
    else this.take(matches.start, matches.end, matches.end);
    return true;
  }
}
