// Runs a program on a real pseudo-terminal, as the leader of a session that the terminal controls. All calls are synchronous.
import fs from 'node:fs';
import koffi from 'koffi';
import {
  O_CLOEXEC, O_NONBLOCK, POSIX_SPAWN_SETSID, POSIX_SPAWN_SETSIGDEF, POSIX_SPAWN_SETSIGMASK, SPAWN_ACTIONS_SIZE, SPAWN_ATTRIBUTES_SIZE,
  TIOCSWINSZ, WNOHANG,
} from '../../host/native/abi.ts';
import { checked, errorNumbered } from '../../host/native/failure.ts';
import { libc } from '../../host/native/libc.ts';
import { poll } from '../../host/native/poll.ts';
import { allSignalsExcept } from '../../host/native/signals.ts';

export interface PtyOptions {
  env?: Record<string, string | undefined>;
  cwd?: string;
  rows?: number;
  columns?: number;
}

/** Generous, since it only ends a test that has already failed. */
const PATIENCE_MS = 20_000;
const PAUSE_MS = 5;
const { O_NOCTTY, O_RDWR } = fs.constants;

const library = koffi.load(null);
const unlockpt = library.func('int unlockpt(int)');
const ptsname = library.func('const char *ptsname(int)');
const addOpen = library.func('int posix_spawn_file_actions_addopen(void *, int, const char *, int, int)');
const addChdir = library.func('int posix_spawn_file_actions_addchdir_np(void *, const char *)');
const spawnFromPath = library.func('int posix_spawnp(void *, const char *, void *, void *, const char **, const char **)');

function startSession(terminal: string, command: string[], { env = process.env, cwd = '.' }: PtyOptions): number {
  const attributes = Buffer.alloc(SPAWN_ATTRIBUTES_SIZE);
  libc.posix_spawnattr_init(attributes);
  libc.posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  libc.posix_spawnattr_setsigdefault(attributes, allSignalsExcept([]));
  const actions = Buffer.alloc(SPAWN_ACTIONS_SIZE);
  libc.posix_spawn_file_actions_init(actions);
  // The first terminal that a session's leader opens comes to control it.
  addOpen(actions, 0, terminal, O_RDWR, 0);
  for (const descriptor of [1, 2]) libc.posix_spawn_file_actions_adddup2(actions, 0, descriptor);
  addChdir(actions, cwd);
  const environment = Object.entries(env).filter(([, value]) => value !== undefined).map(([name, value]) => `${name}=${value}`);
  const pid = new Int32Array(1);
  const errno = spawnFromPath(pid, command[0], actions, attributes, [...command, null], [...environment, null]);
  libc.posix_spawn_file_actions_destroy(actions);
  if (errno !== 0) throw errorNumbered(errno);
  return pid[0];
}

export class Pty {
  readonly pid: number;
  /** The terminal's path. */
  readonly name: string;
  /** The program's side, kept open so that its modes can be inspected even after the program has ended. */
  readonly terminal: number;
  /** All that has been received so far. */
  output = '';
  private readonly master = fs.openSync('/dev/ptmx', O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  private readonly decoder = new TextDecoder();
  private consumed = 0;
  private status: number | undefined;

  constructor(command: string[], options: PtyOptions = {}) {
    checked(unlockpt(this.master));
    this.name = ptsname(this.master);
    this.terminal = fs.openSync(this.name, O_RDWR | O_NOCTTY);
    this.resize(options.rows ?? 24, options.columns ?? 80);
    this.pid = startSession(this.name, command, options);
  }

  /** Types `keys`. */
  write(keys: string | Uint8Array): void {
    let rest = Buffer.from(keys);
    this.until('room for input', () => {
      if (poll([{ handle: this.master, direction: 'write' }], 0)) rest = rest.subarray(fs.writeSync(this.master, rest));
      return rest.length === 0 || undefined;
    });
  }

  /** Returns the output from the end of the previous match to the end of this one. */
  readUntil(expected: string | RegExp): string {
    return this.until(String(expected), () => {
      const unread = this.output.slice(this.consumed);
      const match = typeof expected === 'string' ? { index: unread.indexOf(expected), 0: expected } : expected.exec(unread);
      if (!match || match.index < 0) return undefined;
      const length = match.index + match[0].length;
      this.consumed += length;
      return unread.slice(0, length);
    });
  }

  resize(rows: number, columns: number): void {
    checked(libc.ioctl(this.master, TIOCSWINSZ, Uint16Array.of(rows, columns, 0, 0)));
  }

  /** Waits for the program to end, and returns its status as waitpid encodes it. */
  wait(): number {
    const status = new Int32Array(1);
    this.status ??= this.until('the end', () => (checked(libc.waitpid(this.pid, status, WNOHANG)) > 0 ? status[0] : undefined));
    while (this.receive(0));
    return this.status;
  }

  /** Kills the program if it still runs, and hangs up. */
  close(): void {
    if (this.status === undefined) process.kill(this.pid, 'SIGKILL');
    this.wait();
    fs.closeSync(this.terminal);
    fs.closeSync(this.master);
  }

  /** Keeps receiving output until `check` gives a result. */
  until<Result>(description: string, check: () => Result | undefined): Result {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; this.receive(PAUSE_MS)) {
      const result = check();
      if (result !== undefined) return result;
    }
    throw new Error(`Waited in vain for ${description}. Unread: ${JSON.stringify(this.output.slice(this.consumed))}`);
  }

  private receive(timeoutMs: number): boolean {
    if (!poll([{ handle: this.master, direction: 'read' }], timeoutMs)) return false;
    const chunk = Buffer.alloc(65536);
    const count = fs.readSync(this.master, chunk);
    this.output += this.decoder.decode(chunk.subarray(0, count), { stream: true });
    return count > 0;
  }
}
