// What stands behind a mount, such as a real folder.
import type { ByteString } from '../../core/bytes.ts';
import type { DirectoryEntry, FileStatus } from '../../core/system.ts';
import type { NewInode, Times } from './inode.ts';

export interface BackingFile {
  /** New bytes that the caller may keep; fewer than `limit` only at the end. */
  read(position: number, limit: number): Uint8Array;
  write(position: number, bytes: Uint8Array): void;
  truncate(size: number): void;
  status(): FileStatus;
  close(): void;
}

/**
 * The sandbox has resolved each path already: it starts with `/`, the top of the mount, and holds no `.` or `..`.
 * A backing must never follow a symbolic link, in any component. Failures are thrown as `SystemError`.
 */
export interface Backing {
  status(path: ByteString): FileStatus;
  entries(path: ByteString): DirectoryEntry[];
  readLink(path: ByteString): ByteString;
  open(path: ByteString, access: { read: boolean; write: boolean }): BackingFile;
  /** A new regular file comes back open for reading and writing, whatever its mode. */
  create(path: ByteString, inode: NewInode): BackingFile | undefined;
  link(existing: ByteString, path: ByteString): void;
  unlink(path: ByteString): void;
  removeDirectory(path: ByteString): void;
  rename(from: ByteString, to: ByteString): void;
  setMode(path: ByteString, mode: number): void;
  setTimes(path: ByteString, times: Required<Times>): void;
}

/** An `overlay` keeps every change in memory, and only reads its backing. */
export type MountMode = 'ro' | 'rw' | 'overlay';
