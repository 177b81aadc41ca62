import { allAscii, compareBytes, copyBytes, findByte } from "./memory";

const enum Trait {
  Ascii = 1,
  NotAscii = 2,
  /** Backs appended strings: `length` is how much of its room they have used. Never a value itself. */
  Reserve = 4,
}

/** A slice at least this long may share its parent's bytes. */
const SHORTEST_VIEW = 64;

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
  private owner: Bytes | null = null;
  private traits: i32 = 0;

  /** A string whose bytes the caller has yet to fill in. */
  @inline static allocate(length: i32): Bytes {
    const bytes = changetype<Bytes>(__new(offsetof<Bytes>() + <usize>length, idof<Bytes>()));
    bytes.data = changetype<usize>(bytes) + offsetof<Bytes>();
    bytes.length = length;
    bytes.owner = null;
    bytes.traits = 0;
    return bytes;
  }

  static copyOf(data: usize, length: i32): Bytes {
    if (length <= 1) return length ? Bytes.ofByte(load<u8>(data)) : EMPTY;
    const bytes = Bytes.allocate(length);
    copyBytes(bytes.data, data, length);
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
    if (<u64>value < 10) return Bytes.ofByte(0x30 + <i32>value);
    let rest = <u64>(value < 0 ? -value : value);
    let length = value < 0 ? 2 : 1;
    for (let bound: u64 = 10; bound <= rest; bound *= 10) length++;
    const bytes = Bytes.allocate(length);
    let at = bytes.data + length;
    for (; rest >> 32; rest /= 10) store<u8>(--at, 0x30 + <u32>(rest % 10));
    // Some engines divide even by a constant, so this multiplies by the reciprocal.
    while (rest) {
      const tenth = (rest * 0xcccccccd) >> 35;
      store<u8>(--at, 0x30 + <u32>(rest - tenth * 10));
      rest = tenth;
    }
    if (value < 0) store<u8>(bytes.data, 0x2d);
    bytes.traits = Trait.Ascii;
    return bytes;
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
    if (!(this.traits & (Trait.Ascii | Trait.NotAscii))) this.traits |= allAscii(this.data, this.length) ? Trait.Ascii : Trait.NotAscii;
    return (this.traits & Trait.Ascii) != 0;
  }

  equals(other: Bytes): bool {
    return this.length == other.length && compareBytes(this.data, other.data, this.length) == 0;
  }

  /** Whether this spells the constant `text`. */
  @inline is(text: string): bool {
    return this.length == text.length && this.startsWith(text);
  }

  startsWith(text: string, at: i32 = 0): bool {
    if (at < 0 || at + text.length > this.length) return false;
    for (let i = 0; i < text.length; i++) if (this.at(at + i) != <i32>load<u16>(changetype<usize>(text) + (i << 1))) return false;
    return true;
  }

  endsWith(text: string): bool {
    return this.startsWith(text, this.length - text.length);
  }

  /** Whether `part` stands at offset `at`. */
  hasAt(part: Bytes, at: i32): bool {
    return at >= 0 && at + part.length <= this.length && compareBytes(this.data + at, part.data, part.length) == 0;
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

  lastIndexOf(byte: i32, from: i32 = i32.MAX_VALUE): i32 {
    let at = min(from, this.length - 1);
    while (at >= 0 && this.at(at) != byte) at--;
    return at;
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
    if (length <= 0) return EMPTY;
    const owner = this.owner ? this.owner! : this;
    // A small view would keep a large string alive.
    const part = length >= SHORTEST_VIEW && length >= owner.length >> 2
      ? Bytes.view(owner, this.data + start, length)
      : Bytes.copyOf(this.data + start, length);
    part.traits |= this.traits & Trait.Ascii;
    return part;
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

  /** This followed by `tail`. Appending to the result again and again takes amortised time. */
  concat(tail: Bytes): Bytes {
    if (tail.isEmpty) return this;
    if (this.isEmpty) return tail;
    const length = this.length + tail.length;
    const joined = length < 2 * SHORTEST_VIEW ? this.copyInto(Bytes.allocate(length)) : this.extendTo(length);
    copyBytes(joined.data + this.length, tail.data, tail.length);
    if (this.traits) joined.traits = this.traits & Trait.NotAscii || !tail.isAscii ? Trait.NotAscii : Trait.Ascii;
    return joined;
  }

  /** 32-bit FNV-1 over signed bytes. The order of bash's associative arrays follows from it. */
  hash(): u32 {
    let hash: u32 = 2166136261;
    for (let i = 0; i < this.length; i++) hash = (hash * 16777619) ^ <u32><i32>load<i8>(this.data + i);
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

  private copyInto(target: Bytes): Bytes {
    copyBytes(target.data, this.data, this.length);
    return target;
  }

  /** A longer string that starts with this one: in place if nothing has been appended here before. */
  private extendTo(length: i32): Bytes {
    let reserve = this.owner;
    const added = length - this.length;
    if (reserve && reserve.traits & Trait.Reserve && this.data + this.length == reserve.data + reserve.length && added <= reserve.room) {
      reserve.length += added;
      return Bytes.view(reserve, this.data, length);
    }
    reserve = this.copyInto(Bytes.allocate(length + (length >> 1)));
    reserve.length = length;
    reserve.traits = Trait.Reserve;
    return Bytes.view(reserve, reserve.data, length);
  }

  /** The allocated bytes beyond `length`. */
  private get room(): i32 {
    return <i32>(load<u32>(changetype<usize>(this) - 4) - <u32>offsetof<Bytes>()) - this.length;
  }
}

const SINGLE_BYTES = new StaticArray<Bytes | null>(256);
export const EMPTY = Bytes.allocate(0);
