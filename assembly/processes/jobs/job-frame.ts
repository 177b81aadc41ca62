import { Shopt } from "../../state/options";
import { Control } from "../../state/shell";
import { IS_HOSTED } from "../../system/hosted";
import { JobState } from "../../system/protocol";
import { Frame } from "../frame";
import { running } from "../process";
import { ProcessRecord } from "../record";
import { concludeInterrupt } from "../signals";
import { takeTerminalBack } from "./control";
import { closeEndedCoprocesses } from "./coprocesses";
import { reportJob, reportJobChanges } from "./reports";
import { SandboxTerminal } from "./sandbox-terminal";
import { Job } from "./table";
import { updateWindowSize } from "./window-size";

/** Waits for a job in the foreground to end or stop. */
@final
export class JobFrame extends Frame {
  private ownStatus: i32 = -1;

  /** Under `lastpipe` the shell itself has run the last stage. */
  constructor(private job: Job, private ranLastStage: bool = false) {
    super();
    if (IS_HOSTED && job.isControlled && job.group) SandboxTerminal.handTo(job.group, true);
  }

  get awaitsChild(): bool {
    return this.job.state == JobState.Running;
  }

  resume(): void {
    const job = this.job;
    if (this.ranLastStage && this.ownStatus < 0) this.ownStatus = running.status;
    if (this.awaitsChild) return running.wait();
    const statuses = job.members.map<i32>((member: ProcessRecord): i32 => member.status);
    if (this.ranLastStage) statuses.push(this.ownStatus);
    running.pipeStatuses = statuses;
    this.finish(this.ranLastStage && (this.ownStatus || !job.failsWithAny) ? this.ownStatus : job.decisive.status);
    if (IS_HOSTED && running.hasShopt(Shopt.CheckWinSize) && !running.isSubshell) updateWindowSize();
    if (job.isStopped) return setAside(job);
    if (!this.ranLastStage) reportJob(job);
    if (job.id) running.jobs.remove(job);
    if (running.hasJobs) reportJobChanges();
    closeEndedCoprocesses();
    concludeInterrupt(job.members, job.isControlled && running.isInteractive);
  }

  leave(): void {
    if (!this.job.isControlled) return;
    const keepsModes = !this.awaitsChild && !this.job.decisive.signal;
    takeTerminalBack(keepsModes);
    if (IS_HOSTED) SandboxTerminal.handTo(0, keepsModes && !this.job.isStopped);
  }
}

/** Ctrl-Z also ends the loops around the job. */
function setAside(job: Job): void {
  if (!job.id) running.jobs.add(job);
  job.isInForeground = false;
  running.jobs.makeCurrent(job);
  reportJob(job);
  running.loopsToLeave = running.loopDepth;
  if (running.loopDepth) running.control = Control.Break;
}
