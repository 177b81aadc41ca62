// From the arguments of expr to operations in postfix order.
import { MAX_NESTING } from "../../../runtime/limits";
import { Char } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { quoteValue } from "../../support/quoting";

/** Of the operators, from the loosest to the tightest; then the keywords, and the rest. */
export const enum Action {
  Or, And, Compare, Add, Multiply, Match,
  Length, Index, Substring,
  Push,
  /** Goes on at `target` if the left side of the `|` or `&` in `word` decides it. */
  Shortcut,
  /** A syntax error, which is reported once all that comes before it has been evaluated. */
  Fail,
}

/** In the order of their actions. */
const OPERATORS = [" | ", " & ", " < <= = == != >= > ", " + - ", " * / % ", " : "];
const KEYWORDS = ["match", "length", "index", "substr"];
const KEYWORD_OPERANDS = [2, 1, 2, 3];

@final
export class Operation {
  target: Operation | null = null;
  next: Operation | null = null;

  constructor(readonly action: Action, readonly word: Bytes) {}
}

function levelOf(word: Bytes): i32 {
  if (word.length > 2 || word.includes(Char.Space)) return -1;
  const spaced = ` ${word} `;
  for (let level = 0; level < OPERATORS.length; level++) if (OPERATORS[level].includes(spaced)) return level;
  return -1;
}

@final
export class Parser {
  private last: Operation = new Operation(Action.Push, EMPTY);
  private taken: i32 = 0;
  private depth: i32 = 0;

  constructor(private readonly args: Bytes[]) {}

  /** Returns the first operation. */
  parse(): Operation {
    const head = this.last;
    this.parseExpression(0);
    if (!this.atEnd) this.failSyntax(`unexpected argument ${quoteValue(this.args[this.taken])}`);
    return head.next!;
  }

  private get atEnd(): bool {
    return this.taken >= this.args.length;
  }

  private get previous(): string {
    return quoteValue(this.args[this.taken - 1]);
  }

  /** Nothing follows a failure. */
  private emit(action: Action, word: Bytes): Operation {
    if (this.last.action != Action.Fail) this.last = this.last.next = new Operation(action, word);
    return this.last;
  }

  private fail(message: string): void {
    this.emit(Action.Fail, Bytes.from(message));
    this.taken = this.args.length;
  }

  private failSyntax(message: string): void {
    this.fail(`syntax error: ${message}`);
  }

  private take(): Bytes {
    if (!this.atEnd) return this.args[this.taken++];
    this.failSyntax(`missing argument after ${this.previous}`);
    return EMPTY;
  }

  private parseExpression(lowest: i32): void {
    this.parseOperand();
    while (!this.atEnd) {
      const level = levelOf(this.args[this.taken]);
      if (level < lowest) return;
      const operator = this.take();
      const shortcut: Operation | null = level <= Action.And ? this.emit(Action.Shortcut, operator) : null;
      this.parseExpression(level + 1);
      const operation = this.emit(level, operator);
      if (shortcut) shortcut.target = operation;
    }
  }

  private parseOperand(): void {
    if (this.depth++ > MAX_NESTING) this.fail(`nested more than ${MAX_NESTING} levels deep`);
    const word = this.take();
    const keyword = word.length <= 6 ? KEYWORDS.indexOf(word.toString()) : -1;
    if (word.is(")")) {
      this.failSyntax("unexpected ')'");
    } else if (word.is("(")) {
      this.parseExpression(0);
      if (this.atEnd) this.failSyntax(`expecting ')' after ${this.previous}`);
      else if (!this.take().is(")")) this.failSyntax(`expecting ')' instead of ${this.previous}`);
    } else if (keyword >= 0) {
      for (let i = 0; i < KEYWORD_OPERANDS[keyword]; i++) this.parseOperand();
      this.emit(Action.Match + keyword, word);
    } else {
      this.emit(Action.Push, word.is("+") ? this.take() : word);
    }
    this.depth--;
  }
}
