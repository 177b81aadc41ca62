// tput, clear and reset, for terminals that understand xterm's sequences.
import type { ByteString } from '../../core/bytes.ts';
import { parseOptions, usageFailure } from '../../utilities/support/options.ts';
import { Failure, type Process } from '../../utilities/support/process.ts';
import { USUAL_MODES } from '../modes.ts';
import type { PseudoTerminal } from '../pseudo-terminal.ts';

const BAD_USAGE = 2;
const UNKNOWN_CAPABILITY = 4;
const CLEAR_SCREEN = '\x1b[H\x1b[2J';
const CLEAR_SCROLLBACK = '\x1b[3J';
const RESET = '\x1bc';

/** What follows `ESC [`. */
const CONTROLS: Record<string, ByteString> = {
  bold: '1m', dim: '2m', sitm: '3m', ritm: '23m', smul: '4m', rmul: '24m', blink: '5m', rev: '7m',
  smso: '7m', rmso: '27m', invis: '8m', op: '39;49m', home: 'H', cuu1: 'A', cuf1: 'C',
  el: 'K', el1: '1K', ed: 'J', il1: 'L', dl1: 'M', dch1: 'P', E3: '3J',
  civis: '?25l', cvvis: '?12;25h', smam: '?7h', rmam: '?7l',
};
const STRINGS: Record<string, ByteString> = {
  ...Object.fromEntries(Object.entries(CONTROLS).map(([name, rest]) => [name, `\x1b[${rest}`])),
  bel: '\x07', cr: '\r', cub1: '\b', cud1: '\n', ht: '\t', ind: '\n', ri: '\x1bM', sc: '\x1b7', rc: '\x1b8',
  sgr0: '\x1b(B\x1b[m', cnorm: '\x1b[?12l\x1b[?25h', smacs: '\x1b(0', rmacs: '\x1b(B',
  smcup: '\x1b[?1049h\x1b[22;0;0t', rmcup: '\x1b[?1049l\x1b[23;0;0t',
  smkx: '\x1b[?1h\x1b=', rmkx: '\x1b[?1l\x1b>',
  kcuu1: '\x1bOA', kcud1: '\x1bOB', kcuf1: '\x1bOC', kcub1: '\x1bOD', kbs: '\x7f',
  clear: CLEAR_SCREEN + CLEAR_SCROLLBACK,
};

/** `base` is 30 for the text, and 40 for its background. */
function colour(base: number, number: number): ByteString {
  if (number < 8) return `${base + number}m`;
  return number < 16 ? `${base + 60 + number - 8}m` : `${base + 8};5;${number}m`;
}

/** Each takes as many numbers as it has parameters, and gives what follows `ESC [`. */
const WITH_NUMBERS: Record<string, (...numbers: number[]) => ByteString> = {
  setaf: (number) => colour(30, number),
  setab: (number) => colour(40, number),
  cup: (row, column) => `${row + 1};${column + 1}H`,
  csr: (top, bottom) => `${top + 1};${bottom + 1}r`,
  hpa: (column) => `${column + 1}G`,
  vpa: (row) => `${row + 1}d`,
  ...Object.fromEntries(
    Object.entries({ cuu: 'A', cud: 'B', cuf: 'C', cub: 'D', il: 'L', dl: 'M', dch: 'P', ich: '@', ech: 'X' })
      .map(([name, letter]) => [name, (count: number) => `${count}${letter}`]),
  ),
};

function isDumb(process: Process, type = process.environment.get('TERM')): boolean {
  if (!type) throw new Failure('No value for $TERM and no -T specified', BAD_USAGE);
  return type === 'dumb';
}

export async function tput(process: Process, terminal: PseudoTerminal): Promise<number> {
  const { options, operands } = parseOptions(process, {
    type: '-T= | the kind of terminal, instead of $TERM',
    keepsScrollback: '-x | with clear, keep what has scrolled away',
  }, { about: { usage: '[OPTION]... CAPABILITY [NUMBER]...', version: '-V' }, status: BAD_USAGE });
  if (operands.length === 0) throw usageFailure(process, 'missing capability', BAD_USAGE);
  const isPlain = isDumb(process, options.type);
  const { rows, columns } = terminal.size;
  const figures: Record<string, number> = {
    cols: Number(process.environment.get('COLUMNS')) || columns,
    lines: Number(process.environment.get('LINES')) || rows,
    colors: isPlain ? -1 : 256,
    it: 8,
  };

  function takeNumber(name: ByteString): number {
    const text = operands.shift() ?? '';
    if (!/^\d{1,9}$/.test(text)) throw new Failure(`${name}: expected a number`, BAD_USAGE);
    return Number(text);
  }

  function sequenceOf(name: ByteString): ByteString {
    if (name === 'reset' || name === 'init') {
      terminal.configure(USUAL_MODES);
      return name === 'reset' ? RESET : STRINGS.sgr0;
    }
    if (name === 'clear' && options.keepsScrollback) return CLEAR_SCREEN;
    if (Object.hasOwn(STRINGS, name)) return STRINGS[name];
    if (!Object.hasOwn(WITH_NUMBERS, name)) {
      throw new Failure(`unknown terminfo capability '${name}'`, UNKNOWN_CAPABILITY);
    }
    const format = WITH_NUMBERS[name];
    return `\x1b[${format(...Array.from({ length: format.length }, () => takeNumber(name)))}`;
  }

  for (let name = operands.shift(); name !== undefined; name = operands.shift()) {
    const text = Object.hasOwn(figures, name) ? `${figures[name]}\n` : sequenceOf(name);
    if (isPlain && text.startsWith('\x1b')) return 1;
    process.stdout.write(text);
  }
  return 0;
}

export async function clear(process: Process): Promise<number> {
  const table = { keepsScrollback: '-x | keep what has scrolled away' };
  const { options, operands } = parseOptions(process, table, { about: { usage: '[-x]', version: '-V' } });
  if (operands.length > 0) throw usageFailure(process, `extra operand '${operands[0]}'`);
  if (isDumb(process)) return 1;
  process.stdout.write(options.keepsScrollback ? CLEAR_SCREEN : STRINGS.clear);
  return 0;
}

export async function reset(process: Process, terminal: PseudoTerminal): Promise<number> {
  const about = { usage: '\nPuts the screen and the settings of stty back to how they began.', version: '-V' };
  const { operands } = parseOptions(process, {}, { about });
  if (operands.length > 0) throw usageFailure(process, `extra operand '${operands[0]}'`);
  terminal.configure(USUAL_MODES);
  if (!isDumb(process)) process.stderr.write(RESET);
  return 0;
}
