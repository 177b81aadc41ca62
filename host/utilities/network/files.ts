// The file that a download goes to.
import type { ByteString } from '../../core/bytes.ts';
import type { Process } from '../support/process.ts';
import { statusIfAny } from '../support/status.ts';

/** How much of a download is there already. */
export function sizeSoFar(process: Process, path: ByteString): number {
  return (path !== '-' && statusIfAny(process, path, true)?.size) || 0;
}

/** Gives the file the time that the server names, if it names one. */
export function copyRemoteTime(process: Process, path: ByteString, { headers }: Response): void {
  const modifiedMs = Date.parse(headers.get('last-modified') ?? '');
  const isFile = path !== '-' && statusIfAny(process, path, true)?.type === 'file';
  if (modifiedMs >= 0 && isFile) process.files.setTimes(path, { modifiedMs, followLink: true });
}
