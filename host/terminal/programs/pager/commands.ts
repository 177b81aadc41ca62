// less and more
import type { ByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { viewOf } from '../../../sandbox/commands.ts';
import { chunksOf, openOperand } from '../../../utilities/support/input.ts';
import { parseOptions } from '../../../utilities/support/options.ts';
import { Failure, type Input, type Process } from '../../../utilities/support/process.ts';
import type { PseudoTerminal } from '../../pseudo-terminal.ts';
import { FullScreen, sizeOf } from '../full-screen.ts';
import { Document } from './document.ts';
import { Pager, type PagerSettings } from './pager.ts';
import { View } from './view.ts';

const USAGE = '[OPTION]... [+LINE | +G | +/PATTERN] [FILE]...\nAt its prompt, h lists the keys.';
const LESS_OPTIONS = {
  numbers: '-N --LINE-NUMBERS | number the lines',
  chops: '-S --chop-long-lines | cut long lines off instead of wrapping them',
  smartCase: '-i --ignore-case | a search ignores case, unless it has a capital',
  anyCase: '-I --IGNORE-CASE | a search always ignores case',
  onlyIfLong: '-F --quit-if-one-screen | just print what fits on one screen',
  quitsAtEnd: '-E --QUIT-AT-EOF | leave once the end is in sight',
  stays: '-X --no-init | leave the last page on the screen',
  colours: '-R -r --RAW-CONTROL-CHARS | show colours, as it always does',
};

interface Request extends PagerSettings {
  operands: ByteString[];
  onlyIfLong: boolean;
  stays: boolean;
}

async function open(process: Process, name: ByteString): Promise<Input | undefined> {
  try {
    const input = await openOperand(process, name);
    if (input.status().type !== 'directory') return input;
    process.stderr.write(`${name} is a directory\n`);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    process.stderr.write(`${name}: ${error.message}\n`);
  }
  return undefined;
}

async function copy(process: Process, input: Input): Promise<void> {
  for await (const chunk of chunksOf(input)) {
    process.stdout.write(chunk);
    await process.stdout.flush();
  }
}

async function print(process: Process, view: View): Promise<void> {
  for (const row of await view.render()) process.stdout.write(`${row}\x1b[m\n`);
}

async function fitsOnScreen(view: View): Promise<boolean> {
  while (view.showsLastLine && !view.document.isComplete) await view.document.readMore();
  return view.showsLastLine;
}

async function show(
  process: Process, terminal: PseudoTerminal, documents: Document[], request: Request,
): Promise<void> {
  const first = request.operands.findLast((word) => word.startsWith('+'))?.slice(1);
  const view = new View(documents[0], { size: sizeOf(terminal) }, request);
  if (request.onlyIfLong && documents.length === 1 && await fitsOnScreen(view)) return print(process, view);
  const screen = await FullScreen.open(process, terminal);
  const pager = new Pager(process, screen, documents, request);
  await pager.run(first).finally(() => screen.leave());
  if (request.stays) await print(process, pager.view);
}

async function page(process: Process, terminal: PseudoTerminal, request: Request): Promise<number> {
  const names = request.operands.filter((word) => !word.startsWith('+'));
  if (names.length === 0 && viewOf(process).descriptors?.get(0)?.terminal) {
    throw new Failure(`Missing filename ("${process.name} --help" for help)`);
  }
  if (names.length === 0) names.push('-');
  const isPaged = process.stdout.isTerminal && process.environment.get('TERM') !== 'dumb';
  const documents = [];
  let status = 0;
  for (const name of names) {
    const input = await open(process, name);
    if (!input) status = 1;
    else if (isPaged) documents.push(new Document(process, input, name === '-' ? '' : name));
    else await copy(process, input);
  }
  if (documents.length > 0) await show(process, terminal, documents, request);
  return status;
}

export async function less(process: Process, terminal: PseudoTerminal): Promise<number> {
  // $LESS is often set for another less, so letters that this one lacks are passed over.
  const words = (process.environment.get('LESS') ?? '').split(' ').filter((word) => /^-?[a-z]+$/i.test(word));
  const preset = words.join('').match(/[NSiIFEX]/g) ?? [];
  const args = [...preset.map((letter) => `-${letter}`), ...process.args];
  const { options, operands } = parseOptions(process, LESS_OPTIONS, { args, about: { usage: USAGE } });
  return page(process, terminal, {
    operands,
    showsNumbers: Boolean(options.numbers),
    chopsLines: Boolean(options.chops),
    letterCase: options.anyCase ? 'ignored' : options.smartCase ? 'smart' : 'exact',
    quitsAtEnd: Boolean(options.quitsAtEnd),
    onlyIfLong: Boolean(options.onlyIfLong),
    stays: Boolean(options.stays),
  });
}

export async function more(process: Process, terminal: PseudoTerminal): Promise<number> {
  const { operands } = parseOptions(process, {}, { about: { usage: USAGE } });
  return page(process, terminal, {
    operands, showsNumbers: false, chopsLines: false, letterCase: 'exact',
    quitsAtEnd: true, onlyIfLong: true, stays: true,
  });
}
