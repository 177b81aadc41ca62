// Reading, replacing and deleting the parts of a value.
import { isWork, type Outcome, resultOf, type Work } from '../support/resumable.ts';
import type { Machine, Trail } from './machine.ts';
import { doubleOf, type JqNumber } from './numbers.ts';
import { fitted, type JqObject, newObject } from './objects.ts';
import { addInPlace, copy, OPERATORS } from './operators.ts';
import { areEqual } from './order.ts';
import { characterCount, substring, walk } from './text.ts';
import {
  type Container, DEEPEST, describe, elementsOf, excerpt, fail, isArray, isContainer, isNumber, isObject,
  isString, LONGEST_ARRAY, typeOf, type Value,
} from './values.ts';

const BAD_SLICE = 'Array/string slice indices must be integers';
const LINK_SIZE = 56;
const ENTRY_SIZE = 48;

/** Inside `path(...)`, a value that was computed has no path. */
export function checkTrail(value: Value, trail: Trail, attempt: () => string): void {
  if (trail && !Object.is(trail.value, value)) {
    fail(`Invalid path expression ${attempt()} ${excerpt(value)}`);
  }
}

export function follow(machine: Machine, before: Trail, key: Value, value: Value): Trail {
  if (before) machine.addFrame(LINK_SIZE);
  return before && { value, key, before };
}

export function pathOf(machine: Machine, value: Value, trail: Trail): Value[] {
  checkTrail(value, trail, () => 'with result');
  const keys: Value[] = [];
  for (; trail?.before; trail = trail.before) {
    if (keys.push(trail.key!) > DEEPEST) fail('Path too deep');
  }
  machine.chargeArray(keys.length);
  return keys.toReversed();
}

export function asPath(path: Value): Value[] {
  if (!isArray(path)) return fail('Path must be specified as an array');
  return path.length > DEEPEST ? fail('Path too deep') : path;
}

/** A slice is indexed by `{start, end}`. */
function isSlice(key: Value): key is JqObject {
  return isObject(key)
    && [key.get('start'), key.get('end')].every((bound) => bound === null || isNumber(bound));
}

function boundsOf(slice: JqObject, length: number): [number, number] {
  if (!isSlice(slice)) fail(BAD_SLICE);
  const bound = (name: string, otherwise: number): number => {
    const given = slice.get(name);
    if (given === null) return otherwise;
    const at = doubleOf(given as JqNumber);
    return Number.isNaN(at) ? otherwise : Math.max(0, Math.min(at < 0 ? at + length : at, length));
  };
  const start = Math.floor(bound('start', 0));
  return [start, Math.max(start, Math.ceil(bound('end', length)))];
}

/** A negative index counts from the end. */
function placeOf(key: number, length: number): number {
  return Math.trunc(key) + (key <= -1 ? length : 0);
}

function* sliceText(machine: Machine, text: string, slice: JqObject): Work<Value> {
  const count = yield* resultOf(characterCount(machine, text));
  const [start, end] = boundsOf(slice, count);
  if (count === text.length) return substring(machine, text, start, end);
  const [, from] = yield* walk(machine, text, start);
  const [, to] = yield* walk(machine, text, end);
  return substring(machine, text, from, to);
}

function* occurrences(machine: Machine, array: Value[], part: Value[]): Work<Value> {
  const places: Value[] = [];
  machine.chargeArray(0);
  for (let start = 0; part.length > 0 && start + part.length <= array.length; start++) {
    let at = 0;
    while (at < part.length && (yield* areEqual(machine, array[start + at], part[at]))) at++;
    if (at === part.length) machine.push(places, start);
  }
  return fitted(places);
}

/** Undefined if such a value has no such keys. */
export function tryIndex(machine: Machine, value: Value, key: Value): Outcome<Value> | undefined {
  if (isString(key)) {
    machine.meter.scan(key.length);
    return isObject(value) ? value.get(key) ?? null : value === null ? null : undefined;
  }
  if (isArray(value) && isNumber(key)) return value[placeOf(doubleOf(key), value.length)] ?? null;
  if (value === null && (isNumber(key) || isObject(key))) return null;
  if (isString(value) && isSlice(key)) return sliceText(machine, value, key);
  if (isArray(value) && isSlice(key)) {
    const [start, end] = boundsOf(key, value.length);
    machine.chargeArray(end - start);
    return value.slice(start, end);
  }
  return isArray(value) && isArray(key) ? occurrences(machine, value, key) : undefined;
}

export function index(machine: Machine, value: Value, key: Value): Outcome<Value> {
  const outcome = tryIndex(machine, value, key);
  if (outcome !== undefined) return outcome;
  if (isObject(key) && (isArray(value) || isString(value))) fail(BAD_SLICE);
  return fail(`Cannot index ${typeOf(value)} with ${describe(key)}`);
}

/** The root, and then the value that each key leads to. */
export function* valuesAlong(machine: Machine, root: Value, path: Value[]): Work<Value[]> {
  const values = [root];
  for (let at = 0; at < path.length; at++) {
    const outcome = index(machine, values[at], path[at]);
    values.push(isWork(outcome) ? yield* outcome : outcome);
    if (machine.spend(1)) yield;
  }
  return values;
}

/**
 * Makes a series of changes. It copies each container once, and after that changes its copy in
 * place.
 */
export class Editor {
  private owned = new WeakSet<Container>();

  constructor(private readonly machine: Machine) {}

  /** To be called before a part of the value is shown to a filter, which might keep it. */
  share(value: Value): Value {
    if (isContainer(value) && this.owned.has(value)) this.disown();
    return value;
  }

  /** `path = operand`, or with an operator the like of `path += operand`, for each path. */
  * assign(root: Value, paths: Value[][], operator: string, operand: Value): Work<Value> {
    const { machine } = this;
    for (const path of paths) {
      const values = yield* valuesAlong(machine, root, path);
      const old = values[path.length];
      let value = operand;
      if (operator === '+' && isContainer(old)) {
        value = yield* addInPlace(machine, yield* this.own(old), operand);
      } else if (operator) value = yield* resultOf(OPERATORS[operator](machine, old, operand));
      root = yield* this.replace(values, path, value);
      if (machine.spend(1)) yield;
    }
    return root;
  }

  /** `values` are those along the path. Returns the new root. */
  * replace(values: Value[], path: Value[], element: Value): Work<Value> {
    const { machine } = this;
    for (let depth = path.length - 1; depth >= 0; depth--) {
      const key = path[depth];
      const old = values[depth];
      if (isString(old)) fail('Cannot update string slices');
      if (isArray(key)) fail('Cannot update field at array index of array');
      const container = yield* this.own((old as Container) ?? (isString(key) ? newObject(machine) : []));
      if (isObject(container)) {
        const { length } = container.values;
        container.put(machine, key as string, element);
        element = container.values.length > length ? container.finish() : container;
      } else if (isNumber(key)) element = yield* this.setElement(container, doubleOf(key), element);
      else element = this.setSlice(container, key as JqObject, element);
      if (machine.spend(1)) yield;
    }
    return element;
  }

  /** All the paths refer to the value as it is before any deletion. */
  * remove(value: Value, paths: Value[][], depth = 0): Work<Value> {
    const { machine } = this;
    const doomed = new Set<Value>();
    const deeper = new Map<Value, Value[][]>();
    for (const path of paths) {
      if (!isArray(path)) fail(`Path must be specified as array, not ${typeOf(path)}`);
      if (asPath(path).length === depth || value === null) return null;
      const given = path[depth];
      const key = isArray(value) && isNumber(given) ? placeOf(doubleOf(given), value.length) : given;
      machine.charge(ENTRY_SIZE);
      if (path.length === depth + 1) yield* this.doom(value, key, doomed);
      else if (deeper.has(key)) deeper.get(key)!.push(path);
      else deeper.set(key, machine.made([path]));
      if (machine.spend(isString(key) ? 1 + (key.length >> 6) : 1)) yield;
    }
    for (const [key, inner] of deeper) {
      const values: Value[] = yield* valuesAlong(machine, value, [key]);
      if (values[1] === null || (isNumber(key) && doubleOf(key) < 0)) continue;
      value = yield* this.replace(values, [key], (yield this.remove(values[1], inner, depth + 1)) as Value);
    }
    if (doomed.size === 0) return value;
    const elements = elementsOf(value);
    const rest = isObject(value) ? newObject(machine) : machine.made<Value[]>([]);
    for (let at = 0; at < elements.length; at++) {
      const key = isObject(value) ? value.keys[at] : at;
      if (machine.spend(1)) yield;
      if (doomed.has(key)) continue;
      if (isObject(rest)) rest.put(machine, key as string, elements[at]);
      else machine.push(rest, elements[at]);
    }
    const result = isObject(rest) ? rest.finish() : fitted(rest);
    this.owned.add(result);
    return result;
  }

  private* doom(value: Value, key: Value, doomed: Set<Value>): Work<void> {
    if (isObject(value)) {
      if (!isString(key)) fail(`Cannot delete ${typeOf(key)} field of object`);
    } else if (!isArray(value)) fail(`Cannot delete fields from ${typeOf(value)}`);
    else if (isObject(key)) {
      const [start, end] = boundsOf(key, value.length);
      for (let at = start; at < end; at++) {
        if (!doomed.has(at)) this.machine.charge(ENTRY_SIZE);
        doomed.add(at);
        if (this.machine.spend(1)) yield;
      }
    } else if (!isNumber(key)) fail(`Cannot delete ${typeOf(key)} element of array`);
    doomed.add(key);
  }

  private* setElement(array: Value[], key: number, element: Value): Work<Value> {
    const at = placeOf(key, array.length);
    if (Number.isNaN(at)) fail('Cannot set array element at NaN index');
    if (at < 0) fail('Out of bounds negative array index');
    if (at >= LONGEST_ARRAY) fail('Array index too large');
    this.machine.charge(8 * Math.max(at + 1 - array.length, 0));
    while (array.length < at) {
      array.push(null);
      if (this.machine.spend(0.25)) yield;
    }
    array[at] = element;
    return array;
  }

  private setSlice(array: Value[], slice: JqObject, elements: Value): Value {
    const [start, end] = boundsOf(slice, array.length);
    if (!isArray(elements)) fail('A slice of an array can only be assigned another array');
    this.disown();
    this.machine.chargeArray(2 * array.length + elements.length);
    return array.slice(0, start).concat(elements, array.slice(end));
  }

  /**
   * Also needed when a container that is not owned comes to hold ones that are: `share` looks no
   * deeper.
   */
  disown(): void {
    this.owned = new WeakSet();
  }

  private* own(container: Container): Work<Container> {
    if (this.owned.has(container)) return container;
    const own = yield* copy(this.machine, container);
    this.machine.charge(ENTRY_SIZE);
    this.owned.add(own);
    return own;
  }
}
