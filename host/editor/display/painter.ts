import type { ByteString } from '../../core/bytes.ts';
import type { Cell, Position } from './layout.ts';

export const CSI = '\x1b[';

interface Capabilities {
  width: number;
  /** It knows only backspace, carriage return and newline. */
  dumb: boolean;
  highlightStart: ByteString;
  highlightEnd: ByteString;
}

/** Stands for a cell whose content is in doubt. */
const UNKNOWN: Cell = { text: '\0', highlighted: false, offset: 0 };

function same(left: Cell | undefined, right: Cell | undefined): boolean {
  return left?.text === right?.text && left?.highlighted === right?.highlighted;
}

/**
 * Knows what the rows of the line show, and makes the output that changes them. Within a row it moves by relative steps,
 * so a prompt need not start at the left edge: `printf 'name: '; read -e`.
 */
export class Painter {
  private shown: Cell[][] = [];
  private row = 0;
  private column = 0;
  private output = '';

  constructor(private readonly capabilities: Capabilities) {}

  /** `lead`, if given, is written at the start, and everything after it is drawn again. */
  paint(rows: Cell[][], cursor: Position, lead?: ByteString): ByteString {
    if (lead !== undefined) {
      this.moveTo(0, 0);
      this.output += lead;
      this.shown = this.shown.map((cells) => cells.map(() => UNKNOWN));
    }
    for (let row = 0; row < Math.max(rows.length, this.shown.length); row++) this.paintRow(row, rows[row] ?? [], rows[row + 1]);
    this.shown = [...rows];
    this.moveTo(cursor.row, cursor.column);
    return this.takeOutput();
  }

  /** Blanks the rows and returns to their start. */
  erase(): ByteString {
    if (this.capabilities.dumb) return this.paint([], { row: 0, column: 0 });
    return `\r${this.row > 0 ? `${CSI}${this.row}A` : ''}${CSI}J`;
  }

  private takeOutput(): ByteString {
    const { output } = this;
    this.output = '';
    return output;
  }

  private paintRow(row: number, cells: Cell[], nextRow: Cell[] | undefined): void {
    const old = this.shown[row] ?? [];
    let first = 0;
    while (first < cells.length && same(cells[first], old[first])) first++;
    if (first === cells.length && first === old.length) return;
    let last = cells.length;
    if (old.length === last) while (same(cells[last - 1], old[last - 1])) last--;
    if (cells[last]?.text === '') last++;
    this.moveTo(row, first);
    this.write(cells.slice(first, last));
    if (old.length > cells.length) this.eraseRest(old.length - cells.length);
    if (this.column === this.capabilities.width) this.wrap(nextRow);
  }

  private write(cells: Cell[]): void {
    const { highlightStart, highlightEnd } = this.capabilities;
    cells.forEach(({ text, highlighted }, index) => {
      if (highlighted && !cells[index - 1]?.highlighted) this.output += highlightStart;
      this.output += text;
      if (highlighted && !cells[index + 1]?.highlighted) this.output += highlightEnd;
    });
    this.column += cells.length;
  }

  private eraseRest(count: number): void {
    this.output += this.capabilities.dumb ? ' '.repeat(count) + '\b'.repeat(count) : `${CSI}K`;
  }

  /** A terminal wraps only when one more character comes. Letting it do so keeps the rows one line for copying. */
  private wrap(nextRow: Cell[] | undefined): void {
    this.column = 0;
    if (nextRow) this.row++;
    if (!nextRow?.length) {
      this.output += nextRow ? ' \r' : '\r';
      return;
    }
    const start = nextRow.slice(0, nextRow[1]?.text === '' ? 2 : 1);
    this.write(start);
    this.shown[this.row] = [...start, ...(this.shown[this.row] ?? []).slice(start.length)];
    if (this.column === this.capabilities.width) this.wrap(undefined);
  }

  private moveTo(row: number, column: number): void {
    if (row > this.row) {
      this.output += '\n'.repeat(row - this.row);
      this.column = 0;
    } else if (row < this.row) {
      this.output += `${CSI}${this.row - row}A`;
    }
    const distance = column - this.column;
    if (distance < 0) this.output += this.capabilities.dumb || distance > -4 ? '\b'.repeat(-distance) : `${CSI}${-distance}D`;
    else if (this.capabilities.dumb) this.write(this.shown[row]?.slice(this.column, column) ?? []);
    else if (distance > 0) this.output += `${CSI}${distance}C`;
    [this.row, this.column] = [row, column];
  }
}
