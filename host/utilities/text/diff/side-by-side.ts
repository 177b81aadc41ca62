// diff -y.
import type { ByteString } from '../../../core/bytes.ts';
import { withoutNewline } from '../../support/lines.ts';
import { textWidth } from '../../support/locale.ts';
import type { Process } from '../../support/process.ts';
import type { Difference } from './difference.ts';
import { paint, type Pieces, stretchesOf } from './formats.ts';
import type { Settings } from './options.ts';

const GUTTER = 3;
/** A run of plain characters, or any one other. */
const TOKEN = /[ -~]{1,4096}|[\xc2-\xf4][\x80-\xbf]{1,3}|[^]/g;

export function* sideBySide(process: Process, difference: Difference, settings: Settings): Pieces {
  const { options, width, tabSize } = settings;
  const stop = options.expandTabs ? 1 : tabSize;
  const middle = (width + stop + GUTTER) >> 1;
  const aligned = middle - (middle % stop);
  const half = Math.max(Math.min(aligned - GUTTER, width - aligned), 0);
  const rightStart = half > 0 ? aligned : width;

  /** Tabs, then spaces, from one column to another. */
  function gap(from: number, to: number): ByteString {
    const tabs = options.expandTabs ? 0 : Math.floor(to / tabSize) - Math.floor(from / tabSize);
    return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to % tabSize) : ' '.repeat(Math.max(to - from, 0));
  }

  /** Yields as much of the line as fits, and returns the columns that it took. */
  function* clipped(line: ByteString, indent: number): Generator<ByteString, number> {
    let [wanted, taken] = [0, 0];
    for (const [token] of withoutNewline(line).matchAll(TOKEN)) {
      let text = '';
      if (token === '\r') {
        [text, wanted, taken] = [token + gap(0, indent), 0, 0];
      } else if (token === '\t') {
        const isWhole = wanted === taken;
        wanted += tabSize - (wanted % tabSize);
        if (isWhole && options.expandTabs) text = gap(taken, (taken = Math.min(wanted, half)));
        else if (isWhole && wanted < half) [text, taken] = [token, wanted];
      } else if (token[0] >= ' ' && token[0] <= '~') {
        text = token.slice(0, Math.max(half - wanted, 0));
        if (text) taken = wanted + text.length;
        wanted += token.length;
      } else if ((wanted += textWidth(process, token)) <= half) {
        [text, taken] = [token, wanted];
      }
      yield text;
    }
    return taken;
  }

  function* row(left: ByteString, mark: string, right: ByteString): Pieces {
    const [before, after = ''] = paint(settings, mark === '<' ? 'de' : mark === '>' ? 'ad' : undefined, '\0').split('\0');
    yield before;
    let column = yield* clipped(left, 0);
    if (mark === '|' && left.endsWith('\n') !== right.endsWith('\n')) mark = left.endsWith('\n') ? '/' : '\\';
    if (mark) yield gap(column, (column = (half + rightStart - 1) >> 1)) + mark;
    if (withoutNewline(right)) yield gap(column + mark.length, rightStart);
    yield* clipped(right, rightStart);
    yield (left.endsWith('\n') || right.endsWith('\n') ? '\n' : '') + after;
  }

  const [left, right] = difference.lines;
  for (const { spans: [old, fresh], isChange } of stretchesOf(difference)) {
    if (!isChange && options.suppress) continue;
    let [i, j] = [old.start, isChange || !options.leftColumn ? fresh.start : fresh.end];
    while (i < old.end && j < fresh.end) yield* row(left[i++], isChange ? '|' : '', right[j++]);
    while (j < fresh.end) yield* row('', isChange ? '>' : ')', right[j++]);
    while (i < old.end) yield* row(left[i++], isChange ? '<' : '(', '');
  }
}
