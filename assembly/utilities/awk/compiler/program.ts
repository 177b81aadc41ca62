// A compiled awk program, and the means to put one together.
import { Bytes, EMPTY } from "../../../text/bytes";
import { Routine } from "../machine/call";
import { Definition } from "../syntax/tree";
import { AssociativeArray } from "../values/array";
import { Cell } from "../values/cell";
import { Landmark, Op } from "./instructions";

export const VARIANT_SHIFT = 8;
export const OP_MASK = 0xff;
/** An instruction is its op with its variant, then its operand. */
export const INSTRUCTION_LENGTH = 2;

@final
export class Invocation {
  /** What `variant` means is up to the routine. */
  constructor(readonly routine: Routine, readonly count: i32, readonly variant: i32) {}
}

/** What a message may say about an instruction. */
@final
export class Origin {
  constructor(readonly place: string, /** Of the variable that it uses. */ readonly name: Bytes) {}
}

@final
export class Program {
  readonly code: i32[] = [];
  /** By slot. The first only keeps the place of `LOCATED`. */
  readonly cells: Cell[] = [new Cell()];
  /** Where in `code` each label is. */
  readonly labels: i32[] = new Array<i32>(Landmark.Count);
  readonly invocations: Invocation[] = [];
  /** Each element holds a `Definition`. */
  functions: AssociativeArray = new AssociativeArray();
  /** Of the statement being compiled. */
  place: string = "";
  /** It uses something that gawk would run otherwise, such as `rand` or `PROCINFO["pid"]`. */
  mayDifferFromGawk: bool = false;
  private readonly origins: Origin[] = [];

  functionNamed(name: Bytes): Definition | null {
    const element = this.functions.find(name);
    return element ? element.held<Definition>() : null;
  }

  originOf(position: i32): Origin {
    return this.origins[position / INSTRUCTION_LENGTH];
  }

  emit(op: Op, operand: i32 = 0, variant: i32 = 0, name: Bytes = EMPTY): void {
    this.code.push(op | variant << VARIANT_SHIFT);
    this.code.push(operand);
    this.origins.push(new Origin(this.place, name));
  }

  invoke(routine: Routine, count: i32, variant: i32 = 0, name: Bytes = EMPTY): void {
    this.emit(Op.Invoke, this.invocations.push(new Invocation(routine, count, variant)) - 1, 0, name);
  }

  slotFor(cell: Cell): i32 {
    return this.cells.push(cell) - 1;
  }

  /** Emits the pushing of a new constant, which the caller then sets. */
  pushConstant(): Cell {
    const constant = new Cell();
    this.emit(Op.Push, this.slotFor(constant));
    return constant;
  }

  newLabel(): i32 {
    return this.labels.push(0) - 1;
  }

  mark(label: i32 = this.newLabel()): i32 {
    this.labels[label] = this.code.length;
    return label;
  }

  jump(label: i32 = this.newLabel()): i32 {
    this.emit(Op.Jump, label);
    return label;
  }

  branch(when: bool, label: i32 = this.newLabel()): i32 {
    this.emit(Op.Branch, label, i32(when));
    return label;
  }
}
