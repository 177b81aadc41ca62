// What the core may spend before the scheduler looks in again: steps and memory.

const MOST_MEMORY: u64 = 3 << 30;

export class Slice {
  /** Steps that the running process may still take. */
  static steps: i32 = 0;
  /** Steps that were given back by `end`, and so were not spent. */
  static returned: i32 = 0;

  /** How often loops have gone round in this turn, as far as ../processes/laps.ts has heard. */
  static laps: i64 = 0;

  /** Makes the running process stop at its next step. */
  static end(): void {
    if (Slice.steps <= 0) return;
    Slice.returned += Slice.steps;
    Slice.steps = 0;
  }
}

/** Utilities count against the limits on memory and on processes apart from the shells. */
export class Utilities {
  static living: i32 = 0;
  static isRunning: bool = false;
}

export class Heap {
  /** Bytes in pages that hold objects. */
  static held: usize = 0;
  /** The most that `held` has been since this was last reset. */
  static peak: usize = 0;
  /** The start and the end of the memory that has ever been handed out. */
  static bottom: usize = 0;
  static top: usize = 0;
  static collectAt: usize = 1 << 20;
  /** For the shells' part of `held`. */
  static limit: u64 = MOST_MEMORY;
  /**
   * The utilities' part of `held`: the pages that were added while one was running. Those that survive a collection
   * while no utility is alive become the shells'.
   */
  static lent: usize = 0;
  static lendingLimit: u64 = MOST_MEMORY;

  /** How many more bytes the shells, or the utilities, may take. */
  static roomFor(isUtility: bool): u64 {
    const used = <u64>(isUtility ? Heap.lent : Heap.held - Heap.lent);
    const limit = isUtility ? Heap.lendingLimit : Heap.limit;
    return min(limit - min(used, limit), MOST_MEMORY - Heap.held);
  }

  /** What is kept only to save time should not be what meets the limit. */
  static get isShort(): bool {
    return Heap.held - Heap.lent > Heap.limit - Heap.limit / 4;
  }

  /** How much either may take before it is time to collect, so that garbage alone never meets a limit. */
  static get safeGrowth(): usize {
    return <usize>(min(Heap.roomFor(false), Heap.roomFor(true)) / 2);
  }

  /** Only for callers with no reference on the stack beneath them. */
  static collectIfDue(): void {
    if (Heap.held > Heap.collectAt) __collect();
  }
}
