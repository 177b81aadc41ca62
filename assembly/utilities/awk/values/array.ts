// awk's array: a hash table that remembers the order in which its elements came. It also serves for tables of names.
import { Slice } from "../../../runtime/budget";
import { hashBytes } from "../../../runtime/memory";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { spendOnBytes } from "../../support/utility";
import { Cell } from "./cell";
import { parseDigits } from "./numbers";

export const ELEMENTS_IN_STEP = 4;
const LEAST_CAPACITY = 8;
const NOWHERE = -1;

/** The natural number that `text` spells without a zero in front, or -1. */
export function parseNatural(text: Bytes): i64 {
  return text.length > 1 && text.at(0) == Char.Zero ? -1 : parseDigits(text);
}

/** The same, for those that are kept as numbers. */
@inline function indexSpelledBy(text: Bytes): i32 {
  if (text.peek(0) > Char.Nine) return -1;
  const natural = parseNatural(text);
  return natural <= i32.MAX_VALUE ? <i32>natural : -1;
}

/** It is negative, unlike that of a subscript which is kept as a number. */
@inline function hashOf(text: Bytes): i32 {
  spendOnBytes(text.length);
  return <i32>hashBytes(text.data, text.length) | i32.MIN_VALUE;
}

@final
export class Element extends Cell {
  /** A subscript that spells a small natural number has no `name`, and that number as its `hash`. */
  constructor(readonly name: Bytes | null, readonly hash: i32) {
    super();
  }

  get key(): Bytes {
    const name = this.name;
    return name ? name : Bytes.ofInteger(this.hash);
  }
}

/** The chains are numbers and not references, so that the collector meets the elements in the order of their making. */
@final
export class AssociativeArray {
  size: i32 = 0;
  /** In the order in which they came, with gaps where some were removed. */
  private elements: StaticArray<Element | null> = new StaticArray<Element | null>(LEAST_CAPACITY);
  private used: i32 = 0;
  /** These two hold a position plus one, so that 0 ends a chain. */
  private heads: StaticArray<i32> = new StaticArray<i32>(LEAST_CAPACITY);
  private links: StaticArray<i32> = new StaticArray<i32>(LEAST_CAPACITY);

  /** The one that came last. */
  get last(): Element | null {
    return this.used ? this.elements[this.used - 1] : null;
  }

  /** In the order in which they came. */
  list(): Element[] {
    const listed = new Array<Element>(this.size);
    for (let i = 0, count = 0; i < this.used; i++) if (this.elements[i]) listed[count++] = this.elements[i]!;
    Slice.steps -= this.used / ELEMENTS_IN_STEP;
    return listed;
  }

  find(key: Bytes): Element | null {
    const index = indexSpelledBy(key);
    return index >= 0 ? this.findAt(index) : this.search(key, hashOf(key));
  }

  findAt(index: i32): Element | null {
    return this.search(null, index);
  }

  /** Creates it if need be. */
  obtain(key: Bytes): Element {
    const index = indexSpelledBy(key);
    if (index >= 0) return this.obtainAt(index);
    const hash = hashOf(key);
    const element = this.search(key, hash);
    return element ? element : this.add(new Element(key, hash));
  }

  obtainAt(index: i32): Element {
    const element = this.search(null, index);
    return element ? element : this.add(new Element(null, index));
  }

  remove(element: Element | null): void {
    if (!element) return;
    const bucket = this.bucketOf(element.hash);
    let before = NOWHERE;
    let position = this.heads[bucket] - 1;
    for (; this.elements[position] != element; position = this.links[position] - 1) before = position;
    if (before == NOWHERE) this.heads[bucket] = this.links[position];
    else this.links[before] = this.links[position];
    this.elements[position] = null;
    while (this.used && !this.last) this.used--;
    this.size--;
  }

  clear(): void {
    if (!this.used) return;
    this.startAfresh(LEAST_CAPACITY);
    this.size = 0;
  }

  /** Neighbouring numbers get neighbouring buckets, which suits the processor's cache. */
  @inline private bucketOf(hash: i32): i32 {
    const scattered = <i32>((<u64>(hash >>> 4) * 0x9e3779b97f4a7c15) >> 32);
    return (scattered + hash) & (this.heads.length - 1);
  }

  @inline private search(name: Bytes | null, hash: i32): Element | null {
    for (let link = unchecked(this.heads[this.bucketOf(hash)]); link; link = unchecked(this.links[link - 1])) {
      const element = unchecked(this.elements[link - 1])!;
      if (element.hash == hash && (!name || name.equals(element.name!))) return element;
    }
    return null;
  }

  private add(element: Element): Element {
    if (this.used == this.elements.length) this.makeRoom();
    this.append(element);
    this.size++;
    return element;
  }

  /** Closes the gaps, and leaves at least half of the room free. */
  private makeRoom(): void {
    const elements = this.elements;
    let capacity = LEAST_CAPACITY;
    while (capacity < 2 * this.size) capacity *= 2;
    this.startAfresh(capacity);
    for (let i = 0; i < elements.length; i++) {
      const element = unchecked(elements[i]);
      if (element) this.append(element);
    }
    Slice.steps -= elements.length / ELEMENTS_IN_STEP;
  }

  private startAfresh(capacity: i32): void {
    this.elements = new StaticArray<Element | null>(capacity);
    this.heads = new StaticArray<i32>(capacity);
    this.links = new StaticArray<i32>(capacity);
    this.used = 0;
  }

  @inline private append(element: Element): void {
    const bucket = this.bucketOf(element.hash);
    const position = this.used++;
    unchecked(this.elements[position] = element);
    unchecked(this.links[position] = this.heads[bucket]);
    unchecked(this.heads[bucket] = this.used);
  }
}
