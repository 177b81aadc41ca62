import { allAscii, areSameBytes, BLOCK, compareBytes, copyBlock, copyBytes, countByte, findByte, findLastByte } from "../runtime/memory";

const enum Trait {
  Ascii = 1,
  NotAscii = 2,
  /** Backs appended strings: `length` is how much of its room they have used. Never a value itself. */
  Reserve = 4,
}

/** What has been found out about a string and is kept with it, so that one that is used again is not read again. */
export const enum Memo {
  None, Integer, Symbol, Hash,
  // While the shell's state is being saved: see ../services/records.ts.
  Seen, Shared,
}

/** A slice at least this long may share its parent's bytes. */
const SHORTEST_VIEW = 64;

const SHARED_INTEGERS = 1024;
const EIGHT_DIGITS: u64 = 100_000_000;
const ALL_ZEROS: u64 = 0x3030303030303030;

/** One in each byte, the first lowest. It splits the number in halves three times, all the parts at once. */
@inline function eightDigitsOf(value: u64): u64 {
  const upper = (value * 0xd1b71759) >> 45;
  const fours = upper | (value - upper * 10_000) << 32;
  const hundreds = (fours * 10486) >> 20 & 0x0000007f0000007f;
  const twos = hundreds | (fours - hundreds * 100) << 16;
  const tens = (twos * 103) >> 10 & 0x000f000f000f000f;
  return tens | (twos - tens * 10) << 8;
}

/**
 * An immutable byte string: every value in the shell. Its bytes follow it in memory, or belong to an `owner`,
 * which makes long slices and repeated appending cheap.
 *
 * AssemblyScript's own strings serve only for constants and messages, one character for each byte:
 * `Bytes.from` and `toString` convert without loss.
 */
@final
export class Bytes {
  /** The address of the first byte, for system calls and tight loops. */
  data: usize = 0;
  length: i32 = 0;
  owner: Bytes | null = null;
  private traits: u16 = 0;
  memoKind: u16 = <u16>Memo.None;
  // With this field the cell of a string ends at the end of a block, so short ones are copied in a single move.
  memo: i32 = 0;

  /** A string whose bytes the caller has yet to fill in. */
  static allocate(length: i32): Bytes {
    return Bytes.allocateInline(length, length);
  }

  /** `room` is at least `length`. */
  @inline static allocateInline(length: i32, room: i32): Bytes {
    const bytes = changetype<Bytes>(__newInline(offsetof<Bytes>() + <usize>room, idof<Bytes>()));
    bytes.data = changetype<usize>(bytes) + offsetof<Bytes>();
    bytes.length = length;
    bytes.owner = null;
    bytes.traits = bytes.memoKind = 0;
    return bytes;
  }

  static copyOf(data: usize, length: i32): Bytes {
    if (length <= 1) return length == 1 ? Bytes.ofByte(load<u8>(data)) : EMPTY;
    const bytes = Bytes.allocateInline(length, length);
    copyBlock(bytes.data, data, length);
    return bytes;
  }

  static from(text: string): Bytes {
    const bytes = Bytes.allocate(text.length);
    for (let i = 0; i < text.length; i++) store<u8>(bytes.data + i, text.charCodeAt(i));
    return bytes;
  }

  static ofByte(byte: i32): Bytes {
    let bytes = unchecked(SINGLE_BYTES[byte & 0xff]);
    if (!bytes) {
      bytes = Bytes.allocate(1);
      store<u8>(bytes.data, byte);
      unchecked(SINGLE_BYTES[byte & 0xff] = bytes);
    }
    return bytes;
  }

  /** The decimal digits of `value`. */
  static ofInteger(value: i64): Bytes {
    const shared = <u64>value < <u64>SHARED_INTEGERS ? unchecked(SMALL_INTEGERS[<i32>value]) : null;
    if (shared) return shared;
    if (<u64>value >= EIGHT_DIGITS) return Bytes.ofLongInteger(value);
    const digits = eightDigitsOf(<u32>value);
    const zeros = min(<i32>ctz(digits) >> 3, 7);
    const bytes = Bytes.allocateInline(8 - zeros, 8);
    store<u64>(bytes.data, (digits | ALL_ZEROS) >> (zeros << 3));
    bytes.traits = <u16>Trait.Ascii;
    bytes.remember(Memo.Integer, <i32>value);
    if (value < SHARED_INTEGERS) unchecked(SMALL_INTEGERS[<i32>value] = bytes);
    return bytes;
  }

  private static ofLongInteger(value: i64): Bytes {
    const end = memory.data(32) + 32;
    let start = end;
    for (let rest = <u64>abs(value); rest; rest /= EIGHT_DIGITS) {
      store<u64>(start -= 8, eightDigitsOf(<u32>(rest % EIGHT_DIGITS)) | ALL_ZEROS);
    }
    while (load<u8>(start) == 0x30) start++;
    if (value < 0) store<u8>(--start, 0x2d);
    return Bytes.copyOf(start, <i32>(end - start));
  }

  /** The byte at `index`, which must be in range. */
  @inline at(index: i32): i32 {
    assert(<u32>index < <u32>this.length);
    return load<u8>(this.data + index);
  }

  /** The byte at `index`, or -1 outside the string. */
  @inline peek(index: i32): i32 {
    return <u32>index < <u32>this.length ? <i32>load<u8>(this.data + index) : -1;
  }

  @inline get isEmpty(): bool {
    return this.length == 0;
  }

  @inline get isAscii(): bool {
    if (!(this.traits & (Trait.Ascii | Trait.NotAscii))) {
      this.traits |= <u16>(allAscii(this.data, this.length) ? Trait.Ascii : Trait.NotAscii);
    }
    return (this.traits & Trait.Ascii) != 0;
  }

  @inline has(kind: Memo): bool {
    return <Memo>this.memoKind == kind;
  }

  @inline remember(kind: Memo, memo: i32): void {
    this.memoKind = <u16>kind;
    this.memo = memo;
  }

  equals(other: Bytes): bool {
    return this.spells(other.data, other.length);
  }

  @inline spells(data: usize, length: i32): bool {
    return this.length == length && areSameBytes(this.data, data, length);
  }

  /** Whether this spells the constant `text`. */
  @inline is(text: string): bool {
    return this.length == text.length && this.startsWith(text);
  }

  startsWith(text: string, at: i32 = 0): bool {
    const length = text.length;
    if (at < 0 || at + length > this.length) return false;
    for (let done = 0; done < length; done += 8) {
      const same = i16x8.eq(v128.load8x8_u(this.data + at + done), v128.load(changetype<usize>(text) + (done << 1)));
      const differing = i16x8.bitmask(same) ^ 0xff;
      if (differing) return done + ctz(differing) >= length;
    }
    return true;
  }

  endsWith(text: string): bool {
    return this.startsWith(text, this.length - text.length);
  }

  /** Whether `part` stands at offset `at`. */
  hasAt(part: Bytes, at: i32): bool {
    return at >= 0 && at + part.length <= this.length && areSameBytes(this.data + at, part.data, part.length);
  }

  /** Orders by byte value, as the C locale does. */
  compare(other: Bytes): i32 {
    const order = compareBytes(this.data, other.data, min(this.length, other.length));
    return order ? order : this.length - other.length;
  }

  @inline indexOf(byte: i32, from: i32 = 0): i32 {
    return findByte(this.data, byte, from, this.length);
  }

  @inline includes(byte: i32): bool {
    return this.indexOf(byte) >= 0;
  }

  count(byte: i32): i32 {
    return countByte(this.data, byte, this.length);
  }

  lastIndexOf(byte: i32, from: i32 = i32.MAX_VALUE): i32 {
    return findLastByte(this.data, byte, min(from, this.length - 1) + 1);
  }

  /** The offset of the first `part` at or after `from`, or -1. */
  find(part: Bytes, from: i32 = 0): i32 {
    if (part.isEmpty) return from <= this.length ? from : -1;
    const end = this.length - part.length + 1;
    let at = findByte(this.data, part.at(0), from, end);
    while (at >= 0 && !this.hasAt(part, at)) at = findByte(this.data, part.at(0), at + 1, end);
    return at;
  }

  /** The bytes from `start` up to `end`, which is cut to the length. */
  slice(start: i32, end: i32 = i32.MAX_VALUE): Bytes {
    const length = min(end, this.length) - start;
    if (length == this.length) return this;
    if (length < SHORTEST_VIEW) return Bytes.copyOf(this.data + start, length);
    const owner = this.owner ? this.owner! : this;
    // A small view would keep a large string alive.
    const part = length >= owner.length >> 2 ? Bytes.view(owner, this.data + start, length) : Bytes.copyOf(this.data + start, length);
    part.traits |= this.traits & <u16>Trait.Ascii;
    return part;
  }

  /** A slice that is never a copy, however small a part of this it is. */
  sharedSlice(start: i32, length: i32): Bytes {
    return Bytes.view(this.owner ? this.owner! : this, this.data + start, length);
  }

  /** The pieces between each `separator`, empty ones included. */
  split(separator: i32): Bytes[] {
    const pieces = new Array<Bytes>();
    let start = 0;
    for (let end = this.indexOf(separator); end >= 0; end = this.indexOf(separator, start)) {
      pieces.push(this.slice(start, end));
      start = end + 1;
    }
    pieces.push(this.slice(start));
    return pieces;
  }

  withByteReplaced(old: i32, byte: i32): Bytes {
    const changed = Bytes.allocate(this.length);
    for (let at = 0; at < this.length; at += BLOCK) {
      const bytes = v128.load(this.data + at);
      v128.store(changed.data + at, v128.bitselect(i8x16.splat(<i8>byte), bytes, i8x16.eq(bytes, i8x16.splat(<i8>old))));
    }
    return changed;
  }

  /** This followed by `tail`. Appending to the result again and again takes amortised time. */
  concat(tail: Bytes): Bytes {
    if (tail.isEmpty) return this;
    if (this.isEmpty) return tail;
    const length = this.length + tail.length;
    if (length < 2 * SHORTEST_VIEW) {
      const short = Bytes.allocateInline(length, length + BLOCK);
      copyBlock(short.data, this.data, this.length);
      copyBlock(short.data + this.length, tail.data, tail.length);
      return short;
    }
    const joined = this.extendTo(length);
    copyBytes(joined.data + this.length, tail.data, tail.length);
    if (this.traits) joined.traits = <u16>(this.traits & Trait.NotAscii || !tail.isAscii ? Trait.NotAscii : Trait.Ascii);
    return joined;
  }

  /** 32-bit FNV-1 over signed bytes. The order of bash's associative arrays follows from it. */
  hash(): u32 {
    if (this.has(Memo.Hash)) return this.memo;
    let hash: u32 = 2166136261;
    for (let at = this.data, end = at + this.length; at < end; at++) hash = (hash * 16777619) ^ <u32><i32>load<i8>(at);
    if (this.has(Memo.None)) this.remember(Memo.Hash, hash);
    return hash;
  }

  toString(): string {
    const text = __new(<usize>this.length << 1, idof<string>());
    for (let i = 0; i < this.length; i++) store<u16>(text + (<usize>i << 1), this.at(i));
    return changetype<string>(text);
  }

  private static view(owner: Bytes, data: usize, length: i32): Bytes {
    const view = Bytes.allocate(0);
    view.data = data;
    view.length = length;
    view.owner = owner;
    return view;
  }

  /** A longer string that starts with this one: in place if nothing has been appended here before. */
  private extendTo(length: i32): Bytes {
    let reserve = this.owner;
    const added = length - this.length;
    if (reserve && reserve.traits & Trait.Reserve && this.data + this.length == reserve.data + reserve.length && added <= reserve.room) {
      reserve.length += added;
      return Bytes.view(reserve, this.data, length);
    }
    reserve = Bytes.allocate(length + (length >> 1));
    copyBytes(reserve.data, this.data, this.length);
    reserve.length = length;
    reserve.traits = <u16>Trait.Reserve;
    return Bytes.view(reserve, reserve.data, length);
  }

  /** The allocated bytes beyond `length`. */
  private get room(): i32 {
    return <i32>(load<u32>(changetype<usize>(this) - 4) - <u32>offsetof<Bytes>()) - this.length;
  }
}

const SINGLE_BYTES = new StaticArray<Bytes | null>(256);
const SMALL_INTEGERS = new StaticArray<Bytes | null>(SHARED_INTEGERS);
export const EMPTY = Bytes.allocate(0);
