// How text lies in the cells of a screen.
import type { ByteString } from '../core/bytes.ts';
import { Characters } from '../editor/characters.ts';

export const TAB_SIZE = 8;
export const characters = new Characters(true);

/** What shows `character` at `column`: spaces for a tab, and `^X` or `\ooo` for a control. */
export function glyphOf(character: ByteString, column: number): ByteString {
  if (character === '\t') return ' '.repeat(TAB_SIZE - column % TAB_SIZE);
  return characters.escape(character, false) ?? character;
}

/** Where `text` ends if it starts at `column`. */
export function columnAfter(text: ByteString, column = 0): number {
  for (const character of characters.split(text)) {
    column += characters.widthOfText(glyphOf(character, column));
  }
  return column;
}

/** What is seen of `text` through `width` columns, starting at the column `left`. */
export function clip(text: ByteString, width: number, left = 0): ByteString {
  let shown = '';
  for (let at = 0, column = 0; at < text.length;) {
    const character = characters.at(text, at);
    const glyph = glyphOf(character, column);
    const end = column + characters.widthOfText(glyph);
    if (end > left + width) break;
    if (column >= left) shown += glyph;
    else if (end > left) shown += ' '.repeat(end - left);
    at += character.length;
    column = end;
  }
  return shown;
}

export function inverse(text: ByteString): ByteString {
  return `\x1b[7m${text}\x1b[27m`;
}
