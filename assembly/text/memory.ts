// Primitives over raw memory for `Bytes` and `ByteBuffer`. Engines leave WebAssembly for each memory.copy and
// memory.fill, which costs more than copying most of a script's strings, so the build turns those instructions off.

/** The two ranges must not overlap. */
export function copyBytes(to: usize, from: usize, count: usize): void {
  if (count > 16) {
    for (let at: usize = 0; at < count - 16; at += 16) v128.store(to + at, v128.load(from + at));
    v128.store(to + count - 16, v128.load(from + count - 16));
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

/** Negative, zero or positive, as the first differing byte decides. */
export function compareBytes(left: usize, right: usize, count: usize): i32 {
  let at: usize = 0;
  while (at + 8 <= count && load<u64>(left + at) == load<u64>(right + at)) at += 8;
  for (; at < count; at++) {
    const difference = <i32>load<u8>(left + at) - <i32>load<u8>(right + at);
    if (difference) return difference;
  }
  return 0;
}

/** How far the two are the same, in steps of 16 bytes. `count` is a multiple of that. */
export function matchingLength(left: usize, right: usize, count: usize): usize {
  let at: usize = 0;
  while (at < count && !v128.any_true(v128.xor(v128.load(left + at), v128.load(right + at)))) at += 16;
  return at;
}

/** The offset of the first `byte` from `at` up to `end`, or -1. */
export function findByte(data: usize, byte: i32, at: i32, end: i32): i32 {
  const wanted = i8x16.splat(<i8>byte);
  for (; at + 16 <= end; at += 16) {
    const hits = i8x16.bitmask(i8x16.eq(v128.load(data + at), wanted));
    if (hits) return at + ctz(hits);
  }
  for (; at < end; at++) if (<i32>load<u8>(data + at) == byte) return at;
  return -1;
}

/** For caches. It takes eight bytes at a time. */
export function hashBytes(data: usize, count: i32): u32 {
  let hash = <u64>count;
  let at = 0;
  for (; at + 8 <= count; at += 8) hash = rotl((hash ^ load<u64>(data + at)) * 0x9e3779b97f4a7c15, 29);
  for (; at < count; at++) hash = rotl(hash, 8) ^ load<u8>(data + at);
  return <u32>(((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15) >> 32);
}

export function allAscii(data: usize, count: i32): bool {
  let at = 0;
  for (; at + 16 <= count; at += 16) if (i8x16.bitmask(v128.load(data + at))) return false;
  for (; at < count; at++) if (load<i8>(data + at) < 0) return false;
  return true;
}
