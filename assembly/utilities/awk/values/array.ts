// awk's array: a hash table that remembers the order in which its elements came. It also serves for tables of names.
import { Slice } from "../../../runtime/budget";
import { hashBytes } from "../../../runtime/memory";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { spendOnBytes } from "../../support/utility";
import { Element, NamedElement, NumberedElement, parseNatural } from "./element";
import { HashTable } from "./hash-table";

export const ELEMENTS_IN_STEP = 4;
const LEAST_CAPACITY = 8;
/** How many elements move to a larger table with each that is added. */
const MOVED_AT_ONCE = 4096;

/** For a subscript that is kept as a number; otherwise -1. */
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
export class AssociativeArray {
  size: i32 = 0;
  private table: HashTable = new HashTable(LEAST_CAPACITY);
  /** A table that has become full. Its elements move bit by bit to the first places of the new one, which wait for them. */
  private older: HashTable | null = null;
  /** How far the move has come in the older table, and in the new one. */
  private vacated: i32 = 0;
  private settled: i32 = 0;

  /** The one that came last. */
  get last(): Element | null {
    while (this.older) this.moveSome();
    const table = this.table;
    table.dropFinalGaps();
    return table.used ? table.elements[table.used - 1] : null;
  }

  /** In the order in which they came. */
  list(): Element[] {
    const table = this.table;
    const older = this.older;
    const listed = new Array<Element>(this.size);
    const settled = older ? this.settled : 0;
    let count = table.listPart(0, settled, listed, 0);
    if (older) count = older.listPart(this.vacated, older.used, listed, count);
    table.listPart(settled, table.used, listed, count);
    Slice.steps -= table.used / ELEMENTS_IN_STEP;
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
    return element ? element : this.add(new NamedElement(key), hash);
  }

  obtainAt(index: i32): Element {
    const element = this.search(null, index);
    return element ? element : this.add(new NumberedElement(index), index);
  }

  remove(element: Element | null): void {
    if (!element) return;
    const hash = element instanceof NamedElement ? hashOf(element.key) : <i32>element.natural;
    if (!this.table.remove(element, hash)) this.older!.remove(element, hash);
    if (!this.older) this.table.dropFinalGaps();
    this.size--;
  }

  clear(): void {
    if (!this.table.used) return;
    this.table = new HashTable(LEAST_CAPACITY);
    this.older = null;
    this.size = 0;
  }

  @inline private search(name: Bytes | null, hash: i32): Element | null {
    const element = this.table.search(name, hash);
    return element || !this.older ? element : this.older!.search(name, hash);
  }

  private add(element: Element, hash: i32): Element {
    if (this.table.used == this.table.elements.length) this.makeRoom();
    if (this.older) this.moveSome();
    const table = this.table;
    table.put(table.used++, element, hash);
    this.size++;
    return element;
  }

  /** The move closes the gaps. At least half of the room stays free, so it is over long before that is full. */
  private makeRoom(): void {
    let capacity = LEAST_CAPACITY;
    while (capacity < 2 * this.size) capacity *= 2;
    this.older = this.table;
    this.table = new HashTable(capacity);
    this.table.used = this.size;
    this.vacated = this.settled = 0;
  }

  private moveSome(): void {
    const older = this.older!;
    const table = this.table;
    let from = this.vacated;
    let to = this.settled;
    for (const limit = to + MOVED_AT_ONCE; from < older.used && to < limit; from++) {
      const element = unchecked(older.elements[from]);
      if (element) table.put(to++, element, older.hashAt(from));
      unchecked(older.elements[from] = null);
    }
    Slice.steps -= (from - this.vacated) / ELEMENTS_IN_STEP;
    this.vacated = from;
    this.settled = to;
    if (from == older.used) this.older = null;
  }
}
