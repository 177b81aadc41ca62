// Subshells, pipelines, background jobs and coprocesses.
import { JobSite } from "../compiler/code";
import { codeOf, Position } from "../compiler/commands";
import { STDIN, STDOUT } from "../io/descriptors";
import { NullFile } from "../io/null-file";
import { OpenFile } from "../io/open-file";
import { PipeEnd } from "../io/pipe";
import { assignNumber, assignValues } from "../state/assignment";
import { Option, Shopt } from "../state/options";
import { Place } from "../state/places";
import { Body } from "../state/shell";
import { intern, symbolNamed } from "../state/symbols";
import { CommandKind } from "../syntax/tree";
import { isName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { CodeFrame } from "./code-frame";
import { assignCode, fork, mayFork, shareWithConcurrentChild } from "./fork";
import { JobFrame } from "./job-frame";
import { Job } from "./jobs";
import { Process, running } from "./process";
import { RedirectionBlock } from "./redirection";

function newJob(site: JobSite): Job {
  const job = new Job(site.command);
  job.failsWithAny = running.has(Option.PipeFail);
  return job;
}

function startStage(job: Job, stage: Body): Process {
  const child = fork(stage.command);
  if (stage.command.kind == CommandKind.Simple) child.subshellDepth--;
  if (stage.command.kind != CommandKind.Subshell) child.loopDepth = running.loopDepth;
  assignCode(child, codeOf(stage, Position.Last | Position.Forked));
  job.members.push(child.record!);
  return child;
}

/** Starts the first `count` stages. Returns the pipe from the last of them if another follows. */
function startStages(job: Job, stages: Body[], count: i32): OpenFile | null {
  let input: PipeEnd | null = null;
  for (let i = 0; i < count; i++) {
    const child = startStage(job, stages[i]);
    if (input) child.descriptors.set(STDIN, input);
    input = i + 1 < stages.length ? PipeEnd.open() : null;
    if (input) child.descriptors.set(STDOUT, input.other);
  }
  return input;
}

export function runForeground(site: JobSite): void {
  const stages = site.stages;
  if (!mayFork(stages.length)) return;
  const job = newJob(site);
  const keepsLast = stages.length > 1 && running.hasShopt(Shopt.LastPipe) && !running.has(Option.Monitor);
  const input = startStages(job, stages, stages.length - i32(keepsLast));
  running.push(new JobFrame(job, keepsLast));
  if (!keepsLast) return;
  shareWithConcurrentChild();
  const frame = new CodeFrame(codeOf(new Body(stages[stages.length - 1].command), Position.Tested));
  const redirection = new RedirectionBlock();
  redirection.replace(STDIN, input);
  frame.enter(redirection);
  running.push(frame);
}

function sendToBackground(job: Job): void {
  for (let i = 0; i < job.members.length; i++) {
    const child = job.members[i].process!;
    child.isBackground = true;
    child.loopDepth = 0;
    if (!running.has(Option.Monitor)) child.ignoresInterrupts = true;
  }
  shareWithConcurrentChild();
  running.jobs.add(job);
  running.jobs.lastStarted = job.last;
  running.status = 0;
}

export function runBackground(site: JobSite): void {
  if (!mayFork(site.stages.length)) return;
  const job = newJob(site);
  startStages(job, site.stages, site.stages.length);
  const readsOwnInput = !running.has(Option.Monitor) && running.descriptors.get(STDIN) == running.ownInput;
  if (readsOwnInput) job.members[0].process!.descriptors.set(STDIN, new NullFile(running.directory));
  sendToBackground(job);
}

/** The pid that it assigns is settled first, so the operation is tried twice. */
export function runCoprocess(site: JobSite): void {
  const frame = running.frame!;
  if (!frame.progress) {
    if (!isName(site.name)) return running.abort(`\`${site.name}': not a valid identifier`);
    if (!mayFork()) return;
    startCoprocess(site);
    frame.advance(1);
  }
  const pid = running.lastBackgroundPid();
  if (!running.control) assignNumber(symbolNamed(`${site.name}_PID`), pid);
}

function startCoprocess(site: JobSite): void {
  const job = newJob(site);
  const child = startStage(job, site.stages[0]);
  const fromChild = PipeEnd.open();
  const toChild = PipeEnd.open();
  child.descriptors.set(STDOUT, fromChild.other);
  child.descriptors.set(STDIN, toChild);
  sendToBackground(job);
  const descriptors = running.descriptors;
  const reading = descriptors.highFree();
  descriptors.set(reading, fromChild);
  const writing = descriptors.highFree(reading - 3);
  descriptors.set(writing, toChild.other);
  running.privateDescriptors = running.privateDescriptors ? running.privateDescriptors!.concat([reading, writing]) : [reading, writing];
  assignValues(new Place(intern(site.name)), [Bytes.ofInteger(reading), Bytes.ofInteger(writing)]);
}
