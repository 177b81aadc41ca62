// Compiles bc's statements and definitions, a line at a time. ./goals.ts says how.
import { Char, isOneOf, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { BcExpressionParser, newRoutine, ONE_TEXT, ZERO_TEXT } from "./expression-parser";
import { Goal, Goals } from "./goals";
import { Token } from "./lexer";
import { Op } from "./program";

export const enum Progress { Parsing, NeedsInput, HasLine, Ended, Quit }

/** The labels of a loop, from its first. */
const enum LoopLabel { Test, Next, Body, End, Count }

const NO_LOOP = -1;

@final
export class BcParser extends BcExpressionParser {
  private loop: i32 = NO_LOOP;
  private isInFunction: bool = false;
  /** The line has an illegal character. It is parsed to its end, but not run. */
  private isSpoiled: bool = false;

  /** Takes one step. After `HasLine`, `routine` is to be run. */
  proceed(): Progress {
    const goals = this.goals;
    if (goals.isEmpty) {
      this.beginLine();
      goals.add(Goal.Statements, Char.Newline);
    }
    const token = goals.next == Goal.Emit ? Token.Number : this.lexer.peek();
    if (token == Token.None) return Progress.NeedsInput;
    if (token == Token.Quit) return Progress.Quit;
    if (this.accept(Token.Illegal)) {
      this.error = this.lexer.text.toString();
      this.isSpoiled = true;
      return Progress.Parsing;
    }
    goals.take();
    if (token == Token.End && (goals.kind == Goal.Recover || (goals.isEmpty && !this.routine.code.length))) {
      return Progress.Ended;
    }
    this.pursue(goals.kind, goals.operand);
    if (this.error) {
      this.beginLine();
      goals.clear();
      goals.add(Goal.Recover);
    }
    return goals.isEmpty && !this.isSpoiled ? Progress.HasLine : Progress.Parsing;
  }

  private beginLine(): void {
    this.routine = newRoutine(Bytes.from("(main)"), this.lexer);
    this.loop = NO_LOOP;
    this.isInFunction = this.isSpoiled = false;
  }

  protected pursue(goal: Goal, operand: i32): void {
    const goals = this.goals;
    const routine = this.routine;
    const token = goal == Goal.Emit ? Token.None : this.lexer.peek();
    switch (goal) {
      case Goal.Emit:
        goals.emitInto(routine);
        this.endsInAssignment = routine.code.at(routine.code.length - 2) == Op.Store;
        break;
      case Goal.Require:
        this.require(operand);
        this.endsInAssignment = false;
        break;
      case Goal.Allow: this.accept(operand); break;
      case Goal.Label: routine.labels.set(operand, routine.code.length); break;
      case Goal.Statements: this.parseStatements(operand); break;
      case Goal.Separator: if (token != operand && token != Char.Newline) this.require(Char.Semicolon); break;
      case Goal.Statement: this.parseStatement(token); break;
      case Goal.Result: routine.emit(this.endsInAssignment ? Op.Drop : Op.Print, 1); break;
      case Goal.Else:
        if (this.accept(Token.Else)) this.addBody(goals.emit(Op.Jump, operand + 1).add(Goal.Label, operand));
        else goals.add(Goal.Label, operand);
        goals.add(Goal.Label, operand + 1);
        break;
      case Goal.OptionalExpression:
        if (token == operand) goals.emit(Op.Constant, ONE_TEXT);
        else goals.add(Goal.Expression);
        goals.require(operand);
        break;
      case Goal.LeaveLoop: this.loop = operand; break;
      case Goal.PrintItem:
        if (this.accept(Token.Text)) routine.emitText(Op.PrintText, withoutEscapes(this.lexer.text));
        else goals.add(Goal.Expression).emit(Op.Print);
        goals.add(Goal.PrintMore);
        break;
      case Goal.PrintMore: if (this.accept(Char.Comma)) goals.add(Goal.PrintItem); break;
      case Goal.ReturnValue:
        if (isOneOf(token, ";\n}") || token == Token.Else) goals.emit(Op.Constant, ZERO_TEXT);
        else goals.add(Goal.Expression);
        break;
      case Goal.Recover:
        this.lexer.skip();
        if (token != Char.Newline) goals.add(Goal.Recover);
        break;
      default:
        if (goal < Goal.Statements) super.pursue(goal, operand);
        else this.pursueDefinition(goal, operand);
    }
  }

  private parseStatements(closer: i32): void {
    const goals = this.goals;
    if (this.accept(closer)) return;
    if (closer == Char.Newline && !this.routine.code.length && this.accept(Token.Define)) {
      goals.require(Token.Name).add(Goal.FunctionName);
      return;
    }
    if (!this.accept(Char.Semicolon) && !this.accept(Char.Newline)) {
      goals.add(Goal.Statement).add(Goal.Separator, closer);
    }
    goals.add(Goal.Statements, closer);
  }

  private addBody(goals: Goals): Goals {
    return goals.add(Goal.Allow, Char.Newline).add(Goal.Statement);
  }

  private parseStatement(token: i32): void {
    const goals = this.goals;
    if (this.accept(Char.OpenBrace)) {
      goals.add(Goal.Statements, Char.CloseBrace);
    } else if (this.accept(Token.Text)) {
      this.routine.emitText(Op.PrintText, this.lexer.text);
    } else if (this.accept(Token.If)) {
      const otherwise = this.routine.addLabels(2);
      goals.require(Char.OpenParen).add(Goal.Expression).require(Char.CloseParen).emit(Op.JumpIfZero, otherwise);
      this.addBody(goals).add(Goal.Else, otherwise);
    } else if (this.accept(Token.While) || this.accept(Token.For)) {
      this.addLoop(token == Token.For);
    } else if (this.accept(Token.Break) || this.accept(Token.Continue)) {
      if (this.loop == NO_LOOP) {
        this.error = token == Token.Break ? "Break outside a for/while" : "Continue outside a for";
      }
      goals.emit(Op.Jump, this.loop + (token == Token.Break ? LoopLabel.End : LoopLabel.Next));
    } else if (this.accept(Token.Return)) {
      if (!this.isInFunction) this.error = "Return outside of a function.";
      goals.add(Goal.ReturnValue).emit(Op.Return);
    } else if (this.accept(Token.Print)) {
      goals.add(Goal.PrintItem);
    } else if (this.accept(Token.Halt)) {
      goals.emit(Op.Halt);
    } else if (this.accept(Token.Digit)) {
      goals.add(Goal.Expression).emit(Op.PrintDigit);
    } else {
      goals.add(Goal.Expression).add(Goal.Result);
    }
  }

  private addLoop(isFor: bool): void {
    const goals = this.goals.require(Char.OpenParen);
    const loop = this.routine.addLabels(LoopLabel.Count);
    if (isFor) {
      goals.add(Goal.OptionalExpression, Char.Semicolon).emit(Op.Drop).add(Goal.Label, loop + LoopLabel.Test);
      goals.add(Goal.OptionalExpression, Char.Semicolon).emit(Op.JumpIfZero, loop + LoopLabel.End);
      goals.emit(Op.Jump, loop + LoopLabel.Body).add(Goal.Label, loop + LoopLabel.Next);
      goals.add(Goal.OptionalExpression, Char.CloseParen).emit(Op.Drop).emit(Op.Jump, loop + LoopLabel.Test);
    } else {
      goals.add(Goal.Label, loop + LoopLabel.Next).add(Goal.Expression).require(Char.CloseParen);
      goals.emit(Op.JumpIfZero, loop + LoopLabel.End);
    }
    this.addBody(goals.add(Goal.Label, loop + LoopLabel.Body)).emit(Op.Jump, loop + LoopLabel.Next);
    goals.add(Goal.Label, loop + LoopLabel.End).add(Goal.LeaveLoop, this.loop);
    this.loop = loop;
  }

  private pursueDefinition(goal: Goal, operand: i32): void {
    const goals = this.goals;
    const routine = this.routine;
    const locals = routine.locals;
    switch (goal) {
      case Goal.FunctionName: return this.beginFunction();
      case Goal.Local:
        // A star passes an array itself, and not a copy.
        locals.push(-i32(this.accept(Char.Star)));
        goals.require(Token.Name).add(Goal.LocalBracket).add(Goal.MoreLocals, operand);
        break;
      case Goal.LocalBracket: {
        const isArray = this.accept(Char.OpenBracket);
        if (isArray) goals.require(Char.CloseBracket);
        locals.push(locals.pop() ^ this.idOfName(isArray ? "[" : ""));
        break;
      }
      case Goal.MoreLocals:
        if (this.accept(Char.Comma) || (!locals.length && this.lexer.peek() != operand)) goals.add(Goal.Local, operand);
        else if (operand == Char.CloseParen) routine.parameterCount = locals.length;
        break;
      case Goal.Autos:
        if (this.accept(Char.Newline)) goals.add(Goal.Autos);
        else if (this.accept(Token.Auto)) goals.add(Goal.Local, Char.Semicolon).add(Goal.Separator, Char.CloseBrace);
        break;
      default:
        if (!this.isSpoiled) this.names.all[operand].routine = routine;
        this.beginLine();
    }
  }

  private beginFunction(): void {
    const isVoid = this.name.is("void") && this.accept(Token.Name);
    this.routine = newRoutine(this.name, this.lexer);
    this.routine.isVoid = isVoid;
    this.isInFunction = true;
    const goals = this.goals.require(Char.OpenParen).add(Goal.MoreLocals, Char.CloseParen).require(Char.CloseParen);
    goals.add(Goal.Allow, Char.Newline).require(Char.OpenBrace).add(Goal.Autos).add(Goal.Statements, Char.CloseBrace);
    goals.emit(Op.Constant, ZERO_TEXT).emit(Op.Return).add(Goal.Defined, this.idOfName("("));
  }
}

/** For the strings of `print`. An unknown escape stands for nothing. */
function withoutEscapes(text: Bytes): Bytes {
  const plain = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    const isEscape = text.at(at) == Char.Backslash;
    const position = isEscape ? positionAmong(text.peek(++at), "abfnqrt\\") : -1;
    if (position >= 0) plain.addByte("\x07\b\f\n\"\r\t\\".charCodeAt(position));
    else if (!isEscape) plain.addByte(text.at(at));
  }
  return plain.take();
}
