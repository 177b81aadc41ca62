// Keeps a stream of a call's output for its result: all of it, or only its start and its end.
import { concatBytes, toBytes } from '../../core/bytes.ts';
import type { OutputReceiver } from '../kernel/endpoints.ts';

/** An array costs far more than a few bytes, so this many are joined into one. */
const MOST_LOOSE = 1024;
/** The note on what is left out is shorter than this. */
const NOTE_ROOM = 48;

const isInsideCharacter = (byte: number): boolean => byte >> 6 === 0b10;

export class Collector implements OutputReceiver {
  private joined: Uint8Array[] = [];
  private readonly loose: Uint8Array[] = [];
  private written = 0;
  private held = 0;

  constructor(private readonly most = Infinity) {
    const isSize = typeof most === 'number' && most >= 0;
    if (!isSize) throw new RangeError('truncateOutput must be a number that is not negative');
    this.most = Math.floor(most);
  }

  get isTruncated(): boolean {
    return this.written > this.most;
  }

  /** Never more than `most`. A note stands in the gap, if that leaves room for some text. */
  get bytes(): Uint8Array {
    const all = concatBytes([...this.joined, ...this.loose]);
    if (!this.isTruncated) return all;
    const hasNote = this.most >= 2 * NOTE_ROOM;
    const kept = hasNote ? this.most - NOTE_ROOM : this.most;
    let headEnd = Math.ceil(kept / 2);
    let tailStart = all.length - (kept - headEnd);
    for (let step = 0; step < 3; step++) {
      if (headEnd > 0 && isInsideCharacter(all[headEnd])) headEnd--;
      if (isInsideCharacter(all[tailStart])) tailStart++;
    }
    const omitted = this.written - headEnd - (all.length - tailStart);
    const note = hasNote ? `\n[... ${omitted} bytes left out ...]\n` : '';
    return concatBytes([all.subarray(0, headEnd), toBytes(note), all.subarray(tailStart)]);
  }

  write(bytes: Uint8Array): void {
    this.written += bytes.length;
    this.held += bytes.length;
    if (this.loose.push(bytes) >= MOST_LOOSE) this.joined.push(concatBytes(this.loose.splice(0)));
    if (this.held > 4 * this.most) this.dropMiddle();
  }

  private dropMiddle(): void {
    const { most } = this;
    const all = concatBytes([...this.joined, ...this.loose.splice(0)]);
    this.joined = [all.slice(0, most), all.slice(all.length - most)];
    this.held = 2 * most;
  }
}
