/** Runs work one piece at a time, in the order in which it was asked for. */
export class Queue {
  private isBusy = false;
  private readonly waiting = new Set<() => void>();

  /** If `signal` is aborted while the work waits, it leaves the queue and the result is undefined. */
  run<Result>(work: () => Promise<Result>): Promise<Result>;
  run<Result>(work: () => Promise<Result>, signal: AbortSignal | undefined): Promise<Result | undefined>;
  async run<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result | undefined> {
    if (signal?.aborted || (this.isBusy && !(await this.awaitTurn(signal)))) return undefined;
    this.isBusy = true;
    try {
      return signal?.aborted ? undefined : await work();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.isBusy = false;
    }
  }

  private awaitTurn(signal: AbortSignal | undefined): Promise<boolean> {
    return new Promise((resolve) => {
      const leave = (isTurn: boolean): void => {
        this.waiting.delete(proceed);
        signal?.removeEventListener('abort', giveUp);
        resolve(isTurn);
      };
      const proceed = (): void => leave(true);
      const giveUp = (): void => leave(false);
      signal?.addEventListener('abort', giveUp);
      this.waiting.add(proceed);
    });
  }
}
