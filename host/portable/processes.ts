// Children and signals. There are no stand-ins, so the core gives its subshells pids of its own.
import { Disposition, endsByDefault, Signal } from '../../assembly/system/signals.ts';
import { systemError, unless } from '../core/errors.ts';
import type { Interest, Processes, Program, SystemListener } from '../core/system.ts';
import { attempt } from '../native/failure.ts';
import { limit, times } from './limits.ts';
import { warnOnce } from './machine.ts';
import { hasOpenings, reviewOpenings } from './named-pipes.ts';
import { Nudger } from './pipes.ts';
import { hasRelays, pumpRelays } from './relays.ts';
import { isExpectingSignals, nameForNode, setDisposition, signalNamed, takeSignals, wishedDisposition } from './signals.ts';
import { pauseBeforeLookingAgain, sleep, wake } from './sleep.ts';
import { startProgram, wantsOwnSession } from './spawn.ts';
import { endProcess } from './startup.ts';
import { hasTerminal } from './terminal.ts';

interface Child {
  pid: number;
  /** The process group that the core believes it to be in, or 0 for the shell's own. */
  group: number;
  hasOwnSession: boolean;
  ignoredSignals: Signal[];
  nudger: Nudger;
}

/** The core takes a wait status as Linux encodes it. */
const STOPPED = 0x7f;
const CONTINUED = 0xffff;
const PASSED_ON = [Signal.HUP, Signal.INT, Signal.QUIT, Signal.USR1, Signal.USR2, Signal.ALRM, Signal.TERM, Signal.WINCH];
const SENT_BY_TERMINAL = [Signal.INT, Signal.QUIT, Signal.WINCH];
/** How long the programs that outlive the shell are given to open their pipes. */
const GRACE_MS = 50;

function send(pid: number, signal: Signal | 0): void {
  // Node has no names for the real-time signals, whose numbers are the core's only on Linux.
  const name = signal === 0 ? 0 : nameForNode(signal) ?? (process.platform === 'linux' ? signal : undefined);
  if (name === undefined) throw systemError('EINVAL');
  attempt(() => process.kill(pid, name));
}

export class PortableProcesses implements Processes {
  readonly setDisposition = setDisposition;
  readonly limit = limit;
  private readonly children = new Map<number, Child>();
  private readonly changes: [pid: number, status: number][] = [];
  private hasHadChildren = false;
  /** The program that the shell has executed, and for which this process now stands. */
  private successor: Child | undefined;
  private statusOfSuccessor: number | undefined;

  constructor(private readonly listener: SystemListener) {}

  /** Whether anything could happen that needs a turn of the event loop. */
  get isExpectingEvents(): boolean {
    return this.children.size + this.changes.length > 0 || isExpectingSignals() || hasRelays() || hasOpenings();
  }

  spawn(program: Program): number {
    const hasOwnSession = wantsOwnSession(program);
    const started = startProgram(program, hasOwnSession);
    const pid = started.pid!;
    const group = program.group ? program.group.id || pid : 0;
    const nudger = new Nudger(program.descriptors.values());
    this.children.set(pid, { pid, group, hasOwnSession, ignoredSignals: program.ignoredSignals, nudger });
    this.hasHadChildren = true;
    started.on('exit', (code, signal) => {
      nudger.stop();
      this.children.delete(pid);
      this.noteChange(pid, signal ? signalNamed(signal) : code! << 8);
    });
    return pid;
  }

  /** Only the real process is ever asked to. It stays, passes signals on, and ends as the program does. */
  replace(_pid: number, program: Program): boolean {
    for (const signal of PASSED_ON) setDisposition(signal, Disposition.Catch);
    this.successor = this.children.get(this.spawn(program));
    return true;
  }

  addStandIn(): number {
    throw systemError('ENOTSUP');
  }

  foundGroup(): void {
    throw systemError('ENOTSUP');
  }

  parentOf(): number {
    return process.ppid;
  }

  kill(pid: number, signal: Signal | 0): void {
    const child = this.children.get(pid);
    if (child) return this.signalChild(child, signal, false);
    const members = [...this.children.values()].filter(({ group }) => group === -pid);
    // `kill 0` reaches by itself those that really are in the shell's group.
    const unreached = members.filter(({ hasOwnSession }) => pid !== 0 || hasOwnSession);
    for (const member of unreached) unless('ESRCH', () => this.signalChild(member, signal, true));
    if (pid === 0 || members.length === 0) send(pid, signal);
  }

  times(): ReturnType<Processes['times']> {
    return times(this.hasHadChildren);
  }

  wait(interests: Interest[], timeoutMs: number): Promise<void> | undefined {
    if (timeoutMs === 0 && !this.isExpectingEvents) return undefined;
    if (timeoutMs > 0) reviewOpenings();
    pumpRelays();
    const pauseMs = interests.length > 0 || hasRelays() ? pauseBeforeLookingAgain() : Infinity;
    return sleep(this.changes.length > 0 ? 0 : Math.min(timeoutMs, pauseMs)).then(() => this.report());
  }

  /** Comes once the core has nothing left to run. Gives the wait status of the program that the shell has executed, if any. */
  async finish(): Promise<number | undefined> {
    while (this.successor && this.statusOfSuccessor === undefined) await this.wait([], Infinity);
    const nudgers = (): Nudger[] => [...this.children.values()].map(({ nudger }) => nudger).filter(({ isNeeded }) => isNeeded);
    const deadline = Date.now() + GRACE_MS;
    while (hasOpenings() || (Date.now() < deadline && nudgers().length > 0)) await this.wait([], 1);
    for (const nudger of nudgers()) nudger.nudge();
    return this.statusOfSuccessor;
  }

  private noteChange(pid: number, status: number): void {
    if (pid === this.successor?.pid) this.statusOfSuccessor = status;
    else this.changes.push([pid, status]);
    wake();
  }

  /** Node neither makes a child ignore a signal nor tells when one stops, so both are seen to here. */
  private signalChild(child: Child, signal: Signal | 0, withGroup: boolean): void {
    if (signal !== 0 && signal !== Signal.CONT && child.ignoredSignals.includes(signal)) return;
    send(withGroup && child.hasOwnSession ? -child.pid : child.pid, signal);
    if (signal === Signal.STOP) this.noteChange(child.pid, (signal << 8) | STOPPED);
    if (signal === Signal.CONT) this.noteChange(child.pid, CONTINUED);
  }

  private report(): void {
    for (const signal of takeSignals()) this.answer(signal);
    for (const [pid, status] of this.changes.splice(0)) this.listener.childChanged(pid, status);
  }

  private answer(signal: Signal): void {
    const disposition = wishedDisposition(signal);
    if (this.successor && PASSED_ON.includes(signal)) this.passOn(this.successor, signal);
    else if (disposition === Disposition.Catch) this.listener.signalled(process.pid, signal);
    else if (disposition === Disposition.Default && endsByDefault(signal)) endProcess(signal);
    else if (signal === Signal.TSTP && this.children.size > 0) this.undoStop();
  }

  private passOn(successor: Child, signal: Signal): void {
    const hasHadItToo = SENT_BY_TERMINAL.includes(signal) && !successor.hasOwnSession && hasTerminal();
    if (!hasHadItToo) unless('ESRCH', () => this.signalChild(successor, signal, false));
  }

  /** The shell would never hear that Ctrl-Z has stopped a program, and would wait for it for ever. */
  private undoStop(): void {
    warnOnce('the portable host cannot suspend a program');
    send(0, Signal.CONT);
  }
}
