// How the sandbox's session keeps to `memoryBytes`. These are no services: a message needs memory, and is lost in a collection.
import { countLaps } from "../processes/laps";
import { Scheduler } from "../processes/scheduler";
import { Heap } from "../runtime/budget";
import { outOfMemory } from "../runtime/failure";
import { visitReachable } from "../runtime/heap";
import { Shell } from "../state/shell";
import { Attribute, Variable } from "../state/variable";
import { Bytes } from "../text/bytes";

/** The limit is meant for the data that utilities hold. The heap also counts its copies while it grows, and the blocks on their way. */
const UTILITY_OVERHEAD = 2;
const UTILITY_BUFFERS = 4 << 20;
const LARGEST_FIXED_RESERVE: u64 = 512 << 10;
/** The host's builtins are counted at their worst, by which a very small limit would not even allow `help`. */
const ROOM_FOR_HOST: u64 = 8 << 20;
/** A smaller heap is not worth giving back. */
export const LARGE_HEAP: usize = 2 << 20;

/** As the host gave it. `Heap.limit` may be a little more. */
let limit: u64 = 0;
/** What was alive when the present call began, if that has been given the reserve; otherwise 0. */
let aliveBeforeCall: usize = 0;
let heldAfterLastCall: usize = 0;
let heldWhenLoaded: usize = 0;

export function setLimits(memoryBytes: f64, processes: i32): void {
  Heap.limit = limit = <u64>memoryBytes;
  Heap.lendingLimit = limit * UTILITY_OVERHEAD + UTILITY_BUFFERS;
  Heap.collectAt = min(Heap.collectAt, Heap.held + Heap.safeGrowth);
  Scheduler.mostProcesses = processes;
}

/** For the host's own work on the session, which must not fail. */
export function liftLimits(): void {
  Heap.limit = Heap.lendingLimit = u32.MAX_VALUE;
}

/** For the host's builtins, which have worked for so many laps and hold so many bytes of their own. */
export function chargeHost(laps: u32, bytes: f64): void {
  if (bytes > <f64>max(Heap.limit, ROOM_FOR_HOST)) outOfMemory();
  countLaps(laps);
}

/** Enough for a call that frees something. */
function reserveOver(memoryBytes: u64): u64 {
  return min(memoryBytes / 4, LARGEST_FIXED_RESERVE) + memoryBytes / 32;
}

function aliveBytes(except: Shell | null): usize {
  return visitReachable(except, null, (): void => {});
}

/** A shell that is full could not even run `unset`. So its next call may go over the limit, if it then comes back. */
export function leaveRoomForCall(): void {
  const reserve = reserveOver(limit);
  aliveBeforeCall = 0;
  if (Heap.roomFor(false) >= reserve) return;
  __collect();
  if (Heap.roomFor(false) >= reserve) return;
  aliveBeforeCall = aliveBytes(null);
  // Pages that are nearly empty could add up without end. Meeting the limit packs them, since the shell is then loaded anew.
  Heap.limit = min(Heap.held + reserve, max<u64>(limit, heldWhenLoaded) + limit);
  Heap.collectAt = Heap.held + Heap.safeGrowth;
}

/** Whether a call has used the reserve to grow. `checkpoint` is the shell as it was before. */
export function hasOutgrownLimit(checkpoint: Shell): bool {
  return aliveBeforeCall != 0 && aliveBytes(checkpoint) > max<u64>(limit + reserveOver(limit), aliveBeforeCall);
}

/** Whether what has been loaded so far could have been saved by a shell under this limit. */
export function fitsIn(memoryBytes: f64): bool {
  const most = <u64>memoryBytes + 2 * reserveOver(<u64>memoryBytes);
  Heap.collectIfDue();
  heldWhenLoaded = Heap.held;
  return Heap.held <= most || aliveBytes(null) <= most;
}

/** Collects if that may free much, so that the host can give the memory back. */
export function collectAfterCall(hasDropped: bool): void {
  const hasGrown = Heap.held > heldAfterLastCall + heldAfterLastCall / 2;
  if (Heap.held > LARGE_HEAP && (hasGrown || hasDropped)) __collect();
  else Heap.collectIfDue();
  heldAfterLastCall = Heap.held;
}

/** A guess, from the variables that have lost most of their length or elements. */
export function hasDroppedMuch(before: Shell, after: Shell): bool {
  if (Heap.held <= LARGE_HEAP) return false;
  let bytes: u64 = 0;
  for (let id = before.variables.nextUsed(0); id >= 0; id = before.variables.nextUsed(id + 1)) {
    const old = before.variables.get<Variable>(id)!;
    const present = after.variables.get<Variable>(id);
    if (old == present || (present && extentOf(present) > extentOf(old) / 2)) continue;
    const values = old.values();
    for (let i = 0; i < values.length; i++) bytes += offsetof<Bytes>() + values[i].length;
  }
  return bytes > Heap.held / 8;
}

function extentOf(variable: Variable): i32 {
  return variable.has(Attribute.Array | Attribute.Numeric) || !variable.isSet ? variable.count : variable.scalar!.length;
}
