// Job control on the sandbox's terminal. All shells share one instance there, so the host is told which of them asks.
import { OpenFile } from "../../io/open-file";
import { flushOutput } from "../../io/system-file";
import { ask, message } from "../../system/hosted";
import { NO_HANDLE } from "../../system/platform";
import { Request } from "../../system/protocol";
import { Signal } from "../../system/signals";
import { isDisregarded } from "../dispositions";
import { pidOf } from "../pids";
import { running } from "../process";
import { ProcessRecord } from "../record";

export class SandboxTerminal {
  /** Whether the present call runs on one. */
  static isPresent: bool = false;
  /** Called before each primary prompt on it. */
  static onPrompt: () => void = (): void => {};

  /** Puts a job's group in the foreground, or with 0 takes the terminal back. */
  static handTo(group: i32, keepsModes: bool): void {
    if (!SandboxTerminal.isPresent) return;
    flushOutput();
    const pid = pidOf(running.record);
    ask(Request.Foreground, message().addNumber(group).addNumber(i64(keepsModes)).addNumber(pid));
  }

  /** A process that the host has started has its parent there, which must hear that it has stopped or gone on. */
  static reportChange(record: ProcessRecord, waitStatus: i32): void {
    if (!SandboxTerminal.isPresent || record.parent) return;
    ask(Request.Ended, message().addNumber(record.pid).addNumber(waitStatus));
  }
}

/** `cat &` must not take the keys from the prompt: the host stops its job until `fg`. */
export function isKeptFromTerminal(file: OpenFile): bool {
  if (!SandboxTerminal.isPresent || file.terminal == NO_HANDLE) return false;
  // A process that TTIN does not stop would try again without end.
  const resists = running.ignoresStops || running.traps.action(Signal.TTIN) != null
    || isDisregarded(running, Signal.TTIN);
  const pid = pidOf(running.record);
  const question = message().addNumber(pid).addNumber(resists ? Signal.STOP : Signal.TTIN);
  return ask(Request.ClaimTerminal, question).number() < 0;
}
