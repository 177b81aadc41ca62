// The operand stacks of a process. Compiled code knows what kind of thing stands where, so nothing is checked.
import { arrayOf } from "../runtime/arrays";
import { BLOCK, copyBlock, copyBytes } from "../runtime/memory";
import { Bytes } from "../text/bytes";

const LONG_STRING = 256;
const SLOT: usize = sizeof<usize>();

@final
export class ValueStack {
  top: i32 = 0;
  private capacity: i32 = 8;
  private slots: StaticArray<Object | null> = new StaticArray<Object | null>(8);

  @inline push(value: Object | null): void {
    if (this.top == this.capacity) this.grow();
    this.set(this.top++, value);
  }

  @inline at<Kind>(index: i32): Kind {
    return load<Kind>(this.addressOf(index));
  }

  @inline private addressOf(index: i32): usize {
    return changetype<usize>(this.slots) + (<usize>index << alignof<usize>());
  }

  @inline set(index: i32, value: Object | null): void {
    store<Object | null>(this.addressOf(index), value);
  }

  @inline peek<Kind>(): Kind {
    return this.at<Kind>(this.top - 1);
  }

  @inline pop<Kind>(): Kind {
    return this.at<Kind>(--this.top);
  }

  pushAll(values: Bytes[]): void {
    if (this.top + values.length > this.capacity) this.resize((this.top + values.length) * 2, this.top);
    copyBytes(this.addressOf(this.top), values.dataStart, <usize>values.length << alignof<usize>());
    this.top += values.length;
  }

  /** Pops everything from `start` up. */
  @inline popFrom<Kind>(start: i32): Kind[] {
    const count = this.top - start;
    this.top = start;
    return arrayOf<Kind>(this.addressOf(start), count);
  }

  /** Pops `count` strings and joins them. */
  popJoined(count: i32): Bytes {
    const end = this.addressOf(this.top);
    const start = this.addressOf(this.top -= count);
    let joined = load<Bytes>(start);
    if (joined.length > LONG_STRING) { // s="$s$more" appends in amortised time too.
      for (let slot = start + SLOT; slot < end; slot += SLOT) joined = joined.concat(load<Bytes>(slot));
      return joined;
    }
    let total: i64 = 0;
    for (let slot = start; slot < end; slot += SLOT) total += load<Bytes>(slot).length;
    const length = <i32>min<i64>(total, i32.MAX_VALUE - BLOCK);
    joined = Bytes.allocateInline(length, length + BLOCK);
    for (let slot = start, to = joined.data; slot < end; slot += SLOT) {
      const piece = load<Bytes>(slot);
      copyBlock(to, piece.data, piece.length);
      to += piece.length;
    }
    return joined;
  }

  /** Lets go of what has been popped, if that is much. An operation that is tried again needs its operands, which end at `mark`. */
  trim(mark: i32): void {
    const kept = max(this.top, mark);
    if (this.capacity > 1024 && kept < this.capacity >> 3) this.resize(max(kept * 2, 8), kept);
  }

  private grow(): void {
    this.resize(this.capacity * 2, this.top);
  }

  private resize(capacity: i32, kept: i32): void {
    const slots = new StaticArray<Object | null>(capacity);
    copyBytes(changetype<usize>(slots), changetype<usize>(this.slots), <usize>kept << alignof<usize>());
    this.slots = slots;
    this.capacity = capacity;
  }
}

/** A frame reserves all the room that its code can need, so pushing checks nothing either. */
@final
export class NumberStack {
  top: i32 = 0;
  private slots: StaticArray<i64> = new StaticArray<i64>(8);

  @inline reserve(count: i32): void {
    if (this.top + count > this.slots.length) this.grow(count);
  }

  @inline push(number: i64): void {
    this.set(this.top++, number);
  }

  @inline pop(): i64 {
    return this.at(--this.top);
  }

  @inline at(index: i32): i64 {
    return load<i64>(changetype<usize>(this.slots) + (<usize>index << alignof<i64>()));
  }

  @inline set(index: i32, number: i64): void {
    store<i64>(changetype<usize>(this.slots) + (<usize>index << alignof<i64>()), number);
  }

  @inline get last(): i64 {
    return this.at(this.top - 1);
  }

  @inline set last(number: i64) {
    this.set(this.top - 1, number);
  }

  private grow(count: i32): void {
    const slots = new StaticArray<i64>((this.top + count) * 2);
    memory.copy(changetype<usize>(slots), changetype<usize>(this.slots), <usize>this.slots.length << alignof<i64>());
    this.slots = slots;
  }
}
