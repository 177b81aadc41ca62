// jq's values: their types, their sizes, and how messages show them.
import { encodeText } from '../../core/bytes.ts';
import type { Outcome } from '../support/resumable.ts';
import type { Machine } from './machine.ts';
import { doubleOf, type JqNumber, Literal, numberText } from './numbers.ts';
import { JqObject, OBJECT_SIZE } from './objects.ts';

export type Container = Value[] | JqObject;
export type Value = null | boolean | JqNumber | string | Container;

/** A built-in function that takes values and gives one. It counts what it allocates. */
export type ValueFunction = (machine: Machine, input: Value, ...args: Value[]) => Outcome<Value>;
/** Each is named with its number of arguments, like `has/1`. */
export type Functions = Record<string, ValueFunction>;

/** How deeply values may be nested, for whatever goes through them. */
export const DEEPEST = 10_000;
/** V8 ends the whole process, with no error to catch, when an array grows to about twice this. */
export const LONGEST_ARRAY = 2 ** 26;
export const ARRAY_SIZE = 48;
export const STRING_SIZE = 20;
const LONGEST_EXCERPT = 29;

/** What `try` catches. It is no `Error`, because `.a?` throws often and capturing a stack is slow. */
export class JqError {
  constructor(readonly value: Value) {}
}

export function fail(value: Value): never {
  throw new JqError(value);
}

export const isArray = (value: unknown): value is Value[] => Array.isArray(value);
export const isObject = (value: unknown): value is JqObject => value instanceof JqObject;
export const isContainer = (value: unknown): value is Container => isArray(value) || isObject(value);
export const isString = (value: unknown): value is string => typeof value === 'string';
export const isTruthy = (value: Value): boolean => value !== null && value !== false;

export function isNumber(value: unknown): value is JqNumber {
  return typeof value === 'number' || value instanceof Literal;
}

export function typeOf(value: Value): string {
  if (value === null) return 'null';
  return isArray(value) ? 'array' : isNumber(value) ? 'number' : typeof value;
}

/** A string as JSON has it, without the quotes. */
export function escapeText(text: string): string {
  if (!/["\\\0-\x1f\x7f]/.test(text)) return text;
  return JSON.stringify(text).slice(1, -1).replaceAll('\x7f', '\\u007f');
}

/** A value's JSON, but correct for only the first `room` characters. */
function beginning(value: Value, room: number): string {
  if (isString(value)) return `"${escapeText(value.slice(0, Math.max(room, 0)))}"`;
  if (!isContainer(value)) return isNumber(value) ? numberText(value) : `${value}`;
  const elements = elementsOf(value);
  let text = '';
  for (let at = 0; at < elements.length && text.length < room; at++) {
    if (at > 0) text += ',';
    if (isObject(value)) text += `${beginning(value.keys[at], room)}:`;
    text += beginning(elements[at], room - text.length - 1);
  }
  return isArray(value) ? `[${text}]` : `{${text}}`;
}

/** The start of a value's text, for a message. */
export function excerpt(value: Value): string {
  const text = beginning(value, LONGEST_EXCERPT + 1);
  const characters = [...text.slice(0, LONGEST_EXCERPT + 1)];
  const bytes = (): number => encodeText(characters.join('')).length;
  if (bytes() <= LONGEST_EXCERPT) return text;
  const ending = isNumber(value) ? '...' : `...${text.at(-1)}`;
  while (bytes() + ending.length > LONGEST_EXCERPT) characters.pop();
  return characters.join('') + ending;
}

export function describe(value: Value): string {
  return `${typeOf(value)} (${excerpt(value)})`;
}

export function refuse(value: Value, complaint: string): never {
  return fail(`${describe(value)} ${complaint}`);
}

export function refuseBoth(left: Value, right: Value, complaint: string): never {
  return fail(`${describe(left)} and ${describe(right)} ${complaint}`);
}

export function asNumber(value: Value): number {
  return isNumber(value) ? doubleOf(value) : refuse(value, 'number required');
}

export function asString(value: Value, complaint = 'is not a string'): string {
  return isString(value) ? value : refuse(value, complaint);
}

export function asKey(value: Value): string {
  return isString(value) ? value : fail(`Cannot use ${describe(value)} as object key`);
}

export function elementsOf(value: Value): Value[] {
  if (isArray(value)) return value;
  return isObject(value) ? value.values : fail(`Cannot iterate over ${describe(value)}`);
}

/** About how many bytes a value takes in V8, without its elements. */
export function ownSize(value: Value): number {
  if (typeof value === 'number') return (value | 0) === value ? 0 : 16;
  if (isString(value)) return STRING_SIZE + 2 * value.length;
  if (isArray(value)) return ARRAY_SIZE + 8 * value.length;
  if (isObject(value)) return OBJECT_SIZE + 8 * value.values.length + value.layout.size;
  return value instanceof Literal ? 80 + value.text.length : 0;
}
