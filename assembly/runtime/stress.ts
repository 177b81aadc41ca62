// `node build.mjs --stress` makes the rare paths the usual ones, so that the ordinary tests cover them.

/** Processes are suspended after each command, the collector runs after each turn, and subshells move out. */
export const IS_STRESSED: bool = isDefined(STRESS);
/** Otherwise the general code does everything. */
export const TAKES_SHORTCUTS: bool = !isDefined(STRESS);

/** A collection or a move takes thousands of times as long as a command, so only so many are forced on each script. */
export class Stress {
  static turnsLeft: i32 = 3000;
  static movesLeft: i32 = 8;
}
