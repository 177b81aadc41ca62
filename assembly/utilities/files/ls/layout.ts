// How ls arranges the files of one listing.
import { STDOUT } from "../../../io/descriptors";
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { parseCount } from "../../support/arguments";
import { isTerminal, windowWidth } from "../../support/descriptors";
import { Options } from "../../support/options";
import { Task } from "../../support/task";
import { Utility } from "../../support/utility";
import { terminalWidth } from "../../support/width";
import { Entry } from "../entries";
import { Fields } from "./fields";
import { Labels } from "./labels";

const enum Format { Lines, Down, Across, Commas }

const FORMAT_OPTIONS = ["-C", "-x", "-m", "-l", "-g", "-o", "-n", "--full-time"];
const UNLIMITED = i64.MAX_VALUE;
const GAP = 2;
const NARROWEST_COLUMN = 1 + GAP;
const MOST_COLUMNS = 334;
const CELLS_IN_STEP = 16;

@final
export class ListedFile extends Entry {
  /** From `Fields.describe`. */
  texts: Bytes[] = [];
  /** On a terminal, with its fields. */
  width: i32 = 0;
}

@final
export class Layout {
  readonly isLong: bool;
  readonly format: Format;
  readonly width: i64;
  readonly tabSize: i64;
  readonly ending: Char;
  readonly fields: Fields;
  readonly labels: Labels;

  constructor(owner: Utility, options: Options) {
    const chosen = FORMAT_OPTIONS.indexOf(options.lastOf(FORMAT_OPTIONS)) + 1;
    const format = chosen || !isTerminal(STDOUT) ? chosen : Format.Down;
    const isLong = format > Format.Commas;
    const typedWidth = options.value("-w");
    const usualWidth = <i64>windowWidth() || terminalWidth(owner.environment);
    const width = typedWidth ? parseCount(owner, typedWidth, "invalid line width") : usualWidth;
    this.isLong = isLong;
    this.format = isLong || options.has("-1") || options.has("--zero") ? Format.Lines : format;
    this.width = width ? width : UNLIMITED;
    this.tabSize = parseCount(owner, options.valueOr("-T", "8"), "invalid tab size");
    this.ending = options.has("--zero") ? Char.Nul : Char.Newline;
    this.fields = new Fields(owner, options, isLong);
    this.labels = new Labels(owner, options, isLong);
  }
}

@final
export class Printing extends Task {
  /** With the gap that follows each. Null until they have been found. */
  private columnWidths: i32[] | null = null;
  private columns: i32 = 1;
  private rows: i32;
  /** The next place in the grid, row by row, and how far its line has come. */
  private place: i32 = 0;
  private position: i64 = 0;
  private columnStart: i64 = 0;

  constructor(
    private readonly owner: Utility, private readonly layout: Layout, private readonly files: Entry[],
    private readonly fieldWidths: i32[],
  ) {
    super();
    this.rows = files.length;
    if (layout.format == Format.Lines) return this;
    let lead = 0;
    for (let i = 0; i < fieldWidths.length; i++) lead += fieldWidths[i] + 1;
    for (let i = 0; i < files.length; i++) (<ListedFile>files[i]).width = lead + layout.labels.widthOf(files[i]);
    if (this.isGrid) {
      this.columns = <i32>min<i64>(min(files.length, MOST_COLUMNS), (layout.width - 1) / NARROWEST_COLUMN + 1);
    }
  }

  proceed(): void {
    if (this.isGrid && !this.columnWidths && this.files.length) return this.tryColumns();
    while (this.place < this.rows * this.columns) {
      if (!this.owner.mayGoOn) return;
      if (this.isGrid) this.printCell(this.place / this.columns, this.place % this.columns);
      else this.printInSequence(<ListedFile>this.files[this.place]);
      this.place++;
      Slice.steps--;
    }
    if (this.files.length) this.owner.out.addByte(this.layout.ending);
    this.isDone = true;
  }

  private get isGrid(): bool {
    const format = this.layout.format;
    return (format == Format.Down || format == Format.Across) && this.layout.width != UNLIMITED;
  }

  /** Each step tries one column fewer, until they fit. */
  private tryColumns(): void {
    const count = this.files.length;
    const columns = this.columns;
    const rows = this.rows = (count + columns - 1) / columns;
    const widths = new Array<i32>();
    while (widths.length < columns) widths.push(NARROWEST_COLUMN);
    let total = <i64>columns * NARROWEST_COLUMN;
    for (let i = 0; i < count && (total < this.layout.width || columns == 1); i++) {
      const column = this.layout.format == Format.Across ? i % columns : i / rows;
      const growth = (<ListedFile>this.files[i]).width + (column == columns - 1 ? 0 : GAP) - widths[column];
      widths[column] += max(growth, 0);
      total += max(growth, 0);
    }
    Slice.steps -= count / CELLS_IN_STEP;
    if (columns == 1 || total < this.layout.width) this.columnWidths = widths;
    else this.columns--;
  }

  /** Gaps are tabs where they can be. */
  private printCell(row: i32, column: i32): void {
    const out = this.owner.out;
    const index = this.layout.format == Format.Across ? this.place : column * this.rows + row;
    if (index >= this.files.length) return;
    if (!column) this.position = this.columnStart = 0;
    if (!column && row) out.addByte(Char.Newline);
    while (this.position < this.columnStart) {
      const tab = this.layout.tabSize;
      const isTab = tab > 0 && this.columnStart / tab > (this.position + 1) / tab;
      out.addByte(isTab ? Char.Tab : Char.Space);
      this.position += isTab ? tab - this.position % tab : 1;
    }
    this.print(<ListedFile>this.files[index]);
    this.columnStart += this.columnWidths![column];
  }

  private printInSequence(file: ListedFile): void {
    const format = this.layout.format;
    if (this.place) {
      const fits = format != Format.Lines && this.position + GAP + file.width < this.layout.width;
      this.owner.print(format == Format.Commas ? (fits ? ", " : ",") : fits ? "  " : "");
      if (!fits) this.owner.out.addByte(this.layout.ending);
      this.position = fits ? this.position + GAP : 0;
    }
    this.print(file);
  }

  private print(file: ListedFile): void {
    this.layout.fields.add(this.owner.out, file.texts, this.fieldWidths);
    this.layout.labels.add(this.owner.out, file);
    this.position += file.width;
  }
}
