// The library's `Shell`. docs/embedding.md is its manual.
import { Signal } from '../../assembly/system/signals.ts';
import { type ByteString, decodeText } from '../core/bytes.ts';
import { CoreFailure } from '../core/core.ts';
import { SystemError } from '../core/errors.ts';
import type { Implementation } from '../utilities/support/process.ts';
import { bytesOf } from './files/entries.ts';
import type { FileSystem } from './files/file-system.ts';
import { type Directory, pathOf } from './files/inode.ts';
import { HOME } from './files/layout.ts';
import { applyRecords, listRecords } from './files/records.ts';
import { patiently } from './files/unfetched.ts';
import { FileView } from './files/view.ts';
import { ShellFiles } from './fs/promises.ts';
import type { Limits } from './kernel/budget.ts';
import type { OutputReceiver } from './kernel/endpoints.ts';
import type { ControllingTerminal } from './kernel/kernel.ts';
import type { ExecOptions, ExecResult, ExitStatus, Job, RestoreOptions, ShellOptions } from './options.ts';
import { platform } from './platforms/node.ts';
import { encodeScript, encodeVariables, encodeWord, inputOf, parseSignal } from './session/calls.ts';
import { Collector } from './session/collector.ts';
import { FileCalls } from './session/file-calls.ts';
import { JobStreams } from './session/job-streams.ts';
import { checkLimits, EXEC_LIMITS, JOB_LIMITS } from './session/limits.ts';
import type { Outline } from './session/outline.ts';
import { Queue } from './session/queue.ts';
import { type Call, KILLED, type Session, type Streams, type Variable } from './session/session.ts';
import { furnish, initialEnvironment, naming, Setup } from './session/setup.ts';
import { decodeSnapshot, encodeSnapshot } from './session/snapshot.ts';
import { damaged } from './session/snapshot-records.ts';
import { scriptOfTemplate, type TemplateValue } from './session/template.ts';
import { reportUnknownOptions } from './session/unknown-options.ts';

const SHELL_OPTIONS = ['commands', 'limits', 'mounts', 'network', 'onCommand', 'files', 'env', 'cwd'];
const CALL_OPTIONS = ['args', 'stdin', 'env', 'cwd', 'signal', 'limits', 'atomic', 'changes', 'isolated'];
const EXEC_OPTIONS = [...CALL_OPTIONS, 'truncateOutput'];

type Script = string | Uint8Array | TemplateStringsArray;
/** A call that has been checked, and waits for its streams and its turn. */
type Request = Pick<Call, 'script' | 'args' | 'variables' | 'limits'>
  & Pick<ExecOptions, 'cwd' | 'signal' | 'stdin' | 'atomic' | 'changes' | 'isolated' | 'truncateOutput'>;

/** The name that `cd` would give a directory: the one that it was reached by, if that is plain. */
function nameOf(directory: Directory, path: ByteString): ByteString {
  return /^(\/(?!\.\.?(\/|$))[^/]+)+$/.test(path) ? path : pathOf(directory);
}

/** If the directory has gone, or lies in a mount that is not there, the nearest one above stands in. */
function nearestDirectory({ root }: FileSystem, path: ByteString): Directory {
  let directory: Directory = root;
  try {
    // A name at a time, since the whole path may be longer than a system call takes.
    for (const name of path.split('/')) if (name) directory = new FileView(root, directory, 0).findDirectory(name);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
  }
  return directory;
}

/** A bash session with files of its own. Calls that overlap run one after another. */
export class Shell {
  /** @internal Each entry point has its own. */
  protected static readonly utilities: ReadonlyMap<ByteString, Implementation>;
  /** The files, under the names of node:fs/promises. Relative paths start at the shell's directory. It is not queued. */
  readonly fs: ShellFiles;
  readonly #setup: Setup;
  readonly #session: Session;
  readonly #files: FileCalls;
  readonly #queue: Queue;

  /** @internal */
  protected constructor(setup: Setup, session: Session) {
    if (!(setup instanceof Setup)) throw new TypeError('use `await Shell.create()` to make a shell');
    this.#setup = setup;
    this.#session = session;
    this.#queue = new Queue(platform.hasRequests ? () => session.takeOver().then(() => this.#files.takeOver()) : undefined);
    this.#files = new FileCalls(session.kernel.fileSystem);
    this.fs = new ShellFiles(() => this.#view(), this.#files);
  }

  static async create(options: ShellOptions = {}): Promise<Shell> {
    const { cwd = HOME, files } = options;
    reportUnknownOptions('Shell.create', options, SHELL_OPTIONS);
    const setup = new Setup(this.utilities, options);
    const fileSystem = setup.createFileSystem();
    const path = encodeWord(cwd, 'cwd');
    const directory = await furnish(fileSystem, cwd, files);
    const session = await setup.createSession(fileSystem);
    await session.start(directory, initialEnvironment(options.env, nameOf(directory, path)), { ...EXEC_LIMITS, ...setup.limits });
    return new this(setup, session);
  }

  /** Runs no code. Rejects with a `SnapshotError` if the snapshot is damaged, or of a newer version. */
  static async restore(snapshot: Uint8Array | ArrayBuffer, options: RestoreOptions = {}): Promise<Shell> {
    reportUnknownOptions('Shell.restore', options, SHELL_OPTIONS);
    const { directory, state, files } = decodeSnapshot(snapshot);
    const setup = new Setup(this.utilities, options);
    const fileSystem = setup.createFileSystem();
    const session = await setup.createSession(fileSystem);
    try {
      applyRecords(fileSystem, files);
      const start = await patiently(() => nearestDirectory(fileSystem, directory));
      await session.resume(start, state, setup.limits.memoryBytes ?? EXEC_LIMITS.memoryBytes);
    } catch (error) {
      if (error instanceof CoreFailure && error.isOutOfMemory) {
        throw new RangeError('the snapshot does not fit the memory limit', { cause: error });
      }
      throw error instanceof RangeError ? error : damaged((error as Error).message);
    }
    return new this(setup, session);
  }

  /** Resolves when the script and its background jobs have ended, however they did. It rejects only for wrong arguments. */
  exec(script: string | Uint8Array, options?: ExecOptions): Promise<ExecResult>;
  /** As a tag: each value is one word, and never code. */
  exec(template: TemplateStringsArray, ...values: TemplateValue[]): Promise<ExecResult>;
  async exec(script: Script, ...rest: unknown[]): Promise<ExecResult> {
    const request = this.#request(script, rest, EXEC_LIMITS, EXEC_OPTIONS);
    const [stdout, stderr] = [new Collector(request.truncateOutput), new Collector(request.truncateOutput)];
    const status = await this.#run(request, { stdin: inputOf(request.stdin), stdout, stderr });
    const [stdoutBytes, stderrBytes] = [stdout.bytes, stderr.bytes];
    const result = { stdout: decodeText(stdoutBytes), stderr: decodeText(stderrBytes), stdoutBytes, stderrBytes, ...status };
    return request.truncateOutput === undefined ? result : { ...result, truncated: stdout.isTruncated || stderr.isTruncated };
  }

  /** Like `exec`, with streams. Later calls wait until the job has ended. */
  spawn(script: string | Uint8Array, options?: ExecOptions): Job;
  spawn(template: TemplateStringsArray, ...values: TemplateValue[]): Job;
  spawn(script: Script, ...rest: unknown[]): Job {
    const request = this.#request(script, rest, JOB_LIMITS);
    const streams = new JobStreams(request.stdin === undefined ? undefined : inputOf(request.stdin));
    const killer = new AbortController();
    let state: 'queued' | 'running' | 'ended' = 'queued';
    let killedCode = KILLED;
    const signal = request.signal ? AbortSignal.any([request.signal, killer.signal]) : killer.signal;
    const exited = this.#run({ ...request, signal }, streams.inner, () => (state = 'running')).finally(() => {
      state = 'ended';
      streams.close();
    }).then((status) => (killedCode === KILLED ? status : { exitCode: killedCode }));
    // A caller may well read the streams first, and look at this only afterwards.
    exited.catch(() => {});
    const kill = (name: string | number = Signal.TERM): void => {
      const number = parseSignal(name);
      if (state === 'running' && number !== Signal.KILL) return this.#session.signal(number);
      if (state === 'queued' && !signal.aborted) killedCode = 128 + number;
      killer.abort();
    };
    return { ...streams.outer, kill, exited };
  }

  /** @internal For `wabash/terminal`. Steps are not counted by default, since the user can interrupt. */
  async runOnTerminal(script: string, terminal: ControllingTerminal & OutputReceiver, options: ExecOptions): Promise<ExitStatus> {
    const request = this.#request(script, [options], { ...JOB_LIMITS, steps: Infinity }, Object.keys(options));
    return this.#run(request, { stdin: inputOf(undefined), stdout: terminal, stderr: terminal, terminal });
  }

  /** An independent copy. Files are shared until one side changes them; read-write mounts stay shared. */
  fork(): Promise<Shell> {
    return this.#queue.run(async () => {
      const original = this.#session;
      const fileSystem = original.kernel.fileSystem.copy();
      const state = original.save();
      const session = await this.#setup.createSession(fileSystem);
      const directory = fileSystem.offline(() => nearestDirectory(fileSystem, pathOf(original.directory)));
      await session.resume(directory, state);
      return new (this.constructor as typeof Shell)(this.#setup, session);
    });
  }

  /** The shell's state and files, for `Shell.restore` in this or any later version. */
  snapshot(): Promise<Uint8Array<ArrayBuffer>> {
    return this.#queue.run(async () => {
      const session = this.#session;
      const files = await listRecords(session.kernel.fileSystem);
      return encodeSnapshot({ directory: pathOf(session.directory), state: session.save(), files });
    });
  }

  /** @internal For `wabash/agents`. */
  get outline(): Outline {
    const { directory, kernel: { options: { programs, network } } } = this.#session;
    const { limits, mounts } = this.#setup;
    const names = [...programs.keys()].map(decodeText);
    return { cwd: decodeText(pathOf(directory)), programs: names, mounts, network, limits: { ...EXEC_LIMITS, ...limits } };
  }

  #view(): FileView {
    return new FileView(this.#session.kernel.fileSystem.root, this.#session.directory, 0o022);
  }

  #request(script: Script, rest: unknown[], defaults: Limits, known = CALL_OPTIONS): Request {
    const limits = { ...defaults, ...this.#setup.limits };
    if (Array.isArray(script) && 'raw' in script) {
      return { ...scriptOfTemplate(script as TemplateStringsArray, rest as TemplateValue[]), limits };
    }
    const options = (rest[0] ?? {}) as ExecOptions;
    reportUnknownOptions('a call', options, known);
    const variables = encodeVariables(options.env).map(([name, value]): Variable => {
      if (!/^[A-Za-z_]\w*$/.test(name)) throw new TypeError(`not a name for a variable: ${decodeText(name)}`);
      return [name, value, true];
    });
    const args = options.args?.map((word) => encodeWord(word, 'an argument'));
    const { atomic, changes } = options;
    if (atomic && !this.#session.kernel.fileSystem.canUndo) {
      throw new TypeError('a call cannot be atomic while a real folder is mounted rw');
    }
    const { cwd, signal, stdin, isolated, truncateOutput } = options;
    Object.assign(limits, checkLimits(options.limits));
    return { script: encodeScript(script as string), args, variables, cwd, signal, stdin, atomic, changes, limits, isolated, truncateOutput };
  }

  async #run(request: Request, streams: Streams, onStart?: () => void): Promise<ExitStatus> {
    const { script, args, variables, cwd, signal, isolated } = request;
    const session = this.#session;
    const kill = (): void => session.signal(Signal.KILL);
    const isIdle = streams.terminal && (() => session.kernel.processCount === 0);
    const outcome = await this.#queue.run(() => this.#files.run({ ...request, isIdle }, (limits) => {
      const path = cwd === undefined ? undefined : encodeWord(cwd, 'cwd');
      const inode = path === undefined ? undefined : naming('chdir', cwd!, () => this.#view().findDirectory(path));
      signal?.addEventListener('abort', kill);
      onStart?.();
      const directory = inode && { inode, path: nameOf(inode, path!) };
      const running = session.run({ script, args, variables, limits, streams, directory, isolated });
      return signal ? running.finally(() => signal.removeEventListener('abort', kill)) : running;
    }), signal);
    const { message, ...status } = outcome ?? { exitCode: KILLED, ...(request.changes && { changes: [] }) };
    try {
      if (message) streams.stderr.write(bytesOf(`wabash: ${message}\n`));
    } catch {
      // Nobody reads standard error any more.
    }
    return status;
  }
}
