// Computations that can stop halfway, written as generators. jq's `Machine.perform` runs them.

/**
 * What it yields says why it stops:
 * - nothing: it is time to let others run, as in `if (meter.spend(1)) yield;`
 * - a promise: it waits, and gets the result.
 * - other work: it calls that, and gets the result. Unlike `yield*`, this takes no room on
 *   JavaScript's stack, so it is the way to recurse. An error ends the callers too.
 */
export type Work<Result> = Generator<Work<unknown> | Promise<unknown> | void, Result, unknown>;

/** From a function that has a quick answer for small values. */
export type Outcome<Result> = Result | Work<Result>;

export function isWork<Result>(outcome: Outcome<Result>): outcome is Work<Result> {
  return typeof outcome === 'object' && outcome !== null && 'next' in outcome;
}

export function* resultOf<Result>(outcome: Outcome<Result>): Work<Result> {
  return isWork(outcome) ? (yield outcome) as Result : outcome;
}
