// Starting a program with node:child_process.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { constants, openSync } from 'node:fs';
import { Signal } from '../../assembly/system/signals.ts';
import { type ByteString, decodeText, encodeText } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle, Program } from '../core/system.ts';
import { attempt } from '../native/failure.ts';
import { enterDirectory, useUmask } from '../native/place.ts';
import { checkExecutable } from './executables.ts';
import { noteShared } from './files.ts';
import { isLimitInForce } from './limits.ts';
import { warnOnce } from './machine.ts';
import { settlePositions } from './positions.ts';
import { relayIfReadAhead } from './relays.ts';
import { descriptorOf } from './streams.ts';
import { hasTerminal, isTerminal } from './terminal.ts';

const INPUT = 0;
const ERRORS = 2;

/** /dev/null, for writing and for reading. */
let deadEnds: [Handle, Handle] | undefined;

/** Node passes text, so other bytes would arrive changed. */
function isText(bytes: ByteString): boolean {
  return encodeText(decodeText(bytes)) === bytes;
}

function environmentOf({ environment, descriptors }: Program): Record<string, string> {
  const variables: Record<string, string> = Object.create(null);
  for (const entry of environment) {
    const [name] = decodeText(entry).split('=', 1);
    if (isText(entry)) variables[name] = decodeText(entry).slice(name.length + 1);
    else warnOnce(`${name} is not UTF-8, so the portable host cannot pass it to programs`, descriptors.get(ERRORS));
  }
  return variables;
}

/** Node leaves none of the first three closed. Open in the wrong direction, each at least fails as a closed one does. */
function deadEnd(descriptor: number): Handle {
  deadEnds ??= attempt(() => [openSync('/dev/null', constants.O_WRONLY), openSync('/dev/null', constants.O_RDONLY)]);
  return deadEnds[descriptor === INPUT ? 0 : 1];
}

function shareDescriptors({ descriptors }: Program): (Handle | 'ignore')[] {
  settlePositions();
  for (const handle of descriptors.values()) {
    noteShared(handle);
    relayIfReadAhead(handle);
  }
  return Array.from({ length: Math.max(ERRORS, ...descriptors.keys()) + 1 }, (_, descriptor) => {
    const handle = descriptors.get(descriptor);
    return handle !== undefined ? descriptorOf(handle) : descriptor <= ERRORS ? deadEnd(descriptor) : 'ignore';
  });
}

function warnOfLimits({ limits, descriptors }: Program): void {
  for (const [resource, wanted] of limits) {
    if (isLimitInForce(resource, wanted)) continue;
    warnOnce(`the portable host cannot apply ulimit -${resource} to programs`, descriptors.get(ERRORS));
  }
}

/**
 * Node can give a program a process group only along with a session, in which it has no /dev/tty. That is also all that keeps
 * Ctrl-C from `sleep 9 &`, since Node cannot make a program ignore a signal.
 */
export function wantsOwnSession({ group, ignoredSignals, descriptors }: Program): boolean {
  const input = descriptors.get(INPUT);
  if (input !== undefined && isTerminal(input)) return false;
  const mustMissKeys = ignoredSignals.includes(Signal.INT) && hasTerminal();
  return group !== undefined || mustMissKeys;
}

/** Node says only later why a child did not start. If even a process cannot be made, this fails in the same way, and at once. */
function explainFailure(): never {
  const { error } = spawnSync('/', { stdio: 'ignore' });
  // Otherwise the file was fine, but not the dynamic loader that it names.
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'EACCES') throw systemError('ENOENT');
  return attempt(() => { throw error; });
}

export function startProgram(program: Program, detached: boolean): ChildProcess {
  enterDirectory(program.directory);
  useUmask(program.umask);
  checkExecutable(program.path);
  if (![program.path, ...program.args].every(isText)) {
    warnOnce('the portable host can pass only UTF-8 to a program', program.descriptors.get(ERRORS));
    throw systemError('EILSEQ');
  }
  warnOfLimits(program);
  const [path, argv0, ...args] = [program.path, ...program.args].map(decodeText);
  const options = { argv0, detached, env: environmentOf(program), stdio: shareDescriptors(program) };
  // Without a slash, Node would search PATH.
  const child = attempt(() => spawn(path.includes('/') ? path : `./${path}`, args, options));
  child.on('error', () => {});
  return child.pid ? child : explainFailure();
}
