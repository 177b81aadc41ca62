// What the process does about each signal. That follows the shell's wishes, except where the host has needs of its own.
import { Disposition, Signal, signalName } from '../../assembly/system/signals.ts';
import { SIG_BLOCK, SIG_DFL, SIG_IGN, SIG_SETMASK, SIGSET_SIZE } from './abi.ts';
import { isLibcLoaded, libc } from './libc.ts';
import { SignalQueue } from './signal-queue.ts';

/** A failed write must come back as an error, since the writer may be only one of the core's processes. */
const RAISED_BY_WRITES = [Signal.PIPE, Signal.XFSZ];
const SENT_TO_END_A_PROMPT = [Signal.HUP, Signal.INT, Signal.QUIT, Signal.TERM];

/** Both leave out what is `Default`. */
const wished = new Map<Signal, Disposition>();
const actual = new Map<Signal, Disposition>(RAISED_BY_WRITES.map((signal) => [signal, Disposition.Ignore]));
const everChanged = new Set<Signal>(RAISED_BY_WRITES);

/** Node's own listeners catch signals until the shell first sleeps, so that a short script with a trap needs no C library. */
const provisional = new Map<Signal, () => void>();
const heard: Signal[] = [];

let queue: SignalQueue | undefined;
let watchesChildren = false;
let delaysDeath = false;
let expectsSignals = false;

export function wishedDisposition(signal: Signal): Disposition {
  return wished.get(signal) ?? Disposition.Default;
}

export function actualDispositions(): ReadonlyMap<Signal, Disposition> {
  return actual;
}

export function everChangedSignals(): ReadonlySet<Signal> {
  return everChanged;
}

function neededDisposition(signal: Signal): Disposition {
  const wish = wishedDisposition(signal);
  // Ignoring SIGCHLD would make the kernel throw the statuses of children away.
  if (signal === Signal.CHLD) return watchesChildren || wish === Disposition.Catch ? Disposition.Catch : Disposition.Default;
  if (wish !== Disposition.Default) return wish;
  if (RAISED_BY_WRITES.includes(signal)) return Disposition.Ignore;
  return delaysDeath && SENT_TO_END_A_PROMPT.includes(signal) ? Disposition.Catch : wish;
}

function record(table: Map<Signal, Disposition>, signal: Signal, disposition: Disposition): void {
  if (disposition === Disposition.Default) table.delete(signal);
  else table.set(signal, disposition);
}

function mayListen(signal: Signal): boolean {
  return !isLibcLoaded() && signal <= Signal.SYS && !RAISED_BY_WRITES.includes(signal);
}

function listen(signal: Signal): void {
  provisional.set(signal, () => void heard.push(signal));
  process.on(`SIG${signalName(signal)}`, provisional.get(signal)!);
}

function stopListening(signal: Signal): void {
  const listener = provisional.get(signal);
  if (listener) process.off(`SIG${signalName(signal)}`, listener);
  provisional.delete(signal);
}

export function hasProvisionalListeners(): boolean {
  return provisional.size > 0;
}

/** Gives Node's event loop the turn that its listeners need. Once they `retire`, the queue does their work. */
export async function takeProvisionalSignals(retire: boolean): Promise<Signal[]> {
  const signals = retire ? [...provisional.keys()] : [];
  for (const signal of signals) (queue ??= new SignalQueue()).capture(signal);
  await new Promise(setImmediate);
  signals.forEach(stopListening);
  // For a moment, both were listening.
  for (const signal of heard) queue?.discard(signal);
  return heard.splice(0);
}

/** Without the C library, the nearest thing to ignoring a signal. */
export function disregard(signal: Signal): void {
  process.on(`SIG${signalName(signal)}`, () => {});
}

function update(signal: Signal): void {
  const needed = neededDisposition(signal);
  if (needed !== (actual.get(signal) ?? Disposition.Default)) {
    stopListening(signal);
    if (needed === Disposition.Catch && mayListen(signal)) listen(signal);
    else if (needed === Disposition.Catch) (queue ??= new SignalQueue()).capture(signal);
    else if (needed === Disposition.Default) restoreDefaultAction(signal);
    else libc.signal(signal, SIG_IGN);
    record(actual, signal, needed);
    everChanged.add(signal);
  }
  expectsSignals = delaysDeath || [...wished.values()].includes(Disposition.Catch);
}

export function setDisposition(signal: Signal, disposition: Disposition): void {
  if (signal === Signal.KILL || signal === Signal.STOP) return;
  record(wished, signal, disposition);
  update(signal);
}

/** Removes whatever handler the signal has. */
export function restoreDefaultAction(signal: Signal): void {
  if (signal === Signal.KILL) return;
  if (isLibcLoaded()) return void libc.signal(signal, SIG_DFL);
  // When its last listener goes, Node leaves the default action, not the handler that it had before.
  const name = `SIG${signalName(signal)}`;
  const listener = (): void => {};
  process.on(name, listener).removeAllListeners(name);
}

/** Node opens its debugger on SIGUSR1, and meddles with the terminal on SIGINT and SIGTERM. */
export function takeSignalsFromNode(): void {
  for (const signal of [Signal.USR1, Signal.INT, Signal.TERM]) if (!actual.has(signal)) restoreDefaultAction(signal);
}

/** Makes a change in any child wake the queue. */
export function watchChildren(): void {
  if (watchesChildren) return;
  watchesChildren = true;
  update(Signal.CHLD);
}

/** While on, the usual fatal signals go through the queue, so that the terminal can be put right first. */
export function delayDeath(on: boolean): void {
  delaysDeath = on;
  SENT_TO_END_A_PROMPT.forEach(update);
}

/** Whether a signal could come that needs an answer, so that no call may block. */
export function isExpectingSignals(): boolean {
  return expectsSignals;
}

/** Undefined until the first signal is caught. */
export function signalQueue(): SignalQueue | undefined {
  return queue;
}

/** Forgets the signal that a failed write has just raised. */
export function disownSignal(signal: Signal): void {
  if (actual.get(signal) === Disposition.Catch) queue?.discard(signal);
}

export function allSignalsExcept(excepted: readonly Signal[]): Buffer {
  const set = Buffer.alloc(SIGSET_SIZE, 0xff);
  for (const signal of excepted) set[(signal - 1) >> 3] &= ~(1 << ((signal - 1) & 7));
  return set;
}

/** Holds signals back from this thread during `action`. */
export function withSignalsBlocked<Result>(action: () => Result): Result {
  const previous = Buffer.alloc(SIGSET_SIZE);
  libc.pthread_sigmask(SIG_BLOCK, allSignalsExcept([]), previous);
  try {
    return action();
  } finally {
    libc.pthread_sigmask(SIG_SETMASK, previous, null);
  }
}
