// Compiles awk's statements.
import { listKeys } from "../builtins/arrays";
import { print, printf } from "../builtins/input-output";
import { testMatch } from "../builtins/matching";
import { Call } from "../machine/call";
import { redirectionOf } from "../streams/stream";
import { Action, Expression, Form, Statement } from "../syntax/tree";
import { Cell } from "../values/cell";
import { wrapToInteger } from "../values/numbers";
import { ExpressionCompiler } from "./expressions";
import { Op, Order } from "./instructions";

const NOWHERE = -1;

function setStatus(call: Call): void {
  call.runtime.owner.status = wrapToInteger(call.number(0)) & 0xff;
}

export class StatementCompiler extends ExpressionCompiler {
  private breakLabel: i32 = NOWHERE;
  private continueLabel: i32 = NOWHERE;

  private statements(body: Statement[]): void {
    for (let i = 0; i < body.length; i++) this.statement(body[i]);
  }

  protected statement(statement: Statement): void {
    const values = statement.values;
    const body = statement.body;
    this.program.place = statement.place;
    switch (statement.action) {
      case Action.Evaluate: return this.evaluate(values[0]);
      case Action.Print:
      case Action.Printf: return this.output(statement);
      case Action.If: return this.choice(values[0], body);
      case Action.While:
      case Action.Do: return this.loop(statement);
      case Action.Each: return this.iteration(values[0], values[1], body[0]);
      case Action.Switch: return this.selection(values[0], body);
      case Action.Delete: return this.deletion(values[0]);
      case Action.Exit: return this.exit(values);
      case Action.Return: return this.leaveFunction(values);
      case Action.Break: return this.leaveLoop(this.breakLabel, "`break' is not allowed outside a loop or switch");
      case Action.Continue: return this.leaveLoop(this.continueLabel, "`continue' is not allowed outside a loop");
      case Action.Next:
      case Action.NextFile: return this.program.emit(Op.Next, 0, i32(statement.action == Action.NextFile));
      default: return this.statements(body);
    }
  }

  private evaluate(expression: Expression): void {
    this.push(expression);
    this.program.emit(Op.Pop);
  }

  private output(statement: Statement): void {
    const routine = statement.action == Action.Print ? print : printf;
    this.program.invoke(routine, this.pushAll(statement.values), redirectionOf(statement.redirection));
    this.program.emit(Op.Pop);
  }

  /** Returns the label to go to if the rule does not apply. */
  protected enterRule(patterns: Expression[]): i32 {
    if (patterns.length == 2) return this.enterRange(patterns[0], patterns[1]);
    return patterns.length ? this.branch(patterns[0], false) : this.program.newLabel();
  }

  private enterRange(first: Expression, last: Expression): i32 {
    const program = this.program;
    const isInside = program.slotFor(new Cell());
    program.emit(Op.Push, isInside);
    const inside = program.branch(true);
    const outside = this.branch(first, false);
    this.setFlag(isInside, true);
    program.mark(inside);
    const run = this.branch(last, false);
    this.setFlag(isInside, false);
    program.mark(run);
    return outside;
  }

  private setFlag(slot: i32, truth: bool): void {
    this.program.pushConstant().setTruth(truth);
    this.program.emit(Op.Store, slot);
    this.program.emit(Op.Pop);
  }

  private choice(condition: Expression, body: Statement[]): void {
    let end = this.branch(condition, false);
    this.statement(body[0]);
    if (body.length > 1) {
      const second = end;
      end = this.program.jump();
      this.program.mark(second);
      this.statement(body[1]);
    }
    this.program.mark(end);
  }

  private within(body: Statement, breakLabel: i32, continueLabel: i32): void {
    const outerBreak = this.breakLabel;
    const outerContinue = this.continueLabel;
    this.breakLabel = breakLabel;
    this.continueLabel = continueLabel;
    this.statement(body);
    this.breakLabel = outerBreak;
    this.continueLabel = outerContinue;
  }

  private loop(loop: Statement): void {
    const program = this.program;
    const test = loop.action == Action.While ? program.jump() : program.newLabel();
    const top = program.mark();
    const step = program.newLabel();
    const end = program.newLabel();
    this.within(loop.body[0], end, step);
    program.mark(step);
    if (loop.body.length > 1) this.statement(loop.body[1]);
    program.mark(test);
    program.place = loop.place;
    if (loop.values.length) this.branch(loop.values[0], true, top);
    else program.jump(top);
    program.mark(end);
  }

  /** The keys stay on the stack while it runs. */
  private iteration(array: Expression, variable: Expression, body: Statement): void {
    const program = this.program;
    this.withCell(Op.PushArray, array);
    program.invoke(listKeys, 1);
    program.emit(Op.Order);
    const top = program.mark();
    const end = program.newLabel();
    program.emit(Op.NextKey, end);
    this.change(Op.Store, variable);
    program.emit(Op.Pop);
    this.within(body, end, top);
    program.jump(top);
    program.mark(end);
    program.emit(Op.Pop);
  }

  /** The subject is popped before any case is entered, so that `continue` finds the stack as its loop left it. */
  private selection(subject: Expression, cases: Statement[]): void {
    const program = this.program;
    const end = program.newLabel();
    const entries = new Array<i32>();
    let fallback = end;
    this.push(subject);
    for (let i = 0; i < cases.length; i++) {
      entries.push(program.newLabel());
      if (cases[i].values.length) this.tryCase(cases[i].values[0], entries[i]);
      else if (fallback == end) fallback = entries[i];
    }
    program.emit(Op.Pop);
    program.jump(fallback);
    for (let i = 0; i < cases.length; i++) {
      program.mark(entries[i]);
      this.within(cases[i], end, this.continueLabel);
    }
    program.mark(end);
  }

  private tryCase(label: Expression, entry: i32): void {
    const program = this.program;
    program.emit(Op.Duplicate);
    this.pushPattern(label);
    if (label.form == Form.Regex) program.invoke(testMatch, 2);
    else program.emit(Op.Compare, 0, Order.Equal);
    const next = program.branch(false);
    program.emit(Op.Pop);
    program.jump(entry);
    program.mark(next);
  }

  private deletion(target: Expression): void {
    if (target.form == Form.Element) this.withSubscript(Op.Delete, target);
    else this.withCell(Op.Clear, target);
  }

  private exit(values: Expression[]): void {
    if (this.pushAll(values)) this.program.invoke(setStatus, 1);
    this.program.emit(Op.Exit);
  }

  protected leaveFunction(values: Expression[]): void {
    if (!this.pushAll(values)) this.program.pushConstant();
    this.program.emit(Op.Return);
  }

  private leaveLoop(label: i32, objection: string): void {
    if (label == NOWHERE) this.reject(objection);
    this.program.jump(label);
  }
}
