// A shell's children, and its table of jobs.
import { printCommand } from "../syntax/printer";
import { Command } from "../syntax/tree";
import { Signal } from "../system/signals";
import { Bytes, EMPTY } from "../text/bytes";
import { mayDetach } from "./detach";
import { Process } from "./process";
import { deliver } from "./signals";

const RUNNING = -1;
const CONTINUED = 0xffff;
const STOPPED = 0x7f;
/** How many statuses `wait` can still tell once their jobs have left the table. */
const REMEMBERED = 4096;

/** The children that are processes of the system. */
const programs = new Array<Child>();

/** A child as its parent knows it: a shell process in the core, or one of the system. */
@final
export class Child {
  /** As waitpid gives it. */
  waitStatus: i32 = RUNNING;
  /** The pid that `$!` gave before a program took the process's place. */
  firstPid: i32;

  constructor(readonly parent: Process, public pid: i32, public process: Process | null, readonly command: Command | null) {
    this.firstPid = pid;
    parent.liveChildren++;
    if (!process) programs.push(this);
  }

  static ofProgram(pid: i32): Child | null {
    for (let i = programs.length - 1; i >= 0; i--) if (programs[i].pid == pid) return programs[i];
    return null;
  }

  static forgetPrograms(): void {
    programs.length = 0;
  }

  get isStopped(): bool {
    return this.waitStatus != RUNNING && (this.waitStatus & 0xff) == STOPPED;
  }

  get hasEnded(): bool {
    return this.waitStatus != RUNNING && !this.isStopped;
  }

  /** The signal that ended or stopped it, or 0. */
  get signal(): Signal {
    return this.isStopped ? this.waitStatus >> 8 : this.hasEnded ? this.waitStatus & 0x7f : 0;
  }

  get dumpedCore(): bool {
    return this.hasEnded && (this.waitStatus & 0x80) != 0;
  }

  /** As `$?` tells it. */
  get status(): i32 {
    return this.signal ? 128 + this.signal : (this.waitStatus >> 8) & 0xff;
  }

  /** A background job that may yet get a pid from the system. */
  get isUnsettled(): bool {
    const process = this.process;
    return process != null && process.isBackground && mayDetach(process);
  }

  get text(): Bytes {
    return this.command ? printCommand(this.command!) : EMPTY;
  }

  /** A process of the system takes the place of the one in the core. */
  becomeProgram(pid: i32): void {
    this.pid = pid;
    this.process = null;
    programs.push(this);
    this.parent.wake();
  }

  change(waitStatus: i32): void {
    this.waitStatus = waitStatus == CONTINUED ? RUNNING : waitStatus;
    this.parent.wake();
    if (!this.hasEnded) return;
    if (!this.process) programs.splice(programs.lastIndexOf(this), 1);
    this.process = null;
    this.parent.liveChildren--;
    deliver(this.parent, Signal.CHLD);
  }
}

/** A pipeline, a subshell or a program, in the foreground or the background. */
@final
export class Job {
  /** Its number in the table, once it is there. */
  id: i32 = 0;
  readonly members: Child[] = [];
  /** `pipefail`, as it was when the job started. */
  failsWithAny: bool = false;

  constructor(readonly command: Command | null) {}

  get last(): Child {
    return this.members[this.members.length - 1];
  }

  get hasEnded(): bool {
    return this.members.every((member: Child): bool => member.hasEnded);
  }

  /** The member whose status is the job's. */
  get decisive(): Child {
    for (let i = this.members.length - 1; this.failsWithAny && i >= 0; i--) if (this.members[i].status) return this.members[i];
    return this.last;
  }

  get text(): Bytes {
    return this.command ? printCommand(this.command!) : EMPTY;
  }

  memberWithPid(pid: i32): Child | null {
    for (let i = 0; i < this.members.length; i++) if (this.members[i].pid == pid || this.members[i].firstPid == pid) return this.members[i];
    return null;
  }
}

@final
export class JobTable {
  /** In the order of their numbers. A subshell can list its parent's, but not wait for them. */
  list: Job[];
  /** `$!` */
  lastStarted: Child | null;
  /** Jobs that have left the table, and process substitutions. */
  remembered: Job[] = [];

  constructor(inherited: JobTable | null) {
    this.list = inherited ? inherited.list.slice() : [];
    this.lastStarted = inherited ? inherited.lastStarted : null;
  }

  add(job: Job): void {
    if (this.list.length && this.list[0].last.parent != job.last.parent) this.list.length = 0;
    if (this.list.length >= REMEMBERED && this.list[0].hasEnded) this.remove(this.list[0]);
    job.id = this.list.length ? this.list[this.list.length - 1].id + 1 : 1;
    this.list.push(job);
  }

  remove(job: Job): void {
    const index = this.list.indexOf(job);
    if (index >= 0) this.remember(this.list.splice(index, 1)[0]);
  }

  remember(job: Job): void {
    if (this.remembered.length >= 2 * REMEMBERED) this.remembered = this.remembered.slice(REMEMBERED);
    this.remembered.push(job);
  }

  withPid(pid: i32): Job | null {
    for (let i = this.list.length - 1; i >= 0; i--) if (this.list[i].memberWithPid(pid)) return this.list[i];
    for (let i = this.remembered.length - 1; i >= 0; i--) if (this.remembered[i].memberWithPid(pid)) return this.remembered[i];
    return null;
  }
}
