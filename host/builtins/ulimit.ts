// The limits are only recorded, for the process and its children, so this has to refuse whatever the kernel would.
import type { ByteString } from '../core/bytes.ts';
import { systemError, type ErrorCode } from '../core/errors.ts';
import type { Resource, ResourceLimit } from '../core/system.ts';
import { linesOf } from './files.ts';
import type { ShellAccess } from './shell.ts';
import { SUCCESS, type Call } from './support.ts';

/** The size of a pipe can only be read. */
type Letter = Resource | 'p';

const RESOURCES: Record<Letter, [description: string, unit?: string]> = {
  R: ['real-time non-blocking time', 'microseconds'],
  c: ['core file size', 'blocks'],
  d: ['data seg size', 'kbytes'],
  e: ['scheduling priority'],
  f: ['file size', 'blocks'],
  i: ['pending signals'],
  l: ['max locked memory', 'kbytes'],
  m: ['max memory size', 'kbytes'],
  n: ['open files'],
  p: ['pipe size', '512 bytes'],
  q: ['POSIX message queues', 'bytes'],
  r: ['real-time priority'],
  s: ['stack size', 'kbytes'],
  t: ['cpu time', 'seconds'],
  u: ['max user processes'],
  v: ['virtual memory', 'kbytes'],
  x: ['file locks'],
};
const UNLIMITED = 2n ** 64n - 1n;
const PIPE_SIZE = 4096n;
const CAP_SYS_RESOURCE = 1n << 24n;
const USUAL_MOST_FILES = '1048576';

function bytesPerUnit(shell: ShellAccess, letter: Letter): bigint {
  const [, unit] = RESOURCES[letter];
  if (unit === 'blocks') return shell.isOn('set', 'posix') ? 512n : 1024n;
  return unit === 'kbytes' ? 1024n : unit === '512 bytes' ? 512n : 1n;
}

function limitOf(shell: ShellAccess, letter: Letter): Record<keyof ResourceLimit, bigint> {
  if (letter === 'p') return { soft: PIPE_SIZE, hard: PIPE_SIZE };
  const { soft, hard } = shell.limits.get(letter) ?? shell.system.processes.limit(letter);
  return { soft: soft ?? UNLIMITED, hard: hard ?? UNLIMITED };
}

const isRoot = (shell: ShellAccess): boolean => shell.system.surroundings.identity().effectiveUid === 0;

/** In a container, even root may not. */
function mayRaiseHardLimits(shell: ShellAccess): boolean {
  const capabilities = /^CapEff:\s*([\da-f]+)$/m.exec(linesOf(shell, '/proc/self/status').join('\n'));
  return capabilities ? (BigInt(`0x${capabilities[1]}`) & CAP_SYS_RESOURCE) !== 0n : isRoot(shell);
}

function mostFiles(shell: ShellAccess): bigint {
  return BigInt(linesOf(shell, '/proc/sys/fs/nr_open').find((line) => /^\d+$/.test(line)) ?? USUAL_MOST_FILES);
}

function show(call: Call, letter: Letter, which: keyof ResourceLimit, isLabelled: boolean): void {
  const [description, unit] = RESOURCES[letter];
  const amount = limitOf(call.shell, letter)[which];
  if (isLabelled) call.print(`${description.padEnd(20)} ${`(${unit ? `${unit}, ` : ''}-${letter})`.padStart(19)} `);
  call.printLine(amount === UNLIMITED ? 'unlimited' : `${amount / bytesPerUnit(call.shell, letter)}`);
}

function parseAmount(call: Call, letter: Letter, text: ByteString): bigint {
  if (text === 'hard' || text === 'soft') return limitOf(call.shell, letter)[text];
  if (text === 'unlimited') return UNLIMITED;
  if (!/^\d*$/.test(text)) call.stop(`${text}: invalid ${/^0\d/.test(text) ? 'octal ' : /^0x/.test(text) ? 'hex ' : ''}number`);
  const amount = BigInt(text) * bytesPerUnit(call.shell, letter);
  return amount <= UNLIMITED ? amount : call.stop(`${text}: limit out of range`);
}

function change(call: Call, letter: Letter, amount: bigint, changes: Record<keyof ResourceLimit, boolean>): void {
  const { shell } = call;
  const refuse = (code: ErrorCode): never => call.stop(`${RESOURCES[letter][0]}: cannot modify limit: ${systemError(code).message}`);
  if (letter === 'p') return refuse('EINVAL');
  const old = limitOf(shell, letter);
  const hard = changes.hard ? amount : old.hard;
  // For an ordinary user, `ulimit -Sn unlimited` goes as far as it can.
  const soft = !changes.soft ? old.soft : amount === UNLIMITED && !isRoot(shell) ? hard : amount;
  if (soft > hard) refuse('EINVAL');
  if (hard > old.hard && (!mayRaiseHardLimits(shell) || (letter === 'n' && hard > mostFiles(shell)))) refuse('EPERM');
  shell.limits = shell.limits.set(letter, { soft: soft === UNLIMITED ? null : soft, hard: hard === UNLIMITED ? null : hard });
}

export function ulimit(call: Call): number {
  const letters = Object.keys(RESOURCES) as Letter[];
  const options = call.options(`aSH${letters.join(';')};`);
  const changes = { soft: options.has('S') || !options.has('H'), hard: options.has('H') || !options.has('S') };
  const shown = changes.soft ? 'soft' : 'hard';
  if (options.has('a')) return call.each(letters, (letter) => show(call, letter, shown, true));
  const requests = options.given.filter(({ letter }) => letter in RESOURCES).map(({ letter, value, hasValue }) => (
    { letter: letter as Letter, text: hasValue ? value : undefined }
  ));
  if (requests.length === 0) requests.push({ letter: 'f', text: undefined });
  requests[requests.length - 1].text ??= options.operands[0];
  for (const { letter, text } of requests) {
    if (text === undefined) show(call, letter, shown, requests.length > 1);
    else change(call, letter, parseAmount(call, letter, text), changes);
  }
  return SUCCESS;
}
