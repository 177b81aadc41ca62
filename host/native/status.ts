// What kind of thing a path or a handle is.
import { type Dirent, fstatSync, type Stats } from 'node:fs';
import type * as Tty from 'node:tty';
import type { FileStatus, FileType, Handle } from '../core/system.ts';
import { majorDevice, MEMORY_DEVICES, PSEUDO_TERMINALS } from './abi.ts';
import { attempt } from './failure.ts';
import { loadModule } from './libc.ts';

/** As far as reading and writing care. An `instant` device, such as /dev/null, never makes anyone wait. */
export type Kind = 'file' | 'pipe' | 'socket' | 'terminal' | 'instant' | 'device';

const kinds = new Map<Handle, Kind>();

export function typeOf(entry: Stats | Dirent): FileType {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  if (entry.isSymbolicLink()) return 'symlink';
  if (entry.isFIFO()) return 'fifo';
  if (entry.isSocket()) return 'socket';
  return entry.isBlockDevice() ? 'block' : 'character';
}

export function toFileStatus(stats: Stats): FileStatus {
  return {
    type: typeOf(stats), mode: stats.mode & 0o7777, uid: stats.uid, gid: stats.gid, size: stats.size, links: stats.nlink,
    device: stats.dev, inode: stats.ino, accessedMs: stats.atimeMs, modifiedMs: stats.mtimeMs, changedMs: stats.ctimeMs,
  };
}

export function statsOf(handle: Handle): Stats {
  return attempt(() => fstatSync(handle));
}

/** Nearly always the kind is asked for next. */
export function statusOf(handle: Handle): FileStatus {
  const stats = statsOf(handle);
  if (stats.isFile()) rememberKind(handle, 'file');
  return toFileStatus(stats);
}

function findKind(handle: Handle): Kind {
  const stats = statsOf(handle);
  if (stats.isFIFO()) return 'pipe';
  if (stats.isSocket()) return 'socket';
  if (!stats.isCharacterDevice()) return 'file';
  const major = majorDevice(stats.rdev);
  if (major === MEMORY_DEVICES) return 'instant';
  // node:tty brings all of Node's streams with it, so the usual case is told by its number.
  return major === PSEUDO_TERMINALS || loadModule<typeof Tty>('node:tty').isatty(handle) ? 'terminal' : 'device';
}

export function kindOf(handle: Handle): Kind {
  return kinds.get(handle) ?? rememberKind(handle, findKind(handle));
}

export function rememberKind(handle: Handle, kind: Kind): Kind {
  kinds.set(handle, kind);
  return kind;
}

export function forgetKind(handle: Handle): void {
  kinds.delete(handle);
}
