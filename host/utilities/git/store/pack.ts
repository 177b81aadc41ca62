// One pack file. Its index is kept in memory; objects are read from where they lie.
import { bytesToHex } from '@noble/hashes/utils.js';
import { type ByteString, concatBytes } from '../../../core/bytes.ts';
import type { Input, Process } from '../../support/process.ts';
import { checkRoom, withInput, work } from '../../support/streams.ts';
import { fatal, unsupported } from '../errors.ts';
import { readBytes } from '../files.ts';
import { inflate } from './compression.ts';
import type { GitObject, ObjectId, ObjectType } from './formats.ts';

const TYPES: (ObjectType | undefined)[] = [undefined, 'commit', 'tree', 'blob', 'tag'];
const OFFSET_DELTA = 6;
const NAMED_DELTA = 7;
const ID_SIZE = 20;
/** The index has a signature, a version and 256 running counts before the ids. */
const IDS_START = 8 + 256 * 4;
const FIRST_READ = 512;
const LONGEST_CHAIN = 10_000;
const CACHE_BYTES = 4 << 20;

/** A whole object, or a delta on the one at the offset `base`. */
type PackEntry = GitObject | { base: number; data: Uint8Array };

export class ByteReader {
  constructor(public bytes: Uint8Array, public at = 0) {}

  byte(): number {
    return this.bytes[this.at++] ?? fatal('unexpected end of data in the repository');
  }

  /** Seven bits to a byte, the lowest first. */
  size(): number {
    let size = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 128) size += ((byte = this.byte()) & 0x7f) * scale;
    return size;
  }

  /** Seven bits to a byte, the highest first, with no two spellings of a number. */
  distance(): number {
    let distance = -1;
    for (let byte = 0x80; byte & 0x80;) distance = (distance + 1) * 128 + ((byte = this.byte()) & 0x7f);
    return distance;
  }

  /** Only the bytes whose bits are set in `present` are stored. */
  sparse(present: number): number {
    let value = 0;
    for (let scale = 1; present > 0; present >>= 1, scale *= 256) if (present & 1) value += this.byte() * scale;
    return value;
  }
}

async function applyDelta(process: Process, base: Uint8Array, delta: Uint8Array): Promise<Uint8Array> {
  const reader = new ByteReader(delta);
  const [baseSize, size] = [reader.size(), reader.size()];
  if (baseSize !== base.length || !Number.isSafeInteger(size)) fatal('failed to apply delta');
  checkRoom(process, size + base.length);
  const result = new Uint8Array(size);
  let length = 0;
  while (reader.at < delta.length) {
    const command = reader.byte();
    const start = command & 0x80 ? reader.sparse(command & 0x0f) : reader.at;
    const count = command & 0x80 ? reader.sparse((command >> 4) & 7) || 0x10000 : command;
    if (length + count > size) fatal('failed to apply delta');
    result.set((command & 0x80 ? base : delta).subarray(start, start + count), length);
    if (!(command & 0x80)) reader.at += count;
    length += count;
    if (process.step(1 + (count >> 10))) await process.pause();
  }
  return result;
}

export class Pack {
  private readonly view: DataView;
  private readonly count: number;
  /** Objects read lately, by offset, since the next delta is likely to rest on one of them. */
  private readonly recent = new Map<number, GitObject>();
  private recentBytes = 0;

  private constructor(private readonly process: Process, private readonly path: ByteString, private readonly index: Uint8Array) {
    this.view = new DataView(index.buffer, index.byteOffset, index.length);
    if (index.length < IDS_START || this.view.getUint32(4) !== 2) unsupported(`the format of the index of ${path}`);
    this.count = this.view.getUint32(IDS_START - 4);
    if (index.length < IDS_START + this.count * (ID_SIZE + 8)) fatal(`the index of ${path} is too small`);
  }

  static async open(process: Process, indexPath: ByteString): Promise<Pack> {
    const index = await readBytes(process, indexPath);
    process.retain(index.length);
    return new Pack(process, indexPath.replace(/idx$/, 'pack'), index);
  }

  * idsStartingWith(prefix: string): Generator<ObjectId> {
    for (let at = this.firstFrom(prefix); at < this.count && this.idAt(at).startsWith(prefix); at++) yield this.idAt(at);
  }

  offsetOf(id: ObjectId): number | undefined {
    const at = this.firstFrom(id);
    if (at === this.count || this.idAt(at) !== id) return undefined;
    const offsets = IDS_START + this.count * (ID_SIZE + 4);
    const offset = this.view.getUint32(offsets + 4 * at);
    if (offset < 2 ** 31) return offset;
    const large = offsets + 4 * this.count + 8 * (offset - 2 ** 31);
    return large + 8 <= this.index.length ? Number(this.view.getBigUint64(large)) : this.corrupt();
  }

  async read(offset: number): Promise<GitObject> {
    const { process } = this;
    const deltas: [offset: number, data: Uint8Array][] = [];
    let entry = await this.entryAt(offset);
    while ('base' in entry) {
      if (deltas.push([offset, entry.data]) > LONGEST_CHAIN) this.corrupt();
      process.retain(entry.data.length);
      entry = await this.entryAt((offset = entry.base));
    }
    let object = this.remember(offset, entry);
    for (const [at, delta] of deltas.reverse()) {
      object = this.remember(at, { type: object.type, data: await applyDelta(process, object.data, delta) });
      process.retain(-delta.length);
    }
    return object;
  }

  private idAt(position: number): ObjectId {
    const start = IDS_START + position * ID_SIZE;
    return bytesToHex(this.index.subarray(start, start + ID_SIZE));
  }

  private firstFrom(prefix: string): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.idAt(middle) < prefix) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private async entryAt(offset: number): Promise<PackEntry> {
    if (!Number.isSafeInteger(offset) || offset < 0) this.corrupt();
    await work(this.process);
    return this.recent.get(offset) ?? withInput(this.process, this.path, (input) => this.readEntry(input, offset));
  }

  private async readEntry(input: Input, offset: number): Promise<PackEntry> {
    input.skip(offset);
    const reader = new ByteReader(await input.read(FIRST_READ) ?? this.corrupt());
    // A read may stop short, at the end of one of the file's blocks.
    if (reader.bytes.length < FIRST_READ) reader.bytes = concatBytes([reader.bytes, await input.read(FIRST_READ) ?? new Uint8Array()]);
    const first = reader.byte();
    const kind = (first >> 4) & 7;
    const size = (first & 0x0f) + (first & 0x80 ? 16 * reader.size() : 0);
    let base;
    if (kind === OFFSET_DELTA) base = offset - reader.distance();
    if (kind === NAMED_DELTA) base = this.offsetOf(bytesToHex(reader.bytes.subarray(reader.at, (reader.at += ID_SIZE))));
    const data = await inflate(this.process, input, reader.bytes.subarray(reader.at), size);
    if (data.length !== size) this.corrupt();
    return base === undefined ? { type: TYPES[kind] ?? this.corrupt(), data } : { base, data };
  }

  private remember(offset: number, object: GitObject): GitObject {
    const size = object.data.length + 256;
    if (size > CACHE_BYTES / 2 || this.recent.has(offset)) return object;
    if (this.recentBytes + size > CACHE_BYTES) {
      this.process.retain(-this.recentBytes);
      this.recent.clear();
      this.recentBytes = 0;
    }
    this.process.retain(size);
    this.recentBytes += size;
    this.recent.set(offset, object);
    return object;
  }

  private corrupt(): never {
    fatal(`packfile ${this.path} is corrupt`);
  }
}
