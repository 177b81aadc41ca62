// Reading, replacing and deleting the parts of a value.
import type { Meter } from '../support/limits.ts';
import type { Machine, Trail } from './machine.ts';
import {
  add, compare, describe, excerpt, fail, hasSurrogates, isArray, isContainer, isObject, type JqObject, OPERATORS, ownSize, typeOf, type Value,
} from './values.ts';

export function pathOf(value: Value, trail: Trail): Value[] {
  const keys: Value[] = [];
  for (; trail && trail !== 'root'; trail = trail.before) keys.push(trail.key);
  return trail ? keys.reverse() : fail(`Invalid path expression with result ${excerpt(value, 29)}`);
}

export function asPath(path: Value): Value[] {
  return isArray(path) ? path : fail('Path must be specified as an array');
}

/** A slice is indexed by `{start, end}`. */
function boundsOf(slice: JqObject, length: number): [number, number] {
  const [start, end] = [slice.get('start') ?? 0, slice.get('end') ?? length].map((bound) => {
    if (typeof bound !== 'number') return fail('Start and end indices of an array slice must be numbers');
    return Math.max(0, Math.min(bound < 0 ? bound + length : bound, length));
  });
  return [Math.floor(start), Math.ceil(Math.max(start, end))];
}

export function index(meter: Meter, value: Value, key: Value): Value {
  if (isObject(value) && typeof key === 'string') return value.get(key) ?? null;
  if (isArray(value) && typeof key === 'number') return value.at(Math.floor(key)) ?? null;
  if (value === null && (typeof key === 'string' || typeof key === 'number' || isObject(key))) return null;
  if (isObject(key) && (isArray(value) || typeof value === 'string')) {
    meter.scan(value.length);
    if (isArray(value) || !hasSurrogates(value)) return value.slice(...boundsOf(key, value.length));
    const characters = [...value];
    return characters.slice(...boundsOf(key, characters.length)).join('');
  }
  if (isArray(value) && isArray(key)) {
    return [...value.keys()].filter((at) => key.length > 0 && compare(meter, value.slice(at, at + key.length), key) === 0);
  }
  return fail(`Cannot index ${typeOf(value)} with ${typeOf(key)}${typeof key === 'string' ? ` "${key}"` : ''}`);
}

export function getPath(meter: Meter, root: Value, path: Value[]): Value {
  return path.reduce((value: Value, key) => index(meter, value, key), root);
}

/** Makes a series of changes. It copies each container once, and after that changes its own copy in place. */
export class Editor {
  private owned = new WeakSet<object>();

  constructor(private readonly machine: Machine) {}

  /** To be called before a part of the value is shown to a filter, which might keep it. */
  share(value: Value): Value {
    if (isContainer(value) && this.owned.has(value)) this.disown();
    return value;
  }

  /** `path = operand`, or the like of `path += operand`. */
  assign(root: Value, path: Value[], operator: string, operand: Value): Value {
    if (operator === '') return this.set(root, path, operand);
    const { machine } = this;
    const old = getPath(machine.meter, root, path);
    if (operator !== '+' || !isContainer(old)) return this.set(root, path, machine.made(OPERATORS[operator](machine.meter, old, operand)));
    machine.charge(ownSize(operand));
    return this.set(root, path, add(this.own(old), operand, true));
  }

  set(value: Value, path: Value[], replacement: Value, depth = 0): Value {
    if (depth === path.length) return replacement;
    const key = path[depth];
    const element = this.set(index(this.machine.meter, value, key), path, replacement, depth + 1);
    if (typeof key === 'string') {
      this.machine.charge(40);
      return this.own((value ?? new Map()) as JqObject).set(key, element);
    }
    if (typeof value === 'string' || isArray(key)) return fail(`Cannot update field at object index of ${typeOf(value)}`);
    const array = this.own((value ?? []) as Value[]);
    if (isObject(key)) {
      const [start, end] = boundsOf(key, array.length);
      if (!isArray(element)) fail('A slice of an array can only be assigned another array');
      this.disown();
      return this.machine.made(array.slice(0, start).concat(element, array.slice(end)));
    }
    const at = Math.floor(key as number) + ((key as number) < 0 ? array.length : 0);
    if (!(at >= 0)) fail('Out of bounds negative array index');
    if (at >= 2 ** 26) fail('Array index too large');
    this.machine.charge(8 * Math.max(at + 1 - array.length, 0));
    while (array.length < at) array.push(null);
    array[at] = element;
    return array;
  }

  /** All the paths refer to the value as it is before any deletion. */
  remove(value: Value, paths: Value[][], depth = 0): Value {
    if (value === null || paths.some((path) => path.length === depth)) return null;
    if (paths.length === 0) return value;
    if (!isContainer(value)) return fail(`Cannot delete fields from ${typeOf(value)}`);
    const doomed = new Set<Value>();
    const deeper = new Map<Value, Value[][]>();
    for (const path of paths) {
      const given = path[depth];
      if (isObject(value) !== (typeof given === 'string')) fail(`Cannot delete ${describe(given)} from ${typeOf(value)}`);
      const key = isArray(value) && typeof given === 'number' ? Math.floor(given) + (given < 0 ? value.length : 0) : given;
      if (path.length > depth + 1) (deeper.get(key) ?? deeper.set(key, []).get(key)!).push(path);
      else if (!isObject(key) || !isArray(value)) doomed.add(key);
      else for (const at of [...value.keys()].slice(...boundsOf(key, value.length))) doomed.add(at);
    }
    let result: Value = value;
    for (const [key, inner] of deeper) {
      const element = index(this.machine.meter, result, key);
      if (element !== null) result = this.set(result, [key], this.remove(element, inner, depth + 1));
    }
    if (depth === 0) this.disown();
    return this.machine.made(isArray(result)
      ? result.filter((_, at) => !doomed.has(at))
      : new Map([...result as JqObject].filter(([key]) => !doomed.has(key))));
  }

  /** Also needed when a container that is not owned comes to hold ones that are, since `share` looks no deeper. */
  private disown(): void {
    this.owned = new WeakSet();
  }

  private own<Container extends Value[] | JqObject>(container: Container): Container {
    if (this.owned.has(container)) return container;
    const copy = this.machine.made(isArray(container) ? container.slice() : new Map(container)) as Container;
    this.owned.add(copy);
    return copy;
  }
}
