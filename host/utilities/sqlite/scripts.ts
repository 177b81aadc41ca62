// Running SQL and dot commands, from arguments and from files, and reporting their errors.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { linesOf } from '../support/input.ts';
import type { Input } from '../support/process.ts';
import { orError, send, work } from '../support/streams.ts';
import { CommandError, SqlError } from './database.ts';
import { runDotCommand } from './dot-commands.ts';
import { printResults } from './results.ts';
import type { Session } from './session.ts';

const DEEPEST_READ = 25;
const CONTEXT_BEFORE = 50;
const CONTEXT_LENGTH = 78;

/** The text around the fault, with an arrow under it. */
function contextOf({ sql, offset }: SqlError): ByteString {
  if (offset < 0 || offset >= sql.length) return '';
  const start = Math.max(offset - CONTEXT_BEFORE, 0);
  const column = offset - start;
  const arrow = column < 25 ? `${' '.repeat(column)}^--- error here` : `${' '.repeat(column - 14)}error here ---^`;
  return `\n  ${sql.slice(start, start + CONTEXT_LENGTH).replace(/[\t\n\r]/g, ' ')}\n  ${arrow}`;
}

/** `line` is undefined for an argument. */
function describe(error: SqlError, line: number | undefined): ByteString {
  const [fromArgument, fromFile] = error.stage === 'prepare' ? ['in prepare', 'Parse'] : ['stepping', 'Runtime'];
  const start = line === undefined ? `Error: ${fromArgument},` : `${fromFile} error near line ${line}:`;
  return `${start} ${error.message}${error.code > 1 ? ` (${error.code})` : ''}${contextOf(error)}`;
}

/** Runs one dot command, or any number of statements. Returns 0, or the code of the error, which it has reported. */
export async function runCommand(session: Session, text: ByteString, line?: number): Promise<number> {
  const { process, isRedirectedOnce } = session;
  const isDotCommand = text.startsWith('.');
  if (session.settings.echo) await send(session.output, `${text}\n`);
  try {
    if (isDotCommand) return await runDotCommand(session, text) ? 0 : 1;
    await (await session.database()).forEach(text, (statement) => printResults(session, statement));
    return 0;
  } catch (error) {
    if (!(error instanceof SqlError || error instanceof CommandError)) throw error;
    const isOfStatement = error instanceof SqlError && !isDotCommand;
    await send(process.stderr, `${isOfStatement ? describe(error, line) : `Error: ${error.message}`}\n`);
    return isOfStatement ? error.code : 1;
  } finally {
    if (isRedirectedOnce) await session.redirect(process.stdout);
  }
}

/** Each dot command and each group of whole statements, with the line where it starts. */
async function* commandsIn(session: Session, input: Input): AsyncGenerator<[ByteString, number]> {
  const { process } = session;
  let sql = '';
  let start = 0;
  let number = 0;
  for await (const { lines } of linesOf(process, input)) {
    for (const line of lines.map((each) => each.replace(/\r$/, ''))) {
      number++;
      await work(process);
      if (sql === '') {
        if (/^#|^\s*(--|$)|^\s*\/\*(?:(?!\*\/).)*\*\/\s*$/.test(line)) continue;
        start = number;
      }
      const added = sql === '' ? line.replace(/^[ \t]+(?![ \t.])/, '') : `\n${line}`;
      process.retain(added.length);
      sql += added;
      const isDotCommand = start === number && line.startsWith('.');
      if (!isDotCommand && !(line.includes(';') && await session.isComplete(sql))) continue;
      yield [sql, start];
      process.retain(-sql.length);
      sql = '';
    }
  }
  if (sql !== '') yield [sql, start];
}

/** Returns whether every command succeeded. */
export async function runInput(session: Session, input: Input): Promise<boolean> {
  let succeeded = true;
  for await (const [text, line] of commandsIn(session, input)) {
    if (await runCommand(session, text, line) !== 0) succeeded = false;
    if (!succeeded && session.settings.bail) break;
  }
  return succeeded;
}

export async function runFile(session: Session, path: ByteString): Promise<boolean> {
  if (session.filesBeingRead >= DEEPEST_READ) throw new CommandError(`input nesting limit (${DEEPEST_READ}) reached`);
  const input = await orError(() => session.process.files.openInput(path));
  if (input instanceof SystemError) throw new CommandError(`cannot open "${path}"`);
  session.filesBeingRead++;
  try {
    return await runInput(session, input);
  } finally {
    session.filesBeingRead--;
    input.close();
  }
}
