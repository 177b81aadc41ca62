// fc
import { Step } from '../../../assembly/system/protocol.ts';
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { Task } from '../../core/tasks.ts';
import type { HistoryList } from '../../editor/history/list.ts';
import { ifPossible } from '../files.ts';
import type { ShellAccess } from '../shell.ts';
import { FAILURE, singleQuote, STDERR, SUCCESS, type Call, type Options } from '../support.ts';
import { entryPrinter } from './listing.ts';
import type { ShellHistory } from './shell-history.ts';
import { ownState } from './state.ts';
import { Storage } from './storage.ts';

const LISTED_BY_DEFAULT = 16;

/** Finds entries by number or by prefix, as indexes into the list. */
class Finder {
  /** The entry before that of `fc` itself. */
  readonly previous: number;

  constructor(private readonly call: Call, private readonly list: HistoryList, holdsCommand: boolean, private readonly isListing: boolean) {
    this.previous = Math.max(list.entries.length - 1 - Number(holdsCommand), 0);
  }

  /** A number that is out of range gives `fallback`. */
  find(given: ByteString, fallback: number): number {
    const { call, list: { entries, base }, previous } = this;
    if (!/^-?\d/.test(given)) {
      const index = entries.findLastIndex(({ line }, at) => at <= previous && line.startsWith(given));
      return index < 0 ? call.stop('no command found') : index;
    }
    const number = parseInt(given, 10);
    if (number < 0) return Math.max(previous + 1 + number, 0);
    if (number > 0) return number >= base && number - base < previous ? number - base : fallback;
    if (given[0] !== '-') return previous;
    return this.isListing ? entries.length - 1 : call.stop('history specification out of range');
  }

  range([first, last]: ByteString[]): [number, number] {
    const { previous, isListing } = this;
    if (first === undefined) return [isListing ? Math.max(previous + 1 - LISTED_BY_DEFAULT, 0) : previous, previous];
    const start = this.find(first, 0);
    return [start, last !== undefined ? this.find(last, previous) : isListing ? Math.max(start, previous) : start];
  }
}

export function* fc(call: Call): Task {
  const { shell } = call;
  const options = call.options('e:lnrs', /^-\d+$/);
  const { history } = ownState(shell);
  const { entries } = history.list;
  const repeats = options.has('s') || options.value('e') === '-';
  const finder = new Finder(call, history.list, history.holdsCommand && !shell.isPrompting, options.has('l') && !repeats);
  if (repeats) return yield* repeat(call, history, finder, options.operands);
  if (entries.length === 0) return SUCCESS;
  const [start, end] = finder.range(options.operands);
  const indexes = Array.from({ length: Math.abs(end - start) + 1 }, (_, offset) => Math.min(start, end) + offset);
  if (options.has('r') || end < start) indexes.reverse();
  if (options.has('l')) return list(call, history.list, indexes, options);
  const text = indexes.map((index) => `${entries[index].line}\n`).join('');
  history.forgetCommand();
  const fallback = shell.isOn('set', 'posix') ? 'ed' : '$(command -v editor || echo vi)';
  return yield* editAndRun(shell, text, options.value('e') ?? `\${FCEDIT:-\${EDITOR:-${fallback}}}`);
}

function list(call: Call, { entries, base }: HistoryList, indexes: number[], options: Options): number {
  const show = entryPrinter(call.shell);
  const isPosix = call.shell.isOn('set', 'posix');
  for (const index of indexes) {
    const { line, edited } = entries[index];
    call.printLine(`${options.has('n') ? '' : base + index}\t${isPosix ? '' : edited === undefined ? ' ' : '*'}${show(edited ?? line)}`);
  }
  return SUCCESS;
}

/** `fc -s old=new command` */
function* repeat(call: Call, history: ShellHistory, finder: Finder, operands: ByteString[]): Task {
  const firstOther = operands.findIndex((operand) => !operand.includes('='));
  if (operands[firstOther] === '-0') return call.fail('no command found');
  const entry = history.list.entries[firstOther < 0 ? finder.previous : finder.find(operands[firstOther], finder.previous)];
  if (!entry || (history.holdsCommand && history.list.entries.length === 1)) return call.fail('no command found');
  let { line } = entry;
  for (const change of firstOther < 0 ? operands : operands.slice(0, firstOther)) {
    const equals = change.indexOf('=');
    if (equals <= 0) continue;
    const pieces = line.split(change.slice(0, equals));
    call.shell.meter.expect(line.length + pieces.length * change.length);
    line = pieces.join(change.slice(equals + 1));
  }
  call.shell.write(STDERR, `${line}\n`);
  history.forgetCommand();
  history.holdsCommand = history.record(line);
  return yield* call.shell.evaluate(line);
}

/** Lets `editor`, which is shell text, change the commands. They are then shown, recorded and run. */
export function* editAndRun(shell: ShellAccess, commands: ByteString, editor: ByteString): Task {
  const storage = new Storage(shell);
  const path = `${shell.value('TMPDIR') || '/tmp'}/bash-fc.${Math.random().toString(36).slice(2, 10)}`;
  let edited: ByteString;
  try {
    storage.create(path, commands);
    if ((yield* shell.evaluate(`${editor} ${singleQuote(path)}`)) !== SUCCESS) return FAILURE;
    edited = storage.read(path);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    shell.report(`fc: ${path}: cannot open temp file: ${error.message}`);
    return FAILURE;
  } finally {
    ifPossible(() => storage.remove(path));
  }
  const wasVerbose = shell.isOn('set', 'verbose');
  shell.turn('set', 'verbose', true);
  try {
    return yield [Step.Replay, edited];
  } finally {
    shell.turn('set', 'verbose', wasVerbose);
  }
}
