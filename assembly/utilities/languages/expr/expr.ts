// expr: arithmetic of any precision, comparisons and a little string handling, written as separate arguments.
import { RegexOption } from "../../../pattern/options";
import { Char } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { byteOffsetOf, characterCount } from "../../../text/characters";
import { characterLength } from "../../../text/locale";
import { BytesMap } from "../../../text/map";
import { valueOfDigits } from "../../support/arguments";
import { answerSoleRequest } from "../../support/help";
import { spendOnBytes, Utility } from "../../support/utility";
import { Found, PosixMatcher } from "../matcher";
import { Calculation, Integer, isInteger } from "./integers";
import { Action, Operation, Parser } from "./parser";

const INVALID = 2;
const USAGE = [`EXPRESSION
  A | B, A & B, A < B (<= = != >= >), A + B (- * / %), ( A ), + WORD
  TEXT : REGEX, match TEXT REGEX, substr TEXT START LENGTH, index TEXT SET, length TEXT`];

function isNull(value: Bytes): bool {
  return value.isEmpty || (isInteger(value) && !valueOfDigits(value, i32(value.startsWith("-"))));
}

function compare(operator: Bytes, left: Bytes, right: Bytes): bool {
  const order = isInteger(left) && isInteger(right) ? Integer.parse(left).compare(Integer.parse(right)) : left.compare(right);
  return operator.is("!=") ? order != 0 : operator.includes(order < 0 ? Char.Less : order > 0 ? Char.Greater : Char.Equals);
}

function characterAt(text: Bytes, at: i32): Bytes {
  return text.slice(at, at + characterLength(text, at));
}

/** Counting from 1, the first character of `text` that `choices` has too; or 0. */
function indexOfAny(text: Bytes, choices: Bytes): i32 {
  const wanted = new BytesMap<Bytes>();
  for (let at = 0; at < choices.length; at += characterLength(choices, at)) wanted.set(characterAt(choices, at), EMPTY);
  for (let at = 0, index = 1; at < text.length; at += characterLength(text, at), index++) {
    if (wanted.get(characterAt(text, at))) return index;
  }
  return 0;
}

/** 0 for anything but a positive integer. */
function countOf(value: Bytes): i32 {
  return isInteger(value) && !value.startsWith("-") ? <i32>min<i64>(valueOfDigits(value), i32.MAX_VALUE >> 1) : 0;
}

function substring(text: Bytes, position: i32, count: i32): Bytes {
  return position ? text.slice(byteOffsetOf(text, position - 1), byteOffsetOf(text, position - 1 + count)) : EMPTY;
}

@final
export class Expr extends Utility {
  private operation: Operation | null = null;
  private readonly values: Bytes[] = [];
  /** What the present operation has in hand, if it takes several steps. */
  private calculation: Calculation | null = null;
  private matcher: PosixMatcher | null = null;

  protected start(): void {
    if (answerSoleRequest(this, USAGE)) return;
    const args = this.args.slice(i32(this.args.length > 0 && this.args[0].is("--")));
    this.failureStatus = INVALID;
    if (args.length) this.operation = new Parser(args).parse();
    else this.failUsage("missing operand");
  }

  protected proceed(): void {
    const operation = this.operation;
    const values = this.values;
    if (!operation) {
      this.out.add(values[0]).addByte(Char.Newline);
      return this.end(i32(isNull(values[0])));
    }
    if (operation.action == Action.Fail) return this.fail(operation.word.toString());
    if (operation.action == Action.Shortcut) return this.shortcut(operation);
    const action = operation.action;
    const first = values.length - (action == Action.Push ? 0 : action == Action.Length ? 1 : action == Action.Substring ? 3 : 2);
    const value = action == Action.Push ? operation.word : this.evaluate(operation, first);
    if (!value) return;
    while (values.length > first) spendOnBytes(8 * values.pop().length);
    values.push(value);
    this.operation = operation.next;
  }

  /** The side that does not count is passed over, and so cannot fail. */
  private shortcut(operation: Operation): void {
    const isDecided = isNull(this.values[this.values.length - 1]) == operation.word.is("&");
    if (isDecided) this.values.push(EMPTY);
    this.operation = isDecided ? operation.target : operation.next;
  }

  /** Its operands are the values from `first` on. Null if the step has to return. */
  private evaluate(operation: Operation, first: i32): Bytes | null {
    const left = this.values[first];
    if (operation.action == Action.Length) return Bytes.ofInteger(characterCount(left));
    const right = this.values[first + 1];
    switch (operation.action) {
      case Action.Or: return !isNull(left) ? left : isNull(right) ? Bytes.ofInteger(0) : right;
      case Action.And: return isNull(left) || isNull(right) ? Bytes.ofInteger(0) : left;
      case Action.Compare: return Bytes.ofInteger(i64(compare(operation.word, left, right)));
      case Action.Match: return this.match(left, right);
      case Action.Index: return Bytes.ofInteger(indexOfAny(left, right));
      case Action.Substring: return substring(left, countOf(right), countOf(this.values[first + 2]));
      default: return this.calculate(operation.word.at(0), left, right);
    }
  }

  private calculate(operator: i32, left: Bytes, right: Bytes): Bytes | null {
    if (!this.calculation) {
      if (!isInteger(left) || !isInteger(right)) this.fail("non-integer argument");
      else if ((operator == Char.Slash || operator == Char.Percent) && isNull(right)) this.fail("division by zero");
      if (this.hasEnded) return null;
      this.calculation = new Calculation(operator, Integer.parse(left), Integer.parse(right));
    }
    const result = this.calculation!.proceed();
    if (!result) return null;
    this.calculation = null;
    return result.toBytes();
  }

  private match(text: Bytes, pattern: Bytes): Bytes | null {
    if (!this.matcher) this.matcher = new PosixMatcher(this, INVALID, [pattern], RegexOption.Basic);
    const matcher = this.matcher!;
    const regex = matcher.regex;
    if (regex.error) this.fail(regex.error!);
    matcher.wantsGroups = true;
    const found = matcher.find(text, 0);
    if (found == Found.NotYet) return null;
    this.matcher = null;
    const matches = found == Found.Yes && matcher.start == 0;
    if (!regex.groupCount) return Bytes.ofInteger(matches ? characterCount(text.slice(0, matcher.end)) : 0);
    return matches && regex.groupStart(1) >= 0 ? text.slice(regex.groupStart(1), regex.groupEnd(1)) : EMPTY;
  }
}
