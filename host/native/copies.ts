// Turns a stand-in into a copy of the shell, which is what takes the place of a fork that lasts.
import { closeSync, readFileSync, writeSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle, Inheritance } from '../core/system.ts';
import type { Family, News } from './family.ts';
import { prepareLaunch } from './launch.ts';
import { limit } from './limits.ts';
import type { PendingReader } from './named-pipes.ts';
import { poll } from './poll.ts';
import { stateOf } from './process-state.ts';
import { replaceStandIn } from './spawn-steps.ts';
import { ownProgram } from './startup.ts';
import { forgetKind } from './status.ts';
import { pipe } from './streams.ts';
import { readSystemFile } from './system-file.ts';

/** What a copy starts from. */
export interface Contents {
  image: Handle;
  globalsAddress: number;
  /** Which of the two modules the image is of. */
  hasUtilities: boolean;
  /** The words that `ps` is to show. */
  commandLine: ByteString[];
  readers: PendingReader[];
}

/** What a copy is told in its environment. */
export interface Handover extends Contents {
  /** The copy closes this once it can take signals. */
  ready: Handle;
  /** Brings the `Bequest`, which is known only once the stand-in has left. */
  bequest: Handle;
  handles: Handle[];
}

/** The children of the stand-in, and what it had heard but the image has not. */
export interface Bequest extends News {
  children: number[];
}

const VARIABLE = 'WABASH_HANDOVER';
const LOOK_AGAIN_MS = 50;
/** Node aborts if it cannot have these. */
const THREADS_OF_NODE = 16;
const DESCRIPTORS_OF_NODE = 32;

/** The copies with traps that cannot take signals yet, each with the pipe that ends when it can. */
const starting = new Map<number, Handle>();
let started = 0;

function close(handle: Handle): void {
  forgetKind(handle);
  closeSync(handle);
}

/** A job that stays is better than one that is lost. All the machine's threads are counted as the user's, which is safe. */
function demandRoom(descriptors: number): void {
  const threads = Number(/\/(\d+)/.exec(readSystemFile('/proc/loadavg'))?.[1] ?? 0);
  const lacksThreads = process.getuid!() !== 0 && (limit('u').soft ?? Infinity) < threads + THREADS_OF_NODE * (started + 1);
  if (lacksThreads || (limit('n').soft ?? Infinity) < descriptors + DESCRIPTORS_OF_NODE) throw systemError('ENOMEM');
}

export function startCopy(family: Family, pid: number, inheritance: Inheritance, contents: Contents, hasTraps: boolean): void {
  const member = family.find(pid);
  // It has been killed, which the core has yet to hear.
  if (!member) throw systemError('ESRCH');
  demandRoom(inheritance.descriptors.size);
  const [[readiness, ready], [bequest, testament]] = [pipe(), pipe()];
  const handover: Handover = { ...contents, ready, bequest, handles: [...inheritance.descriptors.values()] };
  const handles = [...handover.handles, contents.image, ready, bequest, ...contents.readers.map(({ reader }) => reader)];
  const program = {
    ...inheritance,
    ...ownProgram(contents.commandLine),
    // The shell has its variables in the image, and Node must not find NODE_OPTIONS and the like.
    environment: [`${VARIABLE}=${JSON.stringify(handover).replace(/[\x80-\xff]/g, escapeForJson)}`],
    descriptors: new Map(handles.map((handle) => [handle, handle])),
    // The core applies limits to programs. Node itself might not start under them.
    limits: new Map(),
  };
  try {
    if (!replaceStandIn(family, member, program, prepareLaunch(program))) throw systemError('ENOEXEC');
    started++;
    // The copy ignores the changes that are not of its own children.
    const changes = family.news.changes.filter(([changed]) => changed !== pid);
    writeSync(testament, JSON.stringify({ children: [...member.children], signals: family.takeSignalsOf(pid), changes } satisfies Bequest));
    if (hasTraps) starting.set(pid, readiness);
  } finally {
    for (const handle of [ready, bequest, testament]) close(handle);
    if (!starting.has(pid)) close(readiness);
  }
}

function escapeForJson(character: string): string {
  return `\\u00${character.charCodeAt(0).toString(16)}`;
}

/** Comes before anything that may send a signal: one that hit Node while it starts would miss the trap. */
export function awaitCopies(): void {
  for (const [pid, readiness] of starting) {
    while (!poll([{ handle: readiness, direction: 'read' }], LOOK_AGAIN_MS) && !stateOf(pid)?.isStopped);
    close(readiness);
  }
  starting.clear();
}

/** Undefined unless this process is a copy. */
export function readHandover(): Handover | undefined {
  const text = process.env[VARIABLE];
  return text === undefined ? undefined : JSON.parse(text);
}

export function finishHandover({ image, ready, bequest }: Handover): Bequest {
  const text = readFileSync(bequest, 'utf8');
  for (const handle of [image, ready, bequest]) closeSync(handle);
  return JSON.parse(text);
}
