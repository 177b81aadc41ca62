import type { ByteString } from '../../core/bytes.ts';
import type { Characters } from '../characters.ts';

/** One column of the screen. The second column of a wide character has no text. */
export interface Cell {
  text: ByteString;
  highlighted: boolean;
  /** Of its character in the line; 0 in the prompt. */
  offset: number;
}

export interface Position {
  row: number;
  column: number;
}

/** What is to be shown. */
export interface View {
  /** The last line of the prompt. */
  prompt: ByteString;
  text: ByteString;
  point: number;
  highlight?: [start: number, end: number];
  characters: Characters;
}

const TAB_STOP = 8;
/** Text between \001 and \002 takes no room. Neither do escape sequences and controls whose author forgot to say so. */
const INVISIBLE = /(\x01[^\x02]*\x02?|\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|[\0-\b\n-\x1f])/;

export const withoutMarkers = (prompt: ByteString): ByteString => prompt.replace(/[\x01\x02]/g, '');

/** A view broken into rows. With a width of Infinity there is one row, and newlines are shown like other controls. */
export class Layout {
  readonly rows: Cell[][] = [[]];
  /** The invisible start of the prompt. Later invisible parts ride on the cell before them. */
  lead = '';
  cursor: Position | undefined;
  private lastCell: Cell | undefined;
  private offset = 0;
  private highlighted = false;

  constructor(private readonly view: View, private readonly width: number, private readonly eightBitOutput: boolean) {
    const { prompt, text, highlight, characters } = view;
    prompt.split(INVISIBLE).forEach((part, index) => {
      if (index % 2 === 1) this.attach(withoutMarkers(part));
      else for (const character of characters.split(part)) this.addPrintable(character);
    });
    this.lastCell = undefined;
    this.cursor = undefined;
    for (const character of characters.split(text)) {
      this.highlighted = highlight !== undefined && this.offset >= highlight[0] && this.offset < highlight[1];
      this.addCharacter(character);
      this.offset += character.length;
    }
    this.cursor ??= this.end;
  }

  get end(): Position {
    return { row: this.rows.length - 1, column: this.rows.at(-1)!.length };
  }

  private addCharacter(character: ByteString): void {
    if (character === '\n' && this.width !== Infinity) {
      this.noteCursor();
      this.rows.push([]);
      this.lastCell = undefined;
      return;
    }
    const escape = character === '\t' ? undefined : this.view.characters.escape(character, this.eightBitOutput);
    for (const shown of escape ?? [character]) this.addPrintable(shown);
  }

  private addPrintable(character: ByteString): void {
    if (character === '\t') {
      do this.addCell(' ', 1);
      while (this.end.column % TAB_STOP !== 0);
      return;
    }
    const width = this.view.characters.width(character);
    if (width > 0) this.addCell(character, width);
    else if (this.lastCell) this.attach(character);
    else this.addCell(' ' + character, 1); // A combining mark with nothing to sit on.
  }

  private attach(text: ByteString): void {
    if (this.lastCell) this.lastCell.text += text;
    else this.lead += text;
  }

  private addCell(text: ByteString, width: number): void {
    if (this.end.column + width > this.width) this.push(' ');
    this.noteCursor();
    this.lastCell = this.push(text);
    if (width === 2) this.push('');
  }

  private push(text: ByteString): Cell {
    const cell = { text, highlighted: this.highlighted, offset: this.offset };
    if (this.rows.at(-1)!.push(cell) === this.width) this.rows.push([]);
    return cell;
  }

  private noteCursor(): void {
    if (this.offset >= this.view.point) this.cursor ??= this.end;
  }
}
