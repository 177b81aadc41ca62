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
  "-d --table-noheadings | hide the names",
  "-l --table-columns-limit= | most columns",
  "-R --table-right= | columns to align right",
  "-c --output-width= | line length",
  "-x --fillrows | fill rows first",
  "-L --keep-empty-lines | keep empty lines",
  "--help -h | show this help",
  "--version -V | show the version",
];
const NO_CUTTING = 0;

/** Runs of blanks separate cells, but each of the separators given does so by itself. */
@final
class Cells {
  /** How often `next` has been called. */
  count: i32 = 0;
  private at: i32 = 0;

  /** The last of `most` cells takes the rest. */
  constructor(private readonly text: Bytes, private readonly separators: Bytes, private readonly most: i32) {}

  next(): Bytes | null {
    const text = this.text;
    const mergesBlanks = this.separators.isEmpty && this.most != NO_CUTTING;
    let start = this.at;
    while (mergesBlanks && isBlank(text.peek(start))) start++;
    let end = ++this.count < this.most ? start : text.length;
    if (this.separators.length == 1) end = <i32>min<u32>(text.indexOf(this.separators.at(0), end), text.length);
    while (end < text.length && !this.isSeparator(end)) end += characterLength(text, end);
    this.at = end + (end < text.length ? characterLength(text, end) : 1);
    return start + i32(mergesBlanks) > text.length ? null : text.slice(start, end);
  }

  private isSeparator(at: i32): bool {
    const byte = this.text.at(at);
    if (this.separators.isEmpty) return isBlank(byte);
    if (!this.separators.includes(byte)) return false;
    const length = characterLength(this.text, at);
    return length == 1 || this.separators.find(this.text.slice(at, at + length)) >= 0;
  }
}

@final
export class Column extends LineFilter {
  private isTable: bool = false;
  private separators: Bytes = EMPTY;
  private joiner: Bytes = EMPTY;
  private names: Bytes[] = [];
  private readonly rightAligned: i32[] = [];
  private showsNames: bool = false;
  private mostColumns: i32 = i32.MAX_VALUE;
  private screenWidth: i64 = 0;
  private fillsRows: bool = false;
  private keepsEmptyLines: bool = false;

  private readonly entries: Bytes[] = [];
  /** Of a table's columns. Otherwise there is one, that of the widest entry. */
  private readonly widths: i32[] = [];
  private cells: Cells | null = null;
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
    this.showsNames = names != null && !options.has("-d");
    for (let i = 0; i < this.names.length; i++) this.measure(i, this.names[i]);
    const limit = options.value("-l");
    if (limit) this.mostColumns = clampSize(parseCount(this, limit, "invalid columns limit argument", 1));
    this.separators = options.valueOr("-s", "");
    this.joiner = options.valueOr("-o", "  ");
    this.fillsRows = options.has("-x");
    this.keepsEmptyLines = options.has("-L");
    this.operands = options.operands;
  }

  protected takeLine(line: Line): void {
    if (!this.cells) {
      const text = line.text;
      if (!this.keepsEmptyLines && skipSpaces(text, 0) == text.length) return;
      this.entries.push(text);
      this.cells = new Cells(text, this.separators, this.isTable ? this.mostColumns : NO_CUTTING);
    }
    const cells = this.cells!;
    for (let cell = cells.next(); cell; cell = cells.next()) {
      this.measure(cells.count - 1, cell);
      if (--Slice.steps <= 0) return this.again();
    }
    this.cells = null;
  }

  protected conclude(): void {
    const count = this.entries.length;
    if (!count) return;
    const columns = this.isTable ? 1 : max(clampSize(this.screenWidth / nextUsualTab(this.widths[0])), 1);
    for (let i = 0; this.showsNames && i < this.widths.length; i++) {
      this.printCell(i, i < this.names.length ? this.names[i] : null);
    }
    this.showsNames = false;
    for (const rows = (count - 1) / columns + 1; this.printedRows < rows; this.printedRows++) {
      const row = this.printedRows;
      if (!this.mayGoOn || (this.isTable && !this.printCells(this.entries[row]))) return this.again();
      if (!this.isTable) this.printEntries(this.fillsRows ? row * columns : row, this.fillsRows ? 1 : rows, columns);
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

  private measure(column: i32, cell: Bytes): void {
    if (column == this.widths.length) this.widths.push(0);
    this.widths[column] = max(this.widths[column], textWidth(cell));
  }

  /** False if that takes another step. */
  private printCells(text: Bytes): bool {
    if (!this.cells) this.cells = new Cells(text, this.separators, this.mostColumns);
    const cells = this.cells!;
    while (cells.count < this.widths.length) {
      if (!this.mayGoOn) return false;
      this.printCell(cells.count, cells.next());
    }
    this.cells = null;
    return true;
  }

  private printCell(column: i32, text: Bytes | null): void {
    const cell = text ? text : EMPTY;
    const padding = this.widths[column] - textWidth(cell);
    const isLast = column == this.widths.length - 1;
    if (this.rightAligned.includes(column)) addSpaces(this.out, padding).add(cell);
    else addSpaces(this.out.add(cell), isLast ? 0 : padding);
    if (isLast) this.print("\n");
    else this.out.add(this.joiner);
    Slice.steps -= 1 + (this.rightAligned.length >> 6);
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
