// Which lines differ between two files.
import { diffArrays } from 'diff';
import type { ByteString } from '../../core/bytes.ts';
import type { Process } from '../support/process.ts';
import { work } from '../support/streams.ts';

export type Pair<Item> = [Item, Item];

/** In each file, the lines from `start` up to `end`, counted from 0. */
export type Change = Pair<{ start: number; end: number }>;

/** The search takes the square of this and cannot pause. Files that differ by more are compared in halves. */
const LONGEST_SEARCH = 1500;

/** Marks the lines, among those numbered in `lines`, that are no part of a longest common sequence. */
async function markChanged(process: Process, codes: Pair<number[]>, lines: Pair<number[]>, changed: Pair<Uint8Array>): Promise<void> {
  const [left, right] = lines.map((numbers, side) => numbers.map((line) => codes[side][line]));
  const edits = diffArrays(left, right, { maxEditLength: left.length > 1 ? LONGEST_SEARCH : Infinity });
  await work(process, left.length + right.length + (edits?.length ?? LONGEST_SEARCH) ** 2 / 4);
  if (!edits) {
    const half = left.length >> 1;
    const middle = right.length >> 1;
    const [before, after] = [right.lastIndexOf(left[half], middle), right.indexOf(left[half], middle)];
    const cut = after >= 0 && (before < 0 || after - middle < middle - before) ? after : before >= 0 ? before : middle;
    await markChanged(process, codes, [lines[0].slice(0, half), lines[1].slice(0, cut)], changed);
    return markChanged(process, codes, [lines[0].slice(half), lines[1].slice(cut)], changed);
  }
  const next = [0, 0];
  for (const { added, removed, count } of edits) {
    for (const side of added ? [1] : removed ? [0] : [0, 1]) {
      for (let taken = 0; taken < count; taken++) changed[side][lines[side][next[side]++]] = added || removed ? 1 : 0;
    }
  }
}

/**
 * A run of changed lines can slide wherever the line that it leaves equals the one that it takes in. Runs are joined where
 * they can be, and each ends up as low as it goes, unless it can face a change in the other file.
 */
function slideRuns(codes: number[], changed: Uint8Array, otherChanged: Uint8Array): void {
  /** Whether the other file changes just before its unchanged line of each rank. */
  const faced = [false];
  for (const isChanged of otherChanged) {
    if (isChanged) faced[faced.length - 1] = true;
    else faced.push(false);
  }
  for (let start = 0, rank = 0; start < codes.length; start++, rank++) {
    if (!changed[start]) continue;
    let end = start;
    let facingEnd = 0;
    const slide = (direction: 1 | -1): void => {
      changed[direction > 0 ? end : start - 1] = 1;
      changed[direction > 0 ? start : end - 1] = 0;
      [start, end, rank] = [start + direction, end + direction, rank + direction];
      while (changed[start - 1]) start--;
      while (changed[end]) end++;
    };
    while (changed[end]) end++;
    for (let length = 0; length !== end - start;) {
      length = end - start;
      while (start > 0 && codes[start - 1] === codes[end - 1]) slide(-1);
      for (facingEnd = 0; ; slide(1)) {
        if (faced[rank]) facingEnd = end;
        if (codes[start] !== codes[end]) break;
      }
    }
    while (facingEnd > 0 && end > facingEnd) slide(-1);
    start = end;
  }
}

/** `keys` has a text for each line, the same for lines that count as equal. Changes slide at most `horizon` lines into a common end. */
export async function findChanges(process: Process, keys: Pair<ByteString[]>, horizon: number): Promise<Change[]> {
  const shorter = Math.min(keys[0].length, keys[1].length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shorter && keys[0][prefix] === keys[1][prefix]) prefix++;
  prefix = Math.max(prefix - horizon, 0);
  while (prefix + suffix < shorter && keys[0].at(-1 - suffix) === keys[1].at(-1 - suffix)) suffix++;
  suffix = Math.max(suffix - horizon, 0);

  const known = new Map<ByteString, number>();
  const codeOf = (key: ByteString): number => known.get(key) ?? known.set(key, known.size + 1).size;
  const codes = keys.map((lines) => lines.slice(prefix, lines.length - suffix).map(codeOf)) as Pair<number[]>;
  const changed = codes.map(({ length }) => new Uint8Array(length).fill(1)) as Pair<Uint8Array>;
  // A line that the other file lacks is changed for certain, and leaving it out shortens the search.
  const candidates = codes.map((own, side) => {
    const others = new Set(codes[1 - side]);
    return [...own.keys()].filter((line) => others.has(own[line]));
  }) as Pair<number[]>;
  await markChanged(process, codes, candidates, changed);
  for (const side of [0, 1]) slideRuns(codes[side], changed[side], changed[1 - side]);

  const changes: Change[] = [];
  for (const at = [0, 0]; at[0] < codes[0].length || at[1] < codes[1].length; at[0]++, at[1]++) {
    if (!changed[0][at[0]] && !changed[1][at[1]]) continue;
    changes.push(changed.map((marks, side) => {
      const start = prefix + at[side];
      while (marks[at[side]]) at[side]++;
      return { start, end: prefix + at[side] };
    }) as Change);
  }
  return changes;
}
