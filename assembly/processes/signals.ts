// Signals, as processes in the core send and receive them.
import { flushOutput } from "../io/system-file";
import { Slice } from "../runtime/budget";
import { Event } from "../state/traps";
import { Errno } from "../system/errno";
import { ask, IS_HOSTED, message } from "../system/hosted";
import { Request } from "../system/protocol";
import { endsByDefault, Signal } from "../system/signals";
import { listPrograms, tellParent } from "./children";
import { isDisregarded, isIgnored, isTerminalStop, watchInterrupts } from "./dispositions";
import { SandboxTerminal } from "./jobs/sandbox-terminal";
import { FIRST_OWN_PID, giveAllPids } from "./pids";
import { Process, running, signalBit, State } from "./process";
import { CONTINUED, Presence, ProcessRecord, STOPPED } from "./record";
import { Scheduler } from "./scheduler";

function allowsExitTrap(signal: Signal): bool {
  return signal == Signal.SYS || (signal <= Signal.VTALRM && signal != Signal.KILL && signal != Signal.QUIT && signal != Signal.STKFLT);
}

export function deliver(process: Process, signal: Signal): void {
  if (process.state == State.Ended) return;
  const successor: ProcessRecord | null = process.frame && signal != Signal.CHLD ? process.frame!.signalTarget : null;
  if (successor && !successor.hasEnded) {
    signalRecord(successor, signal);
    return;
  }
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
  const breaksOff = process.fatalSignal != 0 || process.isInterrupted || process.isStopped;
  if (breaksOff || process.record.childrenInCore) process.stopOwningState();
  if (breaksOff && process == running) Slice.end();
}

function stop(process: Process, signal: Signal): void {
  if (process.isReal) {
    askToKill(process.record.pid, signal);
  } else if (!process.isStopped) {
    const record = process.record;
    process.isStopped = true;
    // `ps` shows the state of the stand-in. Without job control, the CONT that ends this stop may be on its way already.
    const isShown = record.presence == Presence.StandIn && record.parentProcess != null && record.parentProcess!.controlsJobs;
    if (isShown && signal != Signal.STOP) askToKill(record.pid, Signal.STOP);
    tellParent(record, signal << 8 | STOPPED);
    if (IS_HOSTED) SandboxTerminal.reportChange(record, signal << 8 | STOPPED);
  }
}

function goOn(process: Process): void {
  if (!process.isStopped) return;
  process.isStopped = false;
  if (process.state == State.Runnable) Scheduler.enqueue(process);
  tellParent(process.record, CONTINUED);
  if (IS_HOSTED) SandboxTerminal.reportChange(process.record, CONTINUED);
}

/**
 * Follows a wait for children. INT ends the shell only if it has ended one of them too: an editor may have its own
 * use for Ctrl-C. Where it is contagious, the shell need not have got the signal itself.
 */
export function concludeInterrupt(children: ProcessRecord[], isContagious: bool): void {
  const isDue = running.defersInterrupt || isContagious;
  running.defersInterrupt = false;
  if (running.isReal) watchInterrupts(false);
  if (isDue && children.some((child: ProcessRecord): bool => child.signal == Signal.INT)) deliver(running, Signal.INT);
}

/**
 * A signal from outside. A subshell that is too young to have a pid would miss one that was sent to the whole group, so
 * it gets those that come from the keyboard, and those that end its parent.
 */
export function receive(pid: i32, signal: Signal): void {
  const target = Scheduler.withPid(pid);
  if (!target || signal == Signal.CHLD) return;
  deliver(target, signal);
  const isFromKeyboard = signal == Signal.INT || signal == Signal.QUIT || signal == Signal.TSTP;
  if (!target.record.childrenInCore || !(isFromKeyboard || target.fatalSignal == signal)) return;
  const below = Scheduler.below(target.record);
  for (let i = 0; i < below.length; i++) if (sharesPid(below[i].record, target.record)) deliver(below[i], signal);
}

/** Whether `ancestor` is all that the system knows of `record`, which is in the foreground. */
function sharesPid(record: ProcessRecord, ancestor: ProcessRecord): bool {
  if (record.departure != ancestor.departure) return false;
  while (record != ancestor && record.presence == Presence.None) record = record.parent!;
  return record == ancestor;
}

/** What waitpid has told of a stand-in, which can pass neither KILL nor STOP on. */
export function followStandIn(process: Process, waitStatus: i32): void {
  if (waitStatus == CONTINUED) goOn(process);
  else deliver(process, (waitStatus & 0xff) == STOPPED ? Signal.STOP : Signal.KILL);
}

function askToKill(pid: i32, signal: Signal): Errno {
  flushOutput();
  const errno = -ask(Request.Kill, message().addNumber(pid).addNumber(signal)).number();
  return errno == Errno.ENOSYS ? Errno.ESRCH : errno;
}

export function signalRecord(record: ProcessRecord, signal: Signal): Errno {
  const process = record.process;
  if (!process) return askToKill(record.pid, signal);
  // A stand-in stops and goes on with its process.
  if (record.presence == Presence.StandIn && (signal == Signal.STOP || signal == Signal.CONT)) {
    if (signal == Signal.STOP) deliver(process, signal);
    return askToKill(record.pid, signal);
  }
  if (signal) deliver(process, signal);
  return Errno.SUCCESS;
}

/** As kill(2) does. */
export function sendSignal(pid: i32, signal: Signal): Errno {
  if (pid <= 0) return signalGroup(pid ? pid : -running.record.group, signal);
  const target = Scheduler.withPid(pid);
  if (target) return signalRecord(target.record, signal);
  const programs = pid >= FIRST_OWN_PID ? listPrograms() : new Array<ProcessRecord>();
  for (let i = 0; i < programs.length; i++) if (programs[i].firstPid == pid) return signalRecord(programs[i], signal);
  return askToKill(pid, signal);
}

/** The system sees to those that have stand-ins. */
function signalGroup(target: i32, signal: Signal): Errno {
  const processes = Scheduler.processes;
  giveAllPids();
  let errno = Errno.ESRCH;
  for (let i = 0; i < processes.length; i++) {
    const record = processes[i].record;
    if (record.presence == Presence.None && record.group == -target) errno = signalRecord(record, signal);
  }
  if (!IS_HOSTED) {
    // Without a host, only the core knows the groups.
    const programs = listPrograms();
    for (let i = 0; i < programs.length; i++) if (programs[i].group == -target) errno = signalRecord(programs[i], signal);
    return errno;
  }
  flushOutput();
  Scheduler.isHostDue = true;
  return -ask(Request.Kill, message().addNumber(target).addNumber(signal).addNumber(running.record.pid)).number();
}
