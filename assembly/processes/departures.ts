// When a process moves to a copy of this instance. That costs a start of Node, so it happens only to
//
//   a background job that lasts, which must survive the shell being killed, or that wants a processor of its own;
//   a process that needs the terminal for itself, which the instance cannot use on behalf of another group;
//   whatever is left when the shell ends, or when the process that it depends on executes a program.
import { SystemWaits } from "../io/system-waits";
import { Errno } from "../system/errno";
import { platform } from "../system/platform";
import { listPrograms } from "./children";
import { stopCatchingEndings } from "./dispositions";
import { isMovable, moveOut } from "./moving";
import { Process, running, State } from "./process";
import { Departure, Presence, ProcessRecord } from "./record";
import { Scheduler } from "./scheduler";

/** In microseconds. A job is safe within a second even if it has to wait for the later of the two. */
const LASTING = 550_000;
const LASTING_AT_MOST = 800_000;
/** How long a shell that has ended lets what it leaves behind go on in its place; also the pause between tries. */
const GRACE = 50_000;
/** About what a move takes. */
const BUSY_STEPS = 320_000;
/** Each takes tens of megabytes, so further jobs stay until they have to go. */
const MOST_COPIES = 64;

export class Departures {
  /** Only the command line's host can start a copy. */
  static arePossible: bool = false;
  static jobs: Departure[] = [];
  /** Those that cannot go on until they have moved, and those that wait for the processes below them to. */
  static urgent: Process[] = [];
  static replacing: Process[] = [];
  /** When whatever has outlived the real process moves on, or 0. */
  static leavingAt: i64 = 0;
}

/** For the first process of a background job. */
export function planDeparture(leader: ProcessRecord): void {
  leader.departure = new Departure(leader);
  if (Departures.arePossible) Departures.jobs.push(leader.departure!);
}

/** Returns false if the running process must stay. Otherwise it waits, and its operation is tried again in a process of its own. */
export function waitToMove(): bool {
  if (!Departures.arePossible || running.isReal || !isMovable(running)) return false;
  Departures.urgent.push(running);
  running.wait();
  return true;
}

/** Whether other processes would be lost if `process` became a program: they live in its memory, or have stand-ins below its own. */
export function holdsOthers(process: Process): bool {
  if (process.isReal) return Scheduler.processes.length > 1;
  return Departures.arePossible && process.record.presence == Presence.StandIn && standInsBelow(process.record).length > 0;
}

/** For `exec`. Answers as `waitToMove` does. */
export function waitForOthersToLeave(): bool {
  if (!Departures.arePossible) return false;
  Departures.replacing.push(running);
  running.wait();
  return true;
}

/** A job is best moved between two of its subshells, while it can take the next one along. */
export function noteTurn(process: Process, steps: i32): void {
  const departure = process.record.departure!;
  departure.steps += steps;
  if (departure.isDue && departure.leader.process == process) departIfWhole(departure);
}

/** Only between turns, when all that a process needs is in memory. */
export function reviewDepartures(): void {
  if (!Departures.arePossible) return;
  while (Departures.urgent.length) {
    const process = Departures.urgent.pop();
    wakeAfterMoving(process, moveWithStandIns(process));
  }
  while (Departures.replacing.length) {
    const process = Departures.replacing.pop();
    wakeAfterMoving(process, moveAll(process.isReal ? Scheduler.processes.slice() : standInsBelow(process.record)));
  }
  if (Departures.jobs.length) reviewJobs();
  if (!Scheduler.real && Scheduler.processes.length) moveLeftovers();
}

function wakeAfterMoving(process: Process, hasMoved: bool): void {
  if (hasMoved) process.wake();
  else SystemWaits.add(process, platform.now() + GRACE);
}

function reviewJobs(): void {
  const now = platform.now();
  const jobs = Departures.jobs = Departures.jobs.filter((job: Departure): bool => job.leader.process != null);
  const hasRivals = Scheduler.runnableCount > 1 || countCopies() > 0;
  for (let i = 0; i < jobs.length; i++) {
    const job = jobs[i];
    if (!job.since) job.since = now;
    const age = now - job.since;
    job.isDue = age >= LASTING || (job.steps > BUSY_STEPS && hasRivals);
    if (job.isDue) departIfWhole(job);
    const leader = job.leader.process;
    if (leader && age >= LASTING_AT_MOST && mayDepart(leader)) moveWithStandIns(leader);
    if (!job.leader.process) continue;
    SystemWaits.wakeAt(age < LASTING ? job.since + LASTING : age < LASTING_AT_MOST ? job.since + LASTING_AT_MOST : now + LASTING);
  }
}

function departIfWhole(job: Departure): void {
  const leader = job.leader.process;
  if (leader && mayDepart(leader) && !standInsBelow(job.leader).length) moveWithStandIns(leader);
}

function mayDepart(leader: Process): bool {
  return Departures.arePossible && !leader.isStopped && countCopies() < MOST_COPIES;
}

function countCopies(): i32 {
  return listPrograms().filter((record: ProcessRecord): bool => record.isCopy).length;
}

/** Such as the process substitution in `exec 3< <(sleep 100; echo)`, which must not hold up the shell's end. */
function moveLeftovers(): void {
  const now = platform.now();
  if (!Departures.leavingAt) Departures.leavingAt = now + GRACE;
  if (now >= Departures.leavingAt && !moveAll(Scheduler.processes.slice())) Departures.leavingAt = now + GRACE;
  if (Scheduler.processes.length) SystemWaits.wakeAt(Departures.leavingAt);
  if (!Departures.arePossible) stopCatchingEndings();
}

function standInsBelow(record: ProcessRecord): Process[] {
  return Scheduler.below(record).filter((process: Process): bool => process.record.presence == Presence.StandIn);
}

/** All but the real one. Returns false if some must be tried again later. */
function moveAll(processes: Process[]): bool {
  let isDone = true;
  for (let i = 0; i < processes.length; i++) if (!processes[i].isReal && !moveWithStandIns(processes[i])) isDone = false;
  return isDone;
}

/** Stand-ins live in the memory of this instance, so each of those below `root` becomes a copy of its own first. */
function moveWithStandIns(root: Process): bool {
  if (root.state == State.Ended) return true;
  if (!Departures.arePossible || !moveAll(standInsBelow(root.record))) return false;
  const errno = moveOut(root);
  if (errno && errno != Errno.EAGAIN) Departures.arePossible = false;
  return !errno;
}

/** In a copy, which goes on with `root` as its real process. */
export function forgetDepartures(root: Process): void {
  const own = root.record.departure;
  for (let i = 0; i < Scheduler.processes.length; i++) {
    if (Scheduler.processes[i].record.departure == own) Scheduler.processes[i].record.departure = null;
  }
  Departures.urgent = [];
  Departures.replacing = [];
  Departures.jobs = Departures.jobs.filter((job: Departure): bool => job.leader.presence == Presence.None);
  Departures.leavingAt = 0;
}
