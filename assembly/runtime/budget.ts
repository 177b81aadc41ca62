// What the core may spend before the scheduler looks in again: steps and memory.

export namespace Slice {
  /** Steps that the running process may still take. */
  export let steps: i32 = 0;
  /** Steps that were given back by `end`, and so were not spent. */
  export let returned: i32 = 0;

  /** Makes the running process stop at its next step. */
  export function end(): void {
    if (steps <= 0) return;
    returned += steps;
    steps = 0;
  }
}

export namespace Heap {
  /** Bytes in pages that hold objects. */
  export let held: usize = 0;
  export let collectAt: usize = 2 << 20;
  export let limit: u64 = 3 << 30;

  /** Only for callers with no reference on the stack beneath them. */
  export function collectIfDue(): void {
    if (held > collectAt) __collect();
  }
}
