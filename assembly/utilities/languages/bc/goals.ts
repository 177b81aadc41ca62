// bc's parser keeps a stack of goals instead of calling itself. So it can stop after any token, to wait for input or
// to give others a turn, and deep nesting only takes memory. Each step takes up one goal, and skips at most one token.
import { IntegerList } from "../../../pattern/lists";
import { Op, Routine } from "./program";

/** Each has one operand. */
export const enum Goal {
  /** Emits the instruction that `Goals.emit` has packed into the operand. */
  Emit,
  /** The operand is a token that must come next, one that may, and a label to place here. */
  Require, Allow, Label,
  // Expressions. For the first two, the operand is the lowest precedence that may be taken in.
  Expression, Operators, AfterName, Assignment, Stepped, Arguments, Argument, ArgumentName, ArgumentBracket,
  // Statements. The operand of the first two is the token that ends the list.
  Statements, Separator, Statement, Result, Else, OptionalExpression, LeaveLoop, PrintItem, PrintMore, ReturnValue,
  // Definitions. The operand of those about locals is the token that ends their list.
  FunctionName, Local, LocalBracket, MoreLocals, Autos, Defined,
  /** After an error, the rest of the line is dropped. */
  Recover,
}

const OP_BITS = 5;

/** The goals that one step adds are taken up in the order in which it adds them, before all others. */
@final
export class Goals {
  /** These two are those of the goal that `take` has taken. */
  kind: Goal = Goal.Emit;
  operand: i32 = 0;
  private readonly stack: IntegerList = new IntegerList();
  private readonly added: IntegerList = new IntegerList();

  get isEmpty(): bool {
    return !this.stack.length && !this.added.length;
  }

  add(kind: Goal, operand: i32 = 0): Goals {
    this.added.push(kind);
    this.added.push(operand);
    return this;
  }

  require(token: i32): Goals {
    return this.add(Goal.Require, token);
  }

  emit(op: Op, operand: i32 = 0): Goals {
    return this.add(Goal.Emit, operand << OP_BITS | op);
  }

  /** For a `Goal.Emit` that has been taken. */
  emitInto(routine: Routine): void {
    routine.emit(this.operand & (1 << OP_BITS) - 1, this.operand >> OP_BITS);
  }

  /** The kind of the next. There must be one. */
  get next(): Goal {
    while (this.added.length) this.stack.push(this.added.pop());
    return this.stack.at(this.stack.length - 1);
  }

  take(): void {
    this.kind = this.next;
    this.stack.length--;
    this.operand = this.stack.pop();
  }

  clear(): void {
    this.stack.length = this.added.length = 0;
  }
}
