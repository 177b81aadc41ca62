// Node has no lseek. Until the C library is loaded for some other reason, files are read at a position that is kept here,
// and the kernel's own is brought up to date only before someone else could see it.
import { readSync } from 'node:fs';
import { systemError } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { SEEK } from './abi.ts';
import { attempt, checked, failedWith } from './failure.ts';
import { isLibcLoaded, libc } from './libc.ts';
import { kindOf, statsOf } from './status.ts';
import { readSystemFile } from './system-file.ts';

interface Position {
  ours: number;
  kernel: number;
}

/** Up to this distance, reading forward is cheaper than loading the C library. */
const LONGEST_SKIP = 1 << 22;

const positions = new Map<Handle, Position>();

function positionOf(handle: Handle): Position | undefined {
  let position = positions.get(handle);
  if (!position && !isLibcLoaded()) {
    const kernel = Number(/\d+/.exec(attempt(() => readSystemFile(`/proc/self/fdinfo/${handle}`)))?.[0]);
    positions.set(handle, (position = { ours: kernel, kernel }));
  }
  return position;
}

/** Spares a file that was just opened the question of where it stands. */
export function startPosition(handle: Handle): void {
  if (!isLibcLoaded()) positions.set(handle, { ours: 0, kernel: 0 });
}

export function forgetPosition(handle: Handle): void {
  positions.delete(handle);
}

function skip(handle: Handle, distance: number): boolean {
  if (distance < 0 || distance > LONGEST_SKIP || isLibcLoaded()) return false;
  try {
    return readSync(handle, Buffer.allocUnsafe(distance), 0, distance, null) === distance;
  } catch {
    return false;
  }
}

export function settlePosition(handle: Handle): void {
  const position = positions.get(handle);
  if (!position) return;
  positions.delete(handle);
  if (position.ours !== position.kernel && !skip(handle, position.ours - position.kernel)) libc.lseek(handle, position.ours, SEEK.start);
}

export function settlePositions(): void {
  for (const handle of positions.keys()) settlePosition(handle);
}

export function readAt(handle: Handle, into: Uint8Array, position: number | null): number {
  return attempt(() => readSync(handle, into, 0, into.length, position));
}

export function readFile(handle: Handle, into: Uint8Array): number {
  const position = positionOf(handle);
  if (!position) return readAt(handle, into, null);
  try {
    const count = readAt(handle, into, position.ours);
    position.ours += count;
    return count;
  } catch (error) {
    // Some of the kernel's own files look regular but are streams.
    if (failedWith(error, 'ESPIPE')) return readAt(handle, into, null);
    throw error;
  }
}

export function seek(handle: Handle, offset: number, from: keyof typeof SEEK): number {
  const kind = kindOf(handle);
  if (kind === 'instant') return 0;
  if (kind !== 'file' && kind !== 'device') throw systemError('ESPIPE');
  const position = kind === 'file' ? positionOf(handle) : undefined;
  if (!position) return checked(Number(libc.lseek(handle, offset, SEEK[from])));
  const target = offset + (from === 'start' ? 0 : from === 'current' ? position.ours : statsOf(handle).size);
  if (target < 0) throw systemError('EINVAL');
  return (position.ours = target);
}
