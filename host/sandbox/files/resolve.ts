// Path resolution. Every name is looked up here, one component at a time, so `..` and the targets of symbolic links
// always mean places in the sandbox, never in whatever backs a mount.
import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { DirectoryEntry, Permission } from '../../core/system.ts';
import { DescriptorDirectory } from './devices.ts';
import { type Directory, type Inode, isDirectory } from './inode.ts';
import type { OpenFile } from './open-file.ts';

const LONGEST_NAME = 255;
export const LONGEST_PATH = 4095;
const MOST_LINKS_FOLLOWED = 40;
const OWNER_BITS = { read: 0o400, write: 0o200, execute: 0o100 };

/** Where someone stands who uses a path. */
export interface Standpoint {
  readonly root: Directory;
  readonly directory: Directory;
  /** What /dev/fd shows. */
  readonly descriptors?: ReadonlyMap<number, OpenFile>;
}

/** The last component of a path, which need not exist. */
export interface Place {
  directory: Directory;
  /** May be `.` or `..`, and is empty for the root. */
  name: ByteString;
  inode: Inode | undefined;
  endsInSlash: boolean;
}

/** When a link in the last component is followed. `ls -l link/` follows it, and `rmdir link/` does not. */
export type Following = 'always' | 'with-slash' | 'without-slash' | 'never';

export function allows(inode: Inode, permission: Permission): boolean {
  return (inode.mode & OWNER_BITS[permission]) !== 0;
}

export function demand(inode: Inode, permission: Permission): void {
  if (!allows(inode, permission)) throw systemError('EACCES');
}

export function isProperName(name: ByteString): boolean {
  return name !== '' && name !== '.' && name !== '..';
}

export function lookUp(from: Standpoint, directory: Directory, name: ByteString): Inode | undefined {
  if (name === '.') return directory;
  if (name === '..') return directory.parent ?? directory;
  if (name.length > LONGEST_NAME) throw systemError('ENAMETOOLONG');
  if (directory instanceof DescriptorDirectory) return /^(0|[1-9]\d*)$/.test(name) ? from.descriptors?.get(Number(name))?.inode : undefined;
  return directory.mounts?.get(name) ?? directory.get(name);
}

export function list(from: Pick<Standpoint, 'descriptors'>, directory: Directory): DirectoryEntry[] {
  if (directory instanceof DescriptorDirectory) {
    return Array.from(from.descriptors ?? [], ([number, file]) => ({ name: String(number), type: file.inode.type }));
  }
  const { mounts } = directory;
  if (!mounts) return directory.entries();
  const mounted = Array.from(mounts, ([name, { type }]) => ({ name, type }));
  return [...directory.entries().filter(({ name }) => !mounts.has(name)), ...mounted];
}

function skipSlashes(path: ByteString, at: number): number {
  while (path[at] === '/') at++;
  return at;
}

export function locate(from: Standpoint, path: ByteString, following: Following): Place {
  if (path === '') throw systemError('ENOENT');
  if (path.length > LONGEST_PATH) throw systemError('ENAMETOOLONG');
  if (path.includes('\0')) throw systemError('EINVAL');
  let directory = from.directory;
  let followed = 0;
  for (let at = 0; ;) {
    if (at === 0 && path[0] === '/') {
      directory = from.root;
      at = skipSlashes(path, 0);
      if (at === path.length) return { directory, name: '', inode: directory, endsInSlash: false };
    }
    const slash = path.indexOf('/', at);
    const end = slash < 0 ? path.length : slash;
    const name = path.slice(at, end);
    at = skipSlashes(path, end);
    const isLast = at === path.length;
    demand(directory, 'execute');
    const inode = lookUp(from, directory, name);
    if (inode?.type === 'symlink' && (!isLast || following === 'always' || following === (slash < 0 ? 'without-slash' : 'with-slash'))) {
      if (++followed > MOST_LINKS_FOLLOWED) throw systemError('ELOOP');
      path = inode.target! + path.slice(end);
      at = 0;
    } else if (isLast) {
      return { directory, name, inode, endsInSlash: slash >= 0 };
    } else if (isDirectory(inode)) {
      directory = inode;
    } else {
      throw systemError(inode ? 'ENOTDIR' : 'ENOENT');
    }
  }
}

/** What a place holds, which must exist. */
export function occupant({ inode, endsInSlash }: Place): Inode {
  if (!inode) throw systemError('ENOENT');
  if (endsInSlash && !isDirectory(inode)) throw systemError('ENOTDIR');
  return inode;
}
