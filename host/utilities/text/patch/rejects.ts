// Writing out the hunks that did not fit.
import type { ByteString } from '../../../core/bytes.ts';
import { firstAndCount, firstAndLast, type Pieces } from '../diff/formats.ts';
import type { FileHeader } from './headers.ts';
import type { Hunk } from './hunks.ts';

function marked(mark: string, text: ByteString): ByteString {
  return mark + text + (text.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
}

/** The lines of both sides in one list, each with its mark in the unified format. */
function interleaved({ sides: [{ lines: old }, { lines: fresh }] }: Hunk): [mark: string, text: ByteString][] {
  const rows: [string, ByteString][] = [];
  for (let i = 0, j = 0; i < old.length || j < fresh.length;) {
    if (old[i]?.isChanged) rows.push(['-', old[i++].text]);
    else if (fresh[j++].isChanged) rows.push(['+', fresh[j - 1].text]);
    else rows.push([' ', old[i++].text]);
  }
  return rows;
}

export function* rejectsOf(files: FileHeader[], hunks: Hunk[], isUnified: boolean): Pieces {
  const [old, fresh] = files.map(({ name = '/dev/null', stamp }) => name + stamp);
  yield isUnified ? `--- ${old}\n+++ ${fresh}\n` : `*** ${old}\n--- ${fresh}\n`;
  for (const hunk of hunks) {
    const spans = hunk.sides.map(({ start, lines }) => ({ start, end: start + lines.length }));
    const rows = interleaved(hunk);
    if (isUnified) {
      yield `@@ -${firstAndCount(spans[0])} +${firstAndCount(spans[1])} @@${hunk.heading}\n`;
      for (const [mark, text] of rows) yield marked(mark, text);
      continue;
    }
    const marks = rows.map(([mark]) => mark).join('');
    const shown = marks.replace(/[-+]+/g, (run) => (run[0] === run.at(-1) ? run : '!'.repeat(run.length)));
    for (const [side, other] of [...'+-'].entries()) {
      yield side === 0 ? `***************${hunk.heading}\n*** ${firstAndLast(spans[0])} ****\n` : `--- ${firstAndLast(spans[1])} ----\n`;
      for (const [at, [mark, text]] of rows.entries()) if (mark !== other) yield marked(`${shown[at]} `, text);
    }
  }
}
