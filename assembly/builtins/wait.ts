// wait
import { Frame } from "../processes/frame";
import { closeEndedCoprocesses } from "../processes/jobs/coprocesses";
import { reportJob } from "../processes/jobs/reports";
import { findJob } from "../processes/jobs/specs";
import { Job } from "../processes/jobs/table";
import { pidOf } from "../processes/pids";
import { running, signalBit } from "../processes/process";
import { NOT_FOUND } from "../processes/programs";
import { ProcessRecord } from "../processes/record";
import { unset } from "../state/assignment";
import { Place } from "../state/places";
import { NoSuchJob } from "../system/protocol";
import { numberOfSignal, Signal } from "../system/signals";
import { Char, isDigit } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { Status } from "../vm/builtin";
import { defer, makeDeferredAssignments } from "../vm/deferred";
import { startPendingTrap } from "../vm/trap-frame";
import { fail, failInvalidName, Options } from "./support";

export function wait(args: Bytes[]): i32 {
  const options = new Options(args, "fnp:");
  if (options.problem) return options.problem;
  const pidPlace = options.has(Char.p) ? Place.parseArgument(options.value(Char.p)) : null;
  if (options.has(Char.p) && !pidPlace) return failInvalidName(options.value(Char.p));
  if (pidPlace && !unset(pidPlace.copy())) return Status.Failure;
  const waitsForEnd = options.has(Char.f) || !running.controlsJobs;
  return running.start(new WaitFrame(options.operands, options.has(Char.n), waitsForEnd, pidPlace));
}

@final
class WaitFrame extends Frame {
  /** The operands not yet dealt with start here. */
  private next: i32 = 0;
  private status: i32 = Status.Success;
  private candidates: Job[] | null = null;
  /** The process that the last operand named. */
  private named: ProcessRecord | null = null;
  /** The pid for `-p`, or 0. */
  private collected: i32 = 0;

  constructor(private operands: Bytes[], private takesAny: bool, private waitsForEnd: bool, private pidPlace: Place | null) {
    super();
  }

  /** A trapped signal other than CHLD ends the wait. */
  resume(): void {
    if (this.takesAny ? this.waitForAny() : this.operands.length ? this.waitForEach() : this.waitForAll()) {
      this.finish(this.status);
      if (this.collected && this.pidPlace) defer(this.pidPlace!, Bytes.ofInteger(this.collected), Status.Success);
      return makeDeferredAssignments();
    }
    const signals = running.dueSignals & ~signalBit(Signal.CHLD);
    if (signals) this.finish(128 + numberOfSignal(<i32>ctz(signals) + 1));
    else if (!startPendingTrap()) running.wait();
    else if (!this.operands.length) this.next = 0; // The CHLD trap may change the table.
  }

  private isOver(job: Job): bool {
    return job.hasEnded || (!this.waitsForEnd && job.isStopped);
  }

  private collect(job: Job, child: ProcessRecord): void {
    this.status = child == job.last ? job.decisive.status : child.status;
    if (this.pidPlace) this.collected = pidOf(child);
    if (!job.hasEnded || !job.id) return;
    reportJob(job);
    running.jobs.remove(job);
    closeEndedCoprocesses();
  }

  private waitForAll(): bool {
    const jobs = running.jobs;
    const substitution = jobs.lastStarted;
    if (substitution && substitution.parent == running.record && !substitution.command && !substitution.hasEnded) return false;
    while (this.next < jobs.list.length && (jobs.list[this.next].owner != running || this.isOver(jobs.list[this.next]))) this.next++;
    if (this.next < jobs.list.length) return false;
    for (let i = 0; i < jobs.list.length; i++) if (jobs.list[i].owner == running && jobs.list[i].hasEnded) reportJob(jobs.list[i]);
    jobs.removeReported();
    jobs.remembered.length = 0;
    closeEndedCoprocesses();
    return true;
  }

  private waitForEach(): bool {
    for (; this.next < this.operands.length; this.next++) {
      const job = this.find(this.operands[this.next]);
      if (job && !this.isOver(job)) return false;
      if (job) this.collect(job, this.named!);
    }
    return true;
  }

  private waitForAny(): bool {
    if (!this.candidates) {
      this.candidates = this.operands.length ? [] : running.jobs.list.filter((job: Job): bool => job.owner == running);
      for (let i = 0; i < this.operands.length; i++) {
        const job = this.find(this.operands[i]);
        if (job) this.candidates!.push(job);
      }
    }
    const candidates = this.candidates!;
    this.status = NOT_FOUND;
    for (let i = 0; i < candidates.length; i++) {
      if (!this.isOver(candidates[i])) continue;
      this.collect(candidates[i], candidates[i].last);
      return true;
    }
    return !candidates.length;
  }

  /** Null, with a message and a status, if the operand names no child. */
  private find(operand: Bytes): Job | null {
    const isPid = isDigit(operand.peek(0)) && parseInteger(operand) && ParsedInteger.value <= i32.MAX_VALUE;
    if (!isPid && !operand.startsWith("%")) {
      this.status = fail(`\`${operand}': not a pid or valid job spec`);
      return null;
    }
    const pid = <i32>ParsedInteger.value;
    const job = isPid ? running.jobs.withPid(pid) : findJob(operand, this.takesAny ? NoSuchJob.AlsoForSeveral : NoSuchJob.ForNone);
    const isSubstitution = job != null && !job.command;
    if (job && job.owner == running && (job.id || isSubstitution || !this.takesAny)) {
      this.named = isPid ? job.memberWithPid(pid) : job.last;
      return job;
    }
    if (isPid || job) fail(isPid && !this.takesAny ? `pid ${pid} is not a child of this shell` : `${operand}: no such job`);
    this.status = NOT_FOUND;
    return null;
  }
}
