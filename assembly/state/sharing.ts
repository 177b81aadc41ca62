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

/** Stands for every page that has never been written. */
const BLANK: Page = new StaticArray<Object | null>(PAGE_SIZE);

/** A sparse table by small index, of which a writer copies only the pages that it touches. */
@final
export class PagedTable {
  readonly capacity: i32;
  private owner: u32 = Epoch.current;
  private pages: StaticArray<Page>;
  private ownsPage: StaticArray<bool>;

  constructor(capacity: i32) {
    const pages = new StaticArray<Page>((capacity + PAGE_SIZE - 1) >> PAGE_SHIFT);
    for (let i = 0; i < pages.length; i++) unchecked(pages[i] = BLANK);
    this.capacity = pages.length << PAGE_SHIFT;
    this.pages = pages;
    this.ownsPage = new StaticArray<bool>(pages.length);
  }

  /** The caller knows what kind of thing the table holds. */
  @inline get<Item>(index: i32): Item | null {
    return index < this.capacity ? changetype<Item | null>(unchecked(this.pages[index >> PAGE_SHIFT][index & (PAGE_SIZE - 1)])) : null;
  }

  /** The first index from `index` on that holds something, or -1. */
  nextUsed(index: i32): i32 {
    for (; index < this.capacity; index++) {
      if (unchecked(this.pages[index >> PAGE_SHIFT]) == BLANK) index |= PAGE_SIZE - 1;
      else if (this.get<Object>(index)) return index;
    }
    return -1;
  }

  /** Returns the table that has the change: this one if the running process owns it. */
  @inline set(index: i32, item: Object | null): PagedTable {
    const isOwned = index < this.capacity && this.owner == Epoch.current && unchecked(this.ownsPage[index >> PAGE_SHIFT]);
    const table = isOwned ? this : this.owning(index);
    unchecked(table.pages[index >> PAGE_SHIFT][index & (PAGE_SIZE - 1)] = item);
    return table;
  }

  private owning(index: i32): PagedTable {
    const table = index >= this.capacity ? this.copy(index * 2 + 1) : this.owner != Epoch.current ? this.copy(this.capacity) : this;
    const number = index >> PAGE_SHIFT;
    table.pages[number] = table.pages[number].slice<Page>();
    table.ownsPage[number] = true;
    return table;
  }

  private copy(capacity: i32): PagedTable {
    const copy = new PagedTable(capacity);
    for (let i = 0; i < this.pages.length; i++) unchecked(copy.pages[i] = this.pages[i]);
    return copy;
  }
}
