// Turns the text of an expression into steps.
import { MAX_NESTING } from "../runtime/limits";
import { endOfSubscript } from "../syntax/scan";
import { Char, endOfName, isDigit, isNameStart, isOneOf } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { Constant, endOfConstant, parseConstant } from "./constants";
import { describeError, HOLE, Operator, Step, StepKind } from "./steps";

const enum Token { End, Number, Hole, Name, Operator, Assign, OperatorAssign, PreIncrement, PostIncrement, Punctuation }

const NO_OPERATOR: Operator = -1;
/** By `Operator`; higher binds tighter. */
const PRECEDENCE: StaticArray<u8> = [9, 9, 10, 8, 8, 7, 7, 7, 7, 6, 6, 5, 4, 3, 10, 10, 11, 2, 1];

function tooDeep(): string {
  return `expression nested deeper than the limit of ${MAX_NESTING} levels`;
}

function bracketDepth(text: Bytes): i32 {
  let deepest = 0;
  for (let at = 0, open = 0; at < text.length; at++) {
    open += i32(text.at(at) == Char.OpenBracket) - i32(text.at(at) == Char.CloseBracket);
    deepest = max(deepest, open);
  }
  return deepest;
}

function operatorOf(byte: i32): Operator {
  switch (byte) {
    case Char.Plus: return Operator.Add;
    case Char.Minus: return Operator.Subtract;
    case Char.Star: return Operator.Multiply;
    case Char.Slash: return Operator.Divide;
    case Char.Percent: return Operator.Remainder;
    case Char.Less: return Operator.Less;
    case Char.Greater: return Operator.Greater;
    case Char.Ampersand: return Operator.BitAnd;
    case Char.Caret: return Operator.BitXor;
    case Char.Bar: return Operator.BitOr;
    default: return NO_OPERATOR;
  }
}

function operatorOfPair(first: i32, second: i32): Operator {
  if (second == Char.Equals) {
    if (first == Char.Less || first == Char.Greater) return first == Char.Less ? Operator.LessOrEqual : Operator.GreaterOrEqual;
    return first == Char.Equals ? Operator.Equal : first == Char.Bang ? Operator.NotEqual : NO_OPERATOR;
  }
  if (first != second) return NO_OPERATOR;
  if (first == Char.Less || first == Char.Greater) return first == Char.Less ? Operator.ShiftLeft : Operator.ShiftRight;
  return first == Char.Ampersand ? Operator.And : first == Char.Bar ? Operator.Or : first == Char.Star ? Operator.Power : NO_OPERATOR;
}

/** The steps leave the value on the stack, unless the last is an error. */
export function parseArithmetic(text: Bytes): Step[] {
  return new ArithmeticParser(text).parse();
}

@final
class ArithmeticParser {
  private steps: Step[] = [];
  private error: string | null = null;
  private labels: i32 = 0;
  private holes: i32 = 0;
  private depth: i32 = 0;
  private at: i32 = 0;
  private tokenAt: i32 = 0;
  private token: Token = Token.End;
  /** A number's value, an operator, an increment's amount, or a byte of punctuation. */
  private value: i64 = 0;
  private name: Bytes = EMPTY;
  private subscript: Bytes | null = null;

  constructor(private text: Bytes) {}

  parse(): Step[] {
    this.advance();
    if (this.token == Token.End) this.emit(StepKind.Number, 0);
    else this.sequence();
    if (this.token != Token.End) this.fail("syntax error in expression");
    if (this.error) {
      const step = new Step(StepKind.Error, 0);
      step.text = Bytes.from(this.error!);
      this.steps.push(step);
    }
    return this.steps;
  }

  private fail(problem: string, end: i32 = i32.MAX_VALUE): void {
    if (!this.error) this.error = describeError(this.text.slice(0, end), problem, this.text.slice(this.tokenAt, end));
    this.token = Token.End;
  }

  /** After an error only labels are added, so that every jump leads to it. */
  private emit(kind: StepKind, value: i64 = 0, name: Bytes = EMPTY): Step {
    const step = new Step(kind, value);
    step.name = name;
    step.tokenAt = this.tokenAt;
    if (!this.error || kind == StepKind.Label) this.steps.push(step);
    return step;
  }

  private emitWith(operator: Operator, operand: i64): void {
    this.emit(StepKind.Number, operand);
    this.emit(StepKind.Binary, operator);
  }

  private skipSpaces(at: i32): i32 {
    while (this.text.peek(at) == Char.Space || this.text.peek(at) == Char.Tab || this.text.peek(at) == Char.Newline) at++;
    return at;
  }

  private take(token: Token, length: i32, value: i64 = 0): void {
    this.token = token;
    this.at += length;
    this.value = value;
  }

  private advance(): void {
    this.at = this.skipSpaces(this.at);
    const byte = this.error ? -1 : this.text.peek(this.at);
    if (byte < 0) return this.take(Token.End, 0);
    this.tokenAt = this.at;
    if (isNameStart(byte)) this.scanName();
    else if (isDigit(byte)) this.scanNumber();
    else if (byte == HOLE) this.take(Token.Hole, 1, this.holes++);
    else this.scanOperator(byte, this.text.peek(this.at + 1));
  }

  private scanName(): void {
    let end = endOfName(this.text, this.at);
    this.name = this.text.slice(this.at, end);
    this.subscript = null;
    if (this.text.peek(end) == Char.OpenBracket) {
      const close = endOfSubscript(this.text, end);
      if (close < 0) return this.fail("bad array subscript");
      this.subscript = this.text.slice(end + 1, close - 1);
      if (bracketDepth(this.subscript!) >= MAX_NESTING) return this.fail(tooDeep(), this.at);
      end = close;
    }
    this.take(Token.Name, end - this.at);
  }

  private scanNumber(): void {
    const end = endOfConstant(this.text, this.at);
    const problem = parseConstant(this.text, this.at, end);
    if (problem) this.fail(problem, end);
    else this.take(Token.Number, end - this.at, Constant.value);
  }

  private scanOperator(byte: i32, next: i32): void {
    if (byte == next && (byte == Char.Plus || byte == Char.Minus)) {
      const amount = byte == Char.Plus ? 1 : -1;
      if (this.token == Token.Name) return this.take(Token.PostIncrement, 2, amount);
      if (isNameStart(this.text.peek(this.skipSpaces(this.at + 2)))) return this.take(Token.PreIncrement, 2, amount);
    }
    const pair = operatorOfPair(byte, next);
    const single = operatorOf(byte);
    const isShift = pair == Operator.ShiftLeft || pair == Operator.ShiftRight;
    if (isShift && this.text.peek(this.at + 2) == Char.Equals) this.take(Token.OperatorAssign, 3, pair);
    else if (pair != NO_OPERATOR) this.take(Token.Operator, 2, pair);
    else if (single != NO_OPERATOR && next == Char.Equals) this.take(Token.OperatorAssign, 2, single);
    else if (single != NO_OPERATOR) this.take(Token.Operator, 1, single);
    else if (byte == Char.Equals) this.take(Token.Assign, 1);
    else if (isOneOf(byte, "()!~?:,")) this.take(Token.Punctuation, 1, byte);
    else if (this.token >= Token.Number && this.token <= Token.Name) this.fail("syntax error: invalid arithmetic operator");
    else this.fail("syntax error: operand expected");
  }

  private sees(punctuation: i32): bool {
    return this.token == Token.Punctuation && this.value == punctuation;
  }

  private accept(punctuation: i32): bool {
    const isThere = this.sees(punctuation);
    if (isThere) this.advance();
    return isThere;
  }

  private descend(): bool {
    if (++this.depth > 3 * MAX_NESTING) this.fail(tooDeep(), this.at);
    return !this.error;
  }

  private sequence(): void {
    this.assignment();
    while (this.accept(Char.Comma)) {
      this.emit(StepKind.Drop);
      this.assignment();
    }
  }

  /** Whether the name at hand is followed by an assignment operator. */
  private seesTarget(): bool {
    if (this.token != Token.Name) return false;
    const at = this.skipSpaces(this.at);
    const byte = this.text.peek(at);
    const next = this.text.peek(at + 1);
    if (byte == Char.Less || byte == Char.Greater) return next == byte && this.text.peek(at + 2) == Char.Equals;
    return byte == Char.Equals ? next != Char.Equals : next == Char.Equals && operatorOf(byte) != NO_OPERATOR;
  }

  private assignment(): void {
    if (!this.descend()) return;
    if (this.seesTarget()) this.assign(this.name, this.subscript);
    else this.conditional();
    if (this.token == Token.Assign || this.token == Token.OperatorAssign) this.fail("attempted assignment to non-variable");
    this.depth--;
  }

  private assign(name: Bytes, subscript: Bytes | null): void {
    this.advance();
    const operator = this.token == Token.OperatorAssign ? <Operator>this.value : NO_OPERATOR;
    if (operator != NO_OPERATOR) this.load(name, subscript, StepKind.PeekElement);
    this.advance();
    this.assignment();
    if (operator != NO_OPERATOR) this.emit(StepKind.Binary, operator);
    else if (subscript) this.emit(StepKind.Subscript, 0, name).text = subscript;
    this.emit(!subscript ? StepKind.Store : operator == NO_OPERATOR ? StepKind.StoreElementLate : StepKind.StoreElement, 0, name);
  }

  private load(name: Bytes, subscript: Bytes | null, forElement: StepKind): void {
    if (subscript) this.emit(StepKind.Subscript, 0, name).text = subscript;
    this.emit(subscript ? forElement : StepKind.Load, 0, name);
  }

  private conditional(): void {
    this.binary(1);
    if (!this.accept(Char.Question) || !this.descend()) return;
    const otherwise = this.labels++;
    const end = this.labels++;
    this.emit(StepKind.JumpIfZero, otherwise);
    if (this.token == Token.End || this.sees(Char.Colon)) this.fail("expression expected");
    this.sequence();
    if (!this.accept(Char.Colon)) this.fail("`:' expected for conditional expression");
    else if (this.token == Token.End) this.fail("expression expected");
    this.emit(StepKind.Jump, end);
    this.emit(StepKind.Label, otherwise);
    this.conditional();
    this.emit(StepKind.Label, end);
    this.depth--;
  }

  private binary(lowest: i32): void {
    if (!this.descend()) return;
    this.unary();
    while (this.token == Token.Operator && <i32>PRECEDENCE[<i32>this.value] >= lowest) {
      const operator = <Operator>this.value;
      const tighter = <i32>PRECEDENCE[operator] + (operator == Operator.Power ? 0 : 1);
      this.advance();
      const operandAt = this.tokenAt;
      if (operator >= Operator.And) {
        this.logical(operator == Operator.Or, tighter);
        continue;
      }
      this.binary(tighter);
      const step = this.emit(StepKind.Binary, operator);
      if (operator != Operator.Power) step.tokenAt = operandAt;
    }
    this.depth--;
  }

  private logical(isOr: bool, tighter: i32): void {
    const decided = this.labels++;
    const end = this.labels++;
    this.emit(isOr ? StepKind.JumpIfNotZero : StepKind.JumpIfZero, decided);
    this.binary(tighter);
    this.emitWith(Operator.NotEqual, 0);
    this.emit(StepKind.Jump, end);
    this.emit(StepKind.Label, decided);
    this.emit(StepKind.Number, i64(isOr));
    this.emit(StepKind.Label, end);
  }

  private unary(): void {
    const isSign = this.token == Token.Operator && this.value <= Operator.Subtract;
    if (!isSign && !this.sees(Char.Bang) && !this.sees(Char.Tilde)) return this.primary();
    const value = this.value;
    if (!this.descend()) return;
    this.advance();
    this.unary();
    if (value == Operator.Subtract) this.emitWith(Operator.Multiply, -1);
    else if (value == Char.Bang) this.emitWith(Operator.Equal, 0);
    else if (value == Char.Tilde) this.emitWith(Operator.BitXor, -1);
    this.depth--;
  }

  private primary(): void {
    if (this.token == Token.Number || this.token == Token.Hole) {
      this.emit(this.token == Token.Number ? StepKind.Number : StepKind.Hole, this.value);
      this.advance();
    } else if (this.token == Token.PreIncrement) {
      const amount = this.value;
      this.advance();
      this.increment(this.name, this.subscript, amount);
      this.advance();
      if (this.token == Token.PostIncrement) this.fail(`${this.value > 0 ? "++" : "--"}: assignment requires lvalue`);
    } else if (this.token == Token.Name) {
      this.variable(this.name, this.subscript);
    } else if (this.accept(Char.OpenParen)) {
      this.sequence();
      if (!this.accept(Char.CloseParen)) this.fail("missing `)'");
    } else {
      this.fail("syntax error: operand expected");
    }
  }

  private variable(name: Bytes, subscript: Bytes | null): void {
    this.advance();
    if (this.token != Token.PostIncrement) return this.load(name, subscript, StepKind.LoadElement);
    this.increment(name, subscript, this.value);
    this.emitWith(Operator.Add, -this.value);
    this.token = Token.Number;
    this.advance();
  }

  private increment(name: Bytes, subscript: Bytes | null, amount: i64): void {
    if (!subscript) {
      this.emit(StepKind.Increment, amount, name);
      return;
    }
    this.load(name, subscript, StepKind.PeekElement);
    this.emitWith(Operator.Add, amount);
    this.emit(StepKind.StoreElement, 0, name);
  }
}
