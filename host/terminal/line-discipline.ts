// What happens to keys on their way to a program: echo, and the correction of a line before Return.
import { type ByteString, showControls } from '../core/bytes.ts';
import { columnAfter } from './cells.ts';
import type { Modes } from './modes.ts';

const LAST_CHARACTER = /[^\x80-\xbf]?[\x80-\xbf]*$/;
const LAST_WORD = /[^ ]* *$/;
const WHOLE_LINE = /^.*/s;

/** What `key` takes from the end of the line, if it erases. */
function erasedBy(key: ByteString, modes: Modes): RegExp | undefined {
  if (key === modes.erase) return LAST_CHARACTER;
  if (key === modes.werase) return LAST_WORD;
  return key === modes.kill ? WHOLE_LINE : undefined;
}

interface Echo {
  show(text: ByteString): void;
  /** Where the cursor is. The width of a tab depends on it. */
  column(): number;
}

export class LineDiscipline {
  /** What a reader can have. An empty piece is an end of file. */
  private readonly pieces: ByteString[] = [];
  private line = '';
  private startColumn = 0;

  constructor(private readonly screen: Echo) {}

  get hasInput(): boolean {
    return this.pieces.length > 0;
  }

  accept(key: ByteString, modes: Modes): void {
    const erased = modes.icanon && erasedBy(key, modes);
    if (erased) return this.erase(erased, modes);
    if (modes.icanon && key === modes.eof) return this.endLine(modes);
    if (modes.icanon && this.line === '') this.startColumn = this.screen.column();
    this.line += key;
    this.echo(key, modes);
    if (!modes.icanon || key === '\n') this.endLine(modes);
  }

  echo(key: ByteString, modes: Modes): void {
    if (modes.echo) this.screen.show(modes.echoctl ? showControls(key) : key);
  }

  /** A program that reads single keys gets the line that was begun. */
  follow(modes: Modes): void {
    if (!modes.icanon && this.line !== '') this.endLine(modes);
  }

  take(limit: number): ByteString | undefined {
    const piece = this.pieces.shift();
    if (piece !== undefined && piece.length > limit) this.pieces.unshift(piece.slice(limit));
    return piece?.slice(0, limit);
  }

  discard(): void {
    this.pieces.length = 0;
    this.line = '';
  }

  private erase(ending: RegExp, modes: Modes): void {
    const before = columnAfter(this.line, this.startColumn);
    this.line = this.line.replace(ending, '');
    const width = before - columnAfter(this.line, this.startColumn);
    if (!modes.echo || width <= 0) return;
    const back = '\b'.repeat(width);
    this.screen.show(back + ' '.repeat(width) + back);
  }

  private endLine(modes: Modes): void {
    // What is pasted goes into one piece, so that a long text is not taken apart key by key.
    if (!modes.icanon && this.pieces.at(-1)) this.pieces[this.pieces.length - 1] += this.line;
    else this.pieces.push(this.line);
    this.line = '';
  }
}
