// What the core may spend before the scheduler looks in again: steps and memory.

export class Slice {
  /** Steps that the running process may still take. */
  static steps: i32 = 0;
  /** Steps that were given back by `end`, and so were not spent. */
  static returned: i32 = 0;

  /** Makes the running process stop at its next step. */
  static end(): void {
    if (Slice.steps <= 0) return;
    Slice.returned += Slice.steps;
    Slice.steps = 0;
  }
}

export class Heap {
  /** Bytes in pages that hold objects. */
  static held: usize = 0;
  /** The end of the memory that has ever been handed out. */
  static top: usize = 0;
  static collectAt: usize = 1 << 20;
  static limit: u64 = 3 << 30;

  /** Only for callers with no reference on the stack beneath them. */
  static collectIfDue(): void {
    if (Heap.held > Heap.collectAt) __collect();
  }
}
