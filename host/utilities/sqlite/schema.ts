// The dot commands that describe a database.
import type { ByteString } from '../../core/bytes.ts';
import { send } from '../support/streams.ts';
import { CommandError, quoteIdentifier, quoteText } from './database.ts';
import { insertFormat, printRows } from './results.ts';
import type { Session } from './session.ts';

const SCREEN_WIDTH = 80;

/** Takes the options out of `args`, and refuses any but those known. */
function separateOptions(args: ByteString[], known: string[]): [options: string[], operands: ByteString[]] {
  const options = args.filter((arg) => arg.startsWith('-')).map((arg) => arg.replace(/^--?/, '--'));
  const unknown = options.find((option) => !known.includes(option));
  if (unknown) throw new CommandError(`unsupported option: "${unknown}"`);
  return [options, args.filter((arg) => !arg.startsWith('-'))];
}

function matchingAny(patterns: ByteString[], column = 'tbl_name'): ByteString {
  return `(${patterns.map((pattern) => `${column} LIKE ${quoteText(pattern)} ESCAPE '\\'`).join(' OR ') || 1})`;
}

/** Each database, with the prefix that its tables are shown with. */
async function schemas(session: Session): Promise<{ table: ByteString; prefix: ByteString }[]> {
  const databases = await session.query('PRAGMA database_list');
  return databases.map(([, name]) => ({ table: `${quoteIdentifier(name)}.sqlite_schema`, prefix: name === 'main' ? '' : `${name}.` }));
}

async function listNames(session: Session, condition: ByteString): Promise<void> {
  const selects = (await schemas(session)).map(({ table, prefix }) => `SELECT ${quoteText(prefix)} || name FROM ${table} WHERE ${condition}`);
  const names = (await session.query(`${selects.join(' UNION ALL ')} ORDER BY 1`)).flat();
  const width = names.reduce((widest, name) => Math.max(widest, name.length), 0);
  const height = Math.ceil(names.length / Math.max(Math.floor(SCREEN_WIDTH / (width + 2)), 1));
  for (let row = 0; row < height; row++) {
    const cells = [];
    for (let at = row; at < names.length; at += height) cells.push(names[at].padEnd(width));
    await send(session.output, `${cells.join('  ')}\n`);
  }
}

export function listTables(session: Session, patterns: ByteString[]): Promise<void> {
  return listNames(session, `type IN ('table', 'view') AND name NOT LIKE 'sqlite_%' AND ${matchingAny(patterns)}`);
}

export function listIndexes(session: Session, patterns: ByteString[]): Promise<void> {
  return listNames(session, `type = 'index' AND ${matchingAny(patterns)}`);
}

export async function listDatabases(session: Session): Promise<void> {
  const database = await session.database();
  for (const [, name, file] of await database.query('PRAGMA database_list')) {
    await send(session.output, `${name}: ${file || '""'} ${database.isReadOnly(name) ? 'r/o' : 'r/w'}\n`);
  }
}

/** A comment at the end of a definition must not swallow the semicolon. */
function asStatement(sql: ByteString): ByteString {
  const ending = sql.slice(sql.lastIndexOf('\n') + 1).includes('--') ? '\n;\n' : ';\n';
  return sql.replace(/^CREATE TABLE (?=["'])/, '$&IF NOT EXISTS ') + ending;
}

async function columnsOf(session: Session, table: ByteString): Promise<ByteString[]> {
  return (await session.query(`SELECT name FROM pragma_table_info(${quoteText(table)})`)).flat();
}

export async function showSchema(session: Session, args: ByteString[]): Promise<void> {
  const [options, patterns] = separateOptions(args, ['--nosys']);
  const condition = `sql NOT NULL AND ${matchingAny(patterns)}${options.length > 0 ? " AND name NOT LIKE 'sqlite_%'" : ''}`;
  for (const { table, prefix } of await schemas(session)) {
    for (const [name, sql] of await session.query(`SELECT name, sql FROM ${table} WHERE ${condition} ORDER BY rowid`)) {
      let shown = sql.replace(/^CREATE (UNIQUE |VIRTUAL )?\w+ /, (start) => start + prefix);
      if (/^CREATE (VIEW|VIRTUAL)/.test(sql)) {
        const columns = (await columnsOf(session, name)).map((column) => session.identifier(column));
        shown += `\n/* ${prefix}${session.identifier(name)}(${columns.join(',')}) */`;
      }
      await send(session.output, asStatement(shown));
    }
  }
}

async function dumpRows(session: Session, table: ByteString): Promise<void> {
  const columns = (await columnsOf(session, table)).map(quoteIdentifier).join(',');
  const target = session.identifier(table);
  await (await session.database()).forEach(`SELECT ${columns} FROM ${target}`, async (statement) => {
    await printRows(session, statement, insertFormat(target), await statement.step());
  });
}

/** What must come before the rows of a table. */
function preparationOf(name: ByteString, sql: ByteString): ByteString {
  if (name === 'sqlite_sequence') return 'DELETE FROM sqlite_sequence;\n';
  if (name.startsWith('sqlite_stat')) return 'ANALYZE sqlite_schema;\n';
  if (!sql.startsWith('CREATE VIRTUAL')) return asStatement(sql);
  // Creating it would also create the tables that hold its data, which are dumped by themselves.
  const values = `'table',${quoteText(name)},${quoteText(name)},0,${quoteText(sql)}`;
  return `INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES(${values});\n`;
}

export async function dump(session: Session, args: ByteString[]): Promise<void> {
  const [options, patterns] = separateOptions(args, ['--data-only', '--nosys']);
  const withSchema = !options.includes('--data-only');
  const print = (text: ByteString): Promise<void> => send(session.output, withSchema ? text : '');
  const wanted = `FROM sqlite_schema WHERE sql NOT NULL AND ${matchingAny(patterns, 'name')}`;
  await session.query('SAVEPOINT dump');
  const tables = await session.query(`SELECT name, sql ${wanted} AND type = 'table' ORDER BY name = 'sqlite_sequence', rowid`);
  let hasVirtualTables = false;
  await print('PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\n');
  for (const [name, sql] of tables) {
    if (name.startsWith('sqlite_') && options.includes('--nosys')) continue;
    const isVirtual = sql.startsWith('CREATE VIRTUAL');
    if (isVirtual && !hasVirtualTables) await print('PRAGMA writable_schema=ON;\n');
    hasVirtualTables ||= isVirtual;
    await print(preparationOf(name, sql));
    if (!isVirtual) await dumpRows(session, name);
  }
  for (const [sql] of await session.query(`SELECT sql ${wanted} AND type <> 'table'`)) await print(asStatement(sql));
  await print(`${hasVirtualTables ? 'PRAGMA writable_schema=OFF;\n' : ''}COMMIT;\n`);
  await session.query('RELEASE dump');
}
