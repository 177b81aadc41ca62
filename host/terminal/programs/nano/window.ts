// Draws the editor: a title, the text, a row for messages, and two rows of keys.
import type { ByteString } from '../../../core/bytes.ts';
import { clip, columnAfter, inverse } from '../../cells.ts';
import type { FullScreen } from '../full-screen.ts';
import { countLines, type TextBuffer } from './buffer.ts';

const KEY_ROWS = [
  ['^S Save', '^F Find', '^K Cut', 'M-U Undo', '^O Save as', '^_ Go to line'],
  ['^X Exit', '^\\ Replace', '^U Paste', 'M-E Redo', 'M-W Find next', '^C Position'],
];
const KEY_WIDTHS = [9, 12, 10, 10, 15, 13];
/** On a lower screen, the keys are left out. */
const ROWS_FOR_KEYS = 8;

function showKeys(entries: ByteString[], width: number): ByteString {
  let row = '';
  for (const [index, entry] of entries.entries()) {
    width -= KEY_WIDTHS[index];
    if (width >= 0) row += entry.padEnd(KEY_WIDTHS[index]).replace(/^\S+/, inverse);
  }
  return row;
}

export class Window {
  /** Where the first line on the screen starts in the text. */
  private top = 0;

  constructor(private readonly screen: FullScreen, private readonly buffer: TextBuffer) {}

  get height(): number {
    return Math.max(this.screen.size.rows - 2 - this.keyRows.length, 1);
  }

  private get keyRows(): ByteString[] {
    const { rows, columns } = this.screen.size;
    return rows < ROWS_FOR_KEYS ? [] : KEY_ROWS.map((entries) => showKeys(entries, columns));
  }

  /** If `isAsking`, the cursor follows the message. */
  draw(name: ByteString, message: ByteString, isAsking = false): Promise<void> {
    const { buffer, height } = this;
    const { columns } = this.screen.size;
    const current = buffer.lineStart();
    const highest = buffer.lineBelow(current, 1 - height);
    this.top = Math.max(Math.min(buffer.lineStart(this.top), current), highest);
    // Only the cursor's line moves sideways, by half a screen at a time.
    const { column } = buffer;
    const half = Math.floor(columns / 2);
    const left = column < columns - 1 ? 0 : (Math.floor(column / half) - 1) * half;
    const title = clip(` ${name || 'New Buffer'}${buffer.isModified ? ' *' : ''}`, columns);
    const rows = [inverse(title + ' '.repeat(columns - columnAfter(title)))];
    for (let start = this.top; rows.length <= height; start = buffer.lineEnd(start) + 1) {
      const line = buffer.text.slice(start, buffer.lineEnd(start));
      rows.push(this.showLine(line, start === current ? left : 0));
    }
    const shown = clip(message, columns - 1);
    const cursor = isAsking
      ? { row: height + 1, column: columnAfter(shown) }
      : { row: 1 + countLines(buffer.text.slice(this.top, current)), column: column - left };
    return this.screen.draw([...rows, shown && inverse(shown), ...this.keyRows], cursor);
  }

  /** A `>` says that it goes on. */
  private showLine(line: ByteString, left: number): ByteString {
    const width = this.screen.size.columns - 1;
    const shown = clip(line, width, left);
    return shown === clip(line, width + 8, left) ? shown : shown + inverse('>');
  }
}
