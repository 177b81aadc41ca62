// Which lines are worth searching through. A line that the other file lacks is changed for certain. So, by decision, is a very
// common one, such as a blank, in the middle of those: matching it would cut a rewritten passage to pieces.
const enum Kind { CANDIDATE, UNMATCHED, COMMON }

/** The largest power of two whose square is at most `number`, and at least 1. */
function roughRoot(number: number): number {
  return 1 << ((31 - Math.clz32(number | 1)) >> 1);
}

/** The common lines near an end of a passage stay candidates, up to three unmatched lines in a row or one far enough in. */
function spareEdge(passage: Uint8Array): void {
  for (let at = 0, unmatched = 0; at < passage.length && unmatched < 3; at++) {
    if (passage[at] !== Kind.UNMATCHED) [passage[at], unmatched] = [Kind.CANDIDATE, 0];
    else if (at >= 8) return;
    else unmatched++;
  }
}

/** A passage starts and ends with an unmatched line, and has no candidates yet. */
function spareCommonLines(passage: Uint8Array): void {
  const areMany = passage.reduce((count, kind) => count + Number(kind === Kind.COMMON), 0) * 4 > passage.length;
  const longestDropped = areMany ? 0 : roughRoot(passage.length >> 2);
  for (let start = passage.indexOf(Kind.COMMON); start >= 0;) {
    const end = passage.indexOf(Kind.UNMATCHED, start);
    if (end - start > longestDropped) passage.fill(Kind.CANDIDATE, start, end);
    start = passage.indexOf(Kind.COMMON, end);
  }
  spareEdge(passage);
  spareEdge(passage.reverse());
  passage.reverse();
}

/** The numbers of the lines to search through. Equal lines have equal codes, all below `codeCount`. */
export function* candidatesOf(codes: Int32Array, otherCodes: Int32Array, codeCount: number): Generator<number, Int32Array> {
  const matches = new Int32Array(codeCount);
  for (let line = 0; line < otherCodes.length; line++) matches[otherCodes[line]]++;
  const many = 5 * roughRoot(codes.length >> 6);
  const kinds = new Uint8Array(codes.length);
  for (let line = 0; line < codes.length; line++) {
    const count = matches[codes[line]];
    kinds[line] = count === 0 ? Kind.UNMATCHED : count > many ? Kind.COMMON : Kind.CANDIDATE;
  }
  const candidates = new Int32Array(codes.length);
  let count = 0;
  for (let line = 0, passageEnd = 0; line < codes.length; line++) {
    if (line % 1024 === 0) yield 64;
    if (line >= passageEnd && kinds[line] === Kind.UNMATCHED) {
      for (let at = line; kinds[at]; at++) if (kinds[at] === Kind.UNMATCHED) passageEnd = at + 1;
      spareCommonLines(kinds.subarray(line, passageEnd));
    }
    if (line >= passageEnd || kinds[line] === Kind.CANDIDATE) candidates[count++] = line;
  }
  return candidates.subarray(0, count);
}
