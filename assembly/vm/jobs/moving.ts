// How processes move to a copy of this instance. ./detach.ts decides when.
import { OpenFile } from "../../io/open-file";
import { keepStuckOutputOf, SystemFile } from "../../io/system-file";
import { SystemWaits } from "../../io/system-waits";
import { Errno } from "../../system/errno";
import { ask, message } from "../../system/hosted";
import { Request } from "../../system/protocol";
import { describeInheritance } from "../inheritance";
import { Process, State } from "../process";
import { Scheduler } from "../scheduler";
import { updateDispositions } from "../signals";
import { Child } from "./children";
import { forgetTerminal } from "./control";
import { Detaching } from "./detach";

/** What the copy finds in its memory. */
@final
class Move {
  /** With one entry for each reference that the movers hold. */
  readonly files: OpenFile[] = [];
  /** Files with output that is held up. That goes along, or stays, with its writer. */
  readonly unflushed: SystemFile[] = [];
  readonly leftUnflushed: SystemFile[] = [];
  readonly handles: i32[] = [];

  constructor(readonly movers: Process[], /** The one that becomes the real process, if any does. */ readonly root: Process | null) {}

  /** Returns false if the host is in the middle of some work for one of the movers. */
  listFiles(): bool {
    for (let i = 0; i < this.movers.length; i++) {
      const process = this.movers[i];
      this.addHandle(process.directory.handle);
      for (let descriptor = 0; descriptor < process.descriptors.end; descriptor++) {
        if (process.descriptors.get(descriptor)) this.files.push(process.descriptors.get(descriptor)!);
      }
      for (let frame = process.frame; frame; frame = frame!.caller) {
        if (!frame.isMovable) return false;
        frame.listFiles(this.files);
      }
    }
    return true;
  }

  shareFiles(): Errno {
    for (let i = 0; i < this.files.length; i++) {
      const file = this.files[i];
      if (this.files.indexOf(file) < i) continue;
      let handle = file.share();
      const writer: Process | null = handle == -Errno.EAGAIN ? Scheduler.writerTo(file) : null;
      if (writer || (handle == -Errno.EAGAIN && file.isHeldOnlyBy(this.files))) {
        (writer && !this.movers.includes(writer) ? this.leftUnflushed : this.unflushed).push(<SystemFile>file);
        handle = (<SystemFile>file).handle;
      }
      if (handle < 0) return -handle;
      this.addHandle(handle);
    }
    return Errno.SUCCESS;
  }

  private addHandle(handle: i32): void {
    if (!this.handles.includes(handle)) this.handles.push(handle);
  }
}

let move: Move | null = null;

function programsOf(parents: Process[]): Child[] {
  const children = new Array<Child>();
  for (let i = 0; i < Child.programs.length; i++) if (parents.includes(Child.programs[i].parent)) children.push(Child.programs[i]);
  return children;
}

function removeAll(processes: Process[]): void {
  for (let i = 0; i < processes.length; i++) {
    processes[i].activate();
    Scheduler.remove(processes[i]);
  }
}

/** Returns the pid of the copy, or a negative `Errno`: EAGAIN if this is not the moment. */
export function moveOut(movers: Process[], root: Process | null): i32 {
  const plan = new Move(movers, root);
  const errno = plan.listFiles() ? plan.shareFiles() : Errno.EAGAIN;
  if (errno) return -errno;
  (root ? root : movers[0]).activate();
  // The copy knows its files by their handles, so each keeps its number.
  const question = describeInheritance(message(), plan.handles, plan.handles, root ? root.job : null, false);
  question.addNumber(i64(root != null && root.traps.concernsSignals));
  const orphans = programsOf(movers);
  for (let i = 0; i < orphans.length; i++) question.addNumber(orphans[i].pid);
  move = plan;
  const pid = ask(Request.Detach, question).number();
  move = null;
  if (pid < 0) return pid == -Errno.EAGAIN ? -Errno.ENOMEM : pid;
  for (let i = 0; i < plan.unflushed.length; i++) plan.unflushed[i].dropOutput();
  removeAll(movers);
  return pid;
}

/** In the copy. The host ignores what the other processes close, since it has none of their handles. */
export function moveIn(pid: i32): void {
  const plan = move!;
  const root = plan.root;
  for (let i = 0; i < plan.leftUnflushed.length; i++) plan.leftUnflushed[i].dropOutput();
  keepStuckOutputOf(plan.unflushed);
  SystemWaits.clear();
  forgetTerminal();
  Child.programs = programsOf(plan.movers);
  removeAll(Scheduler.processes.filter((process: Process): bool => !move!.movers.includes(process)));
  move = null;
  Detaching.leavingAt = 0;
  for (let i = 0; i < plan.movers.length; i++) {
    plan.movers[i].job = null;
    plan.movers[i].state = State.Runnable;
    Scheduler.enqueue(plan.movers[i]);
  }
  Scheduler.real = root;
  if (!root) return;
  root.activate();
  root.pid = pid;
  root.record = null;
  root.isReal = true;
  root.wantsPidSince = 0;
  updateDispositions();
}
