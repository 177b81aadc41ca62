// Runs filters by backtracking. A filter hands each output to a continuation and leaves a fork for the rest, so neither
// recursion nor generators use the JavaScript stack, and the machine can stop for the sandbox between any two steps.
import type { Meter } from '../support/limits.ts';
import { JqError, ownSize, type Value, wholeSize } from './values.ts';

/** What to do next. Nothing means: go back to the latest fork. */
export type Step = (() => Step) | Promise<() => Step> | undefined;

/** How a value was reached, last key first. It is undefined outside `path(...)`, and for a value that was computed. */
export type Trail = { key: Value; before: Trail } | 'root' | undefined;

export type Emit = (value: Value, trail?: Trail) => Step;
export type Filter = (input: Value, trail: Trail, scope: Scope, emit: Emit) => Step;

/** One name that is in scope: a variable, a function, an argument or a label. */
export interface Scope {
  name: string;
  outer?: Scope;
  /** How many calls are under way. */
  depth: number;
  value?: Value;
  /** What a call of this function or argument runs, and in which scope. */
  invoke?: (args: Filter[], caller: Scope) => [Filter, Scope];
}

export interface Fork {
  resume?: () => Step;
  /** Offered each error that unwinds through this fork. It declines by returning nothing. */
  rescue?: (error: JqError) => (() => Step) | undefined;
  /** The memory in use when the fork was made. Whatever is allocated later is garbage on coming back, */
  held: number;
  /** except for this much, which an array or a reduction has kept. */
  kept: number;
}

const FORK_SIZE = 160;
const UNMEASURED = 1 << 18;

export class Machine {
  readonly forks: Fork[] = [];
  held = 0;
  private kept = 0;
  private reported = 0;

  constructor(readonly meter: Meter) {}

  /** Throws what the program does not catch. */
  async run(step: Step): Promise<void> {
    const { forks, meter } = this;
    try {
      while (step || forks.length > 0) {
        if (meter.spend(1)) await meter.pause();
        try {
          step = !step ? this.backtrack().resume?.() : typeof step === 'function' ? step() : await step;
        } catch (error) {
          step = this.unwind(error instanceof RangeError ? new JqError('A value is too large or nested too deeply') : error);
        }
      }
    } finally {
      this.cut(0);
      this.held = 0;
    }
  }

  fork(resume?: Fork['resume'], rescue?: Fork['rescue']): Fork {
    const fork = { resume, rescue, held: this.held, kept: 0 };
    this.forks.push(fork);
    this.charge(FORK_SIZE);
    return fork;
  }

  /** Gives up all but the first `count` forks. */
  cut(count: number): undefined {
    while (this.forks.length > count) this.kept -= this.forks.pop()!.kept;
  }

  charge(bytes: number): void {
    const total = (this.held += bytes) + this.kept;
    this.meter.scan(bytes);
    this.meter.hold(total - this.reported);
    this.reported = total;
  }

  /** Counts a new value whose elements are old. */
  made<Made extends Value>(value: Made): Made {
    if (typeof value !== 'number') this.charge(ownSize(value));
    return value;
  }

  /** Counts a value that is new throughout. */
  madeWhole(value: Value): Value {
    this.charge(wholeSize(value, Infinity));
    return value;
  }

  /** Calls `visit` with 0, 1, 2... below `count`, each time that the machine comes back. */
  each(count: number, visit: (at: number) => Step, at = 0): Step {
    if (at + 1 < count) this.fork(() => this.each(count, visit, at + 1));
    return at < count ? visit(at) : undefined;
  }

  /** Gathers all that `produce` emits. */
  collect(produce: (emit: Emit) => Step, then: (values: Value[]) => Step): Step {
    const values: Value[] = [];
    const fork = this.fork(() => then(values));
    return produce((value) => {
      values.push(value);
      return this.keep(fork, fork.kept + 8 + wholeSize(value, this.held - fork.held));
    });
  }

  keep(fork: Fork, bytes: number): undefined {
    this.kept += bytes - fork.kept;
    fork.kept = bytes;
    this.charge(0);
  }

  /** For a loop's state: corrects an estimate of its size that includes garbage, each time the estimate has doubled. */
  gauge(): (state: Value, estimate: number) => number {
    let measured = 0;
    return (state, estimate) => (estimate < 2 * measured + UNMEASURED ? estimate : (measured = wholeSize(state, estimate)));
  }

  /** Runs `body`, and `handle` if that fails. What fails downstream of its outputs is not its fault. */
  guard(body: (emit: Emit) => Step, handle: (error: Value) => Step, emit: Emit): Step {
    let isInside = true;
    const fork = this.fork(undefined, ({ value }) => (isInside ? () => handle(value) : undefined));
    return body((value, trail) => {
      isInside = false;
      if (this.forks.at(-1) === fork) this.forks.pop();
      else this.fork(() => void (isInside = true));
      return emit(value, trail);
    });
  }

  private backtrack(): Fork {
    const fork = this.forks.pop()!;
    this.kept -= fork.kept;
    this.held = fork.held + fork.kept;
    return fork;
  }

  private unwind(error: unknown): Step {
    while (error instanceof JqError && this.forks.length > 0) {
      const step = this.backtrack().rescue?.(error);
      if (step) return step;
    }
    throw error;
  }
}
