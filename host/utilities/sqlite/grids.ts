// The modes that line up their columns, and so need every row before they can print the first.
import { type ByteString, decodeText, encodeText } from '../../core/bytes.ts';
import { expandTabs } from '../support/tabs.ts';

type Rule = [left: string, line: string, crossing: string, right: string];

export interface Grid {
  bars: [left: string, between: string, right: string];
  top?: Rule;
  underHeader: Rule;
  /** Between rows, if any has several lines. */
  betweenRows?: Rule;
  bottom?: Rule;
}

const PLUSES: Rule = ['+-', '-', '-+-', '-+'];
const BOX_RULE: Rule = ['├─', '─', '─┼─', '─┤'];
const PIPES: Grid['bars'] = ['| ', ' | ', ' |'];

export const GRIDS: Record<string, Grid> = {
  column: { bars: ['', '  ', ''], underHeader: ['', '-', '  ', ''], betweenRows: ['', '', '', ''] },
  table: { bars: PIPES, top: PLUSES, underHeader: PLUSES, betweenRows: PLUSES, bottom: PLUSES },
  markdown: { bars: PIPES, underHeader: ['|-', '-', '-|-', '-|'] },
  box: {
    bars: ['│ ', ' │ ', ' │'], top: ['┌─', '─', '─┬─', '─┐'], underHeader: BOX_RULE, betweenRows: BOX_RULE, bottom: ['└─', '─', '─┴─', '─┘'],
  },
};

const lengthOf = (text: string): number => text.length - (text.match(/[\udc00-\udfff]/g)?.length ?? 0);

/** The lines of a cell, broken at `width` unless that is 0. */
function linesOf(cell: ByteString, width: number): string[] {
  const lines = decodeText(cell).replace(/\r?\n$/, '').split(/\r?\n/).map(expandTabs);
  return width === 0 ? lines : lines.flatMap((line) => line.match(new RegExp(`[^]{1,${width}}`, 'gu')) ?? '');
}

export class GridLayout {
  private readonly rows: string[][][] = [];
  private readonly widths: number[];
  private readonly header: string[];
  private hasTallRows = false;

  /** A negative width aligns its column to the right. */
  constructor(private readonly grid: Grid, names: ByteString[], private readonly wanted: number[]) {
    this.header = names.map((name, column) => linesOf(name, Math.abs(wanted[column] ?? 0))[0]);
    this.widths = this.header.map((name, column) => Math.max(lengthOf(name), Math.abs(wanted[column] ?? 0)));
  }

  add(cells: ByteString[]): void {
    const row = cells.map((cell, column) => linesOf(cell, Math.abs(this.wanted[column] ?? 0)));
    row.forEach((lines, column) => {
      this.hasTallRows ||= lines.length > 1;
      for (const line of lines) this.widths[column] = Math.max(this.widths[column], lengthOf(line));
    });
    this.rows.push(row);
  }

  * lines(withHeader: boolean): Generator<ByteString> {
    const { grid } = this;
    const isPlain = grid === GRIDS.column;
    yield* this.rule(grid.top);
    if (withHeader || !isPlain) {
      yield this.line(this.header, !isPlain);
      yield* this.rule(grid.underHeader);
    }
    for (const [at, row] of this.rows.entries()) {
      if (at > 0 && this.hasTallRows) yield* this.rule(grid.betweenRows);
      const height = Math.max(...row.map(({ length }) => length));
      for (let line = 0; line < height; line++) yield this.line(row.map((lines) => lines[line] ?? ''), false);
    }
    yield* this.rule(grid.bottom);
  }

  private* rule(rule: Rule | undefined): Generator<ByteString> {
    if (!rule) return;
    const [left, line, crossing, right] = rule;
    yield encodeText(`${left}${this.widths.map((width) => line.repeat(width)).join(crossing)}${right}\n`);
  }

  private line(texts: string[], centred: boolean): ByteString {
    const padded = texts.map((text, column) => {
      const room = this.widths[column] - lengthOf(text);
      const before = centred ? room >> 1 : this.wanted[column] < 0 ? room : 0;
      return ' '.repeat(before) + text + ' '.repeat(room - before);
    });
    const [left, between, right] = this.grid.bars;
    return encodeText(`${left}${padded.join(between)}${right}\n`);
  }
}
