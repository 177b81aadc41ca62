// The stretches of memory that hold nothing, which the host leaves out when it puts an idle shell away.
// The standard allocator keeps its blocks one after another, each after a word with its size and whether it is free.
import { Heap } from "./budget";

const WORD: usize = sizeof<usize>();
const IS_FREE: usize = 1;
const FLAGS: usize = 3;
/** A free block starts with two links, and ends with its own address. */
const LINKS: usize = 2 * WORD;

function infoOf(block: usize): usize {
  return load<usize>(block - WORD);
}

function after(block: usize): usize {
  return block + (infoOf(block) & ~FLAGS) + WORD;
}

/** Where the gap after the one at `gap` starts, or 0 if there is none. The first comes after 0. */
export function nextGap(gap: usize): usize {
  for (let block = gap ? after(gap - LINKS) : Heap.bottom; infoOf(block) & ~FLAGS; block = after(block)) {
    if (infoOf(block) & IS_FREE) return block + LINKS;
  }
  return 0;
}

export function endOfGap(gap: usize): usize {
  return after(gap - LINKS) - 2 * WORD;
}
