// test and [
import { compareFiles, compareNumbers } from "../conditions/binary";
import { testUnary } from "../conditions/unary";
import { running } from "../processes/process";
import { MAX_NESTING } from "../runtime/limits";
import { Shopt } from "../state/options";
import { Comparison, comparisonOf, isUnaryOperator } from "../syntax/test-operators";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { hintAbout } from "../text/hints";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { fail } from "./support";

const MALFORMED = 2;

export function test(args: Bytes[]): i32 {
  return new Test(args, args.length).run();
}

export function bracket(args: Bytes[]): i32 {
  const last = unchecked(args[args.length - 1]);
  if (last.length == 1 && last.at(0) == Char.CloseBracket) return new Test(args, args.length - 1).run();
  return fail("missing `]'" + hintAbout(last.toString()), MALFORMED);
}

/** Up to four arguments are read by their number, as POSIX lays down; more by a grammar. */
@final
class Test {
  private at: i32 = 1;
  private depth: i32 = 0;
  private isMalformed: bool = false;

  constructor(private args: Bytes[], private end: i32) {}

  run(): i32 {
    const holds = this.counted(this.end - 1);
    if (this.at < this.end) {
      this.refuse(this.args[this.at].startsWith("-") ? `syntax error: \`${this.args[this.at]}' unexpected` : "too many arguments");
    }
    return this.isMalformed ? MALFORMED : i32(!holds);
  }

  private refuse(message: string): bool {
    if (!this.isMalformed) fail(message);
    this.isMalformed = true;
    this.at = this.end;
    return false;
  }

  private sees(text: string, ahead: i32 = 0): bool {
    return this.at + ahead < this.end && unchecked(this.args[this.at + ahead]).is(text);
  }

  private accept(text: string): bool {
    const isThere = this.sees(text);
    if (isThere) this.at++;
    return isThere;
  }

  private counted(count: i32): bool {
    if (count <= 1) return count == 1 && !this.args[this.at++].isEmpty;
    if (count == 3) {
      const comparison = comparisonOf(unchecked(this.args[this.at + 1]));
      if (comparison != Comparison.None) return this.binary(comparison);
      if (this.sees("-a", 1) || this.sees("-o", 1)) return this.joinedWords();
    }
    if (count <= 4 && this.accept("!")) return !this.counted(count - 1);
    if (count == 2) {
      return isUnaryOperator(this.args[this.at]) ? this.unary() : this.refuse(`${this.args[this.at]}: unary operator expected`);
    }
    if (count <= 4 && this.sees("(") && this.sees(")", count - 1)) {
      this.at++;
      const holds = this.counted(count - 2);
      this.accept(")");
      return holds;
    }
    return count == 3 ? this.refuse(`${this.args[this.at + 1]}: binary operator expected`) : this.disjunction();
  }

  private joinedWords(): bool {
    const left = !this.args[this.at++].isEmpty;
    const isAnd = this.args[this.at++].is("-a");
    const right = !this.args[this.at++].isEmpty;
    return isAnd ? left && right : left || right;
  }

  private disjunction(): bool {
    let holds = this.conjunction();
    while (this.accept("-o")) holds = this.conjunction() || holds;
    return holds;
  }

  private conjunction(): bool {
    let holds = this.term();
    while (this.accept("-a")) holds = this.term() && holds;
    return holds;
  }

  private term(): bool {
    let negates = false;
    while (this.accept("!")) negates = !negates;
    if (this.at >= this.end) return this.refuse("argument expected");
    if (this.accept("(")) return this.group() != negates;
    const comparison = this.at + 3 <= this.end ? comparisonOf(this.args[this.at + 1]) : Comparison.None;
    if (comparison != Comparison.None) return this.binary(comparison) != negates;
    return (this.at + 2 <= this.end && isUnaryOperator(this.args[this.at]) ? this.unary() : this.counted(1)) != negates;
  }

  private group(): bool {
    if (++this.depth > MAX_NESTING) return this.refuse(`parentheses nested deeper than the limit of ${MAX_NESTING} levels`);
    const holds = this.disjunction();
    this.depth--;
    if (this.accept(")")) return holds;
    return this.refuse(this.at < this.args.length ? `\`)' expected, found ${this.args[this.at]}` : "`)' expected");
  }

  private unary(): bool {
    this.at += 2;
    return !running.control && testUnary(this.args[this.at - 2].at(1), this.args[this.at - 1], running.hasShopt(Shopt.AssocExpandOnce));
  }

  private binary(comparison: Comparison): bool {
    const left = unchecked(this.args[this.at]);
    const right = unchecked(this.args[this.at + 2]);
    this.at += 3;
    if (comparison <= Comparison.Different) return left.equals(right) == (comparison == Comparison.Same);
    if (comparison <= Comparison.After) return comparison == Comparison.Before ? left.compare(right) < 0 : left.compare(right) > 0;
    if (comparison >= Comparison.Newer) return compareFiles(comparison, left, right);
    if (!parseInteger(left)) return this.refuse(`${left}: integer expression expected`);
    const first = ParsedInteger.value;
    return parseInteger(right)
      ? compareNumbers(comparison, first, ParsedInteger.value)
      : this.refuse(`${right}: integer expression expected`);
  }
}
