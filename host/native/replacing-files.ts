// What it takes to replace a file, such as the history, without ever leaving half of one.
import { fchownSync, fsyncSync } from 'node:fs';
import { unless } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { LOCK_EX, LOCK_NB } from './abi.ts';
import { attempt, errorNumbered } from './failure.ts';
import { lastErrno, libc } from './libc.ts';
import { poll } from './poll.ts';

const LOCK_ATTEMPTS = 400;
const LOCK_PAUSE_MS = 5;

export function commit(handle: Handle, { uid, gid }: { uid: number; gid: number }): void {
  unless('EPERM', () => attempt(() => fchownSync(handle, uid, gid)));
  attempt(() => fsyncSync(handle));
}

export function lock(handle: Handle): void {
  for (let left = LOCK_ATTEMPTS; left > 0; left--) {
    if (libc.flock(handle, LOCK_EX | LOCK_NB) === 0 || errorNumbered(lastErrno()).code !== 'EAGAIN') return;
    poll([], LOCK_PAUSE_MS);
  }
}
