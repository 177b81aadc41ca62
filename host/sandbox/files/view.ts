// The system calls on paths, with the checks that Linux makes and in its order.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import type { DirectoryEntry, FileStatus, OpenOptions, Permission } from '../../core/system.ts';
import type { ChangeLog } from './changes.ts';
import { type Directory, type Inode, isDirectory, isSameInode, joinPath, type NewInode, pathOf, type Times } from './inode.ts';
import { timestamp } from './memory-inode.ts';
import { isForWriting, type OpenFile } from './open-file.ts';
import { allows, demand, type Following, isProperName, list, locate, LONGEST_PATH, occupant, type Place, type Standpoint } from './resolve.ts';

/** The file system as one process sees it. */
export class FileView implements Standpoint {
  constructor(
    readonly root: Directory,
    readonly directory: Directory = root,
    readonly umask = 0,
    readonly descriptors?: ReadonlyMap<number, OpenFile>,
  ) {}

  find(path: ByteString, followLink = true): Inode {
    return occupant(this.locate(path, followLink ? 'always' : 'with-slash'));
  }

  /** A directory that can be worked in. */
  findDirectory(path: ByteString): Directory {
    const inode = this.find(path);
    if (!isDirectory(inode)) throw systemError('ENOTDIR');
    demand(inode, 'execute');
    return inode;
  }

  /** The result may not be established yet. */
  open(path: ByteString, options: OpenOptions): OpenFile {
    const place = this.locate(path, !options.create ? 'always' : options.exclusive ? 'never' : 'without-slash');
    if (options.create) {
      if (place.endsInSlash && isProperName(place.name)) throw systemError('EISDIR');
      if (!place.inode) return this.create(place, { type: 'file', mode: this.masked(options.mode ?? 0o666) }).open(options);
      if (options.exclusive) throw systemError('EEXIST');
    }
    const inode = occupant(place);
    const writing = isForWriting(options) || options.truncate;
    if (isDirectory(inode) && (writing || options.create)) throw systemError('EISDIR');
    if (options.directory && !isDirectory(inode)) throw systemError('ENOTDIR');
    if (writing && inode.type === 'file') inode.volume.checkWritable();
    if (writing) demand(inode, 'write');
    if (options.read) demand(inode, 'read');
    else if (options.directory) demand(inode, 'execute');
    if (!writing || inode.type !== 'file') return inode.open(options);
    this.changes?.touch(place);
    const file = inode.open(options);
    if (options.truncate) this.changes?.noteRewritten(place);
    return file;
  }

  status(path: ByteString): FileStatus {
    return this.find(path).status();
  }

  linkStatus(path: ByteString): FileStatus {
    return this.find(path, false).status();
  }

  entries(path: ByteString): DirectoryEntry[] {
    const inode = this.find(path);
    if (!isDirectory(inode)) throw systemError('ENOTDIR');
    demand(inode, 'read');
    return list(this, inode);
  }

  permits(path: ByteString, permission: Permission): boolean {
    try {
      const inode = this.find(path);
      return allows(inode, permission) && !(permission === 'write' && inode.volume.readOnly);
    } catch (error) {
      if (error instanceof SystemError) return false;
      throw error;
    }
  }

  readLink(path: ByteString): ByteString {
    const { target } = this.find(path, false);
    if (target === undefined) throw systemError('EINVAL');
    return target;
  }

  realPath(path: ByteString): ByteString {
    const place = this.locate(path, 'always');
    const inode = occupant(place);
    const directory = isDirectory(inode) ? inode : place.directory;
    if (directory.removed) throw systemError('ENOENT');
    return directory === inode ? pathOf(directory) : joinPath(pathOf(directory), place.name);
  }

  makeDirectory(path: ByteString, mode = 0o777): void {
    const place = this.vacancy(path, true);
    this.create(place, { type: 'directory', mode: this.masked(mode & 0o1777) | (place.directory.mode & 0o2000) });
  }

  makeFifo(path: ByteString, mode = 0o666): void {
    this.create(this.vacancy(path), { type: 'fifo', mode: this.masked(mode) });
  }

  symlink(target: ByteString, path: ByteString): void {
    if (target === '') throw systemError('ENOENT');
    if (target.length > LONGEST_PATH) throw systemError('ENAMETOOLONG');
    if (target.includes('\0')) throw systemError('EINVAL');
    this.create(this.vacancy(path), { type: 'symlink', target });
  }

  link(existing: ByteString, path: ByteString): void {
    const inode = this.find(existing, false);
    const place = this.vacancy(path);
    const { directory, name } = place;
    directory.volume.checkWritable();
    if (inode.volume !== directory.volume) throw systemError('EXDEV');
    checkChangeable(directory);
    if (isDirectory(inode)) throw systemError('EPERM');
    if (inode.status().links === 0) throw systemError('ENOENT'); // ln /dev/fd/3 name, after the file was removed
    this.changes?.touch(place);
    directory.link(name, inode);
  }

  unlink(path: ByteString): void {
    const place = this.locate(path, 'never');
    if (!isProperName(place.name)) throw systemError('EISDIR');
    place.directory.volume.checkWritable();
    const inode = occupant(place);
    if (!place.endsInSlash) checkChangeable(place.directory);
    if (isDirectory(inode)) throw systemError('EISDIR');
    this.remove(place);
  }

  removeDirectory(path: ByteString): void {
    const place = this.locate(path, 'never');
    const { directory, name, inode } = place;
    if (!isProperName(name)) throw systemError(name === '.' ? 'EINVAL' : name === '..' ? 'ENOTEMPTY' : 'EBUSY');
    directory.volume.checkWritable();
    if (!inode) throw systemError('ENOENT');
    checkChangeable(directory);
    if (!isDirectory(inode)) throw systemError('ENOTDIR');
    checkRemovable(inode, directory);
    this.remove(place);
  }

  rename(fromPath: ByteString, toPath: ByteString): void {
    const from = this.locate(fromPath, 'never');
    const to = this.locate(toPath, 'never');
    if (from.directory.volume !== to.directory.volume) throw systemError('EXDEV');
    if (!isProperName(from.name) || !isProperName(to.name)) throw systemError('EBUSY');
    from.directory.volume.checkWritable();
    if (to.directory.removed) throw systemError('ENOENT');
    const moved = occupant({ ...from, endsInSlash: from.endsInSlash || to.endsInSlash });
    const replaced = to.inode;
    if (encloses(moved, to.directory)) throw systemError('EINVAL');
    if (replaced && encloses(replaced, from.directory)) throw systemError('ENOTEMPTY');
    if (replaced && isSameInode(moved, replaced)) return;
    checkChangeable(from.directory);
    checkChangeable(to.directory);
    if (replaced && isDirectory(moved) !== isDirectory(replaced)) throw systemError(isDirectory(moved) ? 'ENOTDIR' : 'EISDIR');
    if (isDirectory(moved) && from.directory !== to.directory) demand(moved, 'write'); // Its `..` changes.
    if (moved.volume !== from.directory.volume) throw systemError('EBUSY');
    if (isDirectory(replaced)) checkRemovable(replaced, to.directory);
    this.changes?.touch(from);
    this.changes?.touch(to);
    from.directory.move(from.name, to.directory, to.name);
    this.changes?.noteDeparture(moved, from, to);
  }

  setMode(path: ByteString, mode: number): void {
    this.findToChange(path, 'always').setMode(mode & 0o7777);
  }

  /** A time that is left out stays as it is. */
  setTimes(path: ByteString, { accessedMs, modifiedMs, followLink = true }: Times & { followLink?: boolean }): void {
    const inode = this.findToChange(path, followLink ? 'always' : 'with-slash');
    // `touch` passes the present, which must come after every change so far.
    const now = Date.now();
    const present = timestamp();
    const precise = (time: number | undefined): number | undefined => (time === now ? present : time);
    inode.setTimes({ accessedMs: precise(accessedMs), modifiedMs: precise(modifiedMs) });
  }

  protected locate(path: ByteString, following: Following): Place {
    return locate(this, path, following);
  }

  private get changes(): ChangeLog | undefined {
    return this.root.volume.commons.changes;
  }

  private findToChange(path: ByteString, following: Following): Inode {
    const place = this.locate(path, following);
    const inode = occupant(place);
    inode.volume.checkWritable();
    this.changes?.touch(place);
    return inode;
  }

  private masked(mode: number): number {
    return mode & 0o7777 & ~this.umask;
  }

  private vacancy(path: ByteString, forDirectory = false): Place {
    const place = this.locate(path, 'never');
    if (place.inode) throw systemError('EEXIST');
    if (place.endsInSlash && !forDirectory) throw systemError('ENOENT');
    return place;
  }

  private create(place: Place, inode: NewInode): Inode {
    const { directory, name } = place;
    directory.volume.checkWritable();
    checkChangeable(directory);
    this.changes?.touch(place);
    return directory.create(name, inode);
  }

  private remove(place: Place): void {
    this.changes?.touch(place);
    place.directory.remove(place.name);
    this.changes?.noteDeparture(place.inode!, place);
  }
}

function checkChangeable(directory: Directory): void {
  if (directory.removed) throw systemError('ENOENT');
  demand(directory, 'write');
}

function checkRemovable(directory: Directory, parent: Directory): void {
  if (directory.volume !== parent.volume) throw systemError('EBUSY');
  if (directory.mounts || directory.hasEntries) throw systemError('ENOTEMPTY');
}

function encloses(outer: Inode, inner: Directory | undefined): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return inner !== undefined;
}
