// A process that must be seen from outside, such as a lasting background job, moves to a real one: the host starts a
// copy of this whole instance, in which only that process lives on.
import { OpenFile } from "../io/open-file";
import { forgetStuckOutput } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { Control } from "../state/shell";
import { Errno } from "../system/errno";
import { ask, message } from "../system/hosted";
import { Request } from "../system/protocol";
import { Signal } from "../system/signals";
import { describeInheritance } from "./inheritance";
import { Child } from "./jobs";
import { Process, running, State } from "./process";
import { Scheduler } from "./scheduler";
import { updateDisposition } from "./signals";

export class Detaching {
  /** Only the command line's host can start such a copy. */
  static isPossible: bool = false;
}

/** Children could not follow it, so it goes before it has any. */
export function mayDetach(process: Process): bool {
  return Detaching.isPossible && !process.isReal && !process.liveChildren && process.record != null && !process.fatalSignal;
}

/** Returns false if the present operation must be tried again, once the running process has moved. */
export function secureOwnPid(): bool {
  if (!mayDetach(running)) return true;
  running.state = State.Detaching;
  running.control = Control.Retry;
  return false;
}

/** Comes before a process gets a child. */
export function readyToFork(): bool {
  return !running.isBackground || secureOwnPid();
}

/** Only between turns, when all that the process needs is in memory. */
export function detach(process: Process): void {
  const files = new Array<OpenFile>();
  for (let i = 0; i < process.descriptors.end; i++) if (process.descriptors.get(i)) files.push(process.descriptors.get(i)!);
  for (let frame = process.frame; frame; frame = frame!.caller) frame.listFiles(files);
  // The copy knows its files by their handles, so each keeps its number.
  const handles = [process.directory.handle];
  let pid = 0;
  for (let i = 0; i < files.length && pid >= 0; i++) handles.push(pid = files[i].share());
  process.state = State.Runnable;
  if (pid == -Errno.EAGAIN) return waitForSystem(process);
  if (pid >= 0) pid = ask(Request.Detach, describeInheritance(message(), handles, handles).addNumber(process.pid)).number();
  if (pid < 0) {
    Detaching.isPossible = false;
    process.record!.parent.wake();
    return;
  }
  Scheduler.remove(process);
  process.record!.becomeProgram(pid);
}

function waitForSystem(process: Process): void {
  process.state = State.Waiting;
  SystemWaits.add(process);
}

/** In the copy. The host ignores what the other processes close, since it has none of their handles. */
export function resumeDetached(ownPid: i32, realPid: i32): void {
  const survivor = Scheduler.find(ownPid)!;
  forgetStuckOutput();
  SystemWaits.clear();
  const others = Scheduler.processes.slice();
  for (let i = 0; i < others.length; i++) {
    if (others[i] == survivor) continue;
    others[i].activate();
    Scheduler.remove(others[i]);
  }
  Child.forgetPrograms();
  survivor.activate();
  survivor.pid = realPid;
  survivor.record = null;
  survivor.isReal = true;
  for (let event = 0; event <= Signal.RTMAX; event++) if (survivor.traps.catches(event)) updateDisposition(event);
  Scheduler.enqueue(survivor);
}
