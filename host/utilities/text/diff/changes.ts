// Which lines differ between two files.
import type { ByteString } from '../../../core/bytes.ts';
import { candidatesOf } from './candidates.ts';
import { type Pair, Search } from './search.ts';

/** The lines from `start` up to `end`, counted from 0. */
export interface Span {
  start: number;
  end: number;
}

export type Change = Pair<Span>;

export interface Comparison {
  lines: Pair<ByteString[]>;
  /** A text for each line, the same for lines that count as equal. */
  keys: Pair<ByteString[]>;
  /** How far a change may slide into the lines that the files begin or end with. */
  horizon: number;
  isMinimal: boolean;
}

/** One large `Map` would stop everything each time that it grew. */
const MAPS = 64;

/**
 * A run of changed lines can slide wherever the line that it leaves equals the one that it takes in. Runs are joined where
 * they can be, and each ends up as low as it goes, unless it can face a change in the other file.
 */
function* slideRuns(codes: Int32Array, changed: Uint8Array, otherChanged: Uint8Array): Generator<number, void> {
  /** Whether the other file changes just before its unchanged line of each rank. */
  const faced = new Uint8Array(otherChanged.length + 1);
  for (let line = 0, rank = 0; line < otherChanged.length; line++) {
    if (otherChanged[line]) faced[rank] = 1;
    else rank++;
  }
  for (let start = 0, rank = 0; start < codes.length; start++, rank++) {
    if (!changed[start]) continue;
    let end = start;
    let facingEnd = 0;
    let slides = 0;
    const slide = (direction: 1 | -1): void => {
      changed[direction > 0 ? end : start - 1] = 1;
      changed[direction > 0 ? start : end - 1] = 0;
      start += direction;
      end += direction;
      rank += direction;
      while (changed[start - 1]) start--;
      while (changed[end]) end++;
      slides++;
    };
    while (changed[end]) end++;
    for (let length = 0; length !== end - start; slides = 0) {
      length = end - start;
      while (start > 0 && codes[start - 1] === codes[end - 1]) slide(-1);
      for (facingEnd = 0; ; slide(1)) {
        if (faced[rank]) facingEnd = end;
        if (codes[start] !== codes[end]) break;
      }
      yield 1 + (slides >> 4);
    }
    while (facingEnd > 0 && end > facingEnd) slide(-1);
    start = end;
  }
}

/** How many lines the files begin with, and end with, that need no comparing. */
function* commonEnds({ lines: [old, fresh], horizon }: Comparison): Generator<number, Pair<number>> {
  const shorter = Math.min(old.length, fresh.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shorter && old[prefix] === fresh[prefix]) if (++prefix % 1024 === 0) yield 256;
  prefix = Math.max(prefix - horizon, 0);
  while (prefix + suffix < shorter && old.at(-1 - suffix) === fresh.at(-1 - suffix)) if (++suffix % 1024 === 0) yield 256;
  return [prefix, Math.max(suffix - horizon, 0)];
}

/** Yields the steps that it takes. */
export function* findChanges(comparison: Comparison): Generator<number, Change[]> {
  const { keys, isMinimal } = comparison;
  const [prefix, suffix] = yield* commonEnds(comparison);
  const known: Map<ByteString, number>[] = [];
  const codes = keys.map(({ length }) => new Int32Array(length - prefix - suffix));
  let codeCount = 0;
  for (const side of [0, 1]) {
    for (let line = 0; line < codes[side].length; line++) {
      const key = keys[side][prefix + line];
      const map = (known[(key.length + (key.charCodeAt(key.length - 2) << 2 ^ key.charCodeAt(key.length >> 1))) % MAPS] ??= new Map());
      codes[side][line] = map.get(key) ?? map.set(key, codeCount++).get(key)!;
      yield 1 + (key.length >> 4);
    }
  }

  const changed = codes.map(({ length }) => new Uint8Array(length).fill(1));
  const candidates: Int32Array[] = [];
  for (const side of [0, 1]) {
    candidates.push(isMinimal ? codes[side].map((_, line) => line) : yield* candidatesOf(codes[side], codes[1 - side], codeCount));
    for (const line of candidates[side]) changed[side][line] = 0;
  }
  const [old, fresh] = candidates.map((numbers, side) => numbers.map((line) => codes[side][line]));
  yield* new Search(old, fresh, isMinimal).run((side, item) => (changed[side][candidates[side][item]] = 1));
  for (const side of [0, 1]) yield* slideRuns(codes[side], changed[side], changed[1 - side]);

  const changes: Change[] = [];
  for (const at = [0, 0]; at[0] < codes[0].length || at[1] < codes[1].length; at[0]++, at[1]++) {
    if (!changed[0][at[0]] && !changed[1][at[1]]) continue;
    changes.push(changed.map((marks, side) => {
      const start = prefix + at[side];
      while (marks[at[side]]) at[side]++;
      return { start, end: prefix + at[side] };
    }) as Change);
    yield 1;
  }
  return changes;
}
