// The text in the editor, its cursor, and the way back through its changes.
import type { ByteString } from '../../../core/bytes.ts';
import type { Process } from '../../../utilities/support/process.ts';
import { characters, columnAfter, glyphOf } from '../../cells.ts';

/** At `at`, `removed` gave way to `added`. */
interface Change {
  at: number;
  removed: ByteString;
  added: ByteString;
}

const CHANGE_OVERHEAD = 64;

export function countLines(text: ByteString, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export class TextBuffer {
  /** An offset into the text. */
  cursor = 0;
  private readonly done: Change[] = [];
  private undone: Change[] = [];
  /** What is typed in one go is undone in one go. */
  private typing: Change | undefined;
  /** What was last read or written. */
  saved: ByteString;

  constructor(private readonly process: Process, public text: ByteString) {
    this.saved = text;
  }

  get isModified(): boolean {
    return this.text !== this.saved;
  }

  get column(): number {
    return columnAfter(this.text.slice(this.lineStart(), this.cursor));
  }

  lineStart(at = this.cursor): number {
    return at === 0 ? 0 : this.text.lastIndexOf('\n', at - 1) + 1;
  }

  lineEnd(at = this.cursor): number {
    const end = this.text.indexOf('\n', at);
    return end < 0 ? this.text.length : end;
  }

  /** The start of the line that is `count` below the one at `at`, or as near as there is one. */
  lineBelow(at: number, count: number): number {
    let start = this.lineStart(at);
    for (; count < 0 && start > 0; count++) start = this.lineStart(start - 1);
    for (; count > 0 && this.lineEnd(start) < this.text.length; count--) start = this.lineEnd(start) + 1;
    return start;
  }

  /** Where the cursor would be after `count` characters. */
  beside(count: number): number {
    return characters.move(this.text, this.cursor, count);
  }

  moveDown(count: number, column: number): void {
    let at = this.lineBelow(this.cursor, count);
    for (let reached = 0, end = this.lineEnd(at); at < end;) {
      const character = characters.at(this.text, at);
      reached += characters.widthOfText(glyphOf(character, reached));
      if (reached > column) break;
      at += character.length;
    }
    this.cursor = at;
  }

  type(text: ByteString): void {
    const { typing, cursor } = this;
    this.replace(cursor, cursor, text);
    if (typing && typing.at + typing.added.length === cursor) typing.added += this.done.pop()!.added;
    this.typing = text === '\n' ? undefined : this.done.at(-1);
  }

  /** Returns what was there. */
  replace(start: number, end: number, added: ByteString): ByteString {
    const change = { at: start, removed: this.text.slice(start, end), added };
    if (change.removed === '' && added === '') return '';
    this.process.retain(CHANGE_OVERHEAD + change.removed.length + 2 * added.length);
    this.apply(change.at, change.removed, added);
    this.done.push(change);
    this.undone = [];
    return change.removed;
  }

  /** These two return whether there was anything to do. */
  undo(): boolean {
    const change = this.done.pop();
    if (!change) return false;
    this.apply(change.at, change.added, change.removed);
    this.undone.push(change);
    return true;
  }

  redo(): boolean {
    const change = this.undone.pop();
    if (!change) return false;
    this.apply(change.at, change.removed, change.added);
    this.done.push(change);
    return true;
  }

  private apply(at: number, removed: ByteString, added: ByteString): void {
    this.text = this.text.slice(0, at) + added + this.text.slice(at + removed.length);
    this.cursor = at + added.length;
    this.typing = undefined;
  }
}
