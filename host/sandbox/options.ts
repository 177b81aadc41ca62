// What the embedder passes in and gets back.
import type { Command } from './commands.ts';
import type { Backing, MountMode } from './files/backing.ts';
import type { Change } from './files/changes.ts';
import type { FileDescriptions } from './files/entries.ts';
import type { Store } from './files/stores/store.ts';
import type { CommandHook } from './kernel/approval.ts';
import type { LimitName, Limits } from './kernel/budget.ts';
import type { Network } from './kernel/network.ts';

export interface Mount {
  /** Where it appears in the sandbox. */
  path: string;
  /** A real folder, on Node, Deno and Bun; a store; or a volume from `wabash/wasmer`. */
  source: string | Store | Backing;
  /** `ro` unless given. */
  mode?: MountMode;
}

/** What a shell may use and reach. A snapshot holds none of it. */
export interface RestoreOptions {
  commands?: readonly Command[];
  limits?: Partial<Limits>;
  mounts?: readonly Mount[];
  network?: Network;
  /** Called before each program starts, and may deny it. */
  onCommand?: CommandHook;
}

export interface ShellOptions extends RestoreOptions {
  /** Relative paths start at `cwd`. */
  files?: FileDescriptions;
  env?: Readonly<Record<string, string | undefined>>;
  /** Made if it is missing. The home directory unless given. */
  cwd?: string;
}

/** Each holds for that call only. */
export interface ExecOptions {
  /** `$1` and on. */
  args?: readonly string[];
  /** Variables, functions, options and the directory go back afterwards. Files stay. */
  isolated?: boolean;
  /** For `exec`: the most bytes to give back of each stream. The middle of a longer one is left out. */
  truncateOutput?: number;
  stdin?: string | Uint8Array | ReadableStream<Uint8Array>;
  env?: Readonly<Record<string, string | undefined>>;
  cwd?: string;
  /** Ends the call as SIGKILL would. */
  signal?: AbortSignal;
  limits?: Partial<Limits>;
  /** Unless the exit code is 0, the files go back to how they were. Refused with a read-write real folder. */
  atomic?: boolean;
  /** Asks for `changes` in the result. */
  changes?: boolean;
}

export interface ExitStatus {
  exitCode: number;
  /** The limit that ended the call, if one did. */
  limit?: LimitName;
  /** If asked for: what the call has created, modified or deleted, sorted by path. */
  changes?: Change[];
}

export interface ExecResult extends ExitStatus {
  /** Decoded as UTF-8. */
  stdout: string;
  stderr: string;
  stdoutBytes: Uint8Array;
  stderrBytes: Uint8Array;
  /** With `truncateOutput`: whether anything was left out. */
  truncated?: boolean;
}

export interface Job {
  /** Closing it ends the input. It is closed from the start if `stdin` was given. */
  readonly stdin: WritableStream<string | Uint8Array>;
  /** A stream that is not read holds the script up, and one that is cancelled is a broken pipe. */
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  /** Signals the script and all that it has started: with SIGTERM, unless a name or a number is given. */
  kill(signal?: string | number): void;
  readonly exited: Promise<ExitStatus>;
}
