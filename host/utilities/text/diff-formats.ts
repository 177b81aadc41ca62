// The ways in which diff shows changes. Each yields its output a piece at a time.
import type { ByteString } from '../../core/bytes.ts';
import type { Change, Pair } from './diff-changes.ts';

export interface Difference {
  /** With their newlines. */
  lines: Pair<ByteString[]>;
  changes: Change[];
  /** Whether a change is only shown for being near another. */
  isIgnorable(change: Change): boolean;
}

type Span = Change[0];

function* marked(mark: string, lines: ByteString[], start: number, end: number): Generator<ByteString> {
  for (let at = start; at < end; at++) yield mark + lines[at] + (lines[at].endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
}

function isEmpty({ start, end }: Span): boolean {
  return start === end;
}

function firstAndLast({ start, end }: Span): string {
  return end - start > 1 ? `${start + 1},${end}` : `${end}`;
}

export function* normalFormat({ lines, changes, isIgnorable }: Difference): Generator<ByteString> {
  for (const [old, fresh] of changes.filter((change) => !isIgnorable(change))) {
    const action = isEmpty(old) ? 'a' : isEmpty(fresh) ? 'd' : 'c';
    yield `${firstAndLast(old)}${action}${firstAndLast(fresh)}\n`;
    yield* marked('< ', lines[0], old.start, old.end);
    if (action === 'c') yield '---\n';
    yield* marked('> ', lines[1], fresh.start, fresh.end);
  }
}

/** Changes that lie close together, and the lines that they cover with their context. */
function hunksOf({ lines, changes, isIgnorable }: Difference, context: number): { members: Change[]; spans: Span[] }[] {
  const groups: Change[][] = [];
  changes.forEach((change, at) => {
    const near = at > 0 && change[0].start - changes[at - 1][0].end < (isIgnorable(change) ? context : 2 * context + 1);
    if (near) groups[groups.length - 1].push(change);
    else groups.push([change]);
  });
  return groups.filter((members) => !members.every(isIgnorable)).map((members) => ({
    members,
    spans: lines.map(({ length }, side) => ({
      start: Math.max(members[0][side].start - context, 0),
      end: Math.min(members[members.length - 1][side].end + context, length),
    })),
  }));
}

export function* unifiedFormat(difference: Difference, context: number, titles: ByteString[]): Generator<ByteString> {
  const { lines } = difference;
  const extent = ({ start, end }: Span): string => (end - start === 1 ? `${end}` : `${end > start ? start + 1 : start},${end - start}`);
  yield `--- ${titles[0]}\n+++ ${titles[1]}\n`;
  for (const { members, spans } of hunksOf(difference, context)) {
    yield `@@ -${extent(spans[0])} +${extent(spans[1])} @@\n`;
    let at = spans[0].start;
    for (const [old, fresh] of members) {
      yield* marked(' ', lines[0], at, old.start);
      yield* marked('-', lines[0], old.start, (at = old.end));
      yield* marked('+', lines[1], fresh.start, fresh.end);
    }
    yield* marked(' ', lines[0], at, spans[0].end);
  }
}

export function* contextFormat(difference: Difference, context: number, titles: ByteString[]): Generator<ByteString> {
  yield `*** ${titles[0]}\n--- ${titles[1]}\n`;
  for (const { members, spans } of hunksOf(difference, context)) {
    for (const [side, lines] of difference.lines.entries()) {
      yield side === 0 ? `***************\n*** ${firstAndLast(spans[0])} ****\n` : `--- ${firstAndLast(spans[1])} ----\n`;
      if (members.every((change) => isEmpty(change[side]))) continue;
      let at = spans[side].start;
      for (const change of members) {
        yield* marked('  ', lines, at, change[side].start);
        yield* marked(isEmpty(change[1 - side]) ? `${'-+'[side]} ` : '! ', lines, change[side].start, (at = change[side].end));
      }
      yield* marked('  ', lines, at, spans[side].end);
    }
  }
}

/** Tabs, then spaces, from one column to another. */
function gap(from: number, to: number): ByteString {
  const tabs = (to >> 3) - (from >> 3);
  return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to & 7) : ' '.repeat(Math.max(to - from, 0));
}

/** As much of `line` as fits in `width` columns, and the column where that ends. */
function clip(line: ByteString, width: number, measure: (character: ByteString) => number): [ByteString, number] {
  let [text, column] = ['', 0];
  for (const [character] of line.matchAll(/[^\n][\x80-\xbf]*/g)) {
    const next = character === '\t' ? (column | 7) + 1 : column + measure(character);
    if (character === '\t' ? next >= width : next > width) break;
    [text, column] = [text + character, next];
  }
  return [text, column];
}

export function* sideBySideFormat(
  { lines, changes }: Difference,
  width: number,
  showCommon: boolean,
  measure: (character: ByteString) => number,
): Generator<ByteString> {
  const tabStop = ((width + 11) >> 4) * 8;
  const half = Math.max(Math.min(tabStop - 3, width - tabStop), 0);
  const offset = half > 0 ? tabStop : width;
  function row(left: ByteString, mark: string, right: ByteString): ByteString {
    let [text, column] = clip(left, half, measure);
    if (mark === '|' && left.endsWith('\n') !== right.endsWith('\n')) mark = left.endsWith('\n') ? '/' : '\\';
    if (mark) text += gap(column, (column = (half + offset - 1) >> 1)) + mark;
    if (right && right !== '\n') text += gap(column + mark.length, offset) + clip(right, half, measure)[0];
    return left.endsWith('\n') || right.endsWith('\n') ? `${text}\n` : text;
  }
  let [i, j] = [0, 0];
  for (const [old, fresh] of [...changes, lines.map(({ length }) => ({ start: length, end: length }))]) {
    for (; i < old.start; i++, j++) if (showCommon) yield row(lines[0][i], '', lines[1][j]);
    while (i < old.end && j < fresh.end) yield row(lines[0][i++], '|', lines[1][j++]);
    while (j < fresh.end) yield row('', '>', lines[1][j++]);
    while (i < old.end) yield row(lines[0][i++], '<', '');
  }
}
