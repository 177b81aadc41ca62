// Children, signals, and the one place where the shell sleeps.
import { Disposition, endsByDefault, Signal } from '../../assembly/system/signals.ts';
import type { Interest, Processes, Program, SystemListener } from '../core/system.ts';
import { hasEnded, WCONTINUED, WNOHANG, WUNTRACED } from './abi.ts';
import { releaseCopies } from './copies.ts';
import { attempt } from './failure.ts';
import { rememberModes } from './foreground.ts';
import { isLibcLoaded, libc } from './libc.ts';
import { limit, times } from './limits.ts';
import { pauseBeforeReopening } from './named-pipes.ts';
import { orphanInterests, takeEndedOrphans } from './orphans.ts';
import { poll } from './poll.ts';
import { replaceProcess } from './replace.ts';
import {
  hasProvisionalListeners, isExpectingSignals, setDisposition, signalQueue, takeProvisionalSignals, watchChildren, wishedDisposition,
} from './signals.ts';
import { spawn } from './spawn.ts';
import { bypassShebang, endProcess } from './startup.ts';

const ANY_CHILD = -1;
/** How long Node's event loop is given when nothing else could end a wait. */
const IDLE_MS = 10;

export class NativeProcesses implements Processes {
  readonly setDisposition = setDisposition;
  readonly times = times;
  readonly limit = limit;
  private readonly children = new Set<number>();
  private readonly status = new Int32Array(1);

  constructor(private readonly listener: SystemListener) {}

  spawn(program: Program): number {
    releaseCopies();
    return this.start(bypassShebang(program));
  }

  /** Unlike `spawn`, it leaves the copies that are starting at their gate. */
  start(program: Program): number {
    if (program.group?.terminal !== undefined) rememberModes();
    const pid = spawn(program);
    this.children.add(pid);
    return pid;
  }

  replace(pid: number, program: Program): false {
    return pid === process.pid && replaceProcess(bypassShebang(program));
  }

  kill(pid: number, signal: Signal | 0): void {
    releaseCopies();
    attempt(() => process.kill(pid, signal));
    // The process ignores these two even when the shell does not.
    if (pid === process.pid && (signal === Signal.PIPE || signal === Signal.XFSZ)) this.dieByDefault(signal);
  }

  wait(files: Interest[], timeoutMs: number): Promise<void> | undefined {
    releaseCopies(timeoutMs === 0);
    if (hasProvisionalListeners()) return this.hearListeners(timeoutMs > 0 || isLibcLoaded());
    const orphans = orphanInterests();
    if (timeoutMs > 0) {
      const interests = orphans.length > 0 ? [...files, ...orphans] : files;
      const sleepMs = Math.min(timeoutMs, pauseBeforeReopening());
      if (interests.length > 0 || isExpectingSignals() || (this.children.size > 0 && sleepMs < Infinity)) this.sleep(interests, sleepMs);
      else if (this.children.size > 0) this.report(true);
      else if (sleepMs < Infinity) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, sleepMs);
      else return new Promise((resolve) => setTimeout(resolve, IDLE_MS));
    } else if (this.children.size > 0 || orphans.length > 0 || isExpectingSignals()) {
      this.report(false);
    }
    return undefined;
  }

  private async hearListeners(retires: boolean): Promise<void> {
    for (const signal of await takeProvisionalSignals(retires)) this.tell(signal);
  }

  private tell(signal: Signal): void {
    if (wishedDisposition(signal) === Disposition.Catch) this.listener.signalled(process.pid, signal);
    else this.dieByDefault(signal);
  }

  private sleep(interests: Interest[], timeoutMs: number): void {
    if (this.children.size > 0) watchChildren();
    if (this.report(false)) return;
    const queue = signalQueue();
    poll(queue ? [...interests, { handle: queue.handle, direction: 'read' }] : interests, timeoutMs);
    this.report(false);
  }

  /** Tells the listener what has happened, and returns whether anything has. */
  private report(awaitChild: boolean): boolean {
    const changes = [...this.reap(awaitChild), ...takeEndedOrphans()];
    // Signals are looked at last but told first, so that a trap never lags behind the end of the child that sent it.
    const signals = signalQueue()?.take() ?? [];
    for (const signal of signals) this.tell(signal);
    // That SIGCHLD may be for a change that came after the children were asked.
    if (signals.includes(Signal.CHLD)) changes.push(...this.reap(false));
    for (const [pid, status] of changes) this.listener.childChanged(pid, status);
    return changes.length > 0 || signals.some((signal) => wishedDisposition(signal) === Disposition.Catch);
  }

  private reap(awaitFirst: boolean): [pid: number, status: number][] {
    const changes: [number, number][] = [];
    for (let blocking = awaitFirst; this.children.size > 0; blocking = false) {
      const pid = libc.waitpid(ANY_CHILD, this.status, WUNTRACED | WCONTINUED | (blocking ? 0 : WNOHANG));
      if (pid <= 0) break;
      // A child from before this process became the shell is buried without a word.
      if (!this.children.has(pid)) continue;
      if (hasEnded(this.status[0])) this.children.delete(pid);
      changes.push([pid, this.status[0]]);
    }
    return changes;
  }

  private dieByDefault(signal: Signal): void {
    if (wishedDisposition(signal) === Disposition.Default && endsByDefault(signal)) endProcess(signal);
  }
}
