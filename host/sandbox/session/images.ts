// Copies of an instance's memory, kept as their differences from a base that they share.
import type { Instance } from '../../core/instance.ts';

export const BLOCK_SIZE = 256;

type Range = [start: number, end: number];

export interface Image {
  /** The start of memory, in whole blocks. */
  base: Uint8Array;
  /** Where memory differs from the base or goes beyond it. */
  ranges: Range[];
  /** What the ranges hold, one after another. */
  bytes: Uint8Array;
}

/** The core compares ten times as fast as JavaScript, but only its own memory. So the base is put at `spare` for a moment. */
function findChanges({ exports, memory }: Instance, base: Uint8Array, spare: number): Range[] {
  memory.bytes.set(base, spare);
  const nextChange = (from: number): number => from + exports.matchingLength(from, spare + from, base.length - from);
  const ranges: Range[] = [];
  let last: Range | undefined;
  for (let address = nextChange(0); address < base.length; address = nextChange(last[1])) {
    const start = address - (address % BLOCK_SIZE);
    if (last?.[1] === start) last[1] += BLOCK_SIZE;
    else ranges.push((last = [start, start + BLOCK_SIZE]));
  }
  memory.bytes.fill(0, spare, spare + base.length);
  return ranges;
}

/** Leaves out the unused gap in the middle of memory, which starts at a whole block and has room for the base. */
export function takeImage(instance: Instance, sharedBase: Uint8Array, gapStart: number, gapEnd: number): Image {
  const memory = instance.memory.bytes;
  const base = sharedBase.subarray(0, gapStart);
  const ranges = findChanges(instance, base, gapStart);
  ranges.push([base.length, gapStart], [gapEnd, memory.length]);
  const bytes = new Uint8Array(ranges.reduce((size, [start, end]) => size + end - start, 0));
  let at = 0;
  for (const [start, end] of ranges) {
    bytes.set(memory.subarray(start, end), at);
    at += end - start;
  }
  return { base, ranges, bytes };
}

/** Nothing remains of the `usedSize` bytes that were there. */
export function applyImage({ base, ranges, bytes }: Image, memory: Uint8Array, usedSize: number): void {
  memory.fill(0, base.length, usedSize).set(base);
  let at = 0;
  for (const [start, end] of ranges) memory.set(bytes.subarray(at, (at += end - start)), start);
}
