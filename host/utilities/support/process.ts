// What a utility sees of the world: one process of the sandbox.
//
// Failed calls throw `SystemError`. Once the process has been killed (a signal, SIGPIPE, a limit), whatever it awaits
// or writes throws `Terminated`, which a utility must let pass.
import type { Signal } from '../../../assembly/system/signals.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { DirectoryEntry, FileStatus, Permission, Surroundings } from '../../core/system.ts';

/** Resolves to the exit status. A `Failure` or `SystemError` that it throws is printed after the utility's name. */
export type Utility = (process: Process) => Promise<number>;

/** What runs a program of the sandbox: a function here, or the utility of the same name in assembly/utilities. */
export type Implementation = Utility | 'core';

/** For a family's table: the utilities that the core has. */
export function inCore(...names: ByteString[]): Record<ByteString, Implementation> {
  return Object.fromEntries(names.map((name) => [name, 'core']));
}

/** Ends a utility with a message on standard error. */
export class Failure extends Error {
  constructor(message: ByteString, readonly status: number = 1) {
    super(message);
  }
}

export class Terminated extends Error {}

/** The sandbox does not allow a request. The message says why. */
export class Refusal extends Error {}

export interface Input {
  /** The next bytes, at most `limit` of them, or null at the end. The caller may keep them, but not change them. */
  read(limit?: number): Promise<Uint8Array | null>;
  /** Moves by `offset` and returns true, or returns false for a pipe. `head` leaves the rest of a file this way. */
  skip(offset: number): boolean;
  status(): FileStatus;
  close(): void;
}

/** Buffered. A process's outputs are flushed, in the order written, before it waits for anything and when it ends. */
export interface Output {
  /** The caller must not change `data` afterwards. */
  write(data: Uint8Array | ByteString): void;
  /** Time to `flush`: this is how a slow reader holds the writer back. */
  readonly full: boolean;
  readonly isTerminal: boolean;
  flush(): Promise<void>;
  status(): FileStatus;
  close(): Promise<void>;
}

/**
 * Relative paths start at the process's directory, and its umask applies to the modes of new files.
 * A path may lie in a store, so a call that returns no promise comes after `reach`, or within `patiently`.
 */
export interface ProcessFiles {
  /** From here on, `path` can be examined, listed, made or removed without waiting. It never fails. */
  reach(path: ByteString): Promise<void>;
  /** Repeats `call` until no store is waited for, as one may be to move, link or change a file. */
  patiently<Result>(call: () => Result): Promise<Result>;
  openInput(path: ByteString): Promise<Input>;
  openOutput(path: ByteString, options?: { append?: boolean; exclusive?: boolean; mode?: number }): Promise<Output>;
  status(path: ByteString): FileStatus;
  linkStatus(path: ByteString): FileStatus;
  entries(path: ByteString): DirectoryEntry[];
  permits(path: ByteString, permission: Permission): boolean;
  readLink(path: ByteString): ByteString;
  realPath(path: ByteString): ByteString;
  makeDirectory(path: ByteString, mode?: number): void;
  makeFifo(path: ByteString, mode?: number): void;
  removeDirectory(path: ByteString): void;
  unlink(path: ByteString): void;
  rename(from: ByteString, to: ByteString): void;
  link(existing: ByteString, path: ByteString): void;
  symlink(target: ByteString, path: ByteString): void;
  setMode(path: ByteString, mode: number): void;
  setTimes(path: ByteString, times: { accessedMs?: number; modifiedMs?: number; followLink?: boolean }): void;
}

export interface SpawnOptions {
  environment?: Map<ByteString, ByteString>;
  directory?: ByteString;
  /** Each is inherited unless given. `pipe` makes it available on the child. */
  stdin?: 'pipe' | 'null';
  stdout?: 'pipe';
}

export interface Child {
  stdin?: Output;
  stdout?: Input;
  /** `signal` is set if one ended the child, and `status` is then 128 more than it. */
  wait(): Promise<{ status: number; signal?: Signal }>;
}

export interface Process {
  /** The name that it was called by, without a directory. */
  readonly name: ByteString;
  readonly args: ByteString[];
  readonly environment: Map<ByteString, ByteString>;
  /** Absolute, and free of links. */
  readonly directory: ByteString;
  readonly umask: number;
  /** Whether the locale's characters are UTF-8. */
  readonly utf8: boolean;
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly files: ProcessFiles;
  readonly surroundings: Surroundings;
  /** Aborted when the process ends, for work that goes on outside the sandbox. */
  readonly abortSignal: AbortSignal;
  /** Rejects with a `Refusal` unless the embedder allows the request. It never follows a redirect itself. */
  readonly fetch: (url: string, init: RequestInit) => Promise<Response>;

  /** Writes `name: message` and a newline to standard error. */
  warn(message: ByteString): void;
  /** Searches PATH for `args[0]`. Throws ENOENT or EACCES. */
  spawn(args: ByteString[], options?: SpawnOptions): Promise<Child>;
  /** Like `spawn`, but the process becomes that program: its signals go there, and it ends as that one does. */
  replace(args: ByteString[], options?: Pick<SpawnOptions, 'environment' | 'directory'>): Promise<never>;
  sleep(milliseconds: number): Promise<void>;
  /** Counts work done without I/O against the limits. When it returns true, await `pause`. */
  step(count?: number): boolean;
  pause(): Promise<void>;
  /** Counts memory that grows with the input against the limit; negative gives it back. All is given back at exit. */
  retain(bytes: number): void;
}
