import { FileStatus } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { statusOf } from "../support/files";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { NAMES_FROM_FILE, readOperandList } from "../support/name-list";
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
  NAMES_FROM_FILE,
];
/** In the order of `OPTIONS`, which is that of the output. */
const enum Column { Lines, Words, Characters, Bytes, LongestLine }
const WIDTH_FOR_STREAMS = 7;

@final
export class Wc extends ChunkFilter {
  private columns: i32[] = [];
  private width: i32 = 1;
  /** How many operands `width` has room for, and their sizes. */
  private measured: i32 = 0;
  private totalSize: i64 = 0;
  private countsLines: bool = false;
  private countsText: bool = false;

  private lines: i64 = 0;
  private bytes: i64 = 0;
  private text: TextCounts = new TextCounts();
  private readonly totals: i64[] = [0, 0, 0, 0, 0];

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    for (let column = 0; column <= Column.LongestLine; column++) {
      if (options.has(OPTIONS[column].slice(0, 2))) this.columns.push(column);
    }
    if (!this.columns.length) this.columns = [Column.Lines, Column.Words, Column.Bytes];
    this.countsLines = this.shows(Column.Lines);
    this.countsText = this.shows(Column.Words) || this.shows(Column.Characters) || this.shows(Column.LongestLine);
    this.operands = options.operands;
    this.areOperandsListed = readOperandList(this, options);
    const list = options.value("--files0-from");
    const listStatus: FileStatus | null = list ? this.statusOfOperand(list) : null;
    // GNU's does not wait for the end of a list that is a stream, and so cannot line up the numbers.
    if (listStatus && !listStatus.isRegular) this.measured = i32.MAX_VALUE;
  }

  /** It words the faults of a list otherwise. */
  protected get suitsMachine(): bool {
    return !this.areOperandsListed;
  }

  protected proceed(): void {
    const count = max(this.operands.length, 1);
    if (this.measured < count && (count > 1 || this.columns.length > 1)) this.measureNext();
    else super.proceed();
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

  private statusOfOperand(name: Bytes): FileStatus | null {
    return name.is("-") ? this.stdin.status : statusOf(name);
  }

  /** The numbers are wide enough for the files' total size. */
  private measureNext(): void {
    const status = this.operands.length ? this.statusOfOperand(this.operands[this.measured]) : this.stdin.status;
    this.measured++;
    if (!status) return;
    if (status.isRegular) this.totalSize += status.size;
    this.width = max(this.width, status.isRegular ? Bytes.ofInteger(this.totalSize).length : WIDTH_FOR_STREAMS);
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
