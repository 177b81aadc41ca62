// Reading and replacing whole files.
import { type ByteString, concatBytes, toByteString } from '../../core/bytes.ts';
import { unless } from '../../core/errors.ts';
import { viewOf } from '../../sandbox/commands.ts';
import { chunksOf } from '../support/input.ts';
import { makeAncestors, parentOf } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { isDirectory, statusIfAny } from '../support/status.ts';
import { checkRoom, orError, withInput, work } from '../support/streams.ts';
import { fatal } from './errors.ts';

const PIECE = 1 << 16;

export function readBytes(process: Process, path: ByteString): Promise<Uint8Array> {
  return withInput(process, path, async (input) => {
    const chunks = [];
    let size = 0;
    for await (const chunk of chunksOf(input)) {
      checkRoom(process, 2 * (size += chunk.length));
      chunks.push(chunk);
    }
    return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
  });
}

export async function readText(process: Process, path: ByteString): Promise<ByteString> {
  return toByteString(await readBytes(process, path));
}

/** git looks at files all over a repository without waiting, so a store lists the whole of it first. */
export async function reachTree(process: Process, root: ByteString): Promise<void> {
  const { files } = process;
  if (viewOf(process).root.volume.commons.stores.volumes.length === 0) return;
  const paths = [root];
  for (const path of paths) {
    await work(process);
    await files.reach(path);
    const entries = isDirectory(process, path, path === root) && await orError(() => files.entries(path));
    if (Array.isArray(entries)) for (const { name } of entries) paths.push(`${path}/${name}`);
  }
}

export async function readIfAny(process: Process, path: ByteString): Promise<ByteString | undefined> {
  await process.files.reach(path);
  return statusIfAny(process, path, true)?.type === 'file' ? readText(process, path) : undefined;
}

export async function writeFile(process: Process, path: ByteString, data: Uint8Array | ByteString, options = {}): Promise<void> {
  if (!isDirectory(process, parentOf(path))) makeAncestors(process, path);
  const output = await process.files.openOutput(path, options);
  for (let at = 0; at < data.length; at += PIECE) {
    output.write(typeof data === 'string' ? data.slice(at, at + PIECE) : data.subarray(at, at + PIECE));
    if (output.full) await output.flush();
  }
  await output.close();
}

/** The lock of another git is honoured. This one leaves none, which would stay if a limit ended it. */
export function checkUnlocked(process: Process, path: ByteString): void {
  if (statusIfAny(process, `${path}.lock`)) fatal(`Unable to create '${path}.lock': File exists.`);
}

/** Tells one state of a file from the next. */
export function stampOf(process: Process, path: ByteString): string {
  const status = statusIfAny(process, path);
  return status ? `${status.inode} ${status.size} ${status.modifiedMs}` : '';
}

/** All or nothing. With `stamp`, it fails if another process has changed the file since that was taken. */
export async function replaceFile(process: Process, path: ByteString, data: Uint8Array | ByteString, stamp?: string): Promise<void> {
  // Git passes over any file with this ending.
  const temporary = `${parentOf(path)}/tmp_obj_${Math.random().toString(36).slice(2)}.lock`;
  await writeFile(process, temporary, data, { exclusive: true });
  try {
    checkUnlocked(process, path);
    if (stamp !== undefined && stamp !== stampOf(process, path)) fatal(`another process has changed '${path}'; try again`);
    process.files.rename(temporary, path);
  } catch (error) {
    process.files.unlink(temporary);
    throw error;
  }
}

export function removeIfAny(process: Process, path: ByteString): void {
  unless('ENOENT', () => process.files.unlink(path));
}
