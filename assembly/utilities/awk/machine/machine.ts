// Runs a compiled awk program. All its state is on the heap, so it can stop between any two instructions, and within
// one that has to wait: that one changes nothing and is run again.
import { Slice } from "../../../runtime/budget";
import { Char } from "../../../text/ascii";
import { Keys } from "../builtins/arrays";
import { Landmark, LOCATED, Op } from "../compiler/instructions";
import { INSTRUCTION_LENGTH, Invocation, OP_MASK, Program, VARIANT_SHIFT } from "../compiler/program";
import { Outcome } from "../streams/reader";
import { Definition, mayLeave, Section, SECTION_NAMES } from "../syntax/tree";
import { AssociativeArray } from "../values/array";
import { Cell, Kind } from "../values/cell";
import { Call } from "./call";
import { ALL_FIELDS } from "./fields";
import { InputRecord } from "./record";
import { Runtime } from "./runtime";
import { Stack } from "./stack";

const INSTRUCTIONS_IN_STEP = 8;
const INSTRUCTIONS_IN_RUN = 2048;
/** In place of the position to go on at: the instruction is to be run again. */
const WAITS = -1;

/** As in C, the root of a negative number is a negative NaN. */
function power(base: f64, exponent: f64): f64 {
  const result = NativeMath.pow(base, exponent);
  return isNaN(result) && !isNaN(base) && !isNaN(exponent) ? copysign(result, -1) : result;
}

@final
export class Machine {
  readonly call: Call;
  private readonly program: Program;
  private readonly record: InputRecord;
  private next: i32 = 0;
  /** Where on the stack the parameters of the running function start. */
  private base: i32 = 0;
  /** The `base` and the `next` of each caller. */
  private readonly callers: i32[] = [];
  private section: Section = Section.Begin;
  private readonly fieldCopy: Cell = new Cell();
  private locatedField: i32 = 0;

  constructor(readonly runtime: Runtime, private readonly stack: Stack = new Stack()) {
    const call = new Call(runtime, stack.cells);
    this.call = call;
    this.record = call.record;
    this.program = runtime.program;
  }

  /** One step of the utility. */
  run(): void {
    const code = this.program.code;
    let position = this.next;
    let done = 0;
    for (; done < INSTRUCTIONS_IN_RUN && Slice.steps > 0; done++) {
      const word = unchecked(code[position]);
      const operand = unchecked(code[position + 1]);
      this.runtime.position = position;
      const next = this.execute(word & OP_MASK, operand, word >> VARIANT_SHIFT, position + INSTRUCTION_LENGTH);
      if (next == WAITS) break;
      position = next;
    }
    this.next = position;
    Slice.steps -= done / INSTRUCTIONS_IN_STEP;
    // The turn is about to end. The cell for the result of a task may lie just above the top.
    if (Slice.steps <= 1 && !this.call.task) this.stack.trim();
  }

  /** Returns where to go on. Only the instructions that loops are made of are here. */
  @inline private execute(op: Op, operand: i32, variant: i32, next: i32): i32 {
    const stack = this.stack;
    switch (op) {
      case Op.Push: this.load(this.cellAt(operand), stack.push()); break;
      case Op.Pop: stack.size--; break;
      case Op.Store: this.scalarAt(operand).copy(stack.top); break;
      case Op.Update: this.update(this.scalarAt(operand), variant); break;
      case Op.Increment: this.increment(this.scalarAt(operand), variant); break;
      case Op.LocateElement: this.locate(this.runtime.obtain(this.arrayAt(operand), stack.pop())); break;
      case Op.Arithmetic: this.combine(variant); break;
      case Op.Compare: this.compare(variant); break;
      case Op.Jump: next = this.positionOf(operand); break;
      case Op.Branch: if (i32(stack.pop().isTrue) == variant) next = this.positionOf(operand); break;
      case Op.Invoke: if (!this.invoke(unchecked(this.program.invocations[operand]))) next = WAITS; break;
      default: {
        if (op >= Op.NextKey) next = this.transfer(op, operand, variant, next);
        else if (op < Op.Field) this.operate(op, operand, variant);
        else if (!this.useRecord(op, operand, variant)) next = WAITS;
      }
    }
    return next;
  }

  private operate(op: Op, operand: i32, variant: i32): void {
    const stack = this.stack;
    switch (op) {
      case Op.PushArgument: return stack.push().bind(this.cellAt(operand));
      case Op.PushArray: return this.pushArray(operand);
      case Op.Duplicate: return stack.push().copy(stack.at(stack.size - 2));
      case Op.LocateSlot: return this.locate(this.scalarAt(operand));
      case Op.LocateValue: return this.locate(new Cell()).copy(stack.pop());
      case Op.Contains: return this.contains(this.arrayAt(operand));
      case Op.Delete: return this.deleteFrom(this.arrayAt(operand));
      case Op.Clear: return this.arrayAt(operand).clear();
      case Op.Sign: return this.sign(variant);
      default: return this.negate();
    }
  }

  /** False if the record could not be split in this turn. */
  private useRecord(op: Op, operand: i32, variant: i32): bool {
    const record = this.record;
    const takesIndex = op == Op.Field || op == Op.LocateField;
    const index = takesIndex ? this.fieldIndex() : op == Op.FixedField ? operand : ALL_FIELDS;
    if (op < Op.CommitField && !record.prepare(op == Op.LocateField && index ? ALL_FIELDS : index)) return false;
    switch (op) {
      case Op.Field: record.read(index, this.stack.top); break;
      case Op.FixedField: record.read(index, this.stack.push()); break;
      case Op.FieldCount: this.stack.push().setNumber(record.count); break;
      case Op.LocateField: this.locateField(index, variant != 0); break;
      case Op.LocateFieldCount: this.locate(this.fieldCopy).setNumber(record.count); break;
      case Op.CommitField: record.write(this.locatedField, this.fieldCopy); break;
      case Op.CommitFieldCount: record.setCount(this.fieldCopy); break;
      default: record.noteChange(operand);
    }
    return true;
  }

  /** Returns where to go on. */
  private transfer(op: Op, operand: i32, variant: i32, next: i32): i32 {
    switch (op) {
      case Op.NextKey: return this.pushNextKey() ? next : this.positionOf(operand);
      case Op.Call: return this.enterFunction(operand, variant, next);
      case Op.CallByName: return this.callByName(variant, next);
      case Op.Order: return this.order(next);
      case Op.Return: return this.leaveFunction();
      case Op.ReadRecord: return this.readRecord(next);
      case Op.Next: return this.leaveRecord(variant != 0);
      case Op.Exit: return this.unwindTo(this.section == Section.End ? Landmark.Finish : Landmark.EndActions);
      default: {
        this.section = operand;
        return next;
      }
    }
  }

  @inline private positionOf(label: i32): i32 {
    return unchecked(this.program.labels[label]);
  }

  @inline private cellAt(slot: i32): Cell {
    if (slot > LOCATED) return unchecked(this.program.cells[slot]);
    return slot == LOCATED ? this.call.target : this.stack.at(this.base + ~slot);
  }

  @inline private scalarAt(slot: i32): Cell {
    const cell = this.cellAt(slot);
    if (cell.kind == Kind.Array) this.runtime.refuseArray();
    return cell;
  }

  private arrayAt(slot: i32): AssociativeArray {
    const array = this.cellAt(slot).toArray();
    return array ? array : this.runtime.refuseScalar();
  }

  @inline private load(cell: Cell, into: Cell): void {
    if (cell.kind < Kind.Alias || cell.kind == Kind.Held) into.copy(cell);
    else if (cell.kind == Kind.Alias) into.unset();
    else this.runtime.refuseArray();
  }

  private pushArray(slot: i32): void {
    this.arrayAt(slot);
    this.stack.push().copy(this.cellAt(slot));
  }

  @inline private locate(cell: Cell): Cell {
    this.call.target = cell;
    return cell;
  }

  private locateField(index: i32, isOverwritten: bool): void {
    this.stack.size--;
    this.locatedField = index;
    this.locate(this.fieldCopy);
    if (!isOverwritten) this.record.read(index, this.fieldCopy);
  }

  private fieldIndex(): i32 {
    const index = trunc(this.stack.top.toNumber());
    if (index >= 0) return <i32>index;
    this.runtime.fatal(`attempt to access field ${this.runtime.spell(index)}`);
    return 0;
  }

  private contains(array: AssociativeArray): void {
    const subscript = this.stack.top;
    subscript.setTruth(this.runtime.find(array, subscript) != null);
  }

  private deleteFrom(array: AssociativeArray): void {
    array.remove(this.runtime.find(array, this.stack.pop()));
  }

  @inline private calculate(operator: Char, left: f64, right: f64): f64 {
    if (operator == Char.Plus) return left + right;
    if (operator == Char.Minus) return left - right;
    return operator == Char.Star ? left * right : this.divideOrRaise(operator, left, right);
  }

  private divideOrRaise(operator: Char, left: f64, right: f64): f64 {
    if (operator == Char.Caret) return power(left, right);
    if (right == 0) this.runtime.fatal(`division by zero attempted${operator == Char.Percent ? " in `%'" : ""}`);
    if (operator == Char.Slash) return left / right;
    const areNatural = <f64><u32>left == left && <f64><u32>right == right && right != 0;
    return areNatural ? <f64>(<u32>left % <u32>right) : left % right;
  }

  @inline private combine(operator: Char): void {
    const right = this.stack.pop().toNumber();
    const left = this.stack.top;
    const result = this.calculate(operator, left.toNumber(), right);
    left.setNumber(result);
  }

  @inline private update(target: Cell, operator: Char): void {
    const operand = this.stack.top;
    const result = this.calculate(operator, target.toNumber(), operand.toNumber());
    target.setNumber(result);
    operand.setNumber(result);
  }

  @inline private increment(target: Cell, change: i32): void {
    const old = target.toNumber();
    target.setNumber(old + change);
    this.stack.push().setNumber(old);
  }

  @inline private compare(accepted: i32): void {
    const right = this.stack.pop();
    const left = this.stack.top;
    const order = this.runtime.compare(left, right);
    left.setTruth((order & accepted) != 0);
  }

  private sign(factor: i32): void {
    const operand = this.stack.top;
    const number = operand.toNumber();
    operand.setNumber(factor < 0 ? -number : number);
  }

  private negate(): void {
    const operand = this.stack.top;
    operand.setTruth(!operand.isTrue);
  }

  /** False if it has to be run again. */
  private invoke(invocation: Invocation): bool {
    const call = this.call;
    const owner = this.runtime.owner;
    const stack = this.stack;
    if (!owner.mayGoOn) return false;
    call.count = invocation.count;
    call.variant = invocation.variant;
    call.first = stack.size - invocation.count;
    if (!call.task) {
      if (!invocation.count) stack.reserve();
      invocation.routine(call);
    }
    const task = call.task;
    if (task) task.proceed();
    if (task ? !task.isDone : owner.repeats) return false;
    call.task = null;
    call.progress = 0;
    stack.size = call.first + 1;
    return true;
  }

  private pushNextKey(): bool {
    const element = this.stack.top.held<Keys>().take();
    if (element) this.stack.push().setText(element.key);
    return element != null;
  }

  /** A function that compares two elements returns to this same instruction, with its verdict above the keys. */
  private order(next: i32): i32 {
    const stack = this.stack;
    const verdict: Cell | null = stack.top.kind == Kind.Held ? null : stack.pop();
    const keys = stack.top.held<Keys>();
    const byFunction = keys.byFunction;
    if (verdict) byFunction!.answer(verdict);
    if (keys.putInOrder()) return next;
    const question = byFunction ? byFunction.question : null;
    if (!question) return WAITS;
    for (let i = 0; i < question.length; i++) {
      stack.push().setText(question[i].key);
      stack.push().copy(question[i]);
    }
    return this.enterDefined(byFunction!.definition, 2 * question.length, next - INSTRUCTION_LENGTH);
  }

  private callByName(count: i32, next: i32): i32 {
    const name = this.runtime.textOf(this.stack.pop());
    const definition = this.program.functionNamed(name);
    if (definition) return this.enterDefined(definition, count, next);
    this.runtime.fatal(`\`${name}' is not a function, so it cannot be called indirectly`);
    return WAITS;
  }

  /** There may be more or fewer arguments on the stack than it has parameters. */
  private enterDefined(definition: Definition, count: i32, next: i32): i32 {
    const wanted = definition.parameterCount;
    for (; count < wanted; count++) this.stack.push().unset();
    this.stack.size -= count - wanted;
    return this.enterFunction(definition.label, wanted, next);
  }

  private enterFunction(label: i32, parameterCount: i32, next: i32): i32 {
    this.callers.push(this.base);
    this.callers.push(next);
    this.base = this.stack.size - parameterCount;
    return this.positionOf(label);
  }

  private leaveFunction(): i32 {
    const stack = this.stack;
    stack.at(this.base).copy(stack.top);
    stack.size = this.base + 1;
    const next = this.callers.pop();
    this.base = this.callers.pop();
    return next;
  }

  private readRecord(next: i32): i32 {
    const operands = this.call.operands;
    if (!this.runtime.owner.mayGoOn) return WAITS;
    switch (operands.read(true)) {
      case Outcome.Read: this.record.load(operands.text); return next;
      case Outcome.Waits: return WAITS;
      case Outcome.Opened: return this.positionOf(Landmark.FileOpened);
      case Outcome.Closed: return this.positionOf(Landmark.FileClosed);
      default: return this.positionOf(Landmark.EndActions);
    }
  }

  private leaveRecord(leavesFile: bool): i32 {
    if (!mayLeave(this.section, leavesFile)) {
      const statement = leavesFile ? "nextfile" : "next";
      this.runtime.fatal(`\`${statement}' cannot be called from a \`${SECTION_NAMES[this.section]}' rule`);
    }
    if (leavesFile) this.call.operands.skipFile();
    this.section = Section.Rules;
    return this.unwindTo(Landmark.NextRecord);
  }

  /** `next` and `exit` may come within functions and loops. */
  private unwindTo(landmark: Landmark): i32 {
    this.callers.length = this.stack.size = this.base = 0;
    return this.positionOf(landmark);
  }
}
