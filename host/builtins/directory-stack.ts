// dirs, pushd and popd. Entry 0 of the stack is the working directory, and the others are in a hidden array.
import type { ByteString } from '../core/bytes.ts';
import type { ShellAccess } from './shell.ts';
import { parseInteger, SUCCESS, type Call } from './support.ts';

const PUSHED = '.pushed';

const stackOf = (shell: ShellAccess): ByteString[] => [shell.directory.path, ...shell.values(PUSHED)];

function withTilde(shell: ShellAccess, path: ByteString): ByteString {
  const home = shell.value('HOME') ?? '';
  return home.length > 1 && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}

function showStack(call: Call): number {
  call.printLine(stackOf(call.shell).map((path) => withTilde(call.shell, path)).join(' '));
  return SUCCESS;
}

/** The entry that `+N` or `-N` means, which may not exist. */
function parsePosition(call: Call, word: ByteString, stack: ByteString[]): number {
  const count = parseInteger(word.slice(1)) ?? call.usage(`${word}: invalid number`);
  return word[0] === '+' ? count : stack.length - 1 - count;
}

function failRange(call: Call, word: ByteString, stack: ByteString[]): number {
  return call.fail(stack.length === 1 ? 'directory stack empty' : `${word}: directory stack index out of range`);
}

const isSigned = (word: ByteString): boolean => word[0] === '+' || word[0] === '-';

function beforeDashes(args: ByteString[]): ByteString[] {
  return args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
}

export function dirs(call: Call): number {
  const { shell } = call;
  const stack = stackOf(shell);
  const flags = new Set<string>();
  let chosen: { word: ByteString; position: number } | undefined;
  for (const word of beforeDashes(call.args)) {
    if (/^-[clpv]$/.test(word)) flags.add(word[1]);
    else if (isSigned(word)) chosen = { word, position: parsePosition(call, word, stack) };
    else call.usage(`${word}: invalid option`);
  }
  if (flags.has('c')) {
    shell.assignArray(PUSHED, []);
    return SUCCESS;
  }
  if (chosen && !(chosen.position in stack)) return failRange(call, chosen.word.slice(1), stack);
  const entries = stack.map((path, position) => (
    (flags.has('v') ? `${`${position}`.padStart(2)}  ` : '') + (flags.has('l') ? path : withTilde(shell, path))
  ));
  call.printLine(chosen ? entries[chosen.position] : entries.join(flags.has('v') || flags.has('p') ? '\n' : ' '));
  return SUCCESS;
}

/** The stack changes even if its new top cannot be entered. */
function rearrange(call: Call, [top, ...rest]: ByteString[], stays: boolean): number {
  call.shell.assignArray(PUSHED, rest);
  return stays ? SUCCESS : call.shell.delegate('cd', ['--', top]) || showStack(call);
}

export function pushd(call: Call): number {
  const { shell, args } = call;
  const stack = stackOf(shell);
  if (args.length === (args[0] === '--' ? 1 : 0)) {
    return stack.length === 1 ? call.fail('no other directory') : rearrange(call, [stack[1], stack[0], ...stack.slice(2)], false);
  }
  let stays = false;
  let position: number | undefined;
  let next = 0;
  for (; next < args.length && isSigned(args[next]) && args[next] !== '-' && args[next] !== '--'; next++) {
    if (args[next] === '-n') stays = true;
    else if (!((position = parsePosition(call, args[next], stack)) in stack)) return failRange(call, args[next], stack);
  }
  if (position !== undefined) return rearrange(call, [...stack.slice(position), ...stack.slice(0, position)], stays);
  const operands = args.slice(args[next] === '--' ? next + 1 : next);
  if (operands.length === 0) return SUCCESS;
  const status = stays ? SUCCESS : shell.delegate('cd', ['--', ...operands]);
  if (status !== SUCCESS) return status;
  shell.assignArray(PUSHED, stays ? stack.with(0, operands[0]) : stack);
  return showStack(call);
}

export function popd(call: Call): number {
  const { shell } = call;
  const stack = stackOf(shell);
  let stays = false;
  let chosen = { word: '', position: 0 };
  for (const word of beforeDashes(call.args)) {
    if (word === '') break;
    if (word === '-n') stays = true;
    else if (isSigned(word)) chosen = { word, position: parsePosition(call, word, stack) };
    else call.usage(`${word}: invalid argument`);
  }
  if (stack.length === 1 || !(chosen.position in stack)) return failRange(call, chosen.word, stack);
  const status = stays || chosen.position > 0 ? SUCCESS : shell.delegate('cd', ['--', stack[1]]);
  if (status !== SUCCESS) return status;
  shell.assignArray(PUSHED, stack.toSpliced(chosen.position, 1).slice(1));
  return showStack(call);
}
