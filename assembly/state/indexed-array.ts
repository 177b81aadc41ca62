import { emptyArray } from "../runtime/arrays";
import { Bytes } from "../text/bytes";
import { Epoch } from "./sharing";

const CHUNK_SHIFT = 5;
const CHUNK_SIZE = 1 << CHUNK_SHIFT;
const MOST_MOVED = 256;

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

/** Where the chunk with this number is, or the complement of where it would go. */
function positionIn(run: Chunk[], number: i64): i32 {
  if (!run.length) return ~0;
  const guess = number - unchecked(run[0]).number;
  if (<u64>guess < <u64>run.length && unchecked(run[<i32>guess]).number == number) return <i32>guess;
  let low = 0;
  for (let high = run.length; low < high; ) {
    const middle = (low + high) >> 1;
    const found = unchecked(run[middle]).number;
    if (found == number) return middle;
    if (found < number) low = middle + 1;
    else high = middle;
  }
  return ~low;
}

function insertAt<Item>(list: Item[], position: i32, item: Item): void {
  for (let at = list.push(item) - 1; at > position; at--) unchecked(list[at] = list[at - 1]);
  list[position] = item;
}

/**
 * A sparse array: sorted chunks, found at once while they are dense and by bisection otherwise. They make one run,
 * unless chunks come and go far from the end of a long one.
 */
@final
export class IndexedArray {
  count: i32 = 0;
  private owner: u32 = Epoch.current;
  /** The last run, and those before it. Only an empty array has an empty one. */
  private chunks: Chunk[] = emptyArray<Chunk>();
  private earlier: Chunk[][] | null = null;
  /** The chunk that was last found, which nearly always is the next one wanted. */
  private recent: Chunk = NO_CHUNK;

  static of(values: Bytes[]): IndexedArray {
    const array = new IndexedArray();
    for (let i = 0; i < values.length; i++) array.set(i, unchecked(values[i]));
    return array;
  }

  @inline get isOwned(): bool {
    return this.owner == Epoch.current;
  }

  /** One that the running process may change. It shares the elements until then. */
  copy(): IndexedArray {
    const copy = new IndexedArray();
    copy.count = this.count;
    copy.chunks = this.chunks.slice();
    if (this.earlier) copy.earlier = this.earlier!.map<Chunk[]>((run: Chunk[]): Chunk[] => run.slice());
    return copy;
  }

  /** A copy that shares nothing, for a second variable of the same process. */
  clone(): IndexedArray {
    const clone = new IndexedArray();
    clone.count = this.count;
    for (let place = 0; place < this.runCount; place++) {
      for (let run = this.runAt(place), i = 0; i < run.length; i++) clone.chunks.push(run[i].copy());
    }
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
      const run = this.runFor(index >> CHUNK_SHIFT);
      const position = positionIn(run, index >> CHUNK_SHIFT);
      if (position < 0) return null;
      this.recent = unchecked(run[position]);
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
    if (!chunk.used) this.removeChunk(chunk.number);
  }

  /** At most `limit` values, in order, from index `start` on. */
  values(start: i64 = 0, limit: i64 = i32.MAX_VALUE): Bytes[] {
    const values = new Array<Bytes>(<i32>min<i64>(limit, this.count));
    const number = start >> CHUNK_SHIFT;
    let length = 0;
    for (let place = this.placeOfRun(number); place < this.runCount && length < values.length; place++) {
      const run = this.runAt(place);
      const first = positionIn(run, number);
      for (let position = first < 0 ? ~first : first; position < run.length && length < values.length; position++) {
        const chunk = unchecked(run[position]);
        let used = position == first ? chunk.used & (~0 << slotOf(start)) : chunk.used;
        for (; used && length < values.length; used &= used - 1) unchecked(values[length++] = changetype<Bytes>(chunk.slots[ctz(used)]));
      }
    }
    values.length = length;
    return values;
  }

  /** The lowest index in use from `start` on, or -1. */
  nextIndex(start: i64): i64 {
    const number = start >> CHUNK_SHIFT;
    for (let place = this.placeOfRun(number); place < this.runCount; place++) {
      const run = this.runAt(place);
      const first = positionIn(run, number);
      for (let position = first < 0 ? ~first : first; position < run.length; position++) {
        const chunk = unchecked(run[position]);
        const used = position == first ? chunk.used & (~0 << slotOf(start)) : chunk.used;
        if (used) return (chunk.number << CHUNK_SHIFT) + ctz(used);
      }
    }
    return -1;
  }

  keys(): Bytes[] {
    const keys = new Array<Bytes>();
    for (let place = 0; place < this.runCount; place++) {
      for (let run = this.runAt(place), position = 0; position < run.length; position++) {
        const chunk = run[position];
        for (let used = chunk.used; used; used &= used - 1) keys.push(Bytes.ofInteger((chunk.number << CHUNK_SHIFT) + ctz(used)));
      }
    }
    return keys;
  }

  @inline private get runCount(): i32 {
    return this.earlier ? this.earlier!.length + 1 : 1;
  }

  private runAt(place: i32): Chunk[] {
    return place + 1 < this.runCount ? this.earlier![place] : this.chunks;
  }

  /** Which run has the chunk with this number, or is to get it. */
  private placeOfRun(number: i64): i32 {
    let low = 0;
    for (let high = this.runCount - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.runAt(middle)[0].number <= number) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  @inline private runFor(number: i64): Chunk[] {
    return this.earlier ? this.runAt(this.placeOfRun(number)) : this.chunks;
  }

  /** The same, halved until a chunk can come or go there without moving too many others. */
  private shortRunFor(number: i64): Chunk[] {
    let run = this.runFor(number);
    while (run.length > MOST_MOVED && run[run.length - MOST_MOVED].number > number) {
      const place = this.placeOfRun(number);
      if (!this.earlier) this.earlier = [];
      insertAt(this.earlier!, place, run.splice(0, run.length >> 1));
      run = this.runFor(number);
    }
    return run;
  }

  private removeChunk(number: i64): void {
    const run = this.shortRunFor(number);
    const earlier = this.earlier;
    if (run.length > 1 || !earlier) run.splice(positionIn(run, number), 1);
    else if (run == this.chunks) this.chunks = earlier.pop();
    else earlier.splice(this.placeOfRun(number), 1);
    if (earlier && !earlier.length) this.earlier = null;
    this.recent = NO_CHUNK;
  }

  /** Made if there is none. */
  @inline private ownedChunk(number: i64): Chunk {
    const recent = this.recent;
    return recent.number == number && recent.owner == Epoch.current ? recent : this.findOwnedChunk(number);
  }

  private findOwnedChunk(number: i64): Chunk {
    let run = this.runFor(number);
    let position = positionIn(run, number);
    if (position < 0) {
      run = this.shortRunFor(number);
      insertAt(run, position = ~positionIn(run, number), new Chunk(number, new StaticArray<Bytes | null>(CHUNK_SIZE)));
    }
    const chunk = unchecked(run[position]);
    return this.recent = chunk.owner == Epoch.current ? chunk : (run[position] = chunk.copy());
  }
}
