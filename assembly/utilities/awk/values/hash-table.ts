import { Slice } from "../../../runtime/budget";
import { Bytes } from "../../../text/bytes";
import { Element, NamedElement } from "./element";

const LINKS_IN_STEP = 16;

/**
 * Room for a fixed number of elements. A subscript is a name with its hash, or else only a number as its own hash.
 * The chains are numbers and not references, so that the collector meets the elements in the order of their making.
 */
@final
export class HashTable {
  /** In the order in which they came, with gaps where some were removed. */
  readonly elements: StaticArray<Element | null>;
  used: i32 = 0;
  /** A link is a position plus one, so that 0 ends a chain. */
  private readonly heads: StaticArray<i32>;
  /** For each position, its hash and then its link. */
  private readonly chains: StaticArray<i32>;

  /** `capacity` is a power of two. */
  constructor(capacity: i32) {
    this.elements = new StaticArray<Element | null>(capacity);
    this.heads = new StaticArray<i32>(capacity);
    this.chains = new StaticArray<i32>(2 * capacity);
  }

  @inline hashAt(position: i32): i32 {
    return unchecked(this.chains[2 * position]);
  }

  search(name: Bytes | null, hash: i32): Element | null {
    let link = unchecked(this.heads[this.bucketOf(hash)]);
    for (let passed = 1; link; link = this.linkAfter(link), passed++) {
      if (passed % LINKS_IN_STEP == 0) Slice.steps--;
      if (this.hashAt(link - 1) != hash) continue;
      const element = unchecked(this.elements[link - 1]);
      if (element && (!name || name.equals(changetype<NamedElement>(element).name))) return element;
    }
    return null;
  }

  @inline put(position: i32, element: Element, hash: i32): void {
    const bucket = this.bucketOf(hash);
    unchecked(this.elements[position] = element);
    unchecked(this.chains[2 * position] = hash);
    unchecked(this.chains[2 * position + 1] = this.heads[bucket]);
    unchecked(this.heads[bucket] = position + 1);
  }

  /** Whether it was there. */
  remove(element: Element, hash: i32): bool {
    const bucket = this.bucketOf(hash);
    let before = 0;
    let link = this.heads[bucket];
    for (; link && this.elements[link - 1] != element; link = this.linkAfter(link)) before = link;
    if (!link) return false;
    if (before) this.chains[2 * before - 1] = this.linkAfter(link);
    else this.heads[bucket] = this.linkAfter(link);
    this.elements[link - 1] = null;
    return true;
  }

  dropFinalGaps(): void {
    while (this.used && !this.elements[this.used - 1]) this.used--;
  }

  /** Copies those from `start` up to `end` to `list`, which has `count` so far. Returns the new count. */
  listPart(start: i32, end: i32, list: Element[], count: i32): i32 {
    for (let i = start; i < end; i++) {
      const element = unchecked(this.elements[i]);
      if (element) unchecked(list[count++] = element);
    }
    return count;
  }

  @inline private linkAfter(link: i32): i32 {
    return unchecked(this.chains[2 * link - 1]);
  }

  /** Neighbouring numbers get neighbouring buckets, which suits the processor's cache. */
  @inline private bucketOf(hash: i32): i32 {
    const scattered = <i32>((<u64>(hash >>> 4) * 0x9e3779b97f4a7c15) >> 32);
    return (scattered + hash) & (this.heads.length - 1);
  }
}
