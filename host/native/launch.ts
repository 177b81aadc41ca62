// What the ways of starting a program have in common.
import { readdirSync } from 'node:fs';
import { Signal } from '../../assembly/system/signals.ts';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle, Program } from '../core/system.ts';
import { F_SETFD, FD_CLOEXEC, SIG_DFL, SIG_IGN } from './abi.ts';
import { cString, cStringList, libc } from './libc.ts';
import { limit } from './limits.ts';
import { enterDirectory, useUmask } from './place.ts';
import { settlePositions } from './positions.ts';
import { everChangedSignals } from './signals.ts';

/** A program as execve takes it, with the steps that put its descriptors in place. */
export interface Launch {
  path: Buffer;
  args: Buffer;
  environment: Buffer;
  /** To be duplicated in this order. Where `from` is `to`, the descriptor only has to stay open across the exec. */
  moves: { from: number; to: number }[];
  /** To be closed after the moves. */
  spares: number[];
}

const FIRST_SPARE = 3;
/** Node cannot run under a lower limit on descriptors. */
const LEAST_LIMIT = 16;

const encodedEnvironments = new WeakMap<ByteString[], Buffer>();
let isSealed = false;
let descriptorLimit: bigint | number | undefined;

/** Node marks only the lowest of the inherited descriptors close-on-exec. */
function sealDescriptors(): void {
  for (const name of readdirSync('/proc/self/fd')) libc.fcntl(Number(name), F_SETFD, FD_CLOEXEC);
  isSealed = true;
}

function planDescriptors(descriptors: Map<number, Handle>, isTaken: (number: number) => boolean): Pick<Launch, 'moves' | 'spares'> {
  const moves: Launch['moves'] = [];
  const sources = new Set(descriptors.values());
  const spareOf = new Map<Handle, number>();
  let spare = FIRST_SPARE;
  // A handle whose number is wanted for another is first put aside, which settles swaps and cycles too.
  for (const handle of sources) {
    if ((descriptors.get(handle) ?? handle) === handle) continue;
    while (descriptors.has(spare) || sources.has(spare) || isTaken(spare)) spare++;
    moves.push({ from: handle, to: spare });
    spareOf.set(handle, spare++);
  }
  for (const [to, handle] of descriptors) moves.push({ from: spareOf.get(handle) ?? handle, to });
  return { moves, spares: [...spareOf.values()] };
}

/** An inherited descriptor can be, if the limit was lowered afterwards. */
export function isBeyondLimit(descriptor: number): boolean {
  return descriptor >= LEAST_LIMIT && descriptor >= (descriptorLimit ??= limit('n').soft ?? Infinity);
}

/** Also brings the positions of files up to date. No descriptor is put aside at a number that `isTaken`. */
export function prepareLaunch(program: Program, isTaken = (_number: number): boolean => false): Launch {
  let environment = encodedEnvironments.get(program.environment);
  if (!environment) encodedEnvironments.set(program.environment, (environment = cStringList(program.environment)));
  if (!isSealed) sealDescriptors();
  settlePositions();
  const { moves, spares } = planDescriptors(program.descriptors, isTaken);
  // The steps of a child cannot tell that a move has failed.
  if (moves.some(({ from, to }) => from !== to && isBeyondLimit(to))) throw systemError('EMFILE');
  return { path: cString(program.path), args: cStringList(program.args), environment, moves, spares };
}

/** Gives this process the directory and the umask that the program is to inherit. */
export function takePlaceOf(program: Program): void {
  enterDirectory(program.directory);
  useUmask(program.umask);
}

/** The actions to set, so that the program finds just these signals ignored. A stand-in has the actions of an earlier time. */
export function signalActions(ignored: readonly Signal[]): Map<Signal, number> {
  const actions = new Map<Signal, number>();
  for (const signal of everChangedSignals()) actions.set(signal, SIG_DFL);
  for (const signal of ignored) if (signal !== Signal.KILL && signal !== Signal.STOP) actions.set(signal, SIG_IGN);
  return actions;
}
