// The common case of the instructions on arrays. Each function either does the whole instruction, or changes nothing
// and returns false.
import { Constant, parseCanonical } from "../../arithmetic/constants";
import { AssignmentSite } from "../../compiler/code";
import { Process } from "../../processes/process";
import { IndexedArray } from "../../state/indexed-array";
import { Option } from "../../state/options";
import { referentBinding } from "../../state/places";
import { bind, isPlainNewLocal } from "../../state/scopes";
import { Role, Symbol } from "../../state/symbols";
import { Attribute, Variable } from "../../state/variable";
import { Bytes } from "../../text/bytes";

/** What a shortcut finds where there is no element to give: it leaves the instruction to be done in full. */
const NO_ANSWER = Bytes.allocate(0);

/** By the subscript on the stacks. */
@inline function elementIn(process: Process, symbol: Symbol): Bytes | null {
  const variable = referentBinding(symbol);
  if (!variable) return NO_ANSWER;
  const key = process.values.peek<Bytes | null>();
  const indexed = variable.indexed;
  if (indexed && !key) {
    const index = process.numbers.last;
    const absolute = index < 0 ? indexed.lastIndex + 1 + index : index;
    return absolute < 0 ? NO_ANSWER : indexed.get(absolute);
  }
  const associative = variable.associative;
  return associative && key && !key.isEmpty ? associative.get(key) : NO_ANSWER;
}

export function tryElement(process: Process, symbol: Symbol): bool {
  const text = elementIn(process, symbol);
  if (text == NO_ANSWER) return false;
  process.numbers.top--;
  process.values.set(process.values.top - 1, text);
  return true;
}

export function tryElementNumber(process: Process, symbol: Symbol, keepsSubscript: bool): bool {
  const text = elementIn(process, symbol);
  if (text ? !parseCanonical(text) : process.has(Option.NoUnset)) return false;
  if (!keepsSubscript) {
    process.values.top--;
    process.numbers.top--;
  }
  process.numbers.push(text ? Constant.value : 0);
  return true;
}

/** The key must be on the stack. */
@inline function tryStore(process: Process, variable: Variable | null, index: i64, value: Bytes): bool {
  const key = process.values.peek<Bytes | null>();
  if (!variable || !variable.isPlainArray(key ? Attribute.Associative : Attribute.Indexed) || (key ? key.isEmpty : index < 0)) return false;
  if (key) variable.ownedAssociative().set(key, value);
  else variable.ownedIndexed().set(index, value);
  return true;
}

export function tryAssignElement(process: Process, site: AssignmentSite): bool {
  const values = process.values;
  if (!site.isPlainElement || !tryStore(process, referentBinding(site.symbol), process.numbers.last, values.at<Bytes>(values.top - 2))) {
    return false;
  }
  values.top -= 2;
  process.numbers.top--;
  return true;
}

export function tryStoreElementNumber(process: Process, symbol: Symbol): bool {
  const numbers = process.numbers;
  const number = numbers.last;
  if (!tryStore(process, referentBinding(symbol), numbers.at(numbers.top - 2), Bytes.ofInteger(number))) return false;
  process.values.top--;
  numbers.top--;
  numbers.last = number;
  return true;
}

/** The text on the stack is a key as it is, or an index that is a plain number. */
export function trySubscript(process: Process, symbol: Symbol): bool {
  const variable = referentBinding(symbol);
  const text = process.values.peek<Bytes>();
  const isKey = variable != null && variable.has(Attribute.Associative);
  if (isKey ? text.isEmpty : !parseCanonical(text)) return false;
  if (!isKey) process.values.set(process.values.top - 1, null);
  process.numbers.push(isKey ? 0 : Constant.value);
  return true;
}

/** `${#name[@]}` */
export function tryCount(process: Process, symbol: Symbol): bool {
  const variable = referentBinding(symbol);
  const indexed = variable ? variable.indexed : null;
  const associative = variable ? variable.associative : null;
  if (indexed) process.numbers.push(indexed.count);
  else if (associative) process.numbers.push(associative.count);
  return indexed != null || associative != null;
}

/** `name=(...)`, `name+=(...)` and `local name=(...)`, whose items have no subscripts. */
export function tryAssignList(process: Process, site: AssignmentSite): bool {
  const symbol = site.symbol;
  const declares = site.declaration != null;
  if (declares && (!process.functionLevel || symbol.role != Role.None || !isPlainNewLocal(symbol))) return false;
  const variable = declares ? bind(symbol, process.functionLevel, Attribute.Indexed) : referentBinding(symbol);
  if (!variable || !(variable.isPlainArray(Attribute.Indexed) || variable.isPlain(Attribute.Integer))) return false;
  if (!site.appends) variable.setElements(Attribute.Indexed, new IndexedArray());
  const array = variable.ownedIndexed();
  const values = process.values;
  const first = <i32>process.numbers.last;
  let next = array.lastIndex + 1;
  if (<u64>next > <u64>i32.MAX_VALUE) return false;
  for (let at = first; at < values.top; at++) array.set(next++, values.at<Bytes>(at));
  values.top = first;
  process.numbers.top--;
  if (declares) values.push(symbol.name);
  return true;
}
