// `.import`: rows from a file of separated values.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { chunksOf } from '../support/input.ts';
import type { Input, Process } from '../support/process.ts';
import { orError, work } from '../support/streams.ts';
import { CommandError, quoteIdentifier, quoteText, SqlError, type Statement } from './database.ts';
import { SEPARATORS, type Session } from './session.ts';

const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;

interface Syntax {
  separator: ByteString;
  rowEnd: ByteString;
  hasQuotes: boolean;
}

interface Row {
  fields: ByteString[];
  line: number;
}

async function* rowsOf(process: Process, input: Input, name: ByteString, { separator, rowEnd, hasQuotes }: Syntax): AsyncGenerator<Row> {
  let state = 'start' as 'start' | 'plain' | 'quoted' | 'closed';
  let line = 1;
  let row: Row = { fields: [], line };
  let field = '';
  let held = 0;
  let isFirstChunk = true;
  for await (const chunk of chunksOf(input)) {
    // A string that grows a character at a time takes this much until it is first read.
    process.retain(32 * chunk.length);
    held += 32 * chunk.length;
    for (const character of toByteString(chunk).replace(isFirstChunk ? BYTE_ORDER_MARK : '', '')) {
      if (character === rowEnd) line++;
      if (state === 'quoted') {
        if (character === '"') state = 'closed';
        else field += character;
      } else if (character === separator || character === rowEnd) {
        row.fields.push(state === 'plain' && character === rowEnd && field.endsWith('\r') ? field.slice(0, -1) : field);
        [field, state] = ['', 'start'];
        if (character === separator) continue;
        yield row;
        row = { fields: [], line };
        process.retain(-held);
        held = 0;
      } else if (character === '"' && hasQuotes && state !== 'plain') {
        if (state === 'closed') field += '"';
        state = 'quoted';
      } else if (state !== 'closed') {
        field += character;
        state = 'plain';
      } else if (character !== '\r') {
        process.stderr.write(`${name}:${line}: unescaped " character\n`);
        field += `"${character}`;
        state = 'quoted';
      }
    }
    isFirstChunk = false;
  }
  if (state === 'quoted') process.stderr.write(`${name}:${row.line}: unterminated "-quoted field\n`);
  if (state !== 'start' || row.fields.length > 0) yield { ...row, fields: [...row.fields, field] };
  process.retain(-held);
}

interface Request {
  file: ByteString;
  table: ByteString;
  schema?: ByteString;
  skip: number;
  syntax: Syntax;
}

function readRequest({ settings }: Session, args: ByteString[]): Request {
  let { separator, rowEnd, mode } = settings;
  let schema;
  let skip = 0;
  const operands = [];
  for (let at = 0; at < args.length; at++) {
    const option = /^--?(.+)/.exec(args[at])?.[1];
    if (option === undefined) operands.push(args[at]);
    else if (option === 'csv' || option === 'ascii') [separator, rowEnd] = SEPARATORS[(mode = option)];
    else if (option === 'skip' && /^\d+$/.test(args[at + 1])) skip = Number(args[++at]);
    else if (option === 'schema') schema = args[++at];
    else throw new CommandError(`unsupported option: "${args[at]}"`);
  }
  if (operands.length !== 2) throw new CommandError('usage: .import [--csv] [--ascii] [--skip N] [--schema NAME] FILE TABLE');
  if (operands[0].startsWith('|')) throw new CommandError('cannot run programs: pipe into sqlite3 and import /dev/stdin');
  if (rowEnd === '\r\n') rowEnd = '\n';
  if (separator.length !== 1 || rowEnd.length !== 1) throw new CommandError('multi-character separators not allowed for import');
  return { file: operands[0], table: operands[1], schema, skip, syntax: { separator, rowEnd, hasQuotes: mode !== 'ascii' } };
}

/** A name that stands twice gets the number of its column. */
function columnDefinitions(names: ByteString[]): ByteString {
  const counts = new Map<ByteString, number>();
  for (const name of names) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  const definitions = names.map((name, at) => {
    const suffix = counts.get(name.toLowerCase())! > 1 ? `_${at + 1}` : '';
    return `${quoteIdentifier((name || '?') + suffix)} TEXT${at === names.length - 1 ? '' : at % 4 === 3 ? ',\n ' : ', '}`;
  });
  return `(\n${definitions.join('')})`;
}

/** Returns whether every row went in. */
async function insertRows(process: Process, file: ByteString, rows: AsyncIterable<Row>, insert: Statement, width: number): Promise<boolean> {
  let isWhole = true;
  for await (const { fields, line } of rows) {
    if (fields.length !== width) {
      const remedy = fields.length < width ? 'filling the rest with NULL' : 'extras ignored';
      process.stderr.write(`${file}:${line}: expected ${width} columns but found ${fields.length} - ${remedy}\n`);
    }
    insert.bind(Array.from({ length: width }, (_, at) => fields[at] ?? null));
    try {
      await insert.step();
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      process.stderr.write(`${file}:${line}: INSERT failed: ${error.message}\n`);
      isWhole = false;
    }
    if (process.stderr.full) await process.stderr.flush();
    await work(process, width);
  }
  return isWhole;
}

export async function importFile(session: Session, args: ByteString[]): Promise<boolean> {
  const { process } = session;
  const { file, table, schema, skip, syntax } = readRequest(session, args);
  const database = await session.database();
  const input = await orError(() => process.files.openInput(file));
  if (input instanceof SystemError) throw new CommandError(`cannot open "${file}"`);
  try {
    const rows = rowsOf(process, input, file, syntax);
    for (let skipped = 0; skipped < skip && !(await rows.next()).done;) skipped++;
    const target = (schema ? `${quoteIdentifier(schema)}.` : '') + quoteIdentifier(table);
    let width = (await database.query(`SELECT 1 FROM pragma_table_info(${quoteText(table)}, ${schema ? quoteText(schema) : 'NULL'})`)).length;
    if (width === 0) {
      const { done, value: header } = await rows.next();
      if (done) throw new CommandError(`${file}: empty file`);
      await database.query(`CREATE TABLE ${target}${columnDefinitions(header.fields)}`);
      width = header.fields.length;
    }
    let isWhole = true;
    await database.forEach(`INSERT INTO ${target} VALUES(${Array(width).fill('?')})`, async (insert) => {
      const isOwnTransaction = !database.isInTransaction;
      if (isOwnTransaction) await database.query('BEGIN');
      isWhole = await insertRows(process, file, rows, insert, width);
      if (isOwnTransaction) await database.query('COMMIT');
    });
    return isWhole;
  } finally {
    input.close();
  }
}
