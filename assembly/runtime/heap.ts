// The allocator and garbage collector: size classes, mark and sweep.
//
// It collects only when the scheduler asks, between instructions, so the WebAssembly stack never holds a
// reference and needs neither a shadow stack nor write barriers. Objects do not move.
import { __alloc, __free } from "rt/tlsf";
import { outOfMemory } from "./failure";
import { Heap, Slice } from "./budget";

/** Precedes each object. The last two fields are where the standard library expects them. */
@unmanaged
class Header {
  /** The number of the last collection that reached this object. */
  mark: u32;
  typeId: u32;
  size: u32;
}

/** A run of equal cells, or one large object. */
@unmanaged
class Page {
  next: usize;
  cellSize: usize;
  cells: usize;
}

const HEADER: usize = 12;
/** Puts the first object of a page, and so every object, on a multiple of 16. */
const FIRST_OBJECT: usize = 32;
const PAGE_BYTES: usize = 16384;
const LARGEST_CELL: usize = 512;
const LARGEST_OBJECT: usize = (1 << 30) - 64;
const SMALLEST_ALLOWANCE: usize = 2 << 20;

/** The first free cell of each size. A free cell starts with the address of the next. */
const FREE_LISTS = memory.data(<i32>(LARGEST_CELL / 16 + 1) * 4, 4);

let pages: usize = 0;
let collection: u32 = 1;
let markStack: usize = 0;
let markTop: usize = 0;
let markCapacity: usize = 0;

@inline function headerOf(object: usize): Header {
  return changetype<Header>(object - HEADER);
}

@inline function freeListOf(cellSize: usize): usize {
  return FREE_LISTS + (cellSize >> 2);
}

function addPage(cellSize: usize, cells: usize): usize {
  const bytes = cellSize * cells;
  if (<u64>Heap.held + bytes > Heap.limit) outOfMemory();
  const page = changetype<Page>(__alloc(FIRST_OBJECT + bytes));
  page.next = pages;
  page.cellSize = cellSize;
  page.cells = cells;
  pages = changetype<usize>(page);
  Heap.held += bytes;
  if (Heap.held > Heap.collectAt) Slice.end();
  return pages + FIRST_OBJECT;
}

function addCells(cellSize: usize): usize {
  const cells = PAGE_BYTES / cellSize;
  const first = addPage(cellSize, cells);
  const last = first + (cells - 1) * cellSize;
  for (let cell = first; cell <= last; cell += cellSize) {
    headerOf(cell).mark = 0;
    store<usize>(cell, cell == last ? 0 : cell + cellSize);
  }
  return first;
}

function addLargeObject(size: usize): usize {
  if (size > LARGEST_OBJECT) outOfMemory();
  return addPage((size + HEADER + 15) & ~15, 1);
}

@global @unsafe
function __new(size: usize, typeId: u32): usize {
  let object: usize;
  if (size <= LARGEST_CELL - HEADER) {
    const cellSize = (size + HEADER + 15) & ~15;
    object = load<usize>(freeListOf(cellSize));
    if (!object) object = addCells(cellSize);
    store<usize>(freeListOf(cellSize), load<usize>(object));
  } else {
    object = addLargeObject(size);
  }
  const header = headerOf(object);
  header.mark = 0;
  header.typeId = typeId;
  header.size = <u32>size;
  return object;
}

@global @unsafe
function __renew(object: usize, size: usize): usize {
  const header = headerOf(object);
  const moved = __new(size, header.typeId);
  memory.copy(moved, object, min(size, <usize>header.size));
  return moved;
}

@global @unsafe @inline
function __link(_parent: usize, _child: usize, _many: bool): void {}

@global @unsafe
function __visit(object: usize, _cookie: i32): void {
  if (!object || headerOf(object).mark == collection) return;
  headerOf(object).mark = collection;
  if (markTop == markCapacity) growMarkStack();
  store<usize>(markStack + markTop, object);
  markTop += sizeof<usize>();
}

function growMarkStack(): void {
  markCapacity = max<usize>(4096, markCapacity * 2);
  const larger = __alloc(markCapacity);
  memory.copy(larger, markStack, markTop);
  if (markStack) __free(markStack);
  markStack = larger;
}

/** Lists the dead cells of `page` as free, and returns how many bytes are alive. With none, nothing is listed. */
function sweep(page: Page): usize {
  const cellSize = page.cellSize;
  const first = changetype<usize>(page) + FIRST_OBJECT;
  if (cellSize > LARGEST_CELL) return headerOf(first).mark == collection ? cellSize : 0;
  let free = load<usize>(freeListOf(cellSize));
  let alive: usize = 0;
  for (let cell = first + page.cells * cellSize; cell != first; ) {
    cell -= cellSize;
    if (headerOf(cell).mark == collection) {
      alive += cellSize;
    } else {
      store<usize>(cell, free);
      free = cell;
    }
  }
  if (alive) store<usize>(freeListOf(cellSize), free);
  return alive;
}

@global @unsafe
function __collect(): void {
  collection++;
  __visit_globals(0);
  while (markTop) {
    markTop -= sizeof<usize>();
    __visit_members(load<usize>(markStack + markTop), 0);
  }

  memory.fill(FREE_LISTS, 0, freeListOf(LARGEST_CELL + 16) - FREE_LISTS);
  let alive: usize = 0;
  let next = pages;
  pages = 0;
  while (next) {
    const page = changetype<Page>(next);
    next = page.next;
    const aliveInPage = sweep(page);
    alive += aliveInPage;
    if (aliveInPage) {
      page.next = pages;
      pages = changetype<usize>(page);
    } else {
      Heap.held -= page.cellSize * page.cells;
      __free(changetype<usize>(page));
    }
  }
  // Letting the heap double keeps the cost of collecting linear. Near the limit, collect before reaching it.
  const headroom = Heap.limit - min<u64>(Heap.held, Heap.limit);
  Heap.collectAt = Heap.held + <usize>min<u64>(max(alive, SMALLEST_ALLOWANCE), headroom / 2);
}
