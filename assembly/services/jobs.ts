// What the host's job builtins ask of the core.
import { continueJob } from "../processes/jobs/control";
import { directoryNote } from "../processes/jobs/reports";
import { findJob } from "../processes/jobs/specs";
import { Job } from "../processes/jobs/table";
import { running } from "../processes/process";
import { sendSignal } from "../processes/signals";
import { Option } from "../state/options";
import { MessageReader, MessageWriter } from "../system/message";
import { JobAction, JobControl } from "../system/protocol";
import { Bytes } from "../text/bytes";

/** They are those of the running process, which is in the middle of the builtin. */
export function serveJobs(question: MessageReader, reply: MessageWriter): void {
  const jobs = running.jobs;
  const action = question.number();
  if (action >= JobAction.Facts) return serveJob(jobs.withId(question.number())!, action, question, reply);
  if (action == JobAction.List) {
    const isSubstitution = running.isSilentAboutJobs && running.has(Option.Monitor);
    reply.addNumber(running.controlsJobs ? JobControl.On : isSubstitution ? JobControl.OfParent : JobControl.Off);
    for (let i = 0; i < jobs.list.length; i++) reply.addNumber(jobs.list[i].id);
  } else if (action == JobAction.Find || action == JobAction.FindPid) {
    const job = action == JobAction.Find ? findJob(question.text(), question.number()) : jobs.withPid(question.number());
    reply.addNumber(job && jobs.list.includes(job) ? job.id : 0);
  } else {
    reply.addNumber(sendSignal(question.number(), question.number()));
  }
}

function serveJob(job: Job, action: JobAction, question: MessageReader, reply: MessageWriter): void {
  if (action == JobAction.Facts) {
    reply.addNumber(job.state).addNumber(i64(job.isControlled));
    reply.add(Bytes.from(running.jobs.markOf(job))).add(job.text).add(Bytes.from(directoryNote(job, "\t")));
  } else if (action == JobAction.Continue) {
    continueJob(job, question.number() != 0);
  } else if (question.number()) {
    job.isSparedHangup = true;
  } else {
    if (job.isStopped) running.report(`warning: deleting stopped job ${job.id} with process group ${job.group}`);
    running.jobs.remove(job);
  }
}
