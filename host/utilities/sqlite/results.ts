// Printing the rows of a statement, in each of the output modes.
import type { ByteString } from '../../core/bytes.ts';
import { send, work } from '../support/streams.ts';
import { type Cell, CommandError, type Statement, Type } from './database.ts';
import { GridLayout, GRIDS } from './grids.ts';
import { csvField, htmlText, jsonLiteral, oneLineLiteral, type Pieces, sqlLiteral } from './literals.ts';
import type { Session } from './session.ts';

/** What JavaScript takes for a cell that is kept, beside its text. */
const CELL_OVERHEAD = 96;
const LONG_TEXT = 1 << 14;
/** In bytes. Laying out a row cannot pause. */
const LONGEST_GRID_ROW = 1 << 18;

/** Each row is `start`, the cells with `between` among them, and `end`. */
interface Format {
  start?: ByteString;
  cell(cell: Cell, column: number): Pieces;
  between: ByteString;
  end: ByteString;
  /** Before the first row, between two, and after the last. */
  opening?: ByteString;
  betweenRows?: ByteString;
  closing?: ByteString;
}

function* after(prefix: ByteString, pieces: Pieces): Pieces {
  yield prefix;
  yield* pieces;
}

export function insertFormat(target: ByteString): Format {
  return { start: `INSERT INTO ${target} VALUES(`, cell: oneLineLiteral, between: ',', end: ');\n' };
}

function formatOf(session: Session, names: ByteString[]): Format {
  const { mode, header, separator, rowEnd, nullText, insertTable } = session.settings;
  const shown = (cell: Cell): ByteString => (cell.type === Type.NULL ? nullText : cell.text.split('\0', 1)[0]);
  const titles = (write: (cell: Cell) => Pieces): ByteString[] => names.map((text) => [...write({ type: Type.TEXT, text })].join(''));
  const separated = (cell: (cell: Cell) => Pieces): Format => (
    { opening: header ? titles(cell).join(separator) + rowEnd : '', cell, between: separator, end: rowEnd });
  switch (mode) {
    case 'csv': return separated((cell) => (cell.type === Type.NULL ? [nullText] : csvField(shown(cell), separator)));
    case 'quote': return separated(sqlLiteral);
    case 'json': {
      const keys = titles(jsonLiteral);
      const cell: Format['cell'] = (value, column) => after(`${keys[column]}:`, jsonLiteral(value));
      return { opening: '[', start: '{', cell, between: ',', end: '}', betweenRows: ',\n', closing: ']\n' };
    }
    case 'line': {
      const width = Math.max(5, ...names.map(({ length }) => length));
      const cell: Format['cell'] = (value, column) => [`${names[column].padStart(width)} = `, shown(value)];
      return { cell, between: rowEnd, end: rowEnd, betweenRows: rowEnd };
    }
    case 'html': {
      const cell = (value: Cell): Pieces => htmlText(shown(value));
      const opening = header ? `<TR><TH>${titles(cell).join('</TH>\n<TH>')}</TH>\n</TR>\n` : '';
      return { opening, start: '<TR><TD>', cell, between: '</TD>\n<TD>', end: '</TD>\n</TR>\n' };
    }
    case 'insert': {
      const columns = header ? `(${names.map((name) => session.identifier(name)).join(',')})` : '';
      return insertFormat(session.identifier(insertTable) + columns);
    }
    default: return separated((cell) => [shown(cell)]);
  }
}

/** `first` has been taken from the statement already. Without any row, nothing is printed. */
export async function printRows({ output, process }: Session, statement: Statement, format: Format, first?: Cell[]): Promise<void> {
  const { start = '', between, end, opening = '', betweenRows = '', closing = '' } = format;
  for (let row = first; row; row = await statement.step()) {
    let text = (row === first ? opening : betweenRows) + start;
    for (const [column, cell] of row.entries()) {
      if (column > 0) text += between;
      for (const piece of format.cell(cell, column)) {
        if ((text += piece).length < LONG_TEXT) continue;
        await send(output, text);
        await work(process, text.length / 16);
        text = '';
      }
    }
    await send(output, text + end);
    await work(process, row.length);
  }
  if (first) await send(output, closing);
}

async function printGrid(session: Session, statement: Statement, first: Cell[]): Promise<void> {
  const { process, settings } = session;
  const layout = new GridLayout(GRIDS[settings.mode], statement.columns, settings.widths);
  let held = 0;
  for (let row: Cell[] | undefined = first; row; row = await statement.step()) {
    const texts = row.map(({ type, text }) => (type === Type.NULL ? settings.nullText : text));
    const length = texts.reduce((sum, text) => sum + text.length, 0);
    if (length > LONGEST_GRID_ROW) throw new CommandError(`a row is too long for the mode ${settings.mode}`);
    const size = CELL_OVERHEAD * texts.length + 8 * length;
    process.retain(size);
    held += size;
    layout.add(texts);
    await work(process, size / CELL_OVERHEAD);
  }
  for (const line of layout.lines(settings.header ?? false)) await send(session.output, line);
  process.retain(-held);
}

/** Each row is a node's number, its parent's, an unused column and its text. */
async function printQueryPlan(session: Session, statement: Statement, first: Cell[]): Promise<void> {
  const children = new Map<ByteString, Cell[][]>();
  for (let row: Cell[] | undefined = first; row; row = await statement.step()) {
    children.set(row[1].text, [...children.get(row[1].text) ?? [], row]);
  }
  async function printBelow(parent: ByteString, indent: string): Promise<void> {
    const rows = children.get(parent) ?? [];
    for (const row of rows) {
      const isLast = row === rows.at(-1);
      await send(session.output, `${indent}${isLast ? '`--' : '|--'}${row[3].text}\n`);
      await printBelow(row[0].text, indent + (isLast ? '   ' : '|  '));
    }
  }
  session.output.write('QUERY PLAN\n');
  await printBelow('0', '');
}

export async function printResults(session: Session, statement: Statement): Promise<void> {
  const first = await statement.step();
  if (!first) return;
  if (statement.isQueryPlan) return printQueryPlan(session, statement, first);
  if (session.settings.mode in GRIDS) return printGrid(session, statement, first);
  return printRows(session, statement, formatOf(session, statement.columns), first);
}
