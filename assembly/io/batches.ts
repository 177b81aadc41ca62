// Writes that are held back go out together, as a batch. Until then nobody knows whether they work, so the command that made one
// gets the number of the batch in place of a status. Whoever looks at such a status sends the batch and learns the truth.
import { Errno } from "../system/errno";

/** Above every real status. */
const FIRST_BATCH = 1 << 16;

export class Batches {
  /** The one that is being filled. */
  static current: i32 = FIRST_BATCH;
  /** Sends the current batch, unless nothing could go wrong with it. */
  static settle: () => void = (): void => {};
  /** Is told of a failure that no write could return. */
  static reportLoss: (batch: i32, errno: Errno) => void = (_batch: i32, _errno: Errno): void => {};
  private static lost: Set<i32> | null = null;

  /** Returns the batch that has ended. */
  static end(isLost: bool): i32 {
    const batch = Batches.current;
    Batches.current = batch == i32.MAX_VALUE ? FIRST_BATCH : batch + 1;
    if (isLost && !Batches.lost) Batches.lost = new Set<i32>();
    if (isLost) Batches.lost!.add(batch);
    return batch;
  }

  static statusOf(batch: i32): i32 {
    if (batch == Batches.current) Batches.settle();
    const lost = Batches.lost;
    return i32(lost != null && lost.has(batch));
  }
}

@inline export function isBatch(lazyStatus: i32): bool {
  return lazyStatus >= FIRST_BATCH;
}

/** `lazyStatus` is a status or a batch. */
@inline export function confirmed(lazyStatus: i32): i32 {
  return isBatch(lazyStatus) ? Batches.statusOf(lazyStatus) : lazyStatus;
}
