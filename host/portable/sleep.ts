// The one place where the shell sleeps. Children and signals wake it, but nothing tells when a pipe is ready.
// So while it waits for one, it looks again after a pause that grows with the time for which nothing has happened.

const SHORTEST_PAUSE_MS = 0.05;
const LONGEST_PAUSE_MS = 10;
/** Timers are no finer than this, and take no more than that. */
const SHORTEST_TIMER_MS = 1;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const neverChanged = new Int32Array(new SharedArrayBuffer(4));

let quietSinceMs: number | undefined;
let endSleep: (() => void) | undefined;

export function noteProgress(): void {
  quietSinceMs = undefined;
}

export function wake(): void {
  noteProgress();
  endSleep?.();
}

export function pauseBeforeLookingAgain(): number {
  const now = performance.now();
  quietSinceMs ??= now;
  return Math.min(Math.max((now - quietSinceMs) / 4, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS);
}

export function block(timeoutMs: number): void {
  Atomics.wait(neverChanged, 0, 0, timeoutMs);
}

/** Gives the event loop at least one turn. */
export async function sleep(timeoutMs: number): Promise<void> {
  if (timeoutMs >= SHORTEST_TIMER_MS) {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      endSleep = resolve;
      timer = setTimeout(resolve, Math.min(timeoutMs, LONGEST_TIMER_MS));
    });
    clearTimeout(timer);
  } else if (timeoutMs > 0) {
    block(timeoutMs);
  }
  // What else has come in this turn is heard too, so that a trap never lags behind the end of the child that sent it.
  await new Promise((resolve) => setImmediate(resolve));
}
