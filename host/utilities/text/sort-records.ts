// Byte strings laid end to end, and a stable radix sort over them. Every ordering that sort knows is first turned into such strings.
import type { ByteString } from '../../core/bytes.ts';
import type { Process } from '../support/process.ts';

/** Ranges up to this long are sorted by insertion. */
const FEW = 16;
/** How far to look at once for a prefix that a whole range shares. */
const LOOKAHEAD = 64;

export class Records {
  /** Record `i` starts at `starts[i]`, and a byte that is no part of it comes before the next. */
  constructor(readonly bytes: Uint8Array, readonly starts: Uint32Array) {}

  /** The first `depth` bytes are known to be equal. */
  compare(left: number, right: number, depth = 0): number {
    const { bytes, starts } = this;
    const leftEnd = starts[left + 1] - 1;
    const rightEnd = starts[right + 1] - 1;
    let i = starts[left] + depth;
    let j = starts[right] + depth;
    for (; i < leftEnd && j < rightEnd; i++, j++) if (bytes[i] !== bytes[j]) return bytes[i] - bytes[j];
    return leftEnd - i - (rightEnd - j);
  }
}

/** Builds records out of fields, so that comparing their bytes compares the fields in turn. */
export class RecordWriter {
  /** Whether the fields that follow sort downward. */
  descending = false;
  private bytes = new Uint8Array(256);
  private size = 0;

  constructor(private readonly process: Process) {}

  /** A field of any length. It ends with 0, so 0 and 1 inside it are escaped. */
  text(text: ByteString, negated = false): void {
    const bytes = this.reserve(text.length * 2 + 1);
    const mask = this.descending === negated ? 0 : 255;
    let { size } = this;
    for (let at = 0; at < text.length; at++) {
      const byte = text.charCodeAt(at);
      if (byte < 2) bytes[size++] = 1 ^ mask;
      bytes[size++] = (byte < 2 ? byte + 1 : byte) ^ mask;
    }
    bytes[size++] = mask;
    this.size = size;
  }

  /** A field of `width` bytes. */
  integer(value: number, width = 1): void {
    const bytes = this.reserve(width);
    while (width-- > 0) bytes[this.size++] = (this.descending ? ~value : value) >>> (8 * width);
  }

  async build(count: number, writeRecord: (index: number) => void): Promise<Records> {
    this.process.retain(4 * count);
    const starts = new Uint32Array(count + 1);
    for (let index = 0; index < count; index++) {
      writeRecord(index);
      starts[index + 1] = ++this.size;
      if (this.process.step()) await this.process.pause();
    }
    return new Records(this.bytes, starts);
  }

  private reserve(count: number): Uint8Array {
    if (this.size + count <= this.bytes.length) return this.bytes;
    const capacity = Math.ceil((this.size + count) * 1.5);
    this.process.retain(capacity - this.bytes.length);
    const grown = new Uint8Array(capacity);
    grown.set(this.bytes);
    return (this.bytes = grown);
  }
}

/** Sorts a list of record numbers by one table of records, and those that tie by the next. */
export class RadixSorter {
  private readonly scratch: Uint32Array;
  /** For each place in the order: 0 if its record has ended, or one more than its next byte. */
  private readonly digits: Uint16Array;
  private readonly counts = new Uint32Array(257);
  /** The ranges still to sort. */
  private readonly pending: [from: number, to: number, table: number, depth: number][] = [];

  constructor(private readonly order: Uint32Array, private readonly tables: { records: Records; descending: boolean }[]) {
    this.scratch = new Uint32Array(order.length);
    this.digits = new Uint16Array(order.length);
  }

  async sort(process: Process): Promise<void> {
    this.schedule(0, this.order.length, 0, 0);
    for (let range; (range = this.pending.pop());) {
      this.distribute(...range);
      if (process.step((range[1] - range[0]) >> 4)) await process.pause();
    }
  }

  /** The first `depth` bytes in `table`, and all of the tables before it, are known to be equal. */
  compare(left: number, right: number, table = 0, depth = 0): number {
    for (; table < this.tables.length; table++, depth = 0) {
      const { records, descending } = this.tables[table];
      const difference = records.compare(left, right, depth);
      if (difference !== 0) return descending ? -difference : difference;
    }
    return 0;
  }

  private schedule(from: number, to: number, table: number, depth: number): void {
    if (table === this.tables.length) return;
    if (to - from > FEW) return void this.pending.push([from, to, table, depth]);
    const { order } = this;
    for (let next = from + 1; next < to; next++) {
      const record = order[next];
      let at = next;
      for (; at > from && this.compare(order[at - 1], record, table, depth) > 0; at--) order[at] = order[at - 1];
      order[at] = record;
    }
  }

  private sharedLength(from: number, to: number, { bytes, starts }: Records, depth: number): number {
    const { order } = this;
    const first = starts[order[from]] + depth;
    let shared = Math.min(starts[order[from] + 1] - 1 - first, LOOKAHEAD);
    for (let at = from + 1; at < to && shared > 0; at++) {
      const start = starts[order[at]] + depth;
      const limit = Math.min(starts[order[at] + 1] - 1 - start, shared);
      for (shared = 0; shared < limit && bytes[start + shared] === bytes[first + shared];) shared++;
    }
    return shared;
  }

  private distribute(from: number, to: number, table: number, depth: number): void {
    const { order, scratch, digits, counts } = this;
    const { records, descending } = this.tables[table];
    const { bytes, starts } = records;
    depth += this.sharedLength(from, to, records, depth);
    let lowest = 256;
    let highest = 0;
    for (let at = from; at < to; at++) {
      const record = (scratch[at] = order[at]);
      const position = starts[record] + depth;
      const digit = (digits[at] = position + 1 < starts[record + 1] ? bytes[position] + 1 : 0);
      counts[digit]++;
      lowest = Math.min(lowest, digit);
      highest = Math.max(highest, digit);
    }
    const first = descending ? highest : lowest;
    const direction = descending ? -1 : 1;
    for (let digit = first, start = from; start < to; digit += direction) {
      start += counts[digit];
      counts[digit] = start - counts[digit];
    }
    for (let at = from; at < to; at++) order[counts[digits[at]]++] = scratch[at];
    for (let digit = first, start = from; start < to; digit += direction) {
      const end = counts[digit];
      counts[digit] = 0;
      if (end - start > 1) this.schedule(start, end, digit === 0 ? table + 1 : table, digit === 0 ? 0 : depth + 1);
      start = end;
    }
  }
}
