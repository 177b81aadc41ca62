// jq's values, and its operators on them. Objects are Maps, which keep their order and take any key as plain data.
import type { Meter } from '../support/limits.ts';
import { stringify } from './printer.ts';

export type Value = null | boolean | number | string | Value[] | JqObject;
export type JqObject = Map<string, Value>;

/** What `try` catches. It is no `Error`, because `.a?` throws often and capturing a stack is slow. */
export class JqError {
  constructor(readonly value: Value) {}
}

export function fail(value: Value): never {
  throw new JqError(value);
}

export const isArray = (value: Value): value is Value[] => Array.isArray(value);
export const isObject = (value: Value): value is JqObject => value instanceof Map;
export const isContainer = (value: Value): value is Value[] | JqObject => typeof value === 'object' && value !== null;
export const isTruthy = (value: Value): boolean => value !== null && value !== false;

export function typeOf(value: Value): string {
  return value === null ? 'null' : isArray(value) ? 'array' : typeof value;
}

/** The start of a value's text, for a message. */
export function excerpt(value: Value, longest = 14): string {
  const text = stringify(value, { longest });
  return text.length > longest ? `${text.slice(0, longest - 3)}...` : text;
}

export function describe(value: Value): string {
  return `${typeOf(value)} (${excerpt(value)})`;
}

export function elementsOf(value: Value): Value[] {
  return isArray(value) ? value : isObject(value) ? [...value.values()] : fail(`Cannot iterate over ${describe(value)}`);
}

export function hasSurrogates(text: string): boolean {
  return /[\ud800-\udfff]/.test(text);
}

export function characterCount(text: string): number {
  return hasSurrogates(text) ? [...text].length : text.length;
}

/** About how many bytes a value takes, without its elements. */
export function ownSize(value: Value): number {
  return typeof value === 'string' ? 16 + value.length : isArray(value) ? 32 + 8 * value.length : isObject(value) ? 160 + 40 * value.size : 0;
}

/** The same with its elements, but counting no further than `most`. */
export function wholeSize(value: Value, most: number): number {
  let size = 0;
  for (const pending = [value]; pending.length > 0;) {
    const next = pending.pop()!;
    if ((size += ownSize(next)) >= most) return most;
    if (isContainer(next)) for (const element of next.values()) pending.push(element);
  }
  return size;
}

const TYPE_ORDER = ['null', 'boolean', 'number', 'string', 'array', 'object'];

function rank(value: Value): number {
  return value === true ? 1.5 : TYPE_ORDER.indexOf(typeOf(value));
}

export function compareText(left: string, right: string): number {
  if (!hasSurrogates(left) && !hasSurrogates(right)) return left < right ? -1 : Number(left > right);
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

export function sortedKeys(object: JqObject): string[] {
  return [...object.keys()].sort(compareText);
}

export function compare(meter: Meter, left: Value, right: Value): number {
  meter.spend(1);
  if (left === right) return 0;
  if (typeof left === 'number' && typeof right === 'number') return left < right || Number.isNaN(left) ? -1 : 1;
  if (typeof left === 'string' && typeof right === 'string') return compareText(left, right);
  if (isObject(left) && isObject(right)) {
    const keys = sortedKeys(left);
    return compare(meter, keys, sortedKeys(right)) || compare(meter, keys.map((key) => left.get(key)!), keys.map((key) => right.get(key)!));
  }
  if (!isArray(left) || !isArray(right)) return rank(left) - rank(right);
  for (let at = 0; at < left.length && at < right.length; at++) {
    const order = compare(meter, left[at], right[at]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

function refuse(left: Value, right: Value, what: string): never {
  return fail(`${describe(left)} and ${describe(right)} cannot be ${what}`);
}

/** `inPlace` says that nobody else refers to `left`. */
export function add(left: Value, right: Value, inPlace = false): Value {
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  if (left === null || right === null) return left ?? right;
  if (typeof left === 'string' && typeof right === 'string') return left + right;
  if (isArray(left) && isArray(right)) {
    if (!inPlace) return left.concat(right);
    for (const element of right) left.push(element);
    return left;
  }
  if (!isObject(left) || !isObject(right)) return refuse(left, right, 'added');
  const sum = inPlace ? left : new Map(left);
  for (const [key, value] of right) sum.set(key, value);
  return sum;
}

function multiply(meter: Meter, left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return left * right;
  if (typeof left === 'number' && typeof right === 'string') return multiply(meter, right, left);
  if (typeof left === 'string' && typeof right === 'number') {
    meter.expect(left.length * right || 0);
    return right > 0 ? left.repeat(Math.max(right, 1)) : null;
  }
  if (!isObject(left) || !isObject(right)) return refuse(left, right, 'multiplied');
  meter.spend(1 + left.size + right.size);
  const merged = new Map(left);
  for (const [key, value] of right) {
    const old = left.get(key) ?? null;
    merged.set(key, isObject(old) && isObject(value) ? multiply(meter, old, value) : value);
  }
  return merged;
}

export type Operator = (meter: Meter, left: Value, right: Value) => Value;

export const OPERATORS: Record<string, Operator> = {
  '+': (_meter, left, right) => add(left, right),
  '*': multiply,
  '-'(meter, left, right) {
    if (typeof left === 'number' && typeof right === 'number') return left - right;
    if (!isArray(left) || !isArray(right)) return refuse(left, right, 'subtracted');
    return left.filter((kept) => right.every((removed) => compare(meter, kept, removed) !== 0));
  },
  '/'(_meter, left, right) {
    if (typeof left === 'string' && typeof right === 'string') return left === '' || right === '' ? [...left] : left.split(right);
    if (typeof left !== 'number' || typeof right !== 'number') return refuse(left, right, 'divided');
    return right === 0 ? refuse(left, right, 'divided because the divisor is zero') : left / right;
  },
  '%'(_meter, left, right) {
    if (typeof left !== 'number' || typeof right !== 'number') return refuse(left, right, 'divided (remainder)');
    return Math.trunc(right) === 0
      ? refuse(left, right, 'divided (remainder) because the divisor is zero')
      : Math.trunc(left) % Math.trunc(right) || 0;
  },
  '==': (meter, left, right) => compare(meter, left, right) === 0,
  '!=': (meter, left, right) => compare(meter, left, right) !== 0,
  '<': (meter, left, right) => compare(meter, left, right) < 0,
  '<=': (meter, left, right) => compare(meter, left, right) <= 0,
  '>': (meter, left, right) => compare(meter, left, right) > 0,
  '>=': (meter, left, right) => compare(meter, left, right) >= 0,
  '//': (_meter, left, right) => (isTruthy(left) ? left : right),
};
