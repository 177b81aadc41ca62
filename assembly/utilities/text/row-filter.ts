import { Slice } from "../../runtime/budget";
import { Bytes, EMPTY } from "../../text/bytes";
import { ChunkFilter } from "../support/filter";
import { Input } from "../support/input";
import { seekAhead } from "./seeking";

/** A filter that takes all its inputs as one, cut into rows of equal length. */
export abstract class RowFilter extends ChunkFilter {
  /** These three are for `start` to set. The last two count down. */
  protected rowLength: i32 = 1;
  protected toSkip: i64 = 0;
  protected toRead: i64 = i64.MAX_VALUE;
  private partialRow: Bytes = EMPTY;
  private nextByte: i32 = 0;

  /** Only the last may be short. It may ask for another go. */
  protected abstract takeRow(row: Bytes): void;
  protected abstract endRows(): void;

  protected beginInput(input: Input): void {
    this.toSkip -= seekAhead(input, this.toSkip);
    this.limitReading();
  }

  protected takeChunk(chunk: Bytes, _input: Input): void {
    if (this.toSkip) {
      this.toSkip -= chunk.length;
      return this.limitReading();
    }
    while (this.nextByte < chunk.length || this.partialRow.length == this.rowLength) {
      if (!this.mayGoOn) return this.again();
      const length = min(this.rowLength - this.partialRow.length, chunk.length - this.nextByte);
      const row = this.partialRow.concat(chunk.slice(this.nextByte, this.nextByte + length));
      this.partialRow = row;
      this.nextByte += length;
      if (row.length == this.rowLength && !this.handOnRow()) return;
    }
    this.nextByte = 0;
    this.toRead -= chunk.length;
    this.limitReading();
  }

  protected conclude(): void {
    if (this.partialRow.isEmpty || this.handOnRow()) this.endRows();
  }

  /** False if that takes another step. */
  private handOnRow(): bool {
    this.takeRow(this.partialRow);
    if (!this.repeats) this.partialRow = EMPTY;
    Slice.steps--;
    return !this.repeats;
  }

  private limitReading(): void {
    this.mostBytes = this.toSkip ? this.toSkip : this.toRead;
    if (this.mostBytes) return;
    this.operands = [];
    this.skipRest();
  }
}
