// How xargs splits its input.
import { Char, isBlank } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { Input } from "../support/input";

/** How many bytes of arguments xargs and find give to one command. */
export const LONGEST_COMMAND = 131072;
export const NO_DELIMITER = -1;

export const enum Reading { Waiting, Item, End, UnmatchedQuote, TooLong }

/** With a delimiter, nothing else is special. Otherwise there are quotes and backslashes, and blanks may end an item too. */
@final
export class ItemReader {
  /** The last that was read. */
  item: Bytes = EMPTY;
  endsLine: bool = false;
  /** The quotation mark that is open, or 0. */
  quote: i32 = 0;

  private readonly text: ByteBuffer = new ByteBuffer();
  /** There is an item under way, though it may be empty, as after `""`. */
  private hasBegun: bool = false;
  private isEscaped: bool = false;
  private chunk: Bytes = EMPTY;
  private position: i32 = 0;
  private isAtEnd: bool = false;

  constructor(readonly input: Input, private readonly delimiter: i32, private readonly splitsAtBlanks: bool) {}

  read(): Reading {
    while (!this.isAtEnd) {
      const reading = this.delimiter == NO_DELIMITER ? this.scanQuoted() : this.scanDelimited();
      if (reading != Reading.Waiting) return reading;
      if (this.text.length > LONGEST_COMMAND) return Reading.TooLong;
      const chunk = this.input.read();
      if (!chunk) return Reading.Waiting;
      this.chunk = chunk;
      this.position = 0;
      this.isAtEnd = chunk.isEmpty;
    }
    if (this.quote) return Reading.UnmatchedQuote;
    return this.hasBegun || !this.text.isEmpty ? this.endItem(true) : Reading.End;
  }

  private scanDelimited(): Reading {
    const chunk = this.chunk;
    const end = chunk.indexOf(this.delimiter, this.position);
    this.text.addSlice(chunk, this.position, end < 0 ? chunk.length : end);
    this.position = end < 0 ? chunk.length : end + 1;
    return end < 0 ? Reading.Waiting : this.endItem(true);
  }

  private scanQuoted(): Reading {
    while (this.position < this.chunk.length) {
      const byte = this.chunk.at(this.position++);
      const hasItem = this.hasBegun || !this.text.isEmpty;
      if (this.isEscaped) {
        this.isEscaped = false;
        this.text.addByte(byte);
      } else if (this.quote) {
        if (byte == Char.Newline) return Reading.UnmatchedQuote;
        if (byte == this.quote) this.quote = 0;
        else this.text.addByte(byte);
      } else if (byte == Char.Newline || (isBlank(byte) && (this.splitsAtBlanks || !hasItem))) {
        if (hasItem) return this.endItem(byte == Char.Newline);
      } else if (byte == Char.Quote || byte == Char.DoubleQuote) {
        this.quote = byte;
        this.hasBegun = true;
      } else if (byte == Char.Backslash) {
        this.isEscaped = true;
      } else {
        this.text.addByte(byte);
      }
    }
    return Reading.Waiting;
  }

  private endItem(endsLine: bool): Reading {
    this.item = this.text.take();
    this.endsLine = endsLine;
    this.hasBegun = false;
    return Reading.Item;
  }
}

/** `word` with `item` for each `marker`, which is not empty. */
export function substitute(word: Bytes, marker: Bytes, item: Bytes): Bytes {
  const result = new ByteBuffer();
  let start = 0;
  for (let at = word.find(marker); at >= 0; at = word.find(marker, start)) {
    result.addSlice(word, start, at).add(item);
    start = at + marker.length;
  }
  return start ? result.addSlice(word, start, word.length).take() : word;
}
