import type { ByteString } from '../core/bytes.ts';

interface Change {
  start: number;
  removed: ByteString;
  insertedLength: number;
}

/** The text of one line with its cursor, mark and undo list. Positions are byte offsets. */
export class LineBuffer {
  point: number;
  private markAt = 0;
  /** Each step is what one `undo` takes back. */
  private readonly steps: Change[][] = [];
  private stepIsOpen = false;

  constructor(private content: ByteString = '') {
    this.point = content.length;
  }

  get text(): ByteString {
    return this.content;
  }

  get length(): number {
    return this.content.length;
  }

  get isModified(): boolean {
    return this.steps.length > 0;
  }

  /** The mark keeps its offset while the text changes around it. */
  get mark(): number {
    return Math.min(this.markAt, this.length);
  }

  set mark(position: number) {
    this.markAt = position;
  }

  /** How many bytes the step that is still being added to has inserted. */
  get openStepSize(): number {
    return this.stepIsOpen ? this.steps.at(-1)!.reduce((size, change) => size + change.insertedLength, 0) : 0;
  }

  /** Leaves the point after the new text, and returns the old. The ends may come in either order. */
  replace(from: number, to: number, text: ByteString): ByteString {
    const start = Math.min(from, to);
    const removed = from === to ? '' : this.content.slice(start, Math.max(from, to));
    if (removed !== text) {
      if (!this.stepIsOpen) this.steps.push([]);
      this.stepIsOpen = true;
      this.steps.at(-1)!.push({ start, removed, insertedLength: text.length });
    }
    this.splice(start, removed.length, text);
    return removed;
  }

  insert(text: ByteString): void {
    this.replace(this.point, this.point, text);
  }

  remove(from: number, to: number): ByteString {
    return this.replace(from, to, '');
  }

  setText(text: ByteString): void {
    this.replace(0, this.length, text);
  }

  closeStep(): void {
    this.stepIsOpen = false;
  }

  forgetChanges(): void {
    this.steps.length = 0;
    this.closeStep();
  }

  /** Returns false if there is nothing left to undo. */
  undo(): boolean {
    this.closeStep();
    const step = this.steps.pop();
    for (const { start, removed, insertedLength } of step?.reverse() ?? []) this.splice(start, insertedLength, removed);
    return step !== undefined;
  }

  private splice(start: number, length: number, text: ByteString): void {
    this.content = start === this.length ? this.content + text : this.content.slice(0, start) + text + this.content.slice(start + length);
    this.point = start + text.length;
  }
}
