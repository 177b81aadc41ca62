// Searches that look at sixteen bytes at a time.
import { isLetter } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { IntegerList } from "./lists";

/** Comparing a longer needle at every place could take too long. */
const LONGEST_COMPARED = 128;

/** Fixed text to look for, perhaps in either case of ASCII. */
@final
export class Needle {
  /** For a long needle: for each of its prefixes, the length of the longest shorter one that also ends it. */
  private borders: IntegerList | null = null;

  constructor(readonly text: Bytes, private ignoresCase: bool) {}

  @inline get length(): i32 {
    return this.text.length;
  }

  isAt(subject: Bytes, at: i32): bool {
    if (!this.ignoresCase) return subject.hasAt(this.text, at);
    if (at < 0 || at + this.length > subject.length) return false;
    for (let i = 0; i < this.length; i++) if ((subject.at(at + i) ^ this.text.at(i)) & ~this.caseBitAt(i)) return false;
    return true;
  }

  /** The first place at or after `at`, or -1. */
  find(subject: Bytes, at: i32): i32 {
    const last = this.length - 1;
    if (last < 0) return at;
    if (last >= LONGEST_COMPARED) return this.findLong(subject, at, false);
    const end = subject.length - last;
    const firstBit = this.caseBitAt(0);
    const lastBit = this.caseBitAt(last);
    const firstByte = this.text.at(0) | firstBit;
    const lastByte = this.text.at(last) | lastBit;
    for (const data = subject.data; at + 16 <= end; at += 16) {
      const firstHits = i8x16.eq(v128.or(v128.load(data + at), i8x16.splat(<i8>firstBit)), i8x16.splat(<i8>firstByte));
      const lastHits = i8x16.eq(v128.or(v128.load(data + at + last), i8x16.splat(<i8>lastBit)), i8x16.splat(<i8>lastByte));
      for (let hits = i8x16.bitmask(v128.and(firstHits, lastHits)); hits; hits &= hits - 1) {
        if (this.isAt(subject, at + ctz(hits))) return at + ctz(hits);
      }
    }
    for (; at < end; at++) if ((subject.at(at) | firstBit) == firstByte && this.isAt(subject, at)) return at;
    return -1;
  }

  /** The last place, or -1. */
  findLast(subject: Bytes): i32 {
    let at = subject.length - this.length;
    if (!this.length) return at;
    if (this.length > LONGEST_COMPARED) return this.findLong(subject, 0, true);
    const firstBit = this.caseBitAt(0);
    const firstByte = this.text.at(0) | firstBit;
    for (; at >= 0; at--) if ((subject.at(at) | firstBit) == firstByte && this.isAt(subject, at)) return at;
    return -1;
  }

  /** Knuth, Morris and Pratt's search, which reads each byte once. */
  private findLong(subject: Bytes, at: i32, wantsLast: bool): i32 {
    if (subject.length - at < this.length) return -1;
    if (!this.borders) this.findBorders();
    let found = -1;
    for (let matched = 0; at < subject.length; at++) {
      matched = this.extend(matched, subject.at(at));
      if (matched < this.length) continue;
      found = at + 1 - matched;
      if (!wantsLast) break;
      matched = this.borders!.at(matched - 1);
    }
    return found;
  }

  private findBorders(): void {
    const borders = this.borders = new IntegerList();
    borders.fill(0, this.length);
    for (let i = 1; i < this.length; i++) borders.set(i, this.extend(borders.at(i - 1), this.text.at(i)));
  }

  /** How much of the needle has been seen after `byte`, given how much had been before it. */
  private extend(matched: i32, byte: i32): i32 {
    while ((byte ^ this.text.at(matched)) & ~this.caseBitAt(matched)) {
      if (!matched) return 0;
      matched = this.borders!.at(matched - 1);
    }
    return matched + 1;
  }

  @inline private caseBitAt(index: i32): i32 {
    return this.ignoresCase && isLetter(this.text.at(index)) ? 0x20 : 0;
  }
}

/** Some ASCII characters to look for, and with them every byte beyond ASCII. */
@final
export class ByteFilter {
  /** For each low half of a byte, one bit for each high half that makes a member with it. */
  private table: IntegerList = new IntegerList();

  constructor() {
    this.table.clearBits(0x7f);
  }

  add(byte: i32): void {
    if (<u32>byte < 0x80) this.table.setBit(bitOf(byte));
  }

  /** The first such byte at or after `at`, or -1. */
  find(subject: Bytes, at: i32): i32 {
    const table = v128.load(this.table.data);
    for (; at + 16 <= subject.length; at += 16) {
      const bytes = v128.load(subject.data + at);
      const members = i8x16.swizzle(table, v128.and(bytes, i8x16.splat(0xf)));
      // Beyond ASCII this selects no bit, which then passes for present.
      const bits = i8x16.swizzle(i64x2(0x8040201008040201, 0), i8x16.shr_u(bytes, 4));
      const hits = i8x16.bitmask(i8x16.eq(v128.and(members, bits), bits));
      if (hits) return at + ctz(hits);
    }
    for (; at < subject.length; at++) {
      const byte = subject.at(at);
      if (byte >= 0x80 || this.table.hasBit(bitOf(byte))) return at;
    }
    return -1;
  }
}

@inline function bitOf(byte: i32): i32 {
  return (byte & 0xf) << 3 | byte >> 4;
}
