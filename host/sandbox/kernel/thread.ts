import { endsByDefault, Signal } from '../../../assembly/system/signals.ts';
import { Terminated } from '../../utilities/support/process.ts';
import type { OpenFile } from '../files/open-file.ts';
import { LONGEST_TIMER_MS, Notifier } from '../notifier.ts';
import type { Budget } from './budget.ts';
import type { DeadlockWatch } from './deadlocks.ts';
import { Outbox } from './streams.ts';
import { waitStatus } from './task.ts';

/** Moving this many bytes counts as one step. */
const BYTES_PER_STEP = 256;
const TERMINATED = new Terminated('the process has been killed');

/**
 * The life of a running utility: how it waits, what it holds, and what signals do to it. A killed one is gone at once
 * for everyone else; its function unwinds whenever it next calls in.
 */
export class Thread {
  readonly outbox = new Outbox(this);
  private state: 'running' | 'stopped' | 'exited' | 'killed' = 'running';
  private readonly stateChanged = new Notifier(true);
  private readonly files = new Set<OpenFile>();
  private readonly timers = new Set<ReturnType<typeof setTimeout> | undefined>();
  private retained = 0;
  /** Its waits in progress: for other processes, and for the embedder. */
  private readonly waits = { internal: 0, external: 0 };
  private aborter: AbortController | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly ignoredSignals: readonly Signal[],
    private readonly report: (waitStatus: number) => void,
    private readonly deadlocks: DeadlockWatch,
    readonly pid: number,
  ) {
    deadlocks.threads.add(this);
  }

  /** Only another process could wake it. One that has taken its abort signal has work outside, such as a request. */
  get isStuck(): boolean {
    const { internal, external } = this.waits;
    return this.state === 'running' && internal > 0 && external === 0 && this.timers.size === 0 && !this.aborter;
  }

  get hasEnded(): boolean {
    return this.state === 'exited' || this.state === 'killed';
  }

  get abortSignal(): AbortSignal {
    this.aborter ??= new AbortController();
    if (this.hasEnded) this.aborter.abort(TERMINATED);
    return this.aborter.signal;
  }

  checkAlive(): void {
    if (this.hasEnded) throw TERMINATED;
  }

  /** Takes over one reference, which is released by `close` or at the end. */
  own(file: OpenFile): OpenFile {
    if (this.files.has(file) || this.hasEnded) file.release();
    else this.files.add(file);
    return file;
  }

  close(file: OpenFile): void {
    if (this.files.delete(file)) file.release();
  }

  retain(bytes: number): void {
    if (this.hasEnded && bytes <= 0) return;
    this.checkAlive();
    const change = Math.max(bytes, -this.retained);
    this.retained += change;
    this.budget.retain(change);
    this.checkAlive();
  }

  /** Returns true when it is time to `pause`. */
  step(count: number): boolean {
    const due = this.budget.spend(count);
    if (this.state === 'running') return due;
    this.checkAlive();
    return true;
  }

  /** Like `step`, for input or output. What the utility does with it may take long, so the clock is always read. */
  transferred(bytes: number): boolean {
    return this.step(1 + bytes / BYTES_PER_STEP) || (bytes >= BYTES_PER_STEP && this.budget.check());
  }

  async pause(): Promise<void> {
    this.outbox.send();
    // A utility that feeds a child while it reads the answer may be blocked on one side and merely paused on the other.
    this.waits.external++;
    await this.budget.pause();
    this.waits.external--;
    this.deadlocks.suspect();
    await this.resume();
  }

  /** Waits for `notifier`, sending output meanwhile. It may return early. */
  async block(notifier: Notifier | undefined): Promise<void> {
    this.checkAlive();
    const notifiers = [this.stateChanged, notifier, this.outbox.obstacle].filter((each) => each !== undefined);
    this.budget.watchDeadline();
    const kind = notifiers.every(({ isInternal }) => isInternal) ? 'internal' : 'external';
    this.waits[kind]++;
    this.deadlocks.suspect();
    await Notifier.any(notifiers);
    this.waits[kind]--;
    if (this.state !== 'running') await this.resume();
  }

  /** Waits until `isDone`, which is asked again whenever `notifier` says so. */
  async waitUntil(isDone: () => boolean, notifier: Notifier | undefined): Promise<void> {
    for (this.outbox.send(); !isDone(); this.outbox.send()) await this.block(notifier);
  }

  async flush(): Promise<void> {
    while (!this.outbox.send()) await this.block(undefined);
    if (this.step(1) || this.budget.check()) await this.pause();
  }

  async sleep(milliseconds: number): Promise<void> {
    await this.flush();
    this.checkAlive();
    // The timer counts the time, since the clock may stand still or be too coarse.
    const elapsed = new Notifier();
    let isOver = false;
    const timer = milliseconds > LONGEST_TIMER_MS ? undefined : setTimeout(() => {
      isOver = true;
      elapsed.notify();
    }, Math.ceil(milliseconds));
    this.timers.add(timer);
    await this.waitUntil(() => isOver, elapsed);
    this.timers.delete(timer);
  }

  deliver(signal: Signal): void {
    if (this.hasEnded) return;
    if (signal === Signal.CONT) return this.change('stopped', 'running', waitStatus.continued);
    if (signal !== Signal.KILL && signal !== Signal.STOP && this.ignoredSignals.includes(signal)) return;
    if (signal >= Signal.STOP && signal <= Signal.TTOU) this.change('running', 'stopped', waitStatus.stopped(signal));
    else if (endsByDefault(signal)) this.end('killed', waitStatus.killed(signal));
  }

  /** Returns only if SIGPIPE is ignored. */
  brokePipe(): void {
    this.deliver(Signal.PIPE);
    this.checkAlive();
  }

  exit(status: number): void {
    if (!this.hasEnded) this.end('exited', status);
  }

  /** Ends without telling the parent, as another program has taken over the process. */
  giveWay(): void {
    this.end('exited', undefined);
  }

  private change(from: Thread['state'], to: Thread['state'], status: number | undefined): void {
    if (this.state !== from) return;
    this.state = to;
    this.stateChanged.notify();
    if (status !== undefined) this.report(status);
  }

  private end(state: 'exited' | 'killed', status: number | undefined): void {
    for (const file of this.files) this.close(file);
    for (const timer of this.timers) clearTimeout(timer);
    this.budget.retain(-this.retained);
    this.change(this.state, state, status);
    this.aborter?.abort(TERMINATED);
    this.deadlocks.threads.delete(this);
    this.deadlocks.suspect();
  }

  /** Holds a stopped process. What a utility left waiting when it exited never resumes, as nobody would catch its rejection. */
  private async resume(): Promise<void> {
    while (this.state === 'stopped') await Notifier.any([this.stateChanged]);
    if (this.state === 'exited') await new Promise(() => {});
    this.checkAlive();
  }
}
