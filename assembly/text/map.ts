import { Heap } from "../runtime/budget";
import { hashBytes } from "../runtime/memory";
import { Bytes } from "./bytes";

const NO_LIMIT = i32.MAX_VALUE;
const FEWEST_CACHED = 4;

function slotAmong(keys: StaticArray<Bytes | null>, key: Bytes): i32 {
  const mask = keys.length - 1;
  let slot = <i32>hashBytes(key.data, key.length) & mask;
  for (let found = unchecked(keys[slot]); found && !found.equals(key); found = unchecked(keys[slot])) slot = (slot + 1) & mask;
  return slot;
}

/** A hash table keyed by byte strings. With a `limit` it is a cache: it starts afresh whenever it is full, or memory is short. */
@final
export class BytesMap<Value> {
  private keys: StaticArray<Bytes | null> = new StaticArray<Bytes | null>(16);
  private values: StaticArray<Value | null> = new StaticArray<Value | null>(16);
  private count: i32 = 0;

  constructor(private limit: i32 = NO_LIMIT) {}

  get(key: Bytes): Value | null {
    return unchecked(this.values[this.slotOf(key)]);
  }

  set(key: Bytes, value: Value): void {
    const most = this.limit != NO_LIMIT && Heap.isShort ? min(this.limit, FEWEST_CACHED) : this.limit;
    if (this.count >= most) this.clear();
    else if (this.count * 2 >= this.keys.length) this.grow();
    const slot = this.slotOf(key);
    if (!this.keys[slot]) this.count++;
    this.keys[slot] = key;
    this.values[slot] = value;
  }

  /** Allocates nothing. */
  clear(): void {
    memory.fill(changetype<usize>(this.keys), 0, <usize>this.keys.length << alignof<usize>());
    memory.fill(changetype<usize>(this.values), 0, <usize>this.values.length << alignof<usize>());
    this.count = 0;
  }

  @inline private slotOf(key: Bytes): i32 {
    return slotAmong(this.keys, key);
  }

  private reset(size: i32): void {
    this.keys = new StaticArray<Bytes | null>(size);
    this.values = new StaticArray<Value | null>(size);
    this.count = 0;
  }

  private grow(): void {
    const keys = this.keys;
    const values = this.values;
    this.reset(keys.length * 4);
    for (let i = 0; i < keys.length; i++) if (keys[i]) this.set(keys[i]!, values[i]!);
  }
}
