// Takes turns among the processes in the core.
import { flushOutput, hasStuckOutput, retryStuckOutput, returnInput } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { Heap, Slice } from "../runtime/budget";
import { IS_STRESSED, Stress } from "../runtime/stress";
import { Control } from "../state/shell";
import { hasManyNewNames } from "../state/symbols";
import { forgetUnusedNames } from "../state/unused-names";
import { IS_HOSTED } from "../system/hosted";
import { RunState } from "../system/protocol";
import { noteTurn, reviewDepartures, waitToMove } from "./departures";
import { watchInterrupts } from "./dispositions";
import { giveLastingPids } from "./pids";
import { Process, State } from "./process";
import { Scheduler } from "./scheduler";

/** The steps in one turn. */
const TURN = 10_000;
/** Bytes of the heap. */
const COLLECTED_IN_STEP: usize = 4096;
/** A process that has lived through this many is not one of those that end at once. */
const SLICES_BEFORE_PID = 16;

export class Turns {
  /** Steps spent since the host last reset this. */
  static steps: i64 = 0;
}

/** Runs for about `steps`. Whatever was waiting for the system tries again. */
export function runProcesses(steps: i32): RunState {
  Scheduler.slices++;
  SystemWaits.wakeAll();
  retryStuckOutput();
  Scheduler.isHostDue = false;
  while (steps > 0 && Scheduler.runnableCount && !Scheduler.isHostDue) steps -= giveTurn(Scheduler.dequeue());
  flushOutput();
  if (IS_HOSTED) {
    giveLastingPids(Scheduler.runnableCount ? SLICES_BEFORE_PID : 0);
    reviewDepartures();
    const real = Scheduler.real;
    if (real && real.frame && real.record.programs && real.frame!.awaitsChild) watchInterrupts(true);
  }
  if (Scheduler.runnableCount) return RunState.Runnable;
  returnInput();
  return Scheduler.processes.length || hasStuckOutput() ? RunState.Waiting : RunState.Idle;
}

/** Returns the steps that it took. */
function giveTurn(process: Process): i32 {
  const isStressed = IS_STRESSED && Stress.turnsLeft-- > 0;
  const allowance = isStressed ? stressedAllowance() : TURN;
  Slice.steps = allowance;
  Slice.returned = 0;
  Slice.laps = 0;
  if (process.state == State.Runnable && !process.isStopped) process.run();
  const spent = max(allowance - Slice.steps - Slice.returned, 1);
  if (isStressed) strain(process, allowance);
  if (IS_HOSTED && process.record.departure) noteTurn(process, spent);
  if (process.state == State.Runnable && !process.isStopped) Scheduler.enqueue(process);
  process.values.trim(process.frame ? process.frame!.valueMark : 0);
  if (hasManyNewNames()) forgetUnusedNames();
  // Near the limit on memory, collections come close together.
  const total = spent + (Heap.held > Heap.collectAt ? <i32>(Heap.held / COLLECTED_IN_STEP) : 0);
  Heap.collectIfDue();
  Turns.steps += total;
  return total;
}

/** One step is too few to begin a command, so a subshell may move before its first. */
function stressedAllowance(): i32 {
  return 1 + i32((Stress.turnsLeft * 0x9e3779b1) >>> 30 != 0);
}

/** History cannot go along. */
function strain(process: Process, allowance: i32): void {
  Heap.collectAt = 0;
  forgetUnusedNames();
  const mayMove = process.isSubshell && process.state == State.Runnable && !process.historyOwner && !process.isStopped;
  if (allowance > 1 || !mayMove || !Stress.movesLeft || !waitToMove()) return;
  process.control = Control.None;
  Stress.movesLeft--;
  Scheduler.isHostDue = true;
}
