// Which signals a process ignores, and what the real one asks the system to do with each.
import { Event } from "../state/traps";
import { ask, message } from "../system/hosted";
import { Request } from "../system/protocol";
import { Disposition, Signal } from "../system/signals";
import { Process } from "./process";
import { Scheduler } from "./scheduler";

/** Those that the real process catches for the sake of its EXIT trap, or of the other processes in the instance. */
const CATCHABLE_ENDINGS: Signal[] = [
  Signal.HUP, Signal.INT, Signal.ABRT, Signal.USR1, Signal.USR2, Signal.ALRM, Signal.TERM, Signal.XCPU, Signal.VTALRM,
];

/** The real process catches INT for as long as it waits for a program. */
let watchesInterrupts = false;
/** The instance has held a process with a pid of its own, which would not have died with the real one. */
let guardsOthers = false;

export function isTerminalStop(signal: Signal): bool {
  return signal >= Signal.TSTP && signal <= Signal.TTOU;
}

/** By the process and by the programs that it starts. */
export function isIgnored(process: Process, signal: Signal): bool {
  if (process.traps.action(signal)) return process.traps.ignores(signal) && signal != Signal.KILL && signal != Signal.STOP;
  return process.ignoresStops && isTerminalStop(signal);
}

/** Those that a program of `process` ignores. One that `isDeaf` ignores the keyboard too. */
export function listIgnored(process: Process, isDeaf: bool): Signal[] {
  const ignored = new Array<Signal>();
  for (let signal = Signal.HUP; signal <= Signal.RTMAX; signal++) {
    if (isIgnored(process, signal) || (isDeaf && (signal == Signal.INT || signal == Signal.QUIT))) ignored.push(signal);
  }
  return ignored;
}

/** What a shell itself disregards, though its programs do not. */
export function isDisregarded(process: Process, signal: Signal): bool {
  if (process.isUtility) return false;
  if (process.ignoresInterrupts && (signal == Signal.INT || signal == Signal.QUIT)) return true;
  return signal == Signal.QUIT ? !process.isSubshell : process.isInteractive && (signal == Signal.TERM || isTerminalStop(signal));
}

function dispositionOf(process: Process, signal: Signal): Disposition {
  if (process.traps.catches(signal)) return Disposition.Catch;
  if (isIgnored(process, signal) || isDisregarded(process, signal)) return Disposition.Ignore;
  if (signal == Signal.WINCH && process.isInteractive) return Disposition.Catch; // It wakes the editor.
  const hasLastWords = guardsOthers || process.isInteractive || process.traps.catches(Event.Exit);
  const isCaught = (hasLastWords && CATCHABLE_ENDINGS.includes(signal)) || (signal == Signal.INT && watchesInterrupts);
  return isCaught ? Disposition.Catch : Disposition.Default;
}

function sendDisposition(signal: Signal, disposition: Disposition): void {
  ask(Request.Disposition, message().addNumber(signal).addNumber(disposition));
}

/** Tells the system what `process` wants done with `event`, if it is the real one. */
export function updateDisposition(process: Process, event: i32): void {
  if (!process.isReal || event >= Event.Debug || event == Signal.CHLD) return;
  if (event != Event.Exit) sendDisposition(event, dispositionOf(process, event));
  else for (let i = 0; i < CATCHABLE_ENDINGS.length; i++) updateDisposition(process, CATCHABLE_ENDINGS[i]);
}

/** For a process that has only now become the real one, or interactive. */
export function updateDispositions(process: Process): void {
  watchesInterrupts = false;
  for (let signal = Signal.HUP; signal <= Signal.RTMAX; signal++) updateDisposition(process, signal);
}

export function watchInterrupts(on: bool): void {
  if (on == watchesInterrupts) return;
  const real = Scheduler.real!;
  const before = dispositionOf(real, Signal.INT);
  watchesInterrupts = on;
  if (dispositionOf(real, Signal.INT) != before) updateDisposition(real, Signal.INT);
}

/** From now on, a signal that ends the real process leaves time for the others to move out. */
export function guardOtherProcesses(): void {
  if (guardsOthers || !Scheduler.real) return;
  guardsOthers = true;
  updateDisposition(Scheduler.real!, Event.Exit);
}

/** For an instance that has to outlast its real process, and must still be easy to end. */
export function stopCatchingEndings(): void {
  for (let i = 0; i < CATCHABLE_ENDINGS.length; i++) sendDisposition(CATCHABLE_ENDINGS[i], Disposition.Default);
}
