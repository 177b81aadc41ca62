// Scratch storage for the matchers. It is reused from match to match, since nothing is collected while one runs.
import { copyBytes } from "../runtime/memory";
import { Bytes, EMPTY } from "../text/bytes";

@final
export class IntegerList {
  /** May be lowered to drop the last items. */
  length: i32 = 0;
  /** The address of the first item, until the list next grows. */
  data: usize = 0;
  private storage: Bytes = EMPTY;

  @inline at(index: i32): i32 {
    assert(<u32>index < <u32>this.length);
    return load<i32>(this.data + (index << 2));
  }

  @inline set(index: i32, value: i32): void {
    assert(<u32>index < <u32>this.length);
    store<i32>(this.data + (index << 2), value);
  }

  @inline push(value: i32): void {
    if (this.length << 2 == this.storage.length) this.grow(this.length + 1);
    store<i32>(this.data + (this.length++ << 2), value);
  }

  @inline pop(): i32 {
    assert(this.length > 0);
    return load<i32>(this.data + (--this.length << 2));
  }

  pushRepeated(value: i32, count: i32): void {
    const start = this.length;
    if (start + count > this.storage.length >> 2) this.grow(start + count);
    this.length += count;
    for (let at = this.data + (start << 2), end = at + (count << 2); at < end; at += 4) store<i32>(at, value);
  }

  /** Replaces the contents with `count` copies of `value`. */
  fill(value: i32, count: i32): void {
    this.length = 0;
    this.pushRepeated(value, count);
  }

  @inline hasBit(bit: i32): bool {
    return (this.at(bit >> 5) >> bit & 1) != 0;
  }

  /** Bits count from the item at `start`. */
  @inline setBit(bit: i32, start: i32 = 0): void {
    const index = start + (bit >> 5);
    this.set(index, this.at(index) | 1 << bit);
  }

  clearBit(bit: i32): void {
    this.set(bit >> 5, this.at(bit >> 5) & ~(1 << bit));
  }

  /** Makes this a set of `count` bits, all clear. */
  @inline clearBits(count: i32): void {
    this.fill(0, (count >> 5) + 1);
  }

  private grow(needed: i32): void {
    const larger = Bytes.allocate(min(max(needed, max(this.length << 1, 16)), 1 << 28) << 2);
    copyBytes(larger.data, this.data, this.length << 2);
    this.storage = larger;
    this.data = larger.data;
  }
}
