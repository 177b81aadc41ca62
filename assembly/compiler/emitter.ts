import { append, emptyArray } from "../runtime/arrays";
import { MAX_NESTING } from "../runtime/limits";
import { Bytes } from "../text/bytes";
import { Code, INSTRUCTION_SIZE } from "./code";
import { Op } from "./instructions";

/** Marks, subscripts and the like, which each level of nesting may leave on the stack of numbers. */
const NUMBERS_A_LEVEL = 4;

const LARGEST_SHARED = 4096;
let sharedWords = new Array<i32>();

/** Collects the instructions of one piece of code. Only one is at work at a time, so they all use the same list. */
@final
export class Emitter {
  /** That of the command being compiled. */
  line: i32 = 0;
  private words: i32[] = sharedWords;
  private objects: Object[] = emptyArray<Object>();
  private innerExpressions: i32[] | null = null;
  private slots: i32 = 0;
  private depth: i32 = 0;
  private deepest: i32 = 0;
  /** The numbers that the expressions now being compiled may hold at once, and the most there has been. */
  private numbers: i32 = 0;
  private mostNumbers: i32 = 0;
  /** Something jumps to this address, so what comes before must not be merged with it. */
  private lastTarget: i32 = 0;

  constructor() {
    sharedWords.length = 0;
  }

  /** The address of the next instruction, as a target for jumps. */
  label(): i32 {
    return this.lastTarget = this.address;
  }

  /** Returns a handle for `land`. */
  emit(op: Op, operand: i32 = 0): i32 {
    append<i32>(this.words, op);
    append<i32>(this.words, operand);
    return this.words.length - 1;
  }

  emitWith(op: Op, object: Object | null): void {
    if (object) append<Object>(this.objects, object);
    this.emit(op, <i32>changetype<usize>(object));
  }

  emitMessage(op: Op, message: string): void {
    this.emitWith(op, Bytes.from(message));
  }

  /** Makes a jump that was emitted earlier lead here. */
  land(jump: i32): void {
    this.words[jump] = this.label();
  }

  landAll(jumps: i32[]): void {
    for (let i = 0; i < jumps.length; i++) this.land(jumps[i]);
  }

  /** Whether the last instruction is `op` and may be taken back. */
  endsWith(op: Op): bool {
    return this.address - INSTRUCTION_SIZE >= this.lastTarget && this.words[this.words.length - 2] == op;
  }

  replaceLast(op: Op): void {
    this.words[this.words.length - 2] = op;
  }

  /** Removes the last instruction and returns its operand. */
  takeBack(): i32 {
    const operand = this.words.pop();
    this.words.pop();
    return operand;
  }

  /** Says that the code from `start` on is an expression within another. */
  markInnerExpression(start: i32): void {
    if (!this.innerExpressions) this.innerExpressions = [];
    this.innerExpressions!.push(start);
    this.innerExpressions!.push(this.address);
  }

  /** That of the next instruction. */
  get address(): i32 {
    return this.words.length << alignof<i32>();
  }

  /** Returns the first of `count` new slots. */
  addSlots(count: i32): i32 {
    return (this.slots += count) - count;
  }

  /** Negative when they are no longer needed. */
  needNumbers(count: i32): void {
    this.mostNumbers = max(this.mostNumbers, this.numbers += count);
  }

  /** Goes one level into an expansion. False if that is too deep, and the code then says so. */
  descend(): bool {
    const fits = this.depth < 2 * MAX_NESTING; // ${x:offset} goes into a parameter, and then into arithmetic.
    if (fits) this.deepest = max(this.deepest, ++this.depth);
    else this.emitMessage(Op.Abort, `expansion nested deeper than the limit of ${MAX_NESTING} levels`);
    return fits;
  }

  ascend(): void {
    this.depth--;
  }

  finish(): Code {
    this.emit(Op.End);
    if (this.words.length > LARGEST_SHARED) sharedWords = new Array<i32>();
    const numbersNeeded = this.slots + this.mostNumbers + NUMBERS_A_LEVEL * (this.deepest + 1);
    return new Code(StaticArray.fromArray(this.words), this.objects, this.slots, numbersNeeded, this.innerExpressions);
  }
}
