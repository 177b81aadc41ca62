// Starts a copy of the shell, which is what stands in for fork.
//
// Node takes far longer to start than the sleeps with which scripts put their jobs in order. So copies start side by side
// and wait at a gate, and before the shell does anything that takes time it waits for them all and opens that.
import { closeSync, readSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import type { Handle, Inheritance, Program } from '../core/system.ts';
import { stateOf } from './orphans.ts';
import { poll } from './poll.ts';
import { pipe } from './streams.ts';
import { forgetKind } from './status.ts';

/** What a copy is told in its environment. */
export interface Handover {
  image: Handle;
  globalsAddress: number;
  /** The copy closes this once it can take signals. */
  ready: Handle;
  /** It ends when the copy may go on. */
  gate: Handle;
  handles: Handle[];
  /** Children of the shell that it is to watch. */
  orphans: number[];
}

const VARIABLE = 'WABASH_HANDOVER';
const LOOK_AGAIN_MS = 50;
/** A shell that has been busy for this long since it last started a copy is not about to start another. */
const BATCH_MS = 25;

let batch: { gate: [Handle, Handle]; starting: Map<number, Handle>; startedMs: number } | undefined;

function close(handle: Handle): void {
  forgetKind(handle);
  closeSync(handle);
}

function awaitReady(pid: number, ready: Handle): void {
  while (!poll([{ handle: ready, direction: 'read' }], LOOK_AGAIN_MS) && !stateOf(pid)?.isStopped);
}

/** One that `hasTraps` must not be hit by a signal before it has set them, so it is ready when this returns. */
export function startCopy(
  spawn: (program: Program) => number,
  like: Pick<Program, 'path' | 'args' | 'environment'>,
  inheritance: Inheritance,
  { hasTraps, ...contents }: Pick<Handover, 'image' | 'globalsAddress' | 'orphans'> & { hasTraps: boolean },
): number {
  batch ??= { gate: pipe(), starting: new Map(), startedMs: 0 };
  const [readiness, ready] = pipe();
  const handover: Handover = { ...contents, ready, gate: batch.gate[0], handles: [...inheritance.descriptors.values()] };
  const descriptors = new Map([...handover.handles, handover.image, ready, handover.gate].map((handle) => [handle, handle]));
  const environment = [...like.environment.filter(isForCopy), `${VARIABLE}=${JSON.stringify(handover)}`];
  let pid: number;
  try {
    // The core applies limits to programs. Node itself might not start under them.
    pid = spawn({ ...inheritance, ...like, descriptors, environment, limits: new Map(), ignoredSignals: [] });
  } catch (error) {
    close(readiness);
    throw error;
  } finally {
    close(ready);
  }
  if (hasTraps) awaitReady(pid, readiness);
  batch.starting.set(pid, readiness);
  batch.startedMs = Date.now();
  return pid;
}

/** A copy makes no connections, and reading certificates doubles Node's start. */
function isForCopy(entry: ByteString): boolean {
  return !entry.startsWith(`${VARIABLE}=`) && !entry.startsWith('NODE_EXTRA_CA_CERTS=');
}

export function hasStartingCopies(): boolean {
  return batch !== undefined;
}

export function releaseCopies(isOnlyBetweenSlices = false): void {
  if (!batch || (isOnlyBetweenSlices && Date.now() - batch.startedMs < BATCH_MS)) return;
  for (const [pid, readiness] of batch.starting) awaitReady(pid, readiness);
  for (const handle of [...batch.starting.values(), ...batch.gate]) close(handle);
  batch = undefined;
}

/** Undefined unless this process is a copy. */
export function readHandover(): Handover | undefined {
  const text = process.env[VARIABLE];
  return text === undefined ? undefined : JSON.parse(text);
}

export function passGate({ image, ready, gate }: Handover): void {
  closeSync(image);
  closeSync(ready);
  readSync(gate, Buffer.alloc(1));
  closeSync(gate);
}
