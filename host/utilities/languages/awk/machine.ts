// Runs a compiled awk program: a flat list of closures, with calls kept on the heap. It can therefore stop between any
// two instructions, to wait or to be ended by a limit, and recursion never reaches the JavaScript stack.
import type { ByteString } from '../../../core/bytes.ts';
import { Failure } from '../../support/process.ts';
import type { Runtime } from './runtime.ts';
import { type Cell, CELL_BYTES, type Key } from './storage.ts';
import type { Eventually } from './streams.ts';
import type { Section } from './tree.ts';
import { Fatal } from './values.ts';

export class Label {
  at = -1;
}

/** Returns where to go on, if not with the next one. */
export type Instruction = () => Eventually<Label | void>;

/** A `for (key in array)` loop that is under way. */
export interface Iteration {
  keys: Key[];
  next: number;
}

interface Frame {
  locals: Cell[];
  iterations: Iteration[];
  /** Where the caller goes on, and the slot in which it expects the result. */
  resume: Label;
  slot: number;
}

const FRAME_BYTES = 4 * CELL_BYTES;

export class Machine {
  readonly instructions: Instruction[] = [];
  /** Where in the source each instruction came from. */
  readonly locations: ByteString[] = [];
  /** By how deeply the loop is nested in the running function. */
  iterations: Iteration[] = [];
  status = 0;
  /** None while the rules run. */
  section: Section | undefined;
  private readonly callers: Frame[] = [];

  constructor(private readonly runtime: Runtime) {}

  setLocal(slot: number, cell: Cell): void {
    const { locals, meter } = this.runtime;
    locals[slot]?.release(meter);
    locals[slot] = cell;
  }

  call(parameters: Cell[], resume: Label, slot: number): void {
    const { runtime } = this;
    this.callers.push({ locals: runtime.locals, iterations: this.iterations, resume, slot });
    runtime.meter.hold(FRAME_BYTES);
    runtime.locals = parameters;
    this.iterations = [];
  }

  return(result?: Cell): Label {
    const { runtime } = this;
    const { locals, iterations, resume, slot } = this.callers.pop()!;
    for (const cell of runtime.locals) cell?.release(runtime.meter);
    runtime.meter.hold(-FRAME_BYTES);
    runtime.locals = locals;
    this.iterations = iterations;
    if (result) this.setLocal(slot, result);
    return resume;
  }

  /** For `next` and `exit` within functions. */
  unwind(): void {
    while (this.callers.length > 0) this.return();
  }

  async run(): Promise<number> {
    const { instructions, runtime: { meter } } = this;
    let at = 0;
    try {
      while (at < instructions.length) {
        let outcome = instructions[at++]();
        if (outcome !== undefined) {
          if (!(outcome instanceof Label)) outcome = await outcome;
          if (outcome) at = outcome.at;
        }
        if (meter.spend(1)) await meter.pause();
      }
    } catch (error) {
      throw error instanceof Fatal ? new Failure(`${this.describe(at - 1)}fatal: ${error.message}`, 2) : error;
    }
    return this.status;
  }

  private describe(at: number): ByteString {
    const [file, line] = [this.runtime.textOf('FILENAME'), this.runtime.textOf('FNR')];
    return `${this.locations[at]}: ${line === '0' ? '' : `(FILENAME=${file} FNR=${line}) `}`;
  }
}
