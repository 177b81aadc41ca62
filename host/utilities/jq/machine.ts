// Runs filters by backtracking. A filter hands each output to a continuation and leaves a fork for
// the rest, so neither recursion nor generators use the JavaScript stack, and the machine can stop
// for the sandbox between any two steps.
//
// It also counts memory. Each allocation is charged first. Going back to a fork gives back all that
// was charged since, except what an array or a reduction under way has kept.
import type { Meter } from '../support/limits.ts';
import { isWork, type Outcome, type Work } from '../support/resumable.ts';
import { fitted, Layout } from './objects.ts';
import {
  ARRAY_SIZE, DEEPEST, elementsOf, fail, isContainer, isString, JqError, LONGEST_ARRAY, ownSize, type Value,
} from './values.ts';

/** What to do next. Nothing means: go back to the latest fork. */
export type Step = (() => Step) | Promise<() => Step> | undefined;

/** Inside `path(...)`: the value that the path has reached, and its keys, the last one first. */
export type Trail = { value: Value; key?: Value; before?: Trail } | undefined;

/** A continuation returns a step rather than calling the next continuation, to keep the stack flat. */
export type Emit = (value: Value, trail?: Trail) => Step;
export type Filter = (input: Value, trail: Trail, scope: Scope, emit: Emit) => Step;

/** A function's body, or an argument of a call. `size` is the memory that one run of it holds. */
export interface Routine {
  body: Filter;
  size: number;
}

/** One call of a function. */
export interface Frame {
  args: Routine[];
  /** Where the arguments run. */
  caller?: Scope;
  /** Where the outputs go. */
  exit?: Emit;
  /** The machine's counts at the start. */
  forkCount?: number;
  frames?: number;
}

/** There is one link for each variable, label and call. */
export interface Scope {
  outer: Scope | undefined;
  frame: Frame;
  value: Value;
}

export interface Fork {
  resume: (() => Step) | undefined;
  /** Offered each error that unwinds through this fork. It declines by returning nothing. */
  rescue: ((error: Value) => Step) | undefined;
  /** The machine's counts when the fork was made. */
  held: number;
  frames: number;
  /** The bytes allocated since then that outlive coming back. */
  kept: number;
}

export const OUTERMOST: Scope = { outer: undefined, frame: { args: [] }, value: null };

const FORK_SIZE = 256;
const WORK_SIZE = 256;
const UNMEASURED = 1 << 17;
/** A little more than values can be nested, so that the printer's own complaint comes first. */
const DEEPEST_WORK = DEEPEST + 16;

export class Machine {
  readonly forks: Fork[] = [];
  readonly emptyLayout = new Layout([], new Map());
  /** The bytes of shared layouts and of compiled expressions, which outlive any fork. */
  layoutBytes = 0;
  regexBytes = 0;
  /** The bytes of the values made on the way to this point. */
  held = 0;
  /** The bytes of the forks and calls under way. They are counted apart, since no value keeps them. */
  frames = 0;
  private kept = 0;
  /** All that was ever charged. */
  allocated = 0;
  private reported = 0;

  constructor(readonly meter: Meter) {}

  /** Throws what the program does not catch. */
  async run(step: Step): Promise<void> {
    const { forks, meter } = this;
    while (step || forks.length > 0) {
      if (meter.spend(1)) await meter.pause();
      try {
        step = !step ? this.backtrack() : typeof step === 'function' ? step() : await step;
      } catch (error) {
        // Without a memory limit, a string or an array can grow past what JavaScript allows.
        step = this.unwind(error instanceof RangeError ? new JqError('A value is too large') : error);
      }
    }
  }

  /** For work outside any filter. What it allocates stays counted. */
  async complete<Result>(work: Work<Result>): Promise<Result> {
    let result: Result;
    await this.run(() => this.perform(work, (value) => void (result = value)));
    return result!;
  }

  /** Runs work to its end, over as many steps as it needs. */
  perform<Result>(outcome: Outcome<Result>, then: (result: Result) => Step): Step {
    return isWork(outcome)
      ? this.resume(outcome, [], undefined, then as (result: unknown) => Step)
      : then(outcome);
  }

  /** Counts steps. When it returns true, work must yield. */
  spend(steps: number): boolean {
    return this.meter.spend(steps);
  }

  /** To be called before allocating this many bytes. */
  charge(bytes: number): void {
    this.held += bytes;
    this.allocated += bytes;
    this.report();
  }

  chargeArray(length: number): void {
    this.charge(ARRAY_SIZE + 8 * length);
    if (length > LONGEST_ARRAY) fail('Array index too large');
    this.meter.scan(8 * length);
  }

  /** Counts a new value that cannot be large, such as the conversion of one slice of a text. */
  made<Made extends Value>(value: Made): Made {
    this.charge(ownSize(value));
    return value;
  }

  /** Counts an element, and adds it. */
  push<Element>(array: Element[], element: Element): void {
    this.charge(8);
    if (array.push(element) > LONGEST_ARRAY) fail('Array index too large');
  }

  fork(resume?: Fork['resume'], rescue?: Fork['rescue']): Fork {
    const fork = { resume, rescue, held: this.held, frames: this.frames, kept: 0 };
    this.forks.push(fork);
    this.addFrame(FORK_SIZE);
    return fork;
  }

  addFrame(bytes: number): void {
    this.frames += bytes;
    this.report();
  }

  /** Gives up all but the first `count` forks. What they kept may still be in use. */
  cut(count: number): undefined {
    while (this.forks.length > count) {
      const { kept } = this.forks.pop()!;
      this.kept -= kept;
      this.held += kept;
    }
  }

  /** Calls `visit` with 0, 1, 2... below `count`, each time that the machine comes back. */
  each(count: number, visit: (at: number) => Step, at = 0): Step {
    if (at + 1 < count) this.fork(() => this.each(count, visit, at + 1));
    return at < count ? visit(at) : undefined;
  }

  /** Gathers all that `produce` emits. */
  collect(produce: (emit: Emit) => Step, then: (values: Value[]) => Step): Step {
    const values: Value[] = [];
    this.chargeArray(0);
    const fork = this.fork(() => then(fitted(values)));
    const before = this.held + this.kept;
    let counted = this.allocated;
    return produce((value) => {
      // A value adds no more than was allocated on the way to it, and no allocation counts twice.
      const fresh = Math.min(this.held + this.kept - before - fork.kept, this.allocated - counted);
      return this.perform(this.measure(value, typeof value === 'number' ? Infinity : fresh), (size) => {
        if (typeof value !== 'number') counted += size;
        this.keep(fork, fork.kept + 8 + size);
        return values.push(value) > LONGEST_ARRAY ? fail('Array index too large') : undefined;
      });
    });
  }

  keep(fork: Fork, bytes: number): void {
    this.kept += bytes - fork.kept;
    fork.kept = bytes;
  }

  /** The size of a value with all its elements, but no more than `most`. */
  measure(value: Value, most: number): Outcome<number> {
    const size = ownSize(value);
    return size < most && isContainer(value)
      ? this.measureAll(value, most)
      : Math.max(Math.min(size, most), 0);
  }

  /**
   * For a loop's state: takes the garbage out of an estimate of its size, once that has grown
   * enough.
   */
  gauge(): (state: Value, estimate: number, then: (size: number) => Step) => Step {
    let measured = 0;
    return (state, estimate, then) => {
      if (estimate < 1.25 * measured + UNMEASURED) return then(estimate);
      return this.perform(this.measure(state, estimate), (size) => then((measured = size)));
    };
  }

  /** Runs `body`, and `handle` if that fails. What fails downstream of its outputs is not its fault. */
  guard(body: (emit: Emit) => Step, handle: (error: Value) => Step, emit: Emit): Step {
    let isInside = true;
    const fork = this.fork(undefined, (error) => (isInside ? () => handle(error) : undefined));
    return body((value, trail) => () => {
      isInside = false;
      if (this.forks.at(-1) === fork) this.forks.pop();
      else this.fork(() => void (isInside = true));
      return emit(value, trail);
    });
  }

  private* measureAll(root: Value, most: number): Work<number> {
    let size = ownSize(root);
    for (const pending = [root]; pending.length > 0;) {
      for (const element of elementsOf(pending.pop()!)) {
        if ((size += ownSize(element)) >= most) return most;
        if (isContainer(element)) pending.push(element);
        if (this.spend(0.25)) yield;
      }
    }
    return size;
  }

  private resume(
    work: Work<unknown>, callers: Work<unknown>[], given: unknown, then: (result: unknown) => Step,
  ): Step {
    for (;;) {
      const { done, value } = work.next(given);
      given = done ? value : undefined;
      if (done) {
        if (callers.length === 0) return then(value);
        work = callers.pop()!;
      } else if (value instanceof Promise) {
        return value.then((result) => () => this.resume(work, callers, result, then));
      } else if (value) {
        if (callers.push(work) > DEEPEST_WORK) fail('A value is nested too deeply');
        this.meter.expect(WORK_SIZE * callers.length);
        work = value;
      }
      if (this.spend(1)) return () => this.resume(work, callers, given, then);
    }
  }

  private report(): void {
    const total = this.held + this.kept + this.frames + this.layoutBytes + this.regexBytes;
    this.meter.hold(total - this.reported);
    this.reported = total;
  }

  private backtrack(): Step {
    const fork = this.forks.pop()!;
    this.kept -= fork.kept;
    this.held = fork.held + fork.kept;
    this.frames = fork.frames;
    return fork.resume?.();
  }

  /** Values stay counted, since the error may hold any of them. */
  private unwind(error: unknown): Step {
    if (!(error instanceof JqError)) throw error;
    if (isString(error.value)) this.made(error.value);
    this.spend(16);
    for (let fork; (fork = this.forks.at(-1));) {
      this.cut(this.forks.length - 1);
      this.frames = fork.frames;
      const step = fork.rescue?.(error.value);
      if (step) return step;
    }
    throw error;
  }
}
