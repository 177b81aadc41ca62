import { Option } from "../state/options";
import { describeSignal, Signal } from "../system/signals";
import { Frame } from "./frame";
import { Child, Job } from "./jobs";
import { running } from "./process";

/** Waits for a job in the foreground. */
@final
export class JobFrame extends Frame {
  private ownStatus: i32 = -1;

  /** Under `lastpipe` the shell itself has run the last stage. */
  constructor(private job: Job, private ranLastStage: bool = false) {
    super();
  }

  resume(): void {
    const job = this.job;
    if (this.ranLastStage && this.ownStatus < 0) this.ownStatus = running.status;
    if (!job.hasEnded) return running.wait();
    const statuses = job.members.map<i32>((member: Child): i32 => member.status);
    if (this.ranLastStage) statuses.push(this.ownStatus);
    else reportDeath(job);
    running.pipeStatuses = statuses;
    this.finish(this.ranLastStage && (this.ownStatus || !job.failsWithAny) ? this.ownStatus : job.decisive.status);
  }
}

/** Says so if a signal ended the job, unless that signal speaks for itself. */
export function reportDeath(job: Job, wasInBackground: bool = false): void {
  const child = job.decisive;
  const signal = child.signal;
  if (!signal || signal == Signal.INT || signal == Signal.PIPE || running.isSilentAboutJobs) return;
  if (wasInBackground && signal == Signal.TERM) return;
  const description = describeSignal(signal);
  const core = child.dumpedCore ? "(core dumped) " : "";
  if (signal == Signal.TERM || running.has(Option.Interactive) || running.traps.catches(signal)) running.printError(`${description} ${core}`.trimEnd());
  else running.report(`${child.pid.toString().padStart(5)} ${description.padEnd(24)}${core}${job.text}`);
}
