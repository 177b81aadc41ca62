import { Slice } from "../../runtime/budget";
import { Char, isAllDigits, isBlank } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { characterLength } from "../../text/locale";
import { skipSpaces } from "../../text/numbers";
import { parseCount, valueOfDigits } from "../support/arguments";
import { LineFilter } from "../support/filter";
import { Line } from "../support/lines";
import { parseOptions } from "../support/options";
import { terminalWidth, textWidth } from "../support/width";
import { addSpaces, clampSize } from "./figures";
import { nextUsualTab, USUAL_TAB_SIZE } from "./tab-stops";

const OPTIONS = [
  "-t --table | make a table",
  "-s --separator= | input delimiters",
  "-o --output-separator= | output delimiter",
  "-N --table-columns= | column names",
  "-R --table-right= | columns to align right",
  "-c --output-width= | line length",
  "-x --fillrows | fill rows first",
  "-L --keep-empty-lines | keep empty lines",
  "--help -h | show this help",
  "--version -V | show the version",
];

@final
export class Column extends LineFilter {
  private isTable: bool = false;
  private separators: Bytes = EMPTY;
  private joiner: Bytes = EMPTY;
  private names: Bytes[] = [];
  private readonly rightAligned: i32[] = [];
  private screenWidth: i64 = 0;
  private fillsRows: bool = false;
  private keepsEmptyLines: bool = false;

  private readonly entries: Bytes[] = [];
  /** Of a table's columns. Otherwise there is one, that of the widest entry. */
  private readonly widths: i32[] = [];
  private printedRows: i32 = 0;

  get original(): string {
    return "util-linux 2.38";
  }

  protected start(): void {
    const options = parseOptions(this, OPTIONS);
    const width = options.value("-c");
    const names = options.value("-N");
    const right = options.value("-R");
    this.screenWidth = width ? parseCount(this, width, "invalid columns argument") : terminalWidth(this.environment);
    this.isTable = options.has("-t");
    if (!this.isTable && (names != null || right != null)) this.fail("option --table required for all --table-*");
    if (names) this.names = names.split(Char.Comma);
    if (right) this.alignRight(right.split(Char.Comma));
    this.measure(this.names);
    this.separators = options.valueOr("-s", "");
    this.joiner = options.valueOr("-o", "  ");
    this.fillsRows = options.has("-x");
    this.keepsEmptyLines = options.has("-L");
    this.operands = options.operands;
  }

  protected takeLine(line: Line): void {
    const text = line.text;
    if (!this.keepsEmptyLines && skipSpaces(text, 0) == text.length) return;
    this.entries.push(text);
    this.measure(this.isTable ? this.cellsOf(text) : [text]);
    Slice.steps--;
  }

  protected conclude(): void {
    const count = this.entries.length;
    if (!count) return;
    const columns = this.isTable ? 1 : max(clampSize(this.screenWidth / nextUsualTab(this.widths[0])), 1);
    for (const rows = (count - 1) / columns + 1; this.printedRows < rows; this.printedRows++) {
      if (!this.mayGoOn) return this.again();
      const row = this.printedRows;
      if (!row && this.names.length) this.printCells(this.names);
      if (this.isTable) this.printCells(this.cellsOf(this.entries[row]));
      else if (this.fillsRows) this.printEntries(row * columns, 1, columns);
      else this.printEntries(row, rows, columns);
      Slice.steps--;
    }
  }

  private alignRight(columns: Bytes[]): void {
    for (let i = 0; i < columns.length; i++) {
      const name = columns[i];
      let position = 0;
      while (position < this.names.length && !this.names[position].equals(name)) position++;
      if (isAllDigits(name)) position = clampSize(valueOfDigits(name)) - 1;
      else if (position == this.names.length) this.fail(`undefined column name '${name}'`);
      this.rightAligned.push(position);
    }
  }

  /** Runs of blanks separate cells, but each of the separators given does so by itself. */
  private cellsOf(text: Bytes): Bytes[] {
    const separators = this.separators;
    const cells = new Array<Bytes>();
    for (let at = 0, start = 0; at <= text.length; ) {
      const length = at < text.length ? characterLength(text, at) : 1;
      if (at == text.length || (separators.isEmpty ? isBlank(text.at(at)) : this.isSeparator(text, at, length))) {
        if (at > start || !separators.isEmpty) cells.push(text.slice(start, at));
        start = at + length;
      }
      at += length;
    }
    return cells;
  }

  private isSeparator(text: Bytes, at: i32, length: i32): bool {
    return this.separators.find(text.slice(at, at + length)) >= 0;
  }

  private measure(cells: Bytes[]): void {
    const widths = this.widths;
    while (widths.length < cells.length) widths.push(0);
    for (let i = 0; i < cells.length; i++) widths[i] = max(widths[i], textWidth(cells[i]));
  }

  private printCells(cells: Bytes[]): void {
    const widths = this.widths;
    for (let i = 0; i < widths.length; i++) {
      const cell = i < cells.length ? cells[i] : EMPTY;
      const padding = widths[i] - textWidth(cell);
      const isLast = i == widths.length - 1;
      if (this.rightAligned.includes(i)) addSpaces(this.out, padding).add(cell);
      else addSpaces(this.out.add(cell), isLast ? 0 : padding);
      if (!isLast) this.out.add(this.joiner);
    }
    this.print("\n");
    Slice.steps -= widths.length >> 4;
  }

  /** At most `count` entries, set apart by tabs. */
  private printEntries(first: i32, stride: i32, count: i32): void {
    const entries = this.entries;
    for (let i = first; i < entries.length && count > 0; i += stride, count--) {
      if (i > first) this.out.addRepeated(Char.Tab, this.widths[0] / USUAL_TAB_SIZE + 1 - textWidth(entries[i - stride]) / USUAL_TAB_SIZE);
      this.out.add(entries[i]);
    }
    this.print("\n");
  }
}
