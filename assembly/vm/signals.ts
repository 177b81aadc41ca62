// Signals, as processes in the core receive them.
import { Slice } from "../runtime/budget";
import { Event } from "../state/traps";
import { ask, message } from "../system/hosted";
import { Request } from "../system/protocol";
import { Disposition, endsByDefault, Signal } from "../system/signals";
import { Process, running, State } from "./process";
import { Scheduler } from "./scheduler";

/** Those after which the EXIT trap still runs. */
const CATCHABLE_ENDINGS: Signal[] = [Signal.HUP, Signal.INT, Signal.ABRT, Signal.USR1, Signal.USR2, Signal.ALRM, Signal.TERM, Signal.XCPU, Signal.VTALRM];

@inline export function signalBit(signal: Signal): u64 {
  return <u64>1 << (signal - 1);
}

export function isIgnored(process: Process, signal: Signal): bool {
  if (process.traps.action(signal)) return process.traps.ignores(signal) && signal != Signal.KILL;
  return process.ignoresInterrupts && (signal == Signal.INT || signal == Signal.QUIT);
}

/** A shell itself is never ended by QUIT, though its subshells and programs are. */
function ends(process: Process, signal: Signal): bool {
  return endsByDefault(signal) && !isIgnored(process, signal) && (signal != Signal.QUIT || process.isSubshell);
}

export function deliver(process: Process, signal: Signal): void {
  if (process.state == State.Ended) return;
  if (signal != Signal.KILL && process.traps.catches(signal)) {
    process.pendingSignals |= signalBit(signal);
  } else if (ends(process, signal)) {
    if (signal == Signal.KILL) process.setTraps(process.traps.withAction(Event.Exit, null));
    if (process.fatalSignal && signal != Signal.KILL) return;
    process.fatalSignal = signal;
    process.isExiting = false;
  } else {
    return;
  }
  process.needsAttention = true;
  process.wake();
  if (process == running && process.fatalSignal) Slice.end();
}

/** A signal from outside. One from the keyboard is meant for the subshells in the foreground too. */
export function receive(pid: i32, signal: Signal): void {
  const target = Scheduler.find(pid);
  if (!target || signal == Signal.CHLD) return;
  deliver(target, signal);
  const processes = Scheduler.processes;
  for (let i = 0; (signal == Signal.INT || signal == Signal.QUIT) && i < processes.length; i++) {
    let ancestor = processes[i].parent;
    while (ancestor && ancestor != target) ancestor = ancestor.parent;
    if (ancestor) deliver(processes[i], signal);
  }
}

/** Tells the system what the running process wants done with `event`, if it is the real one. */
export function updateDisposition(event: i32): void {
  if (!running.isReal || event >= Event.Debug || event == Signal.CHLD || event == Signal.KILL || event == Signal.STOP) return;
  if (event == Event.Exit) {
    for (let i = 0; i < CATCHABLE_ENDINGS.length; i++) updateDisposition(CATCHABLE_ENDINGS[i]);
    return;
  }
  const isCaught = running.traps.catches(event) || (running.traps.catches(Event.Exit) && CATCHABLE_ENDINGS.includes(event));
  const disposition = isIgnored(running, event) ? Disposition.Ignore : isCaught ? Disposition.Catch : Disposition.Default;
  ask(Request.Disposition, message().addNumber(event).addNumber(disposition));
}
