// The instructions of `case` and `[[ ]]`.
import { objectOf, TestSite } from "../../compiler/code";
import { Op } from "../../compiler/instructions";
import { compareInBrackets } from "../../conditions/binary";
import { testUnary } from "../../conditions/unary";
import { compileMatcher } from "../../expand/patterns";
import { Option } from "../../state/options";
import { Condition, ConditionKind } from "../../syntax/tree";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { running } from "../process";
import { trace } from "../trace";

export function performCondition(op: Op, operand: i32): void {
  const values = running.values;
  const last = values.pop<Bytes>();
  if (op == Op.MatchCase) return running.numbers.push(i64(compileMatcher(last).matches(values.peek<Bytes>())));
  const site = objectOf<TestSite>(operand);
  const left = site.condition.kind == ConditionKind.Binary ? values.pop<Bytes>() : null;
  if (running.has(Option.XTrace) && !traceTest(site.condition, left, last)) return;
  const status = left ? compareInBrackets(site.operator, left, last) : i32(!testUnary(site.operator, last, site.operator == Char.v && showsSubscript(site.condition.operands[0].text)));
  if (!running.control) running.numbers.push(status);
}

/** The subscript of `-v` has been expanded with its word, unless that hid it: -v 'a[$i]', or -v $name */
function showsSubscript(word: Bytes): bool {
  return word.includes(Char.OpenBracket) && !word.startsWith("'");
}

function shown(operand: Bytes): string {
  return operand.isEmpty ? "''" : operand.toString();
}

function traceTest(condition: Condition, left: Bytes | null, right: Bytes): bool {
  return trace(Bytes.from(`[[ ${condition.negated ? "! " : ""}${left ? `${shown(left)} ` : ""}${condition.operator!} ${shown(right)} ]]`));
}
