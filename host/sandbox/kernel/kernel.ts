// The sandbox's stand-in for an operating system: the table of processes, and the system calls that the core makes on it.
import { Signal } from '../../../assembly/system/signals.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { Core } from '../../core/core.ts';
import { systemError } from '../../core/errors.ts';
import type {
  Handle, Interest, Placement, Processes, Program, Resource, ResourceLimit, System, SystemListener, Terminals,
} from '../../core/system.ts';
import type { Implementation } from '../../utilities/support/process.ts';
import { FileSystem } from '../files/file-system.ts';
import type { OpenFile } from '../files/open-file.ts';
import { FileView } from '../files/view.ts';
import { Notifier } from '../notifier.ts';
import { surroundings } from '../surroundings/index.ts';
import { askFirst, type CommandHook } from './approval.ts';
import { Budget, type LimitName, type Limits } from './budget.ts';
import { DeadlockWatch } from './deadlocks.ts';
import { type InputSource, openSource, type OutputReceiver, Sink } from './endpoints.ts';
import { type Executable, type HostProgram, Loader, type Replaced, SHELL_NAMES } from './executables.ts';
import { HandleTable } from './handles.ts';
import type { Network } from './network.ts';
import { UtilityProcess } from './process.ts';
import { type Launch, type Task, waitStatus } from './task.ts';

const INIT_PID = 1;
const FIRST_PID = 100;
const STEPS_PER_PROCESS = 256;
const RESOURCE_LIMITS: Partial<Record<Resource, bigint>> = { c: 0n, e: 0n, n: 1024n, r: 0n, s: 8n << 20n };

export interface ControllingTerminal {
  /** Makes it the terminal of the run that has just begun, and opens the three standard streams. */
  attach(kernel: Kernel, core: Core): Handle[];
  detach(): void;
  /** Ends only the job that has met a limit. False if the whole run has to end. */
  containLimit(name: LimitName): boolean;
  /** Gets the records of its shell, if a limit has ended that after all. */
  keepState(records: Uint8Array[]): void;
}

export interface KernelOptions {
  /** The utilities and custom commands, by the names that /usr/bin shows. */
  programs: ReadonlyMap<ByteString, Implementation>;
  replaced?: readonly Replaced[];
  onCommand?: CommandHook;
  /**
   * Runs `bash`, `sh` or `wabash`, or that `utility` of the core. It may be called from within `spawn`. The handles in
   * `program` are its own, one for each descriptor and one for the directory, to be closed when it is done. `shellEnded` must follow.
   */
  shells: { start(pid: number, program: Program, utility?: ByteString): void };
  /** Called once in a run, just before everything is killed. It may be called from within any system call. */
  onLimit?(name: LimitName): void;
  /** Every process is waiting for another. */
  onDeadlock?(): void;
  network?: Network;
  /** A copy of another kernel's, instead of a fresh one. */
  fileSystem?: FileSystem;
}

export class Kernel implements System, Processes {
  readonly fileSystem: FileSystem;
  readonly files: HandleTable;
  readonly processes: Processes = this;
  readonly surroundings = surroundings;
  readonly budget: Budget;
  listener: SystemListener | undefined;
  /** The terminal of the present run. */
  terminal: ControllingTerminal | undefined;
  readonly loader: Loader;
  readonly tasks = new Map<number, Task>();
  /** All but the stand-ins, whose processes the core counts. */
  private readonly programs = new Set<Task>();
  /** The session's own shell, which outlasts runs. */
  private resident: Task | undefined;
  readonly deadlocks = new DeadlockWatch(this);
  private lastPid = FIRST_PID - 1;
  /** What the listener is told in the next `wait`. */
  private events: ((listener: SystemListener) => void)[] = [];
  private isWoken = false;
  private readonly woken = new Notifier();
  private readonly createdMs = performance.now();

  constructor(readonly options: KernelOptions) {
    const { programs } = options;
    this.fileSystem = options.fileSystem ?? FileSystem.create(() => [...SHELL_NAMES, ...programs.keys()]);
    this.files = new HandleTable(this.fileSystem);
    this.loader = new Loader(options);
    this.budget = new Budget((name) => {
      if (this.terminal?.containLimit(name)) return;
      options.onLimit?.(name);
      this.killAll();
    });
    this.fileSystem.quota.accountant = this.budget;
  }

  get terminals(): Terminals {
    return this.files.terminals;
  }

  /** Starts to count against `limits`; one that is left out does not apply. */
  beginRun(limits: Partial<Limits> = {}): void {
    this.budget.begin(limits);
    this.fileSystem.quota.limit = this.budget.limits.fileBytes;
  }

  /** Stops the clock. Whatever still runs should be awaited or killed first. */
  endRun(): void {
    this.terminal?.detach();
    this.budget.end();
    this.files.abandonPendingOpens();
  }

  /** How many processes `spawn` has started that have not ended. */
  get processCount(): number {
    return this.programs.size;
  }

  openInput(source: InputSource): Handle {
    return this.files.add(openSource(this.fileSystem.unnamed, source));
  }

  /** What is written here counts against the limit on output. */
  openOutput(receiver: OutputReceiver): Handle {
    return this.files.add(new Sink(this.fileSystem.unnamed, this.budget, receiver).open({ write: true }));
  }

  /** Gives a pid to the session's own shell, which ends with each run. */
  addShell(onEnd: (waitStatus: number) => void = () => {}): number {
    this.resident = this.addTask(undefined, (status) => waitStatus.isEnd(status) && onEnd(status));
    return this.resident.pid;
  }

  addStandIn(parent: number, placement: Placement | undefined): number {
    // Its parent hears of it from the core, unless it has become a program.
    const report = (status: number): void => void (this.programs.has(task) && this.tellParent(task.pid, status));
    const task = this.addTask(this.findTask(parent) ?? this.resident, report, placement?.id);
    return task.pid;
  }

  foundGroup(pid: number): void {
    this.tasks.get(pid)!.group = pid;
  }

  parentOf(pid: number): number {
    return this.tasks.get(pid)?.parent?.pid ?? INIT_PID;
  }

  shellEnded(pid: number, status: number): void {
    this.tasks.get(pid)?.report(status);
  }

  /** For when the core has dropped all its processes at once. */
  forgetShells(): void {
    for (const task of this.passingTasks) task.report(waitStatus.killed(Signal.KILL));
    this.events = [];
  }

  /** Utilities end at once. Shells that `spawn` started get SIGKILL in the next `wait`, which does not block. */
  killAll(): void {
    for (const task of this.passingTasks) task.deliver(Signal.KILL);
    this.files.abandonPendingOpens();
    this.wake();
  }

  /** Makes the present or next `wait` return. */
  wake(): void {
    this.isWoken = true;
    this.woken.notify();
  }

  spawn(program: Program): number {
    const parent = this.findTask(program.parent) ?? this.resident;
    const { pid } = this.start(this.load(this.launchOf(program)), parent, (status) => this.tellParent(pid, status), program.group?.id);
    return pid;
  }

  replace(pid: number, program: Program): boolean {
    const task = this.tasks.get(pid)!;
    const executable = this.load(this.launchOf(program));
    if (!this.programs.has(task)) this.admitProgram();
    this.execute(task, executable);
    return true;
  }

  /** Throws what `execve` would. `caller` is the utility that asks, if one does. */
  load(launch: Launch, caller?: HostProgram): Executable {
    this.budget.spend(STEPS_PER_PROCESS);
    const files = new FileView(this.fileSystem.root, launch.directory, launch.umask, launch.descriptors);
    return this.loader.load(files, launch, caller);
  }

  start(executable: Executable, parent: Task | undefined, report: Task['report'], group?: number): Task {
    this.admitProgram();
    const task = this.addTask(parent, report, group);
    this.execute(task, executable);
    return task;
  }

  /** From here on, `task` is this program; or, until the embedder has agreed to it, a process that asks. */
  execute(task: Task, executable: Executable, isApproved = false): void {
    const { onCommand } = this.options;
    const { launch, name } = executable;
    const mustAsk = onCommand && name !== undefined && !isApproved;
    const run = mustAsk ? askFirst(onCommand, executable) : executable.run;
    this.programs.add(task);
    if (run === 'core') this.startShell(task, launch, name);
    else void new UtilityProcess(this, task, launch, run).run();
  }

  kill(pid: number, signal: Signal | 0, sender?: number): void {
    const group = pid === 0 ? this.findTask(sender)?.group : -pid;
    const targets = pid > 0 ? [this.tasks.get(pid)] : [...this.tasks.values()].filter((task) => pid === -1 || task.group === group);
    if (!targets[0]) throw systemError('ESRCH');
    if (signal !== 0) for (const task of targets) task!.deliver(signal);
  }

  /** Every signal for a shell goes to the listener, which knows its traps. */
  setDisposition(): void {}

  wait(interests: Interest[], timeoutMs: number): Promise<void> | undefined {
    const files = interests.map(({ handle }) => this.files.get(handle));
    const isDue = this.budget.check();
    const isReady = this.isWoken || timeoutMs <= 0 || files.some((file, index) => file.isReady(interests[index].direction));
    const opening = this.files.pendingOpens(!isReady);
    if (isDue) return this.budget.pause().then(() => this.tellListener());
    if (isReady || opening.some(hasFinishedOpening)) return void this.tellListener();
    this.budget.watchDeadline();
    const notifiers = [...files, ...opening].flatMap(({ changed }) => changed ?? []);
    this.deadlocks.noteCore(timeoutMs === Infinity && notifiers.every(({ isInternal }) => isInternal));
    return Notifier.any([this.woken, ...notifiers], timeoutMs).then(() => {
      this.deadlocks.noteCore(false);
      this.tellListener();
    });
  }

  /** The sandbox cannot tell processor time from waiting: all the time that has passed counts as the shell's own. */
  times(): ReturnType<Processes['times']> {
    return { user: (performance.now() - this.createdMs) / 1000, system: 0, childrenUser: 0, childrenSystem: 0 };
  }

  limit(resource: Resource): ResourceLimit {
    const soft = RESOURCE_LIMITS[resource] ?? null;
    return { soft, hard: resource === 'n' ? 1n << 20n : resource === 'e' || resource === 'r' ? soft : null };
  }

  private launchOf({ path, args, environment, umask, ignoredSignals, limits, ...program }: Program): Launch {
    const descriptors = new Map<number, OpenFile>();
    for (const [number, handle] of program.descriptors) descriptors.set(number, this.files.get(handle));
    return { path, args, environment, umask, ignoredSignals, limits, descriptors, directory: this.files.directoryOf(program.directory) };
  }

  private admitProgram(): void {
    if (this.processCount >= this.budget.limits.processes) this.budget.exceed('processes');
    if (this.budget.exceeded) throw systemError('ENOMEM');
    this.budget.watchDeadline();
  }

  private tellParent(pid: number, status: number): void {
    this.post((listener) => listener.childChanged(pid, status));
  }

  /** All but the session's own shell, unless that has become a program. */
  get passingTasks(): Task[] {
    return [...this.tasks.values()].filter((task) => task !== this.resident || this.programs.has(task));
  }

  private findTask(pid: number | undefined): Task | undefined {
    return pid === undefined ? undefined : this.tasks.get(pid);
  }

  private addTask(parent: Task | undefined, report: Task['report'], group?: number): Task {
    const pid = ++this.lastPid;
    const task: Task = {
      pid,
      parent,
      group: (group ?? parent?.group) || pid,
      report: (status) => {
        report(status);
        if (waitStatus.isEnd(status)) this.retire(task);
        if (this.processCount === 0) this.wake();
      },
      deliver: this.signallerOfShell(pid),
    };
    this.tasks.set(pid, task);
    return task;
  }

  private retire(task: Task): void {
    this.programs.delete(task);
    if (task === this.resident) task.deliver = this.signallerOfShell(task.pid);
    else this.tasks.delete(task.pid);
  }

  private signallerOfShell(pid: number): Task['deliver'] {
    return (signal) => this.post((listener) => this.tasks.has(pid) && listener.signalled(pid, signal));
  }

  private startShell(task: Task, launch: Launch, utility: ByteString | undefined): void {
    task.deliver = this.signallerOfShell(task.pid);
    const descriptors = new Map<number, Handle>();
    for (const [number, file] of launch.descriptors) descriptors.set(number, this.files.add(file.retain()));
    const directory = this.files.add(launch.directory.open({ directory: true }));
    this.options.shells.start(task.pid, { ...launch, descriptors, directory }, utility);
    this.wake();
  }

  /** `event` happens between two turns of the core, after the signals that have been sent so far. */
  post(event: (listener: SystemListener) => void): void {
    this.events.push(event);
    this.wake();
  }

  private tellListener(): void {
    const { events, listener } = this;
    this.isWoken = false;
    if (events.length === 0) return;
    this.events = [];
    if (listener) for (const event of events) event(listener);
  }
}

function hasFinishedOpening(file: OpenFile): boolean {
  try {
    return file.isEstablished();
  } catch {
    return true; // The repeated `open` reports the failure.
  }
}
