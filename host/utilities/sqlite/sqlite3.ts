// sqlite3: its command line, and starting the engine.
import compile from 'built:engine/sqlite';
import type { ByteString } from '../../core/bytes.ts';
import { Engine, lazily } from '../engines/engine.ts';
import { HelpRequest, helpText, versionText } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { describeDotCommands } from './dot-commands.ts';
import { runCommand, runInput } from './scripts.ts';
import { Exit, MODES, SEPARATORS, Session } from './session.ts';
import { SystemCalls } from './system-calls.ts';

/** What the module's import of memory asks for. */
const MEMORY_PAGES = { initial: 128, maximum: 32768 };
const OUTPUT_MODES = MODES.filter((mode) => mode !== 'insert');
const OPTIONS: Record<string, string> = {
  ...Object.fromEntries(OUTPUT_MODES.map((mode) => [mode, `-${mode} | print rows in the mode "${mode}"`])),
  bail: '-bail | stop at the first error',
  batch: '-batch | show no prompts, which this sqlite3 never does',
  cmd: '-cmd= | run this before the other commands',
  echo: '-echo | print each command before it runs',
  header: '-header | print the names of columns',
  noheader: '-noheader | leave them out',
  init: '-init= | run the commands in this file first',
  newline: '-newline= | the separator of rows',
  nullvalue: '-nullvalue= | what to print for NULL',
  readonly: '-readonly | change nothing in the database',
  separator: '-separator= | the separator of columns',
  help: '-help | print this',
  version: '-version | print the version',
};

const loadModule = lazily(compile);

type Option = [name: string, value: ByteString];

/** Options are whole words, with one dash or two. */
function readCommandLine({ args }: Process): { options: Option[]; operands: ByteString[] } {
  const options: Option[] = [];
  const operands = [];
  for (let at = 0; at < args.length; at++) {
    const name = /^--?(.+)/s.exec(args[at])?.[1].replace(/headers$/, 'header');
    if (name === undefined) operands.push(args[at]);
    else if (!Object.hasOwn(OPTIONS, name)) throw new Failure(`Error: unknown option: -${name}\nUse -help for a list of options.`);
    else if (!OPTIONS[name].includes('= |')) options.push([name, '']);
    else if (at + 1 < args.length) options.push([name, args[++at]]);
    else throw new Failure(`Error: missing argument to ${args[at]}`);
  }
  return { options, operands };
}

async function applyOption(session: Session, [name, value]: Option): Promise<void> {
  const { settings } = session;
  if (OUTPUT_MODES.includes(name)) {
    settings.mode = name;
    if (name !== 'list') settings.separator = SEPARATORS[name]?.[0] ?? settings.separator;
    if (name === 'ascii') settings.rowEnd = SEPARATORS.ascii[1];
  } else if (name === 'header' || name === 'noheader') settings.header = name === 'header';
  else if (name === 'echo') settings.echo = true;
  else if (name === 'separator') settings.separator = value;
  else if (name === 'newline') settings.rowEnd = value;
  else if (name === 'nullvalue') settings.nullText = value;
  else if (name === 'cmd' || name === 'init') {
    const status = await runCommand(session, name === 'cmd' ? value : `.read '${value}'`);
    if (status !== 0 && settings.bail) throw new Exit(status);
  }
}

async function runAll(session: Session, options: Option[], commands: ByteString[]): Promise<number> {
  try {
    for (const option of options) if (option[0] === 'init') await applyOption(session, option);
    for (const option of options) if (option[0] !== 'init') await applyOption(session, option);
    if (commands.length === 0) return await runInput(session, session.process.stdin) ? 0 : 1;
    for (const command of commands) {
      const status = await runCommand(session, command);
      if (status !== 0) return status;
    }
    return 0;
  } catch (error) {
    if (error instanceof Exit) return error.status;
    throw error;
  }
}

export async function sqlite3(process: Process): Promise<number> {
  const { options, operands: [path = ':memory:', ...commands] } = readCommandLine(process);
  const has = (wanted: string): boolean => options.some(([name]) => name === wanted);
  if (has('help')) {
    throw new HelpRequest(`${helpText(process.name, OPTIONS, { usage: '[OPTION]... [DATABASE [COMMAND]...]' })}\n${describeDotCommands()}`);
  }
  const engine = new Engine(process);
  const system = new SystemCalls(engine);
  try {
    await engine.start(await loadModule(), system.imports, new WebAssembly.Memory(MEMORY_PAGES));
    engine.exports.__wasm_call_ctors();
    // Scripts take the first word for SQLite's version.
    if (has('version')) throw new HelpRequest(`${engine.string(engine.exports.sqlite3_libversion())} ${versionText(process.name, {})}`);
    const session = new Session(engine, path, has('readonly'));
    session.settings.bail = has('bail');
    const status = await runAll(session, options, commands);
    await session.redirect(process.stdout);
    await session.closeDatabase();
    return status;
  } finally {
    system.closeAll();
  }
}
