// The processes that this one answers for: its children, its stand-ins and theirs; and the news of them.
import { Signal } from '../../assembly/system/signals.ts';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle, Interest, Placement } from '../core/system.ts';
import { CHILD_CHANGES_OF_WAITPID, CONTINUED, F_SETFL, hasEnded, O_CLOEXEC, O_NONBLOCK, terminatingSignal, WNOHANG } from './abi.ts';
import { checked } from './failure.ts';
import { LOOK_AGAIN_MS } from './guest.ts';
import { libc } from './libc.ts';
import type { ProcessorTime } from './limits.ts';
import { poll } from './poll.ts';
import { awaitDespiteStops, stateOf } from './process-state.ts';
import { allSignalsExcept, withSignalsBlocked } from './signals.ts';
import { parseReport, type Report, REPORT_SIZE, StandIn } from './stand-in.ts';
import type { Step } from './steps.ts';
import { pipe } from './streams.ts';

/** This process or a stand-in. */
export interface Member {
  readonly pid: number;
  readonly standIn?: StandIn;
  readonly parent?: Member;
  /** Those that have not been buried, stand-ins included. */
  readonly children: Set<number>;
  /** That of the children that it has buried. */
  readonly time: ProcessorTime;
  /** Its shell code has ended. It stays for as long as a stand-in below it does, which would die with it. */
  isReleased: boolean;
  reports: number;
}

export interface News {
  signals: [pid: number, signal: Signal][];
  changes: [pid: number, waitStatus: number][];
}

const ANY_CHILD = -1;
const MOST_ASKED = 32;
const REPORTS_AT_ONCE = 32;

function newMember(pid: number, standIn?: StandIn, parent?: Member): Member {
  return { pid, standIn, parent, children: new Set(), time: { user: 0, system: 0 }, isReleased: false, reports: 0 };
}

export class Family {
  readonly self = newMember(process.pid);
  /** What the core has yet to be told. */
  news: News = { signals: [], changes: [] };
  private readonly standIns = new Map<number, Member>();
  private readonly spare: StandIn[] = [];
  private readonly unread: Report[] = [];
  private channel: { signals: Handle; reader: Handle; writer: Handle; buffer: Buffer } | undefined;
  private readonly status = new Int32Array(1);

  get hasNews(): boolean {
    return this.news.changes.length + this.news.signals.length + this.unread.length > 0;
  }

  get hasStandIns(): boolean {
    return this.standIns.size > 0;
  }

  /** Readable when a stand-in has news. */
  get interests(): Interest[] {
    return this.hasStandIns ? [{ handle: this.channel!.reader, direction: 'read' }] : [];
  }

  /** What the children of stand-ins have used, which the kernel adds to ours only once those are buried. */
  get pendingTime(): ProcessorTime {
    const members = [...this.standIns.values()];
    const sum = (kind: keyof ProcessorTime): number => members.reduce((total, { time }) => total + time[kind], 0);
    return { user: sum('user'), system: sum('system') };
  }

  /** The stand-in with this pid, if shell code still runs under it. */
  find(pid: number | undefined): Member | undefined {
    const member = this.standIns.get(pid ?? 0);
    return member && !member.isReleased && !member.standIn!.hasLeft ? member : undefined;
  }

  /** It is there for the system, but must not be for scripts. */
  isLingering(pid: number): boolean {
    return this.standIns.get(pid)?.isReleased ?? false;
  }

  hasStandInsBelow({ children }: Member): boolean {
    for (const pid of children) if (this.standIns.has(pid)) return true;
    return false;
  }

  addStandIn(parent: Member, placement: Placement | undefined, name: ByteString): number {
    const standIn = this.takeSpare();
    const args = standIn.prepareToStart(placement, name);
    if (parent.standIn) this.awaitCommand(this.command(parent, ['clone', ...args]));
    else withSignalsBlocked(() => libc.clone(...args));
    const { pid } = standIn;
    if (pid === 0) {
      standIn.cancel();
      this.spare.push(standIn);
      throw systemError('EAGAIN');
    }
    const member = newMember(pid, standIn, parent);
    this.standIns.set(pid, member);
    parent.children.add(pid);
    // Its group must exist before anyone joins or signals that.
    if (placement) this.awaitIdle(member);
    return pid;
  }

  /** Does not wait for the step to be done. */
  command(member: Member, step: Step): Member {
    this.awaitIdle(member);
    member.standIn!.perform(step);
    return member;
  }

  awaitIdle({ standIn }: Member): void {
    awaitDespiteStops(() => this.awaitReports(() => !standIn!.isBusy), { standIn });
  }

  /** The same, but it puts off acting on reports. */
  awaitCommand({ standIn }: Member): void {
    awaitDespiteStops(() => {
      while (standIn!.isBusy && poll(this.interests, LOOK_AGAIN_MS)) this.collectReports();
      return !standIn!.isBusy;
    }, { standIn });
  }

  release(pid: number): void {
    const member = this.standIns.get(pid);
    if (!member) return;
    member.isReleased = true;
    this.endIfUnneeded(member);
  }

  /** For one that has executed a program, and is an ordinary child from now on. */
  dismiss(member: Member): void {
    if (!this.standIns.delete(member.pid)) return;
    this.spare.push(member.standIn!);
    if (member.parent!.standIn) this.endIfUnneeded(member.parent!);
  }

  /** Removes from the news the signals that a stand-in has got, for whatever it has become. */
  takeSignalsOf(pid: number): News['signals'] {
    const { signals } = this.news;
    this.news.signals = signals.filter(([target]) => target !== pid);
    return signals.filter(([target]) => target === pid);
  }

  /** Waits until the stand-ins below `ancestor` that are on their way out have been buried. */
  awaitBurials(ancestor: Member): void {
    const leaving = (): Member[] => [...ancestor.children].flatMap((pid) => this.standIns.get(pid) ?? []);
    for (let members = leaving(); members.length > 0 && members.every((member) => this.isDoomed(member)); members = leaving()) {
      const [{ pid, standIn }] = members;
      if (ancestor.standIn) awaitDespiteStops(() => this.awaitReports(() => !this.standIns.has(pid)), { standIn: ancestor });
      else if (standIn!.hasLeft || !this.hasStandInsBelow(members[0])) this.reap(pid, true);
      else this.awaitBurials(members[0]);
    }
  }

  /**
   * A signal for one process may have been for its whole group. Then the others must get theirs before they act on its end:
   * Ctrl-C on `sleep 9 | { read; echo late; }` prints nothing. With very many stand-ins, asking them all costs too much.
   */
  mayHaveGroupSignal(own: Signal[]): boolean {
    const wasKilled = ([, status]: [number, number]): boolean => hasEnded(status) && ![0, Signal.PIPE].includes(terminatingSignal(status));
    const hasSign = own.some((signal) => signal !== Signal.CHLD) || this.news.signals.length > 0 || this.news.changes.some(wasKilled);
    return hasSign && this.standIns.size <= MOST_ASKED;
  }

  /** Makes sure that every signal which has been sent to a stand-in is in the news. */
  awaitSignals(): void {
    // The first report may be of signals that were read before.
    for (let round = 0; round < 2; round++) {
      this.readReports();
      const awake = [...this.standIns.values()].filter(({ pid, isReleased }) => !isReleased && !stateOf(pid)?.isStopped);
      const counts = awake.map(({ reports }) => reports);
      for (const { standIn } of awake) standIn!.wake();
      awake.forEach((member, index) => {
        const hasAnswered = (): boolean => member.reports > counts[index] || member.standIn!.hasLeft;
        while (!this.awaitReports(hasAnswered) && !stateOf(member.pid)?.isStopped);
      });
    }
  }

  /** Asks about our own children, and with `awaitFirst` waits for a change in one. */
  reap(which = ANY_CHILD, awaitFirst = false): void {
    for (let blocking = awaitFirst; this.self.children.size > 0; blocking = false) {
      const pid = libc.waitpid(which, this.status, CHILD_CHANGES_OF_WAITPID | (blocking ? 0 : WNOHANG));
      if (pid <= 0) break;
      this.noteChange(this.self, pid, this.status[0]);
    }
  }

  readReports(): void {
    this.collectReports();
    for (const report of this.unread.splice(0)) this.noteReport(report);
  }

  /** Makes room in the pipe, but puts off acting on reports: one may be of a child that is not known yet. */
  collectReports(): void {
    if (!this.channel) return;
    const { reader, buffer } = this.channel;
    for (let count = buffer.length; count === buffer.length;) {
      count = libc.read(reader, buffer, buffer.length);
      for (let at = 0; at < count; at += REPORT_SIZE) this.unread.push(parseReport(buffer.subarray(at, at + REPORT_SIZE)));
    }
  }

  /** Gives up after a moment of silence, and returns whether it `isDone`. */
  private awaitReports(isDone: () => boolean): boolean {
    while (!isDone() && poll(this.interests, LOOK_AGAIN_MS)) this.readReports();
    return isDone();
  }

  private isDoomed(member: Member): boolean {
    return member.isReleased && [...member.children].every((pid) => !this.standIns.has(pid) || this.isDoomed(this.standIns.get(pid)!));
  }

  private noteReport({ pid, signals, child }: Report): void {
    const member = this.standIns.get(pid);
    for (const signal of signals) {
      if (member) this.news.signals.push([pid, signal]);
      // It has executed a program since, for which the signal is now meant.
      else if (this.isChild(pid)) libc.kill(pid, signal);
    }
    if (!member) return;
    member.reports++;
    if (!child) return;
    if (hasEnded(child.waitStatus)) {
      member.time.user += child.time.user;
      member.time.system += child.time.system;
    }
    this.noteChange(member, child.pid, child.waitStatus);
    // One SIGCHLD may stand for several changes.
    if (member.children.size > 0) member.standIn!.wake();
  }

  private isChild(pid: number): boolean {
    return [this.self, ...this.standIns.values()].some(({ children }) => children.has(pid));
  }

  private noteChange(parent: Member, pid: number, waitStatus: number): void {
    // A child from before this process became the shell is buried without a word.
    if (!parent.children.has(pid)) return;
    const member = this.standIns.get(pid);
    // Continuations are told first, so one makes an earlier stop no news.
    if (waitStatus === CONTINUED) this.news.changes = this.news.changes.filter(([changed]) => changed !== pid);
    if (!member?.isReleased) this.news.changes.push([pid, waitStatus]);
    if (!hasEnded(waitStatus)) return;
    parent.children.delete(pid);
    if (!member) return;
    this.dismiss(member);
    for (const child of [...member.children]) if (this.standIns.has(child)) this.noteChange(member, child, Signal.KILL);
  }

  private endIfUnneeded(member: Member): void {
    if (member.isReleased && !member.standIn!.hasLeft && !this.hasStandInsBelow(member)) libc.kill(member.pid, Signal.KILL);
  }

  private takeSpare(): StandIn {
    if (this.spare.length === 0 && this.hasStandIns) {
      this.reap();
      this.readReports();
    }
    const index = this.spare.findLastIndex(({ hasLeft }) => hasLeft);
    if (index >= 0) return this.spare.splice(index, 1)[0];
    if (!this.channel) {
      const signals = checked(libc.signalfd(-1, allSignalsExcept([]), O_CLOEXEC));
      const [reader, writer] = pipe();
      libc.fcntl(reader, F_SETFL, O_NONBLOCK);
      this.channel = { signals, reader, writer, buffer: Buffer.alloc(REPORTS_AT_ONCE * REPORT_SIZE) };
    }
    return new StandIn(this.channel.signals, this.channel.writer);
  }
}
