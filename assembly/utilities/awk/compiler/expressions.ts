// Compiles awk's expressions.
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { rand } from "../builtins/arithmetic";
import { listKeys, Sorted, storeSorted } from "../builtins/arrays";
import { getline, receive } from "../builtins/input-output";
import { testMatch } from "../builtins/matching";
import { concatenate, joinSubscripts } from "../builtins/strings";
import { Builtin, findBuiltin, Parameter } from "../builtins/table";
import { REJECTED } from "../console";
import { Call } from "../machine/call";
import { Pattern } from "../machine/patterns";
import { Role, roleOf } from "../machine/record";
import { Runtime } from "../machine/runtime";
import { redirectionOf } from "../streams/stream";
import { Expression, Form } from "../syntax/tree";
import { LOCATED, Op, Order } from "./instructions";
import { Program } from "./program";

function ordersAcceptedBy(operator: string): i32 {
  if (operator == "!=") return Order.Less | Order.Greater | Order.Unordered;
  const first = operator.charCodeAt(0);
  const strict = first == Char.Less ? Order.Less : first == Char.Greater ? Order.Greater : 0;
  return operator.length > 1 ? strict | Order.Equal : strict;
}

function callUndefined(call: Call): void {
  call.runtime.fatal(`function \`${call.runtime.nameInUse}' not defined`);
}

export class ExpressionCompiler {
  protected readonly program: Program;

  constructor(protected readonly runtime: Runtime) {
    this.program = runtime.program;
  }

  protected reject(message: string): void {
    this.runtime.console.fail(`${this.program.place}: error: ${message}`, REJECTED);
  }

  /** Leaves the value on the stack. */
  protected push(expression: Expression): void {
    const program = this.program;
    const operands = expression.operands;
    const operator = expression.operator;
    switch (expression.form) {
      case Form.Number: return program.pushConstant().setNumber(expression.number);
      case Form.Text: return program.pushConstant().setText(expression.text);
      case Form.Regex: return this.pushMatch(Expression.wholeRecord(), expression);
      case Form.Field: return this.pushField(operands[0]);
      case Form.In: return this.withSubscript(Op.Contains, expression);
      case Form.List: return program.invoke(joinSubscripts, this.pushAll(operands));
      case Form.Concatenate: return program.invoke(concatenate, this.pushAll(operands));
      case Form.Assign: return this.pushAssignment(operands[0], operands[1], operator);
      case Form.Postfix: return this.change(Op.Increment, operands[0], operator == "++" ? 1 : -1);
      case Form.Sign: return this.operate(Op.Sign, operands, operator == "+" ? 1 : -1);
      case Form.Not: return this.operate(Op.Not, operands, 0);
      case Form.Arithmetic: return this.operate(Op.Arithmetic, operands, operator.charCodeAt(0));
      case Form.Compare: return this.operate(Op.Compare, operands, ordersAcceptedBy(operator));
      case Form.Match: return this.pushMatch(operands[0], operands[1], operator == "!~");
      case Form.And:
      case Form.Or: return this.pushChoice(expression, Expression.ofNumber(1), Expression.ofNumber(0));
      case Form.Conditional: return this.pushChoice(operands[0], operands[1], operands[2]);
      case Form.Getline: return this.pushGetline(operands, operator);
      case Form.Builtin: return this.pushBuiltin(findBuiltin(expression.text)!, operands);
      case Form.Call: return this.pushCall(expression.text, operands);
      case Form.CallByName: return this.pushCallByName(operands);
      default: return expression.isFieldCount ? program.emit(Op.FieldCount) : this.withCell(Op.Push, expression);
    }
  }

  /** Returns how many they are. */
  protected pushAll(expressions: Expression[]): i32 {
    for (let i = 0; i < expressions.length; i++) this.push(expressions[i]);
    return expressions.length;
  }

  /** A regular expression stands for itself here, and is not matched against the record. */
  protected pushPattern(expression: Expression): void {
    if (expression.form != Form.Regex) return this.push(expression);
    const pattern = new Pattern(expression.text);
    const error = pattern.compiled(this.runtime.ignoresCase).error;
    if (error) this.reject(`${error}: /${expression.text}/`);
    this.program.pushConstant().hold(pattern);
  }

  /** Jumps to `label`, and returns it, if the truth of `condition` is `when`. */
  protected branch(condition: Expression, when: bool, label: i32 = this.program.newLabel()): i32 {
    const form = condition.form;
    const operands = condition.operands;
    if (form == Form.Not) return this.branch(operands[0], !when, label);
    if (form != Form.And && form != Form.Or) {
      this.push(condition);
      return this.program.branch(when, label);
    }
    const decisive = form == Form.Or;
    const decided = this.branch(operands[0], decisive, when == decisive ? label : this.program.newLabel());
    this.branch(operands[1], when, label);
    if (decided != label) this.program.mark(decided);
    return label;
  }

  /** Emits `op` for the slot of `expression`. */
  protected withCell(op: Op, expression: Expression, variant: i32 = 0): void {
    this.program.emit(op, this.slotOf(expression), variant, expression.text);
  }

  /** Emits `op` for the array and the subscript that are the operands of `expression`. */
  protected withSubscript(op: Op, expression: Expression): void {
    this.push(expression.operands[1]);
    this.withCell(op, expression.operands[0]);
  }

  /** Emits `op`, which changes `target`. */
  protected change(op: Op, target: Expression, variant: i32 = 0): void {
    this.program.emit(op, this.slotOfTarget(target, op == Op.Store), variant, target.text);
    this.commit(target);
  }

  private slotOf(expression: Expression): i32 {
    if (!expression.hasCell) {
      this.push(expression);
      this.program.emit(Op.LocateValue);
    } else if (expression.form == Form.Global) {
      return this.program.slotFor(this.runtime.globals.obtain(expression.text));
    } else if (expression.form == Form.Local) {
      return ~<i32>expression.number;
    } else {
      this.withSubscript(Op.LocateElement, expression);
    }
    return LOCATED;
  }

  /** A field is changed in a copy, which `commit` writes back. */
  private slotOfTarget(target: Expression, isOverwritten: bool): i32 {
    if (target.isFieldCount) this.program.emit(Op.LocateFieldCount);
    else if (target.form == Form.Field) this.operate(Op.LocateField, target.operands, i32(isOverwritten));
    else return this.slotOf(target);
    return LOCATED;
  }

  private commit(target: Expression): void {
    const role = target.form == Form.Global ? roleOf(target.text) : Role.None;
    if (target.isFieldCount) this.program.emit(Op.CommitFieldCount);
    else if (target.form == Form.Field) this.program.emit(Op.CommitField);
    else if (role != Role.None) this.program.emit(Op.CommitSplitting, role);
  }

  /** For a routine that may change `target`. */
  private locate(target: Expression, isOverwritten: bool): void {
    this.program.emit(Op.LocateSlot, this.slotOfTarget(target, isOverwritten), 0, target.text);
  }

  /** Such a routine has changed it only if its result is positive. */
  private commitIfChanged(target: Expression): void {
    const program = this.program;
    program.emit(Op.Duplicate);
    program.pushConstant().setNumber(0);
    program.emit(Op.Compare, 0, Order.Greater);
    const unchanged = program.branch(false);
    this.commit(target);
    program.mark(unchanged);
  }

  private operate(op: Op, operands: Expression[], variant: i32): void {
    this.pushAll(operands);
    this.program.emit(op, 0, variant);
  }

  private pushField(index: Expression): void {
    if (index.form == Form.Number) return this.program.emit(Op.FixedField, <i32>index.number);
    this.push(index);
    this.program.emit(Op.Field);
  }

  private pushAssignment(value: Expression, target: Expression, operator: string): void {
    this.push(value);
    if (operator.length) this.change(Op.Update, target, operator.charCodeAt(0));
    else this.change(Op.Store, target);
  }

  private pushMatch(subject: Expression, pattern: Expression, isNegated: bool = false): void {
    this.push(subject);
    this.pushPattern(pattern);
    this.program.invoke(testMatch, 2);
    if (isNegated) this.program.emit(Op.Not);
  }

  private pushChoice(condition: Expression, chosen: Expression, otherwise: Expression): void {
    const second = this.branch(condition, false);
    this.push(chosen);
    const end = this.program.jump();
    this.program.mark(second);
    this.push(otherwise);
    this.program.mark(end);
  }

  private pushGetline(operands: Expression[], operator: string): void {
    if (operands.length > 1) this.push(operands[1]);
    this.program.invoke(getline, operands.length - 1, redirectionOf(operator));
    this.locate(operands[0], true);
    this.program.invoke(receive, 1);
    this.commitIfChanged(operands[0]);
  }

  private pushBuiltin(builtin: Builtin, operands: Expression[]): void {
    if (builtin.lacksRecord(operands.length)) operands.push(Expression.wholeRecord());
    if (builtin.routine == storeSorted) return this.pushSorting(operands, builtin.variant);
    if (builtin.routine == rand) this.program.mayDifferFromGawk = true;
    let target: Expression | null = null;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      const parameter = builtin.parameterAt(i);
      if (parameter == Parameter.Pattern) this.pushPattern(operand);
      else if (parameter == Parameter.Array) this.withCell(Op.PushArray, operand);
      else if (parameter == Parameter.Anything) this.pushArgument(operand);
      else if (parameter == Parameter.Target) target = operand;
      else this.push(operand);
    }
    if (!operands.length) return this.program.invoke(builtin.routine, 0, builtin.variant);
    if (target) this.locate(target, false);
    this.program.invoke(builtin.routine, operands.length - i32(target != null), builtin.variant, operands[0].text);
    if (target) this.commitIfChanged(target);
  }

  private pushSorting(operands: Expression[], sorted: Sorted): void {
    const program = this.program;
    if (operands.length > 1) this.withCell(Op.PushArray, operands[1]);
    this.withCell(Op.PushArray, operands[0]);
    if (operands.length == 1) program.emit(Op.Duplicate);
    if (operands.length > 2) this.push(operands[2]);
    else program.pushConstant().setText(Bytes.from(sorted == Sorted.Values ? "@val_type_asc" : "@ind_str_asc"));
    if (operands.length > 2) program.mayDifferFromGawk = true;
    program.invoke(listKeys, 2);
    program.emit(Op.Order);
    program.invoke(storeSorted, 2, sorted, operands[0].text);
  }

  /** gawk can call its built-in functions so too. */
  private pushCallByName(operands: Expression[]): void {
    for (let i = 0; i < operands.length; i++) this.pushArgument(operands[i]);
    this.program.emit(Op.CallByName, 0, operands.length - 1);
    this.program.mayDifferFromGawk = true;
  }

  private pushArgument(expression: Expression): void {
    if (expression.hasCell) this.withCell(Op.PushArgument, expression);
    else this.push(expression);
  }

  private pushCall(name: Bytes, operands: Expression[]): void {
    const program = this.program;
    for (let i = 0; i < operands.length; i++) this.pushArgument(operands[i]);
    const definition = program.functionNamed(name);
    if (!definition) {
      program.mayDifferFromGawk = true;
      return program.invoke(callUndefined, operands.length, 0, name);
    }
    const count = definition.parameterCount;
    if (operands.length > count) {
      this.runtime.console.warn(`${program.place}: warning: function \`${name}' called with more arguments than declared`);
    }
    for (let i = count; i < operands.length; i++) program.emit(Op.Pop);
    for (let i = operands.length; i < count; i++) program.pushConstant();
    program.emit(Op.Call, definition.label, count);
  }
}
