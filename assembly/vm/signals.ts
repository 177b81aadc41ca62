// Signals, as processes in the core send and receive them.
import { flushOutput } from "../io/system-file";
import { Slice } from "../runtime/budget";
import { Event } from "../state/traps";
import { Errno } from "../system/errno";
import { ask, message } from "../system/hosted";
import { Request } from "../system/protocol";
import { Disposition, endsByDefault, Signal } from "../system/signals";
import { Child, CONTINUED, STOPPED } from "./jobs/children";
import { Process, running, State } from "./process";
import { FIRST_OWN_PID, Scheduler } from "./scheduler";

/** Those that the real process catches for the sake of its EXIT trap. */
const CATCHABLE_ENDINGS: Signal[] = [
  Signal.HUP, Signal.INT, Signal.ABRT, Signal.USR1, Signal.USR2, Signal.ALRM, Signal.TERM, Signal.XCPU, Signal.VTALRM,
];

/** The real process catches INT for as long as it waits for a program. */
let watchesInterrupts = false;

@inline export function signalBit(signal: Signal): u64 {
  return <u64>1 << (signal - 1);
}

function isTerminalStop(signal: Signal): bool {
  return signal >= Signal.TSTP && signal <= Signal.TTOU;
}

/** By the process and by the programs that it starts. */
export function isIgnored(process: Process, signal: Signal): bool {
  if (process.traps.action(signal)) return process.traps.ignores(signal) && signal != Signal.KILL && signal != Signal.STOP;
  return process.ignoresStops && isTerminalStop(signal);
}

/** What a shell itself disregards, though its programs do not. */
function isDisregarded(process: Process, signal: Signal): bool {
  if (process.ignoresInterrupts && (signal == Signal.INT || signal == Signal.QUIT)) return true;
  return signal == Signal.QUIT ? !process.isSubshell : process.isInteractive && (signal == Signal.TERM || isTerminalStop(signal));
}

function allowsExitTrap(signal: Signal): bool {
  return signal == Signal.SYS || (signal <= Signal.VTALRM && signal != Signal.KILL && signal != Signal.QUIT && signal != Signal.STKFLT);
}

export function deliver(process: Process, signal: Signal): void {
  if (process.state == State.Ended) return;
  if (signal == Signal.CONT || signal == Signal.KILL) goOn(process);
  if (signal != Signal.KILL && signal != Signal.STOP && process.traps.catches(signal)) {
    process.pendingSignals |= signalBit(signal);
    if (signal == Signal.CHLD) process.endedChildren++;
  } else if (isIgnored(process, signal) || isDisregarded(process, signal)) {
    return;
  } else if (signal == Signal.STOP || isTerminalStop(signal)) {
    stop(process, signal);
  } else if (signal == Signal.INT && process.frame && process.frame!.awaitsChild) {
    process.defersInterrupt = true;
  } else if (signal == Signal.INT && process.isInteractive) {
    process.isInterrupted = true;
  } else if (signal == Signal.KILL || (endsByDefault(signal) && !process.fatalSignal)) {
    if (!allowsExitTrap(signal)) process.setTraps(process.traps.withAction(Event.Exit, null));
    process.fatalSignal = signal;
    process.isExiting = false;
  } else {
    return;
  }
  process.needsAttention = true;
  process.wake();
  if (process == running && (process.fatalSignal || process.isInterrupted || process.isStopped)) Slice.end();
}

function stop(process: Process, signal: Signal): void {
  if (process.isReal) {
    askToKill(process.pid, signal);
  } else if (!process.isStopped) {
    process.isStopped = true;
    if (process.record) process.record!.change(signal << 8 | STOPPED);
  }
}

function goOn(process: Process): void {
  if (!process.isStopped) return;
  process.isStopped = false;
  if (process.state == State.Runnable) Scheduler.enqueue(process);
  if (process.record) process.record!.change(CONTINUED);
}

/**
 * Follows a wait for children. INT ends the shell only if it has ended one of them too: an editor may have its own
 * use for Ctrl-C. Where it is contagious, the shell need not have got the signal itself.
 */
export function concludeInterrupt(children: Child[], isContagious: bool): void {
  const isDue = running.defersInterrupt || isContagious;
  running.defersInterrupt = false;
  if (running.isReal) watchInterrupts(false);
  if (isDue && children.some((child: Child): bool => child.signal == Signal.INT)) deliver(running, Signal.INT);
}

export function watchInterrupts(on: bool): void {
  if (on == watchesInterrupts) return;
  const real = Scheduler.real!;
  const before = dispositionOf(real, Signal.INT);
  watchesInterrupts = on;
  if (dispositionOf(real, Signal.INT) != before) sendDisposition(real, Signal.INT);
}

/** A signal from outside. One from the keyboard is meant for the subshells in the foreground too. */
export function receive(pid: i32, signal: Signal): void {
  const target = Scheduler.find(pid);
  if (!target || signal == Signal.CHLD) return;
  deliver(target, signal);
  if (signal != Signal.INT && signal != Signal.QUIT && signal != Signal.TSTP) return;
  const processes = Scheduler.processes;
  for (let i = 0; i < processes.length; i++) {
    const job = processes[i].job;
    if (processes[i] != target && processes[i].descendsFrom(target) && (!job || job.isInForeground)) deliver(processes[i], signal);
  }
  // The key may have been pressed just before one of them moved to a group of its own.
  for (let i = 0; i < Child.programs.length; i++) {
    const child = Child.programs[i];
    if (child.isCopy && child.group && child.job!.isInForeground) askToKill(child.pid, signal);
  }
}

function askToKill(pid: i32, signal: Signal): Errno {
  flushOutput();
  return -ask(Request.Kill, message().addNumber(pid).addNumber(signal)).number();
}

/** As kill(2) does, but for the core's own pids too. */
export function sendSignal(pid: i32, signal: Signal): Errno {
  const target = pid > 0 ? Scheduler.find(pid) : null;
  if (target) {
    if (signal) deliver(target, signal);
    return Errno.SUCCESS;
  }
  const moved: Child | null = pid >= FIRST_OWN_PID ? Child.ofProgram(pid) : null;
  const processes = Scheduler.processes;
  // These are in the shell's own group, though the system does not know it.
  for (let i = 0; signal && (!pid || pid == -running.shellPid) && i < processes.length; i++) {
    if ((processes[i].isSubshell || processes[i].pid == running.shellPid) && !processes[i].isReal && !processes[i].job) {
      deliver(processes[i], signal);
    }
  }
  return askToKill(moved ? moved.pid : pid, signal);
}

function dispositionOf(process: Process, signal: Signal): Disposition {
  if (process.traps.catches(signal) || (signal == Signal.TSTP && process.isInteractive && process.controlsJobs)) return Disposition.Catch;
  if (isIgnored(process, signal) || isDisregarded(process, signal)) return Disposition.Ignore;
  if (signal == Signal.WINCH && process.isInteractive) return Disposition.Catch; // It wakes the editor.
  const hasLastWords = process.isInteractive || process.traps.catches(Event.Exit);
  return (hasLastWords && CATCHABLE_ENDINGS.includes(signal)) || (signal == Signal.INT && watchesInterrupts)
    ? Disposition.Catch
    : Disposition.Default;
}

function sendDisposition(process: Process, signal: Signal): void {
  ask(Request.Disposition, message().addNumber(signal).addNumber(dispositionOf(process, signal)));
}

/** Tells the system what the running process wants done with `event`, if it is the real one. */
export function updateDisposition(event: i32): void {
  if (!running.isReal || event >= Event.Debug || event == Signal.CHLD) return;
  if (event != Event.Exit) sendDisposition(running, event);
  else for (let i = 0; i < CATCHABLE_ENDINGS.length; i++) sendDisposition(running, CATCHABLE_ENDINGS[i]);
}

/** For a process that has only now become the real one, or interactive. */
export function updateDispositions(): void {
  watchesInterrupts = false;
  for (let signal = Signal.HUP; signal <= Signal.RTMAX; signal++) if (dispositionOf(running, signal)) updateDisposition(signal);
}
