// Opening a named pipe waits for its other end, and no poll tells when that has come. So the core's repeated calls probe for it.
import { closeSync, constants, openSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { F_GETFL, F_SETFL, O_ACCMODE, O_NONBLOCK } from './abi.ts';
import { attempt, failedWith } from './failure.ts';
import { libc } from './libc.ts';
import { isReady } from './poll.ts';
import { peekPipe } from './streams.ts';

interface Opening {
  /** A reader holds its end open meanwhile, so that a writer can get in. */
  reader?: Handle;
  startedMs: number;
  /** Whether the core has asked since it last slept. */
  wanted: boolean;
}

/** A process that moves takes this along, or a writer that came meanwhile would lose its data. */
export interface PendingReader {
  key: string;
  reader: Handle;
}

const SHORTEST_PAUSE_MS = 1;
const LONGEST_PAUSE_MS = 50;

const openings = new Map<string, Opening>();

function hasMetWriter(reader: Handle): boolean {
  try {
    return isReady(reader, 'read') || peekPipe(reader, new Uint8Array(1), false) > 0;
  } catch (error) {
    // An empty pipe reads as ended while it has no writer, and as not ready once it has a silent one.
    if (failedWith(error, 'EAGAIN')) return true;
    throw error;
  }
}

function probe(opening: Opening, path: string | Buffer, flags: number): Handle | undefined {
  const open = (): Handle => attempt(() => openSync(path, flags | O_NONBLOCK));
  if ((flags & O_ACCMODE) === constants.O_RDONLY) return hasMetWriter((opening.reader ??= open())) ? opening.reader : undefined;
  try {
    return open();
  } catch (error) {
    if (failedWith(error, 'ENXIO')) return undefined;
    throw error;
  }
}

/** It is the same for each repetition of one call. */
export function keyOfOpening(directory: Handle, path: ByteString, flags: number): string {
  return `${directory} ${flags} ${path}`;
}

export function isBeingOpened(key: string): boolean {
  return openings.has(key);
}

export function openNamedPipe(key: string, path: string | Buffer, flags: number): Handle {
  const opening = openings.get(key) ?? { startedMs: Date.now(), wanted: true };
  openings.delete(key);
  const handle = probe(opening, path, flags);
  if (handle === undefined) {
    openings.set(key, { ...opening, wanted: true });
    throw systemError('EAGAIN');
  }
  libc.fcntl(handle, F_SETFL, libc.fcntl(handle, F_GETFL, 0) & ~O_NONBLOCK);
  return handle;
}

/** Called before each sleep: gives up the openings that the core has abandoned, and says how soon the others want another try. */
export function pauseBeforeReopening(): number {
  let pauseMs = Infinity;
  for (const [key, opening] of openings) {
    if (opening.wanted) {
      opening.wanted = false;
      pauseMs = Math.min(pauseMs, LONGEST_PAUSE_MS, Math.max(SHORTEST_PAUSE_MS, (Date.now() - opening.startedMs) / 8));
    } else {
      openings.delete(key);
      if (opening.reader !== undefined) closeSync(opening.reader);
    }
  }
  return pauseMs;
}

export function pendingReaders(directory: Handle, path: ByteString): PendingReader[] {
  const key = keyOfOpening(directory, path, constants.O_RDONLY);
  const reader = openings.get(key)?.reader;
  return reader === undefined ? [] : [{ key, reader }];
}

export function dropReader({ key, reader }: PendingReader): void {
  if (openings.delete(key)) closeSync(reader);
}

export function adoptReader({ key, reader }: PendingReader): void {
  openings.set(key, { reader, startedMs: Date.now(), wanted: true });
}
