// Signals, through Node's listeners. They pass by name, since the core's numbers are Linux's.
import { constants, type } from 'node:os';
import { Disposition, Signal, signalName, signalNumber } from '../../assembly/system/signals.ts';
import { IS_NODE, warnOnce } from './machine.ts';
import { wake } from './sleep.ts';

/** Node ignores the last two, so that a failed write comes back as an error to just the subshell that made it. */
const LEFT_ALONE = [Signal.KILL, Signal.STOP, Signal.CHLD, Signal.PIPE, Signal.XFSZ];
const SENT_TO_END_A_PROMPT = [Signal.HUP, Signal.INT, Signal.QUIT, Signal.TERM];

const wished = new Map<Signal, Disposition>();
const listeners = new Map<Signal, () => void>();
const heard: Signal[] = [];

let delaysDeath = false;

/** Undefined if Node has no name for it on this system, as for the real-time signals. */
export function nameForNode(signal: Signal): NodeJS.Signals | undefined {
  const name = `SIG${signalName(signal)}`;
  return name in constants.signals ? (name as NodeJS.Signals) : undefined;
}

/** The system's number for each of the core's signals, or -1. On Linux they are the same, and the list is empty. */
export function listSignalNumbers(): number[] {
  if (type() === 'Linux') return [];
  const names = Array.from({ length: Signal.RTMAX }, (_, index) => nameForNode(index + 1));
  return [0, ...names.map((name) => (name ? constants.signals[name] : -1))];
}

/** One that Linux lacks, such as SIGEMT, passes for SIGSYS. */
export function signalNamed(name: NodeJS.Signals): Signal {
  const signal = signalNumber(name);
  return signal > 0 ? signal : Signal.SYS;
}

export function wishedDisposition(signal: Signal): Disposition {
  return wished.get(signal) ?? Disposition.Default;
}

function hear(signal: Signal): void {
  heard.push(signal);
  wake();
}

/** The nearest thing to ignoring a signal is to listen, and do nothing. */
function update(signal: Signal, name: NodeJS.Signals): void {
  const isNeeded = delaysDeath && SENT_TO_END_A_PROMPT.includes(signal);
  const listens = isNeeded || wishedDisposition(signal) !== Disposition.Default;
  const listener = listeners.get(signal);
  if (listens && !listener) {
    listeners.set(signal, () => hear(signal));
    process.on(name, listeners.get(signal)!);
  } else if (listener && !listens) {
    listeners.delete(signal);
    process.off(name, listener);
  }
}

export function setDisposition(signal: Signal, disposition: Disposition): void {
  if (LEFT_ALONE.includes(signal) || disposition === wishedDisposition(signal)) return;
  const name = nameForNode(signal);
  wished.set(signal, disposition);
  try {
    if (name) return update(signal, name);
  } catch {
    // Deno keeps some for itself.
  }
  warnOnce(`the portable host cannot catch SIG${signalName(signal)} from other processes`);
}

/** While on, the usual fatal signals are heard, so that the terminal can be put right first. */
export function delayDeath(on: boolean): void {
  delaysDeath = on;
  for (const signal of SENT_TO_END_A_PROMPT) update(signal, nameForNode(signal)!);
}

/** Whether a signal could come that needs an answer, so that no call may block. */
export function isExpectingSignals(): boolean {
  return delaysDeath || [...wished.values()].includes(Disposition.Catch);
}

export function takeSignals(): Signal[] {
  return heard.splice(0);
}

/** When its last listener goes, Node leaves the default action, not the handler that it had before. */
export function restoreDefaultAction(name: NodeJS.Signals): void {
  if (name !== 'SIGKILL') process.on(name, () => {}).removeAllListeners(name);
}

/** Node opens its debugger on SIGUSR1, and meddles with the terminal on SIGINT and SIGTERM. A shell disregards SIGQUIT. */
export function takeSignalsFromNode(): void {
  if (IS_NODE) for (const name of ['SIGUSR1', 'SIGINT', 'SIGTERM'] as const) restoreDefaultAction(name);
  setDisposition(Signal.QUIT, Disposition.Ignore);
}
