// Running traps.
import { CommandSite } from "../compiler/code";
import { confirmed } from "../io/batches";
import { running, signalBit } from "../processes/process";
import { discard } from "../state/assignment";
import { Option, Shopt } from "../state/options";
import { valueOf } from "../state/places";
import { bind, own } from "../state/scopes";
import { Control } from "../state/shell";
import { Names } from "../state/symbols";
import { Event, Traps } from "../state/traps";
import { Attribute } from "../state/variable";
import { CommandKind } from "../syntax/tree";
import { Signal } from "../system/signals";
import { Bytes } from "../text/bytes";
import { CodeFrame, LoopBlock } from "./code-frame";
import { exitOnError } from "./errexit";
import { EvalFrame, scriptOf } from "./input/text-frames";

@inline function eventBit(event: i32): i32 {
  return 1 << (event - Event.Debug);
}

/** Starts the trap for `event`, unless there is none or it is running already. */
export function startTrap(event: i32): bool {
  if (!running.traps.catches(event) || (event >= Event.Debug && running.eventsInProgress & eventBit(event))) return false;
  const frame = new TrapFrame(event, running.traps.action(event)!);
  running.push(frame);
  frame.isTested = false;
  return true;
}

export function isInDebugTrap(): bool {
  return (running.eventsInProgress & eventBit(Event.Debug)) != 0;
}

/** After `return`, the trap sees the `$?` from before that. It is debugged only if what has returned was. */
export function startReturnTrap(followsReturn: bool, isDebugged: bool = true): void {
  if (!startTrap(Event.Return)) return;
  if (followsReturn) running.status = running.statusBeforeReturn;
  if (!isDebugged) running.eventsInProgress |= eventBit(Event.Debug);
}

function showTrapSignal(number: Bytes | null): void {
  const variable = running.binding(Names.BASH_TRAPSIG);
  if (variable && variable.has(Attribute.Guarded)) return;
  if (number) (variable ? own(Names.BASH_TRAPSIG, variable) : bind(Names.BASH_TRAPSIG, 0)).setText(number);
  else discard(Names.BASH_TRAPSIG);
}

/** Follows a function or a sourced file that began with the traps `before`. */
export function noteNewErrorTrap(before: Traps): void {
  if (!before.catches(Event.Error) && running.traps.catches(Event.Error)) running.hasNewErrorTrap = running.needsAttention = true;
}

export function startExitTrap(): bool {
  const hasStarted = startTrap(Event.Exit);
  running.traps = running.traps.withAction(Event.Exit, null);
  return hasStarted;
}

/** Starts the trap of a signal that has come, if any has. */
export function startPendingTrap(): bool {
  for (let due = running.dueSignals; due; due &= due - 1) {
    const signal = <i32>ctz(due) + 1;
    if (signal != Signal.CHLD || --running.endedChildren == 0) running.pendingSignals &= ~signalBit(signal);
    if (startTrap(signal)) return true;
  }
  return false;
}

/** Leaves `$?` and PIPESTATUS as they were, but not `$_`. */
@final
export class TrapFrame extends EvalFrame {
  private status: i32 = running.status;
  private statusBeforeTrap: i32 = running.statusBeforeTrap;
  private pipeStatus: i32 = running.pipeStatus;
  private pipeStatuses: i32[] | null = running.pipeStatuses;
  private substitutionStatus: i32 = running.substitutionStatus;
  private siteBeforeTrap: CommandSite | null = running.siteBeforeTrap;
  private eventsInProgress: i32 = running.eventsInProgress;
  private outerSignal: Bytes | null = valueOf(Names.BASH_TRAPSIG);

  constructor(private event: i32, action: Bytes) {
    super(scriptOf(action, event >= Event.Debug ? running.line : 1));
    if (event >= Event.Debug) running.eventsInProgress |= eventBit(event);
    else if (event == Event.Exit) running.traceDepth--;
    else running.signalsInProgress |= signalBit(event);
    if (event != Event.Debug) running.statusBeforeTrap = running.status;
    if (!running.siteBeforeTrap) running.siteBeforeTrap = running.site;
    showTrapSignal(Bytes.ofInteger(event));
  }

  protected get origin(): string | null {
    if (this.event >= Event.Debug) {
      return this.event == Event.Debug ? "debug trap" : this.event == Event.Error ? "error trap" : "return trap";
    }
    return this.event == Event.Exit ? "exit trap" : "trap";
  }

  protected failSyntax(status: i32): void {
    this.finish(status);
  }

  protected finish(ownStatus: i32): void {
    super.finish(this.status);
    running.pipeStatus = this.pipeStatus;
    running.pipeStatuses = this.pipeStatuses;
    running.substitutionStatus = this.substitutionStatus;
    if (this.event == Event.Exit) running.control = Control.Exit;
    else if (this.event == Event.Error && running.has(Option.ErrExit)) exitOnError(<CodeFrame>this.caller!);
    else if (this.event == Event.Debug && running.hasShopt(Shopt.ExtDebug) && confirmed(ownStatus)) this.skipCommand(confirmed(ownStatus));
  }

  /** Under `extdebug`, a DEBUG trap that fails skips the command, and one that gives 2 returns instead. */
  private skipCommand(status: i32): void {
    const caller = this.caller;
    if (status == 2 && (running.functionLevel || running.sourceDepth)) return running.stop(Control.Return, status);
    const frame: CodeFrame | null = caller instanceof CodeFrame ? <CodeFrame>caller : null;
    if (frame && !frame.address) { // It ran on entering a function.
      running.status = status;
      return running.pop();
    }
    if (!frame || !frame.site.end) return;
    const command = frame.site.command!;
    if (command.kind == CommandKind.For) (<LoopBlock>frame.block!).next++;
    if (frame.site.isStage) running.skippedStages = running.skippedStages ? running.skippedStages!.concat([command]) : [command];
    frame.recoverAt(frame.site.end);
    running.status = command.kind == CommandKind.For ? status : 0;
  }

  unwind(): void {
    if (this.event == Event.Exit && running.control != Control.Abort) running.control = Control.Exit;
    else super.unwind();
  }

  leave(): void {
    super.leave();
    running.statusBeforeTrap = this.statusBeforeTrap;
    running.siteBeforeTrap = this.siteBeforeTrap;
    showTrapSignal(this.outerSignal);
    if (this.event >= Event.Debug) running.eventsInProgress = this.eventsInProgress;
    else if (this.event == Event.Exit) running.traceDepth++;
    else running.signalsInProgress &= ~signalBit(this.event);
    running.needsAttention = true;
  }
}
