// In a Worker each call belongs to a request. A request is cancelled as hung if it waits with no timer of its own, and it may end
// before its call does, whose timers then stop for good. So there a call that waits keeps looking whether its turn has come,
// and each has a pulse, by which those behind it see that it is still alive.
const LOOK_MS = 5;
const PULSE_MS = 100;
const LOOKS_WITHOUT_PULSE = 100;

/** One piece of work in the line. */
class Place {
  hasBegun = false;
  /** By all those behind it together, since its last pulse. */
  looks = 0;
  wake: (() => void) | undefined;
}

/** Runs work one piece at a time, in the order in which it was asked for. */
export class Queue {
  /** It is the turn of the first. */
  private readonly line = new Set<Place>();

  /** `takeOver` is only for Workers. It ends the work of a request that has gone. */
  constructor(private readonly takeOver?: () => Promise<void>) {}

  /** If `signal` is aborted while the work waits, it leaves the queue and the result is undefined. */
  run<Result>(work: () => Promise<Result>): Promise<Result>;
  run<Result>(work: () => Promise<Result>, signal: AbortSignal | undefined): Promise<Result | undefined>;
  async run<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result | undefined> {
    const place = new Place();
    const pulse = this.takeOver && setInterval(() => (place.looks = 0), PULSE_MS);
    this.line.add(place);
    try {
      while (this.first !== place && !signal?.aborted) await (this.takeOver ? this.look(place) : this.sleep(place, signal));
      place.hasBegun = true;
      return signal?.aborted ? undefined : await work();
    } finally {
      clearInterval(pulse);
      this.line.delete(place);
      this.first?.wake?.();
    }
  }

  private get first(): Place | undefined {
    return this.line.values().next().value;
  }

  private sleep(place: Place, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      place.wake = wake;
      signal?.addEventListener('abort', wake);
    });
  }

  private async look(place: Place): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
    const first = this.first!;
    if (first === place || ++first.looks < LOOKS_WITHOUT_PULSE * this.line.size) return;
    first.looks = 0;
    if (first.hasBegun) await this.takeOver!();
    this.line.delete(first);
  }
}
