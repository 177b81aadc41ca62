import { BLOCK, firstSet } from "../runtime/memory";
import { Bytes } from "./bytes";

// Engines take several instructions to make a vector constant, and one to load it.
const LOW_HALVES = memory.data<u64>([0x0f0f0f0f0f0f0f0f, 0x0f0f0f0f0f0f0f0f]);
const BITS = memory.data<u64>([0x8040201008040201, 0]);

/** A set of ASCII bytes that is searched for sixteen at a time. */
@final
export class ByteSet {
  /** For each low half of a byte, one bit for each high half that makes a member with it. */
  private table: v128 = i8x16.splat(0);

  constructor(members: string) {
    for (let i = 0; i < members.length; i++) this.add(members.charCodeAt(i));
  }

  add(byte: i32): void {
    const row = changetype<usize>(this) + (byte & 0xf);
    store<u8>(row, <i32>load<u8>(row) | 1 << (byte >> 4));
  }

  /** How many of the bytes at `data` come before the first member: 32 if there is none in a block. */
  @inline distanceInBlock(data: usize): i32 {
    const bytes = v128.load(data);
    const rows = i8x16.swizzle(this.table, v128.and(bytes, v128.load(LOW_HALVES)));
    const bits = i8x16.swizzle(v128.load(BITS), i8x16.shr_u(bytes, 4));
    return firstSet(i8x16.ne(v128.and(rows, bits), i8x16.splat(0)));
  }

  /** The offset of the first member from `at` on, or `end`. */
  findBetween(data: usize, at: i32, end: i32): i32 {
    return this.findInline(data, at, end);
  }

  @inline findInline(data: usize, at: i32, end: i32): i32 {
    for (; at < end; at += BLOCK) {
      const distance = this.distanceInBlock(data + at);
      if (distance < BLOCK) return min(at + distance, end);
    }
    return end;
  }

  /** The offset of the first member from `at` on, or the length of `text`. */
  @inline find(text: Bytes, at: i32 = 0): i32 {
    return this.findBetween(text.data, at, text.length);
  }
}
