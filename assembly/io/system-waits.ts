import { Waiter } from "./open-file";

/** What the core is waiting for outside. After each wait everyone is woken, tries again, and signs up anew if need be. */
export class SystemWaits {
  static readonly NEVER: i64 = i64.MAX_VALUE;
  /** Pairs of a handle and whether it is to be written. */
  static interests: i32[] = [];
  /** In microseconds since 1970. */
  static deadline: i64 = i64.MAX_VALUE;
  private static waiters: Waiter[] = [];

  static add(waiter: Waiter, deadline: i64 = i64.MAX_VALUE): void {
    SystemWaits.waiters.push(waiter);
    SystemWaits.wakeAt(deadline);
  }

  static wakeAt(deadline: i64): void {
    SystemWaits.deadline = min(SystemWaits.deadline, deadline);
  }

  static addInterest(handle: i32, forWriting: bool): void {
    SystemWaits.interests.push(handle);
    SystemWaits.interests.push(i32(forWriting));
  }

  /** A handle that is closed must not be waited on. */
  static dropInterest(handle: i32): void {
    const interests = SystemWaits.interests;
    for (let i = interests.length - 2; i >= 0; i -= 2) if (interests[i] == handle) interests.splice(i, 2);
  }

  static wakeAll(): void {
    const waiters = SystemWaits.waiters;
    for (let i = 0; i < waiters.length; i++) waiters[i].wake();
    SystemWaits.clear();
  }

  static clear(): void {
    SystemWaits.waiters.length = 0;
    SystemWaits.interests.length = 0;
    SystemWaits.deadline = SystemWaits.NEVER;
  }
}
