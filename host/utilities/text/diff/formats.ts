// The formats that list changes. Each yields its output a piece at a time.
import type { ByteString } from '../../../core/bytes.ts';
import { withoutNewline } from '../../support/lines.ts';
import type { Change, Span } from './changes.ts';
import type { Difference } from './difference.ts';
import type { Settings } from './options.ts';

export type Pieces = Generator<ByteString, void>;
/** Added, deleted, header, line numbers. */
type Colour = 'ad' | 'de' | 'hd' | 'ln';

interface Hunk {
  members: Change[];
  /** The lines that they cover, with their context. */
  spans: Span[];
  /** What follows the hunk's first line. */
  heading: ByteString;
}

const HEADING_WIDTH = 40;

export function isEmpty({ start, end }: Span): boolean {
  return start === end;
}

export function firstAndLast({ start, end }: Span): string {
  return end - start > 1 ? `${start + 1},${end}` : `${end}`;
}

export function firstAndCount({ start, end }: Span): string {
  return end - start === 1 ? `${end}` : `${end > start ? start + 1 : start},${end - start}`;
}

function actionOf([old, fresh]: Change): string {
  return isEmpty(old) ? 'a' : isEmpty(fresh) ? 'd' : 'c';
}

function headingOf(line: ByteString): ByteString {
  return ` ${line.replace(/^[\t-\r ]+/, '').slice(0, HEADING_WIDTH).replace(/[\t-\r ]+$/, '')}`;
}

export function paint({ palette }: Settings, colour: Colour | undefined, text: ByteString): ByteString {
  return palette && colour ? `\x1b[${palette[colour]}m${text}\x1b[${palette.rs}m` : text;
}

/** A line's text, with spaces for its tabs if those are wanted. */
export function* shown({ options, tabSize }: Settings, text: ByteString): Pieces {
  let start = 0;
  for (let tab; options.expandTabs && (tab = text.indexOf('\t', start)) >= 0; start = tab + 1) {
    yield text.slice(start, tab) + ' '.repeat(tabSize - ((tab - start) % tabSize));
  }
  yield text.slice(start);
}

export class Formats {
  constructor(private readonly difference: Difference, private readonly settings: Settings, private readonly titles: ByteString[]) {}

  * normal(): Pieces {
    for (const change of this.shownChanges()) {
      const [old, fresh] = change;
      yield this.row('ln', firstAndLast(old) + actionOf(change) + firstAndLast(fresh));
      yield* this.marked('< ', 'de', 0, old.start, old.end);
      if (actionOf(change) === 'c') yield '---\n';
      yield* this.marked('> ', 'ad', 1, fresh.start, fresh.end);
    }
  }

  * unified(): Pieces {
    yield this.row('hd', `--- ${this.titles[0]}`) + this.row('hd', `+++ ${this.titles[1]}`);
    for (const { members, spans, heading } of this.hunks()) {
      yield `${paint(this.settings, 'ln', `@@ -${firstAndCount(spans[0])} +${firstAndCount(spans[1])} @@`)}${heading}\n`;
      let at = spans[0].start;
      for (const [old, fresh] of members) {
        yield* this.marked(' ', undefined, 0, at, old.start);
        yield* this.marked('-', 'de', 0, old.start, (at = old.end));
        yield* this.marked('+', 'ad', 1, fresh.start, fresh.end);
      }
      yield* this.marked(' ', undefined, 0, at, spans[0].end);
    }
  }

  * context(): Pieces {
    yield this.row('hd', `*** ${this.titles[0]}`) + this.row('hd', `--- ${this.titles[1]}`);
    for (const { members, spans, heading } of this.hunks()) {
      yield `***************${heading}\n`;
      for (const side of [0, 1]) {
        const colour = side === 0 ? 'de' : 'ad';
        yield this.row('ln', side === 0 ? `*** ${firstAndLast(spans[0])} ****` : `--- ${firstAndLast(spans[1])} ----`);
        if (members.every((change) => isEmpty(change[side]))) continue;
        let at = spans[side].start;
        for (const change of members) {
          const mark = isEmpty(change[1 - side]) ? `${'-+'[side]} ` : '! ';
          yield* this.marked('  ', colour, side, at, change[side].start);
          yield* this.marked(mark, colour, side, change[side].start, (at = change[side].end));
        }
        yield* this.marked('  ', colour, side, at, spans[side].end);
      }
    }
  }

  /** The last change comes first, so that the numbers of the others still hold. */
  * ed(): Pieces {
    for (const change of this.shownChanges().reverse()) {
      yield `${firstAndLast(change[0])}${actionOf(change)}\n`;
      let isInserting = !isEmpty(change[1]);
      for (const line of this.difference.lines[1].slice(change[1].start, change[1].end)) {
        if (!isInserting) yield 'a\n';
        // A dot alone would end the text, so it is written twice and mended afterwards.
        isInserting = withoutNewline(line) !== '.';
        yield* isInserting ? shown(this.settings, `${withoutNewline(line)}\n`) : ['..\n.\ns/.//\n'];
      }
      if (isInserting) yield '.\n';
    }
  }

  * rcs(): Pieces {
    for (const [old, fresh] of this.shownChanges()) {
      if (!isEmpty(old)) yield `d${old.start + 1} ${old.end - old.start}\n`;
      if (!isEmpty(fresh)) yield `a${old.end} ${fresh.end - fresh.start}\n`;
      for (let at = fresh.start; at < fresh.end; at++) yield* shown(this.settings, this.difference.lines[1][at]);
    }
  }

  private shownChanges(): Change[] {
    const { changes, ignorable } = this.difference;
    return changes.filter((change) => !ignorable.has(change));
  }

  private row(colour: Colour, text: ByteString): ByteString {
    return `${paint(this.settings, colour, text)}\n`;
  }

  private* marked(mark: string, colour: Colour | undefined, side: number, start: number, end: number): Pieces {
    const { settings, settings: { options } } = this;
    const [before, after = ''] = paint(settings, colour, '\0').split('\0');
    const bare = mark === '  ' || mark === ' ' ? '' : mark[0];
    const tabbed = `${mark === ' ' ? '' : mark[0]}\t`;
    for (let at = start; at < end; at++) {
      const line = this.difference.lines[side][at];
      yield before + (options.bareBlanks && line === '\n' ? bare : options.initialTab ? tabbed : mark);
      yield* shown(settings, withoutNewline(line));
      yield after + (line.endsWith('\n') ? '\n' : '\n\\ No newline at end of file\n');
    }
  }

  /** Changes that lie close together. */
  private* hunks(): Generator<Hunk> {
    const { difference: { lines, changes, ignorable, headings }, settings: { context } } = this;
    let heading = '';
    let searched = 0;
    for (let first = 0, next = 1; first < changes.length; first = next++) {
      for (; next < changes.length; next++) {
        const gap = changes[next][0].start - changes[next - 1][0].end;
        if (gap >= (ignorable.has(changes[next]) ? context : 2 * context + 1)) break;
      }
      const members = changes.slice(first, next);
      if (members.every((change) => ignorable.has(change))) continue;
      const spans = lines.map(({ length }, side) => ({
        start: Math.max(changes[first][side].start - context, 0),
        end: Math.min(changes[next - 1][side].end + context, length),
      }));
      const found = headings?.subarray(searched, spans[0].start).lastIndexOf(1) ?? -1;
      if (found >= 0) heading = headingOf(lines[0][searched + found]);
      searched = spans[0].start;
      yield { members, spans, heading };
    }
  }
}

/** Every line of both files in turn: runs of those that count as equal, and the changes between them. */
export function* stretchesOf({ lines, changes, ignorable }: Difference): Generator<{ spans: Change; isChange: boolean }> {
  const last = lines.map(({ length }) => ({ start: length, end: length })) as Change;
  let from = [0, 0];
  for (const change of [...changes, last]) {
    if (ignorable.has(change)) continue;
    const equal = change.map(({ start }, side) => ({ start: from[side], end: start })) as Change;
    if (!equal.every(isEmpty)) yield { spans: equal, isChange: false };
    if (change !== last) yield { spans: change, isChange: true };
    from = change.map(({ end }) => end);
  }
}
