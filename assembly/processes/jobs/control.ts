// Process groups, the terminal, and signals for whole jobs.
import { STDERR, STDOUT } from "../../io/descriptors";
import { OpenFile } from "../../io/open-file";
import { flushOutput } from "../../io/system-file";
import { Option, Shopt } from "../../state/options";
import { describeErrno, Errno } from "../../system/errno";
import { ask, IS_HOSTED, message } from "../../system/hosted";
import { NO_HANDLE } from "../../system/platform";
import { JobState, Request } from "../../system/protocol";
import { Signal } from "../../system/signals";
import { Bytes } from "../../text/bytes";
import { tellParent } from "../children";
import { waitToMove } from "../departures";
import { updateDispositions } from "../dispositions";
import { Placement } from "../inheritance";
import { pidOf } from "../pids";
import { Process, running } from "../process";
import { CONTINUED, Presence, ProcessRecord } from "../record";
import { sendSignal, signalRecord } from "../signals";
import { describeJob } from "./reports";
import { Job } from "./table";

const NOT_SOUGHT = -2;

/** The host's own handle for the terminal, if the real process may hand that to its jobs. */
let terminal: i32 = NOT_SOUGHT;

/** Returns why there is none. */
function claimTerminal(): Errno {
  const file = running.descriptors.get(STDERR);
  const question = message().addNumber(file ? file.terminal : NO_HANDLE).addNumber(i64(running.isInteractive));
  const reply = ask(Request.ClaimTerminal, question).number();
  terminal = max(reply, NO_HANDLE);
  return max(-reply, Errno.SUCCESS);
}

/** For a copy of the instance. */
export function forgetTerminal(): void {
  terminal = NOT_SOUGHT;
}

/** For an interactive shell, which takes a process group of its own and puts that in the foreground. */
export function startJobControl(wantsMonitor: bool): void {
  const errno = running.isReal && wantsMonitor ? claimTerminal() : Errno.SUCCESS;
  // Where the host never has job control, it is enough that `fg` says so.
  if (errno && errno != Errno.ENOTSUP) {
    running.report(`cannot set terminal process group (-1): ${describeErrno(errno)}`);
    running.report("no job control in this shell");
  }
  running.turn(Option.Monitor, wantsMonitor && !errno);
  updateDispositions(running);
}

/**
 * Gives the job a process group of its own if job control is on. Returns false if the operation is to be tried again:
 * only the real process can hand the terminal to its jobs, so a nested shell that is on one moves out first.
 */
export function putUnderControl(job: Job): bool {
  job.isControlled = running.controlsJobs;
  if (!job.isControlled) return true;
  if (running.isReal && terminal == NOT_SOUGHT) claimTerminal();
  const errors = running.descriptors.get(STDERR);
  return !IS_HOSTED || running.isReal || running.isSubshell || !errors || errors.terminal == NO_HANDLE || !waitToMove();
}

/** Only the group that has the terminal may read it, and the system would take this instance for the reader. */
export function waitsToUseTerminal(file: OpenFile): bool {
  return running.record.group != 0 && file.terminal != NO_HANDLE && waitToMove();
}

function terminalFor(job: Job): i32 {
  return job.isInForeground && job.owner.isReal ? max(terminal, NO_HANDLE) : NO_HANDLE;
}

/** Where the next member of the job goes. */
export function placementIn(job: Job): Placement | null {
  return job.isControlled ? new Placement(job.group, job.group ? NO_HANDLE : terminalFor(job)) : null;
}

/** The first member founds the group. */
export function noteJoined(job: Job, member: ProcessRecord): void {
  if (!job.isControlled) return;
  if (!job.group && member.presence != Presence.None) job.group = member.pid;
  member.group = job.group ? job.group : pidOf(job.members[0]);
}

/** A job that has exited may leave the modes changed, as `stty` does. One that a signal has cut short may not. */
export function takeTerminalBack(keepsModes: bool): void {
  if (running.isReal && terminal >= 0) ask(Request.Foreground, message().addNumber(0).addNumber(i64(keepsModes)));
}

function signalMembers(job: Job, signal: Signal): Errno {
  if (job.group) return job.hasEnded ? Errno.SUCCESS : sendSignal(-job.group, signal);
  for (let i = 0; i < job.members.length; i++) if (!job.members[i].hasEnded) signalRecord(job.members[i], signal);
  return Errno.SUCCESS;
}

/** A stopped job is woken to take a signal that is meant to end it. */
export function signalJob(job: Job, signal: Signal): Errno {
  const wakes = job.isStopped && (signal == Signal.TERM || signal == Signal.HUP);
  const errno = signalMembers(job, signal);
  if (wakes) signalMembers(job, Signal.CONT);
  if (signal == Signal.CONT) markRunning(job);
  return errno;
}

/** `kill -CONT %1` leaves the current job as it is. */
function markRunning(job: Job): void {
  const jobs = job.owner.jobs;
  const current = jobs.current, previous = jobs.previous;
  for (let i = 0; i < job.members.length; i++) if (job.members[i].isStopped) tellParent(job.members[i], CONTINUED);
  jobs.current = current;
  jobs.previous = previous;
}

/** `fg` and `bg` */
export function continueJob(job: Job, inForeground: bool): void {
  job.isInForeground = inForeground;
  flushOutput();
  if (terminalFor(job) >= 0 && job.group) ask(Request.Foreground, message().addNumber(job.group));
  if (job.isStopped) signalJob(job, Signal.CONT);
  if (inForeground) running.jobs.makeCurrent(job);
  else running.jobs.chooseCurrent();
}

/** An interactive shell that would leave jobs behind says so instead, unless it has just done that. */
export function mayExit(): bool {
  const jobs = running.jobs;
  // The end of the input is no command.
  const lastCommand = running.commandNumber - i32(running.frame != null && running.frame!.runsCode);
  if (!running.isInteractive || running.isExiting || jobs.warnedAt >= lastCommand) return true;
  const checks = running.hasShopt(Shopt.CheckJobs);
  const hasStopped = jobs.list.some((job: Job): bool => job.isStopped);
  if (!hasStopped && !(checks && jobs.list.some((job: Job): bool => job.state == JobState.Running))) return true;
  running.printError(`There are ${hasStopped ? "stopped" : "running"} jobs.`);
  for (let i = 0; checks && i < jobs.list.length; i++) running.write(STDOUT, Bytes.from(`${describeJob(jobs.list[i])}\n`));
  jobs.warnedAt = running.commandNumber;
  return false;
}

/** What a shell that is ending owes to its jobs: none stays stopped, and a hangup is passed on. */
export function leaveJobs(shell: Process): void {
  const hangsUp = shell.isInteractive && (shell.fatalSignal == Signal.HUP
    || (shell.hasShopt(Shopt.HupOnExit) && shell.hasShopt(Shopt.LoginShell)));
  const list = shell.jobs.list.slice();
  for (let i = 0; i < list.length; i++) {
    if (list[i].owner != shell || list[i].hasEnded) continue;
    if (hangsUp && !list[i].isSparedHangup) signalJob(list[i], Signal.HUP);
    else if (list[i].isStopped) signalJob(list[i], Signal.TERM);
  }
}
