// The tests of two operands, for `test` and `[[ ]]`.
import { matchesWhole, pauseWith } from "../expand/patterns";
import { GlobOption } from "../pattern/glob";
import { Regex, RegexOption } from "../pattern/regex";
import { TOO_BIG } from "../pattern/regex-parser";
import { IndexedArray } from "../state/indexed-array";
import { Shopt } from "../state/options";
import { bind, bindingAt, own } from "../state/scopes";
import { Control, sh } from "../state/shell";
import { Names } from "../state/symbols";
import { Attribute } from "../state/variable";
import { Comparison } from "../syntax/test-operators";
import { Bytes, EMPTY } from "../text/bytes";
import { collate } from "../text/locale";
import { statusOfPath } from "./unary";

const DOUBLE_BRACKET = Bytes.from("[[");

export function compareNumbers(comparison: Comparison, left: i64, right: i64): bool {
  switch (comparison) {
    case Comparison.Equal: return left == right;
    case Comparison.NotEqual: return left != right;
    case Comparison.Less: return left < right;
    case Comparison.LessOrEqual: return left <= right;
    case Comparison.Greater: return left > right;
    default: return left >= right;
  }
}

export function compareFiles(comparison: Comparison, left: Bytes, right: Bytes): bool {
  if (comparison == Comparison.Older) return compareFiles(Comparison.Newer, right, left);
  const first = statusOfPath(left);
  const second = statusOfPath(right);
  if (!first || !second) return comparison == Comparison.Newer && first != null;
  return comparison == Comparison.Newer ? first.modified > second.modified : first.device == second.device && first.inode == second.inode;
}

/** The status of a comparison in `[[ ]]`. */
export function compareInBrackets(comparison: Comparison, left: Bytes, right: Bytes): i32 {
  if (comparison <= Comparison.Different) {
    return i32(matchesWhole(right, left, GlobOption.Extended) != (comparison == Comparison.Same));
  }
  if (comparison == Comparison.Matches) return matchRegex(left, right);
  if (comparison >= Comparison.Newer) return i32(!compareFiles(comparison, left, right));
  if (comparison < Comparison.Equal) {
    const order = sh.compatibility > 40 ? collate(left, right) : left.compare(right);
    return i32(comparison == Comparison.Before ? order >= 0 : order <= 0);
  }
  sh.builtinName = DOUBLE_BRACKET;
  const first = sh.evaluate(left);
  const second = sh.control ? 0 : sh.evaluate(right);
  sh.builtinName = null;
  if (sh.control != Control.BadArithmetic) return i32(!compareNumbers(comparison, first, second));
  sh.control = Control.None;
  return 1;
}

function matchRegex(subject: Bytes, expression: Bytes): i32 {
  const paused = changetype<Regex | null>(sh.takePausedWork());
  const caseOption = sh.hasShopt(Shopt.NoCaseMatch) ? RegexOption.IgnoreCase : 0;
  const regex = paused ? paused : Regex.compile(expression, caseOption | RegexOption.MayPause);
  if (regex.error == TOO_BIG) sh.report("[[: regular expression is past the limit of size or nesting");
  if (regex.error) return 2;
  const matches = regex.search(subject, 0);
  if (regex.isPaused) {
    pauseWith(regex);
    return 1;
  }
  if (regex.gaveUp) {
    sh.report("[[: regular expression took more than the limit of steps");
    return 2;
  }
  const groups = new IndexedArray();
  for (let i = 0; matches && i <= regex.groupCount; i++) {
    groups.set(i, regex.groupStart(i) < 0 ? EMPTY : subject.slice(regex.groupStart(i), regex.groupEnd(i)));
  }
  const variable = bindingAt(Names.BASH_REMATCH, 0);
  (variable ? own(Names.BASH_REMATCH, variable) : bind(Names.BASH_REMATCH, 0)).setElements(Attribute.Indexed, groups);
  return i32(!matches);
}
