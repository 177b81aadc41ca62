// WASI as Wasmer has it. Some of its calls on files report success and lose data, so this works around them or refuses.
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { BytesMap } from "../text/map";
import { endsInDots, joinPath, lastComponent, withoutFinalSlashes } from "../text/paths";
import { Errno } from "./errno";
import { Access, Anchor, FileStatus, KEEP_TIME, NO_HANDLE, PRESENT_TIME, rightsFor, SCRATCH } from "./platform";
import * as wasi from "./preview1";
import { Creation, TimeChange } from "./protocol";
import { StandalonePlatform, withSlash } from "./standalone";

export const INPUT = 0;
const INPUT_BLOCK = 8192;
const MOST_FOLDERS = 4096;
const SECOND: i64 = 1_000_000_000;
const SET_TIMES_RIGHT: i64 = 1 << 23;

/** Wasmer gives its standard streams made-up inodes, on no device. */
export function isUnderWasmer(): bool {
  return !wasi.fd_filestat_get(INPUT, SCRATCH) && !load<u64>(SCRATCH) && load<u64>(SCRATCH, 8) != 0;
}

/** FNV-1a */
function inodeFor(path: Bytes): u64 {
  let hash: u64 = 0xcbf29ce484222325;
  for (let i = 0; i < path.length; i++) hash = (hash ^ <u64>path.at(i)) * 0x100000001b3;
  return hash;
}

function folderOf(path: Bytes): Bytes {
  return path.slice(0, path.lastIndexOf(Char.Slash) + 1);
}

export class WasmerPlatform extends StandalonePlatform {
  /** Taken from the standard input, and not yet read. Wasmer reads that in blocks itself, so no one outside can tell. */
  protected ahead: Bytes = EMPTY;
  private root: Anchor = new Anchor(NO_HANDLE);
  /** Folders by the absolute paths that lead to them, without links. */
  private folders: BytesMap<Bytes> = new BytesMap<Bytes>(MOST_FOLDERS);
  private isResolving: bool = false;
  /** Those of the open files, by their handles. */
  private inodes: Map<i32, u64> = new Map<i32, u64>();

  peek(handle: i32, into: usize, length: i32): i32 {
    if (handle != INPUT) return -Errno.ENOTSUP;
    if (this.ahead.isEmpty) {
      const count = super.read(INPUT, into, min(length, INPUT_BLOCK));
      if (count <= 0) return count;
      this.ahead = Bytes.copyOf(into, count);
    }
    const count = min(length, this.ahead.length);
    memory.copy(into, this.ahead.data, count);
    return count;
  }

  read(handle: i32, into: usize, length: i32): i32 {
    if (handle != INPUT || this.ahead.isEmpty) return super.read(handle, into, length);
    const count = this.peek(INPUT, into, length);
    this.ahead = this.ahead.slice(count);
    return count;
  }

  isReadable(handle: i32): bool {
    return (handle == INPUT && !this.ahead.isEmpty) || super.isReadable(handle);
  }

  /** Wasmer calls its standard streams terminals, whatever they are. */
  isTerminal(_handle: i32): bool {
    return false;
  }

  /** The absolute path with no links in it, but for a last one that is not to be followed. */
  resolve(anchor: Anchor, path: Bytes, followsLinks: bool): Bytes {
    const whole = path.startsWith("/") ? path : joinPath(anchor.physicalPath, path);
    const name = lastComponent(whole);
    this.isResolving = true;
    const isWhole = followsLinks || name.isEmpty || endsInDots(name);
    const resolved = isWhole ? this.withoutLinks(whole) : this.resolveFolder(folderOf(whole)).concat(name);
    this.isResolving = false;
    return resolved;
  }

  private resolveFolder(folder: Bytes): Bytes {
    let resolved = this.folders.get(folder);
    if (!resolved) this.folders.set(folder, resolved = withSlash(this.withoutLinks(folder)));
    return resolved;
  }

  /** Wasmer does not follow a link to a folder. */
  protected locate(anchor: Anchor, path: Bytes): Bytes {
    return super.locate(anchor, this.isResolving || path.isEmpty ? path : this.resolve(anchor, path, false));
  }

  /** Wasmer makes an inode from a file's first path, so after `mv a b; : >a` the two would pass for one file. */
  status(anchor: Anchor, path: Bytes, followsLinks: bool): FileStatus | null {
    if (this.isResolving || path.isEmpty) return super.status(anchor, path, followsLinks);
    let resolved = this.resolve(anchor, path, false);
    let status = super.status(anchor, resolved, false);
    if (status && status.isLink && followsLinks) status = super.status(anchor, resolved = this.resolve(anchor, path, true), true);
    if (!status) return null;
    status.inode = inodeFor(resolved);
    if (status.isDirectory || !path.endsWith("/")) return status;
    this.errno = Errno.ENOTDIR;
    return null;
  }

  statusOf(handle: i32): FileStatus | null {
    const status = super.statusOf(handle);
    if (status && this.inodes.has(handle)) status.inode = this.inodes.get(handle);
    return status;
  }

  open(anchor: Anchor, path: Bytes, access: i32, creation: i32): i32 {
    if (path.isEmpty) return -Errno.ENOENT;
    let resolved = this.resolve(anchor, path, false);
    let status = super.status(anchor, resolved, false);
    if (status && status.isLink && creation & Creation.Exclusive) return -Errno.EEXIST;
    if (status && status.isLink) status = super.status(anchor, resolved = this.resolve(anchor, path, true), false);
    if (status && status.isLink) return -Errno.ELOOP;
    if (status && status.isDirectory && access & Access.Write) return -Errno.EISDIR;
    if (path.endsWith("/") && !(status && status.isDirectory)) return status ? -Errno.ENOTDIR : -Errno.ENOENT;
    let handle = super.open(anchor, resolved, access, creation);
    if (handle == -Errno.EACCES && access == Access.Read) handle = this.openUnwritable(resolved);
    if (handle >= 0) this.inodes.set(handle, inodeFor(resolved));
    return handle;
  }

  /** Wasmer opens every file for writing too, except through a directory that passes no such right on. */
  private openUnwritable(path: Bytes): i32 {
    const located = this.locate(this.root, path);
    const directory = this.openIn(this.base, Bytes.from("."), Access.List, Creation.Directory, rightsFor(Access.Read));
    if (directory < 0) return -Errno.EACCES;
    const handle = this.openIn(directory, located, Access.Read, 0);
    this.close(directory);
    return handle < 0 ? -Errno.EACCES : handle;
  }

  close(handle: i32): void {
    this.inodes.delete(handle);
    super.close(handle);
  }

  /** Wasmer finds only a folder that it has been asked about before. */
  removeDirectory(anchor: Anchor, path: Bytes): Errno {
    const status = this.status(anchor, withoutFinalSlashes(path), false);
    if (!status) return this.errno;
    return status.isDirectory ? super.removeDirectory(anchor, path) : Errno.ENOTDIR;
  }

  /** Wasmer cannot remove a link of the host's, but it can put a file in its place, and remove that. */
  unlink(anchor: Anchor, path: Bytes): Errno {
    const status = this.status(anchor, path, false);
    if (!status) return this.errno;
    if (status.isLink) this.folders = new BytesMap<Bytes>(MOST_FOLDERS);
    const errno = super.unlink(anchor, path);
    if (errno != Errno.EINVAL || !status.isLink) return errno;
    const cover = folderOf(path).concat(Bytes.from(`.wabash-${this.random()}`));
    const handle = this.open(anchor, cover, Access.Write, Creation.Create | Creation.Exclusive);
    if (handle < 0) return -handle;
    this.close(handle);
    const failure = super.rename(anchor, cover, path);
    const outcome = super.unlink(anchor, failure ? cover : path);
    return failure ? failure : outcome;
  }

  /**
   * From one folder to another, Wasmer copies and removes, with no checks. That loses times, turns links into files, and
   * destroys a folder that is moved into itself. So a folder is left for `mv` to copy, as it would be between two disks.
   */
  rename(anchor: Anchor, path: Bytes, newPath: Bytes): Errno {
    if (endsInDots(path) || endsInDots(newPath)) return Errno.EBUSY;
    const source = this.status(anchor, path, false);
    if (!source || newPath.isEmpty) return source ? Errno.ENOENT : this.errno;
    const from = this.resolve(anchor, withoutFinalSlashes(path), false);
    const to = this.resolve(anchor, withoutFinalSlashes(newPath), false);
    if (from.equals(to)) return Errno.SUCCESS;
    if (!source.isDirectory && newPath.endsWith("/")) return Errno.ENOTDIR;
    const refusal = this.refusalToMove(source, from, to);
    if (refusal) return refusal;
    const staysInFolder = folderOf(from).equals(folderOf(to));
    if (!staysInFolder && !source.isRegular) return Errno.EXDEV;
    // The copy would go through a link.
    const errno = staysInFolder || !this.isLink(to) ? Errno.SUCCESS : this.unlink(this.root, to);
    return errno ? errno : this.move(source, from, to, staysInFolder);
  }

  private refusalToMove(source: FileStatus, from: Bytes, to: Bytes): Errno {
    if (to.hasAt(withSlash(from), 0)) return source.isDirectory ? Errno.EINVAL : Errno.ENOTDIR;
    if (!this.status(this.root, folderOf(to), true)) return this.errno;
    const target = this.status(this.root, to, false);
    if (!target) return Errno.SUCCESS;
    if (source.isDirectory != target.isDirectory) return target.isDirectory ? Errno.EISDIR : Errno.ENOTDIR;
    return target.isDirectory && this.entries(this.root, to).length ? Errno.ENOTEMPTY : Errno.SUCCESS;
  }

  private move(source: FileStatus, from: Bytes, to: Bytes, staysInFolder: bool): Errno {
    const errno = super.rename(this.root, from, to);
    this.folders = new BytesMap<Bytes>(MOST_FOLDERS);
    if (errno) return source.isLink && errno == Errno.ENOENT ? Errno.ENOTSUP : errno;
    if (!staysInFolder) this.setTimes(this.root, to, source.accessed, source.modified, false);
    return Errno.SUCCESS;
  }

  private isLink(path: Bytes): bool {
    const status = this.status(this.root, path, false);
    return status != null && status.isLink;
  }

  link(anchor: Anchor, existing: Bytes, path: Bytes): Errno {
    if (!this.status(anchor, existing, false)) return this.errno;
    return this.status(anchor, path, false) ? Errno.EEXIST : this.confirmLink(anchor, path, super.link(anchor, existing, path));
  }

  symlink(anchor: Anchor, target: Bytes, path: Bytes): Errno {
    this.folders = new BytesMap<Bytes>(MOST_FOLDERS);
    return this.status(anchor, path, false) ? Errno.EEXIST : this.confirmLink(anchor, path, super.symlink(anchor, target, path));
  }

  /** Wasmer 7.0 makes links only in its own table of names. No listing shows them, and they are gone when it ends. */
  private confirmLink(anchor: Anchor, path: Bytes, errno: Errno): Errno {
    const entries = this.entries(anchor, folderOf(this.resolve(anchor, path, false)));
    if (this.errno) return this.errno;
    if (errno) return errno == Errno.ENOENT ? Errno.ENOTSUP : errno;
    const name = lastComponent(path);
    for (let i = 0; i < entries.length; i++) if (entries[i].name.equals(name)) return Errno.SUCCESS;
    super.unlink(anchor, path);
    return Errno.ENOTSUP;
  }

  /** Wasmer 7.0 sets times only through an open file, and in a volume it takes the nanoseconds for seconds. */
  setTimes(anchor: Anchor, path: Bytes, accessed: i64, modified: i64, followsLinks: bool): Errno {
    const status = this.status(anchor, path, followsLinks);
    if (!status) return this.errno;
    const now = this.now() * 1000;
    accessed = accessed == KEEP_TIME ? status.accessed : accessed == PRESENT_TIME ? now : accessed;
    modified = modified == KEEP_TIME ? status.modified : modified == PRESENT_TIME ? now : modified;
    super.setTimes(anchor, path, accessed, modified, followsLinks);
    for (let unit = SECOND; unit && status.isRegular && !this.wasModifiedAt(anchor, path, modified, followsLinks); unit /= SECOND) {
      this.setTimesOfOpened(this.resolve(anchor, path, true), accessed / unit, modified / unit);
    }
    return this.wasModifiedAt(anchor, path, modified, followsLinks) ? Errno.SUCCESS : Errno.ENOTSUP;
  }

  private setTimesOfOpened(path: Bytes, accessed: i64, modified: i64): void {
    const located = this.locate(this.root, path);
    if (wasi.path_open(this.base, 0, located.data, located.length, 0, rightsFor(Access.Read) | SET_TIMES_RIGHT, 0, 0, SCRATCH)) return;
    const handle = load<i32>(SCRATCH);
    wasi.fd_filestat_set_times(handle, accessed, modified, TimeChange.Accessed | TimeChange.Modified);
    wasi.fd_close(handle);
  }

  private wasModifiedAt(anchor: Anchor, path: Bytes, time: i64, followsLinks: bool): bool {
    const status = this.status(anchor, path, followsLinks);
    return status != null && status.modified / SECOND == time / SECOND;
  }
}
