// Takes turns among the processes in the core.
import { OpenFile } from "../io/open-file";
import { flushOutput, hasStuckOutput, retryStuckOutput, returnInput } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { Heap, Slice } from "../runtime/budget";
import { ask, IS_HOSTED, message } from "../system/hosted";
import { Request, RunState } from "../system/protocol";
import { Child } from "./jobs/children";
import { detachFor, detachLasting, noteEndOfRealProcess } from "./jobs/detach";
import { Process, State } from "./process";
import { watchInterrupts } from "./signals";

/** The steps in one turn. */
const TURN = 10_000;
/** Pids of the core's own start above any that Linux gives out. */
export const FIRST_OWN_PID = (1 << 22) + 1;

export class Scheduler {
  static processes: Process[] = [];
  static mostProcesses: i32 = 1 << 17;
  /** Steps spent since the host last reset this. */
  static steps: i64 = 0;
  /** That of the last shell to end that had no parent in the core. */
  static lastWaitStatus: i32 = 0;
  /** The one that the system knows, until it ends. */
  static real: Process | null = null;
  /** Counts the times that every runnable process has had a turn. */
  static round: i32 = 1;
  private static leftInRound: i32 = 0;
  private static queue: Process[] = [];
  private static next: i32 = 0;
  private static nextPid: i32 = FIRST_OWN_PID;

  static newPid(): i32 {
    return Scheduler.nextPid++;
  }

  static add(process: Process): void {
    Scheduler.processes.push(process);
    Scheduler.enqueue(process);
  }

  static enqueue(process: Process): void {
    if (!process.isQueued) Scheduler.queue.push(process);
    process.isQueued = true;
  }

  static find(pid: i32): Process | null {
    const processes = Scheduler.processes;
    for (let i = processes.length - 1; i >= 0; i--) if (processes[i].pid == pid) return processes[i];
    return null;
  }

  /** A process that is waiting for what it has written to `file` to be taken. */
  static writerTo(file: OpenFile): Process | null {
    const processes = Scheduler.processes;
    for (let i = 0; i < processes.length; i++) if (processes[i].congested == file && file.isCongested) return processes[i];
    return null;
  }

  /** Whether a call may block without holding anything else up. */
  static get isAlone(): bool {
    return Scheduler.processes.length <= 1 && SystemWaits.deadline == SystemWaits.NEVER && !hasStuckOutput();
  }

  /** Runs for about `steps`. Whatever was waiting for the system tries again. */
  static run(steps: i32): RunState {
    SystemWaits.wakeAll();
    retryStuckOutput();
    while (steps > 0 && Scheduler.next < Scheduler.queue.length) steps -= Scheduler.giveTurn(Scheduler.dequeue());
    flushOutput();
    const real = Scheduler.real;
    if (IS_HOSTED) detachLasting(Scheduler.next == Scheduler.queue.length);
    if (IS_HOSTED && real && real.frame && Child.programs.length && real.frame!.awaitsChild) watchInterrupts(true);
    if (Scheduler.next < Scheduler.queue.length) return RunState.Runnable;
    returnInput();
    return Scheduler.processes.length || hasStuckOutput() ? RunState.Waiting : RunState.Idle;
  }

  private static dequeue(): Process {
    const queue = Scheduler.queue;
    if (--Scheduler.leftInRound <= 0) {
      Scheduler.round++;
      Scheduler.leftInRound = queue.length - Scheduler.next;
    }
    const process = queue[Scheduler.next++];
    if (Scheduler.next >= 64 && Scheduler.next * 2 >= queue.length) {
      Scheduler.queue = queue.slice(Scheduler.next);
      Scheduler.next = 0;
    }
    process.isQueued = false;
    return process;
  }

  /** Returns the steps that it took. */
  private static giveTurn(process: Process): i32 {
    Slice.steps = TURN;
    Slice.returned = 0;
    if (process.state == State.Runnable && !process.isStopped) process.run();
    const spent = max(TURN - Slice.steps - Slice.returned, 1);
    if (IS_HOSTED && process.state == State.Detaching) detachFor(process);
    if (process.state == State.Runnable && !process.isStopped) Scheduler.enqueue(process);
    Scheduler.steps += spent;
    process.values.trim();
    Heap.collectIfDue();
    return spent;
  }

  /** Ends the running process. */
  static end(process: Process, waitStatus: i32): void {
    Scheduler.remove(process);
    if (process.record) return process.record!.change(waitStatus);
    Scheduler.lastWaitStatus = waitStatus;
    if (IS_HOSTED && process.isReal) noteEndOfRealProcess();
    flushOutput();
    ask(Request.Ended, message().addNumber(process.pid).addNumber(waitStatus));
  }

  /** Lets go of all that the running process holds, and tells no one. */
  static remove(process: Process): void {
    while (process.frame) process.pop();
    process.descriptors.closeAll();
    if (!process.isSession) process.directory.release();
    process.state = State.Ended;
    const processes = Scheduler.processes;
    processes[processes.lastIndexOf(process)] = processes[processes.length - 1];
    processes.pop();
  }
}
