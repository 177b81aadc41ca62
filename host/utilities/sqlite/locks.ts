// The advisory locks on ranges of bytes, by which several sqlite3 processes share a database.
import type { OpenFile } from '../../sandbox/files/open-file.ts';
import { identityOf } from '../support/status.ts';

export interface Lock {
  owner: object;
  start: number;
  end: number;
  exclusive: boolean;
}

const locksByVolume = new WeakMap<object, Map<string, Lock[]>>();

function tableOf({ inode: { volume } }: OpenFile): Map<string, Lock[]> {
  if (!locksByVolume.has(volume)) locksByVolume.set(volume, new Map());
  return locksByVolume.get(volume)!;
}

function locksOn(file: OpenFile): Lock[] {
  return tableOf(file).get(identityOf(file.status())) ?? [];
}

export function findConflict(file: OpenFile, wanted: Lock): Lock | undefined {
  const overlapping = locksOn(file).filter((held) => held.start < wanted.end && wanted.start < held.end);
  return overlapping.find((held) => held.owner !== wanted.owner && (held.exclusive || wanted.exclusive));
}

export function unlock(file: OpenFile, { owner, start, end }: Omit<Lock, 'exclusive'>): void {
  const remaining = locksOn(file).flatMap((held) => {
    if (held.owner !== owner) return [held];
    const parts = [{ ...held, end: Math.min(held.end, start) }, { ...held, start: Math.max(held.start, end) }];
    return parts.filter((part) => part.start < part.end);
  });
  if (remaining.length > 0) tableOf(file).set(identityOf(file.status()), remaining);
  else tableOf(file).delete(identityOf(file.status()));
}

/** Replaces what the owner holds in the same range. False if another is in the way. */
export function lock(file: OpenFile, wanted: Lock): boolean {
  if (findConflict(file, wanted)) return false;
  unlock(file, wanted);
  tableOf(file).set(identityOf(file.status()), [...locksOn(file), wanted]);
  return true;
}
