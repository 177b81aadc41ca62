// Compiles bc's expressions. ./goals.ts says how.
import { Char, isOneOf } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Goal, Goals } from "./goals";
import { ASSIGNING, BcLexer, Token } from "./lexer";
import { Known, Names, Op, Routine } from "./program";

/** `a = 1 < 2` assigns 1, and `-2 ^ 2` is 4. */
const enum Precedence { None, Or, And, Relation, Sum, Product, Power, Sign }

export const enum Outcome { Less = 1, Equal = 2, Greater = 4 }

/** The positions of these two among the texts of every routine. */
export const ZERO_TEXT = 0;
export const ONE_TEXT = 2;

function outcomesOf(token: i32): i32 {
  switch (token) {
    case Char.Less: return Outcome.Less;
    case Char.Greater: return Outcome.Greater;
    case Token.Equal: return Outcome.Equal;
    case Token.LessOrEqual: return Outcome.Less | Outcome.Equal;
    case Token.GreaterOrEqual: return Outcome.Greater | Outcome.Equal;
    case Token.Unequal: return Outcome.Less | Outcome.Greater;
    default: return 0;
  }
}

function precedenceOf(token: i32): Precedence {
  if (token == Token.Or || token == Token.And) return token == Token.Or ? Precedence.Or : Precedence.And;
  if (outcomesOf(token)) return Precedence.Relation;
  return isOneOf(token, "+-") ? Precedence.Sum : isOneOf(token, "*/%") ? Precedence.Product
    : token == Char.Caret ? Precedence.Power : Precedence.None;
}

export class BcExpressionParser {
  /** What is being compiled. */
  routine: Routine;
  /** What was wrong with the last token. Whoever reports it clears it. */
  error: string | null = null;
  protected readonly goals: Goals = new Goals();
  /** The name that was skipped last. */
  protected name: Bytes = EMPTY;
  /** A statement that is an assignment prints nothing, but `(a = 1)` and `a++` do. */
  protected endsInAssignment: bool = false;

  constructor(readonly lexer: BcLexer, protected readonly names: Names) {
    this.routine = newRoutine(Bytes.from("(main)"), lexer);
  }

  /** Skips the present token if it is that one. */
  protected accept(token: i32): bool {
    const isThere = this.lexer.peek() == token;
    if (isThere && token == Token.Name) this.name = this.lexer.text;
    if (isThere) this.lexer.skip();
    return isThere;
  }

  protected require(token: i32): void {
    if (!this.accept(token)) this.error = "syntax error";
  }

  /** That of the last name, with "", "[" or "(" after it. */
  protected idOfName(suffix: string): i32 {
    return this.names.find(this.name.concat(Bytes.from(suffix))).id;
  }

  protected pursue(goal: Goal, operand: i32): void {
    const goals = this.goals;
    switch (goal) {
      case Goal.Expression:
        this.parseOperand();
        goals.add(Goal.Operators, operand);
        break;
      case Goal.Operators: this.parseOperator(operand); break;
      case Goal.AfterName: this.parseAfterName(); break;
      case Goal.Assignment: this.parseAssignment(operand); break;
      case Goal.Stepped: this.parseStepped(operand); break;
      case Goal.Arguments:
        if (this.accept(Char.CloseParen)) break;
        if (operand) this.require(Char.Comma);
        goals.add(Goal.Argument).add(Goal.Arguments, 1);
        break;
      // `f(a[])` passes an array, and `f(a[1])` an element.
      case Goal.Argument: goals.add(this.accept(Token.Name) ? Goal.ArgumentName : Goal.Expression); break;
      case Goal.ArgumentName:
        if (this.accept(Char.OpenBracket)) goals.add(Goal.ArgumentBracket, this.idOfName("["));
        else goals.add(Goal.AfterName).add(Goal.Operators);
        break;
      default:
        if (this.accept(Char.CloseBracket)) goals.emit(Op.PassArray, operand);
        else this.addIndex().add(Goal.Assignment, operand).add(Goal.Operators);
    }
  }

  private addIndex(): Goals {
    return this.goals.add(Goal.Expression).require(Char.CloseBracket);
  }

  private parseOperand(): void {
    const goals = this.goals;
    const token = this.lexer.peek();
    if (this.accept(Token.Name)) {
      goals.add(Goal.AfterName);
    } else if (this.accept(Token.Number)) {
      this.routine.emitText(Op.Constant, this.lexer.text);
      this.endsInAssignment = false;
    } else if (this.accept(Char.Minus)) {
      goals.emit(Op.Constant, ZERO_TEXT).add(Goal.Expression, Precedence.Sign).emit(Op.Calculate, Char.Minus);
    } else if (this.accept(Char.Bang)) {
      goals.add(Goal.Expression, Precedence.Relation).emit(Op.Constant, ZERO_TEXT).emit(Op.Compare, Outcome.Equal);
    } else if (this.accept(Token.Increment) || this.accept(Token.Decrement)) {
      goals.require(Token.Name).add(Goal.Stepped, token == Token.Increment ? Char.Plus : Char.Minus);
    } else if (this.accept(Token.Length)) {
      goals.require(Char.OpenParen).add(Goal.Expression).require(Char.CloseParen).emit(Op.Length);
    } else if (this.accept(Token.Read)) {
      goals.require(Char.OpenParen).require(Char.CloseParen).emit(Op.Read);
    } else {
      this.require(Char.OpenParen);
      goals.add(Goal.Expression).require(Char.CloseParen);
    }
  }

  private parseOperator(lowest: Precedence): void {
    const goals = this.goals;
    const token = this.lexer.peek();
    const precedence = precedenceOf(token);
    if (!precedence || precedence < lowest) return;
    this.lexer.skip();
    if (precedence <= Precedence.And) this.addLogic(precedence);
    else this.addOperation(goals.add(Goal.Expression, precedence + i32(token != Char.Caret)), token);
    goals.add(Goal.Operators, lowest);
  }

  private addOperation(goals: Goals, token: i32): Goals {
    if (token == Char.Caret) return goals.emit(Op.Call, Known.Power);
    return outcomesOf(token) ? goals.emit(Op.Compare, outcomesOf(token)) : goals.emit(Op.Calculate, token);
  }

  /** The right side is skipped if the left decides. */
  private addLogic(precedence: Precedence): void {
    const goals = this.goals;
    const end = this.routine.addLabels(1);
    goals.emit(Op.Duplicate);
    if (precedence == Precedence.Or) goals.emit(Op.Constant, ZERO_TEXT).emit(Op.Compare, Outcome.Equal);
    goals.emit(Op.JumpIfZero, end).emit(Op.Drop).add(Goal.Expression, precedence + 1).add(Goal.Label, end);
    goals.emit(Op.Constant, ZERO_TEXT).emit(Op.Compare, Outcome.Less | Outcome.Greater);
  }

  private parseAfterName(): void {
    const goals = this.goals;
    if (this.accept(Char.OpenBracket)) this.addIndex().add(Goal.Assignment, this.idOfName("["));
    else if (!this.accept(Char.OpenParen)) goals.add(Goal.Assignment, this.idOfName(""));
    else if (this.name.is("scale")) goals.add(Goal.Expression).require(Char.CloseParen).emit(Op.Scale);
    else goals.emit(Op.BeginCall).add(Goal.Arguments).emit(Op.Call, this.idOfName("("));
  }

  /** What may follow a variable or an element. */
  private parseAssignment(id: i32): void {
    const goals = this.goals;
    const token = this.lexer.peek();
    if (this.accept(Token.Increment) || this.accept(Token.Decrement)) {
      const isUp = token == Token.Increment;
      this.addStep(id, isUp ? Char.Plus : Char.Minus);
      // Its value is the old one.
      goals.emit(Op.Constant, ONE_TEXT).emit(Op.Calculate, isUp ? Char.Minus : Char.Plus);
    } else if (this.accept(Char.Equals)) {
      goals.add(Goal.Expression, Precedence.Sum).emit(Op.Store, id);
    } else if (token > ASSIGNING) {
      this.lexer.skip();
      this.addOperation(this.addOldValue(id).add(Goal.Expression, Precedence.Sum), token - ASSIGNING).emit(Op.Store, id);
    } else {
      goals.emit(Op.Load, id);
    }
  }

  /** After `++name` or `--name`. */
  private parseStepped(sign: i32): void {
    const isElement = this.accept(Char.OpenBracket);
    if (isElement) this.addIndex();
    // Adding 0 makes it more than an assignment.
    this.addStep(this.idOfName(isElement ? "[" : ""), sign).emit(Op.Constant, ZERO_TEXT).emit(Op.Calculate, Char.Plus);
  }

  private addStep(id: i32, sign: i32): Goals {
    return this.addOldValue(id).emit(Op.Constant, ONE_TEXT).emit(Op.Calculate, sign).emit(Op.Store, id);
  }

  private addOldValue(id: i32): Goals {
    if (this.names.all[id].isArray) this.goals.emit(Op.Duplicate);
    return this.goals.emit(Op.Load, id);
  }
}

export function newRoutine(name: Bytes, lexer: BcLexer): Routine {
  const routine = new Routine(name, lexer.isLibrary);
  routine.texts.addText("0\x001\x00");
  return routine;
}
