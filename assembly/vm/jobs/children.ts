import { printCommand } from "../../syntax/printer";
import { Command } from "../../syntax/tree";
import { Signal } from "../../system/signals";
import { Bytes, EMPTY } from "../../text/bytes";
import { Process } from "../process";
import { deliver } from "../signals";
import { stopStragglers } from "./control";
import { noteChange } from "./reports";
import { Job } from "./table";

const RUNNING = -1;
export const CONTINUED = 0xffff;
export const STOPPED = 0x7f;

/** A child as its parent knows it: a shell process in the core, or one of the system. */
@final
export class Child {
  /** Those that are processes of the system, and have not ended. */
  static programs: Child[] = [];

  /** As waitpid gives it. */
  waitStatus: i32 = RUNNING;
  /** The pid that it had before a process of the system took its place. */
  firstPid: i32;
  job: Job | null = null;
  /** The process group that job control has put it in. */
  group: i32 = 0;
  /** It has moved to a copy of the instance. */
  isCopy: bool = false;

  constructor(readonly parent: Process, public pid: i32, public process: Process | null, readonly command: Command | null) {
    this.firstPid = pid;
    if (!process) Child.programs.push(this);
  }

  static ofProgram(pid: i32): Child | null {
    const programs = Child.programs;
    for (let i = programs.length - 1; i >= 0; i--) if (programs[i].pid == pid || programs[i].firstPid == pid) return programs[i];
    return null;
  }

  get isRunning(): bool {
    return this.waitStatus == RUNNING;
  }

  get isStopped(): bool {
    return !this.isRunning && (this.waitStatus & 0xff) == STOPPED;
  }

  get hasEnded(): bool {
    return !this.isRunning && !this.isStopped;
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
    return this.signal ? 128 + this.signal : this.isRunning ? 0 : (this.waitStatus >> 8) & 0xff;
  }

  get text(): Bytes {
    return this.command ? printCommand(this.command!) : EMPTY;
  }

  /** A process of the system takes the place of the one in the core. */
  becomeProgram(pid: i32): void {
    this.pid = pid;
    this.process = null;
    Child.programs.push(this);
    this.parent.wake();
  }

  /** Only a shell with job control notices that a child stops. */
  change(waitStatus: i32): void {
    if ((waitStatus & 0xff) == STOPPED && !this.parent.controlsJobs) return;
    const job = this.job;
    const before = job ? job.state : 0;
    this.waitStatus = waitStatus == CONTINUED ? RUNNING : waitStatus;
    this.parent.wake();
    if (job && job.id && job.state != before) noteChange(job);
    if (job && this.isStopped && this.signal == Signal.TSTP) stopStragglers(job);
    if (!this.hasEnded) return;
    if (!this.process) Child.programs.splice(Child.programs.lastIndexOf(this), 1);
    this.process = null;
    deliver(this.parent, Signal.CHLD);
  }
}
