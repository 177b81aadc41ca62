// Node has no flock. Shells of one user agree instead on a file, named for what is locked, that only one of them can create.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import type { Handle } from '../core/system.ts';
import { attempt, failedWith } from '../native/failure.ts';
import { forNode, pathTo } from '../native/place.ts';
import { block } from './sleep.ts';

const PAUSE_MS = 5;
/** A lock is held for a moment, so the owner of one that lasts this long has been killed. */
const PATIENCE_MS = 2000;

const held = new Map<Handle, string>();

function remove(path: string): void {
  try {
    rmSync(path);
  } catch {
    // It is gone already, or another user's.
  }
}

export function lock(directory: Handle): void {
  const { dev, ino } = attempt(() => statSync(forNode(pathTo(directory))));
  const path = `/tmp/wabash-lock-${process.geteuid!()}-${dev}-${ino}`;
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; block(PAUSE_MS)) {
    try {
      attempt(() => writeFileSync(path, '', { flag: 'wx', mode: 0o600 }));
      break;
    } catch (error) {
      if (!failedWith(error, 'EEXIST')) return;
    }
  }
  held.set(directory, path);
}

export function unlock(handle: Handle): void {
  const path = held.get(handle);
  if (held.delete(handle)) remove(path!);
}
