// One core joined to one kernel: runs a script at a time in a shell that outlives it.
import { Request, RunState, Service } from '../../../assembly/system/protocol.ts';
import { Signal } from '../../../assembly/system/signals.ts';
import { bundledPart } from '../../builtins/parts.ts';
import { installBuiltins } from '../../builtins/table.ts';
import { type ByteString, concatBytes } from '../../core/bytes.ts';
import { Core, CoreFailure } from '../../core/core.ts';
import type { Message } from '../../core/messages.ts';
import type { Answers } from '../../core/requests.ts';
import type { Handle } from '../../core/system.ts';
import type { FileSystem } from '../files/file-system.ts';
import type { Directory } from '../files/inode.ts';
import { type LimitName, type Limits, NO_LIMITS } from '../kernel/budget.ts';
import type { InputSource, OutputReceiver } from '../kernel/endpoints.ts';
import { type ControllingTerminal, Kernel, type KernelOptions } from '../kernel/kernel.ts';
import { waitStatus } from '../kernel/task.ts';
import { type InstancePool, Lease } from './instances.ts';
import { describeLimit } from './limits.ts';
import { RewindingCore } from './rewinding-core.ts';
import { batchesOf } from './snapshot-records.ts';

/** About a millisecond: the clock is read, and utilities get their turn, between slices. */
const SLICE = 10_000;
const SHELL_PATH = '/bin/bash';
const NO_HANDLE = -1;
/** The most that the core's 32-bit heap and its table of processes can take. */
const MOST_MEMORY = 3 * 2 ** 30;
const MOST_PROCESSES = 2 ** 17;
export const KILLED = 128 + Signal.KILL;

export type Variable = [name: ByteString, value: ByteString, isExported: boolean];

interface SessionOptions extends Pick<KernelOptions, 'programs' | 'replaced' | 'network' | 'onCommand'> {
  /** The embedder's commands, which the core must not take for its own programs of those names. */
  overridden: readonly ByteString[];
}

export interface Streams {
  stdin: InputSource;
  stdout: OutputReceiver;
  stderr: OutputReceiver;
  /** Takes the place of the other three. */
  terminal?: ControllingTerminal;
}

export interface Call {
  script: ByteString;
  args?: ByteString[];
  variables: Variable[];
  /** `path` is the name that the script knows it by. */
  directory?: { inode: Directory; path: ByteString };
  streams: Streams;
  limits: Limits;
  isolated?: boolean;
}

export interface Outcome {
  exitCode: number;
  limit?: LimitName;
  /** Why it was cut short, for standard error. */
  message?: string;
}

export class Session {
  readonly kernel: Kernel;
  /** Where the shell stood when the last call ended. */
  directory: Directory;
  private core!: Core;
  private lease!: Lease;
  private readonly pid: number;
  private readonly overridden: readonly ByteString[];
  private waitStatus = 0;
  private isRunning = false;
  private isHalted = false;
  private isDeadlocked = false;
  private hasTerminal = false;
  private isInTurn = false;
  /** The core was left in the middle of something, and is only good for saving the state from before the call. */
  private failure: Error | undefined;
  /** That state, until another instance has all of it. */
  private rescued: Uint8Array[] | undefined;

  constructor(private readonly pool: InstancePool, fileSystem: FileSystem, { overridden, ...options }: SessionOptions) {
    this.overridden = overridden;
    this.directory = fileSystem.root;
    this.kernel = new Kernel({
      ...options,
      fileSystem,
      shells: { start: (pid, program, utility) => this.core.startShell({ ...program, pid, utility, isReal: false }) },
      onLimit: () => this.halt(),
      onDeadlock: () => this.endDeadlock(),
    });
    this.pid = this.kernel.addShell((status) => (this.waitStatus = status));
  }

  /** Starts the shell in a new instance of the core. */
  async start(directory: Directory, environment: ByteString[], limits: Limits): Promise<void> {
    const { kernel, pid } = this;
    const hasStores = kernel.fileSystem.commons.stores.volumes.length > 0;
    const core = (this.core = new (hasStores ? RewindingCore : Core)((listener) => Object.assign(kernel, { listener })));
    this.lease = new Lease();
    this.failure = undefined;
    // V8 puts a function that is assigned straight to a property in its old space, where it would keep a short-lived shell alive.
    Object.assign(core, { onFailure: (failure: CoreFailure) => this.fail(failure), onOvertime: (steps: number) => this.watch(steps) });
    Object.assign(core.answers, this.answers());
    installBuiltins(core, bundledPart);
    const isWatched = kernel.options.onCommand !== undefined;
    const { message } = await this.drive(limits, () => {
      core.ask(Service.Configure, [SHELL_PATH, false, false, isWatched, 0, ...this.overridden]);
      core.startShell({
        pid, isReal: false, args: ['bash'], environment,
        directory: this.open(directory), descriptors: new Map(), umask: 0o022, ignoredSignals: [], limits: new Map(),
      });
      core.ask(Service.OpenSession, [pid]);
    });
    if (message) throw new RangeError(`the shell cannot start: ${message}`);
  }

  /** Starts the shell from what `save` gave. Throws if that makes no sense, or a `RangeError` if it does not fit. */
  async resume(directory: Directory, state: Uint8Array[], memoryBytes = Infinity): Promise<void> {
    await this.start(directory, [], NO_LIMITS);
    const { budget } = this.kernel;
    // In place, so that the pieces can be collected.
    if (state.length !== 1) state.push(concatBytes(state.splice(0)));
    const batches = batchesOf(state[0]);
    this.acquire();
    try {
      for (const [index, batch] of batches.entries()) {
        const isSound = this.core.ask(Service.LoadSession, [batch, index === batches.length - 1]).flag();
        if (!isSound) throw new Error("a record of the shell's state makes no sense");
        if (!this.core.exports.fitsIn(Math.min(memoryBytes, MOST_MEMORY))) throw new RangeError('the snapshot does not fit the memory limit');
        if (budget.check()) await budget.pause();
      }
      this.core.exports.keepCall();
    } finally {
      this.release();
    }
  }

  /** The records of a snapshot, in pieces; or those of a terminal's shell, as it was at its last prompt. */
  save(isOfTerminal = false): Uint8Array[] {
    const { core } = this;
    const pieces: Uint8Array[] = [];
    core.answers[Request.Saved] = (question) => void pieces.push(core.memory.range(question.number(), question.number()).slice());
    this.acquire();
    try {
      core.exports.liftLimits();
      if (isOfTerminal) core.exports.savePromptCheckpoint();
      else core.ask(Service.SaveSession);
      if (!this.failure) core.exports.keepCall();
    } finally {
      delete core.answers[Request.Saved];
      this.release();
    }
    return pieces;
  }

  /** Resolves once the script and all that it has started have ended. */
  async run(call: Call): Promise<Outcome> {
    const { script, directory, args, variables } = call;
    this.hasTerminal = call.streams.terminal !== undefined;
    const outcome = await this.drive(call.limits, () => this.beginCall([
      call.isolated ? this.open(this.directory) : NO_HANDLE, ...this.openStreams(call.streams), script,
      directory ? this.open(directory.inode) : NO_HANDLE, directory?.path ?? '', args?.length ?? -1, ...args ?? [], ...variables.flat(),
    ]));
    if (outcome.limit) call.streams.terminal?.keepState(this.save(true));
    if (this.failure) await this.recover();
    return outcome;
  }

  /** Ends a call whose timers have stopped, as they do with their request in a Worker. */
  async takeOver(): Promise<void> {
    this.signal(Signal.KILL);
    await this.kernel.budget.pause();
    if (this.isRunning) this.finish();
    await this.recover();
  }

  /** Sends a signal to everything that the present call is running. */
  signal(signal: Signal): void {
    if (!this.isRunning || this.isHalted) return;
    if (signal === Signal.KILL) return this.halt();
    this.core.whenAwake(() => {
      this.attempt(() => this.core.ask(Service.GivePids));
      this.kernel.kill(-1, signal);
    });
  }

  private async recover(): Promise<void> {
    if (this.failure) this.rescued ??= this.save();
    if (this.rescued) await this.resume(this.directory, this.rescued);
    this.rescued = undefined;
  }

  private beginCall(message: Message): void {
    this.core.exports.leaveRoomForCall();
    this.core.ask(Service.BeginCall, message);
  }

  private runSlice(): RunState {
    this.isInTurn = true;
    try {
      return this.core.exports.run(SLICE);
    } finally {
      this.isInTurn = false;
    }
  }

  /** Breaks off an operation that has gone on far past a limit. */
  private watch(steps: number): void {
    const { budget } = this.kernel;
    const limit = this.isInTurn ? budget.farExceeded(steps) : undefined;
    if (!limit) return;
    const failure = new CoreFailure(false, 'broken off', this.core.exports.leaveUtility() !== 0);
    this.failure ??= failure;
    budget.exceed(limit);
    throw failure;
  }

  private answers(): Answers {
    return {
      [Request.TooManyProcesses]: () => this.kernel.budget.exceed('processes'),
      [Request.Space]: () => {
        const { limit, bytes, mostEntries, entries } = this.kernel.fileSystem.quota;
        return [limit, bytes, mostEntries, entries].map((count) => (count === Infinity ? 0 : Math.floor(count)));
      },
      [Request.Ended]: (question) => this.kernel.shellEnded(question.number(), question.number()),
    };
  }

  /** It is none if a signal could end it: from the keyboard, or one that the script is ready for. */
  private endDeadlock(): void {
    if (!this.isRunning || this.isHalted || this.hasTerminal || this.attempt(() => this.core.ask(Service.AwaitsSignal).flag())) return;
    this.isDeadlocked = true;
    this.halt();
  }

  /** May come from within a system call of the core, which then runs no further command. */
  private halt(): void {
    if (this.isHalted) return;
    this.isHalted = true;
    this.attempt(() => this.core.ask(Service.KillAll));
    this.kernel.killAll();
  }

  private acquire(): void {
    this.core.use(this.pool.acquire(this.lease));
  }

  /** An instance that has failed goes to no other shell. */
  private release(): void {
    this.core.use(undefined);
    if (!this.failure) this.pool.release(this.lease);
  }

  /** Calls into the core unless it has failed. */
  private attempt<Result>(call: () => Result): Result | undefined {
    try {
      return this.failure ? undefined : call();
    } catch (error) {
      return void this.fail(error as Error);
    }
  }

  private fail(failure: Error): void {
    this.failure ??= failure;
    if (!this.isRunning) return;
    if (failure instanceof CoreFailure && failure.isOutOfMemory) this.kernel.budget.exceed('memoryBytes');
    this.halt();
  }

  private async drive(limits: Limits, begin: () => void): Promise<Outcome> {
    const { core, kernel } = this;
    this.isRunning = true;
    this.isHalted = this.isDeadlocked = false;
    this.acquire();
    kernel.beginRun(limits);
    try {
      // The session's own shell is not counted.
      core.exports.setLimits(Math.min(limits.memoryBytes, MOST_MEMORY), Math.min(limits.processes + 1, MOST_PROCESSES));
      begin();
      while (!this.isHalted) {
        const state = this.runSlice();
        kernel.budget.spend(core.exports.takeSteps());
        if (this.isHalted || (state === RunState.Idle && kernel.processCount === 0)) break;
        // Utilities run as microtasks, so even a shell that need not wait lets them in.
        await core.wait(state);
      }
    } catch (error) {
      this.fail(error as Error);
    }
    this.finish();
    return this.outcome(limits);
  }

  private finish(): void {
    const { kernel } = this;
    const kept = this.endCall();
    if (kept !== undefined) this.directory = kernel.files.directoryOf(kept);
    kernel.files.closeAllBut(kept);
    kernel.forgetShells();
    kernel.endRun();
    this.isRunning = false;
    this.release();
  }

  /** Returns the handle of the shell's directory, unless the shell has to go back to how it was before the call. */
  private endCall(): Handle | undefined {
    const { core, failure } = this;
    const end = (): Handle => {
      core.exports.liftLimits();
      const directory = core.ask(Service.EndCall).number();
      if (!core.exports.keepCall()) throw new CoreFailure(true, 'out of memory');
      return directory;
    };
    if (!(failure instanceof CoreFailure && failure.sparesShells)) return this.attempt(end);
    this.failure = undefined;
    const kept = this.attempt(end);
    this.failure = failure; // What the utilities share, such as compiled patterns, may be half made: the shell still moves.
    return kept;
  }

  private outcome(limits: Limits): Outcome {
    const limit = this.kernel.budget.exceeded;
    if (limit) return { exitCode: KILLED, limit, message: describeLimit(limit, limits) };
    if (this.failure) return { exitCode: KILLED, message: this.failure.message };
    if (this.isDeadlocked) return { exitCode: KILLED, message: 'deadlock: every process is waiting for another' };
    return { exitCode: this.isHalted ? KILLED : waitStatus.decode(this.waitStatus).status };
  }

  private openStreams({ stdin, stdout, stderr, terminal }: Streams): Handle[] {
    const { kernel } = this;
    if (terminal) return terminal.attach(kernel, this.core);
    return [kernel.openInput(stdin), kernel.openOutput(stdout), kernel.openOutput(stderr)];
  }

  private open(directory: Directory): Handle {
    return this.kernel.files.add(directory.open({ directory: true }));
  }
}
