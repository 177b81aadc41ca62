// Operations on whole files and trees.
import { type ByteString, decodeText } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';
import { makeDirectories, parentOf, statusIfAny } from '../files/entries.ts';
import { isSameInode, joinPath } from '../files/inode.ts';
import { readWhole, writeWhole } from '../files/transfer.ts';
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

export function readFile(files: FileView, path: ByteString, options: OpenOptions = { read: true }): Promise<Uint8Array> {
  const file = files.open(path, options);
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
  const { mode } = files.find(from);
  const content = await readFile(files, from);
  await writeWhole(files.open(to, { write: true, create: true, truncate: true, exclusive, mode }), content);
  files.setMode(to, mode);
}

async function copyEntry(files: FileView, from: ByteString, to: ByteString, options: CopyOptions): Promise<void> {
  if (options.filter && !await options.filter(decodeText(from), decodeText(to))) return;
  const source = files.find(from, Boolean(options.dereference));
  const status = source.status();
  const present = statusIfAny(files, to, options.dereference);
  if (present && isSameInode(source, files.find(to, Boolean(options.dereference)))) throw systemError('EINVAL');
  if (present && (present.type === 'directory') !== (status.type === 'directory')) {
    throw systemError(present.type === 'directory' ? 'EISDIR' : 'ENOTDIR');
  }
  if (status.type === 'directory') {
    const entries = files.entries(from);
    if (!present) files.makeDirectory(to);
    for (const { name } of entries) await copyEntry(files, joinPath(from, name), joinPath(to, name), options);
    if (!present) files.setMode(to, status.mode);
  } else if (present && options.force === false) {
    if (options.errorOnExist) throw systemError('EEXIST');
    return;
  } else {
    if (status.type !== 'file' && status.type !== 'symlink') throw systemError('EINVAL');
    if (present) files.unlink(to);
    if (status.type === 'symlink') files.symlink(source.target!, to);
    else await copyFile(files, from, to);
  }
  if (options.preserveTimestamps) files.setTimes(to, { ...status, followLink: false });
}

export async function copyTree(files: FileView, from: ByteString, to: ByteString, options: CopyOptions): Promise<void> {
  const isDirectory = files.find(from, Boolean(options.dereference)).type === 'directory';
  if (isDirectory && !options.recursive) throw systemError('EISDIR');
  makeDirectories(files, parentOf(to));
  if (isDirectory && joinPath(files.realPath(parentOf(to)), '').startsWith(joinPath(files.realPath(from), ''))) throw systemError('EINVAL');
  await copyEntry(files, from, to, options);
}
