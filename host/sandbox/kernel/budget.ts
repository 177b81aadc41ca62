// The limits of one run, and the pacing that keeps busy work from holding up the event loop.
import { LONGEST_TIMER_MS } from '../notifier.ts';

/** Each holds for one call, and may be `Infinity`. */
export interface Limits {
  /** By the clock on the wall, from when the call's turn comes. */
  timeMs: number;
  /** Units of work: about one for each command, and one for each 256 bytes that a utility reads or writes. */
  steps: number;
  /** What the shell's variables may take, and again what all running utilities and their pipes may hold. */
  memoryBytes: number;
  /** Standard output and standard error together. */
  outputBytes: number;
  /** All the files in memory, and what has been added to mounts. */
  fileBytes: number;
  /** How many subshells may be alive at once, and again how many programs. */
  processes: number;
}

export type LimitName = keyof Limits;

export const NO_LIMITS: Limits = {
  timeMs: Infinity, steps: Infinity, memoryBytes: Infinity, outputBytes: Infinity, fileBytes: Infinity, processes: Infinity,
};
const SLICE_MS = 8;
/** How far one operation may go past a limit. If it ends by then, the shell keeps its variables. */
const GRACE_MS = 30;
const GRACE_STEPS = 20_000;
const STEPS_BETWEEN_CHECKS = 2048;
/** In a Worker the clock stands still during computation: this many checks that see the same time end a slice too. */
const CHECKS_IN_A_SLICE = 128;

function nextTurnOfEventLoop(resume: () => void): void {
  // Next.js gives its edge runtime a `setImmediate` that only throws.
  if (typeof setImmediate === 'function' && !('EdgeRuntime' in globalThis)) return void setImmediate(resume);
  if (!('document' in globalThis || 'importScripts' in globalThis)) return void setTimeout(resume, 0);
  const { port1, port2 } = new MessageChannel(); // Browsers delay nested timers by 4 ms.
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(null);
}

export class Budget {
  limits = NO_LIMITS;
  /** The limit that ended this run. */
  exceeded: LimitName | undefined;
  private running = false;
  private steps = 0;
  private nextCheck = 0;
  private memoryBytes = 0;
  private outputBytes = 0;
  private deadline = Infinity;
  private deadlineTimer: ReturnType<typeof setTimeout> | undefined;
  private sliceStart = 0;
  private lastCheck = 0;
  private stalledChecks = 0;

  constructor(private readonly onLimit: (name: LimitName) => void) {}

  begin(limits: Partial<Limits>): void {
    this.end();
    this.limits = { ...NO_LIMITS, ...limits };
    this.running = true;
    this.exceeded = undefined;
    this.steps = this.nextCheck = this.outputBytes = 0;
    this.startSlice();
    this.deadline = this.sliceStart + this.limits.timeMs;
  }

  end(): void {
    this.running = false;
    if (this.deadlineTimer !== undefined) clearTimeout(this.deadlineTimer);
    this.deadlineTimer = undefined;
  }

  /** Only the first limit that a run meets is reported. */
  exceed(name: LimitName): void {
    if (!this.running || this.exceeded) return;
    this.exceeded = name;
    this.onLimit(name);
  }

  /** Returns true when it is time to `pause`. It reads the clock only now and then. */
  spend(steps: number): boolean {
    return (this.steps += steps) >= this.nextCheck && this.check();
  }

  /** Checks the steps and the deadline now. Returns true when it is time to `pause`. */
  check(): boolean {
    const now = performance.now();
    if (this.steps > this.limits.steps) this.exceed('steps');
    if (now >= this.deadline) this.exceed('timeMs');
    this.stalledChecks = now === this.lastCheck ? this.stalledChecks + 1 : 0;
    this.lastCheck = now;
    this.nextCheck = Math.min(this.steps + STEPS_BETWEEN_CHECKS, this.limits.steps + 1);
    return now - this.sliceStart >= SLICE_MS || this.stalledChecks >= CHECKS_IN_A_SLICE;
  }

  /** The limit for which an operation that cannot pause should be broken off. It has taken `steps` that are not counted yet. */
  farExceeded(steps: number): LimitName | undefined {
    if (this.exceeded && steps > GRACE_STEPS) return this.exceeded;
    if (performance.now() > this.deadline + GRACE_MS) return 'timeMs';
    return this.steps + steps > this.limits.steps + GRACE_STEPS ? 'steps' : undefined;
  }

  /** Each caller resumes in a turn of its own, with a whole slice: busy processes take turns. */
  pause(): Promise<void> {
    return new Promise((resolve) => nextTurnOfEventLoop(() => {
      this.startSlice();
      resolve();
    }));
  }

  /** To be called before waiting, when nobody checks the deadline. A run that never waits needs no timer. */
  watchDeadline(): void {
    if (!this.running || this.deadlineTimer !== undefined) return;
    const remaining = this.deadline - performance.now();
    if (remaining <= LONGEST_TIMER_MS) this.deadlineTimer = setTimeout(() => this.exceed('timeMs'), Math.max(0, remaining));
  }

  /** Negative gives memory back. */
  retain(bytes: number): void {
    if ((this.memoryBytes += bytes) > this.limits.memoryBytes && bytes > 0) this.exceed('memoryBytes');
  }

  /** How many of these bytes of output may still be delivered. */
  admitOutput(count: number): number {
    const admitted = Math.min(count, this.limits.outputBytes - this.outputBytes);
    this.outputBytes += admitted;
    return admitted;
  }

  private startSlice(): void {
    this.sliceStart = performance.now();
    this.stalledChecks = 0;
  }
}
