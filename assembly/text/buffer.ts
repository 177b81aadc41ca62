import { BLOCK, copyBlock, copyBytes, findByte } from "../runtime/memory";
import { Bytes, EMPTY } from "./bytes";

/** Collects bytes to make a `Bytes`. The adding methods chain. */
@final
export class ByteBuffer {
  /** May be lowered to drop the last bytes. */
  length: i32 = 0;
  data: usize = 0;
  /** A block less than `storage` has, so that short pieces can be written as whole blocks. */
  private capacity: i32 = -1;
  private storage: Bytes = EMPTY;

  @inline get isEmpty(): bool {
    return this.length == 0;
  }

  @inline at(index: i32): i32 {
    assert(<u32>index < <u32>this.length);
    return load<u8>(this.data + index);
  }

  /** The last byte, or -1. */
  get last(): i32 {
    return this.length ? this.at(this.length - 1) : -1;
  }

  indexOf(byte: i32, from: i32 = 0): i32 {
    return findByte(this.data, byte, from, this.length);
  }

  /** Makes room for `count` more bytes and returns where they go. The caller raises `length`. */
  @inline reserve(count: i32): usize {
    if (count > this.capacity - this.length) this.grow(count);
    return this.data + this.length;
  }

  addByte(byte: i32): ByteBuffer {
    store<u8>(this.reserve(1), byte);
    this.length++;
    return this;
  }

  addRaw(data: usize, count: i32): ByteBuffer {
    copyBlock(this.reserve(count), data, count);
    this.length += count;
    return this;
  }

  @inline add(bytes: Bytes): ByteBuffer {
    return this.addRaw(bytes.data, bytes.length);
  }

  @inline addSlice(bytes: Bytes, start: i32, end: i32): ByteBuffer {
    assert(0 <= start && start <= end && end <= bytes.length);
    return this.addRaw(bytes.data + start, end - start);
  }

  /** Adds a constant or a message: one byte for each character. */
  addText(text: string): ByteBuffer {
    const to = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) store<u8>(to + i, text.charCodeAt(i));
    this.length += text.length;
    return this;
  }

  addInteger(value: i64): ByteBuffer {
    return this.add(Bytes.ofInteger(value));
  }

  addRepeated(byte: i32, count: i32): ByteBuffer {
    if (count <= 0) return this;
    for (let to = this.reserve(count), end = to + count; to < end; to += BLOCK) v128.store(to, i8x16.splat(<i8>byte));
    this.length += count;
    return this;
  }

  addJoined(items: Bytes[], separator: Bytes): ByteBuffer {
    for (let i = 0; i < items.length; i++) (i ? this.add(separator) : this).add(unchecked(items[i]));
    return this;
  }

  /** Adds `codePoint` in UTF-8, in up to six bytes as the C library allows. */
  addCodePoint(codePoint: i32): ByteBuffer {
    if (codePoint < 0x80) return this.addByte(codePoint);
    let following = 1;
    while (following < 5 && codePoint >> (5 * following + 6)) following++;
    this.addByte((0xff80 >> following) | (codePoint >> (6 * following)));
    while (following--) this.addByte(0x80 | ((codePoint >> (6 * following)) & 0x3f));
    return this;
  }

  slice(start: i32, end: i32): Bytes {
    return Bytes.copyOf(this.data + start, end - start);
  }

  /** Removes the first `count` bytes. */
  dropFirst(count: i32): void {
    this.length -= count;
    if (this.length) memory.copy(this.data, this.data + count, this.length);
  }

  /** Returns the contents and starts again empty. */
  take(): Bytes {
    const length = this.length;
    this.length = 0;
    if (length < 65536) return Bytes.copyOf(this.data, length);
    const contents = this.storage.slice(0, length);
    this.storage = EMPTY;
    this.capacity = -1;
    return contents;
  }

  private grow(count: i32): void {
    const needed = <i64>this.length + count;
    const larger = Bytes.allocate(<i32>min<i64>(max<i64>(needed + (needed >> 1), 48) + BLOCK, i32.MAX_VALUE));
    copyBytes(larger.data, this.data, this.length);
    this.storage = larger;
    this.data = larger.data;
    this.capacity = larger.length - BLOCK;
  }
}

const joined = new ByteBuffer();

export function join(items: Bytes[], separator: Bytes): Bytes {
  return items.length == 1 ? items[0] : joined.addJoined(items, separator).take();
}

/** For pieces that may be large: it takes no more memory than the result needs. */
export function concatenate(pieces: Bytes[]): Bytes {
  let length: i64 = 0;
  for (let i = 0; i < pieces.length; i++) length += pieces[i].length;
  const whole = Bytes.allocate(<i32>min<i64>(length, i32.MAX_VALUE));
  for (let i = 0, at = 0; i < pieces.length; at += pieces[i++].length) {
    copyBytes(whole.data + at, pieces[i].data, pieces[i].length);
  }
  return whole;
}
