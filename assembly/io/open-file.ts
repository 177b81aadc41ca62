// What descriptors refer to.
import { Errno } from "../system/errno";
import { FileStatus, NO_HANDLE } from "../system/platform";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";

/** Sleeps until something that it is waiting for may have happened. */
export interface Waiter {
  wake(): void;
}

/**
 * Shared by every descriptor that was duplicated or inherited from one opening. No call on it ever waits: reading
 * answers EAGAIN, and writing takes everything, after which the writer should wait while the file `isCongested`.
 */
export abstract class OpenFile {
  /** What has been fetched; the part from `position` on is unread. */
  input: Bytes = EMPTY;
  position: i32 = 0;
  private references: i32 = 1;

  @inline retain(): OpenFile {
    this.references++;
    return this;
  }

  release(): void {
    if (--this.references == 0) this.close();
  }

  @inline get isClosed(): bool {
    return this.references == 0;
  }

  /** `holders` has an entry for each reference that some processes hold. */
  isHeldOnlyBy(holders: OpenFile[]): bool {
    let others = this.references;
    for (let i = 0; i < holders.length; i++) if (holders[i] == this) others--;
    return others == 0;
  }

  @inline get hasUnread(): bool {
    return this.position < this.input.length;
  }

  /**
   * Replaces `input`, all of which has been read. Returns how much came, 0 at the end, or a negative `Errno`.
   * A reader that `takesAll` there is need not leave anything for other processes.
   */
  abstract fetch(takesAll: bool): i32;

  /** As `fetch` for a reader that takes all, but other programs can still read what comes after `most` bytes. */
  fetchAtMost(_most: i32): i32 {
    return this.fetch(true);
  }

  /** False if the file has no position, as a pipe has none. */
  seekBy(_offset: i64): bool {
    return false;
  }

  /** Only a writer that ignores the result, or that answers for the batch (./batches.ts), `mayHoldBack`. */
  abstract write(data: usize, length: i32, mayHoldBack: bool): Errno;
  abstract get isCongested(): bool;
  /** Whether `fetch` would do anything but wait. */
  abstract get isReadable(): bool;
  abstract get status(): FileStatus | null;
  /** Wakes `waiter` once reading, or writing, may go on. */
  abstract watch(waiter: Waiter, forWriting: bool): void;
  /** The system's handle for it, with nothing held back, to give to a program; or a negative `Errno`, perhaps EAGAIN. */
  abstract share(): i32;
  protected abstract close(): void;

  /** The handle, if it is a terminal. */
  get terminal(): i32 {
    return NO_HANDLE;
  }

  /** Once it is no longer congested: whether the rest of the last write failed. */
  takeLateError(): Errno {
    return Errno.SUCCESS;
  }

  protected supply(input: Bytes): i32 {
    this.input = input;
    this.position = 0;
    return input.length;
  }

  takeUnread(): Bytes {
    const unread = this.input.slice(this.position);
    this.position = this.input.length;
    return unread;
  }

  /** Adds all that there is to `into`. Returns SUCCESS at the end of the file, and EAGAIN before it. */
  drainInto(into: ByteBuffer): Errno {
    while (true) {
      into.add(this.takeUnread());
      const count = this.fetch(true);
      if (count <= 0) return -count;
    }
  }
}
