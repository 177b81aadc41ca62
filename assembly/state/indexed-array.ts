import { arrayOf } from "../runtime/arrays";
import { Bytes } from "../text/bytes";
import { Epoch } from "./sharing";

const CHUNK_SHIFT = 5;
const CHUNK_SIZE = 1 << CHUNK_SHIFT;

/** The elements whose indices differ only in their lowest bits. */
@final
class Chunk {
  owner: u32 = Epoch.current;
  /** A bit for each slot in use. */
  used: u32 = 0;

  constructor(readonly number: i64, readonly slots: StaticArray<Bytes | null>) {}

  copy(): Chunk {
    const copy = new Chunk(this.number, this.slots.slice<StaticArray<Bytes | null>>());
    copy.used = this.used;
    return copy;
  }
}

const NO_CHUNK = new Chunk(i64.MIN_VALUE, new StaticArray<Bytes | null>(0));

@inline function slotOf(index: i64): i32 {
  return <i32>index & (CHUNK_SIZE - 1);
}

/** A sparse array: sorted chunks, found at once while they are dense and by bisection otherwise. */
@final
export class IndexedArray {
  count: i32 = 0;
  private owner: u32 = Epoch.current;
  private chunks: Chunk[] = arrayOf<Chunk>(0, 0);
  /** The chunk that was last found, which nearly always is the next one wanted. */
  private recent: Chunk = NO_CHUNK;

  static of(values: Bytes[]): IndexedArray {
    const array = new IndexedArray();
    array.append(values);
    return array;
  }

  append(values: Bytes[]): void {
    for (let i = 0, next = this.lastIndex + 1; i < values.length; i++) this.set(next + i, unchecked(values[i]));
  }

  @inline get isOwned(): bool {
    return this.owner == Epoch.current;
  }

  /** One that the running process may change. It shares the elements until then. */
  copy(): IndexedArray {
    const copy = new IndexedArray();
    copy.count = this.count;
    copy.chunks = this.chunks.slice();
    return copy;
  }

  /** A copy that shares nothing, for a second variable of the same process. */
  clone(): IndexedArray {
    const clone = new IndexedArray();
    clone.count = this.count;
    for (let i = 0; i < this.chunks.length; i++) clone.chunks.push(this.chunks[i].copy());
    return clone;
  }

  /** The highest index in use, or -1. */
  get lastIndex(): i64 {
    if (!this.count) return -1;
    const chunk = unchecked(this.chunks[this.chunks.length - 1]);
    return (chunk.number << CHUNK_SHIFT) + (31 - clz(chunk.used));
  }

  get(index: i64): Bytes | null {
    if (this.recent.number != index >> CHUNK_SHIFT) {
      const position = this.positionOf(index >> CHUNK_SHIFT);
      if (position < 0) return null;
      this.recent = unchecked(this.chunks[position]);
    }
    return unchecked(this.recent.slots[slotOf(index)]);
  }

  set(index: i64, value: Bytes): void {
    const chunk = this.ownedChunk(index >> CHUNK_SHIFT);
    if (!unchecked(chunk.slots[slotOf(index)])) this.count++;
    chunk.used |= 1 << slotOf(index);
    unchecked(chunk.slots[slotOf(index)] = value);
  }

  remove(index: i64): void {
    if (!this.get(index)) return;
    const chunk = this.ownedChunk(index >> CHUNK_SHIFT);
    unchecked(chunk.slots[slotOf(index)] = null);
    chunk.used &= ~(1 << slotOf(index));
    this.count--;
    if (chunk.used) return;
    this.chunks.splice(this.positionOf(chunk.number), 1);
    this.recent = NO_CHUNK;
  }

  /** At most `limit` values, in order, from index `start` on. */
  values(start: i64 = 0, limit: i64 = i32.MAX_VALUE): Bytes[] {
    const values = new Array<Bytes>(<i32>min<i64>(limit, this.count));
    let length = 0;
    const first = this.positionOf(start >> CHUNK_SHIFT);
    for (let position = first < 0 ? ~first : first; position < this.chunks.length && length < values.length; position++) {
      const chunk = unchecked(this.chunks[position]);
      let used = position == first ? chunk.used & (~0 << slotOf(start)) : chunk.used;
      for (; used && length < values.length; used &= used - 1) unchecked(values[length++] = changetype<Bytes>(chunk.slots[ctz(used)]));
    }
    values.length = length;
    return values;
  }

  keys(): Bytes[] {
    const keys = new Array<Bytes>();
    for (let position = 0; position < this.chunks.length; position++) {
      const chunk = this.chunks[position];
      for (let used = chunk.used; used; used &= used - 1) keys.push(Bytes.ofInteger((chunk.number << CHUNK_SHIFT) + ctz(used)));
    }
    return keys;
  }

  /** Where the chunk with this number is, or the complement of where it would go. */
  private positionOf(number: i64): i32 {
    const chunks = this.chunks;
    if (!chunks.length) return ~0;
    const guess = number - unchecked(chunks[0]).number;
    if (<u64>guess < <u64>chunks.length && unchecked(chunks[<i32>guess]).number == number) return <i32>guess;
    let low = 0;
    for (let high = chunks.length; low < high; ) {
      const middle = (low + high) >> 1;
      const found = unchecked(chunks[middle]).number;
      if (found == number) return middle;
      if (found < number) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  private insert(position: i32, chunk: Chunk): void {
    const last = this.chunks.push(chunk) - 1;
    if (position == last) return;
    this.chunks.copyWithin(position + 1, position, last);
    this.chunks[position] = chunk;
  }

  /** Made if there is none. */
  @inline private ownedChunk(number: i64): Chunk {
    const recent = this.recent;
    return recent.number == number && recent.owner == Epoch.current ? recent : this.findOwnedChunk(number);
  }

  private findOwnedChunk(number: i64): Chunk {
    let position = this.positionOf(number);
    if (position < 0) this.insert(position = ~position, new Chunk(number, new StaticArray<Bytes | null>(CHUNK_SIZE)));
    const chunk = unchecked(this.chunks[position]);
    return this.recent = chunk.owner == Epoch.current ? chunk : (this.chunks[position] = chunk.copy());
  }
}
