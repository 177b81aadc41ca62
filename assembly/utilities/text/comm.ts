import { Bytes, EMPTY } from "../../text/bytes";
import { checkOperands } from "../support/arguments";
import { parseOptions, ZERO_TERMINATED } from "../support/options";
import { orNul } from "./option-values";
import { SortedPair } from "./sorted-pair";

const OPTIONS = [
  "[OPTION]... FILE1 FILE2",
  "--check-order | fail if unsorted",
  "--nocheck-order | allow unsorted",
  ZERO_TERMINATED,
  "-1 | hide lines only in FILE1",
  "-2 | hide lines only in FILE2",
  "-3 | hide lines in both",
  "--output-delimiter= | output delimiter",
  "--total | add a total",
];
/** The columns before it are those of the two sides. */
const BOTH = 2;

@final
export class Comm extends SortedPair {
  /** For each column; null if it is hidden. */
  private readonly indents: Array<Bytes | null> = [];
  private joiner: Bytes = EMPTY;
  private showsTotals: bool = false;

  private readonly totals: i64[] = [0, 0, 0];
  /** For each side, the present line and the one before it. */
  private readonly lines: Bytes[] = [EMPTY, EMPTY];
  private readonly earlierLines: Bytes[] = [EMPTY, EMPTY];
  /** The column of the last line printed, which tells what must be read. */
  private lastColumn: i32 = BOTH;

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    if (!checkOperands(this, options.operands, 2, 2)) return;
    this.joiner = orNul(options.valueOr("--output-delimiter", "\t"));
    this.showsTotals = options.has("--total");
    let indent = EMPTY;
    for (let column = 0; column <= BOTH; column++) {
      const isShown = !options.has(`-${Bytes.ofInteger(column + 1)}`);
      this.indents.push(isShown ? indent : null);
      if (isShown) indent = indent.concat(this.joiner);
    }
    this.prepare(options);
  }

  protected walk(): void {
    const left = this.readers[0];
    const right = this.readers[1];
    if (!left.fill() || this.hasEnded || !right.fill()) return;
    if (this.lastColumn != 1) this.takeLine(0);
    if (this.lastColumn != 0) this.takeLine(1);
    if (!left.hasLine && !right.hasLine) return this.conclude();
    const order = !left.hasLine ? 1 : !right.hasLine ? -1 : this.compare(this.lines[0], this.lines[1]);
    const column = order < 0 ? 0 : order > 0 ? 1 : BOTH;
    const indent = this.indents[column];
    if (indent) this.out.add(indent).add(this.lines[column % BOTH]).addByte(this.delimiter);
    this.totals[column]++;
    if (order) this.hasSeenUnpaired = true;
    if (order <= 0) left.drop();
    if (order >= 0) right.drop();
    this.lastColumn = column;
  }

  /** At the end the last pair is checked again, since a line may have gone unpaired after it was read. */
  private takeLine(side: i32): void {
    const reader = this.readers[side];
    if (reader.hasLine) {
      this.earlierLines[side] = this.lines[side];
      this.lines[side] = reader.line.text;
    }
    if (!this.isDisorder(side, this.earlierLines[side], this.lines[side])) return;
    this.reportDisorder(side, `file ${side ? "2" : "1"} is not in sorted order`);
  }

  private conclude(): void {
    if (this.showsTotals) {
      for (let column = 0; column <= BOTH; column++) this.out.addInteger(this.totals[column]).add(this.joiner);
      this.out.addText("total").addByte(this.delimiter);
    }
    this.endWalk();
  }
}
