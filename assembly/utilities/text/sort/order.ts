import { Bytes } from "../../../text/bytes";
import { clampSize } from "../figures";

const ENTRY_SHIFT = 3;
/** The bits of an entry that hold its digest. The others hold the number of its line. */
const DIGEST_BITS: u64 = 0xffffffff00000000;
/** Ranges up to this long are sorted by insertion. */
const FEW = 12;

/** A range that has yet to be split by the highest of its `candidates`, the bits in which its entries may differ. */
@final
class Partition {
  /** The entries before `next` have been looked at, and those before `boundary` lack the bit. */
  next: i32;
  boundary: i32;
  inAll: u64 = u64.MAX_VALUE;
  inAny: u64 = 0;

  constructor(readonly from: i32, readonly to: i32, readonly candidates: u64, readonly below: Partition | null) {
    this.next = this.boundary = from;
  }
}

/**
 * A list of lines, each with a number to sort it by: its digest. It sorts in place and a bit at a time,
 * which no input can make slow, and which can pause anywhere.
 */
@final
export class Order {
  private readonly entries: Bytes;
  private pending: Partition | null = null;

  constructor(readonly length: i32) {
    this.entries = Bytes.allocate(clampSize(<i64>length << ENTRY_SHIFT));
    for (let place = 0; place < length; place++) store<u64>(this.addressOf(place), place);
  }

  @inline lineAt(place: i32): i32 {
    return load<i32>(this.addressOf(place));
  }

  @inline digestAt(place: i32): u32 {
    return load<u32>(this.addressOf(place), 4);
  }

  @inline setDigest(place: i32, digest: u32): void {
    store<u32>(this.addressOf(place), digest, 4);
  }

  swap(left: i32, right: i32): void {
    const entry = load<u64>(this.addressOf(left));
    store<u64>(this.addressOf(left), load<u64>(this.addressOf(right)));
    store<u64>(this.addressOf(right), entry);
  }

  /** Unless it is `byLineToo`, lines with the same digest come in any order. */
  beginSorting(from: i32, to: i32, byLineToo: bool): void {
    this.schedule(from, to, byLineToo ? u64.MAX_VALUE : DIGEST_BITS);
  }

  @inline get isSorting(): bool {
    return this.pending != null;
  }

  /** Looks at no more than `most` entries, and returns how many. */
  sortSome(most: i32): i32 {
    const part = this.pending!;
    const count = min(part.to - part.next, most);
    const shift = 63 - clz(part.candidates);
    this.partition(part, count, shift);
    if (part.next < part.to) return count;
    const candidates = part.candidates & (part.inAll ^ part.inAny) & ~(<u64>1 << shift);
    this.pending = part.below;
    this.schedule(part.boundary, part.to, candidates);
    this.schedule(part.from, part.boundary, candidates);
    return count;
  }

  @inline private addressOf(place: i32): usize {
    return this.entries.data + (place << ENTRY_SHIFT);
  }

  private schedule(from: i32, to: i32, candidates: u64): void {
    if (!candidates) return;
    if (to - from > FEW) this.pending = new Partition(from, to, candidates, this.pending);
    else this.sortByInsertion(this.addressOf(from), this.addressOf(to));
  }

  /** Swapping every entry is quicker than a branch that cannot be foreseen. */
  private partition(part: Partition, count: i32, shift: u64): void {
    let boundary = this.addressOf(part.boundary);
    let inAll = part.inAll;
    let inAny = part.inAny;
    for (let at = this.addressOf(part.next), end = this.addressOf(part.next + count); at < end; at += sizeof<u64>()) {
      const entry = load<u64>(at);
      store<u64>(at, load<u64>(boundary));
      store<u64>(boundary, entry);
      boundary += <usize>(~entry >> shift & 1) << ENTRY_SHIFT;
      inAll &= entry;
      inAny |= entry;
    }
    part.next += count;
    part.boundary = <i32>((boundary - this.entries.data) >> ENTRY_SHIFT);
    part.inAll = inAll;
    part.inAny = inAny;
  }

  private sortByInsertion(start: usize, end: usize): void {
    for (let next = start + sizeof<u64>(); next < end; next += sizeof<u64>()) {
      const entry = load<u64>(next);
      let at = next;
      for (; at > start && load<u64>(at - sizeof<u64>()) > entry; at -= sizeof<u64>()) store<u64>(at, load<u64>(at - sizeof<u64>()));
      store<u64>(at, entry);
    }
  }
}
