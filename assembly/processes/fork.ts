// Subshells: each a new process that shares its parent's state until it changes something.
import { Slice, Utilities } from "../runtime/budget";
import { Option } from "../state/options";
import { Control } from "../state/shell";
import { Command } from "../syntax/tree";
import { ask, IS_HOSTED } from "../system/hosted";
import { Request } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { Frame } from "./frame";
import { Process, running } from "./process";
import { ProcessRecord } from "./record";
import { Scheduler } from "./scheduler";

const STEPS_A_FORK = 10;
const FORK = Bytes.from("fork");

/** Whether the running process may start `count` more now. If not, `control` says what happens instead. */
export function mayFork(count: i32 = 1): bool {
  if (!running.mayCall(FORK)) return false;
  if (Scheduler.processes.length - Utilities.living + count <= Scheduler.mostProcesses) return true;
  if (IS_HOSTED) ask(Request.TooManyProcesses);
  running.report(`fork: more than the limit of ${Scheduler.mostProcesses} processes`);
  running.stop(Control.Interrupt, 254);
  return false;
}

/** The child has no frame yet, and first runs once its parent stops. */
export function fork(command: Command | null): Process {
  const parent = running;
  const child = Process.create!(new ProcessRecord(parent.record, command), parent.directory, parent);
  child.isSubshell = true;
  child.subshellDepth++;
  child.callDepth++;
  child.startsTested = parent.frame!.isTesting;
  child.inheritsMonitor = parent.has(Option.Monitor);
  if (!child.listedTraps) child.listedTraps = parent.traps;
  child.traps = parent.traps.withoutHandlers().inherited(parent.has(Option.FuncTrace), parent.has(Option.ErrTrace));
  Scheduler.add(child);
  Slice.steps -= STEPS_A_FORK;
  return child;
}

/** Gives a new process the one thing that it is to do. */
export function assignWork(child: Process, frame: Frame): void {
  child.push(frame);
  child.control = Control.None;
  frame.isLast = true;
}
