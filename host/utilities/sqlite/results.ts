// Printing the rows of a statement, in each of the output modes.
import type { ByteString } from '../../core/bytes.ts';
import { send, work } from '../support/streams.ts';
import { type Cell, quoteText, type Statement, Type } from './database.ts';
import { GridLayout, GRIDS } from './grids.ts';
import { csvField, htmlText, jsonLiteral, oneLineLiteral, sqlLiteral } from './literals.ts';
import type { Session } from './session.ts';

/** What JavaScript takes for a cell that is kept, beside its text. */
const CELL_OVERHEAD = 96;

interface Format {
  header?: ByteString;
  row(cells: Cell[], isFirst: boolean): ByteString;
  footer?: ByteString;
}

function formatOf(session: Session, names: ByteString[]): Format {
  const { mode, separator, rowEnd, nullText, insertTable } = session.settings;
  const withHeader = session.settings.header ?? false;
  const shown = (cell: Cell): ByteString => (cell.type === Type.NULL ? nullText : cell.text.split('\0', 1)[0]);
  const separated = (name: (text: ByteString) => ByteString, value: (cell: Cell) => ByteString): Format => ({
    header: withHeader ? names.map(name).join(separator) + rowEnd : '',
    row: (cells) => cells.map(value).join(separator) + rowEnd,
  });
  switch (mode) {
    case 'csv': {
      const field = (text: ByteString): ByteString => csvField(text, separator);
      return separated(field, (cell) => (cell.type === Type.NULL ? nullText : field(shown(cell))));
    }
    case 'quote': return separated(quoteText, sqlLiteral);
    case 'json': {
      const members = (cells: Cell[]): ByteString[] => cells.map((cell, at) => `${JSON.stringify(names[at])}:${jsonLiteral(cell)}`);
      return { row: (cells, isFirst) => `${isFirst ? '[' : ',\n'}{${members(cells).join(',')}}`, footer: ']\n' };
    }
    case 'line': {
      const width = Math.max(5, ...names.map(({ length }) => length));
      const line = (cell: Cell, at: number): ByteString => `${names[at].padStart(width)} = ${shown(cell)}${rowEnd}`;
      return { row: (cells, isFirst) => (isFirst ? '' : rowEnd) + cells.map(line).join('') };
    }
    case 'html': {
      const row = (tag: string, texts: ByteString[]): ByteString => (
        `<TR>${texts.map((text) => `<${tag}>${htmlText(text)}</${tag}>\n`).join('')}</TR>\n`);
      return { header: withHeader ? row('TH', names) : '', row: (cells) => row('TD', cells.map(shown)) };
    }
    case 'insert': {
      const columns = withHeader ? `(${names.map((name) => session.identifier(name)).join(',')})` : '';
      return { row: (cells) => `INSERT INTO ${session.identifier(insertTable)}${columns} VALUES(${cells.map(oneLineLiteral).join(',')});\n` };
    }
    default: return separated((name) => name, shown);
  }
}

async function printGrid(session: Session, statement: Statement, first: Cell[]): Promise<void> {
  const { process, settings } = session;
  const layout = new GridLayout(GRIDS[settings.mode], statement.columns, settings.widths);
  let held = 0;
  for (let row: Cell[] | undefined = first; row; row = await statement.step()) {
    const texts = row.map(({ type, text }) => (type === Type.NULL ? settings.nullText : text));
    const size = texts.reduce((sum, text) => sum + CELL_OVERHEAD + 2 * text.length, 0);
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
  const format = formatOf(session, statement.columns);
  await send(session.output, format.header ?? '');
  for (let row: Cell[] | undefined = first; row; row = await statement.step()) {
    await send(session.output, format.row(row, row === first));
    await work(session.process, row.length);
  }
  await send(session.output, format.footer ?? '');
}
