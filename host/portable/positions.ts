// Node has no lseek. A file is read at a position that is kept here, and the kernel's own is brought up to that, by reading,
// before someone else could see it. Only /proc tells where a program has left it. Without that, a file has no position,
// and the core reads no further than it must, as it does in a pipe.
import { readFileSync, readSync } from 'node:fs';
import { systemError, unless } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { attempt } from '../native/failure.ts';
import { statsOf } from '../native/status.ts';
import { HAS_PROC } from './machine.ts';

interface Position {
  ours: number;
  kernel: number;
}

const LARGEST_SKIP = 1 << 20;
const WRITE_ONLY = 1;

const positions = new Map<Handle, Position>();

function findPosition(handle: Handle): Position {
  if (!HAS_PROC) throw systemError('ESPIPE');
  const [kernel, flags] = attempt(() => readFileSync(`/proc/self/fdinfo/${handle}`, 'utf8')).match(/\d+/g)!;
  if (parseInt(flags, 8) & WRITE_ONLY) throw systemError('ESPIPE');
  const position = { ours: Number(kernel), kernel: Number(kernel) };
  positions.set(handle, position);
  return position;
}

function readAt(handle: Handle, into: Uint8Array, position: number | null): number {
  return attempt(() => readSync(handle, into, 0, into.length, position));
}

export function readFile(handle: Handle, into: Uint8Array): number {
  const position = positions.get(handle) ?? unless('ESPIPE', () => findPosition(handle));
  // Some of the kernel's own files look regular but are streams.
  const count = position && unless('ESPIPE', () => readAt(handle, into, position.ours));
  if (!position || count === undefined) return readAt(handle, into, null);
  position.ours += count;
  return count;
}

/** Refuses a place that reading cannot reach. */
export function seek(handle: Handle, offset: number, from: 'start' | 'current' | 'end'): number {
  const position = positions.get(handle) ?? findPosition(handle);
  const target = offset + (from === 'start' ? 0 : from === 'current' ? position.ours : statsOf(handle).size);
  if (target < position.kernel || (target > position.ours && target > statsOf(handle).size)) throw systemError('ESPIPE');
  return (position.ours = target);
}

export function forgetPosition(handle: Handle): void {
  positions.delete(handle);
}

export function settlePosition(handle: Handle): void {
  const position = positions.get(handle);
  if (!position) return;
  positions.delete(handle);
  let distance = position.ours - position.kernel;
  const skipped = Buffer.allocUnsafe(Math.min(distance, LARGEST_SKIP));
  for (let count = 1; distance > 0 && count > 0; distance -= count) count = readAt(handle, skipped.subarray(0, distance), null);
}

export function settlePositions(): void {
  for (const handle of positions.keys()) settlePosition(handle);
}
