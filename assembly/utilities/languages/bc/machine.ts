// Runs bc's routines.
import { IntegerList } from "../../../pattern/lists";
import { Slice } from "../../../runtime/budget";
import { Char, digitValue, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { skipSign, skipSpaces } from "../../../text/numbers";
import { LineReader } from "../../support/lines";
import { Utility } from "../../support/utility";
import { Integer } from "../expr/integers";
import { Decimal, DecimalCalculation } from "./decimal";
import { Outcome } from "./expression-parser";
import { Page } from "./page";
import { Known, Named, Names, Op, Routine } from "./program";

const LARGEST_INDEX = 16777215;
/** Even an addition of longer numbers would hold up the other processes. */
const MOST_DIGITS = 2_000_000;
const DEEPEST_CALLS = 1 << 20;
/** For the variables of `Known`, up to `Last`. */
const LEAST_SETTINGS = [0, 2, 2];
const GREATEST_SETTINGS = [i32.MAX_VALUE, 36, i32.MAX_VALUE];

/** A whole array, on its way to a function. */
@final
class ArrayArgument extends Decimal {
  constructor(readonly cells: Array<Decimal | null>) {
    super(new Integer());
  }
}

@final
class Activation {
  address: i32 = 0;
  /** The library changes `scale`, which must be put back if it fails. */
  callersScale: i32 = 0;
  /** What its locals held before. They are visible to the functions that it calls. */
  readonly hidden: ArrayArgument[] = [];

  /** `base` is that of its constants: what `ibase` was when it was called. */
  constructor(readonly routine: Routine, readonly caller: Activation | null, readonly base: i64, readonly depth: i32) {}
}

@final
export class BcMachine {
  readonly names: Names = new Names();
  /** Null when there is nothing to run. */
  active: Activation | null = null;
  private readonly stack: Decimal[] = [];
  /** The height of the stack at each `BeginCall`. */
  private readonly callStarts: IntegerList = new IntegerList();
  private calculation: DecimalCalculation | null = null;
  /** The value of each digit. */
  private readonly digits: Decimal[] = [];
  /** What a void function returns. */
  private readonly nothing: Decimal = Decimal.of(0);
  private readonly settings: i32[] = [0, 10, 10];

  /** `input` is for `read()`. */
  constructor(private readonly owner: Utility, private readonly page: Page, private readonly input: LineReader) {
    while (this.digits.length < GREATEST_SETTINGS[Known.InputBase]) this.digits.push(Decimal.of(this.digits.length));
  }

  begin(routine: Routine): void {
    this.active = new Activation(routine, null, 0, 0);
  }

  /** Runs one instruction, or a part of one. */
  proceed(active: Activation): void {
    const code = active.routine.code;
    const calculation = this.calculation;
    if (calculation) {
      const result = calculation.proceed();
      if (!result) return;
      this.push(result);
      this.calculation = null;
    } else if (active.address == code.length) {
      this.active = null;
    } else {
      active.address += 2;
      this.execute(active, code.at(active.address - 2), code.at(active.address - 1));
    }
  }

  private execute(active: Activation, op: Op, operand: i32): void {
    const stack = this.stack;
    const routine = active.routine;
    switch (op) {
      case Op.Constant: return this.pushConstant(routine.textAt(operand), routine.isLibrary ? 10 : active.base);
      case Op.Load:
      case Op.Store: return this.access(this.names.all[operand], op == Op.Store ? stack.pop() : null);
      case Op.PassArray: return this.push(new ArrayArgument(this.names.all[operand].cells));
      case Op.Calculate: return this.calculate(operand, stack.pop());
      case Op.Compare: {
        const order = stack.pop().compare(stack.pop());
        const outcome = order > 0 ? Outcome.Less : order ? Outcome.Greater : Outcome.Equal;
        return this.push(this.digits[i32((operand & outcome) != 0)]);
      }
      case Op.Jump:
      case Op.JumpIfZero: if (op == Op.Jump || stack.pop().isZero) active.address = routine.labels.at(operand); break;
      case Op.BeginCall: this.callStarts.push(stack.length); break;
      case Op.Call: return this.call(operand, operand == Known.Power ? 2 : stack.length - this.callStarts.pop());
      case Op.Return:
        if (routine.isVoid) stack[stack.length - 1] = this.nothing;
        // `_show` stands for a `Print`, which leaves nothing.
        if (routine.isVoid && routine.isLibrary) stack.pop();
        return this.leave(active);
      case Op.Print: return this.print(stack.pop(), operand);
      case Op.PrintText: return this.page.add(routine.textAt(operand));
      case Op.PrintDigit: return this.page.addDigit(stack.pop().whole, this.settings[Known.OutputBase]);
      case Op.Duplicate: return this.push(stack[stack.length - 1]);
      case Op.Drop: stack.pop(); break;
      case Op.Length: return this.push(Decimal.of(stack.pop().length));
      case Op.Scale: return this.push(Decimal.of(stack.pop().scale));
      case Op.Read: return this.read(active);
      default: this.owner.end();
    }
  }

  private push(value: Decimal): void {
    this.stack.push(value);
  }

  /** The library's faults count as those of its caller. */
  private report(kind: string, message: string): void {
    let active = this.active!;
    while (active.routine.isLibrary && active.caller) active = active.caller!;
    this.owner.printError(`Runtime ${kind} (func=${active.routine.name}, adr=${active.address >> 1}): ${message}\n`);
  }

  /** Gives up the present line. */
  private fail(message: string): void {
    this.report("error", message);
    let scale = this.settings[Known.Scale];
    while (this.active) {
      if (this.active!.routine.isLibrary) scale = this.active!.callersScale;
      this.leave(this.active!);
    }
    this.settings[Known.Scale] = scale;
    this.stack.length = this.callStarts.length = 0;
  }

  /** `base` is 0 for the present `ibase`. A digit that is too large counts as the largest, unless it stands alone. */
  private pushConstant(text: Bytes, base: i64): void {
    if (!base) base = this.settings[Known.InputBase];
    const point = text.indexOf(Char.Dot);
    const places = point < 0 ? 0 : text.length - 1 - point;
    if (point != 0 && text.length == 1 + i32(point > 0) && !places) {
      return this.push(this.digits[digitValue(text.at(0))]);
    }
    const decimal = new ByteBuffer();
    const digits = new Array<Decimal | null>();
    Slice.steps -= text.length >> 2;
    for (let at = 0; at < text.length; at++) {
      const digit = min(digitValue(text.at(at)), <i32>base - 1);
      if (at != point && base == 10) decimal.addByte(Char.Zero + digit);
      else if (at != point) digits.push(this.digits[digit]);
    }
    if (base == 10) return this.push(new Decimal(Integer.parse(decimal.take()), places));
    this.push(new ArrayArgument(digits));
    this.push(Decimal.of(digits.length));
    this.push(Decimal.of(places));
    this.push(Decimal.of(base));
    this.call(Known.Value, 4);
  }

  /** Stores `value` unless it is null, and pushes what the variable or the element then holds. */
  private access(named: Named, value: Decimal | null): void {
    const index: i64 = named.isArray ? this.stack.pop().whole : 0;
    const cells = named.cells;
    if (index < 0 || index > LARGEST_INDEX) return this.fail(`Array ${named.bareName} subscript out of bounds.`);
    if (named.id < Known.Last) {
      if (value) this.changeSetting(named, value.whole);
      value = Decimal.of(this.settings[named.id]);
    } else if (value) {
      cells[<i32>index] = value;
    } else if (index < cells.length) {
      value = cells[<i32>index];
    }
    this.push(value ? value : this.digits[0]);
  }

  private changeSetting(named: Named, wanted: i64): void {
    const value = min<i64>(max<i64>(wanted, LEAST_SETTINGS[named.id]), GREATEST_SETTINGS[named.id]);
    this.settings[named.id] = <i32>value;
    if (value != wanted) {
      this.report("warning", `${named.name} too ${wanted < value ? "small" : "large"}, set to ${value}`);
    }
  }

  private calculate(operator: i32, right: Decimal): void {
    const left = this.stack.pop();
    const scale = this.settings[Known.Scale];
    const divides = isOneOf(operator, "/%");
    if (divides && right.isZero) return this.fail(operator == Char.Slash ? "Divide by zero" : "Modulo by zero");
    if (left.length + right.length + (divides ? scale : 0) > MOST_DIGITS) {
      return this.fail("More than the limit of 2000000 digits");
    }
    this.calculation = new DecimalCalculation(operator, left, right, scale);
  }

  private call(id: i32, count: i32): void {
    const stack = this.stack;
    const caller = this.active!;
    const named = this.names.all[id];
    const routine = named.routine;
    if (!routine) return this.fail(`Function ${named.bareName} not defined.`);
    if (count != routine.parameterCount) return this.fail("Parameter number mismatch");
    if (caller.depth == DEEPEST_CALLS) return this.fail("Functions are nested too deeply");
    const first = stack.length - count;
    if (id == Known.Root && stack[first].digits.isNegative) return this.fail("Square root of a negative number");
    if (id == Known.Power && stack[first + 1].scale) this.report("warning", "non-zero scale in exponent");
    if (id == Known.Power && abs(stack[first + 1].whole) == i64.MAX_VALUE) {
      return this.fail("exponent too large in raise");
    }
    const active = this.active = new Activation(routine, caller, this.settings[Known.InputBase], caller.depth + 1);
    active.callersScale = this.settings[Known.Scale];
    for (let i = 0; i < routine.locals.length; i++) {
      const entry = routine.locals.at(i);
      const local = this.names.all[max(entry, ~entry)];
      const value: Decimal | null = i < count ? stack[first + i] : null;
      const isArray = value instanceof ArrayArgument;
      if (value && isArray != local.isArray) return this.fail("Parameter type mismatch");
      active.hidden.push(new ArrayArgument(local.cells));
      const given: Array<Decimal | null> = isArray ? (<ArrayArgument>value).cells : [value];
      local.cells = isArray && entry >= 0 ? given.slice() : given;
      Slice.steps -= 1 + (given.length >> 6);
    }
    stack.length = first;
  }

  private leave(active: Activation): void {
    while (active.hidden.length) {
      const entry = active.routine.locals.at(active.hidden.length - 1);
      this.names.all[max(entry, ~entry)].cells = active.hidden.pop().cells;
    }
    this.active = active.caller;
  }

  private print(value: Decimal, ending: i32): void {
    if (value == this.nothing) return;
    this.names.all[Known.Last].cells[0] = value;
    if (this.settings[Known.OutputBase] == 10 || value.isZero) {
      return this.page.add(ending ? value.toBytes().concat(Bytes.ofByte(Char.Newline)) : value.toBytes());
    }
    this.push(value);
    this.push(Decimal.of(ending));
    this.call(Known.Show, 2);
  }

  /** Takes a line of standard input for a number. */
  private read(active: Activation): void {
    const input = this.input;
    if (!input.fill()) {
      active.address -= 2;
      return;
    }
    if (!input.hasLine) return this.fail("read() has no input");
    const text = input.line.text;
    const start = skipSpaces(text, 0);
    let end = skipSign(text, start);
    const point = text.indexOf(Char.Dot);
    while (end < MOST_DIGITS && (end == point || digitValue(text.peek(end)) < 36)) end++;
    input.drop();
    if (skipSpaces(text, end) < text.length) return this.fail("read() takes only a number");
    // The sign is applied by a routine of its own, since a constant in another base is itself a call.
    const routine = new Routine(active.routine.name, false);
    routine.emitText(Op.Constant, Bytes.ofByte(Char.Zero));
    routine.emitText(Op.Constant, text.slice(skipSign(text, start), end));
    routine.emit(Op.Calculate, text.peek(start) == Char.Minus ? Char.Minus : Char.Plus);
    routine.emit(Op.Return);
    this.active = new Activation(routine, active, 0, active.depth);
  }
}
