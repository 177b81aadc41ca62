// How a process moves: its stand-in becomes a copy of this whole instance, in which only it and its subshells live on.
// ./departures.ts decides when.
import { OpenFile } from "../io/open-file";
import { keepStuckOutputOf, SystemFile } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { Errno } from "../system/errno";
import { ask, message } from "../system/hosted";
import { MessageWriter } from "../system/message";
import { Request } from "../system/protocol";
import { Signal } from "../system/signals";
import { becomeProgram, discardProcess } from "./children";
import { updateDispositions } from "./dispositions";
import { addInheritance } from "./inheritance";
import { forgetTerminal } from "./jobs/control";
import { pidOf } from "./pids";
import { Process, State } from "./process";
import { Presence } from "./record";
import { Scheduler } from "./scheduler";

/** What the copy finds in its memory. */
@final
class Move {
  /** With one entry for each reference that the movers hold. */
  readonly files: OpenFile[] = [];
  /** Files with output that is held up. That goes along, or stays, with its writer. */
  readonly unflushed: SystemFile[] = [];
  readonly leftUnflushed: SystemFile[] = [];
  readonly handles: i32[] = [];

  /** The first of the `movers` becomes the real process. */
  constructor(readonly movers: Process[]) {}

  listFiles(): void {
    for (let i = 0; i < this.movers.length; i++) {
      const process = this.movers[i];
      this.addHandle(process.directory.handle);
      for (let descriptor = 0; descriptor < process.descriptors.end; descriptor++) {
        if (process.descriptors.get(descriptor)) this.files.push(process.descriptors.get(descriptor)!);
      }
      for (let frame = process.frame; frame; frame = frame!.caller) frame.listFiles(this.files);
    }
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

/** Not while the host is in the middle of some work for it, such as the command of `compgen -C`. */
export function isMovable(process: Process): bool {
  for (let frame = process.frame; frame; frame = frame!.caller) if (!frame.isMovable) return false;
  return true;
}

/** None of the processes below `root` may have a stand-in. EAGAIN means that this is not the moment. */
export function moveOut(root: Process): Errno {
  const record = root.record;
  const plan = new Move([root].concat(Scheduler.below(record)));
  if (!plan.movers.every((process: Process): bool => isMovable(process))) return Errno.EAGAIN;
  root.activate();
  pidOf(record);
  plan.listFiles();
  const errno = record.presence == Presence.StandIn ? plan.shareFiles() : Errno.ENOSYS;
  if (errno) return errno;
  move = plan;
  const pid = ask(Request.Move, describeMove(plan, root)).number();
  move = null;
  if (pid < 0) return pid == -Errno.EAGAIN ? Errno.ENOMEM : -pid;
  for (let i = 0; i < plan.unflushed.length; i++) plan.unflushed[i].dropOutput();
  for (let i = 0; i < plan.movers.length; i++) abandon(plan.movers[i]);
  becomeProgram(record, pid);
  record.isCopy = true;
  return Errno.SUCCESS;
}

/** It lives on in another instance, so nothing that its frames have begun is undone or reported here. */
function abandon(process: Process): void {
  const held = new Array<OpenFile>();
  process.activate();
  for (let frame = process.frame; frame; frame = frame!.caller) frame.listFiles(held);
  process.frame = null;
  for (let i = 0; i < held.length; i++) held[i].release();
  discardProcess(process);
}

/** The copy knows its files by their handles, so each keeps its number. */
function describeMove(plan: Move, root: Process): MessageWriter {
  const question = addInheritance(message(), root, [], plan.handles, plan.handles, null);
  question.addNumber(root.record.pid).addNumber(i64(root.traps.concernsSignals)).addNested(root.commandLine!);
  for (let i = 0; i < plan.movers.length; i++) {
    const process = plan.movers[i];
    if (process.awaitedPath) question.addNumber(process.directory.handle).add(process.awaitedPath!);
  }
  return question;
}

/** In the copy. The host ignores what the other processes close, since it has none of their handles. Returns the real process. */
export function moveIn(): Process {
  const plan = move!;
  const root = plan.movers[0];
  for (let i = 0; i < plan.leftUnflushed.length; i++) plan.leftUnflushed[i].dropOutput();
  keepStuckOutputOf(plan.unflushed);
  SystemWaits.clear();
  forgetTerminal();
  const others = Scheduler.processes.filter((process: Process): bool => !move!.movers.includes(process));
  for (let i = 0; i < others.length; i++) {
    others[i].historyOwner = 0;
    abandon(others[i]);
  }
  move = null;
  const group = root.record.group;
  for (let i = 0; i < plan.movers.length; i++) {
    const process = plan.movers[i];
    if (process.record.group == group) process.record.group = 0;
    process.state = State.Runnable;
    Scheduler.enqueue(process);
  }
  root.activate();
  root.record.parent = null;
  root.record.presence = Presence.Instance;
  Scheduler.real = root;
  updateDispositions(root);
  if (root.isStopped) {
    root.isStopped = false;
    root.raise(Signal.STOP);
  }
  return root;
}
