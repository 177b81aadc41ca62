// The binary operators.
import { isWork, type Outcome, type Work } from '../support/resumable.ts';
import type { Machine } from './machine.ts';
import { doubleOf } from './numbers.ts';
import { copyObject, fitted, type JqObject, putAll } from './objects.ts';
import { compare } from './order.ts';
import { append, split } from './text.ts';
import {
  type Container, fail, isArray, isNumber, isObject, isString, isTruthy, refuseBoth, STRING_SIZE, type Value,
} from './values.ts';

export type Operator = (machine: Machine, left: Value, right: Value) => Outcome<Value>;

export function* copy(machine: Machine, container: Container): Work<Container> {
  if (isObject(container)) return yield* copyObject(machine, container);
  machine.chargeArray(container.length);
  return container.slice();
}

/** Like `add`, for a container that nobody else refers to. */
export function* addInPlace(machine: Machine, left: Container, right: Value): Work<Value> {
  if (isObject(left) && isObject(right)) return yield* putAll(machine, right.keys, right.values, left);
  if (!isArray(left) || !isArray(right)) return add(machine, left, right) as Value;
  for (const element of right) {
    machine.push(left, element);
    if (machine.spend(0.25)) yield;
  }
  return left;
}

function* merge(machine: Machine, left: JqObject, right: JqObject, isDeep: boolean): Work<Value> {
  const merged = yield* copyObject(machine, left);
  for (let at = 0; at < right.values.length; at++) {
    const key = right.keys[at];
    const value = right.values[at];
    const old = isDeep && left.get(key);
    const goesDeeper = isObject(old) && isObject(value);
    merged.put(machine, key, goesDeeper ? (yield merge(machine, old, value, true)) as Value : value);
    if (machine.spend(1)) yield;
  }
  return merged.finish();
}

export function add(machine: Machine, left: Value, right: Value): Outcome<Value> {
  if (isNumber(left) && isNumber(right)) return doubleOf(left) + doubleOf(right);
  if (left === null || right === null) return left ?? right;
  if (isString(left) && isString(right)) {
    machine.charge(STRING_SIZE + 2 * left.length);
    return append(machine, left, right);
  }
  if (isArray(left) && isArray(right)) {
    machine.chargeArray(left.length + right.length);
    return left.concat(right);
  }
  if (isObject(left) && isObject(right)) return merge(machine, left, right, false);
  return refuseBoth(left, right, 'cannot be added');
}

function* without(machine: Machine, elements: Value[], unwanted: Value[]): Work<Value> {
  const rest: Value[] = [];
  machine.chargeArray(0);
  for (const element of elements) {
    let isWanted = true;
    for (let at = 0; isWanted && at < unwanted.length; at++) {
      const order = compare(machine, element, unwanted[at]);
      isWanted = (isWork(order) ? yield* order : order) !== 0;
      if (machine.spend(1)) yield;
    }
    if (isWanted) machine.push(rest, element);
    if (machine.spend(1)) yield;
  }
  return fitted(rest);
}

function multiply(machine: Machine, left: Value, right: Value): Outcome<Value> {
  if (isNumber(left) && isNumber(right)) return doubleOf(left) * doubleOf(right);
  if (isObject(left) && isObject(right)) return merge(machine, left, right, true);
  if (isNumber(left) && isString(right)) return multiply(machine, right, left);
  if (!isString(left) || !isNumber(right)) return refuseBoth(left, right, 'cannot be multiplied');
  if (!(doubleOf(right) >= 0)) return null;
  const count = Math.floor(Math.min(doubleOf(right), 2 ** 31));
  if (left.length * count >= 2 ** 31 - 1) fail('Repeat string result too long');
  machine.charge(STRING_SIZE + 2 * left.length * count);
  machine.meter.scan(left.length * count);
  return left.repeat(count);
}

/** As C does it, on 64-bit integers. */
function remainder(dividend: number, divisor: number): number {
  if (Number.isNaN(dividend) || Number.isNaN(divisor)) return NaN;
  if (Math.abs(dividend) < 2 ** 63) return Math.trunc(dividend) % Math.trunc(divisor) || 0;
  const clamp = (number: number): bigint => {
    return number >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(Math.max(number, -(2 ** 63))));
  };
  return Number(clamp(dividend) % clamp(divisor));
}

function division(
  verb: string, isZero: (divisor: number) => boolean, divide: typeof remainder,
): Operator {
  return (_machine, left, right) => {
    if (!isNumber(left) || !isNumber(right)) return refuseBoth(left, right, `cannot be ${verb}`);
    if (isZero(doubleOf(right))) {
      refuseBoth(left, right, `cannot be ${verb} because the divisor is zero`);
    }
    return divide(doubleOf(left), doubleOf(right));
  };
}

const divide = division('divided', (divisor) => divisor === 0, (dividend, divisor) => dividend / divisor);

function comparison(holds: (order: number) => boolean): Operator {
  function* slowly(work: Work<number>): Work<Value> {
    return holds(yield* work);
  }
  return (machine, left, right) => {
    const order = compare(machine, left, right);
    return typeof order === 'number' ? holds(order) : slowly(order);
  };
}

export const OPERATORS: Record<string, Operator> = {
  '+': add,
  '*': multiply,
  '-'(machine, left, right) {
    if (isNumber(left) && isNumber(right)) return doubleOf(left) - doubleOf(right);
    if (isArray(left) && isArray(right)) return without(machine, left, right);
    return refuseBoth(left, right, 'cannot be subtracted');
  },
  '/'(machine, left, right) {
    return isString(left) && isString(right)
      ? split(machine, left, right)
      : divide(machine, left, right);
  },
  '%': division('divided (remainder)', (divisor) => Math.abs(divisor) < 1, remainder),
  '==': comparison((order) => order === 0),
  '!=': comparison((order) => order !== 0),
  '<': comparison((order) => order < 0),
  '<=': comparison((order) => order <= 0),
  '>': comparison((order) => order > 0),
  '>=': comparison((order) => order >= 0),
  '//': (_machine, left, right) => (isTruthy(left) ? left : right),
};
