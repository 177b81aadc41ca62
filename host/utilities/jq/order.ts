// The order of values, and sorting by it.
import { isWork, type Outcome, resultOf, type Work } from '../support/resumable.ts';
import type { Machine } from './machine.ts';
import { compareNumbers, Literal } from './numbers.ts';
import type { JqObject } from './objects.ts';
import { isArray, isNumber, isObject, isString, typeOf, type Value } from './values.ts';

const TYPE_ORDER = ['null', 'boolean', 'number', 'string', 'array', 'object'];
const SHORT_TEXT = 1024;

function rank(value: Value): number {
  return value === true ? 1.5 : TYPE_ORDER.indexOf(typeOf(value));
}

/** By code points, where JavaScript's `<` goes by UTF-16 units. */
function compareText(machine: Machine, left: string, right: string): number {
  const length = Math.min(left.length, right.length);
  let at = 0;
  while (at < length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  machine.meter.scan(at);
  return at < length ? left.codePointAt(at)! - right.codePointAt(at)! : left.length - right.length;
}

function* compareLongText(machine: Machine, left: string, right: string): Work<number> {
  for (let at = 0; ; at += SHORT_TEXT) {
    const first = left.slice(at, at + SHORT_TEXT);
    const second = right.slice(at, at + SHORT_TEXT);
    if (first !== second || first === '') return compareText(machine, first, second);
    if (machine.spend(4)) yield;
  }
}

/** With `places`, only the elements there are compared, in that order. */
function* compareArrays(
  machine: Machine, left: Value[], right: Value[], places?: number[], otherPlaces?: number[],
): Work<number> {
  for (let at = 0; at < left.length && at < right.length; at++) {
    const outcome = compare(machine, left[places?.[at] ?? at], right[otherPlaces?.[at] ?? at]);
    const order = isWork(outcome) ? (yield outcome) as number : outcome;
    if (order !== 0) return order;
    if (machine.spend(1)) yield;
  }
  return left.length - right.length;
}

function* compareObjects(machine: Machine, left: JqObject, right: JqObject): Work<number> {
  const { held } = machine;
  const places = yield* keyOrder(machine, left);
  const otherPlaces = yield* keyOrder(machine, right);
  const order = left.layout === right.layout
    ? 0
    : yield* compareArrays(machine, left.keys, right.keys, places, otherPlaces);
  const result = order || (yield* compareArrays(machine, left.values, right.values, places, otherPlaces));
  machine.held = held;
  return result;
}

export function compare(machine: Machine, left: Value, right: Value): Outcome<number> {
  if (isNumber(left) && isNumber(right)) {
    if (left instanceof Literal) machine.meter.scan(8 * left.text.length);
    if (right instanceof Literal) machine.meter.scan(8 * right.text.length);
    return compareNumbers(left, right);
  }
  if (isString(left) && isString(right)) {
    return (left.length > SHORT_TEXT ? compareLongText : compareText)(machine, left, right);
  }
  if (left === right) return 0;
  if (isArray(left) && isArray(right)) return compareArrays(machine, left, right);
  return isObject(left) && isObject(right)
    ? compareObjects(machine, left, right)
    : rank(left) - rank(right);
}

export function* areEqual(machine: Machine, left: Value, right: Value): Work<boolean> {
  if (machine.spend(1)) yield;
  return (yield* resultOf(compare(machine, left, right))) === 0;
}

/** The places of the keys, from the least key on. Equal ones keep their order: it is a merge sort. */
export function* sortedPlaces(machine: Machine, keys: Value[]): Work<number[]> {
  const { length } = keys;
  machine.chargeArray(2 * length);
  let places: number[] = [];
  for (let at = 0; at < length; at++) {
    places.push(at);
    if (machine.spend(0.25)) yield;
  }
  let merged = places.slice();
  for (let width = 1; width < length; width *= 2) {
    for (let at = 0; at < length;) {
      const middle = Math.min(at + width, length);
      const end = Math.min(middle + width, length);
      for (let left = at, right = middle; at < end; at++) {
        const outcome = left < middle && right < end
          ? compare(machine, keys[places[left]], keys[places[right]])
          : Number(left === middle);
        const order = typeof outcome === 'number' ? outcome : yield* outcome;
        merged[at] = places[order > 0 ? right++ : left++];
        if (machine.spend(0.5)) yield;
      }
    }
    [places, merged] = [merged, places];
  }
  return places;
}

export function* keyOrder(machine: Machine, { layout }: JqObject): Work<number[]> {
  const order = layout.order ?? (yield* sortedPlaces(machine, layout.keys));
  if (layout.successors) layout.order = order;
  return order;
}
