// What a routine sees of the machine. Routines are the built-in functions, and whatever else may take long or wait.
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { Task } from "../../support/task";
import { OperandFiles } from "../streams/operands";
import { Streams } from "../streams/streams";
import { AssociativeArray } from "../values/array";
import { Cell } from "../values/cell";
import { Fields } from "./fields";
import { Formatter } from "./format";
import { InputRecord } from "./record";
import { Runtime } from "./runtime";

/** It sets `result`; or leaves a `task` to do so; or asks for another go with `again`. */
export type Routine = (call: Call) => void;

@final
export class Call {
  readonly record: InputRecord;
  readonly streams: Streams;
  readonly operands: OperandFiles;
  /** How many arguments there are. */
  count: i32 = 0;
  variant: i32 = 0;
  /** Where on the stack the first argument is. */
  first: i32 = 0;
  /** The cell that was located last. A routine may be meant to change it, as `sub` its last argument. */
  target: Cell = new Cell();
  task: Task | null = null;
  /** How far a routine that has asked for another go has come. It starts at 0. */
  progress: i32 = 0;
  /** For a routine to build its result in. It leaves it empty. */
  readonly buffer: ByteBuffer = new ByteBuffer();
  /** For `split`. */
  readonly pieces: Fields;
  seed: f64 = 1;
  randomState: u32 = 1;
  private readonly formatter: Formatter = new Formatter();

  constructor(readonly runtime: Runtime, private readonly stack: Cell[]) {
    const record = new InputRecord(runtime);
    const streams = new Streams(runtime);
    this.pieces = new Fields(runtime);
    this.record = record;
    this.streams = streams;
    this.operands = new OperandFiles(runtime, record, streams);
  }

  /** It takes the place of the first argument, so read that before. */
  @inline get result(): Cell {
    return this.value(0);
  }

  @inline value(index: i32): Cell {
    return unchecked(this.stack[this.first + index]);
  }

  number(index: i32): f64 {
    return this.value(index).toNumber();
  }

  text(index: i32): Bytes {
    return this.runtime.textOf(this.value(index));
  }

  array(index: i32): AssociativeArray {
    return this.value(index).array!;
  }

  again(): void {
    this.runtime.owner.again();
  }

  /** The first `count` arguments are a format and its values. */
  format(count: i32): ByteBuffer {
    return this.formatter.format(this.runtime, this.text(0), this.stack, this.first + 1, this.first + count);
  }
}
