// The common case of the instructions on strings. Each function either does the whole instruction, or changes nothing
// and returns false.
import { Constant, parseCanonical } from "../../arithmetic/constants";
import { TemplateSite, TestSite } from "../../compiler/code";
import { compareNumbers } from "../../conditions/binary";
import { matchPlainly, Verdict } from "../../expand/patterns";
import { replacePlainly, trimPlainly } from "../../expand/plain-operators";
import { asText, isText, Value } from "../../expand/values";
import { Process } from "../../processes/process";
import { Option } from "../../state/options";
import { Operation, Parameter } from "../../syntax/parts";
import { Comparison } from "../../syntax/test-operators";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { isSingleByte } from "../../text/locale";

export function tryOperate(process: Process, parameter: Parameter): bool {
  const values = process.values;
  const operation = parameter.operation;
  if (operation == Operation.Slice) return trySlice(process, parameter.second != null);
  if (operation > Operation.Replace) return false;
  const at = values.top - (operation == Operation.Replace ? 3 : 2);
  const value = values.at<Value>(at);
  if (!isText(value)) return false;
  const pattern = values.at<Bytes>(at + 1);
  const result = operation == Operation.Replace
    ? replacePlainly(asText(value), pattern, values.peek<Bytes>(), parameter.isStrong)
    : trimPlainly(asText(value), pattern, operation == Operation.TrimPrefix, parameter.isStrong);
  if (!result) return false;
  values.set(at, result);
  values.top = at + 1;
  return true;
}

@inline function trySlice(process: Process, hasLength: bool): bool {
  const values = process.values;
  const numbers = process.numbers;
  const value = values.peek<Value>();
  if (!isText(value) || !isSingleByte(asText(value))) return false;
  const whole = <u64>asText(value).length;
  const at = numbers.top - 1 - i32(hasLength);
  const offset = <u64>numbers.at(at);
  if (offset > whole || numbers.last < 0) return false;
  values.set(values.top - 1, asText(value).slice(<i32>offset, <i32>(hasLength ? min(offset + <u64>numbers.last, whole) : whole)));
  numbers.top = at;
  return true;
}

/** `slots` is where those of the frame start. */
export function tryFillHoles(process: Process, template: TemplateSite, slots: i32): bool {
  const values = process.values;
  const first = values.top - template.holes;
  for (let hole = 0; hole < template.holes; hole++) {
    if (!parseCanonical(values.at<Bytes>(first + hole)) || (Constant.value < 0 && !template.takesNegatives)) return false;
    process.numbers.set(slots + template.firstSlot + hole, Constant.value);
  }
  values.top = first;
  return true;
}

export function tryTest(process: Process, site: TestSite): bool {
  const values = process.values;
  const right = values.peek<Bytes>();
  const operator = site.operator;
  if (process.has(Option.XTrace)) return false;
  let holds: bool;
  if (site.isUnary) {
    if (operator != Char.n && operator != Char.z) return false;
    holds = right.isEmpty == (operator == Char.z);
  } else if (operator <= Comparison.Different) {
    const verdict = matchPlainly(right, values.at<Bytes>(values.top - 2));
    if (verdict == Verdict.Unknown) return false;
    holds = (verdict == Verdict.Yes) == (operator == Comparison.Same);
  } else {
    if (operator < Comparison.Equal || operator >= Comparison.Newer || !parseCanonical(right)) return false;
    const second = Constant.value;
    if (!parseCanonical(values.at<Bytes>(values.top - 2))) return false;
    holds = compareNumbers(operator, Constant.value, second);
  }
  values.top -= site.isUnary ? 1 : 2;
  process.numbers.push(i64(!holds));
  return true;
}
