// Read-only and read-write mounts: every call goes through to the backing.
import type { ByteString } from '../../core/bytes.ts';
import { systemError, unless } from '../../core/errors.ts';
import type { DirectoryEntry, FileStatus, FileType, OpenOptions } from '../../core/system.ts';
import { Additions, Growth } from './additions.ts';
import type { Backing, BackingFile } from './backing.ts';
import { type Copier, type Directory, type Inode, joinPath, type NewInode, OWNER, type Times } from './inode.ts';
import { isForWriting, OpenFile, RegularFile, type Storage } from './open-file.ts';
import type { Volume } from './volume.ts';

class Mount {
  constructor(readonly backing: Backing, readonly volume: Volume) {}

  /** The machine's users and devices do not show. */
  present(status: FileStatus): FileStatus {
    return { ...status, uid: OWNER, gid: OWNER, device: this.volume.device };
  }
}

class MountedStorage implements Storage {
  /** One that is only read has no `growth`. */
  constructor(private readonly mount: Mount, private readonly file: BackingFile, private readonly growth?: Growth) {
    growth?.hold();
    mount.volume.quota.backingFiles++;
  }

  get size(): number {
    return this.file.status().size;
  }

  read(position: number, limit: number): Uint8Array {
    return this.file.read(position, limit);
  }

  write(position: number, bytes: Uint8Array): void {
    const { size } = this;
    this.growth?.resize(size, Math.max(size, position + bytes.length));
    this.file.write(position, bytes);
  }

  truncate(size: number): void {
    this.growth?.resize(this.size, size);
    this.file.truncate(size);
  }

  status(): FileStatus {
    return this.mount.present(this.file.status());
  }

  close(): void {
    this.growth?.release();
    this.mount.volume.quota.backingFiles--;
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
  readonly path: ByteString;

  /** `created` is for the opening that follows at once. */
  constructor(
    mount: Mount, seen: FileStatus, private readonly directory: MountedDirectory, private readonly name: ByteString,
    private created?: BackingFile,
  ) {
    super(mount, seen);
    this.path = joinPath(directory.path, name);
  }

  get growth(): Growth {
    return this.directory.additions.growthOf(this.name, this.seen.size);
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
    if (!this.created) this.volume.quota.checkRoomForBackingFile();
    const file = this.created ?? this.mount.backing.open(this.path, { read: Boolean(options.read), write });
    const storage = new MountedStorage(this.mount, file, write ? this.growth : undefined);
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
  readonly additions = new Additions(this.volume.quota, (name) => this.mount.backing.status(this.pathTo(name)));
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
    if (status.type !== 'directory') return new MountedFile(this.mount, status, this, name);
    const directory = this.visited.get(name) ?? this.adopt(name, new MountedDirectory(this.mount, status));
    directory.seen = status;
    return directory;
  }

  entries(): DirectoryEntry[] {
    return this.removed ? [] : this.mount.backing.entries(this.path);
  }

  create(name: ByteString, inode: NewInode): Inode {
    const { quota } = this.volume;
    quota.checkRoomForEntry();
    if (inode.type === 'file') quota.checkRoomForBackingFile();
    const created = this.mount.backing.create(this.pathTo(name), inode);
    this.additions.add(name, { growth: new Growth(quota, 0), isNew: true });
    return created ? new MountedFile(this.mount, created.status(), this, name, created) : this.get(name)!;
  }

  link(name: ByteString, inode: MountedFile): void {
    this.volume.quota.checkRoomForEntry();
    this.mount.backing.link(inode.path, this.pathTo(name));
    this.additions.add(name, { growth: inode.growth, isNew: true });
  }

  remove(name: ByteString): void {
    const inode = this.get(name);
    this.mount.backing[inode?.type === 'directory' ? 'removeDirectory' : 'unlink'](this.pathTo(name));
    this.forget(name, inode);
    this.additions.drop(name);
  }

  move(name: ByteString, to: MountedDirectory, newName: ByteString): void {
    const replaced = to.get(newName);
    this.mount.backing.rename(this.pathTo(name), to.pathTo(newName));
    to.forget(newName, replaced);
    this.additions.move(name, to.additions, newName);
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
    if (inode instanceof MountedDirectory) inode.removed = true;
  }
}

export function mountedRoot(backing: Backing, volume: Volume): Directory {
  return new MountedDirectory(new Mount(backing, volume), backing.status('/'));
}
