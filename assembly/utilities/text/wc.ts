import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { statusOf } from "../support/files";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { parseOptions } from "../support/options";
import { addRightAligned } from "./figures";
import { seekAhead } from "./seeking";
import { TextCounts } from "./wc-counts";

const OPTIONS = [
  "-l --lines | count lines",
  "-w --words | count words",
  "-m --chars | count characters",
  "-c --bytes | count bytes",
  "-L --max-line-length | longest line",
];
/** In the order of `OPTIONS`, which is that of the output. */
const enum Column { Lines, Words, Characters, Bytes, LongestLine }
const WIDTH_FOR_STREAMS = 7;

@final
export class Wc extends ChunkFilter {
  private columns: i32[] = [];
  private width: i32 = 1;
  private countsLines: bool = false;
  private countsText: bool = false;

  private lines: i64 = 0;
  private bytes: i64 = 0;
  private text: TextCounts = new TextCounts();
  private readonly totals: i64[] = [0, 0, 0, 0, 0];

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    for (let column = 0; column < OPTIONS.length; column++) {
      if (options.has(OPTIONS[column].slice(0, 2))) this.columns.push(column);
    }
    if (!this.columns.length) this.columns = [Column.Lines, Column.Words, Column.Bytes];
    this.countsLines = this.shows(Column.Lines);
    this.countsText = this.shows(Column.Words) || this.shows(Column.Characters) || this.shows(Column.LongestLine);
    this.operands = options.operands;
    if (this.columns.length > 1 || this.operands.length > 1) this.width = this.widthForSizes();
  }

  protected beginInput(input: Input): void {
    this.lines = 0;
    this.bytes = this.countsLines || this.countsText ? 0 : seekAhead(input, i64.MAX_VALUE);
    this.text = new TextCounts();
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    this.bytes += chunk.length;
    if (this.countsLines) this.lines += chunk.count(Char.Newline);
    if (this.countsText) this.text.add(chunk, this.shows(Column.LongestLine));
  }

  protected endInput(input: Input): void {
    const counts: i64[] = [this.lines, this.text.words, this.text.characters, this.bytes, this.text.longestLine];
    const totals = this.totals;
    for (let i = 0; i < counts.length; i++) totals[i] = i == Column.LongestLine ? max(totals[i], counts[i]) : totals[i] + counts[i];
    this.report(counts, input.name);
  }

  protected conclude(): void {
    if (this.operands.length > 1) this.report(this.totals, Bytes.from("total"));
  }

  private shows(column: Column): bool {
    return this.columns.includes(column);
  }

  /** Wide enough for the files' total size. */
  private widthForSizes(): i32 {
    const names = this.operands;
    let total: i64 = 0;
    let least = 1;
    for (let i = 0; i < max(names.length, 1); i++) {
      const status = names.length && !names[i].is("-") ? statusOf(names[i]) : this.stdin.status;
      if (status && status.isRegular) total += status.size;
      else if (status) least = WIDTH_FOR_STREAMS;
    }
    return max(Bytes.ofInteger(total).length, least);
  }

  private report(counts: i64[], name: Bytes): void {
    for (let i = 0; i < this.columns.length; i++) {
      if (i) this.print(" ");
      addRightAligned(this.out, Bytes.ofInteger(counts[this.columns[i]]), this.width);
    }
    if (this.operands.length) this.out.addByte(Char.Space).add(name);
    this.print("\n");
  }
}
