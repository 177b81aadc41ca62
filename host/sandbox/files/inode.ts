// What every kind of file offers, whether it lives in memory or in a mount.
import type { ByteString } from '../../core/bytes.ts';
import type { DirectoryEntry, FileStatus, FileType, OpenOptions } from '../../core/system.ts';
import type { OpenFile } from './open-file.ts';
import type { Volume } from './volume.ts';

/** The sandbox has one user, who owns every file: only the owner's permission bits are ever consulted. */
export const OWNER = 1000;

export interface Times {
  accessedMs?: number;
  modifiedMs?: number;
}

export interface Inode {
  readonly type: FileType;
  readonly volume: Volume;
  readonly mode: number;
  /** Where a symbolic link points. */
  readonly target?: ByteString;
  status(): FileStatus;
  setMode(mode: number): void;
  setTimes(times: Times): void;
  /** Permissions have been checked. */
  open(options: OpenOptions): OpenFile;
  /** For a store's file: fetches all of it, so that the next opening can be read without waiting. */
  load?(): void;
  /** For a copy of the whole file system. A directory leaves what it holds to `copier`. */
  copy(copier: Copier): Inode;
}

export type NewInode = { type: 'file' | 'directory' | 'fifo'; mode: number } | { type: 'symlink'; target: ByteString };

/** Its callers check names, permissions and everything else that POSIX demands first. */
export interface Directory extends Inode {
  readonly type: 'directory';
  /** Undefined for the root. */
  parent: Directory | undefined;
  name: ByteString;
  readonly removed: boolean;
  /** Undefined where a backing finds out for itself, when asked to remove the directory. */
  readonly hasEntries?: boolean;
  /** The roots of other volumes, which hide this directory's own entries of the same names. */
  mounts: Map<ByteString, Directory> | undefined;
  get(name: ByteString): Inode | undefined;
  entries(): DirectoryEntry[];
  create(name: ByteString, inode: NewInode): Inode;
  link(name: ByteString, inode: Inode): void;
  remove(name: ByteString): void;
  /** Replaces what `newName` names, if anything. */
  move(name: ByteString, to: Directory, newName: ByteString): void;
}

export interface Copier {
  volume(original: Volume): Volume;
  /** The same original gives the same copy, so hard links stay linked. */
  inode<Kind extends Inode>(original: Kind): Kind;
  /** Defers work, so that a deep tree needs no deep stack. */
  later(work: () => void): void;
}

export function isDirectory(inode: Inode | undefined): inode is Directory {
  return inode?.type === 'directory';
}

export function isSameInode(left: Inode, right: Inode): boolean {
  return left === right || (left.volume === right.volume && left.status().inode === right.status().inode);
}

export function pathOf(directory: Directory): ByteString {
  let path = '';
  for (let at = directory; at.parent; at = at.parent) path = `/${at.name}${path}`;
  return path || '/';
}

export function joinPath(directory: ByteString, name: ByteString): ByteString {
  return directory === '/' ? `/${name}` : `${directory}/${name}`;
}
