// What the shell says about its jobs, and when those that have ended leave the table.
import { withHomeAsTilde } from "../../expand/tilde";
import { Option } from "../../state/options";
import { JobState } from "../../system/protocol";
import { describeSignal, Signal, signalName } from "../../system/signals";
import { pidOf } from "../pids";
import { running } from "../process";
import { ProcessRecord } from "../record";
import { Job } from "./table";

const STATE_WIDTH = 24;

function describeState(job: Job, child: ProcessRecord, isBrief: bool): string {
  const isPosix = running.has(Option.Posix);
  if (job.state == JobState.Running) return "Running";
  if (job.isStopped && isBrief) return isPosix ? `Stopped(SIG${signalName(child.signal)})` : "Stopped";
  if (child.signal) return describeSignal(child.signal);
  return !child.status ? "Done" : isPosix ? `Done(${child.status})` : `Exit ${child.status}`;
}

function stateColumn(state: string, child: ProcessRecord): string {
  return `${state.padEnd(state.length ? STATE_WIDTH : STATE_WIDTH - 2)}${child.dumpedCore ? "(core dumped) " : ""}`;
}

export function directoryNote(job: Job, lead: string): string {
  return job.directory.equals(running.directory.path) ? "" : `${lead}(wd: ${withHomeAsTilde(job.directory)})`;
}

/** A line for each process, with its pid. */
function describeMembers(job: Job): string {
  const first = job.members[0];
  let text = "";
  for (let i = 0; i < job.members.length; i++) {
    const member = job.members[i];
    const state = stateColumn(i && member.waitStatus == first.waitStatus ? "" : describeState(job, member, false), member);
    const command = job.members.length > 1 ? member.text : job.text;
    text += `${i ? "\n     " : ""}${pidOf(member).toString().padStart(5)} ${state}${i ? "| " : ""}${command}`;
  }
  return text;
}

/** As `jobs` shows it. */
export function describeJob(job: Job, isLong: bool = false): string {
  const body = isLong
    ? describeMembers(job)
    : ` ${stateColumn(describeState(job, job.isStopped ? job.decisive : job.last, true), job.last)}${job.text}`;
  const ampersand = job.state == JobState.Running && !job.isInForeground ? " &" : "";
  return `[${job.id}]${running.jobs.markOf(job)} ${body}${ampersand}${directoryNote(job, "  ")}`;
}

function announce(job: Job): void {
  running.printError(`${job.isStopped ? "\n" : ""}${describeJob(job)}`);
  if (!job.directory.equals(running.directory.path)) running.printError(`(wd now: ${withHomeAsTilde(running.directory.path)})`);
}

/** Says how the job has ended or that it has stopped, unless that speaks for itself. */
export function reportJob(job: Job): void {
  const child = job.decisive;
  const signal = child.signal;
  const isNew = !job.isReported;
  job.isReported = true;
  if (!isNew || running.isSilentAboutJobs) return;
  const isRemarkable = signal != 0 && signal != Signal.INT && signal != Signal.PIPE;
  if (job.isStopped) {
    if (running.has(Option.Interactive) || running.has(Option.CommandString)) announce(job);
  } else if (isRemarkable && signal != Signal.TERM && !running.has(Option.Interactive) && !running.traps.catches(signal)) {
    running.report(describeMembers(job));
  } else if (job.isInForeground) {
    if (isRemarkable) running.printError(`${describeSignal(signal)}${child.dumpedCore ? " (core dumped)" : ""}`);
  } else if (running.controlsJobs && (signal || running.has(Option.Interactive) || running.has(Option.CommandString))) {
    announce(job);
  }
}

/** Comes before each prompt and after each foreground job. A script keeps a job that has simply exited until it asks. */
export function reportJobChanges(): void {
  const jobs = running.jobs;
  if (!jobs.hasNews) return;
  jobs.hasNews = false;
  const keepsExited = !running.has(Option.Interactive) && (!running.has(Option.CommandString) || running.has(Option.Posix));
  for (let i = 0; i < jobs.list.length; i++) {
    const job = jobs.list[i];
    if (job.state != JobState.Running && (!keepsExited || (job.hasEnded && job.decisive.signal))) reportJob(job);
  }
  jobs.removeReported();
}

/** A job in the table has stopped, gone on, or ended. */
export function noteChange(job: Job): void {
  const jobs = job.owner.jobs;
  jobs.hasNews = true;
  job.isReported = false;
  if (job.isStopped) jobs.makeCurrent(job);
  else if (!job.hasEnded) jobs.chooseCurrent();
  if (job.isInForeground || !job.owner.has(Option.Notify) || !job.owner.isInteractive) return;
  if (job.owner.frame && job.owner.frame!.editsLine) return job.owner.wake(); // The editor makes room first.
  const interrupted = running;
  job.owner.activate();
  reportJobChanges();
  interrupted.activate();
}
