// What a parent hears of its children, be they in the core or programs.
import { noteChange } from "./jobs/reports";
import { Signal } from "../system/signals";
import { releasePid } from "./pids";
import { Process, running } from "./process";
import { Presence, ProcessRecord, STOPPED } from "./record";
import { Scheduler } from "./scheduler";

/** The programs that a process in the core may yet wait for, by their pids. */
const programs = new Map<i32, ProcessRecord>();

export class Children {
  /** That of the last process to end that had no parent in the core. */
  static lastWaitStatus: i32 = 0;
}

export function programWithPid(pid: i32): ProcessRecord | null {
  return programs.has(pid) ? programs.get(pid) : null;
}

export function listPrograms(): ProcessRecord[] {
  return programs.values();
}

/** A program with this pid is now what runs under `record`. */
export function becomeProgram(record: ProcessRecord, pid: i32): void {
  if (!record.pid) record.firstPid = pid;
  record.pid = pid;
  record.presence = Presence.Program;
  record.noteStart();
  forgetProgramsOf(record);
  if (!record.parentProcess) return;
  programs.set(pid, record);
  record.parent!.programs++;
}

/** For a process that has left the core. */
export function forgetProgramsOf(parent: ProcessRecord): void {
  if (!parent.programs) return;
  const all = listPrograms();
  for (let i = 0; i < all.length; i++) if (all[i].parent == parent) programs.delete(all[i].pid);
  parent.programs = 0;
}

/** Takes a process out of the core without a word to its parent or the system. */
export function discardProcess(process: Process): void {
  process.activate();
  Scheduler.remove(process);
  forgetProgramsOf(process.record);
}

/** Ends the running process. */
export function endProcess(waitStatus: i32): void {
  const record = running.record;
  discardProcess(running);
  if (!record.parent) Children.lastWaitStatus = waitStatus;
  tellParent(record, waitStatus);
  releasePid(record);
}

/** A child has ended, stopped or gone on. Only a shell with job control notices a stop. */
export function tellParent(child: ProcessRecord, waitStatus: i32): void {
  const parent = child.parentProcess;
  if ((waitStatus & 0xff) == STOPPED && !(parent && parent.controlsJobs)) return;
  const job = child.job;
  const before = job ? job.state : 0;
  child.setWaitStatus(waitStatus);
  if (!parent) return;
  parent.wake();
  if (job && job.id && job.state != before && job.owner == parent) noteChange(job);
  if (!child.hasEnded) return;
  if (child.presence == Presence.Program && programs.delete(child.pid)) parent.record.programs--;
  parent.raise(Signal.CHLD);
}
