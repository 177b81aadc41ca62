// Putting files into a sandbox from a description.
import { type ByteString, encodeText } from '../../core/bytes.ts';
import { systemError, unless } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { type LazyContent, MemoryFile } from './memory-file.ts';
import { StoreFile } from './stores/file.ts';
import type { FileView } from './view.ts';

export type FileData = string | Uint8Array;
/** A function is called when the file is first opened. */
export type FileContent = FileData | (() => FileData | Promise<FileData>);

export interface FileDescription {
  content?: FileContent;
  /** What a file whose content has not been fetched claims as its size. */
  size?: number;
  symlink?: string;
  directory?: boolean;
  mode?: number;
  modifiedMs?: number;
}

export type FileDescriptions = Record<string, FileContent | FileDescription>;

const encoder = new TextEncoder();

/** Always a copy, which the embedder cannot change later. */
export function bytesOf(data: FileData): Uint8Array {
  if (typeof data === 'string') return encoder.encode(data);
  if (!ArrayBuffer.isView(data)) throw new TypeError('the content of a file must be a string or a Uint8Array');
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
}

export function statusIfAny(files: FileView, path: ByteString, followLink = false): FileStatus | undefined {
  return unless('ENOENT', () => files.find(path, followLink).status());
}

/** Like `mkdir -p`. Returns the first directory that it made. */
export function makeDirectories(files: FileView, path: ByteString, mode?: number): ByteString | undefined {
  if (statusIfAny(files, path, true)?.type === 'directory') return undefined;
  let first: ByteString | undefined;
  for (const { 0: name, index } of path.matchAll(/[^/]+/g)) {
    const prefix = path.slice(0, index + name.length);
    if (statusIfAny(files, prefix, true)?.type === 'directory') continue;
    files.makeDirectory(prefix, mode);
    first ??= prefix;
  }
  return first;
}

export function parentOf(path: ByteString): ByteString {
  return path.replace(/[^/]*\/*$/, '') || '.';
}

/** Replaces whatever is there, but for a directory. */
function putFile(files: FileView, path: ByteString, content: Uint8Array | LazyContent): void {
  if (statusIfAny(files, path)) files.unlink(path);
  const file = files.open(path, { write: true, create: true });
  try {
    const isWrittenBack = file.inode instanceof StoreFile && file.inode.volume.mode === 'rw';
    if (file.inode instanceof MemoryFile && !isWrittenBack) file.inode.setContent(content);
    else if (content instanceof Uint8Array) file.write(content, true);
    else throw systemError('ENOTSUP');
  } finally {
    file.release();
  }
}

/** Relative paths start at the directory of `files`. Missing directories are made. */
export function addFiles(files: FileView, descriptions: FileDescriptions): void {
  const added = Object.entries(descriptions).map(([name, given]) => {
    const path = encodeText(name);
    const description: FileDescription = typeof given === 'object' && !ArrayBuffer.isView(given) ? given : { content: given };
    const { content = '', size = 0, symlink, directory } = description;
    try {
      makeDirectories(files, directory ? path : parentOf(path));
      if (symlink !== undefined) files.symlink(encodeText(symlink), path);
      else if (typeof content === 'function') putFile(files, path, { size, fetch: async () => bytesOf(await content()) });
      else if (!directory) putFile(files, path, bytesOf(content));
    } catch (error) {
      throw new Error(`cannot make the file ${name}: ${(error as Error).message}`, { cause: error });
    }
    return { inode: files.find(path, false), ...description };
  });
  // Last, because adding a file needs its directory's permission and changes its time.
  for (const { inode, mode, modifiedMs } of added) {
    if (mode !== undefined && inode.type !== 'symlink') inode.setMode(mode & 0o7777);
    if (modifiedMs !== undefined) inode.setTimes({ accessedMs: modifiedMs, modifiedMs });
  }
}
