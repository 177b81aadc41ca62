// The built-in functions on arrays and objects.
import { isWork, resultOf, type Work } from '../support/resumable.ts';
import type { Machine } from './machine.ts';
import { doubleOf, negate } from './numbers.ts';
import { fitted, newObject, record } from './objects.ts';
import { add, addInPlace, copy } from './operators.ts';
import { areEqual, compare, keyOrder, sortedPlaces } from './order.ts';
import { asPath, Editor, index } from './paths.ts';
import { append, characterCount, find } from './text.ts';
import {
  asKey, asNumber, elementsOf, fail, type Functions, isArray, isContainer, isNumber, isObject, isString,
  isTruthy, refuse, refuseBoth, typeOf, type Value,
} from './values.ts';

/** An array of what `make` gives for 0, 1, 2... below `length`. */
export function* tabulate<Element>(
  machine: Machine, length: number, make: (at: number) => Element,
): Work<Element[]> {
  const elements: Element[] = [];
  machine.chargeArray(length);
  for (let at = 0; at < length; at++) {
    elements.push(make(at));
    if (machine.spend(0.5)) yield;
  }
  return fitted(elements);
}

function* keysOf(machine: Machine, value: Value, isSorted: boolean): Work<Value[]> {
  if (isArray(value)) return yield* tabulate(machine, value.length, (at) => at);
  if (!isObject(value)) return refuse(value, 'has no keys');
  const places = isSorted ? yield* keyOrder(machine, value) : undefined;
  return yield* tabulate(machine, value.keys.length, (at) => value.keys[places ? places[at] : at]);
}

function* contains(machine: Machine, whole: Value, part: Value): Work<boolean> {
  if (isString(whole) && isString(part)) return (yield* find(machine, whole, part)) >= 0;
  if (isObject(whole) && isObject(part)) {
    for (let at = 0; at < part.keys.length; at++) {
      const value = whole.get(part.keys[at]);
      if (value === undefined || !(yield contains(machine, value, part.values[at]))) return false;
    }
    return true;
  }
  if (!isArray(whole) || !isArray(part)) return yield* areEqual(machine, whole, part);
  for (const wanted of part) {
    let at = 0;
    while (at < whole.length && !(yield contains(machine, whole[at], wanted))) at++;
    if (at === whole.length) return false;
  }
  return true;
}

function* flatten(machine: Machine, value: Value, depth: number, flat: Value[]): Work<Value> {
  for (const element of elementsOf(value)) {
    if (isArray(element) && depth !== 0) yield flatten(machine, element, depth - 1, flat);
    else machine.push(flat, element);
    if (machine.spend(0.5)) yield;
  }
  return flat;
}

function* sum(machine: Machine, input: Value): Work<Value> {
  let total: Value = null;
  for (const element of elementsOf(input)) {
    if (isContainer(total)) total = yield* addInPlace(machine, total, element);
    else if (total === null && isContainer(element)) total = yield* copy(machine, element);
    else if (isString(total) && isString(element)) total = append(machine, total, element);
    else total = add(machine, isString(element) && total === null ? '' : total, element) as Value;
    if (machine.spend(0.5)) yield;
  }
  return total;
}

/** The keys of `sort_by(f)` are `map([f])`. If each holds one value, that orders them faster. */
function* sortingKeys(machine: Machine, input: Value, keys: Value | undefined): Work<Value[]> {
  if (keys === undefined) {
    return isArray(input) ? input : refuse(input, 'cannot be sorted, as it is not an array');
  }
  if (!isArray(input) || !isArray(keys) || keys.length !== input.length) {
    return refuseBoth(input, keys, 'cannot be sorted, as they are not both arrays');
  }
  let areSingle = true;
  const singles = yield* tabulate(machine, keys.length, (at) => {
    const key = keys[at];
    return isArray(key) && key.length === 1 ? key[0] : (areSingle = false);
  });
  return areSingle ? singles : keys;
}

function* sort(machine: Machine, input: Value, given?: Value): Work<Value> {
  const places = yield* sortedPlaces(machine, yield* sortingKeys(machine, input, given));
  return yield* tabulate(machine, places.length, (at) => (input as Value[])[places[at]]);
}

/**
 * The elements in groups of equal keys, in the order of those. `unique` wants only the first of
 * each.
 */
function* group(machine: Machine, onlyFirst: boolean, input: Value, given?: Value): Work<Value> {
  const keys = yield* sortingKeys(machine, input, given);
  const places = yield* sortedPlaces(machine, keys);
  const elements = input as Value[];
  const groups = machine.made<Value[]>([]);
  for (let start = 0, end = 1; start < places.length; start = end++) {
    while (end < places.length && (yield* areEqual(machine, keys[places[start]], keys[places[end]]))) end++;
    const member = (at: number): Value => elements[places[start + at]];
    machine.push(groups, onlyFirst ? member(0) : yield* tabulate(machine, end - start, member));
  }
  return fitted(groups);
}

/** The first of the least, or the last of the greatest. */
function* extreme(machine: Machine, isMost: boolean, input: Value, keys: Value = input): Work<Value> {
  if (!isArray(input) || !isArray(keys)) return refuseBoth(input, keys, 'cannot be iterated over');
  let best = 0;
  for (let at = 1; at < keys.length; at++) {
    const order = compare(machine, keys[at], keys[best]);
    if ((isWork(order) ? yield* order : order) >= 0 === isMost) best = at;
    if (machine.spend(1)) yield;
  }
  return input[best] ?? null;
}

function length(machine: Machine, input: Value): Value | Work<Value> {
  if (isString(input)) return characterCount(machine, input);
  if (isNumber(input)) return doubleOf(input) < 0 ? machine.made(negate(input)) : input;
  if (typeof input === 'boolean') return refuse(input, 'has no length');
  return input === null ? 0 : elementsOf(input).length;
}

export const COLLECTION_FUNCTIONS: Functions = {
  'type/0': (_machine, input) => typeOf(input),
  'not/0': (_machine, input) => !isTruthy(input),
  'error/1': (_machine, _input, value) => fail(value),
  'length/0': length,
  'keys/0': (machine, input) => keysOf(machine, input, true),
  'keys_unsorted/0': (machine, input) => keysOf(machine, input, false),
  'has/1'(machine, input, key) {
    if (isString(key)) machine.meter.scan(key.length);
    if (isObject(input) && isString(key)) return input.get(key) !== undefined;
    if (isArray(input) && isNumber(key)) return doubleOf(key) > -1 && doubleOf(key) < input.length;
    return input !== null && fail(`Cannot check whether ${typeOf(input)} has a ${typeOf(key)} key`);
  },
  'contains/1'(machine, input, part) {
    const areAlike = typeof input === 'boolean' ? input === part : typeOf(input) === typeOf(part);
    return areAlike
      ? contains(machine, input, part)
      : refuseBoth(input, part, 'cannot have their containment checked');
  },
  'add/0': sum,
  * 'flatten/1'(machine, input, depth) {
    if (asNumber(depth) < 0) fail('flatten depth must not be negative');
    return fitted((yield* flatten(machine, input, asNumber(depth), machine.made([]))) as Value[]);
  },
  * 'reverse/0'(machine, input) {
    const count = asNumber(yield* resultOf(length(machine, input)));
    return yield* tabulate(machine, count, (at) => index(machine, input, count - 1 - at) as Value);
  },
  'sort/0': sort,
  '_sort/1': sort,
  '_group/1': (machine, input, keys) => group(machine, false, input, keys),
  'unique/0': (machine, input) => group(machine, true, input),
  '_unique/1': (machine, input, keys) => group(machine, true, input, keys),
  '_min/1': (machine, input, keys) => extreme(machine, false, input, keys),
  '_max/1': (machine, input, keys) => extreme(machine, true, input, keys),
  * 'bsearch/1'(machine, input, target) {
    if (!isArray(input)) return refuse(input, 'cannot be searched from');
    let [low, high] = [0, input.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = yield* resultOf(compare(machine, target, input[middle]));
      if (order === 0) return middle;
      [low, high] = order < 0 ? [low, middle] : [middle + 1, high];
    }
    return -1 - low;
  },
  'to_entries/0'(machine, input) {
    if (!isContainer(input)) return refuse(input, 'has no keys');
    const values = elementsOf(input);
    return tabulate(machine, values.length, (at) => {
      return record(machine, { key: isObject(input) ? input.keys[at] : at, value: values[at] });
    });
  },
  * 'from_entries/0'(machine, input) {
    const object = newObject(machine);
    for (const entry of elementsOf(input)) {
      const field = (name: string): Value => index(machine, entry, name) as Value;
      const key = asKey(field(['key', 'Key', 'name'].find((name) => isTruthy(field(name))) ?? 'Name'));
      const hasValue = isObject(entry) && entry.get('value') !== undefined;
      object.put(machine, key, field(hasValue ? 'value' : 'Value'));
      if (machine.spend(1)) yield;
    }
    return object.finish();
  },
  'setpath/2': (machine, input, path, value) => {
    return new Editor(machine).assign(input, [asPath(path)], '', value);
  },
  'delpaths/1'(machine, input, paths) {
    return isArray(paths)
      ? new Editor(machine).remove(input, paths as Value[][])
      : fail('Paths must be specified as an array');
  },
};
