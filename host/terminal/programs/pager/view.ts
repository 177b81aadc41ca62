// Which part of a document is on the screen.
import type { ByteString } from '../../../core/bytes.ts';
import type { FullScreen } from '../full-screen.ts';
import type { Document } from './document.ts';
import { rowsOf } from './layout.ts';
import type { Pattern } from './pattern.ts';

const NUMBER_WIDTH = 8;

/** A long line takes several rows. */
interface Position {
  line: number;
  row: number;
}

export interface ViewSettings {
  chopsLines: boolean;
  showsNumbers: boolean;
}

export class View {
  top: Position = { line: 0, row: 0 };
  /** How far it has been moved sideways. */
  left = 0;

  constructor(
    readonly document: Document,
    private readonly screen: Pick<FullScreen, 'size'>,
    private readonly settings: ViewSettings,
  ) {}

  /** The last row is the prompt's. */
  get height(): number {
    return this.screen.size.rows - 1;
  }

  /** Whether the last line that has been read so far is in sight. */
  get showsLastLine(): boolean {
    return this.moved(this.top, this.height).line >= this.document.lines.length;
  }

  /** It goes no further down than to have the last line at the bottom. */
  scroll(rows: number): void {
    const wanted = this.moved(this.top, rows);
    if (rows <= 0 || this.moved(wanted, this.height).line < this.document.lines.length) this.top = wanted;
    else if (!this.showsLastLine) this.goToEnd();
  }

  goTo(line: number): void {
    if (line < this.document.lines.length) this.top = { line: Math.max(line, 0), row: 0 };
    else this.goToEnd();
  }

  goToEnd(): void {
    this.top = this.moved({ line: this.document.lines.length, row: 0 }, -this.height);
  }

  async render(pattern?: Pattern): Promise<ByteString[]> {
    const { lines } = this.document;
    const rows: ByteString[] = [];
    for (let { line, row } = this.top; line < lines.length && rows.length < this.height; line++, row = 0) {
      const all = this.rowsOf(line, await pattern?.marksIn(lines[line]));
      rows.push(...all.slice(Math.min(row, all.length - 1)));
    }
    return rows.slice(0, this.height);
  }

  private rowsOf(line: number, marks?: Parameters<typeof rowsOf>[2]): ByteString[] {
    const { chopsLines, showsNumbers } = this.settings;
    const width = Math.max(this.screen.size.columns - (showsNumbers ? NUMBER_WIDTH : 0), 1);
    const left = chopsLines || this.left > 0 ? this.left : undefined;
    const rows = rowsOf(this.document.lines[line], { width, left }, marks);
    if (!showsNumbers) return rows;
    return rows.map((text, row) => `${row === 0 ? line + 1 : ''} `.padStart(NUMBER_WIDTH) + text);
  }

  private moved(from: Position, rows: number): Position {
    const count = this.document.lines.length;
    let { line } = from;
    let row = from.row + rows;
    while (row < 0 && line > 0) row += this.rowsOf(--line).length;
    for (; line < count; line++) {
      const { length } = this.rowsOf(line);
      if (row < length) break;
      row -= length;
    }
    return { line, row: line < count ? Math.max(row, 0) : 0 };
  }
}
