// Opening a named pipe waits for its other end, so one of Node's threads does it while the core repeats its call.
import { closeSync, constants, linkSync, open, openSync, rmSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { O_PATH } from '../native/abi.ts';
import { attempt } from '../native/failure.ts';
import { forNode, linkTo } from '../native/place.ts';
import { HAS_PROC } from './machine.ts';
import { wake } from './sleep.ts';
import { addStream, closeStream, openTwin } from './streams.ts';

/** A path to a named pipe that still works if the script removes the pipe, so that a waiting thread can always be freed. */
interface Anchor {
  path: string | Buffer;
  release(): void;
}

interface Opening {
  anchor: Anchor;
  outcome?: Handle | Error;
  /** Whether the core has asked since it last slept. */
  isWanted: boolean;
}

/** Node has only four, unless it is told otherwise before it first uses one. */
const THREADS = '64';

const openings = new Map<string, Opening>();
/** Those whose threads are still waiting. Node cannot end until they have finished. */
const abandoned = new Set<Opening>();

function anchorOf(path: string | Buffer): Anchor {
  if (HAS_PROC) {
    const place = attempt(() => openSync(path, O_PATH));
    return { path: linkTo(place), release: () => closeSync(place) };
  }
  const link = `/tmp/wabash-${crypto.randomUUID()}`;
  try {
    linkSync(path, link);
    return { path: link, release: () => rmSync(link, { force: true }) };
  } catch {
    return { path, release() {} };
  }
}

function startOpening(path: ByteString, flags: number): Opening {
  const anchor = anchorOf(forNode(path));
  const opening: Opening = { anchor, isWanted: true };
  process.env.UV_THREADPOOL_SIZE = THREADS;
  open(anchor.path, flags, (error, handle) => {
    opening.outcome = error ?? handle;
    if (!error) addStream(handle, openTwin(anchor.path, flags & constants.O_WRONLY));
    if (abandoned.delete(opening) && !error) closeStream(handle);
    anchor.release();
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
  const opening = openings.get(key) ?? startOpening(path, flags);
  const { outcome } = opening;
  if (outcome === undefined) {
    openings.set(key, Object.assign(opening, { isWanted: true }));
    throw systemError('EAGAIN');
  }
  openings.delete(key);
  return typeof outcome === 'number' ? outcome : attempt(() => { throw outcome; });
}

/** Called before each sleep: gives up the openings that the core no longer asks for. */
export function reviewOpenings(): void {
  for (const [key, opening] of openings) {
    if (!opening.isWanted) {
      openings.delete(key);
      if (opening.outcome === undefined) abandoned.add(opening);
      else if (typeof opening.outcome === 'number') closeStream(opening.outcome);
    }
    opening.isWanted = false;
  }
  for (const { anchor } of abandoned) {
    const bothEnds = openTwin(anchor.path, constants.O_RDWR);
    if (bothEnds !== null) closeSync(bothEnds);
  }
}
