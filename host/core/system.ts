// What the core needs from the world around it. host/native implements it over the machine, host/sandbox in memory.
//
// Calls return at once or throw a `SystemError`. One that would have to wait throws EAGAIN; the core then
// includes it in a `wait` and repeats it afterwards.
import type { Disposition, Signal } from '../../assembly/system/signals.ts';
import type { ByteString } from './bytes.ts';

/** The system's number for an open file. A shell's own descriptors are a table over these. */
export type Handle = number;

export type FileType = 'file' | 'directory' | 'symlink' | 'fifo' | 'character' | 'block' | 'socket';

export interface FileStatus {
  type: FileType;
  /** The twelve permission bits. */
  mode: number;
  uid: number;
  gid: number;
  size: number;
  /** A store has not told the size, and reading that fetches the file. */
  lacksSize?: boolean;
  links: number;
  device: number;
  inode: number;
  accessedMs: number;
  modifiedMs: number;
  changedMs: number;
}

export interface DirectoryEntry {
  name: ByteString;
  type: FileType;
}

export interface OpenOptions {
  read?: boolean;
  write?: boolean;
  append?: boolean;
  create?: boolean;
  exclusive?: boolean;
  truncate?: boolean;
  /** Must be a directory. Without `read`, the handle only names a place to work in, and needs search permission. */
  directory?: boolean;
  /** Of a new file, with the umask already applied. */
  mode?: number;
}

export type Permission = 'read' | 'write' | 'execute';

/** A time that is left out stays as it is. */
export interface NewTimes {
  accessedMs?: number;
  modifiedMs?: number;
  followLink: boolean;
}

export interface Files {
  /** A relative `path` starts at `directory`. May throw EAGAIN, for a named pipe or a file that is being fetched. */
  open(directory: Handle, path: ByteString, options: OpenOptions): Handle;
  close(handle: Handle): void;
  /** Returns 0 at the end of the file. */
  read(handle: Handle, into: Uint8Array): number;
  /** Like `read`, but leaves the bytes in the pipe. Throws ENOTSUP where that cannot be done, or does not pay yet. */
  peek(handle: Handle, into: Uint8Array): number;
  /** Returns how many bytes were taken, which may be fewer than all. Never raises SIGPIPE: it throws EPIPE. */
  write(handle: Handle, bytes: Uint8Array): number;
  seek(handle: Handle, offset: number, from: 'start' | 'current' | 'end'): number;
  statusOf(handle: Handle): FileStatus;
  status(directory: Handle, path: ByteString, followLink: boolean): FileStatus;
  /** The same, but undefined instead of ENOENT: a search of PATH fails often, and throwing costs more than looking. */
  statusIfAny?(directory: Handle, path: ByteString, followLink: boolean): FileStatus | undefined;
  /** Throws EAGAIN while a store has yet to list the way to `path`, or its entries; and ENOSYS if there are no stores. */
  reach?(directory: Handle, path: ByteString, wantsEntries: boolean): void;
  /** The size of a file whose status `lacksSize`. */
  measure?(device: number, inode: number): number;
  /** Whether, since this was last asked, a call has failed for want of a store's answer. The next wait then ends with that. */
  hasMissed?(): boolean;
  /** In the file system's own order, without `.` and `..`. */
  entries(directory: Handle): DirectoryEntry[];
  readLink(directory: Handle, path: ByteString): ByteString;
  /** The absolute path of an open directory, free of links. */
  pathOf(directory: Handle): ByteString;
  /** A path that opens the same file anew. Without one, /dev/fd/N is a duplicate. */
  linkTo?(handle: Handle): ByteString;
  /** Opens the pipe behind `handle` in just these directions. Returns `handle` itself if it is open so already, or is no pipe. */
  reopenPipe(handle: Handle, access: { read: boolean; write: boolean }): Handle;
  /** Whether the shell was started with a limit such as `ulimit -f` sets. */
  limitsFileSize?(): boolean;
  /** For the effective user. */
  permits(directory: Handle, path: ByteString, permission: Permission): boolean;
  rename(directory: Handle, from: ByteString, to: ByteString): void;
  remove(directory: Handle, path: ByteString): void;
  removeDirectory(directory: Handle, path: ByteString): void;
  /** These two take a mode with the umask already applied. */
  makeDirectory(directory: Handle, path: ByteString, mode: number): void;
  makeFifo(directory: Handle, path: ByteString, mode: number): void;
  /** A symbolic link at `existing` is not followed. */
  link(directory: Handle, existing: ByteString, path: ByteString): void;
  symlink(directory: Handle, target: ByteString, path: ByteString): void;
  /** Where there is no `linkTo`, these two take an empty path for the file that the handle itself stands for. */
  setMode(directory: Handle, path: ByteString, mode: number): void;
  setTimes(directory: Handle, path: ByteString, times: NewTimes): void;
  resize(handle: Handle, size: number): void;
  /** Readies a new file to take another's place: gives it that one's owner where allowed, and puts it on the disk. */
  commit(handle: Handle, owner: Pick<FileStatus, 'uid' | 'gid'>): void;
  /** An exclusive advisory lock, until the handle is closed. Where none can be had soon, it returns without. */
  lock(handle: Handle): void;
  /** The reading end, then the writing end. */
  pipe(): [Handle, Handle];
  /** A seekable file without a name that holds `content`, open for reading at its start. */
  temporaryFile(content: Uint8Array): Handle;
  /** For /dev/tcp and /dev/udp. Throws a plain `Error`, with the resolver's message, for an unknown host or service. */
  connect(protocol: 'tcp' | 'udp', host: ByteString, service: ByteString): Handle;
  /** Whether `read` would do anything but wait. */
  isReadable(handle: Handle): boolean;
  isTerminal(handle: Handle): boolean;
  /** For `read -s` and `read -n`. Null brings back the modes from before the first change. */
  setTerminalMode(handle: Handle, mode: { echo: boolean; lines: boolean } | null): void;
}

/** The letter of the `ulimit` option. */
export type Resource = 'R' | 'c' | 'd' | 'e' | 'f' | 'i' | 'l' | 'm' | 'n' | 'q' | 'r' | 's' | 't' | 'u' | 'v' | 'x';

/** In the system's own units; null is unlimited. */
export interface ResourceLimit {
  soft: bigint | null;
  hard: bigint | null;
}

/** Under job control: the process group to join (0 for a new one), and the terminal to hand to it, if any. */
export interface Placement {
  id: number;
  terminal?: Handle;
}

/** What a new process takes over from the shell that starts it. */
export interface Inheritance {
  directory: Handle;
  /** The child's descriptors, and no others. The caller keeps its own handles open. */
  descriptors: Map<number, Handle>;
  umask: number;
  /** Every other signal gets its default action. */
  ignoredSignals: Signal[];
  /** Only those that `ulimit` has set. */
  limits: Map<Resource, ResourceLimit>;
  group?: Placement;
}

export interface Program extends Inheritance {
  path: ByteString;
  /** Starts with the name that the program sees as its own. */
  args: ByteString[];
  /** `NAME=value` */
  environment: ByteString[];
  /** The pid of the shell that starts it. */
  parent?: number;
}

export interface Interest {
  handle: Handle;
  direction: 'read' | 'write';
}

/** How the system reaches the core. It calls `childChanged` and `signalled` only from within `wait`. */
export interface SystemListener {
  /** `status` is encoded as by waitpid on Linux, and may tell of a stop or a continuation. */
  childChanged(pid: number, status: number): void;
  /** A signal for the shell with this pid. */
  signalled(pid: number, signal: Signal): void;
  /** True while the core holds a single process, so that a call may block without starving another. */
  isAlone(): boolean;
}

export interface Processes {
  /** Returns the pid. Throws what execve would, ENOEXEC included. */
  spawn(program: Program): number;
  /** Turns the shell with this pid into `program`, or throws. Returns false if it must be spawned and awaited instead. */
  replace(pid: number, program: Program): boolean;
  /** Gives out a pid for a process in the core, which lasts until `Request.Ended`. Its signals go to the listener. */
  addStandIn(parent: number, placement: Placement | undefined, name: ByteString): number;
  /** Makes a stand-in, or the real process, the leader of a process group. */
  foundGroup(pid: number): void;
  parentOf(pid: number): number;
  /** A negative pid names a process group, and 0 that of the `sender`; signal 0 only checks. */
  kill(pid: number, signal: Signal | 0, sender?: number): void;
  /** For the one shell that is the real process. */
  setDisposition(signal: Signal, disposition: Disposition): void;
  /**
   * Waits until one of `interests` is ready, a child changes, a signal comes, an `open` that threw EAGAIN may succeed,
   * or `timeoutMs` (which may be 0 or Infinity) has passed. Waking early is harmless. Returns a promise only if it must.
   */
  wait(interests: Interest[], timeoutMs: number): Promise<void> | undefined;
  /** Seconds spent by the shell and by the children that it has waited for. */
  times(): { user: number; system: number; childrenUser: number; childrenSystem: number };
  /** The limit that the shell itself runs under. */
  limit(resource: Resource): ResourceLimit;
}

export interface Identity {
  uid: number;
  effectiveUid: number;
  gid: number;
  effectiveGid: number;
  groups: number[];
  hostName: ByteString;
  /** Such as `x86_64`. */
  machine: string;
}

export interface User {
  name: ByteString;
  home: ByteString;
  shell: ByteString;
}

export interface Surroundings {
  identity(): Identity;
  findUser(nameOrUid: ByteString | number): User | undefined;
  /** `zone` is the value of TZ, or undefined for the machine's own. */
  timeZone(zone: ByteString | undefined, epochSeconds: number): { offsetSeconds: number; abbreviation: ByteString };
  /** Undefined if no such locale is installed. */
  findLocale(name: ByteString): { utf8: boolean; collate(left: ByteString, right: ByteString): number } | undefined;
}

/** What a terminal was set to before editing began. A character that is disabled is left out. */
export interface TerminalModes {
  /** False after `stty -echo`: the line is then not shown. */
  echo: boolean;
  erase?: ByteString;
  eraseWord?: ByteString;
  eraseLine?: ByteString;
  literalNext?: ByteString;
  endOfFile?: ByteString;
  /** Ends the reading when it arrives as a byte, as it does where no driver turns it into a signal. */
  interrupt?: ByteString;
}

export interface TerminalSize {
  columns: number;
  rows: number;
}

/** What prompts and the line editor need of a terminal. `name` and `size` take any handle. */
export interface Terminals {
  name(handle: Handle): ByteString | undefined;
  /** Either figure is 0 where nobody has set it. */
  size(handle: Handle): TerminalSize | undefined;
  /** Turns off echo, line buffering and the translation of carriage returns, until `setTerminalMode` restores the modes. */
  enterEditing(handle: Handle): TerminalModes;
}

export interface System {
  terminals: Terminals;
  files: Files;
  processes: Processes;
  surroundings: Surroundings;
}
