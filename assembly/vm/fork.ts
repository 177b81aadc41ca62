// Subshells: each a new process that shares its parent's state until it changes something.
import { Code } from "../compiler/code";
import { Slice } from "../runtime/budget";
import { Option } from "../state/options";
import { Epoch } from "../state/sharing";
import { Control } from "../state/shell";
import { Command } from "../syntax/tree";
import { ask, IS_HOSTED } from "../system/hosted";
import { Request } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { CodeFrame } from "./code-frame";
import { Frame } from "./frame";
import { Child } from "./jobs/children";
import { Process, running } from "./process";
import { Scheduler } from "./scheduler";

const STEPS_A_FORK = 10;
const FORK = Bytes.from("fork");

/** Whether the running process may start `count` more now. If not, `control` says what happens instead. */
export function mayFork(count: i32 = 1): bool {
  if (!running.mayCall(FORK)) return false;
  if (Scheduler.processes.length + count <= Scheduler.mostProcesses) return true;
  if (IS_HOSTED) ask(Request.TooManyProcesses);
  running.report(`fork: more than the limit of ${Scheduler.mostProcesses} processes`);
  running.stop(Control.Interrupt, 254);
  return false;
}

/** The child has no frame yet, and first runs once its parent stops. */
export function fork(command: Command | null): Process {
  const parent = running;
  const child = new Process(parent, parent.directory);
  child.pid = Scheduler.newPid();
  child.record = new Child(parent, child.pid, child, command);
  child.isSubshell = true;
  child.subshellDepth++;
  child.callDepth = parent.callDepth + 1;
  child.functionDepth = parent.functionDepth;
  child.sourceDepth = parent.sourceDepth;
  child.traceDepth = parent.traceDepth;
  child.site = parent.site;
  child.siteBeforeTrap = parent.siteBeforeTrap;
  child.startsTested = parent.frame!.isTesting;
  child.umask = parent.umask;
  child.limits = parent.limits;
  child.disabledBuiltins = parent.disabledBuiltins;
  child.ownInput = parent.ownInput;
  child.coprocesses = parent.coprocesses;
  child.origin = parent.origin;
  child.job = parent.job;
  child.inheritsMonitor = parent.has(Option.Monitor);
  child.ignoresStops = parent.ignoresStops;
  child.ignoresInterrupts = parent.ignoresInterrupts;
  child.ignoredOnEntry = parent.ignoredOnEntry;
  child.eventsInProgress = parent.eventsInProgress;
  child.listedTraps = parent.listedTraps ? parent.listedTraps : parent.traps;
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

export function assignCode(child: Process, code: Code): void {
  assignWork(child, new CodeFrame(code));
}

/** For a child that runs while its ancestors go on: they too must now copy before they change anything. */
export function shareWithConcurrentChild(): void {
  for (let process: Process | null = running; process; process = process.parent) process.epoch = Epoch.fresh();
  running.activate();
}
