// The commonest uses of `[` and `local`, run without making a list of arguments. Each function takes the words on the
// stack from `base` up. It either does the whole command, or returns false and leaves them for the builtin.
import { Constant, parseCanonical } from "../../arithmetic/constants";
import { QuickLocalSite, QuickTestSite } from "../../compiler/shortcuts";
import { compareNumbers } from "../../conditions/binary";
import { Process } from "../../processes/process";
import { Option } from "../../state/options";
import { bind, isPlainNewLocal, noteChange } from "../../state/scopes";
import { Symbol, variableNamed } from "../../state/symbols";
import { Attribute } from "../../state/variable";
import { Comparison } from "../../syntax/test-operators";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";

@inline function isUndisturbed(process: Process, builtin: Symbol): bool {
  return !process.functionNamed(builtin) && !process.disabledBuiltins && !process.has(Option.XTrace);
}

export function tryQuickTest(process: Process, site: QuickTestSite, base: i32): bool {
  const values = process.values;
  const operatorAt = base + (site.isUnary ? 1 : 2);
  if (values.top - base != site.words || values.at<Bytes>(operatorAt) != site.operator || !isUndisturbed(process, site.name)) return false;
  const left = values.at<Bytes>(base + 1);
  const right = values.at<Bytes>(operatorAt + 1);
  let holds: bool;
  if (site.isUnary) {
    holds = right.isEmpty == (site.test == Char.z);
  } else if (site.test <= Comparison.Different) {
    holds = left.equals(right) == (site.test == Comparison.Same);
  } else {
    if (site.test < Comparison.Equal || site.test >= Comparison.Newer || !parseCanonical(left)) return false;
    const first = Constant.value;
    if (!parseCanonical(right)) return false;
    holds = compareNumbers(site.test, first, Constant.value);
  }
  process.status = i32(!holds);
  process.lastArgument = values.peek<Bytes>();
  values.top = base;
  return true;
}

/** Whether a variable with `attributes` takes `value` as it is. */
function suits(symbol: Symbol, attributes: i32, value: Bytes): bool {
  if (attributes & Attribute.Nameref) return variableNamed(value) != null && !value.equals(symbol.name);
  return !(attributes & Attribute.Array) && (!(attributes & Attribute.Integer) || parseCanonical(value));
}

/** In `local list=(a b)`, the array has been made by the time that `local` gets its name. */
function isDeclaredAlready(process: Process, symbol: Symbol, attributes: i32): bool {
  const variable = process.binding(symbol);
  return variable != null && variable.level == process.functionLevel && variable.attributes == (attributes | Attribute.Indexed);
}

@inline function isPlainLocal(process: Process, site: QuickLocalSite, first: i32): bool {
  if (!process.functionLevel || !isUndisturbed(process, site.name)) return false;
  const attributes = site.attributes;
  for (let operand = site.first, at = first; operand; operand = operand!.next, at++) {
    if (operand.isArray ? !isDeclaredAlready(process, operand.symbol, attributes) : !isPlainNewLocal(operand.symbol)) return false;
    if (attributes && operand.head && !suits(operand.symbol, attributes, process.values.at<Bytes>(at))) return false;
  }
  return true;
}

export function tryQuickLocal(process: Process, site: QuickLocalSite, base: i32): bool {
  const values = process.values;
  const first = values.top - site.count;
  if (!isPlainLocal(process, site, first)) {
    for (let operand = site.first, at = first; operand; operand = operand!.next, at++) {
      if (operand.head) values.set(at, operand.head!.concat(values.at<Bytes>(at)));
    }
    return false;
  }
  process.lastArgument = values.peek<Bytes>();
  for (let operand = site.first, at = first; operand; operand = operand!.next, at++) {
    process.lastArgumentHead = operand.head;
    if (operand.isArray) continue;
    const variable = bind(operand.symbol, process.functionLevel, site.attributes);
    if (variable.has(Attribute.Watched)) noteChange(operand.symbol, variable);
    if (operand.head) variable.setText(values.at<Bytes>(at));
  }
  process.status = 0;
  values.top = base;
  return true;
}
