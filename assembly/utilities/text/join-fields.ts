// The fields of join: those of a line, and those that are asked for.
import { Char, isAllDigits, isOneOf } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { valueOfDigits } from "../support/arguments";
import { quoteValue } from "../support/quoting";
import { Task } from "../support/task";
import { Utility } from "../support/utility";
import { clampSize } from "./figures";
import { endOfGap, endOfWord } from "./letters";
import { NO_SEPARATOR } from "./option-values";

/** In place of a side: the field that is joined on. */
export const KEY_SIDE = -1;
export const FIELDS_IN_STEP = 32;

@final
export class OutputField {
  constructor(readonly side: i32, readonly field: i32 = 0) {}
}

/** Its steps cut the line into fields. */
@final
export class Row extends Task {
  key: Bytes = EMPTY;
  readonly fields: Bytes[] = [];
  private at: i32;

  constructor(readonly line: Bytes, private readonly separator: i32) {
    super();
    this.at = separator == NO_SEPARATOR ? endOfGap(line, 0) : 0;
    this.isDone = this.at == line.length;
  }

  proceed(): void {
    const line = this.line;
    const hasSeparator = this.separator != NO_SEPARATOR;
    for (let count = 0; count < FIELDS_IN_STEP && !this.isDone; count++) {
      const end = hasSeparator ? line.indexOf(this.separator, this.at) : endOfWord(line, this.at);
      this.isDone = end < 0 || end == line.length;
      this.fields.push(line.slice(this.at, this.isDone ? line.length : end));
      this.at = hasSeparator ? end + 1 : endOfGap(line, end);
    }
  }

  field(index: i32): Bytes {
    return index < this.fields.length ? this.fields[index] : EMPTY;
  }
}

/** The number of a field or of a file. The result counts from 0. */
export function parseOrdinal(owner: Utility, text: Bytes, most: i32 = i32.MAX_VALUE): i32 {
  const number = isAllDigits(text) ? clampSize(valueOfDigits(text)) : 0;
  if (number && number <= most) return number - 1;
  owner.fail(`invalid field number: ${quoteValue(text)}`);
  return 0;
}

/** Adds those of a list such as `0,1.2 2.3`. */
export function parseOutputFields(owner: Utility, list: Bytes, fields: OutputField[]): void {
  const items = list.withByteReplaced(Char.Space, Char.Comma).withByteReplaced(Char.Tab, Char.Comma).split(Char.Comma);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item.is("0")) {
      fields.push(new OutputField(KEY_SIDE));
    } else if (item.startsWith("1.") || item.startsWith("2.")) {
      fields.push(new OutputField(item.at(0) - Char.One, parseOrdinal(owner, item.slice(2))));
    } else {
      owner.fail(`invalid ${isOneOf(item.peek(0), "012") ? "field specifier" : "file number in field spec"}: ${quoteValue(item)}`);
    }
  }
}
