import { Errno } from "../../system/errno";
import { concatenate } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { Found } from "../languages/matcher";
import { ChunkFilter, describeUnreadable } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { quoted } from "../support/quoting";
import { spendOnBytes } from "../support/utility";
import { areSmallInputs } from "./holding";
import { orNul } from "./option-values";
import { LastMatch, LastSeparator, Search } from "./tac-search";

const OPTIONS = ["-b --before | delimiter comes first", "-s --separator= | delimiter", "-r --regex | it is a pattern"];

@final
export class Tac extends ChunkFilter {
  private separator: LastSeparator | null = null;
  private pattern: LastMatch | null = null;
  private separatorLeads: bool = false;
  /** What has yet to be printed is these chunks, and then `text` up to `unprinted`. */
  private readonly chunks: Bytes[] = [];
  private text: Bytes = EMPTY;
  private unprinted: i32 = 0;
  /** Where the separator that was found last starts. */
  private found: i32 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const separator = options.valueOr("-s", "\n");
    if (!options.has("-r")) this.separator = new LastSeparator(orNul(separator));
    else if (separator.isEmpty) this.fail("separator cannot be empty");
    else this.pattern = new LastMatch(this, separator);
    this.separatorLeads = options.has("-b");
    this.operands = options.operands;
  }

  protected get suitsMachine(): bool {
    return !this.pattern && areSmallInputs(this, this.operands);
  }

  inputFailed(input: Input): void {
    const subject = input.errno == Errno.EISDIR ? describeUnreadable(input) : `failed to open ${quoted(input.name)} for reading`;
    this.check(input.errno, subject);
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    this.chunks.push(chunk);
  }

  protected endInput(_input: Input): void {
    const pattern = this.pattern;
    const search = pattern ? <Search>pattern : <Search>this.separator!;
    while (this.unprinted || this.chunks.length) {
      if (!this.mayGoOn) return this.again();
      let found = Found.No;
      if (!pattern) found = this.separator!.find(this.text, this.found);
      else if (!this.chunks.length) found = pattern.find(this.text, this.found); // A match may start in any chunk.
      if (found == Found.NotYet) return this.again();
      if (found == Found.No && this.chunks.length) {
        this.takeInChunks();
        continue;
      }
      const start = found == Found.No ? 0 : this.separatorLeads ? search.start : search.end;
      this.out.addSlice(this.text, start, this.unprinted);
      this.unprinted = start;
      this.found = found == Found.No ? 0 : search.start;
    }
  }

  /** It at least doubles the text, so that a long record is not copied over and over. */
  private takeInChunks(): void {
    const chunks = this.chunks;
    let first = chunks.length;
    let added = 0;
    while (first && added <= this.unprinted) added += chunks[--first].length;
    this.text = concatenate(chunks.slice(first).concat([this.text.slice(0, this.unprinted)]));
    chunks.length = first;
    this.unprinted += added;
    this.found += added;
    spendOnBytes(this.text.length);
  }
}
