import { Errno } from "../../system/errno";
import { concatenate } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { ChunkFilter, describeUnreadable } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { quoted } from "../support/quoting";
import { spendOnBytes } from "../support/utility";
import { areSmallInputs } from "./holding";
import { orNul } from "./option-values";

const OPTIONS = ["-b --before | delimiter comes first", "-s --separator= | delimiter"];

@final
export class Tac extends ChunkFilter {
  private separator: Bytes = EMPTY;
  private separatorLeads: bool = false;
  /** What has yet to be printed is these chunks, and then `text` up to `unprinted`. */
  private readonly chunks: Bytes[] = [];
  private text: Bytes = EMPTY;
  private unprinted: i32 = 0;
  /** Where the separator that was found last starts. */
  private found: i32 = 0;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    this.separator = orNul(options.valueOr("-s", "\n"));
    this.separatorLeads = options.has("-b");
    this.operands = options.operands;
  }

  protected get suitsMachine(): bool {
    return areSmallInputs(this, this.operands);
  }

  inputFailed(input: Input): void {
    const subject = input.errno == Errno.EISDIR ? describeUnreadable(input) : `failed to open ${quoted(input.name)} for reading`;
    this.check(input.errno, subject);
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    this.chunks.push(chunk);
  }

  protected endInput(_input: Input): void {
    while (this.unprinted || this.chunks.length) {
      if (!this.mayGoOn) return this.again();
      const at = this.findSeparator();
      if (at < 0 && this.chunks.length) {
        this.takeInChunks();
        continue;
      }
      const start = at < 0 ? 0 : this.separatorLeads ? at : at + this.separator.length;
      this.out.addSlice(this.text, start, this.unprinted);
      this.unprinted = start;
      this.found = max(at, 0);
    }
  }

  private findSeparator(): i32 {
    const separator = this.separator;
    for (let at = this.found - separator.length; at >= 0; at--) {
      at = this.text.lastIndexOf(separator.at(0), at);
      if (this.text.hasAt(separator, at)) return at;
    }
    return -1;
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
