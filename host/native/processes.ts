// Children, signals, and the one place where the shell sleeps.
import { Disposition, endsByDefault, Signal } from '../../assembly/system/signals.ts';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Interest, Placement, Processes, Program, SystemListener } from '../core/system.ts';
import { CONTINUED } from './abi.ts';
import { awaitCopies } from './copies.ts';
import { attempt } from './failure.ts';
import { Family } from './family.ts';
import { rememberModes } from './foreground.ts';
import { noteExecuted, spawnHastily } from './hasty-spawn.ts';
import { prepareLaunch } from './launch.ts';
import { isLibcLoaded, libc } from './libc.ts';
import { limit, times } from './limits.ts';
import { pauseBeforeReopening } from './named-pipes.ts';
import { poll } from './poll.ts';
import { replaceProcess } from './replace.ts';
import {
  hasProvisionalListeners, isExpectingSignals, setDisposition, signalQueue, takeProvisionalSignals, watchChildren, wishedDisposition,
} from './signals.ts';
import { spawn } from './spawn.ts';
import { setProcessGroup } from './terminal.ts';
import { replaceStandIn, spawnFromStandIn } from './spawn-steps.ts';
import { renaming } from './stand-in.ts';
import { bypassShebang, endProcess } from './startup.ts';

/** How long Node's event loop is given when nothing else could end a wait. */
const IDLE_MS = 10;

export class NativeProcesses implements Processes {
  readonly setDisposition = setDisposition;
  readonly limit = limit;
  readonly family = new Family();

  constructor(private readonly listener: SystemListener) {}

  spawn(original: Program): number {
    const { family } = this;
    const program = bypassShebang(original);
    const launch = prepareLaunch(program);
    const parent = family.find(program.parent);
    awaitCopies();
    if (program.group?.terminal !== undefined) rememberModes();
    let pid = this.listener.isAlone() ? undefined : spawnHastily(family, parent ?? family.self, program, launch);
    pid ??= parent && spawnFromStandIn(family, parent, program, launch);
    // An exec that has failed there fails here too, and tells why.
    if (!pid) family.self.children.add((pid = spawn(program, launch)));
    noteExecuted(program.path);
    return pid;
  }

  replace(pid: number, original: Program): boolean {
    const { family } = this;
    const program = bypassShebang(original);
    const member = family.find(pid);
    awaitCopies();
    if (member && replaceStandIn(family, member, program, prepareLaunch(program))) {
      for (const [, signal] of family.takeSignalsOf(pid)) libc.kill(pid, signal);
      return true;
    }
    if (pid !== process.pid) return false;
    family.awaitBurials(family.self);
    return !family.hasStandIns && replaceProcess(program);
  }

  addStandIn(parent: number, placement: Placement | undefined, name: ByteString): number {
    if (placement?.terminal !== undefined) rememberModes();
    return this.family.addStandIn(this.family.find(parent) ?? this.family.self, placement, name);
  }

  foundGroup(pid: number): void {
    setProcessGroup(pid, pid);
  }

  rename(pid: number, name: ByteString): void {
    const member = this.family.find(pid);
    if (member) this.family.command(member, renaming(name));
  }

  parentOf(pid: number): number {
    return this.family.find(pid)?.parent?.pid ?? process.ppid;
  }

  kill(pid: number, signal: Signal | 0): void {
    const { family } = this;
    awaitCopies();
    if (family.isLingering(pid)) throw systemError('ESRCH');
    attempt(() => process.kill(pid, signal));
    if (signal !== 0 && family.hasStandIns && (pid <= 0 || (signal === Signal.CONT && family.find(pid)))) family.awaitSignals();
    // The process ignores these two even when the shell does not.
    if (pid === process.pid && (signal === Signal.PIPE || signal === Signal.XFSZ)) this.dieByDefault(signal);
  }

  times(): ReturnType<Processes['times']> {
    return times(this.family.pendingTime);
  }

  /** Comes before this process ends, so that it leaves no stand-in to be buried, and no copy that a signal could miss. */
  finish(): void {
    this.family.awaitBurials(this.family.self);
    awaitCopies();
  }

  wait(files: Interest[], timeoutMs: number): Promise<void> | undefined {
    const { family } = this;
    if (hasProvisionalListeners()) return this.hearListeners(timeoutMs > 0 || isLibcLoaded());
    const hasChildren = family.self.children.size > 0;
    const { hasNews } = family;
    if (timeoutMs > 0 && !hasNews) {
      const interests = family.hasStandIns ? [...files, ...family.interests] : files;
      const sleepMs = Math.min(timeoutMs, pauseBeforeReopening());
      if (interests.length > 0 || isExpectingSignals() || (hasChildren && sleepMs < Infinity)) this.sleep(interests, sleepMs);
      else if (hasChildren) this.report(true);
      else if (sleepMs < Infinity) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, sleepMs);
      else return new Promise((resolve) => setTimeout(resolve, IDLE_MS));
    } else if (hasChildren || hasNews || isExpectingSignals()) {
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
    if (this.family.self.children.size > 0) watchChildren();
    if (this.report(false)) return;
    const queue = signalQueue();
    poll(queue ? [...interests, { handle: queue.handle, direction: 'read' }] : interests, timeoutMs);
    this.report(false);
  }

  /** Tells the listener what has happened, and returns whether anything has. */
  private report(awaitChild: boolean): boolean {
    const { family, listener } = this;
    family.reap(undefined, awaitChild);
    if (family.hasStandIns) family.readReports();
    // Signals are looked at last but told first, so that a trap never lags behind the end of the child that sent it.
    const own = signalQueue()?.take() ?? [];
    for (const signal of own) this.tell(signal);
    // That SIGCHLD may be for a change that came after the children were asked.
    if (own.includes(Signal.CHLD)) family.reap();
    if (family.hasStandIns && family.mayHaveGroupSignal(own)) family.awaitSignals();
    const { signals, changes } = family.news;
    family.news = { signals: [], changes: [] };
    // A stand-in can only report Ctrl-Z once it has gone on.
    for (const [pid, status] of changes) if (status === CONTINUED) listener.childChanged(pid, status);
    for (const [pid, signal] of signals) listener.signalled(pid, signal);
    for (const [pid, status] of changes) if (status !== CONTINUED) listener.childChanged(pid, status);
    return signals.length + changes.length > 0 || own.some((signal) => wishedDisposition(signal) === Disposition.Catch);
  }

  private dieByDefault(signal: Signal): void {
    if (wishedDisposition(signal) === Disposition.Default && endsByDefault(signal)) endProcess(signal);
  }
}
