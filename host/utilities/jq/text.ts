// Going through strings of any length. JavaScript's own methods cannot be stopped, so they are
// given a slice at a time.
import type { Outcome, Work } from '../support/resumable.ts';
import type { Machine } from './machine.ts';
import { fitted } from './objects.ts';
import { STRING_SIZE } from './values.ts';

export const SLICE = 1 << 14;
/** V8 copies a shorter substring. A longer one refers to the whole string, and keeps it alive. */
export const SHORTEST_VIEW = 13;
const SURROGATE = /[\ud800-\udfff]/;
const SHORT_PIECE = 32;
const PROBE = 32;

/** Whether `at` is between the two halves of a character. */
export function isInsideCharacter(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00;
}

/** The slice that starts at `start`. It never ends inside a character. */
export function sliceAt(text: string, start: number): string {
  const end = start + SLICE;
  return text.slice(start, end < text.length && isInsideCharacter(text, end) ? end + 1 : end);
}

export function* eachSlice(machine: Machine, text: string, visit: (slice: string) => void): Work<void> {
  for (let at = 0; at < text.length;) {
    const slice = sliceAt(text, at);
    visit(slice);
    at += slice.length;
    if (machine.spend(slice.length >> 4)) yield;
  }
}

/** Joins what `change` makes of each slice. */
export function* convert(
  machine: Machine, text: string, change: (slice: string) => string,
): Work<string> {
  let result = '';
  yield* eachSlice(machine, text, (slice) => (result += machine.made(change(slice))));
  return result;
}

/** A copy, so that it holds no more memory than is counted for it. */
export function substring(machine: Machine, text: string, start: number, end = text.length): string {
  if (end - start === text.length) return text;
  machine.charge(STRING_SIZE + 2 * (end - start));
  machine.meter.scan(end - start);
  if (end - start < SHORTEST_VIEW) return text.slice(start, end);
  return [text[start], text.slice(start + 1, end)].join('');
}

/**
 * Counts only `right`. `+` makes a tree, whose nodes are larger than a short piece, so the whole is
 * copied flat each time that such pieces have made it a few percent longer.
 */
export function append(machine: Machine, left: string, right: string): string {
  machine.charge(2 * right.length);
  const length = left.length + right.length;
  const longer = Math.max(left.length, right.length);
  const makesSmallNode = length >= SHORTEST_VIEW && length - longer < SHORT_PIECE;
  if (!makesSmallNode || (length ^ longer) <= length >> 5) return left + right;
  machine.meter.scan(length >> 2);
  return [left, right].join('');
}

/** Goes through at most `most` characters. Gives how many there were, and where they end. */
export function* walk(
  machine: Machine, text: string, most: number,
): Work<[count: number, end: number]> {
  let [count, at] = [0, 0];
  while (at < text.length && count < most) {
    const slice = text.slice(at, at + Math.min(SLICE, most - count));
    at += slice.length;
    count += slice.length - (SURROGATE.test(slice) ? slice.match(/[\udc00-\udfff]/g)?.length ?? 0 : 0);
    if (isInsideCharacter(text, at)) at++;
    if (machine.spend(1 + (slice.length >> 6))) yield;
  }
  return [count, at];
}

function* countSlowly(machine: Machine, text: string): Work<number> {
  return (yield* walk(machine, text, Infinity))[0];
}

export function characterCount(machine: Machine, text: string): Outcome<number> {
  return text.length < 256 && !SURROGATE.test(text) ? text.length : countSlowly(machine, text);
}

/** Like `indexOf`, which can take quadratic time when `part` is long. */
export function* find(machine: Machine, text: string, part: string, from = 0): Work<number> {
  const probe = part.slice(0, PROBE);
  while (from + part.length <= text.length) {
    const offset = text.slice(from, from + SLICE + PROBE).indexOf(probe);
    from += offset < 0 ? SLICE : offset;
    if (machine.spend(1 + ((offset < 0 ? SLICE : offset + part.length) >> 6))) yield;
    if (offset < 0) continue;
    if (part.length <= PROBE || text.slice(from, from + part.length) === part) return from;
    from++;
  }
  return -1;
}

export function* split(machine: Machine, text: string, separator: string): Work<string[]> {
  const pieces: string[] = [];
  machine.chargeArray(0);
  if (separator === '' || text === '') {
    yield* eachSlice(machine, text, (slice) => {
      for (const character of slice) machine.push(pieces, machine.made(character));
    });
    return fitted(pieces);
  }
  for (let start = 0; start <= text.length;) {
    const found = yield* find(machine, text, separator, start);
    const end = found < 0 ? text.length : found;
    machine.push(pieces, substring(machine, text, start, end));
    start = end + separator.length;
  }
  return fitted(pieces);
}
