// Runs the commonest uses of `[` and `local` without making a list of arguments. Each function takes the words on the
// stack from `base` up. It either does the whole command, or returns false and leaves them for the builtin.
import { Constant, parseCanonical } from "../arithmetic/constants";
import { QuickLocalSite, QuickTestSite } from "../compiler/shortcuts";
import { compareNumbers, Comparison } from "../conditions/binary";
import { Option, Shopt } from "../state/options";
import { bind } from "../state/scopes";
import { Role, Symbol } from "../state/symbols";
import { Attribute } from "../state/variable";
import { Char, isName } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { running } from "./process";

@inline function isUndisturbed(builtin: Symbol): bool {
  return !running.functionNamed(builtin) && !running.disabledBuiltins && !running.has(Option.XTrace);
}

export function tryQuickTest(site: QuickTestSite, base: i32): bool {
  const values = running.values;
  const operatorAt = base + (site.isUnary ? 1 : 2);
  if (values.top - base != site.words || values.at<Bytes>(operatorAt) != site.operator || !isUndisturbed(site.name)) return false;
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
  running.status = i32(!holds);
  running.lastArgument = values.peek<Bytes>();
  values.top = base;
  return true;
}

/** Whether `local` has only to add a binding, with nothing special in the way. */
export function isPlainNewLocal(symbol: Symbol): bool {
  const outer = running.binding(symbol);
  if (symbol.role != Role.None || running.has(Option.AllExport) || running.hasShopt(Shopt.LocalVarInherit)) return false;
  return !outer || (outer.level < running.functionLevel && !outer.has(Attribute.Readonly | Attribute.Exported | Attribute.Fixed | Attribute.Temporary));
}

export function tryQuickLocal(site: QuickLocalSite, base: i32): bool {
  const process = running;
  const values = process.values;
  const count = site.symbols.length;
  const first = values.top - count;
  let isPlain = process.functionLevel > 0 && isUndisturbed(site.name);
  for (let i = 0; i < count && isPlain; i++) {
    const symbol = unchecked(site.symbols[i]);
    const value = values.at<Bytes>(first + i);
    isPlain = isPlainNewLocal(symbol) && !(site.makesReferences && (!isName(value) || value.equals(symbol.name)));
  }
  for (let i = 0; i < count; i++) {
    const head = unchecked(site.heads[i]);
    const value = values.at<Bytes>(first + i);
    if (isPlain) bind(unchecked(site.symbols[i]), process.functionLevel, site.makesReferences ? Attribute.Nameref : 0).setText(head ? value : null);
    if (head && (!isPlain || i + 1 == count)) values.set(first + i, head.concat(value));
  }
  if (!isPlain) return false;
  process.status = 0;
  process.lastArgument = values.peek<Bytes>();
  values.top = base;
  return true;
}
