// The entry point for the TypeScript host. assembly/system/protocol.ts describes the messages.
import { flushOutput } from "./io/system-file";
import { running } from "./processes/process";
import { Scheduler } from "./processes/scheduler";
import { runProcesses, Turns } from "./processes/turns";
import { Heap, Utilities } from "./runtime/budget";
import { onFailure } from "./runtime/failure";
import { serve } from "./services/table";
import { prepareMachine } from "./startup/startup-frame";
import { HostedPlatform, reportFailure } from "./system/hosted";
import { MessageReader, MessageWriter } from "./system/message";
import { usePlatform } from "./system/platform";
import { Failure, RunState, Service } from "./system/protocol";
import { Bytes } from "./text/bytes";

export { countLaps } from "./processes/laps";
export { endOfGap, nextGap } from "./runtime/gaps";
export { matchingLength } from "./runtime/memory";
export { chargeHost, fitsIn, leaveRoomForCall, liftLimits, setLimits } from "./services/memory-limit";
export { savePromptCheckpoint } from "./services/prompt-checkpoint";
export { keepCall } from "./services/session";

usePlatform(new HostedPlatform());
onFailure((isOutOfMemory: bool, detail: string, line: u32): void => {
  flushOutput();
  const exhaustion = leaveUtility() ? Failure.UtilityOutOfMemory : Failure.OutOfMemory;
  reportFailure(isOutOfMemory ? exhaustion : Failure.Bug, detail, line);
});
prepareMachine();

/** When a turn is broken off: whether it was a utility's, so that every shell is still in one piece. */
export function leaveUtility(): bool {
  const wasRunning = Utilities.isRunning;
  Utilities.isRunning = false;
  return wasRunning;
}

/** A string for the host to fill. Its first two words are the address and the length of its bytes. */
export function allocate(length: i32): Bytes {
  return Bytes.allocate(length);
}

export function run(steps: i32): RunState {
  return runProcesses(steps);
}

/** The steps spent since the last call. */
export function takeSteps(): i32 {
  const steps = <i32>Turns.steps;
  Turns.steps = 0;
  return steps;
}

export function usedBytes(): usize {
  return Heap.top;
}

export function heldBytes(): usize {
  return Heap.held;
}

/** The most that has been held since the last call. */
export function takePeakBytes(): usize {
  const peak = Heap.peak;
  Heap.peak = Heap.held;
  return peak;
}

export function isAlone(): bool {
  return Scheduler.isAlone;
}

/** For a file that the running process is creating. */
export function umask(): i32 {
  return running.record.umask;
}

export function service(kind: Service, message: Bytes): Bytes {
  const reply = new MessageWriter();
  serve(kind, new MessageReader(message), reply);
  return reply.finish();
}
