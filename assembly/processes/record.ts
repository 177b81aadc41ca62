// What a process keeps for its whole life, whatever it executes: its place among the others, and how it has ended.
import { printCommand } from "../syntax/printer";
import { Command } from "../syntax/tree";
import { platform } from "../system/platform";
import { numberOfSignal, Signal } from "../system/signals";
import { Bytes, EMPTY } from "../text/bytes";
import { Job } from "./jobs/table";
import { Process } from "./process";

const RUNNING = -1;
export const CONTINUED = 0xffff;
export const STOPPED = 0x7f;

/** What the system has under the pid of a process. */
export const enum Presence {
  /** Nothing: no one has asked for the pid yet, or it is known only to the core. */
  None,
  /** A stand-in, which passes signals on to the process in the core, and is the parent of its programs. */
  StandIn,
  /** The process that runs this instance. */
  Instance,
  /** A program, or a copy of the instance. Nothing of it is in the core. */
  Program,
}

@final
export class ProcessRecord {
  /** 0 until someone could see it: ./pids.ts gives it out. */
  pid: i32 = 0;
  /** Differs from `pid` if there was no stand-in to be had, and a program has since taken the place of the process. */
  firstPid: i32 = 0;
  presence: Presence = Presence.None;
  /** What it is running, while that is in the core. */
  process: Process | null = null;
  /** As waitpid gives it. */
  waitStatus: i32 = RUNNING;
  /** The job of its parent's that it is a member of. */
  job: Job | null = null;
  /** The process group that job control has put it or an ancestor in, or 0 for that of the instance. */
  group: i32 = 0;
  /** What `ps` and `pgrep` know its stand-in by, or empty for the name of the instance. */
  name: Bytes = EMPTY;
  /** For the core's `ps`: about when it began, in microseconds since 1970, and the words of a program that is not in the core. */
  started: i64 = 0;
  programArgs: Bytes[] | null = null;
  umask: i32 = 0o022;
  /** What `ulimit` has set, in a form that only the host reads. */
  limits: Bytes = EMPTY;
  /** How many of its children are in the core, and how many are programs that have not ended. */
  childrenInCore: i32 = 0;
  programs: i32 = 0;
  /** The innermost background job that it is a part of. */
  departure: Departure | null = null;
  /** It has moved to a copy of the instance. */
  isCopy: bool = false;

  /** One that the host has started has no `parent`. */
  constructor(public parent: ProcessRecord | null, readonly command: Command | null) {
    if (!parent) return this;
    this.group = parent.group;
    this.name = parent.name;
    this.umask = parent.umask;
    this.limits = parent.limits;
    this.departure = parent.departure;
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
    return this.signal ? 128 + numberOfSignal(this.signal) : this.isRunning ? 0 : (this.waitStatus >> 8) & 0xff;
  }

  get text(): Bytes {
    return this.command ? printCommand(this.command!) : EMPTY;
  }

  /** Null once the parent has ended or left the core. */
  get parentProcess(): Process | null {
    return this.parent ? this.parent!.process : null;
  }

  /** A subshell counts from when it gets a pid, which spares most of them a look at the clock. */
  noteStart(): void {
    if (isDefined(UTILITIES) && !this.started) this.started = platform.now();
  }

  setWaitStatus(waitStatus: i32): void {
    this.waitStatus = waitStatus == CONTINUED ? RUNNING : waitStatus;
  }

  isBelow(ancestor: ProcessRecord): bool {
    let above = this.parent;
    while (above && above != ancestor) above = above.parent;
    return above != null;
  }
}

/** When a background job is to move to a process of its own. ./departures.ts decides that. */
@final
export class Departure {
  /** When it was first seen to last, in microseconds since 1970, or 0. */
  since: i64 = 0;
  /** Those of all its processes. */
  steps: i64 = 0;
  /** It goes as soon as it can take all its subshells along. */
  isDue: bool = false;

  constructor(readonly leader: ProcessRecord) {}
}
