// Files that have a name only until they are open.
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Handle } from '../core/system.ts';
import { attempt } from '../native/failure.ts';
import { allowMode } from '../native/place.ts';

const PARENTS = [process.env.TMPDIR, '/tmp', '/var/tmp', '/dev/shm'].filter((path) => path?.startsWith('/')) as string[];

function makeFolder([parent, ...others]: string[]): string {
  try {
    return attempt(() => mkdtempSync(resolve(parent, 'wabash-')));
  } catch (error) {
    if (others.length === 0) throw error;
    return makeFolder(others);
  }
}

/** Nobody else may enter the folder, and it is gone afterwards. */
export function inScratchFolder<Result>(use: (folder: string) => Result): Result {
  allowMode(0o700);
  const folder = makeFolder(PARENTS);
  try {
    return attempt(() => use(folder));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function temporaryFile(content: Uint8Array): Handle {
  const handle = inScratchFolder((folder) => openSync(`${folder}/file`, 'wx+', 0o600));
  try {
    for (let at = 0; at < content.length;) at += attempt(() => writeSync(handle, content, at, content.length - at, at));
  } catch (error) {
    closeSync(handle);
    throw error;
  }
  return handle;
}
