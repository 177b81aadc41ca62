// Opening a named pipe waits for its other end, so one of Node's threads does it while the core repeats its call.
import { closeSync, constants, open } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { attempt } from '../native/failure.ts';
import { forNode } from '../native/place.ts';
import { wake } from './sleep.ts';
import { addStream, openTwin } from './streams.ts';

interface Opening {
  path: string | Buffer;
  outcome?: Handle | Error;
  /** Whether the core has asked since it last slept. */
  isWanted: boolean;
}

/** Node has only four, unless it is told otherwise before it first uses one. */
const THREADS = '64';

const openings = new Map<string, Opening>();
/** Those whose threads are still waiting. Node cannot end until they have finished. */
const abandoned = new Set<Opening>();

function startOpening(path: string | Buffer, flags: number): Opening {
  const opening: Opening = { path, isWanted: true };
  process.env.UV_THREADPOOL_SIZE = THREADS;
  open(path, flags, (error, handle) => {
    opening.outcome = error ?? handle;
    if (abandoned.delete(opening) && !error) closeSync(handle);
    wake();
  });
  return opening;
}

const keyOf = (path: ByteString, flags: number): string => `${flags} ${path}`;

export function hasOpenings(): boolean {
  return openings.size + abandoned.size > 0;
}

export function isBeingOpened(path: ByteString, flags: number): boolean {
  return openings.has(keyOf(path, flags));
}

/** `path` is absolute, since the process may change its directory meanwhile. */
export function openNamedPipe(path: ByteString, flags: number): Handle {
  const key = keyOf(path, flags);
  const opening = openings.get(key) ?? startOpening(forNode(path), flags);
  const { outcome } = opening;
  if (outcome === undefined) {
    openings.set(key, Object.assign(opening, { isWanted: true }));
    throw systemError('EAGAIN');
  }
  openings.delete(key);
  if (typeof outcome !== 'number') return attempt(() => { throw outcome; });
  addStream(outcome, openTwin(opening.path, flags & constants.O_WRONLY));
  return outcome;
}

/** Called before each sleep: gives up the openings that the core no longer asks for. */
export function reviewOpenings(): void {
  for (const [key, opening] of openings) {
    if (!opening.isWanted) {
      openings.delete(key);
      if (opening.outcome === undefined) abandoned.add(opening);
      else if (typeof opening.outcome === 'number') closeSync(opening.outcome);
    }
    opening.isWanted = false;
  }
  for (const { path } of abandoned) {
    const bothEnds = openTwin(path, constants.O_RDWR);
    if (bothEnds !== null) closeSync(bothEnds);
  }
}
