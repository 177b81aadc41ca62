// The allocator and garbage collector: size classes, mark and sweep.
//
// It collects only when the scheduler asks, between instructions, so the WebAssembly stack never holds a
// reference and needs neither a shadow stack nor write barriers. Objects do not move.
import { __alloc, __free } from "rt/tlsf";
import { Heap, Slice, Utilities } from "./budget";
import { outOfMemory } from "./failure";
import { BLOCK, copyBytes } from "./memory";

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
  /** It counts for the utilities. */
  isLent: bool;
}

const HEADER: usize = 12;
/** Puts the first object of a page, and so every object, on a multiple of 16. */
const FIRST_OBJECT: usize = 32;
const PAGE_BYTES: usize = 16384;
/** A small heap has small pages, since the sandbox copies the memory of idle shells. */
const SMALL_HEAP: usize = 65536;
const FIRST_PAGE_BYTES: usize = 1024;
const LARGEST_CELL: usize = 512;
const LARGEST_OBJECT: usize = (1 << 30) - 64;
/** Small enough for the garbage of a typical loop to stay in the processor's cache. */
const SMALLEST_ALLOWANCE: usize = 1 << 20;
/** Marking also notes each region of this size that it reaches, so that a page of nothing but garbage is freed unread. */
const REGION_SHIFT: usize = 11;

/** The free cells of one size: the run that is being used up, and the first of the others. */
@unmanaged
class FreeCells {
  next: usize;
  end: usize;
  /** A run starts with the address of the one after it, and has its end as the size in its header. */
  runs: usize;
}

const FREE_CELLS_BYTES = <i32>LARGEST_CELL + 16;
const FREE_CELLS = memory.data(FREE_CELLS_BYTES, 16);

let pages: usize = 0;
/** Starts far from the small numbers that a cell which was never used might hold. */
let collection: u32 = 0x9e370000;
let reachedRegions: usize = 0;
let markStack: usize = 0;
let markTop: usize = 0;
let markCapacity: usize = 0;

@inline function headerOf(object: usize): Header {
  return changetype<Header>(object - HEADER);
}

@inline function freeCellsOf(cellSize: usize): FreeCells {
  return changetype<FreeCells>(FREE_CELLS + cellSize);
}

function take(bytes: usize): usize {
  const block = __alloc(bytes);
  Heap.top = max(Heap.top, block + bytes);
  if (!Heap.bottom) Heap.bottom = block;
  return block;
}

function addPage(cellSize: usize, cells: usize): usize {
  const bytes = cellSize * cells;
  if (<u64>bytes > Heap.roomFor(Utilities.isRunning)) outOfMemory();
  const page = changetype<Page>(take(FIRST_OBJECT + bytes + BLOCK));
  page.next = pages;
  page.cellSize = cellSize;
  page.cells = cells;
  pages = changetype<usize>(page);
  Heap.held += bytes;
  Heap.peak = max(Heap.peak, Heap.held);
  page.isLent = Utilities.isRunning;
  if (page.isLent) Heap.lent += bytes;
  if (Heap.held > Heap.collectAt) Slice.end();
  return pages + FIRST_OBJECT;
}

/** Moves on to another run of free cells. */
function takeRun(cellSize: usize): void {
  const free = freeCellsOf(cellSize);
  const first = free.runs;
  if (first) {
    free.runs = load<usize>(first);
    free.next = first;
    free.end = headerOf(first).size;
  } else {
    const cells = (Heap.held < SMALL_HEAP ? FIRST_PAGE_BYTES : PAGE_BYTES) / cellSize;
    free.next = addPage(cellSize, cells);
    free.end = free.next + cells * cellSize;
  }
}

@inline function cellSizeFor(size: usize): usize {
  return (size + HEADER + 15) & ~15;
}

@inline function label(object: usize, size: usize, typeId: u32): usize {
  const header = headerOf(object);
  header.mark = 0;
  header.typeId = typeId;
  header.size = <u32>size;
  return object;
}

function allocateSlowly(size: usize, typeId: u32): usize {
  if (size > LARGEST_OBJECT) outOfMemory();
  if (size > LARGEST_CELL - HEADER) return label(addPage(cellSizeFor(size), 1), size, typeId);
  takeRun(cellSizeFor(size));
  return __new(size, typeId);
}

/** `__new` without the call, for the few places that make most objects. */
@global @unsafe @inline
function __newInline(size: usize, typeId: u32): usize {
  const free = freeCellsOf(cellSizeFor(size));
  if (size > LARGEST_CELL - HEADER || free.next == free.end) return allocateSlowly(size, typeId);
  const object = free.next;
  free.next = object + cellSizeFor(size);
  return label(object, size, typeId);
}

@global @unsafe
function __new(size: usize, typeId: u32): usize {
  return __newInline(size, typeId);
}

/** An array that `arrayOf` has made is its own buffer, with the items after its fields. */
@global @unsafe
function __renew(object: usize, size: usize): usize {
  const header = headerOf(object);
  const isArray = header.typeId != idof<ArrayBuffer>() && header.typeId != idof<string>();
  const skipped = isArray ? offsetof<i32[]>() : 0;
  const moved = __new(size, isArray ? idof<ArrayBuffer>() : header.typeId);
  copyBytes(moved, object + skipped, min(size, <usize>header.size - skipped));
  return moved;
}

@global @unsafe @inline
function __link(_parent: usize, _child: usize, _many: bool): void {}

@global @unsafe
function __visit(object: usize, _cookie: i32): void {
  if (!object || headerOf(object).mark == collection) return;
  headerOf(object).mark = collection;
  store<bool>(reachedRegions + (object >> REGION_SHIFT), true);
  if (markTop == markCapacity) growMarkStack();
  store<usize>(markStack + markTop, object);
  markTop += sizeof<usize>();
}

function growMarkStack(): void {
  markCapacity = max<usize>(4096, markCapacity * 2);
  const larger = take(markCapacity);
  memory.copy(larger, markStack, markTop);
  if (markStack) __free(markStack);
  markStack = larger;
}

function wasReached(start: usize, end: usize): bool {
  for (let region = start >> REGION_SHIFT; region <= (end - 1) >> REGION_SHIFT; region++) {
    if (load<bool>(reachedRegions + region)) return true;
  }
  return false;
}

/** Lists the dead cells of `page` as free, and returns how many bytes are alive. With none, nothing is listed. */
function sweep(page: Page): usize {
  const cellSize = page.cellSize;
  const first = changetype<usize>(page) + FIRST_OBJECT;
  if (cellSize > LARGEST_CELL) return headerOf(first).mark == collection ? cellSize : 0;
  const end = first + page.cells * cellSize;
  if (!wasReached(first, end)) return 0;
  let runs = freeCellsOf(cellSize).runs;
  let alive: usize = 0;
  for (let cell = first; cell < end; ) {
    const start = cell;
    while (cell < end && headerOf(cell).mark != collection) cell += cellSize;
    if (cell > start) {
      store<usize>(start, runs);
      headerOf(start).size = <u32>cell;
      runs = start;
    }
    for (; cell < end && headerOf(cell).mark == collection; cell += cellSize) alive += cellSize;
  }
  if (alive) freeCellsOf(cellSize).runs = runs;
  return alive;
}

function beginMarking(): void {
  collection++;
  markTop = 0;
  const regions = <usize>memory.size() << (16 - REGION_SHIFT);
  reachedRegions = take(regions);
  memory.fill(reachedRegions, 0, regions);
}

/** Marks what the next object on the mark stack refers to, and returns that object. */
@inline function markNext(): usize {
  markTop -= sizeof<usize>();
  const object = load<usize>(markStack + markTop);
  __visit_members(object, 0);
  return object;
}

/** Calls `visit` with each object that can be reached without passing those two, and returns their size. Frees nothing. */
export function visitReachable(avoided: Object | null, alsoAvoided: Object | null, visit: (object: Object) => void): usize {
  beginMarking();
  if (avoided) headerOf(changetype<usize>(avoided)).mark = collection;
  if (alsoAvoided) headerOf(changetype<usize>(alsoAvoided)).mark = collection;
  __visit_globals(0);
  let bytes: usize = 0;
  while (markTop) {
    const object = markNext();
    bytes += cellSizeFor(headerOf(object).size);
    visit(changetype<Object>(object));
  }
  __free(reachedRegions);
  return bytes;
}

@global @unsafe
function __collect(): void {
  beginMarking();
  __visit_globals(0);
  while (markTop) markNext();

  memory.fill(FREE_CELLS, 0, FREE_CELLS_BYTES);
  let alive: usize = 0;
  let next = pages;
  pages = 0;
  while (next) {
    const page = changetype<Page>(next);
    next = page.next;
    const aliveInPage = sweep(page);
    alive += aliveInPage;
    if (page.isLent && !(aliveInPage && Utilities.living)) {
      page.isLent = false;
      Heap.lent -= page.cellSize * page.cells;
    }
    if (aliveInPage) {
      page.next = pages;
      pages = changetype<usize>(page);
    } else {
      Heap.held -= page.cellSize * page.cells;
      __free(changetype<usize>(page));
    }
  }
  __free(reachedRegions);
  // Letting the heap double keeps the cost of collecting linear. The free cells count towards that, unless they are of the wrong size.
  const growth = max(alive - min(Heap.held - alive, alive - alive / 4), SMALLEST_ALLOWANCE);
  Heap.collectAt = Heap.held + min(growth, Heap.safeGrowth);
}
