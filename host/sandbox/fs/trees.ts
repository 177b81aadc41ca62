// Operations on whole files and trees.
import { type ByteString, decodeText } from '../../core/bytes.ts';
import { systemError, unless } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';
import { makeDirectories, parentOf } from '../files/entries.ts';
import { isSameInode, joinPath } from '../files/inode.ts';
import { readWhole, writeWhole } from '../files/transfer.ts';
import { patiently } from '../files/unfetched.ts';
import type { FileView } from '../files/view.ts';

export interface CopyOptions {
  recursive?: boolean;
  /** Whether to overwrite; true unless given. */
  force?: boolean;
  errorOnExist?: boolean;
  /** Copy what links point to. Otherwise they are copied with their targets as they stand. */
  dereference?: boolean;
  preserveTimestamps?: boolean;
  /** Whether to copy an entry, and what is below it. */
  filter?(source: string, destination: string): boolean | Promise<boolean>;
}

export async function readFile(files: FileView, path: ByteString, options: OpenOptions = { read: true }): Promise<Uint8Array> {
  const file = await patiently(() => files.open(path, options));
  // Every device but /dev/null is without end.
  if (file.inode.type !== 'character' || file.read(1, true)?.length === 0) return readWhole(file);
  file.release();
  throw systemError('EINVAL');
}

export function removeTree(files: FileView, path: ByteString): void {
  if (files.find(path, false).type !== 'directory') return files.unlink(path);
  for (const { name } of files.entries(path)) removeTree(files, joinPath(path, name));
  files.removeDirectory(path);
}

export async function copyFile(files: FileView, from: ByteString, to: ByteString, exclusive = false): Promise<void> {
  const { mode } = await patiently(() => files.find(from));
  const content = await readFile(files, from);
  const options = { write: true, create: true, truncate: true, exclusive, mode };
  await writeWhole(await patiently(() => files.open(to, options)), content);
  await patiently(() => files.setMode(to, mode));
}

async function copyEntry(files: FileView, from: ByteString, to: ByteString, options: CopyOptions): Promise<void> {
  if (options.filter && !await options.filter(decodeText(from), decodeText(to))) return;
  const follows = Boolean(options.dereference);
  const [source, present] = await patiently(() => [files.find(from, follows), unless('ENOENT', () => files.find(to, follows))] as const);
  const status = source.status();
  if (present && isSameInode(source, present)) throw systemError('EINVAL');
  if (present && (present.type === 'directory') !== (status.type === 'directory')) {
    throw systemError(present.type === 'directory' ? 'EISDIR' : 'ENOTDIR');
  }
  if (status.type === 'directory') {
    const entries = await patiently(() => files.entries(from));
    if (!present) await patiently(() => files.makeDirectory(to));
    for (const { name } of entries) await copyEntry(files, joinPath(from, name), joinPath(to, name), options);
    if (!present) await patiently(() => files.setMode(to, status.mode));
  } else if (present && options.force === false) {
    if (options.errorOnExist) throw systemError('EEXIST');
    return;
  } else {
    if (status.type !== 'file' && status.type !== 'symlink') throw systemError('EINVAL');
    if (present) files.unlink(to);
    if (status.type === 'symlink') files.symlink(source.target!, to);
    else await copyFile(files, from, to);
  }
  const { accessedMs, modifiedMs } = status;
  if (options.preserveTimestamps) await patiently(() => files.setTimes(to, { accessedMs, modifiedMs, followLink: false }));
}

export async function copyTree(files: FileView, from: ByteString, to: ByteString, options: CopyOptions): Promise<void> {
  await patiently(() => {
    const isDirectory = files.find(from, Boolean(options.dereference)).type === 'directory';
    if (isDirectory && !options.recursive) throw systemError('EISDIR');
    makeDirectories(files, parentOf(to));
    const within = (path: ByteString): ByteString => joinPath(files.realPath(path), '');
    if (isDirectory && within(parentOf(to)).startsWith(within(from))) throw systemError('EINVAL');
  });
  await copyEntry(files, from, to, options);
}
