// The instructions of `case` and `[[ ]]`.
import { objectOf, TestSite } from "../../compiler/code";
import { Op } from "../../compiler/instructions";
import { compareInBrackets } from "../../conditions/binary";
import { testUnary } from "../../conditions/unary";
import { matchesWhole } from "../../expand/patterns";
import { running } from "../../processes/process";
import { Option } from "../../state/options";
import { Part, PartKind } from "../../syntax/parts";
import { Condition, ConditionKind } from "../../syntax/tree";
import { parseWord, Setting } from "../../syntax/words";
import { Char, isOneOf } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { characterLength } from "../../text/locale";
import { trace } from "../trace";

export function performCondition(op: Op, operand: i32): void {
  const values = running.values;
  const last = values.pop<Bytes>();
  if (op == Op.MatchCase) return running.numbers.push(i64(matchesWhole(last, values.peek<Bytes>())));
  const site = objectOf<TestSite>(operand);
  const left = site.condition.kind == ConditionKind.Binary ? values.pop<Bytes>() : null;
  if (running.has(Option.XTrace) && !traceTest(site.condition, left, last)) return;
  const isExpanded = !left && site.operator == Char.v && showsSubscript(site.condition.operands[0].text);
  const status = left ? compareInBrackets(site.operator, left, last) : i32(!testUnary(site.operator, last, isExpanded));
  if (!running.control) running.numbers.push(status);
}

/** The subscript of `-v` has been expanded with its word, unless that hid it: -v 'a[$i]', or -v $name */
function showsSubscript(word: Bytes): bool {
  return word.includes(Char.OpenBracket) && !word.startsWith("'");
}

function shown(operand: Bytes): string {
  return operand.isEmpty ? "''" : operand.toString();
}

function isQuotedOrWild(part: Part): bool {
  return part.kind == PartKind.Quoted || part.kind == PartKind.DoubleQuoted
    || (part.kind == PartKind.Literal && (part.text.is("*") || part.text.is("?")));
}

/** A trace puts a backslash before every quoted character of a pattern, needed or not: [[ a == "bc"* ]] shows \b\c* */
function escapedInFull(pattern: Bytes): Bytes {
  const escaped = new ByteBuffer();
  for (let at = 0; at < pattern.length; ) {
    if (!isOneOf(pattern.at(at), "*?")) escaped.addByte(Char.Backslash);
    if (pattern.at(at) == Char.Backslash && at + 1 < pattern.length) at++;
    const end = at + characterLength(pattern, at);
    escaped.addSlice(pattern, at, end);
    at = end;
  }
  return escaped.take();
}

/** Which bytes were quoted is known only where no unquoted expansion stands among them. */
function tracedPattern(parts: Part[], pattern: Bytes): Bytes {
  const start = parts.length > 1 && parts[0].kind == PartKind.Literal ? parts.shift().text.length : 0;
  const end = pattern.length - (parts.length && parts[parts.length - 1].kind == PartKind.Literal ? parts.pop().text.length : 0);
  if (!parts.every((part: Part): bool => isQuotedOrWild(part))) return pattern;
  return pattern.slice(0, start).concat(escapedInFull(pattern.slice(start, end))).concat(pattern.slice(end));
}

function traceTest(condition: Condition, left: Bytes | null, right: Bytes): bool {
  const isPattern = left != null && condition.operator!.endsWith("=");
  if (isPattern) right = tracedPattern(parseWord(condition.operands[1].text, Setting.Word), right);
  return trace(Bytes.from(`[[ ${condition.negated ? "! " : ""}${left ? `${shown(left)} ` : ""}${condition.operator!} ${shown(right)} ]]`));
}
