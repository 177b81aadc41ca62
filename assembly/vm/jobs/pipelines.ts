// Subshells, pipelines and background jobs.
import { JobSite } from "../../compiler/code";
import { codeOf, Position } from "../../compiler/commands";
import { STDIN, STDOUT } from "../../io/descriptors";
import { NullFile } from "../../io/null-file";
import { OpenFile } from "../../io/open-file";
import { PipeEnd } from "../../io/pipe";
import { Shopt } from "../../state/options";
import { Body } from "../../state/shell";
import { Command, CommandKind, SimpleCommand, Word } from "../../syntax/tree";
import { Bytes } from "../../text/bytes";
import { runInHost } from "../builtin";
import { CodeFrame } from "../code-frame";
import { assignCode, fork, mayFork, shareWithConcurrentChild } from "../fork";
import { Origin, Process, running } from "../process";
import { RedirectionBlock } from "../redirection";
import { controlled } from "./control";
import { closeCoprocesses } from "./coprocesses";
import { awaitPid, Detaching, wantPid } from "./detach";
import { JobFrame } from "./job-frame";
import { Job } from "./table";

export function startStage(job: Job, stage: Body): Process {
  const child = fork(stage.command);
  if (stage.command.kind == CommandKind.Simple) child.subshellDepth--;
  if (stage.command.kind == CommandKind.Simple || running.compatibility <= 44) child.loopDepth = running.loopDepth;
  assignCode(child, codeOf(stage, Position.Last | Position.Forked));
  if (running.hasJobs && stage.command.kind == CommandKind.Subshell) child.jobs.clear();
  closeCoprocesses(child);
  job.add(child.record!);
  if (job.isControlled) {
    child.job = job;
    wantPid(child);
  }
  return child;
}

/** Starts the first `count` stages. Returns the pipe from the last of them if another follows. */
function startStages(job: Job, stages: Body[], count: i32): OpenFile | null {
  let input: PipeEnd | null = null;
  for (let i = 0; i < count; i++) {
    const child = startStage(job, stages[i]);
    child.origin = stages.length > 1 ? Origin.Pipeline : stages[i].command.kind == CommandKind.Subshell ? Origin.Parentheses : Origin.Other;
    if (input) child.descriptors.set(STDIN, input);
    input = i + 1 < stages.length ? PipeEnd.open() : null;
    if (input) child.descriptors.set(STDOUT, input.other);
  }
  return input;
}

export function runForeground(site: JobSite): void {
  const stages = site.stages;
  if (!mayFork(stages.length)) return;
  const job = controlled(new Job(site.command));
  const keepsLast = stages.length > 1 && running.hasShopt(Shopt.LastPipe) && !job.isControlled;
  const input = startStages(job, stages, stages.length - i32(keepsLast));
  running.push(new JobFrame(job, keepsLast));
  if (!keepsLast) return;
  shareWithConcurrentChild();
  const frame = new CodeFrame(codeOf(new Body(stages[stages.length - 1].command), Position.Ordinary));
  const redirection = new RedirectionBlock();
  redirection.replace(STDIN, input);
  frame.enter(redirection);
  running.push(frame);
}

/** Without job control, the keyboard must not reach it. */
export function sendToBackground(job: Job): void {
  job.isInForeground = false;
  for (let i = 0; i < job.members.length; i++) {
    const child = job.members[i].process!;
    child.loopDepth = 0;
    if (!job.isControlled) child.ignoresInterrupts = true;
    if (Detaching.isPossible && !Detaching.hidesJobs) wantPid(child);
  }
  shareWithConcurrentChild();
  running.jobs.add(job);
  running.jobs.lastStarted = job.last;
  running.status = 0;
}

/** Tells the user of the job that has just started. Returns false if that must wait for its pid. */
export function announceLastJob(): bool {
  const child = running.jobs.lastStarted!;
  if (!running.isInteractive || running.sourceDepth) return true;
  if (!awaitPid(child)) return false;
  running.printError(`[${child.job!.id}] ${child.pid}`);
  return true;
}

/** `%1 &` stands for `bg %1`. */
function namedJob(command: Command): Bytes | null {
  const words: Word[] | null = command.kind == CommandKind.Simple ? (<SimpleCommand>command).words : null;
  return words && words.length && words[0].text.startsWith("%") ? words[0].text : null;
}

export function runBackground(site: JobSite): void {
  const spec = namedJob(site.command);
  if (spec) {
    running.status = runInHost([running.builtinName = Bytes.from("bg"), spec]);
    return;
  }
  if (!running.frame!.progress) {
    if (!mayFork(site.stages.length)) return;
    const job = controlled(new Job(site.command));
    startStages(job, site.stages, site.stages.length);
    const readsOwnInput = !job.isControlled && running.descriptors.get(STDIN) == running.ownInput;
    if (readsOwnInput) job.members[0].process!.descriptors.set(STDIN, new NullFile(running.directory));
    sendToBackground(job);
    running.frame!.advance(1);
  }
  announceLastJob();
}
