// history
import { SystemError } from '../../core/errors.ts';
import type { ByteString } from '../../core/bytes.ts';
import { FAILURE, parseInteger, SUCCESS, type Call } from '../support.ts';
import { entryPrinter } from './listing.ts';
import type { ShellHistory } from './shell-history.ts';
import { ownState, sharedState } from './state.ts';

export function history(call: Call): number {
  const options = call.options('acd:npsrw');
  const { operands } = options;
  const transfers = [...'anrw'].filter((letter) => options.has(letter));
  if (transfers.length > 1) return call.fail('cannot use more than one of -anrw');
  if (options.given.length === 0) return list(call, operands);
  const { history } = ownState(call.shell);
  if (options.has('c')) history.list.clear();
  if (options.has('c') && operands.length === 0) return SUCCESS;
  if (options.has('s') || options.has('p')) {
    if (operands.length === 0) return SUCCESS;
    if (!call.shell.isPrompting) history.forgetCommand();
    if (!options.has('s')) return call.each(operands, (operand) => printExpansion(call, history, operand));
    history.record(operands.join(' '));
    return SUCCESS;
  }
  if (options.has('d')) return remove(call, history, options.value('d')!);
  return transfers.length > 0 ? transfer(call, history, transfers[0], operands[0]) : SUCCESS;
}

function list(call: Call, operands: ByteString[]): number {
  const { shell } = call;
  const count = operands.length > 0 ? parseInteger(operands[0]) : Infinity;
  if (count === undefined) return call.fail(`${operands[0]}: numeric argument required`);
  if (operands.length > 1) {
    call.fail('too many arguments');
    shell.abandonCommand();
    return FAILURE;
  }
  const { entries, base } = sharedState(shell).history.list;
  const format = shell.value('HISTTIMEFORMAT');
  const show = entryPrinter(shell);
  for (let index = Math.max(entries.length - Math.abs(count), 0); index < entries.length; index++) {
    const { line, time, edited } = entries[index];
    const stamp = format ? shell.formatTime(format, time) : '';
    call.printLine(`${String(base + index).padStart(5)}${edited === undefined ? ' ' : '*'} ${stamp}${show(edited ?? line)}`);
  }
  return SUCCESS;
}

function printExpansion(call: Call, history: ShellHistory, text: ByteString): number | void {
  const expansion = history.expand(text);
  return expansion.kind === 'failed' ? call.fail(`${text}: history expansion failed`) : call.printLine(expansion.line);
}

/** `-d 3`, `-d -1` or `-d 2--1` */
function remove(call: Call, { list }: ShellHistory, range: ByteString): number {
  const dash = range.indexOf('-', 1);
  const bounds = dash < 0 ? [range] : [range.slice(0, dash), range.slice(dash + 1)];
  const refuse = (text: ByteString): never => call.stop(`${text}: history position out of range`);
  const [first, last = first] = bounds.map((bound) => parseInteger(bound) ?? refuse(range)).map((number, which) => {
    const index = number < 0 ? list.entries.length + number : number === 0 && dash >= 0 ? 0 : number - list.base;
    return index >= 0 && index < list.entries.length ? index : refuse(bounds[which]);
  });
  if (first > last) return FAILURE;
  list.remove(first, last);
  return SUCCESS;
}

function transfer(call: Call, { file, format, list }: ShellHistory, letter: string, operand: ByteString | undefined): number {
  const { shell } = call;
  if (operand?.includes('/') && shell.facts.isRestricted) return call.fail(`${operand}: restricted`);
  const named = operand ?? shell.value('HISTFILE');
  if (named === undefined && letter === 'a') return list.unsaved > 0 ? FAILURE : SUCCESS;
  const path = named ?? shell.expandTilde('~/.history');
  try {
    if (letter === 'a') file.append(path, format);
    else if (letter === 'w') file.write(path, format);
    else if (letter === 'r') file.read(path, format);
    else file.readNew(path, format);
    return SUCCESS;
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    return letter === 'a' && error.code === 'ENOENT' ? call.fail(`${path}: cannot create: ${error.message}`) : FAILURE;
  }
}
