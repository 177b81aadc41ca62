// Process groups, the terminal, and signals for whole jobs.
import { STDERR, STDOUT } from "../../io/descriptors";
import { flushOutput } from "../../io/system-file";
import { Option, Shopt } from "../../state/options";
import { describeErrno, Errno } from "../../system/errno";
import { ask, message } from "../../system/hosted";
import { NO_HANDLE } from "../../system/platform";
import { JobState, Request } from "../../system/protocol";
import { Signal } from "../../system/signals";
import { Bytes } from "../../text/bytes";
import { CodeFrame } from "../code-frame";
import { Process, running } from "../process";
import { deliver, sendSignal, updateDispositions } from "../signals";
import { Child, CONTINUED } from "./children";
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
  if (errno) {
    running.report(`cannot set terminal process group (-1): ${describeErrno(errno)}`);
    running.report("no job control in this shell");
  }
  running.turn(Option.Monitor, wantsMonitor && !errno);
  updateDispositions();
}

/** One that gets its own process group if job control is on. */
export function controlled(job: Job): Job {
  job.isControlled = running.controlsJobs;
  if (job.isControlled && running.isReal && terminal == NOT_SOUGHT) claimTerminal();
  return job;
}

export function terminalFor(job: Job): i32 {
  return job.isInForeground && job.owner.isReal ? max(terminal, NO_HANDLE) : NO_HANDLE;
}

/** The group for the job's next real process to join, or 0 if that must found one: a group ends with its last member. */
export function groupToJoin(job: Job): i32 {
  for (let i = 0; job.group && i < Child.programs.length; i++) if (Child.programs[i].group == job.group) return job.group;
  return job.group = 0;
}

export function noteJoined(job: Job, child: Child): void {
  if (!job.group) job.group = child.pid;
  child.group = job.group;
}

/** A job that has exited may leave the modes changed, as `stty` does. One that a signal has cut short may not. */
export function takeTerminalBack(keepsModes: bool): void {
  if (running.isReal && terminal >= 0) ask(Request.Foreground, message().addNumber(0).addNumber(i64(keepsModes)));
}

function signalMembers(job: Job, signal: Signal): Errno {
  const group = job.isControlled ? groupToJoin(job) : 0;
  for (let i = 0; i < job.members.length; i++) {
    const member = job.members[i];
    if (member.process && signal) deliver(member.process!, signal);
    else if (!member.process && !member.hasEnded && !group) sendSignal(member.pid, signal);
  }
  return group ? sendSignal(-group, signal) : Errno.SUCCESS;
}

/** A stopped job is woken to take a signal that is meant to end it. */
export function signalJob(job: Job, signal: Signal): Errno {
  const wakes = job.isStopped && (signal == Signal.TERM || signal == Signal.HUP);
  const errno = signalMembers(job, signal);
  if (wakes) signalMembers(job, Signal.CONT);
  if (signal == Signal.CONT) markRunning(job);
  return errno;
}

function markRunning(job: Job): void {
  for (let i = 0; i < job.members.length; i++) if (job.members[i].isStopped) job.members[i].change(CONTINUED);
}

/** Shell code that was still in the core when Ctrl-Z came was not in the job's group yet. */
export function stopStragglers(job: Job): void {
  for (let i = 0; i < job.members.length; i++) {
    const member = job.members[i];
    if (member.isRunning && (member.process || member.isCopy)) sendSignal(member.pid, Signal.TSTP);
  }
}

/** `fg` and `bg` */
export function continueJob(job: Job, inForeground: bool): void {
  job.isInForeground = inForeground;
  flushOutput();
  if (terminalFor(job) >= 0 && groupToJoin(job)) ask(Request.Foreground, message().addNumber(job.group));
  if (job.isStopped) signalJob(job, Signal.CONT);
  if (inForeground) running.jobs.makeCurrent(job);
}

/** An interactive shell that would leave jobs behind says so instead, unless it has just done that. */
export function mayExit(): bool {
  const jobs = running.jobs;
  const lastCommand = running.commandNumber - i32(running.frame instanceof CodeFrame); // The end of the input is no command.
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
