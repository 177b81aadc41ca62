// Read-only and read-write mounts: every call goes through to the backing.
import type { ByteString } from '../../core/bytes.ts';
import { systemError, unless } from '../../core/errors.ts';
import type { DirectoryEntry, FileStatus, FileType, OpenOptions } from '../../core/system.ts';
import type { Backing, BackingFile } from './backing.ts';
import { type Copier, type Directory, type Inode, joinPath, type NewInode, OWNER, type Times } from './inode.ts';
import { isForWriting, OpenFile, RegularFile, type Storage } from './open-file.ts';
import type { Volume } from './volume.ts';

class Mount {
  /** What the sandbox has added counts against its quota. Removing what was there before earns nothing. */
  private addedBytes = 0;
  private addedEntries = 0;

  constructor(readonly backing: Backing, readonly volume: Volume) {}

  countBytes(change: number): void {
    change = Math.max(change, -this.addedBytes);
    this.volume.quota.charge(change);
    this.addedBytes += change;
  }

  countEntry(change: 1 | -1): void {
    if (this.addedEntries + change < 0) return;
    this.addedEntries += change;
    this.volume.quota.entries += change;
  }

  /** The machine's users and devices do not show. */
  present(status: FileStatus): FileStatus {
    return { ...status, uid: OWNER, gid: OWNER, device: this.volume.device };
  }
}

class MountedStorage implements Storage {
  constructor(private readonly mount: Mount, private readonly file: BackingFile) {}

  get size(): number {
    return this.file.status().size;
  }

  read(position: number, limit: number): Uint8Array {
    return this.file.read(position, limit);
  }

  write(position: number, bytes: Uint8Array): void {
    this.mount.countBytes(Math.max(0, position + bytes.length - this.size));
    this.file.write(position, bytes);
  }

  truncate(size: number): void {
    this.mount.countBytes(size - this.size);
    this.file.truncate(size);
  }

  status(): FileStatus {
    return this.mount.present(this.file.status());
  }

  close(): void {
    this.file.close();
  }
}

abstract class MountedInode implements Inode {
  abstract readonly type: FileType;

  /** `seen` is the status when it was last looked up. */
  constructor(protected readonly mount: Mount, public seen: FileStatus) {}

  abstract get path(): ByteString;
  abstract open(options: OpenOptions): OpenFile;
  abstract copy(copier: Copier): Inode;

  get volume(): Volume {
    return this.mount.volume;
  }

  get mode(): number {
    return this.seen.mode;
  }

  status(): FileStatus {
    return this.mount.present(this.seen);
  }

  setMode(mode: number): void {
    this.mount.backing.setMode(this.path, mode);
    this.seen = { ...this.seen, mode };
  }

  setTimes(times: Times): void {
    const { accessedMs, modifiedMs } = this.status();
    this.mount.backing.setTimes(this.path, { accessedMs: times.accessedMs ?? accessedMs, modifiedMs: times.modifiedMs ?? modifiedMs });
  }
}

/** Anything but a directory. Each look-up makes a new one. */
class MountedFile extends MountedInode {
  /** `created` is for the opening that follows at once. */
  constructor(mount: Mount, seen: FileStatus, readonly path: ByteString, private created?: BackingFile) {
    super(mount, seen);
  }

  get type(): FileType {
    return this.seen.type;
  }

  get target(): ByteString | undefined {
    return this.type === 'symlink' ? this.mount.backing.readLink(this.path) : undefined;
  }

  open(options: OpenOptions): OpenFile {
    // A device, a socket or a named pipe would lead out of the mount.
    if (this.type !== 'file') throw systemError('EACCES');
    const write = isForWriting(options) || Boolean(options.truncate);
    const storage = new MountedStorage(this.mount, this.created ?? this.mount.backing.open(this.path, { read: Boolean(options.read), write }));
    this.created = undefined;
    try {
      if (options.truncate) storage.truncate(0);
    } catch (error) {
      storage.close();
      throw error;
    }
    return new RegularFile(this, options, storage);
  }

  copy(): Inode {
    return this;
  }
}

/** There is one for each directory that has been visited, so that a working directory follows renames. */
class MountedDirectory extends MountedInode implements Directory {
  readonly type = 'directory';
  parent: Directory | undefined;
  name: ByteString = '';
  removed = false;
  mounts: Map<ByteString, Directory> | undefined;
  private readonly visited = new Map<ByteString, MountedDirectory>();

  get path(): ByteString {
    if (this.removed) throw systemError('ENOENT');
    return this.parent?.volume === this.volume ? joinPath((this.parent as MountedDirectory).path, this.name) : '/';
  }

  override status(): FileStatus {
    // One that is open can be asked even when it is gone, or the way to it has been barred.
    this.seen = this.removed ? { ...this.seen, links: 0 } : unless('EACCES', () => this.mount.backing.status(this.path)) ?? this.seen;
    return super.status();
  }

  open(options: OpenOptions): OpenFile {
    return new OpenFile(this, options);
  }

  get(name: ByteString): MountedInode | undefined {
    const status = unless('ENOENT', () => this.mount.backing.status(this.pathTo(name)));
    if (!status) return undefined;
    if (status.type !== 'directory') return new MountedFile(this.mount, status, this.pathTo(name));
    const directory = this.visited.get(name) ?? this.adopt(name, new MountedDirectory(this.mount, status));
    directory.seen = status;
    return directory;
  }

  entries(): DirectoryEntry[] {
    return this.removed ? [] : this.mount.backing.entries(this.path);
  }

  create(name: ByteString, inode: NewInode): Inode {
    const path = this.pathTo(name);
    this.volume.quota.checkRoomForEntry();
    const created = this.mount.backing.create(path, inode);
    this.mount.countEntry(1);
    return created ? new MountedFile(this.mount, created.status(), path, created) : this.get(name)!;
  }

  link(name: ByteString, inode: MountedInode): void {
    this.volume.quota.checkRoomForEntry();
    this.mount.backing.link(inode.path, this.pathTo(name));
    this.mount.countEntry(1);
  }

  remove(name: ByteString): void {
    const inode = this.get(name);
    this.mount.backing[inode?.type === 'directory' ? 'removeDirectory' : 'unlink'](this.pathTo(name));
    this.forget(name, inode);
  }

  move(name: ByteString, to: MountedDirectory, newName: ByteString): void {
    const replaced = to.get(newName);
    this.mount.backing.rename(this.pathTo(name), to.pathTo(newName));
    to.forget(newName, replaced);
    const moved = this.visited.get(name);
    this.visited.delete(name);
    if (moved) to.adopt(newName, moved);
  }

  copy(copier: Copier): Inode {
    const parent = this.parent?.volume === this.volume ? copier.inode(this.parent as MountedDirectory) : undefined;
    const copy = new MountedDirectory(parent?.mount ?? new Mount(this.mount.backing, copier.volume(this.volume)), this.seen);
    // Other mounts may lie below.
    copier.later(() => this.visited.forEach((directory, name) => copy.adopt(name, copier.inode(directory))));
    return copy;
  }

  private pathTo(name: ByteString): ByteString {
    return joinPath(this.path, name);
  }

  private adopt(name: ByteString, directory: MountedDirectory): MountedDirectory {
    this.visited.set(name, directory);
    return Object.assign(directory, { parent: this, name });
  }

  private forget(name: ByteString, inode: MountedInode | undefined): void {
    this.visited.delete(name);
    if (!inode) return;
    this.mount.countEntry(-1);
    if (inode instanceof MountedDirectory) inode.removed = true;
    else if (inode.type === 'file' && inode.seen.links === 1) this.mount.countBytes(-inode.seen.size);
  }
}

export function mountedRoot(backing: Backing, volume: Volume): Directory {
  return new MountedDirectory(new Mount(backing, volume), backing.status('/'));
}
