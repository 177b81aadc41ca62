// The commands of sqlite3 itself, which start with a dot.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError, unless } from '../../core/errors.ts';
import { orError, send } from '../support/streams.ts';
import { CommandError, quoteText } from './database.ts';
import { importFile } from './import.ts';
import { dump, listDatabases, listIndexes, listTables, showSchema } from './schema.ts';
import { runFile } from './scripts.ts';
import { Exit, MODES, SEPARATORS, type Session } from './session.ts';

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };
const WIDEST_COLUMN = 1000;

interface DotCommand {
  /** The operands, of which those in brackets may be left out; and after a bar what it does. */
  help: string;
  /** False is a failure that has been reported. */
  run(session: Session, args: ByteString[]): unknown;
}

function splitWords(line: ByteString): ByteString[] {
  const unescape = (text: ByteString): ByteString => text.replace(/\\([0-7]{1,3}|.)/g, (_, code: string) => (
    /^[0-7]/.test(code) ? String.fromCharCode(parseInt(code, 8) & 0xff) : ESCAPES[code] ?? code));
  const words = line.matchAll(/'([^']*)'?|"((?:\\.|[^"])*)"?|([^ \t\r\n]+)/g);
  return Array.from(words, ([, literal, quoted, bare]) => literal ?? unescape(quoted ?? bare));
}

function booleanOf(word: ByteString): boolean {
  if (!/^(on|off|yes|no|\d+)$/i.test(word)) throw new CommandError(`not a boolean value: "${word}"`);
  return /^(on|yes|0*[1-9])/i.test(word);
}

function integerOf(word: ByteString): number {
  if (!/^-?\d+$/.test(word)) throw new CommandError(`not an integer: "${word}"`);
  return Number(word);
}

function setMode({ settings, output }: Session, [word, table]: ByteString[]): void {
  if (word === undefined) return output.write(`current output mode: ${settings.mode}\n`);
  const mode = MODES.find((name) => name.startsWith(word) || `${name}s` === word);
  if (!mode) throw new CommandError(`mode should be one of: ${MODES.join(' ')}`);
  if (table !== undefined && mode !== 'insert') throw new CommandError(`unsupported option: "${table}"`);
  settings.mode = mode;
  settings.insertTable = table ?? 'table';
  if (mode === 'column') settings.header ??= true;
  if (mode === 'column' || mode === 'line') settings.rowEnd = '\n';
  if (mode === 'tabs') settings.separator = '\t';
  else if (mode in SEPARATORS) [settings.separator, settings.rowEnd] = SEPARATORS[mode];
}

async function redirect(session: Session, [file = 'stdout']: ByteString[]): Promise<void> {
  const { process } = session;
  if (/^[|-]/.test(file)) throw new CommandError(`output can only go to a file, not to "${file}"`);
  const output = file === 'stdout' || file === 'stderr' ? process[file] : await orError(() => process.files.openOutput(file));
  if (output instanceof SystemError) throw new CommandError(`cannot open "${file}"`);
  await session.redirect(output);
}

async function open(session: Session, args: ByteString[]): Promise<void> {
  const unknown = args.find((arg) => arg.startsWith('-') && !/^--?(new|readonly)$/.test(arg));
  if (unknown) throw new CommandError(`unsupported option: "${unknown}"`);
  const has = (option: string): boolean => args.includes(`-${option}`) || args.includes(`--${option}`);
  const path = args.find((arg) => !arg.startsWith('-'));
  await session.closeDatabase();
  if (path) await session.process.files.reach(path);
  if (path && has('new')) unless('ENOENT', () => session.process.files.unlink(path));
  await session.reopen(path ?? ':memory:', has('readonly'));
}

/** The copy takes the file's place only once it is whole. */
async function backUp(session: Session, [path]: ByteString[]): Promise<void> {
  const copy = `${path}-${crypto.randomUUID()}`;
  try {
    await session.query(`VACUUM INTO ${quoteText(copy)}`);
    session.process.files.rename(copy, path);
  } finally {
    unless('ENOENT', () => session.process.files.unlink(copy));
  }
}

function exit(_: Session, [status = '0']: ByteString[]): never {
  throw new Exit(integerOf(status));
}

const COMMANDS: Record<string, DotCommand> = {
  backup: { help: 'FILE | copy the database to a file', run: backUp },
  bail: { help: 'on|off | stop at the first error', run: ({ settings }, [value]) => void (settings.bail = booleanOf(value)) },
  databases: { help: ' | list the attached databases', run: listDatabases },
  dump: { help: '[--data-only] [--nosys] [PATTERN...] | print tables as SQL', run: dump },
  echo: { help: 'on|off | print each command before it runs', run: ({ settings }, [value]) => void (settings.echo = booleanOf(value)) },
  exit: { help: '[STATUS] | end with this status', run: exit },
  headers: { help: 'on|off | print the names of columns', run: ({ settings }, [value]) => void (settings.header = booleanOf(value)) },
  help: { help: ' | list these commands', run: ({ output }) => send(output, describeDotCommands()) },
  import: { help: '[OPTION...] FILE TABLE | insert rows; the options are --csv --ascii --skip N --schema NAME', run: importFile },
  indexes: { help: '[PATTERN] | list the indexes of tables', run: listIndexes },
  indices: { help: '[PATTERN] | the same', run: listIndexes },
  mode: { help: `[MODE] [TABLE] | choose among ${MODES.join(' ')}`, run: setMode },
  nullvalue: { help: 'TEXT | print this for NULL', run: ({ settings }, [text]) => void (settings.nullText = text) },
  once: {
    help: 'FILE | send the output of the next command to a file',
    run: (session, args) => redirect(session, args).then(() => (session.isRedirectedOnce = true)),
  },
  open: { help: '[--new] [--readonly] [FILE] | go on with another database', run: open },
  output: { help: '[FILE] | send the output to a file, or back to standard output', run: redirect },
  print: { help: '[TEXT...] | print a line', run: ({ output }, words) => send(output, `${words.join(' ')}\n`) },
  quit: { help: ' | end', run: exit },
  read: { help: 'FILE | run the commands in a file', run: (session, [path]) => runFile(session, path) },
  save: { help: 'FILE | the same as .backup', run: backUp },
  schema: { help: '[--nosys] [PATTERN] | print the definitions of tables', run: showSchema },
  separator: {
    help: 'COLUMNS [ROWS] | choose the separators',
    run: ({ settings }, [separator, rowEnd = settings.rowEnd]) => Object.assign(settings, { separator, rowEnd }),
  },
  tables: { help: '[PATTERN] | list the tables and views', run: listTables },
  timeout: {
    help: 'MILLISECONDS | wait this long for a locked database',
    run: async (session, [value]) => ((await session.database()).timeoutMs = integerOf(value)),
  },
  width: {
    help: '[WIDTH...] | the widths of columns; a negative one aligns to the right',
    run: ({ settings }, widths) => (settings.widths = widths.map((width) => Math.max(-WIDEST_COLUMN, Math.min(integerOf(width), WIDEST_COLUMN)))),
  },
};

export function describeDotCommands(): string {
  return Object.entries(COMMANDS).map(([name, { help }]) => {
    const [usage, purpose] = help.split(' | ');
    return `  ${`.${name} ${usage}`.padEnd(30)}  ${purpose}\n`;
  }).join('');
}

/** Returns whether it succeeded. A name may be shortened. */
export async function runDotCommand(session: Session, line: ByteString): Promise<boolean> {
  const [word = '', ...args] = splitWords(line.slice(1));
  const name = Object.keys(COMMANDS).find((each) => each.startsWith(word) && (word.length > 1 || /[hq]/.test(word)));
  if (!name) throw new CommandError(`unknown command or invalid arguments:  "${word}". Enter ".help" for help`);
  const [usage] = COMMANDS[name].help.split(' | ');
  const operands = usage.match(/\S+/g) ?? [];
  const hasTooMany = args.length > operands.length && !usage.includes('...');
  if (hasTooMany || args.length < operands.filter((operand) => operand[0] !== '[').length) throw new CommandError(`usage: .${name} ${usage}`);
  return await COMMANDS[name].run(session, args) !== false;
}
