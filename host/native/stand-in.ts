// A real process that gives its pid to shell code which runs in this one. It shares our memory and descriptors, and goes
// round a ring of steps: wait for signals, run the command that we have left for it if there is one, bury a child if one has
// ended, and report all that through a pipe. We wake it with SIGCHLD.
import { Signal } from '../../assembly/system/signals.ts';
import type { ByteString } from '../core/bytes.ts';
import type { Handle, Placement } from '../core/system.ts';
import {
  CHILD_CHANGES, CLONE_FILES, CLONE_SETTLS, P_ALL, POINTER_SIZE, PR_SET_NAME, PR_SET_PDEATHSIG, RUSAGE, SIGINFO, SIGNALFD_INFO_SIZE,
  SYSTEM_CALLS, waitStatusOf, WNOHANG,
} from './abi.ts';
import { allocateThreadStorage, type CloneArguments, Guest } from './guest.ts';
import { type Address, allocate, cString, libc } from './libc.ts';
import { type ProcessorTime, readUsage } from './limits.ts';
import { type Step, Steps } from './steps.ts';

export interface Report {
  pid: number;
  signals: Signal[];
  child?: { pid: number; waitStatus: number; time: ProcessorTime };
}

const SIGNALS_AT_ONCE = 4;
const REPORT = { pid: 0, child: 8, usage: 8 + SIGINFO.size, signals: 8 + SIGINFO.size + RUSAGE.size };
export const REPORT_SIZE = REPORT.signals + SIGNALS_AT_ONCE * SIGNALFD_INFO_SIZE;

/** The steps of the ring, in their order. */
enum Ring { RestoreStack, ClearReport, AwaitSignals, Branch, EndCommand, BuryChild, SendReport, Count }

const MOST_COMMAND_STEPS = 4;

export function parseReport(report: Buffer): Report {
  const signals: Signal[] = [];
  for (let at = REPORT.signals; at < REPORT_SIZE && report[at] !== 0; at += SIGNALFD_INFO_SIZE) {
    if (report[at] !== Signal.CHLD) signals.push(report[at]);
  }
  const field = (offset: number): number => report.readInt32LE(REPORT.child + offset);
  const child = field(SIGINFO.pid) === 0 ? undefined : {
    pid: field(SIGINFO.pid),
    waitStatus: waitStatusOf(field(SIGINFO.code), field(SIGINFO.status)),
    time: readUsage(report.subarray(REPORT.usage)),
  };
  return { pid: report.readInt32LE(REPORT.pid), signals, child };
}

/** `ps` shows the first fifteen bytes. */
export function renaming(name: ByteString): Step {
  return ['prctl', PR_SET_NAME, cString(name)];
}

/** The memory of a stand-in, which the next one can use once it `hasLeft`. */
export class StandIn extends Guest {
  /** Steps that leave the ring for good start with this one, or the signals that it has just read would be lost. */
  readonly sendReport: Step;
  private readonly ring = new Steps(Ring.Count);
  private readonly command = new Steps(MOST_COMMAND_STEPS);
  private readonly freshStack = allocate(this.ring.stackTops.length);
  private readonly report = allocate(REPORT_SIZE);
  private readonly thread = allocateThreadStorage();
  /** The context that the ring goes on with after its signals: a command, or else `idle`. */
  private readonly branch = this.ring.firstArgumentOf(Ring.Branch);
  private readonly idle = new BigUint64Array(allocate(POINTER_SIZE).buffer).fill(this.ring.addressOf(Ring.BuryChild));

  /** `signals` is a signalfd, which gives each reader its own. */
  constructor(signals: Handle, reports: Handle, blankReport = allocate(REPORT_SIZE)) {
    super(new Int32Array(blankReport.buffer, REPORT.pid, 1));
    const { ring, freshStack, report } = this;
    this.sendReport = ['write', reports, report, REPORT_SIZE];
    ring.writeAll([
      ['memcpy', ring.stackTops, freshStack, freshStack.length],
      ['memcpy', report, blankReport, REPORT_SIZE],
      ['read', signals, report.subarray(REPORT.signals), REPORT_SIZE - REPORT.signals],
      ['setcontext', this.idle[0]],
      ['memcpy', this.branch, this.idle, POINTER_SIZE],
      ['syscall', SYSTEM_CALLS.waitid, P_ALL, 0, report.subarray(REPORT.child), CHILD_CHANGES | WNOHANG, report.subarray(REPORT.usage)],
      this.sendReport,
    ], ring.addressOf(Ring.RestoreStack));
    ring.stackTops.copy(freshStack);
  }

  /** Whether it has yet to finish its last command. */
  get isBusy(): boolean {
    return Atomics.load(this.branch, 0) !== this.idle[0] && !this.hasLeft;
  }

  /** For the call of `clone` that is to make it. It dies with its parent, since it would keep all our descriptors open. */
  prepareToStart(placement: Placement | undefined, name: ByteString): CloneArguments {
    const steps: Step[] = [['prctl', PR_SET_PDEATHSIG, Signal.KILL], ...this.placementSteps(placement)];
    if (name !== '') steps.push(renaming(name));
    // These are its first command. The stand-in before it may have left the ring anywhere.
    this.ring.stackTops.set(this.freshStack);
    this.report.fill(0);
    this.command.writeAll(steps, this.ring.addressOf(Ring.EndCommand));
    this.branch[0] = this.ring.addressOf(Ring.EndCommand);
    return this.prepare(this.command, CLONE_FILES | CLONE_SETTLS, this.thread.pointer);
  }

  /** It must not be busy. */
  perform(step: Step): void {
    this.jumpTo(this.command.writeAll([step], this.ring.addressOf(Ring.EndCommand)));
  }

  jumpTo(context: Address): void {
    Atomics.store(this.branch, 0, context);
    this.wake();
  }

  /** It reports once more. */
  wake(): void {
    if (!this.hasLeft) libc.kill(this.pid, Signal.CHLD);
  }
}
