// Timers and standard input. The host runs the jobs of promises between two turns.
import { wrongType } from './errors.ts';

type Callback = (...args: unknown[]) => void;

const ticks: (() => void)[] = [];
/** In the order in which they are due. */
const timers: Timeout[] = [];
const timersById = new Map<number, Timeout>();
/** The clock of a Worker stands still while it computes, so time is counted by what has been slept too. */
let clock = 0;
let lastId = 0;
let inputReader: (() => void) | undefined;

const now = (): number => Math.max(clock, performance.now());

class Timeout {
  #id = ++lastId;
  due = 0;
  isKeepingAlive = true;

  constructor(readonly callback: () => void, readonly delay: number, readonly repeats: boolean) {
    this.refresh();
  }

  refresh(): this {
    this.close();
    this.due = (this.delay === 0 ? clock : Math.floor(now())) + this.delay;
    timers.splice(timers.findLastIndex(({ due }) => due <= this.due) + 1, 0, this);
    timersById.set(this.#id, this);
    return this;
  }

  close(): this {
    if (timersById.delete(this.#id)) timers.splice(timers.indexOf(this), 1);
    return this;
  }

  ref(): this {
    this.isKeepingAlive = true;
    return this;
  }

  unref(): this {
    this.isKeepingAlive = false;
    return this;
  }

  hasRef(): boolean {
    return this.isKeepingAlive;
  }

  [Symbol.toPrimitive](): number {
    return this.#id;
  }
}

function bound(callback: Callback, args: unknown[]): () => void {
  if (typeof callback !== 'function') throw wrongType('callback', 'function', callback);
  return () => callback(...args);
}

const delayOf = (given: unknown): number => (Number(given) >= 1 && Number(given) < 2 ** 31 ? Number(given) : 1);
const clear = (timer: unknown): void => void timersById.get(Number(timer))?.close();

export const timerFunctions = {
  setTimeout: (callback: Callback, delay?: number, ...args: unknown[]) => new Timeout(bound(callback, args), delayOf(delay), false),
  setInterval: (callback: Callback, delay?: number, ...args: unknown[]) => new Timeout(bound(callback, args), delayOf(delay), true),
  setImmediate: (callback: Callback, ...args: unknown[]) => new Timeout(bound(callback, args), 0, false),
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate: clear,
};

export function nextTick(callback: Callback, ...args: unknown[]): void {
  ticks.push(bound(callback, args));
}

export function runTicks(): void {
  while (ticks.length > 0) ticks.shift()!();
}

/** `reader` is called whenever standard input can be read, until another or none takes its place. */
export function watchInput(reader: (() => void) | undefined): void {
  inputReader = reader;
}

function runNext(): void {
  const [timer] = timers;
  clock = now();
  if (!timer || timer.due > clock) {
    const wait = timer ? timer.due - clock : Infinity;
    if (!inputReader) callHost('sleep', wait);
    else if (callHost<number>('awaitInput', wait)) return inputReader();
    clock = timer.due;
  }
  if (timer.repeats) timer.refresh();
  else timer.close();
  timer.callback();
}

/** Waits for one event and handles it. False if there is nothing to wait for. */
export function runTurn(): boolean {
  if (ticks.length === 0) {
    if (!inputReader && !timers.some((timer) => timer.isKeepingAlive)) return false;
    runNext();
  }
  runTicks();
  return true;
}
