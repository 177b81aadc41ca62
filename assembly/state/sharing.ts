// Copy-on-write. A subshell starts out sharing all of its parent's state. Each shared object records the epoch that
// made it, and a process may change in place only what carries its own epoch.

export class Epoch {
  /** That of the running process. */
  static current: u32 = 0;
  private static last: u32 = 0;

  static fresh(): u32 {
    return ++Epoch.last;
  }
}

const PAGE_SHIFT = 5;
export const PAGE_SIZE = 1 << PAGE_SHIFT;

type Page = StaticArray<Object | null>;

/** A sparse table by small index, of which a writer copies only the pages that it touches. */
@final
export class PagedTable {
  private owner: u32 = Epoch.current;
  private pages: StaticArray<Page | null>;
  private ownsPage: StaticArray<bool>;

  constructor(capacity: i32) {
    this.pages = new StaticArray<Page | null>((capacity + PAGE_SIZE - 1) >> PAGE_SHIFT);
    this.ownsPage = new StaticArray<bool>((capacity + PAGE_SIZE - 1) >> PAGE_SHIFT);
  }

  @inline get capacity(): i32 {
    return this.pages.length << PAGE_SHIFT;
  }

  /** The caller knows what kind of thing the table holds. */
  @inline get<Item>(index: i32): Item | null {
    const pages = this.pages;
    const page = index >> PAGE_SHIFT < pages.length ? unchecked(pages[index >> PAGE_SHIFT]) : null;
    return page ? changetype<Item | null>(unchecked(page[index & (PAGE_SIZE - 1)])) : null;
  }

  /** The first index from `index` on that holds something, or -1. */
  nextUsed(index: i32): i32 {
    for (; index < this.capacity; index++) {
      if (!unchecked(this.pages[index >> PAGE_SHIFT])) index |= PAGE_SIZE - 1;
      else if (this.get<Object>(index)) return index;
    }
    return -1;
  }

  /** Returns the table that has the change: this one if the running process owns it. */
  set(index: i32, item: Object | null): PagedTable {
    if (index >= this.capacity) return this.copy(index * 2).set(index, item);
    if (this.owner != Epoch.current) return this.copy(this.capacity).set(index, item);
    const number = index >> PAGE_SHIFT;
    if (!unchecked(this.ownsPage[number])) {
      const shared = this.pages[number];
      this.pages[number] = shared ? shared.slice<Page>() : new StaticArray<Object | null>(PAGE_SIZE);
      this.ownsPage[number] = true;
    }
    unchecked(changetype<Page>(this.pages[number])[index & (PAGE_SIZE - 1)] = item);
    return this;
  }

  private copy(capacity: i32): PagedTable {
    const copy = new PagedTable(capacity);
    for (let i = 0; i < this.pages.length; i++) unchecked(copy.pages[i] = this.pages[i]);
    return copy;
  }
}
