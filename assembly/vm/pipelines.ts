// Subshells, pipelines and background jobs.
import { JobSite, Script } from "../compiler/code";
import { codeOf, Position } from "../compiler/commands";
import { STDIN, STDOUT } from "../io/descriptors";
import { NullFile } from "../io/null-file";
import { OpenFile } from "../io/open-file";
import { PipeEnd } from "../io/pipe";
import { Departures, planDeparture } from "../processes/departures";
import { assignWork, fork, mayFork } from "../processes/fork";
import { noteJoined, placementIn, putUnderControl } from "../processes/jobs/control";
import { closeCoprocesses } from "../processes/jobs/coprocesses";
import { JobFrame } from "../processes/jobs/job-frame";
import { Job } from "../processes/jobs/table";
import { givePid, pidOf } from "../processes/pids";
import { Origin, Process, running } from "../processes/process";
import { Scheduler } from "../processes/scheduler";
import { Slice } from "../runtime/budget";
import { Shopt } from "../state/options";
import { Body } from "../state/shell";
import { Command, CommandKind, SimpleCommand, Word } from "../syntax/tree";
import { Bytes, EMPTY } from "../text/bytes";
import { runInHost } from "./builtin";
import { CodeFrame } from "./code-frame";
import { SubstitutionFrame } from "./input/text-frames";
import { RedirectionBlock } from "./redirection";

export function startStage(job: Job, stage: Body): Process {
  const child = fork(stage.command);
  if (stage.command.kind == CommandKind.Simple) child.subshellDepth--;
  if (stage.command.kind == CommandKind.Simple || running.compatibility <= 44) child.loopDepth = running.loopDepth;
  const skipped = running.skippedStages;
  if (skipped && skipped.includes(stage.command)) assignWork(child, new SubstitutionFrame(new Script(EMPTY, 0)));
  else assignWork(child, new CodeFrame(codeOf(stage, Position.Last | Position.Forked)));
  if (running.hasJobs && stage.command.kind == CommandKind.Subshell) child.jobs.clear();
  closeCoprocesses(child);
  job.add(child.record);
  if (job.isControlled) givePid(child.record, placementIn(job));
  noteJoined(job, child.record);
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
  running.skippedStages = null;
  return input;
}

export function runForeground(site: JobSite): void {
  const stages = site.stages;
  const job = new Job(site.command);
  if (!mayFork(stages.length) || !putUnderControl(job)) return;
  const keepsLast = stages.length > 1 && running.hasShopt(Shopt.LastPipe) && !job.isControlled;
  const input = startStages(job, stages, stages.length - i32(keepsLast));
  running.push(new JobFrame(job, keepsLast));
  if (!keepsLast) return;
  running.stopOwningState();
  const frame = new CodeFrame(codeOf(new Body(stages[stages.length - 1].command), Position.Ordinary));
  const redirection = new RedirectionBlock();
  redirection.replace(STDIN, input);
  frame.enter(redirection);
  running.push(frame);
}

/** Without job control, the keyboard must not reach it. */
export function sendToBackground(job: Job): void {
  for (let i = 0; i < job.members.length; i++) {
    const child = job.members[i].process!;
    child.loopDepth = 0;
    if (!job.isControlled) child.ignoresInterrupts = true;
    planDeparture(child.record);
  }
  running.stopOwningState();
  running.jobs.add(job);
  running.jobs.lastStarted = job.last;
  running.status = 0;
  if (running.isInteractive && !running.sourceDepth) running.printError(`[${job.id}] ${pidOf(job.last)}`);
  // The portable host has pids only for programs. In `sleep 9 & echo $!`, the job must have started its program first.
  if (Scheduler.real && !Departures.arePossible) Slice.end();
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
  const job = new Job(site.command);
  job.isInForeground = false;
  if (!mayFork(site.stages.length) || !putUnderControl(job)) return;
  startStages(job, site.stages, site.stages.length);
  const readsOwnInput = !job.isControlled && running.descriptors.get(STDIN) == running.ownInput;
  if (readsOwnInput) job.members[0].process!.descriptors.set(STDIN, new NullFile(running.directory));
  sendToBackground(job);
}
