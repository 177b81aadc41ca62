// Cuts an input into records at RS.
import { Char } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Input } from "../../support/input";
import { spendOnBytes } from "../../support/utility";
import { Found, Matches } from "../machine/patterns";
import { Runtime } from "../machine/runtime";

/** The first three are what `getline` returns. */
export const enum Outcome { Failed = -1, Ended = 0, Read, Waits, Opened, Closed }

/** An unfinished record longer than this is doubled before it is searched again, which keeps the time linear. */
const LONG_RECORD = 1 << 18;

@final
export class RecordReader {
  /** The record that was read last. */
  text: Bytes = EMPTY;
  private buffer: Bytes = EMPTY;
  private at: i32 = 0;
  /** The buffer must be this long before it is worth searching. */
  private wanted: i32 = 0;
  private hasEnded: bool = false;
  /** A search for RS that has stopped halfway. */
  private search: Matches | null = null;

  constructor(private readonly runtime: Runtime, readonly input: Input) {}

  read(): Outcome {
    while (true) {
      while (this.buffer.length < this.wanted && !this.hasEnded) if (!this.readMore()) return Outcome.Waits;
      const found = this.cutRecord();
      if (found != Found.No) return found == Found.Yes ? Outcome.Read : Outcome.Waits;
      const length = this.buffer.length;
      if (this.hasEnded) {
        if (this.at == length) return this.input.errno ? Outcome.Failed : Outcome.Ended;
        this.take(length, length);
        return Outcome.Read;
      }
      const rest = this.buffer = this.buffer.slice(this.at);
      spendOnBytes(rest.length);
      this.at = 0;
      this.wanted = rest.length > LONG_RECORD ? rest.length * 2 : rest.length + 1;
    }
  }

  /** Standard input stays open, and keeps what has been read ahead. */
  close(): void {
    if (!this.input.isStandard) this.input.close();
  }

  private readMore(): bool {
    const chunk = this.input.read();
    if (!chunk) return false;
    this.buffer = this.buffer.concat(chunk);
    this.hasEnded = chunk.isEmpty;
    return true;
  }

  @inline private cutRecord(): Found {
    const separator = this.runtime.textOf(this.runtime.RS);
    if (separator.length != 1) return separator.isEmpty ? this.cutParagraph() : this.cutAtMatch(separator);
    const end = this.buffer.indexOf(separator.at(0), this.at);
    return end < 0 ? Found.No : this.take(end, end + 1);
  }

  private cutParagraph(): Found {
    const buffer = this.buffer;
    this.at = this.skipNewlines(this.at);
    let start = buffer.indexOf(Char.Newline, this.at);
    while (start >= 0 && start + 1 < buffer.length && buffer.at(start + 1) != Char.Newline) {
      start = buffer.indexOf(Char.Newline, start + 1);
    }
    return start < 0 ? Found.No : this.takeIfWhole(start, this.skipNewlines(start));
  }

  private skipNewlines(at: i32): i32 {
    while (this.buffer.peek(at) == Char.Newline) at++;
    return at;
  }

  private cutAtMatch(separator: Bytes): Found {
    const runtime = this.runtime;
    let search = this.search;
    if (!search) search = new Matches(runtime.console, runtime.regexFrom(separator), this.buffer, false, this.at);
    const found = search.nextNonEmpty();
    this.search = found == Found.NotYet ? search : null;
    return found == Found.Yes ? this.takeIfWhole(search.start, search.end) : found;
  }

  /** A separator that reaches the end of the buffer may go on in the next chunk. */
  private takeIfWhole(start: i32, end: i32): Found {
    return end == this.buffer.length && !this.hasEnded ? Found.No : this.take(start, end);
  }

  /** The separator lies from `start` up to `end`. */
  private take(start: i32, end: i32): Found {
    this.text = this.buffer.slice(this.at, start);
    this.runtime.RT.setText(this.buffer.slice(start, end));
    this.at = end;
    return Found.Yes;
  }
}
