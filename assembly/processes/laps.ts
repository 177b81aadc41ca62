// One operation, such as `${x^^}`, may loop for as long as its operands are. tools/counted-loops.mjs makes the loops of the
// sandbox's module report their laps here, so that no work goes uncounted, whoever wrote it.
import { Slice, Utilities } from "../runtime/budget";
import { reportOvertime } from "../system/hosted";
import { Scheduler } from "./scheduler";

const LAPS_IN_STEP_SHIFT = 8;
/** About half a million laps, or a few milliseconds, make a long turn. */
const LAPS_IN_TURN_SHIFT = 19;

/** It may be called in the middle of anything, so it allocates nothing. Returns 0, from which the caller counts anew. */
export function countLaps(laps: u32): u32 {
  if (!isDefined(UTILITIES)) return 0;
  const before = Slice.laps;
  const after = Slice.laps = before + laps;
  // Utilities count their steps by what they read and write.
  if (!Utilities.isRunning) Slice.steps -= <i32>((after >> LAPS_IN_STEP_SHIFT) - (before >> LAPS_IN_STEP_SHIFT));
  if (after >> LAPS_IN_TURN_SHIFT == before >> LAPS_IN_TURN_SHIFT) return 0;
  Slice.end();
  Slice.steps = max(Slice.steps, i32.MIN_VALUE / 2);
  Scheduler.isHostDue = true;
  reportOvertime(<f64>max<i64>(-Slice.steps, after >> LAPS_IN_STEP_SHIFT));
  return 0;
}
