/** The longest delay that a timer can hold. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Tells whoever waits on something that it may have changed. */
export class Notifier {
  private listeners: Set<() => void> | undefined;

  /** One that `isInternal` is notified only by what the processes of a sandbox do. */
  constructor(readonly isInternal = false) {}

  notify(): void {
    if (this.listeners?.size) for (const listener of this.listeners) listener();
  }

  /** Resolves once any of `notifiers` is notified or the time has passed, and leaves nothing behind. */
  static any(notifiers: readonly Notifier[], timeoutMs = Infinity): Promise<void> {
    return new Promise((resolve) => {
      const timer = timeoutMs === Infinity ? undefined : setTimeout(wake, Math.min(Math.ceil(timeoutMs), LONGEST_TIMER_MS));
      for (const notifier of notifiers) (notifier.listeners ??= new Set()).add(wake);

      function wake(): void {
        if (timer !== undefined) clearTimeout(timer);
        for (const notifier of notifiers) notifier.listeners!.delete(wake);
        resolve();
      }
    });
  }
}
