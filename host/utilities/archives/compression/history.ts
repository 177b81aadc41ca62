import { Holdings } from '../../support/lines.ts';
import { check } from '../lookahead.ts';

/** The latest output of xz or zstd, from which later output is copied. It grows as it fills: a small file may declare a huge window. */
export class History extends Holdings {
  bytes = new Uint8Array();
  size = 0;
  /** How far back a copy may reach. */
  window = 0;

  /** Makes room, and may move what is there. */
  reserve(count: number): void {
    if (this.size + count <= this.bytes.length) return;
    const kept = this.bytes.subarray(Math.max(this.size - this.window, 0), this.size);
    const capacity = kept.length + (kept.length >> 2) + count;
    if (capacity > this.bytes.length) {
      this.hold(capacity - this.bytes.length);
      this.bytes = new Uint8Array(capacity);
    }
    this.bytes.set(kept);
    this.size = kept.length;
  }

  add(bytes: Uint8Array): void {
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }

  repeat(distance: number, length: number): void {
    const { bytes, size } = this;
    check(distance > 0 && distance <= size && size + length <= bytes.length);
    for (let at = size; at < size + length; at++) bytes[at] = bytes[at - distance];
    this.size += length;
  }

  /** A copy of all from `start` on. */
  since(start: number): Uint8Array {
    return this.bytes.slice(start, this.size);
  }
}
