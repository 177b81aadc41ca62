// The file that a download goes to.
import type { ByteString } from '../../core/bytes.ts';
import type { FileStatus } from '../../core/system.ts';
import type { Process } from '../support/process.ts';
import { statusIfAny } from '../support/status.ts';

/** Undefined if there is no such file, and for `-`. */
export async function findFile(process: Process, path: ByteString): Promise<FileStatus | undefined> {
  if (path === '-' || path === '') return undefined;
  await process.files.reach(path);
  return statusIfAny(process, path, true);
}

/** How much of a download is there already. */
export async function sizeSoFar(process: Process, path: ByteString): Promise<number> {
  return (await findFile(process, path))?.size ?? 0;
}

/** Gives the file the time that the server names, if it names one. */
export async function copyRemoteTime(process: Process, path: ByteString, { headers }: Response): Promise<void> {
  const { files } = process;
  const modifiedMs = Date.parse(headers.get('last-modified') ?? '');
  const isFile = (await findFile(process, path))?.type === 'file';
  if (modifiedMs >= 0 && isFile) await files.patiently(() => files.setTimes(path, { modifiedMs, followLink: true }));
}
