// A process that must be seen from outside, such as a lasting background job, moves to a real one: the host starts a
// copy of this whole instance, in which only that process and its subshells live on. That costs a start of Node, so
// this file is mostly about avoiding it.
import { SystemWaits } from "../../io/system-waits";
import { Control } from "../../state/shell";
import { Errno } from "../../system/errno";
import { platform } from "../../system/platform";
import { FileType } from "../../system/protocol";
import { Bytes, EMPTY } from "../../text/bytes";
import { Process, running, State } from "../process";
import { Scheduler } from "../scheduler";
import { Child } from "./children";
import { noteJoined } from "./control";
import { moveOut } from "./moving";

/** A job that is still busy after this many turns is not one of those that end at once. */
const ROUNDS_OF_GRACE = 32;
/** Each takes tens of megabytes, so further jobs stay in the core. */
const MOST_COPIES = 64;
/** In microseconds: how long a shell that has ended lets what it leaves behind go on in its place. */
const TIME_OF_GRACE = 50_000;

export class Detaching {
  /** Only the command line's host can start such a copy. */
  static isPossible: bool = false;
  /** The text of the real shell's script, if it has one. */
  static script: Bytes = EMPTY;
  /** The processes that must get a real pid, and have none yet. */
  static unsettled: Process[] = [];
  /** When whatever has outlived the real process moves on, or 0. */
  static leavingAt: i64 = 0;
  private static needsPids: i32 = -1;

  /** No one can tell where the jobs run of a script that waits for them and never asks for their pids. */
  static get hidesJobs(): bool {
    if (Detaching.needsPids < 0) {
      Detaching.needsPids = i32(!mentions("wait") || mentions("$!") || mentions("${!}") || mentions("jobs") || mentions("kill"));
    }
    return !Detaching.needsPids;
  }
}

function mentions(text: string): bool {
  return Detaching.script.find(Bytes.from(text)) >= 0;
}

/** Children of the system could not follow it, so it goes before it has any. */
function canMove(root: Process): bool {
  if (!Detaching.isPossible || root.isReal || !root.record || root.state == State.Ended) return false;
  let copies = 0;
  for (let i = 0; i < Child.programs.length; i++) {
    if (Child.programs[i].parent.descendsFrom(root)) return false;
    copies += i32(Child.programs[i].isCopy);
  }
  return copies < MOST_COPIES;
}

/** Sees to it that the process gets a real pid if it lasts. */
export function wantPid(process: Process): void {
  if (process.wantsPidSince || !Detaching.isPossible || process.isReal) return;
  process.wantsPidSince = Scheduler.round;
  Detaching.unsettled.push(process);
}

/** Whether a job's pid is still to be known. Asking makes it get a real one if it can. */
export function isUnsettled(child: Child): bool {
  const process = child.process;
  if (!process || process.isStopped || running.descendsFrom(process) || !canMove(process)) return false;
  wantPid(process);
  return true;
}

/** Returns false, and makes the running process wait, while the child `isUnsettled`. */
export function awaitPid(child: Child): bool {
  if (!isUnsettled(child)) return true;
  running.wait();
  if (child.parent != running) SystemWaits.add(running, 0);
  return false;
}

/** The outermost goes first, since it could not once one of its subshells had. */
function firstToMove(innermost: Process | null): Process | null {
  let found: Process | null = null;
  for (let process: Process | null = innermost; process && Detaching.unsettled.length; process = process!.parent) {
    if (process.wantsPidSince && canMove(process)) found = process;
  }
  return found && !isTiedToHost(innermost!, found) ? found : null;
}

/** Such as the command of `compgen -C command &`, which the host's builtin is waiting for. */
function isTiedToHost(process: Process, root: Process): bool {
  for (let frame = process.frame; frame; frame = frame!.caller) if (!frame.isMovable) return true;
  return process != root && isTiedToHost(process.parent!, root);
}

/** Comes before the running process gets a real child, or becomes one. If it returns false, the operation is tried again. */
export function readyToSpawn(isReplaced: bool): bool {
  if (!firstToMove(isReplaced ? running.parent : running)) return true;
  running.state = State.Detaching;
  running.control = Control.Retry;
  return false;
}

/** Whoever waits to read a named pipe holds it open meanwhile, and could not take that along. Answers as `readyToSpawn` does. */
export function readyToRead(path: Bytes): bool {
  return !firstToMove(running) || !running.directory.holds(path, FileType.Pipe) || readyToSpawn(false);
}

/** For BASHPID. */
export function secureOwnPid(): void {
  if (isTiedToHost(running, running)) return;
  wantPid(running);
  readyToSpawn(false);
}

/** For `exec`: whatever else is in the core moves on first. If it returns false, the operation is tried again. */
export function readyToReplace(): bool {
  if (!Detaching.isPossible || !running.isReal || Scheduler.processes.length == 1) return true;
  if (!Detaching.leavingAt) Detaching.leavingAt = platform.now();
  running.wait();
  SystemWaits.add(running, 0);
  return false;
}

export function noteEndOfRealProcess(): void {
  if (Detaching.isPossible && Scheduler.processes.length) Detaching.leavingAt = platform.now() + TIME_OF_GRACE;
}

/** Only between turns, when all that a process needs is in memory. */
export function detachFor(process: Process): void {
  process.state = State.Runnable;
  const root = firstToMove(process);
  if (!root || detach(root)) return;
  process.state = State.Waiting;
  SystemWaits.add(process, platform.now() + TIME_OF_GRACE);
}

/** Returns false if it must be tried again later. */
function detach(root: Process): bool {
  const movers = new Array<Process>();
  for (let i = 0; i < Scheduler.processes.length; i++) if (Scheduler.processes[i].descendsFrom(root)) movers.push(Scheduler.processes[i]);
  const pid = moveOut(movers, root);
  if (pid == -Errno.EAGAIN) return false;
  if (pid < 0) {
    Detaching.isPossible = false;
    return true;
  }
  root.record!.becomeProgram(pid);
  root.record!.isCopy = true;
  if (root.job) noteJoined(root.job!, root.record!);
  return true;
}

/** Follows each run. `isIdle` says that every process is waiting. */
export function detachLasting(isIdle: bool): void {
  const candidates = Detaching.unsettled;
  let kept = 0;
  for (let i = 0; i < candidates.length; i++) {
    const process = candidates[i];
    if (process.state == State.Ended || !process.wantsPidSince) continue;
    const hasLasted = isIdle || Scheduler.round - process.wantsPidSince > ROUNDS_OF_GRACE;
    if (!hasLasted || process.isStopped || (canMove(process) && !detach(process))) {
      candidates[kept++] = process;
    } else {
      process.wantsPidSince = 0;
      process.parent!.wake();
    }
  }
  candidates.length = kept;
  if (Detaching.leavingAt) moveOthersOn();
}

/** Such as the process substitution in `exec 3< <(sleep 100; echo)`, which must not hold up the shell's end. */
function moveOthersOn(): void {
  const others = Scheduler.processes.filter((process: Process): bool => !process.isReal);
  if (others.length && platform.now() < Detaching.leavingAt) return SystemWaits.add(others[0], Detaching.leavingAt);
  const pid = others.length ? moveOut(others, null) : 0;
  if (pid == -Errno.EAGAIN) return SystemWaits.add(others[0], platform.now() + TIME_OF_GRACE);
  if (pid < 0) Detaching.isPossible = false;
  Detaching.leavingAt = 0;
}
