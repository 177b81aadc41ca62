// The layout of a snapshot's records. An array may have millions of fields, so none is made an object unless it is asked for.
import { SHARED_FIELD } from '../../../assembly/system/protocol.ts';

const WORD = 4;
/** As many as the record of a file has. */
const FIRST_FIELDS = 6;
const BATCH_SIZE = 1 << 16;

export class SnapshotError extends Error {
  override readonly name = 'SnapshotError';
}

export function damaged(reason: string): SnapshotError {
  return new SnapshotError(`the snapshot is damaged: ${reason}`);
}

export class RawRecord {
  readonly end: number;
  /** Of the shared strings that it uses, or -1. */
  highestReference = -1;

  constructor(private readonly bytes: Uint8Array, private readonly view: DataView, readonly start: number) {
    this.end = this.forEachField((_, word) => {
      if (word < 0) this.highestReference = Math.max(this.highestReference, word & ~SHARED_FIELD);
    });
  }

  firstFields(shared: readonly Uint8Array[]): (Uint8Array | undefined)[] {
    const fields: (Uint8Array | undefined)[] = [];
    this.forEachField((at, word) => {
      fields.push(word < 0 ? shared[word & ~SHARED_FIELD] : this.bytes.subarray(at, at + word));
    }, FIRST_FIELDS);
    return fields;
  }

  holdsNul(): boolean {
    let found = false;
    this.forEachField((at, word) => {
      for (const end = at + word; at < end; at++) if (this.bytes[at] === 0) found = true;
    });
    return found;
  }

  /** `word` is the length of the field at `at`, or negative for a shared string. Returns where the last one ends. */
  private forEachField(visit: (at: number, word: number) => void, most = Infinity): number {
    let at = this.start + WORD;
    const count = this.wordBefore(at) >>> 0;
    if (count === 0) throw damaged('a record is empty');
    for (let left = Math.min(count, most); left > 0; left--) {
      const word = this.wordBefore(at += WORD);
      if (at + word > this.bytes.length) throw damaged('a record is cut short');
      visit(at, word);
      at += Math.max(word, 0);
    }
    return at;
  }

  private wordBefore(end: number): number {
    if (end > this.bytes.length) throw damaged('a record is cut short');
    return this.view.getInt32(end - WORD, true);
  }
}

export function* recordsOf(bytes: Uint8Array): Generator<RawRecord> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let start = 0; start < bytes.length;) {
    const record = new RawRecord(bytes, view, start);
    yield record;
    start = record.end;
  }
}

/** Runs of whole records, of which there is at least one. A large record comes alone, so that the core can keep it without a copy. */
export function batchesOf(bytes: Uint8Array): Uint8Array[] {
  const batches: Uint8Array[] = [];
  let batchStart = 0;
  for (const { start, end } of recordsOf(bytes)) {
    if (start > batchStart && end - batchStart > BATCH_SIZE) batches.push(bytes.subarray(batchStart, (batchStart = start)));
  }
  return [...batches, bytes.subarray(batchStart)];
}
