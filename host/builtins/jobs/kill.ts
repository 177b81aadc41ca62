// kill
import { describeErrno } from '../../../assembly/system/errno.ts';
import { Step } from '../../../assembly/system/protocol.ts';
import { listSignals, Signal, signalName, signalNumber } from '../../../assembly/system/signals.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import { FAILURE, parseInteger, SUCCESS, type Call } from '../support.ts';
import { JobTable } from './table.ts';

const LARGEST_PID = 2 ** 31 - 1;

/** Negative if there is no such signal. POSIX mode allows no `SIG` before a name. */
function parseSignal(call: Call, text: ByteString): number {
  const number = parseInteger(text);
  if (number !== undefined) return number <= Signal.RTMAX ? number : -1;
  const name = text.toUpperCase();
  return name === 'EXIT' ? 0 : name.startsWith('SIG') && call.shell.isOn('set', 'posix') ? -1 : signalNumber(name);
}

function refuse(call: Call, text: ByteString): number {
  return call.fail(`${text}: invalid signal specification`);
}

/** Turns names into numbers, and numbers and exit statuses into names. */
function list(call: Call, words: ByteString[]): number {
  if (words.length === 0) call.printLine(listSignals(call.shell.isOn('set', 'posix')));
  return call.each(words, (word) => {
    const number = parseInteger(word);
    const signal = parseSignal(call, number !== undefined && number > 128 ? String(number - 128) : word);
    if (signal < 0) return refuse(call, word);
    const answer = number === undefined ? String(signal) : signal === 0 ? 'EXIT' : signalName(signal);
    return answer ? call.printLine(answer) : SUCCESS;
  });
}

/** Once a signal has been named, `-1` is a process group. */
function parseOptions(call: Call): { lists: boolean; signal?: ByteString; operands: ByteString[] } {
  const operands = [...call.args];
  let lists = false;
  let signal: ByteString | undefined;
  while (operands[0]?.startsWith('-')) {
    const word = operands[0];
    if (word === '-l' || word === '-L') lists = true;
    else if (word === '-s' || word === '-n') signal = operands.splice(1, 1)[0] ?? call.stop(`${word}: option requires an argument`);
    else if (/^-(s[A-Za-z]|n\d)/.test(word)) signal = word.slice(2);
    else if (word === '-?') call.usage();
    else if (word !== '--' && signal !== undefined) break;
    else if (word !== '--') signal = word.slice(1);
    operands.shift();
    if (word === '--') break;
  }
  return { lists, signal, operands };
}

function send(call: Call, table: JobTable, operand: ByteString, signal: number): number {
  const pid = parseInteger(operand);
  const isPid = pid !== undefined && Math.abs(pid) <= LARGEST_PID;
  if (operand === '') return call.fail("`': not a pid or valid job spec");
  if (!isPid && !operand.startsWith('%')) return call.fail(`${operand}: arguments must be process or job IDs`);
  const target = isPid ? pid : table.find(operand);
  if (target === undefined) return FAILURE;
  const errno = table.signal(target, signal);
  return errno ? call.fail(`(${typeof target === 'number' ? target : table.leaderOf(target)}) - ${describeErrno(errno)}`) : SUCCESS;
}

export function* kill(call: Call): Task {
  const { lists, signal: name = 'TERM', operands } = parseOptions(call);
  if (lists) return list(call, operands);
  const signal = parseSignal(call, name);
  if (signal < 0) return refuse(call, name);
  if (operands.length === 0) call.usage();
  const table = new JobTable(call);
  const statuses = operands.map((operand) => send(call, table, operand, signal));
  // The shell may have been among those that were hit, and then its trap runs before the next command.
  if (operands.some((operand) => !operand.startsWith('%'))) yield [Step.Yield];
  return statuses.includes(SUCCESS) ? SUCCESS : FAILURE;
}
