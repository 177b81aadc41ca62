// All that the core asks of the world. Files go through WASI on every platform; the rest differs between the
// standalone module and the hosted one. A negative result is an `Errno`.
import { ZoneInfo } from "../format/time";
import { Bytes, EMPTY } from "../text/bytes";
import { Errno } from "./errno";
import { APPEND_FLAG, Creation, FileType, Permission, Right, TimeChange, UNKNOWN_SIZE } from "./protocol";
import * as wasi from "./preview1";

export const NO_HANDLE = -1;

export const enum Access { Read = 1, Write = 2, Append = 4, List = 8 }

/** Where relative paths start. */
export class Anchor {
  /** Its path without links, on a platform that has no handles for directories. */
  physicalPath: Bytes = EMPTY;

  constructor(public handle: i32) {}
}

/** Times are in nanoseconds since 1970. */
@final
export class FileStatus {
  device: u64 = 0;
  inode: u64 = 0;
  links: i64 = 1;
  reportedSize: i64 = 0;
  accessed: i64 = 0;
  modified: i64 = 0;
  changed: i64 = 0;
  /** The twelve permission bits. */
  mode: i32 = 0o600;
  uid: i32 = 0;
  gid: i32 = 0;

  constructor(readonly type: FileType) {}

  get size(): i64 {
    if (this.reportedSize == UNKNOWN_SIZE) this.reportedSize = platform.measure(this);
    return this.reportedSize;
  }

  get isDirectory(): bool {
    return this.type == FileType.Directory;
  }

  get isRegular(): bool {
    return this.type == FileType.Regular;
  }

  get isLink(): bool {
    return this.type == FileType.Link;
  }

  isSameFile(other: FileStatus): bool {
    return this.device == other.device && this.inode == other.inode;
  }
}

/** In place of a time to give a file. */
export const KEEP_TIME = i64.MIN_VALUE;
export const PRESENT_TIME = i64.MIN_VALUE + 1;

@final
export class DirectoryEntry {
  constructor(readonly name: Bytes, readonly type: FileType) {}
}

@final
export class Identity {
  constructor(
    readonly uid: i32, readonly effectiveUid: i32, readonly gid: i32, readonly effectiveGid: i32,
    readonly hostName: Bytes, readonly machine: Bytes, readonly groups: i32[],
  ) {}
}

@final
export class User {
  constructor(readonly name: Bytes, readonly home: Bytes, readonly shell: Bytes) {}
}

@final
export class InstalledLocale {
  constructor(readonly utf8: bool, /** Null if it sorts by bytes. */ readonly collation: Bytes | null) {}
}

/** Room for the small structures that WASI reads and fills. */
export const SCRATCH = memory.data(192, 8);

const FOLLOW_LINKS = 1;
const SEEK_CURRENT = 1;
/** Seeking, telling, status and polling. */
const COMMON_RIGHTS: i64 = 4 | 32 | 1 << 21 | 1 << 27;
const RESIZE_RIGHT: i64 = 1 << 22;
const ENTRY_HEADER = 24;
const LONGEST_LINK = 4096;

export function rightsFor(access: i32): i64 {
  const rights = COMMON_RIGHTS | (access & Access.Read ? Right.Read : 0) | (access & Access.List ? Right.List : 0);
  return access & Access.Write ? rights | RESIZE_RIGHT | Right.Write : rights;
}

/** `flag` stands for a given time, and the next bit for the present. */
function timeChange(time: i64, flag: TimeChange): i32 {
  return time == KEEP_TIME ? 0 : time == PRESENT_TIME ? flag << 1 : flag;
}

function scratchVector(data: usize, length: i32): usize {
  store<usize>(SCRATCH, data, 8);
  store<i32>(SCRATCH, length, 12);
  return SCRATCH + 8;
}

@inline function scratchResult(errno: i32): i32 {
  return errno ? -errno : load<i32>(SCRATCH);
}

export abstract class Platform {
  /** Why the last call that returned null did. */
  errno: Errno = Errno.SUCCESS;
  /** The directory that the path last given by `locate` starts from. */
  protected base: i32 = NO_HANDLE;

  /** The path to give WASI for `path`. Sets `base`. */
  protected abstract locate(anchor: Anchor, path: Bytes): Bytes;

  /** Fills in the mode and the owner of the status that WASI has just given. */
  protected abstract addOwnership(status: FileStatus): void;

  /** What a call on a path came to, as Linux would put it. */
  protected outcome(errno: Errno): Errno {
    return errno;
  }

  /** The name of the module's own program that is at `path` without a file to stand for it, or null. */
  bundledProgram(_anchor: Anchor, _path: Bytes): Bytes | null {
    return null;
  }

  /** The size of a file whose status came without one. */
  measure(_status: FileStatus): i64 {
    return 0;
  }

  /** Whether a call on `path` would now hold up every process, since a store has yet to list a folder. */
  isUnlisted(_anchor: Anchor, _path: Bytes, _wantsEntries: bool): bool {
    return false;
  }

  /** Microseconds since 1970. */
  now(): i64 {
    wasi.clock_time_get(0, 1000, SCRATCH);
    return load<i64>(SCRATCH) / 1000;
  }

  monotonicSeconds(): i64 {
    wasi.clock_time_get(1, 1000, SCRATCH);
    return load<i64>(SCRATCH) / 1_000_000_000;
  }

  random(): u32 {
    wasi.random_get(SCRATCH, 4);
    return load<u32>(SCRATCH);
  }

  open(anchor: Anchor, path: Bytes, access: i32, creation: i32): i32 {
    if (path.isEmpty) return -Errno.ENOENT;
    const located = this.locate(anchor, path);
    return this.openIn(this.base, located, access, creation);
  }

  /** `passedOn` are the rights of whatever is opened through the result. */
  protected openIn(directory: i32, path: Bytes, access: i32, creation: i32, passedOn: i64 = 0): i32 {
    const flags = access & Access.Append ? APPEND_FLAG : 0;
    const rights = rightsFor(access);
    return scratchResult(wasi.path_open(directory, FOLLOW_LINKS, path.data, path.length, creation, rights, passedOn, flags, SCRATCH));
  }

  close(handle: i32): void {
    wasi.fd_close(handle);
  }

  read(handle: i32, into: usize, length: i32): i32 {
    return scratchResult(wasi.fd_read(handle, scratchVector(into, length), 1, SCRATCH));
  }

  write(handle: i32, data: usize, length: i32): i32 {
    return scratchResult(wasi.fd_write(handle, scratchVector(data, length), 1, SCRATCH));
  }

  seekBy(handle: i32, offset: i64): bool {
    return !wasi.fd_seek(handle, offset, SEEK_CURRENT, SCRATCH);
  }

  resize(handle: i32, size: i64): Errno {
    return wasi.fd_filestat_set_size(handle, size);
  }

  private scratchStatus(): FileStatus {
    const status = new FileStatus(load<u8>(SCRATCH, 16));
    status.device = load<u64>(SCRATCH);
    status.inode = load<u64>(SCRATCH, 8);
    status.links = load<i64>(SCRATCH, 24);
    status.reportedSize = load<i64>(SCRATCH, 32);
    status.accessed = load<i64>(SCRATCH, 40);
    status.modified = load<i64>(SCRATCH, 48);
    status.changed = load<i64>(SCRATCH, 56);
    this.addOwnership(status);
    return status;
  }

  statusOf(handle: i32): FileStatus | null {
    this.errno = wasi.fd_filestat_get(handle, SCRATCH);
    return this.errno ? null : this.scratchStatus();
  }

  status(anchor: Anchor, path: Bytes, followsLinks: bool): FileStatus | null {
    const located = this.locate(anchor, path);
    this.errno = path.isEmpty
      ? Errno.ENOENT
      : this.outcome(wasi.path_filestat_get(this.base, i32(followsLinks), located.data, located.length, SCRATCH));
    return this.errno ? null : this.scratchStatus();
  }

  /** Without `.` and `..`; none, with `errno` set, if the directory cannot be read. */
  entries(anchor: Anchor, path: Bytes): DirectoryEntry[] {
    const entries = new Array<DirectoryEntry>();
    const handle = this.open(anchor, path, Access.List, Creation.Directory);
    this.errno = max(-handle, 0);
    if (handle < 0) return entries;
    // Some runtimes lose entries between pages, so the listing is taken whole, in a buffer that grows until it fits.
    let listing = EMPTY;
    let used = 0;
    while (used == listing.length) {
      listing = Bytes.allocate(max(listing.length * 8, 32768));
      used = scratchResult(wasi.fd_readdir(handle, listing.data, listing.length, 0, SCRATCH));
    }
    this.close(handle);
    this.errno = max(-used, 0);
    for (let at = 0; at + ENTRY_HEADER <= used; ) {
      const name = Bytes.copyOf(listing.data + at + ENTRY_HEADER, load<i32>(listing.data + at, 16));
      if (!name.is(".") && !name.is("..")) entries.push(new DirectoryEntry(name, load<u8>(listing.data + at, 20)));
      at += ENTRY_HEADER + name.length;
    }
    return entries;
  }

  readLink(anchor: Anchor, path: Bytes): Bytes | null {
    const located = this.locate(anchor, path);
    const target = Bytes.allocate(LONGEST_LINK);
    const errno = wasi.path_readlink(this.base, located.data, located.length, target.data, target.length, SCRATCH);
    this.errno = this.outcome(errno);
    return errno ? null : target.slice(0, load<i32>(SCRATCH));
  }

  /** It gets every permission that the running process's umask allows. */
  makeDirectory(anchor: Anchor, path: Bytes): Errno {
    const located = this.locate(anchor, path);
    return this.outcome(wasi.path_create_directory(this.base, located.data, located.length));
  }

  removeDirectory(anchor: Anchor, path: Bytes): Errno {
    const located = this.locate(anchor, path);
    return this.outcome(wasi.path_remove_directory(this.base, located.data, located.length));
  }

  unlink(anchor: Anchor, path: Bytes): Errno {
    const located = this.locate(anchor, path);
    return this.outcome(wasi.path_unlink_file(this.base, located.data, located.length));
  }

  rename(anchor: Anchor, path: Bytes, newPath: Bytes): Errno {
    const from = this.locate(anchor, path);
    const fromBase = this.base;
    const to = this.locate(anchor, newPath);
    return this.outcome(wasi.path_rename(fromBase, from.data, from.length, this.base, to.data, to.length));
  }

  link(anchor: Anchor, existing: Bytes, path: Bytes): Errno {
    const from = this.locate(anchor, existing);
    const fromBase = this.base;
    const to = this.locate(anchor, path);
    return this.outcome(wasi.path_link(fromBase, 0, from.data, from.length, this.base, to.data, to.length));
  }

  symlink(anchor: Anchor, target: Bytes, path: Bytes): Errno {
    const located = this.locate(anchor, path);
    return this.outcome(wasi.path_symlink(target.data, target.length, this.base, located.data, located.length));
  }

  /** Each time may also be `KEEP_TIME` or `PRESENT_TIME`. */
  setTimes(anchor: Anchor, path: Bytes, accessed: i64, modified: i64, followsLinks: bool): Errno {
    const located = this.locate(anchor, path);
    const changes = timeChange(accessed, TimeChange.Accessed) | timeChange(modified, TimeChange.Modified);
    return this.outcome(wasi.path_filestat_set_times(
      this.base, i32(followsLinks), located.data, located.length,
      changes & TimeChange.Accessed ? accessed : 0, changes & TimeChange.Modified ? modified : 0, changes,
    ));
  }

  abstract setMode(anchor: Anchor, path: Bytes, mode: i32): Errno;
  /** `mode` has the umask applied. */
  abstract makeFifo(anchor: Anchor, path: Bytes, mode: i32): Errno;
  /** Like `read`, but leaves the bytes in the pipe. */
  abstract peek(handle: i32, into: usize, length: i32): i32;
  abstract isReadable(handle: i32): bool;
  abstract isTerminal(handle: i32): bool;
  abstract setTerminalMode(handle: i32, echoes: bool, waitsForLines: bool): void;
  abstract restoreTerminalMode(handle: i32): void;
  abstract permits(anchor: Anchor, path: Bytes, permission: Permission): bool;
  /** Points `target` at the directory `path`. */
  abstract enter(anchor: Anchor, path: Bytes, target: Anchor): Errno;
  abstract physicalPathOf(anchor: Anchor): Bytes | null;
  /** For /dev/tcp and /dev/udp. A failure to resolve the name is added to `messages`. */
  abstract connect(protocol: Bytes, host: Bytes, service: Bytes, messages: Bytes[]): i32;

  abstract identity(): Identity;
  /** The current user if `name` is null. */
  abstract findUser(name: Bytes | null): User | null;
  abstract userName(uid: i32): Bytes | null;
  abstract findLocale(name: Bytes): InstalledLocale | null;
  abstract zoneAt(zone: Bytes | null, seconds: i64): ZoneInfo;
  /** Microseconds of user and system time, of the shell and its children together. */
  abstract times(): i64[];
  /** The path of the terminal on standard input, or `tty`. */
  abstract terminalName(handle: i32): Bytes;
}

export let platform: Platform = changetype<Platform>(0);

export function usePlatform(chosen: Platform): void {
  platform = chosen;
}

/** The locales that every system has. */
export function builtInLocale(name: Bytes): InstalledLocale | null {
  if (name.is("C") || name.is("POSIX")) return new InstalledLocale(false, null);
  return name.is("C.UTF-8") || name.is("C.utf8") ? new InstalledLocale(true, null) : null;
}
