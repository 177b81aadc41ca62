// Which lines differ, with each block of added or removed lines where git puts it.
import type { ByteString } from '../../../core/bytes.ts';
import { paced } from '../../support/lines.ts';
import type { Process } from '../../support/process.ts';
import { checkRoom, work } from '../../support/streams.ts';
import { type Change, findChanges } from '../../text/diff/changes.ts';
import type { Pair } from '../../text/diff/search.ts';

export type Edit = Change;

const LINE_OVERHEAD = 200;
const NO_NEWLINE = '\n\\ No newline at end of file\n';
const FURTHEST_SLIDE = 100;
const MOST_BLANKS = 20;
const DEEPEST_INDENT = 200;
const INDENT_WEIGHT = 60;

/** With their newlines; or with `convert`, what that makes of each. */
export async function splitLines(process: Process, text: ByteString, convert = (line: ByteString) => line): Promise<ByteString[]> {
  const lines = [];
  for (let at = 0; at < text.length;) {
    lines.push(convert(text.slice(at, (at = text.indexOf('\n', at) + 1 || text.length))));
    if (lines.length % 4096 > 0) continue;
    checkRoom(process, lines.length * LINE_OVERHEAD);
    await work(process, 2048);
  }
  return lines;
}

/** Undefined for a blank line. */
function indentOf(line: ByteString): number | undefined {
  let indent = 0;
  for (let at = 0; at < line.length && indent < DEEPEST_INDENT; at++) {
    if (!' \t\r\n'.includes(line[at])) return indent;
    if (line[at] === ' ') indent++;
    if (line[at] === '\t') indent = (indent | 7) + 1;
  }
  return indent < DEEPEST_INDENT ? undefined : DEEPEST_INDENT;
}

/** From `start` in one direction: how many lines are blank, and the indent of the first that is not. */
function lookPastBlanks(lines: ByteString[], start: number, direction: 1 | -1): { blanks: number; indent?: number } {
  for (let blanks = 0; blanks < MOST_BLANKS; blanks++) {
    const line = lines[start + direction * blanks];
    if (line === undefined || indentOf(line) !== undefined) return { blanks, indent: line === undefined ? undefined : indentOf(line) };
  }
  return { blanks: MOST_BLANKS, indent: 0 };
}

/** How bad it is for a block to start or end just before a line. Blank lines and shallow code make good borders. The weights are git's. */
function rateBorder(lines: ByteString[], at: number): { indent: number; penalty: number } {
  const isAtEnd = at >= lines.length;
  const own = isAtEnd ? undefined : indentOf(lines[at]);
  const [above, below] = [lookPastBlanks(lines, at - 1, -1), lookPastBlanks(lines, at + 1, 1)];
  const blanksBelow = own === undefined ? 1 + below.blanks : 0;
  const blanks = above.blanks + blanksBelow;
  const indent = own ?? below.indent;
  let penalty = (at === 0 ? 1 : 0) + (isAtEnd ? 21 : 0) - 30 * blanks + 6 * blanksBelow;
  if (indent !== undefined && above.indent !== undefined && indent !== above.indent) {
    if (indent > above.indent) penalty += blanks > 0 ? 10 : -4;
    else if (blanks > 0) penalty += 17;
    else penalty += (below.indent ?? 0) > indent ? 24 : 23;
  }
  return { indent: indent ?? -1, penalty };
}

/** A block can slide up wherever the line above it equals its last. `room` is how far the edit before it is. */
function bestSlide(lines: ByteString[], keys: ByteString[], { start, end }: Edit[0], room: number): number {
  const furthest = Math.min(room, end - start + 1, FURTHEST_SLIDE);
  let slide = 0;
  while (slide < furthest && keys[start - slide - 1] === keys[end - slide - 1]) slide++;
  if (slide === 0) return 0;
  let best: { slide: number; indent: number; penalty: number } | undefined;
  for (; slide >= 0; slide--) {
    const [top, bottom] = [rateBorder(lines, start - slide), rateBorder(lines, end - slide)];
    const rating = { slide, indent: top.indent + bottom.indent, penalty: top.penalty + bottom.penalty };
    if (!best || INDENT_WEIGHT * Math.sign(rating.indent - best.indent) + rating.penalty - best.penalty <= 0) best = rating;
  }
  return best!.slide;
}

/** Lines with the same key count as equal. */
export async function compareLines(process: Process, lines: Pair<ByteString[]>, keys = lines): Promise<Edit[]> {
  const edits = await paced(process, findChanges({ lines, keys, horizon: Infinity, isMinimal: false }));
  for (const [at, edit] of edits.entries()) {
    const side = edit.findIndex(({ start, end }) => start === end) ^ 1;
    if (side < 0) continue;
    const slide = bestSlide(lines[side], keys[side], edit[side], edit[side].start - (at > 0 ? edits[at - 1][side].end + 1 : 0));
    edits[at] = edit.map(({ start, end }) => ({ start: start - slide, end: end - slide })) as Edit;
    if (process.step(1 + slide)) await process.pause();
  }
  return edits;
}

/** The nearest line above a hunk that looks like the start of a definition. */
function findHeading(lines: ByteString[], from: number, downTo: number): ByteString | undefined {
  for (let at = from - 1; at >= downTo; at--) {
    if (/^[A-Za-z_$]/.test(lines[at])) return ` ${lines[at].slice(0, 80).replace(/[ \t\r\n]+$/, '')}`;
  }
  return undefined;
}

/** The lines of a unified diff. */
export function* formatHunks(lines: Pair<ByteString[]>, edits: Edit[], context: number): Generator<ByteString> {
  function* marked(mark: string, side: number, start: number, end: number): Generator<ByteString> {
    for (let at = start; at < end; at++) yield mark + lines[side][at] + (lines[side][at].endsWith('\n') ? '' : NO_NEWLINE);
  }
  const extent = ({ start, end }: Edit[0]): string => (end - start === 1 ? `${end}` : `${end > start ? start + 1 : start},${end - start}`);
  let [heading, searched] = ['', 0];
  for (let first = 0, last = 0; first < edits.length; first = ++last) {
    while (last + 1 < edits.length && edits[last + 1][0].start - edits[last][0].end <= 2 * context) last++;
    const [old, fresh] = lines.map(({ length }, side) => (
      { start: Math.max(edits[first][side].start - context, 0), end: Math.min(edits[last][side].end + context, length) }));
    heading = findHeading(lines[0], old.start, searched) ?? heading;
    searched = old.start;
    yield `@@ -${extent(old)} +${extent(fresh)} @@${heading}\n`;
    let at = fresh.start;
    for (const [removed, added] of edits.slice(first, last + 1)) {
      yield* marked(' ', 1, at, added.start);
      yield* marked('-', 0, removed.start, removed.end);
      yield* marked('+', 1, added.start, (at = added.end));
    }
    yield* marked(' ', 1, at, fresh.end);
  }
}
