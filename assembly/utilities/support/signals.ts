import { updateDisposition } from "../../processes/dispositions";
import { running } from "../../processes/process";
import { Signal } from "../../system/signals";
import { Bytes } from "../../text/bytes";

/** A utility runs no traps. Any action makes the signal wait in `pendingSignals`, and an empty one ignores it. */
export function setAction(signal: Signal, action: Bytes | null): void {
  if (signal == Signal.KILL || signal == Signal.STOP) return;
  running.setTraps(running.traps.withAction(signal, action));
  updateDisposition(running, signal);
}
