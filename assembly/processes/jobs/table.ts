// Jobs, and a shell's table of them.
import { Option } from "../../state/options";
import { printCommand } from "../../syntax/printer";
import { Command } from "../../syntax/tree";
import { JobState } from "../../system/protocol";
import { Bytes, EMPTY } from "../../text/bytes";
import { Process, running } from "../process";
import { ProcessRecord } from "../record";

/** How many statuses `wait` can still tell once their jobs have left the table. */
const REMEMBERED = 4096;

/** A pipeline, a subshell or a program, in the foreground or the background. */
@final
export class Job {
  /** Its number, while it is in the table. */
  id: i32 = 0;
  readonly owner: Process = running;
  readonly members: ProcessRecord[] = [];
  /** `pipefail` and the working directory, as they were when the job started. */
  readonly failsWithAny: bool = running.has(Option.PipeFail);
  readonly directory: Bytes = running.directory.path;
  /** It was started under job control, and so has a process group if the system has those. */
  isControlled: bool = false;
  group: i32 = 0;
  isInForeground: bool = true;
  /** The user knows its present state. */
  isReported: bool = false;
  isSparedHangup: bool = false;

  constructor(readonly command: Command | null) {}

  add(member: ProcessRecord): Job {
    this.members.push(member);
    member.job = this;
    return this;
  }

  get last(): ProcessRecord {
    return this.members[this.members.length - 1];
  }

  get state(): JobState {
    let state = JobState.Ended;
    for (let i = 0; i < this.members.length; i++) {
      if (this.members[i].isRunning) return JobState.Running;
      if (this.members[i].isStopped) state = JobState.Stopped;
    }
    return state;
  }

  get hasEnded(): bool {
    return this.state == JobState.Ended;
  }

  get isStopped(): bool {
    return this.state == JobState.Stopped;
  }

  /** The member whose status is the job's. */
  get decisive(): ProcessRecord {
    const isStopped = this.isStopped;
    for (let i = this.members.length - 1; i >= 0; i--) {
      if (isStopped ? this.members[i].isStopped : this.failsWithAny && this.members[i].status != 0) return this.members[i];
    }
    return this.last;
  }

  get text(): Bytes {
    return this.command ? printCommand(this.command!) : EMPTY;
  }

  memberWithPid(pid: i32): ProcessRecord | null {
    for (let i = 0; pid && i < this.members.length; i++) {
      if (this.members[i].pid == pid || this.members[i].firstPid == pid) return this.members[i];
    }
    return null;
  }
}

@final
export class JobTable {
  /** In the order of their numbers. A subshell can list its parent's, but not wait for them. */
  list: Job[] = [];
  /** `%+` and `%-` */
  current: Job | null = null;
  previous: Job | null = null;
  /** `$!` */
  lastStarted: ProcessRecord | null = null;
  /** Jobs that have left the table, and process substitutions. */
  remembered: Job[] = [];
  /** Some job has changed since the last report. */
  hasNews: bool = false;
  /** The number of the command line that last told the user of the jobs that `exit` would leave behind. */
  warnedAt: i32 = -2;

  constructor(readonly owner: Process, inherited: JobTable | null) {
    if (!inherited) return this;
    this.list = inherited.list.slice();
    this.current = inherited.current;
    this.previous = inherited.previous;
    this.lastStarted = inherited.lastStarted;
  }

  clear(): void {
    this.list.length = 0;
    this.current = this.previous = null;
  }

  add(job: Job): void {
    if (this.list.length && this.list[0].owner != job.owner) this.clear();
    if (this.list.length >= REMEMBERED && this.list[0].hasEnded) this.remove(this.list[0]);
    job.id = this.list.length ? this.list[this.list.length - 1].id + 1 : 1;
    this.list.push(job);
    this.chooseCurrent();
  }

  remove(job: Job): void {
    const index = this.list.indexOf(job);
    if (index >= 0) this.list.splice(index, 1);
    this.retire(job);
    if (!this.current || !this.previous) this.chooseCurrent();
  }

  /** Removes the jobs that have ended and of which there is nothing more to say. */
  removeReported(): void {
    const list = this.list;
    this.list = [];
    for (let i = 0; i < list.length; i++) {
      if (list[i].isReported && list[i].hasEnded && list[i].owner == running) this.retire(list[i]);
      else this.list.push(list[i]);
    }
    if (!this.current || !this.previous) this.chooseCurrent();
  }

  private retire(job: Job): void {
    if (job == this.current) this.current = null;
    if (job == this.previous) this.previous = null;
    if (job.owner != running) return;
    job.id = 0;
    this.remember(job);
  }

  remember(job: Job): void {
    if (this.remembered.length >= 2 * REMEMBERED) this.remembered = this.remembered.slice(REMEMBERED);
    this.remembered.push(job);
  }

  withId(id: i32): Job | null {
    for (let i = this.list.length - 1; i >= 0; i--) if (this.list[i].id == id) return this.list[i];
    return null;
  }

  withPid(pid: i32): Job | null {
    for (let i = this.list.length - 1; i >= 0; i--) if (this.list[i].memberWithPid(pid)) return this.list[i];
    for (let i = this.remembered.length - 1; i >= 0; i--) if (this.remembered[i].memberWithPid(pid)) return this.remembered[i];
    return null;
  }

  markOf(job: Job): string {
    return job == this.current ? "+" : job == this.previous ? "-" : " ";
  }

  /** A stopped job goes before a running one, and a newer before an older. */
  chooseCurrent(): void {
    let job = isStopped(this.current) ? this.current : isStopped(this.previous) ? this.previous : this.newest(JobState.Stopped);
    if (!job) job = this.newest(JobState.Running);
    if (job) this.makeCurrent(job);
    else this.current = this.previous = null;
  }

  makeCurrent(job: Job): void {
    if (job != this.current) this.previous = this.current;
    this.current = job;
    if (this.previous != job && isStopped(this.previous)) return;
    let previous: Job | null = job.isStopped ? this.newest(JobState.Stopped, job.id) : null;
    if (!previous) previous = this.newest(JobState.Running, job.state == JobState.Running ? job.id : i32.MAX_VALUE);
    this.previous = previous ? previous : job;
  }

  private newest(state: JobState, belowId: i32 = i32.MAX_VALUE): Job | null {
    for (let i = this.list.length - 1; i >= 0; i--) if (this.list[i].id < belowId && this.list[i].state == state) return this.list[i];
    return null;
  }
}

function isStopped(job: Job | null): bool {
  return job != null && job.isStopped;
}
