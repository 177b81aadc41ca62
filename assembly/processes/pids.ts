// Shell code runs in this instance, and has no pid until someone could see one. Then the system makes a stand-in for it:
// a process that passes on the signals that it gets, is the parent of the programs that are started, and can become one.
import { flushOutput } from "../io/system-file";
import { ask, IS_HOSTED, message } from "../system/hosted";
import { NO_HANDLE } from "../system/platform";
import { Request } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { guardOtherProcesses } from "./dispositions";
import { Images } from "./images";
import { addPlacement, Placement } from "./inheritance";
import { Presence, ProcessRecord } from "./record";
import { Scheduler } from "./scheduler";

/** Where there are no stand-ins, pids start above any that Linux gives out. */
export const FIRST_OWN_PID = (1 << 22) + 1;
/** With more processes than this, only those that need a pid get one. */
const MOST_UNASKED = 1024;

let nextOwnPid = FIRST_OWN_PID;

export function pidOf(record: ProcessRecord): i32 {
  if (!record.pid) givePid(record);
  return record.pid;
}

/** The pid that the system is to take for the parent of a child of `parent`: that of the nearest ancestor still here, or 0. */
export function pidAsParent(parent: ProcessRecord | null): i32 {
  const unseen = new Array<ProcessRecord>();
  let pid = 0;
  for (let record = parent; record && !pid; record = record!.parent) {
    if (record.process && !record.pid) unseen.push(record);
    else if (record.process && record.presence != Presence.None) pid = record.pid;
  }
  while (unseen.length) {
    const record = unseen.pop();
    makeStandIn(record, pid, groupOf(record));
    if (record.presence == Presence.StandIn) pid = record.pid;
  }
  return pid;
}

/** A child is born into the group of its parent, so only one that has lost its parent has to join its own. */
export function groupOf(record: ProcessRecord): Placement | null {
  return record.group && !record.parentProcess ? new Placement(record.group, NO_HANDLE) : null;
}

export function givePid(record: ProcessRecord, placement: Placement | null = groupOf(record)): void {
  makeStandIn(record, pidAsParent(record.parent), placement);
  // `: & wait; echo $!` shows a pid that the job did have, if only afterwards.
  if (!record.process) releasePid(record);
}

/** Makes it the leader of a process group, unless the system refuses. */
export function foundGroup(record: ProcessRecord): bool {
  if (!record.pid) givePid(record, new Placement(0, NO_HANDLE));
  else if (record.presence != Presence.None && ask(Request.FoundGroup, message().addNumber(record.pid)).number() < 0) return false;
  record.group = record.pid;
  return true;
}

function makeStandIn(record: ProcessRecord, parentPid: i32, placement: Placement | null): void {
  const pid = IS_HOSTED ? ask(Request.StandIn, addPlacement(message().addNumber(parentPid).add(record.name), placement)).number() : 0;
  record.pid = record.firstPid = pid > 0 ? pid : nextOwnPid++;
  record.noteStart();
  if (pid <= 0) return;
  record.presence = Presence.StandIn;
  guardOtherProcesses();
}

/** For a process that has ended. */
export function releasePid(record: ProcessRecord): void {
  if (record.presence == Presence.None) return;
  flushOutput();
  ask(Request.Ended, message().addNumber(record.pid).addNumber(record.waitStatus));
}

/** A process that lasts must show in `ps`, and get what is sent to its group. */
export function giveLastingPids(leastSlices: i32): void {
  const processes = Scheduler.processes;
  if (processes.length > MOST_UNASKED) return;
  for (let i = 0; i < processes.length; i++) if (Scheduler.slices - processes[i].firstSlice >= leastSlices) pidOf(processes[i].record);
}

export function giveAllPids(): void {
  for (let i = 0; i < Scheduler.processes.length; i++) pidOf(Scheduler.processes[i].record);
}

/** PPID */
export function parentPidOf(record: ProcessRecord): i32 {
  const pid = pidAsParent(record.parent);
  if (record.parentProcess) return record.parent!.pid;
  return pid ? pid : IS_HOSTED ? ask(Request.ParentPid, message().addNumber(pidOf(record))).number() : 1;
}

/** The host has named the process that it started. */
export function showName(record: ProcessRecord, name: Bytes): void {
  if (!record.parent || record.name.equals(name)) return;
  record.name = name;
  if (record.presence != Presence.None && Images.shellFiles.length) ask(Request.Rename, message().addNumber(record.pid).add(name));
}
