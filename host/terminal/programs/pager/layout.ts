// From one line of a document to rows of the screen.
import type { ByteString } from '../../../core/bytes.ts';
import { characters, glyphOf, inverse } from '../../cells.ts';

/** A change of colour, with the clearing of the row that grep puts after it. */
const COLOUR = /\x1b\[[\d;:]*[mK]/y;
const COLOURS = new RegExp(COLOUR.source, 'g');

/** Where the matches of a search start and end in the plain text of a line. */
export type Marks = [start: number, end: number][];

export interface Layout {
  width: number;
  /** Where long lines are cut off instead of wrapped: the first column that is shown. */
  left?: number;
}

export function plainText(line: ByteString): ByteString {
  return line.replace(COLOURS, '').replace(/\r$/, '');
}

/** Colours pass, and every other control is made visible. */
export function rowsOf(line: ByteString, { width, left }: Layout, marks: Marks = []): ByteString[] {
  const rows = [];
  const end = line.length - Number(line.endsWith('\r'));
  let [row, colours, column, hidden, mark] = ['', '', 0, 0, 0];
  for (let at = 0; at < end;) {
    COLOUR.lastIndex = at;
    const [colour] = COLOUR.exec(line) ?? [];
    if (colour) {
      const shown = colour.endsWith('m') ? colour : '';
      colours = /^\x1b\[0*m/.test(shown) ? '' : colours + shown;
      row += shown;
      hidden += colour.length;
      at += colour.length;
      continue;
    }
    const character = characters.at(line, at);
    const glyph = glyphOf(character, column);
    const size = characters.widthOfText(glyph);
    if (column + size > width + (left ?? 0)) {
      if (left !== undefined) break;
      rows.push(row);
      [row, column] = [colours, 0];
    }
    while (mark < marks.length && marks[mark][1] <= at - hidden) mark++;
    const isMarked = mark < marks.length && marks[mark][0] <= at - hidden;
    if (column >= (left ?? 0)) row += isMarked ? inverse(glyph) : glyph;
    else row += ' '.repeat(Math.max(column + size - left!, 0));
    column += size;
    at += character.length;
  }
  return [...rows, row];
}
