import type { ByteString } from '../core/bytes.ts';
import type { HistoryEntry, HistoryList } from './history/list.ts';
import { LineBuffer } from './line-buffer.ts';

/** The place in the history that is being edited. An entry that is left changed keeps its changes and their undo list. */
export class HistoryCursor {
  buffer: LineBuffer;
  /** Undefined on the new line, which comes after all entries. */
  entry: HistoryEntry | undefined;
  private readonly newLine = new LineBuffer();

  constructor(private readonly history: HistoryList, private readonly edits: Map<HistoryEntry, LineBuffer>) {
    this.buffer = this.newLine;
  }

  /** The index of the new line. */
  get end(): number {
    return this.history.entries.length;
  }

  /** Looked up each time, since a `bind -x` command may change the list. */
  get index(): number {
    const index = this.entry ? this.history.entries.lastIndexOf(this.entry) : -1;
    return index < 0 ? this.end : index;
  }

  textAt(index: number): ByteString {
    const entry: HistoryEntry | undefined = this.history.entries[index];
    return entry === this.entry ? this.buffer.text : entry ? entry.edited ?? entry.line : this.newLine.text;
  }

  moveTo(index: number): void {
    this.leave(this.buffer.isModified);
    const entry: HistoryEntry | undefined = this.history.entries[index];
    this.entry = entry;
    this.buffer = entry ? this.edits.get(entry) ?? new LineBuffer(entry.line) : this.newLine;
    this.buffer.closeStep();
  }

  /** The entry that was accepted goes back to what it was, and with `revertAll` so does every other. */
  close(revertAll: boolean): void {
    this.leave(false);
    if (revertAll) for (const entry of this.edits.keys()) this.forget(entry);
  }

  private leave(keepChanges: boolean): void {
    if (!this.entry) return;
    if (!keepChanges) return this.forget(this.entry);
    this.edits.set(this.entry, this.buffer);
    this.entry.edited = this.buffer.text;
  }

  private forget(entry: HistoryEntry): void {
    this.edits.delete(entry);
    delete entry.edited;
  }
}
