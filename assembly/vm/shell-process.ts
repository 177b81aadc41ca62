// How a process runs its frames and ends, and what expansion may ask of the machine.
import { endProcess } from "../processes/children";
import { Frame } from "../processes/frame";
import { leaveJobs } from "../processes/jobs/control";
import { pidOf } from "../processes/pids";
import { Process, State } from "../processes/process";
import { Scheduler } from "../processes/scheduler";
import { deliver } from "../processes/signals";
import { Slice } from "../runtime/budget";
import { Option, Shopt } from "../state/options";
import { Control, Shell, TextKind } from "../state/shell";
import { Event } from "../state/traps";
import { IS_HOSTED } from "../system/hosted";
import { Interaction } from "../system/protocol";
import { Signal } from "../system/signals";
import { Bytes, EMPTY } from "../text/bytes";
import { CodeFrame } from "./code-frame";
import { LogoutFrame } from "./input/startup-files";
import { interpret } from "./interpreter";
import { evaluateText, expandText } from "./nested";
import { reportUnfinishedTimings } from "./timing";
import { printHead } from "./trace";
import { startExitTrap, startPendingTrap } from "./trap-frame";

@final
export class ShellProcess extends Process {
  private hasLoggedOut: bool = false;

  run(): void {
    this.activate();
    while (this.state == State.Runnable && (Slice.steps > 0 || this.control)) {
      const frame = this.frame;
      if (frame && frame.runsCode && !this.control && !this.fatalSignal && !this.isInterrupted) enterCode(changetype<CodeFrame>(frame));
      else if (this.fatalSignal && !this.isExiting) this.exit();
      else if (this.isInterrupted) this.interrupt();
      else if (!frame && !this.control && this.pendingSignals && startPendingTrap()) this.control = Control.None;
      else if (!frame || (this.control == Control.Exit && !frame.containsErrors)) this.exit();
      else if (this.control) frame.unwind();
      else frame.step();
      if (this.control <= Control.Retry) this.control = Control.None;
    }
  }

  runCode(frame: Frame): void {
    enterCode(changetype<CodeFrame>(frame));
  }

  pause(work: Object): void {
    this.frame!.pausedWork = work;
    this.control = Control.Retry;
    Slice.end();
  }

  takePausedWork(): Object | null {
    const work = this.frame!.pausedWork;
    this.frame!.pausedWork = null;
    return work;
  }

  raise(signal: Signal): void {
    deliver(this, signal);
  }

  private interrupt(): void {
    this.isInterrupted = false;
    if (!this.frame || !this.frame!.editsLine) this.printError("");
    this.stop(Control.Interrupt, 128 + Signal.INT);
  }

  /** The frames stay while the EXIT trap runs, since it sees the locals of the function that called `exit`. */
  private exit(): void {
    this.control = Control.None;
    if (this.owesLogout && this.hasShopt(Shopt.LoginShell) && !this.isSubshell && !this.hasLoggedOut) {
      this.hasLoggedOut = true;
      return this.push(new LogoutFrame());
    }
    if (!this.fatalSignal) reportUnfinishedTimings();
    const hasBegun = this.isExiting;
    while (this.frame && this.hasFailedFatally && !hasBegun && this.traps.catches(Event.Exit)) this.pop();
    this.isExiting = true;
    if (!hasBegun && startExitTrap()) return;
    if (this.record.parent && !this.fatalSignal && this.congested && this.congested!.isCongested) {
      this.wait();
      this.control = Control.Exit;
      return this.congested!.watch(this, true);
    }
    if (this.hasJobs) leaveJobs(this);
    this.saveHistory();
    endProcess(this.fatalSignal ? this.fatalSignal : (this.status & 0xff) << 8);
  }

  evaluate(expression: Bytes): i64 {
    return evaluateText(expression);
  }

  expand(text: Bytes, kind: TextKind): Bytes {
    return expandText(text, kind);
  }

  shellPid(): i32 {
    return pidOf(this.shellRecord!);
  }

  ownPid(): i32 {
    return pidOf(this.record);
  }

  lastBackgroundPid(): i32 {
    const child = this.jobs.lastStarted;
    return child ? pidOf(child) : 0;
  }

  currentCommand(): Bytes {
    const site = this.siteBeforeTrap ? this.siteBeforeTrap : this.site;
    return site ? printHead(site) : EMPTY;
  }

  historyNumber(): i32 {
    return IS_HOSTED && this.has(Option.History) ? this.interact(Interaction.HistoryNumber, []).number() - i32(!this.isPrompting) : 0;
  }

  findProcess(pid: i32): Shell | null {
    return Scheduler.withPid(pid);
  }

  jobCount(): i32 {
    return this.jobs.list.length;
  }
}

@inline function enterCode(frame: CodeFrame): void {
  frame.prepareToRun();
  interpret(frame);
}
