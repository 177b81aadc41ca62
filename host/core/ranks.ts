// Lets the core sort in a locale without asking about each pair of lines.
import { type ByteString, compareBytes } from './bytes.ts';
import type { Surroundings } from './system.ts';

/** The answer to `Request.Rank`. The pivots are the first of `texts`. */
export function rankAmongPivots(locale: ReturnType<Surroundings['findLocale']>, pivotCount: number, texts: ByteString[]): number[] {
  // The C library stops at a NUL, so the bytes have the last word.
  const compare = (left: ByteString, right: ByteString): number => locale?.collate(left, right) || compareBytes(left, right);
  const pivots = [...new Set(texts.slice(0, pivotCount))].sort(compare);
  const pivotRanks = new Map(pivots.map((pivot, place) => [pivot, 2 * place + 1]));

  function pivotsBefore(text: ByteString): number {
    let low = 0;
    for (let high = pivots.length; low < high;) {
      const middle = (low + high) >> 1;
      if (compare(pivots[middle], text) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return texts.map((text) => pivotRanks.get(text) ?? 2 * pivotsBefore(text));
}
