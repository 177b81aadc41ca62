// jobs
import { describeJob } from "../processes/jobs/reports";
import { findListedJob } from "../processes/jobs/specs";
import { Job } from "../processes/jobs/table";
import { pidOf } from "../processes/pids";
import { running } from "../processes/process";
import { JobState, NoSuchJob } from "../system/protocol";
import { Char, isOneOf } from "../text/ascii";
import { concatenate, join } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { singleQuote } from "../text/quoting";
import { Status } from "../vm/builtin";
import { EvalFrame, scriptOf } from "../vm/input/text-frames";
import { fail, flush, Options, output, printLine } from "./support";

/** The last of `choices` among the option letters, or 0. */
function lastOf(letters: Bytes, choices: string): i32 {
  for (let at = letters.length - 1; at >= 0; at--) if (isOneOf(letters.at(at), choices)) return letters.at(at);
  return 0;
}

export function jobs(args: Bytes[]): i32 {
  const options = new Options(args, "lpnxrs");
  if (options.problem) return options.problem;
  const letters = concatenate(args.slice(1, options.first));
  if (options.has(Char.x)) {
    const beforeX = letters.slice(0, letters.lastIndexOf(Char.x));
    return lastOf(beforeX, "lpn") ? fail("no other options allowed with `-x'") : runWithLeaders(options.operands);
  }
  const table = running.jobs;
  const form = lastOf(letters, "lpn");
  const only = lastOf(letters, "rs");
  for (let i = 0; options.first == args.length && i < table.list.length; i++) {
    const job = table.list[i];
    if (!only || job.state == (only == Char.r ? JobState.Running : JobState.Stopped)) show(job, form);
  }
  let status = Status.Success;
  let isLost = false;
  for (let i = options.first; i < args.length; i++) {
    const job = findListedJob(args[i], NoSuchJob.AlsoForSeveral);
    if (job) show(job, form);
    else status = Status.Failure;
    // It must come before a complaint about the next. A failure to write is reported once.
    if (isLost) output.length = 0;
    else isLost = flush() != Status.Success;
  }
  table.warnedAt = running.commandNumber;
  table.removeReported();
  return isLost ? Status.Failure : flush(status);
}

function show(job: Job, form: i32): void {
  if (form == Char.p) return printLine(pidOf(job.members[0]).toString());
  if (form == Char.n && job.isReported) return;
  printLine(describeJob(job, form == Char.l));
  if (job.owner == running) job.isReported = true;
}

/** `jobs -x kill %1` runs `kill 1234`. */
function runWithLeaders(words: Bytes[]): i32 {
  for (let i = 0; i < words.length; i++) {
    const job: Job | null = words[i].startsWith("%") ? findListedJob(words[i], NoSuchJob.Never) : null;
    words[i] = singleQuote(job ? Bytes.ofInteger(pidOf(job.members[0])) : words[i]);
  }
  running.push(new EvalFrame(scriptOf(join(words, Bytes.ofByte(Char.Space)), running.line)));
  return Status.Success;
}
