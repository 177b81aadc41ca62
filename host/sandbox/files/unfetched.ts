// The file system is synchronous, and a store is not. A call that needs what a store has yet to
// send throws an `Unfetched` before it changes anything, and is made again once that has arrived.
import { Notifier } from '../notifier.ts';

/** It is no `SystemError`, so that nobody takes it for a file that is missing. */
export class Unfetched extends Error {
  readonly arrived = new Notifier();
  hasArrived = false;

  /** `work` never rejects: the repeated call reports a failure. */
  constructor(work: Promise<void>) {
    super('a file has yet to be fetched from its store');
    void work.then(() => {
      this.hasArrived = true;
      this.arrived.notify();
    });
  }
}

/** The result of `attempt`, or what it is waiting for. */
export function orUnfetched<Result>(attempt: () => Result): Result | Unfetched {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Unfetched) return error;
    throw error;
  }
}

/** Repeats `attempt` until it has all that it needs. Repeating it must do no harm. */
export async function patiently<Result>(attempt: () => Result): Promise<Result> {
  for (;;) {
    const result = orUnfetched(attempt);
    if (!(result instanceof Unfetched)) return result;
    await Notifier.any([result.arrived]);
  }
}
