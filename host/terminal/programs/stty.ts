// stty and tty
import { type ByteString, showControls } from '../../core/bytes.ts';
import type { TerminalSize } from '../../core/system.ts';
import { viewOf } from '../../sandbox/commands.ts';
import { parseOptions, usageFailure } from '../../utilities/support/options.ts';
import { Failure, type Process } from '../../utilities/support/process.ts';
import { type Flag, type Modes, type SpecialKey, USUAL_FLAGS, USUAL_KEYS, USUAL_MODES } from '../modes.ts';
import type { PseudoTerminal } from '../pseudo-terminal.ts';

const FLAGS = Object.keys(USUAL_FLAGS) as Flag[];
const KEYS = Object.keys(USUAL_KEYS) as SpecialKey[];
const SPEED = 38400;
const OPTIONS = {
  all: '-a --all | show every setting',
  save: '-g --save | show them as one word that stty takes back',
  file: '-F --file= | use this terminal instead of standard input',
} as const;
const IS_OPTION = /^(-[agF]$|-F.|--)/;
const ABOUT = {
  usage: `[OPTION]... [SETTING]...
Flags, which a leading - turns off: ${FLAGS.join(' ')} raw cooked cbreak
Keys, each with a value such as ^C or undef: ${KEYS.join(' ')}
Others: sane, size, speed, rows N, cols N, min 0, min 1`,
  compatibleWith: 'GNU coreutils 9.1',
};
const RAW = { icrnl: false, opost: false, isig: false, icanon: false, min: 1 };
const COOKED = { icrnl: true, opost: true, isig: true, icanon: true };
const COMBINATIONS: Record<string, Partial<Modes>> = {
  sane: USUAL_MODES, raw: RAW, '-cooked': RAW, cooked: COOKED, '-raw': COOKED,
  cbreak: { icanon: false }, '-cbreak': { icanon: true },
};
/** How this terminal always is. Asking for the opposite is an error. */
const FIXED = ['-ixon', '-ixoff', '-iexten', '-istrip', '-inlcr', '-igncr', '-tostop', 'iutf8', 'cs8', 'echoe'];

function isTerminal(process: Process, path: ByteString | undefined): boolean {
  const view = viewOf(process);
  if (path === undefined) return view.descriptors?.get(0)?.terminal !== undefined;
  if (view.status(path).type === 'fifo') return false;
  const file = view.open(path, { read: true });
  file.release();
  return file.terminal !== undefined;
}

function describe(modes: Modes, { rows, columns }: TerminalSize, showsAll: boolean): ByteString {
  const isShown = (name: keyof Modes): boolean => showsAll || modes[name] !== USUAL_MODES[name];
  const keys = KEYS.filter(isShown).map((name) => `${name} = ${showControls(modes[name]) || '<undef>'};`);
  const flags = FLAGS.filter(isShown).map((name) => (modes[name] ? name : `-${name}`));
  const lines = [
    `speed ${SPEED} baud; ${showsAll ? `rows ${rows}; columns ${columns}; ` : ''}line = 0;`,
    [...keys, ...(showsAll || !modes.icanon ? [`min = ${modes.min}; time = 0;`] : [])].join(' '),
    [...flags, ...(showsAll ? FIXED : [])].join(' '),
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function encode(modes: Modes): ByteString {
  const keys = KEYS.map((name) => modes[name].charCodeAt(0) || 0);
  const numbers = [...FLAGS.map((name) => Number(modes[name])), ...keys, modes.min];
  return numbers.map((number) => number.toString(16)).join(':');
}

function decode(word: ByteString): Modes | undefined {
  const fields = word.split(':');
  if (fields.length !== FLAGS.length + KEYS.length + 1) return undefined;
  if (!fields.every((field) => /^[\da-f]{1,2}$/.test(field))) return undefined;
  const numbers = fields.map((field) => parseInt(field, 16));
  const modes = { ...USUAL_MODES, min: Math.min(numbers.pop()!, 1) };
  for (const name of FLAGS) modes[name] = numbers.shift() !== 0;
  for (const name of KEYS) modes[name] = String.fromCharCode(numbers.shift()!).replace('\0', '');
  return modes;
}

function parseKey(text: ByteString): ByteString {
  if (text === 'undef' || text === '^-') return '';
  if (text === '^?') return '\x7f';
  if (/^\^.$/.test(text)) return String.fromCharCode(text.charCodeAt(1) & 0x1f);
  return text.length <= 1 ? text : String.fromCharCode(parseNumber(text, 0xff));
}

function parseNumber(text: ByteString, most: number): number {
  if (!/^\d+$/.test(text) || Number(text) > most) throw new Failure(`invalid integer argument: '${text}'`);
  return Number(text);
}

/** Nothing changes unless every word makes sense. */
function apply(process: Process, terminal: PseudoTerminal, words: ByteString[]): void {
  const modes = { ...terminal.settings };
  const size: Partial<TerminalSize> = {};
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const name = word.replace(/^-/, '');
    const value = (): ByteString => {
      if (words.length === 0) throw usageFailure(process, `missing argument to '${word}'`);
      return words.shift()!;
    };
    const { rows, columns } = { ...terminal.size, ...size };
    const several = Object.hasOwn(COMBINATIONS, word) ? COMBINATIONS[word] : decode(word);
    if (several) Object.assign(modes, several);
    else if (Object.hasOwn(USUAL_FLAGS, name)) modes[name as Flag] = name === word;
    else if (Object.hasOwn(USUAL_KEYS, word)) modes[word as SpecialKey] = parseKey(value());
    else if (word === 'min') modes.min = parseNumber(value(), 1);
    else if (word === 'time') parseNumber(value(), 0);
    else if (word === 'rows') size.rows = parseNumber(value(), 1000);
    else if (word === 'cols' || word === 'columns') size.columns = parseNumber(value(), 1000);
    else if (word === 'size') process.stdout.write(`${rows} ${columns}\n`);
    else if (word === 'speed') process.stdout.write(`${SPEED}\n`);
    else if (!FIXED.includes(word)) throw usageFailure(process, `invalid argument '${word}'`);
  }
  terminal.configure(modes);
  if (Object.keys(size).length > 0) terminal.resize({ ...terminal.claimedSize, ...size });
}

export async function stty(process: Process, terminal: PseudoTerminal): Promise<number> {
  // A setting such as `-echo` looks like options, so the two are told apart first.
  const isOption = (word: ByteString, at: number): boolean => (
    IS_OPTION.test(word) || ['-F', '--file'].includes(process.args[at - 1]));
  const { options } = parseOptions(process, OPTIONS, { args: process.args.filter(isOption), about: ABOUT });
  const words = process.args.filter((word, at) => !isOption(word, at));
  if (words.length > 0 && (options.all || options.save)) {
    throw new Failure('when specifying an output style, modes may not be set');
  }
  if (options.file) await process.files.reach(options.file);
  if (!isTerminal(process, options.file)) {
    throw new Failure(`${options.file ?? "'standard input'"}: Inappropriate ioctl for device`);
  }
  if (words.length > 0) apply(process, terminal, words);
  else if (options.save) process.stdout.write(`${encode(terminal.settings)}\n`);
  else process.stdout.write(describe(terminal.settings, terminal.size, Boolean(options.all)));
  return 0;
}

export async function tty(process: Process): Promise<number> {
  const table = { silent: '-s --silent --quiet | print nothing, and only give the status' };
  const about = { usage: '[OPTION]...', compatibleWith: ABOUT.compatibleWith };
  const { options, operands } = parseOptions(process, table, { about, status: 2 });
  if (operands.length > 0) throw usageFailure(process, `extra operand '${operands[0]}'`, 2);
  const isOnOne = isTerminal(process, undefined);
  if (!options.silent) process.stdout.write(isOnOne ? '/dev/tty\n' : 'not a tty\n');
  return isOnOne ? 0 : 1;
}
