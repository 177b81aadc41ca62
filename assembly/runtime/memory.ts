// Primitives over raw memory for `Bytes` and `ByteBuffer`. Engines leave WebAssembly for each memory.copy and
// memory.fill, which costs more than copying most of a script's strings, so the build turns those instructions off.
//
// They work in blocks of sixteen bytes, and may read up to the end of the last block. The heap leaves room for that.

export const BLOCK = 16;

/** The two ranges must not overlap. */
export function copyBytes(to: usize, from: usize, count: usize): void {
  if (count > <usize>BLOCK) {
    for (let at: usize = 0; at < count - BLOCK; at += BLOCK) v128.store(to + at, v128.load(from + at));
    v128.store(to + count - BLOCK, v128.load(from + count - BLOCK));
  } else if (count >= 8) {
    store<u64>(to, load<u64>(from));
    store<u64>(to + count - 8, load<u64>(from + count - 8));
  } else if (count >= 4) {
    store<u32>(to, load<u32>(from));
    store<u32>(to + count - 4, load<u32>(from + count - 4));
  } else if (count) {
    store<u8>(to, load<u8>(from));
    store<u8>(to + (count >> 1), load<u8>(from + (count >> 1)));
    store<u8>(to + count - 1, load<u8>(from + count - 1));
  }
}

/** Quicker, but always writes at least a whole block. */
@inline export function copyBlock(to: usize, from: usize, count: i32): void {
  if (count <= BLOCK) v128.store(to, v128.load(from));
  else copyBytes(to, from, count);
}

/** The position of the first of the sixteen `flags` that is set, or 32. */
@inline export function firstSet(flags: v128): i32 {
  return ctz(i8x16.bitmask(flags));
}

@inline function firstDifference(left: usize, right: usize): i32 {
  return ctz(i8x16.bitmask(i8x16.eq(v128.load(left), v128.load(right))) ^ 0xffff);
}

/** Negative, zero or positive, as the first differing byte decides. */
export function compareBytes(left: usize, right: usize, count: i32): i32 {
  for (let at = 0; at < count; at += BLOCK) {
    const offset = firstDifference(left + at, right + at);
    if (offset < BLOCK) return at + offset < count ? <i32>load<u8>(left + at + offset) - <i32>load<u8>(right + at + offset) : 0;
  }
  return 0;
}

@inline export function areSameBytes(left: usize, right: usize, count: i32): bool {
  return count <= BLOCK ? firstDifference(left, right) >= count : compareBytes(left, right, count) == 0;
}

/** The offset of the first `byte` from `at` up to `end`, or -1. */
export function findByte(data: usize, byte: i32, at: i32, end: i32): i32 {
  for (const wanted = i8x16.splat(<i8>byte); at < end; at += BLOCK) {
    const offset = firstSet(i8x16.eq(v128.load(data + at), wanted));
    if (offset < BLOCK) return at + offset < end ? at + offset : -1;
  }
  return -1;
}

/** The offset of the last `byte` before `end`, or -1. */
export function findLastByte(data: usize, byte: i32, end: i32): i32 {
  for (const wanted = i8x16.splat(<i8>byte); end > 0; end -= BLOCK) {
    const start = max(end - BLOCK, 0);
    const hits = i8x16.bitmask(i8x16.eq(v128.load(data + start), wanted)) & ((1 << (end - start)) - 1);
    if (hits) return start + 31 - clz(hits);
  }
  return -1;
}

/** How often `byte` occurs among the `count` at `data`. */
export function countByte(data: usize, byte: i32, count: i32): i32 {
  const wanted = i8x16.splat(<i8>byte);
  let total = 0;
  for (let at = 0; at < count; at += BLOCK) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(data + at), wanted));
    total += popcnt(count - at < BLOCK ? hits & ((1 << (count - at)) - 1) : hits);
  }
  return total;
}

/** For caches. It takes eight bytes at a time. */
export function hashBytes(data: usize, count: i32): u32 {
  let hash = <u64>count;
  for (; count > 8; count -= 8, data += 8) hash = rotl((hash ^ load<u64>(data)) * 0x9e3779b97f4a7c15, 29);
  if (count) hash ^= load<u64>(data) & (u64.MAX_VALUE >> (64 - 8 * count));
  return <u32>(((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15) >> 32);
}

export function allAscii(data: usize, count: i32): bool {
  for (let at = 0; at < count; at += BLOCK) {
    const offset = firstSet(v128.load(data + at));
    if (offset < BLOCK) return at + offset >= count;
  }
  return true;
}

/** How far the two are the same, in whole blocks. `count` is a multiple of that. */
export function matchingLength(left: usize, right: usize, count: usize): usize {
  let at: usize = 0;
  while (at < count && !v128.any_true(v128.xor(v128.load(left + at), v128.load(right + at)))) at += BLOCK;
  return at;
}

/** Copies the fields that `Class` adds to `Base`. They lie side by side, so none can be forgotten. */
@inline export function copyOwnFields<Class, Base>(to: Class, from: Class): void {
  const start = offsetof<Base>();
  copyBytes(changetype<usize>(to) + start, changetype<usize>(from) + start, offsetof<Class>() - start);
}
