// The processes in the core, and the queue of those that can run. ./turns.ts runs them.
import { OpenFile } from "../io/open-file";
import { hasStuckOutput } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { Interaction } from "../system/protocol";
import { Process, State } from "./process";
import { ProcessRecord } from "./record";

export class Scheduler {
  static processes: Process[] = [];
  static mostProcesses: i32 = 1 << 17;
  /** The one that runs this instance, until it ends. */
  static real: Process | null = null;
  /** Counts the times that the host has let them run. */
  static slices: i32 = 0;
  /** The host has signals for some of them, which must come before any has another turn. */
  static isHostDue: bool = false;
  private static queue: (Process | null)[] = [];
  private static next: i32 = 0;

  /** From now on, `process` is what runs under its record. */
  static add(process: Process): void {
    const record = process.record;
    record.process = process;
    if (record.parent) record.parent!.childrenInCore++;
    if (process.isReal) Scheduler.real = process;
    process.index = Scheduler.processes.push(process) - 1;
    Scheduler.enqueue(process);
  }

  /** Lets go of all that the running process holds, and tells no one. */
  static remove(process: Process): void {
    const record = process.record;
    if (record.childrenInCore) process.stopOwningState();
    while (process.frame) process.pop();
    if (process.historyOwner == process.id) process.interact(Interaction.ForgetHistory, []);
    process.descriptors.closeAll();
    if (!process.isSession) process.directory.release();
    process.state = State.Ended;
    record.process = null;
    if (record.parent) record.parent!.childrenInCore--;
    if (process == Scheduler.real) Scheduler.real = null;
    const last = Scheduler.processes.pop();
    if (last != process) Scheduler.processes[last.index = process.index] = last;
  }

  static enqueue(process: Process): void {
    if (!process.isQueued) Scheduler.queue.push(process);
    process.isQueued = true;
  }

  static get runnableCount(): i32 {
    return Scheduler.queue.length - Scheduler.next;
  }

  static dequeue(): Process {
    const queue = Scheduler.queue;
    const process = queue[Scheduler.next]!;
    queue[Scheduler.next++] = null; // Or it would keep the variables of a process that has ended.
    if (Scheduler.next >= 64 && Scheduler.next * 2 >= queue.length) {
      Scheduler.queue = queue.slice(Scheduler.next);
      Scheduler.next = 0;
    }
    process.isQueued = false;
    return process;
  }

  static withId(id: i32): Process | null {
    const processes = Scheduler.processes;
    for (let i = processes.length - 1; i >= 0; i--) if (processes[i].id == id) return processes[i];
    return null;
  }

  static withPid(pid: i32): Process | null {
    const processes = Scheduler.processes;
    for (let i = processes.length - 1; i >= 0; i--) if (processes[i].record.pid == pid) return processes[i];
    return null;
  }

  /** The descendants of `ancestor` that are in the core. */
  static below(ancestor: ProcessRecord): Process[] {
    const found = new Array<Process>();
    const processes = Scheduler.processes;
    for (let i = 0; i < processes.length; i++) if (processes[i].record.isBelow(ancestor)) found.push(processes[i]);
    return found;
  }

  /** A process that is waiting for what it has written to `file` to be taken. */
  static writerTo(file: OpenFile): Process | null {
    const processes = Scheduler.processes;
    for (let i = 0; i < processes.length; i++) if (processes[i].congested == file && file.isCongested) return processes[i];
    return null;
  }

  /** Whether a call may block without holding anything else up, such as the end of a shell that has left a job behind. */
  static get isAlone(): bool {
    const isAlone = Scheduler.real != null && Scheduler.processes.length == 1 && !Scheduler.processes[0].capture;
    return isAlone && SystemWaits.deadline == SystemWaits.NEVER && !hasStuckOutput();
  }
}
