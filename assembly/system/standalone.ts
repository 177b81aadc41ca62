// A bare WASI runtime: preopened folders, and no processes, users, modes or terminals to speak of.
import { parsePosixZone, ZoneInfo } from "../format/time";
import { Char } from "../text/ascii";
import { join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { CaseChange, changeCase } from "../text/characters";
import { endsInDots, lastComponent, withoutFinalSlashes } from "../text/paths";
import { Errno } from "./errno";
import {
  Access, Anchor, builtInLocale, DirectoryEntry, FileStatus, Identity, InstalledLocale, NO_HANDLE, Platform, SCRATCH, User,
} from "./platform";
import { Creation, FileType, Permission } from "./protocol";
import * as wasi from "./preview1";

const FIRST_PREOPEN = 3;
const MOST_LINKS = 40;
const USER_ID = 1000;
const SUBSCRIPTION = 48;
const EVENTS = SCRATCH + 2 * SUBSCRIPTION;
const READ_EVENT = 1;
const MONOTONIC_CLOCK = 1;
const SEEK_RIGHT = 4;
const EXECUTE_BITS = 0o111;
const SLASH = Bytes.ofByte(Char.Slash);
const DOT = Bytes.ofByte(Char.Dot);

@final
class Preopen {
  /** `path` is absolute, and ends with a slash. */
  constructor(readonly handle: i32, readonly path: Bytes) {}
}

export function withSlash(path: Bytes): Bytes {
  return path.endsWith("/") ? path : path.concat(SLASH);
}

function parentOf(directory: Bytes): Bytes {
  return directory.slice(0, max(directory.lastIndexOf(Char.Slash, directory.length - 2), 0) + 1);
}

/** Resolves the `.` and `..` that lead `path`. */
function absolute(anchor: Anchor, path: Bytes): Bytes {
  let directory = path.startsWith("/") ? SLASH : withSlash(anchor.physicalPath);
  while (true) {
    if (path.startsWith("/")) path = path.slice(1);
    else if (path.is(".") || path.startsWith("./")) path = path.slice(2);
    else if (!path.is("..") && !path.startsWith("../")) return directory.concat(path);
    else {
      directory = parentOf(directory);
      path = path.slice(3);
    }
  }
}

function holdsPrograms(folder: Bytes): bool {
  return folder.is("/bin/") || folder.is("/usr/bin/");
}

/** For a program of the module's, or a folder that the runtime lacks. */
function madeUpStatus(type: FileType, name: Bytes): FileStatus {
  const status = new FileStatus(type);
  status.device = u64.MAX_VALUE;
  status.inode = name.hash();
  status.mode = 0o555;
  return status;
}

function discoverPreopens(): Preopen[] {
  const preopens = new Array<Preopen>();
  for (let handle = FIRST_PREOPEN; !wasi.fd_prestat_get(handle, SCRATCH); handle++) {
    let name = Bytes.allocate(load<i32>(SCRATCH, 4));
    wasi.fd_prestat_dir_name(handle, name.data, name.length);
    if (name.includes(Char.Nul)) name = name.slice(0, name.indexOf(Char.Nul));
    if (name.is(".") || name.startsWith("./")) name = name.slice(1);
    preopens.push(new Preopen(handle, withSlash(name.startsWith("/") ? name : SLASH.concat(name))));
  }
  return preopens;
}

function readStrings(sizes: (count: usize, size: usize) => i32, fill: (pointers: usize, text: usize) => i32): Bytes[] {
  sizes(SCRATCH, SCRATCH + 4);
  const count = load<i32>(SCRATCH);
  const text = Bytes.allocate(load<i32>(SCRATCH, 4));
  fill(Bytes.allocate(count * 4 + 4).data, text.data);
  return text.split(Char.Nul).slice(0, count);
}

export class StandalonePlatform extends Platform {
  private preopens: Preopen[] = discoverPreopens();
  /** The names that a listing of /bin shows. */
  listBundled: () => Bytes[] = (): Bytes[] => [];
  private started: i64 = 0;
  /** The absolute paths of the files that `chmod` has made executable. WASI has nowhere to keep that, so it lasts for this run. */
  private executables: Set<string> = new Set<string>();

  /** `isBundled` tells whether the module has a program of some name. */
  constructor(private readonly isBundled: (name: Bytes) => bool) {
    super();
    this.started = this.now();
  }

  arguments(): Bytes[] {
    return readStrings(wasi.args_sizes_get, wasi.args_get);
  }

  environment(): Bytes[] {
    return readStrings(wasi.environ_sizes_get, wasi.environ_get);
  }

  /** Where to start whatever PWD says, if the runtime knows. */
  get workingDirectory(): Bytes | null {
    return null;
  }

  /** Where to start when PWD says nothing. */
  get firstFolder(): Bytes {
    return this.preopens.length ? this.preopens[0].path : SLASH;
  }

  get lastPreopen(): i32 {
    return FIRST_PREOPEN + this.preopens.length - 1;
  }

  /** Of equally long preopens the last wins: some runtimes put a root of their own first. */
  protected locate(anchor: Anchor, path: Bytes): Bytes {
    this.base = NO_HANDLE;
    if (path.isEmpty) return path;
    const whole = absolute(anchor, path);
    let longest = 0;
    for (let i = 0; i < this.preopens.length; i++) {
      const preopen = this.preopens[i];
      if (preopen.path.length < longest || !withSlash(whole).hasAt(preopen.path, 0)) continue;
      longest = preopen.path.length;
      this.base = preopen.handle;
    }
    return longest < whole.length ? whole.slice(longest) : DOT;
  }

  /** The module's own programs are in /bin and /usr/bin, whatever the runtime has there. */
  bundledProgram(anchor: Anchor, path: Bytes): Bytes | null {
    const name = lastComponent(path);
    const whole = absolute(anchor, path);
    const folder = whole.slice(0, whole.length - name.length);
    return holdsPrograms(folder) && this.isBundled(name) ? name : null;
  }

  status(anchor: Anchor, path: Bytes, followsLinks: bool): FileStatus | null {
    const name = this.bundledProgram(anchor, path);
    if (name) return madeUpStatus(FileType.Regular, name);
    const status = super.status(anchor, path, followsLinks);
    if (status && this.wasMadeExecutable(anchor, path)) status.mode |= EXECUTE_BITS;
    if (status || this.errno != Errno.ENOENT || !this.impliedEntries(anchor, path).length) return status;
    return madeUpStatus(FileType.Directory, withSlash(absolute(anchor, path)));
  }

  entries(anchor: Anchor, path: Bytes): DirectoryEntry[] {
    const entries = super.entries(anchor, path);
    if (this.errno != Errno.ENOENT && !holdsPrograms(withSlash(absolute(anchor, path)))) return entries;
    const implied = this.impliedEntries(anchor, path);
    for (let i = 0; i < implied.length; i++) {
      let at = 0;
      while (at < entries.length && !entries[at].name.equals(implied[i].name)) at++;
      entries[at] = implied[i];
      this.errno = Errno.SUCCESS;
    }
    return entries;
  }

  /** What a folder holds whatever the runtime says: the module's programs, or the way to them or to a preopened folder. */
  private impliedEntries(anchor: Anchor, path: Bytes): DirectoryEntry[] {
    const entries = new Array<DirectoryEntry>();
    if (path.isEmpty) return entries;
    const folder = withSlash(absolute(anchor, path));
    // Where a project is preopened as the root, `bin` is its own.
    const seesPrograms = path.startsWith("/") || holdsPrograms(withSlash(anchor.physicalPath));
    const programs: Bytes[] = seesPrograms && holdsPrograms(folder) ? this.listBundled() : [];
    for (let i = 0; i < programs.length; i++) entries.push(new DirectoryEntry(programs[i], FileType.Regular));
    const below: Bytes[] = seesPrograms ? [Bytes.from("/bin/"), Bytes.from("/usr/bin/")] : [];
    for (let i = 0; i < this.preopens.length; i++) below.push(this.preopens[i].path);
    for (let i = 0; i < below.length; i++) {
      if (below[i].length <= folder.length || !below[i].hasAt(folder, 0)) continue;
      entries.push(new DirectoryEntry(below[i].slice(folder.length, below[i].indexOf(Char.Slash, folder.length)), FileType.Directory));
    }
    return entries;
  }

  /** A path outside the preopened folders has no directory to start from. */
  protected outcome(errno: Errno): Errno {
    return errno == Errno.EBADF ? Errno.ENOENT : errno;
  }

  /** `locate` would turn `.` and `..` into names that can be removed. */
  removeDirectory(anchor: Anchor, path: Bytes): Errno {
    if (!endsInDots(path)) return super.removeDirectory(anchor, path);
    return lastComponent(withoutFinalSlashes(path)).is(".") ? Errno.EINVAL : Errno.ENOTEMPTY;
  }

  rename(anchor: Anchor, path: Bytes, newPath: Bytes): Errno {
    const errno = endsInDots(path) || endsInDots(newPath) ? Errno.EBUSY : super.rename(anchor, path, newPath);
    if (errno) return errno;
    const isExecutable = this.wasMadeExecutable(anchor, path);
    this.noteExecutable(anchor, path, false);
    this.noteExecutable(anchor, newPath, isExecutable);
    return errno;
  }

  unlink(anchor: Anchor, path: Bytes): Errno {
    const errno = super.unlink(anchor, path);
    if (!errno) this.noteExecutable(anchor, path, false);
    return errno;
  }

  open(anchor: Anchor, path: Bytes, access: i32, creation: i32): i32 {
    const handle = super.open(anchor, path, access, creation);
    // @wasmer/wasi and Wasmer go on appending at a truncated file's old size, unless they are told the new one.
    if (handle >= 0 && creation & Creation.Truncate) wasi.fd_filestat_set_size(handle, 0);
    return handle == -Errno.EBADF ? -Errno.ENOENT : handle == -Errno.EPERM ? -Errno.EACCES : handle;
  }

  enter(anchor: Anchor, path: Bytes, target: Anchor): Errno {
    const status = this.status(anchor, path, true);
    if (!status) return this.errno;
    if (status.type != FileType.Directory) return Errno.ENOTDIR;
    target.physicalPath = this.withoutLinks(path.startsWith("/") ? path : withSlash(anchor.physicalPath).concat(path));
    return Errno.SUCCESS;
  }

  physicalPathOf(anchor: Anchor): Bytes | null {
    return anchor.physicalPath;
  }

  protected withoutLinks(path: Bytes): Bytes {
    const done = new Array<Bytes>();
    let rest = path.split(Char.Slash);
    for (let links = 0; rest.length; ) {
      const name = rest.shift();
      if (name.is("..") && done.length) done.pop();
      if (name.isEmpty || name.is(".") || name.is("..")) continue;
      done.push(name);
      const target = links < MOST_LINKS ? this.targetIfLink(SLASH.concat(join(done, SLASH))) : null;
      if (!target) continue;
      links++;
      done.length = target.startsWith("/") ? 0 : done.length - 1;
      rest = target.split(Char.Slash).concat(rest);
    }
    return SLASH.concat(join(done, SLASH));
  }

  private targetIfLink(path: Bytes): Bytes | null {
    const anchor = new Anchor(NO_HANDLE);
    const status = this.status(anchor, path, false);
    return status && status.isLink ? this.readLink(anchor, path) : null;
  }

  /** Waits until `handle`, if there is one, can be read, or until the time is up. Returns whether it can. */
  poll(handle: i32, microseconds: i64): bool {
    memory.fill(SCRATCH, 0, 2 * SUBSCRIPTION);
    store<i32>(SCRATCH, MONOTONIC_CLOCK, 16);
    store<i64>(SCRATCH, microseconds * 1000, 24);
    store<u8>(SCRATCH + SUBSCRIPTION, READ_EVENT, 8);
    store<i32>(SCRATCH + SUBSCRIPTION, handle, 16);
    if (wasi.poll_oneoff(SCRATCH, EVENTS, handle == NO_HANDLE ? 1 : 2, EVENTS + 64)) return true;
    return load<i32>(EVENTS, 64) > 1 || load<u8>(EVENTS, 10) == READ_EVENT;
  }

  /** Waits until one of the `readers` can be read, or until the time is up. Without other programs, only one can be a stream. */
  sleep(readers: i32[], microseconds: i64): void {
    this.poll(readers.length ? readers[0] : NO_HANDLE, microseconds);
  }

  peek(_handle: i32, _into: usize, _length: i32): i32 {
    return -Errno.ENOTSUP;
  }

  isReadable(handle: i32): bool {
    const status = this.statusOf(handle);
    return (status != null && status.type == FileType.Regular) || this.poll(handle, 1000);
  }

  /** As in WASI's C library: a character device that cannot seek. */
  isTerminal(handle: i32): bool {
    return !wasi.fd_fdstat_get(handle, SCRATCH) && load<u8>(SCRATCH) == <u8>FileType.Character && !(load<i64>(SCRATCH, 8) & SEEK_RIGHT);
  }

  // WASI cannot change a terminal's modes.
  setTerminalMode(_handle: i32, _echoes: bool, _waitsForLines: bool): void {}
  restoreTerminalMode(_handle: i32): void {}

  /** Files have no modes here: one counts as executable if it starts with `#!`, or has been made so. */
  permits(anchor: Anchor, path: Bytes, permission: Permission): bool {
    if (this.bundledProgram(anchor, path)) return permission == Permission.Execute;
    const status = this.status(anchor, path, true);
    if (!status || permission != Permission.Execute || status.type == FileType.Directory) return status != null;
    if (status.isRegular && status.mode & EXECUTE_BITS) return true;
    const handle = status.type == FileType.Regular ? this.open(anchor, path, Access.Read, 0) : NO_HANDLE;
    if (handle < 0) return false;
    const start = Bytes.allocate(2);
    const isScript = this.read(handle, start.data, 2) == 2 && start.is("#!");
    this.close(handle);
    return isScript;
  }

  protected addOwnership(status: FileStatus): void {
    status.mode = status.isLink ? 0o777 : status.isDirectory ? 0o755 : 0o644;
    status.uid = status.gid = USER_ID;
  }

  /** Whatever else is asked for changes nothing and succeeds, so that a script with `chmod 600` in it goes on. */
  setMode(anchor: Anchor, path: Bytes, mode: i32): Errno {
    const status = this.status(anchor, path, true);
    if (!status) return this.errno;
    if (status.isRegular) this.noteExecutable(anchor, path, (mode & EXECUTE_BITS) != 0);
    return Errno.SUCCESS;
  }

  private wasMadeExecutable(anchor: Anchor, path: Bytes): bool {
    return this.executables.size > 0 && this.executables.has(absolute(anchor, path).toString());
  }

  private noteExecutable(anchor: Anchor, path: Bytes, isExecutable: bool): void {
    if (isExecutable) this.executables.add(absolute(anchor, path).toString());
    else if (this.executables.size) this.executables.delete(absolute(anchor, path).toString());
  }

  makeFifo(_anchor: Anchor, _path: Bytes, _mode: i32): Errno {
    return Errno.ENOTSUP;
  }

  connect(_protocol: Bytes, _host: Bytes, _service: Bytes, _messages: Bytes[]): i32 {
    return -Errno.ENOTSUP;
  }

  identity(): Identity {
    return new Identity(USER_ID, USER_ID, USER_ID, USER_ID, Bytes.from("localhost"), Bytes.from("wasm32"), [USER_ID]);
  }

  findUser(name: Bytes | null): User | null {
    return name ? null : new User(Bytes.from("user"), SLASH, EMPTY);
  }

  userName(uid: i32): Bytes | null {
    return uid == USER_ID ? this.findUser(null)!.name : null;
  }

  /** Any UTF-8 locale is taken for C.UTF-8. */
  findLocale(name: Bytes): InstalledLocale | null {
    const lower = changeCase(name, CaseChange.Lower);
    return lower.endsWith(".utf-8") || lower.endsWith(".utf8") ? new InstalledLocale(true, null) : builtInLocale(name);
  }

  zoneAt(zone: Bytes | null, seconds: i64): ZoneInfo {
    const parsed = zone ? parsePosixZone(zone, seconds) : null;
    return parsed ? parsed : parsePosixZone(Bytes.from("UTC0"), seconds)!;
  }

  /** The module never sleeps but in `read`, so the time that has passed stands in for the time used. */
  times(): i64[] {
    return [this.now() - this.started, 0];
  }

  terminalName(_handle: i32): Bytes {
    return Bytes.from("tty");
  }
}
