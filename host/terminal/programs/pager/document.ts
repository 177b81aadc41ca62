// The lines that a pager shows. They are read only as far as someone looks, so the input may be endless.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import type { Input, Process } from '../../../utilities/support/process.ts';

/** A longer line is broken up, so that laying one out takes no time to speak of. */
const LONGEST_LINE = 8192;
/** What a string costs besides its text. */
const LINE_OVERHEAD = 48;

export class Document {
  /** The last may still grow. */
  readonly lines: ByteString[] = [];
  isComplete = false;
  private isLineOpen = false;
  private reading: Promise<void> | undefined;

  constructor(private readonly process: Process, private readonly input: Input, readonly name: ByteString) {}

  /** How many lines will stay as they are. */
  get finishedLines(): number {
    return this.lines.length - Number(this.isLineOpen && !this.isComplete);
  }

  /** Resolves when there is more, or the input has ended. */
  readMore(): Promise<void> {
    return (this.reading ??= this.input.read().then((chunk) => {
      this.reading = undefined;
      if (chunk) this.add(toByteString(chunk));
      else this.isComplete = true;
    }));
  }

  private add(chunk: ByteString): void {
    const { lines } = this;
    const count = lines.length;
    const pieces = ((this.isLineOpen ? lines.pop() : '') + chunk).split('\n');
    this.isLineOpen = pieces.at(-1) !== '';
    if (!this.isLineOpen) pieces.pop();
    for (let piece of pieces) {
      while (piece.length > LONGEST_LINE) {
        const cutCharacter = /[\xc0-\xff][\x80-\xbf]{0,2}$/.exec(piece.slice(0, LONGEST_LINE));
        const end = cutCharacter?.index ?? LONGEST_LINE;
        lines.push(piece.slice(0, end));
        piece = piece.slice(end);
      }
      lines.push(piece);
    }
    this.process.retain(chunk.length + (lines.length - count) * LINE_OVERHEAD);
  }
}
