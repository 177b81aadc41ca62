// Ending the shell under `set -e`, and what the EXIT trap then finds.

import { running } from "../processes/process";
import { Option } from "../state/options";
import { dropAllLocals } from "../state/scopes";
import { Control } from "../state/shell";
import { Event } from "../state/traps";
import { Command, CommandKind } from "../syntax/tree";
import { CodeFrame } from "./code-frame";
import { RedirectionBlock } from "./redirection";
import { TemporaryBlock } from "./temporaries";

/** `failed` runs the command that has failed. */
export function exitOnError(failed: CodeFrame): void {
  running.stop(Control.Exit, running.status);
  if (!running.traps.catches(Event.Exit)) return;
  if (failed.site.command!.kind == CommandKind.Simple && !running.pipeStatuses) undoRedirectionsOfCall();
  if (running.isSubshell) return;
  if (running.functionLevel) dropAllLocals();
  else while (running.frame && running.has(Option.CommandString)) running.pop();
}

/** Only those of the innermost call that has any, and not those of a compound command: trap cleanup EXIT; build >log */
function undoRedirectionsOfCall(): void {
  for (let frame = running.frame; frame; frame = frame!.caller) {
    const caller: CodeFrame | null = frame.runsCode ? <CodeFrame>frame : null;
    if (!caller || caller == running.frame) continue;
    if (!(caller.block instanceof RedirectionBlock) || !isRedirectedCall(caller.site.command)) continue;
    while (running.frame != caller) running.pop();
    caller.leaveBlock();
    if (caller.block instanceof TemporaryBlock) caller.leaveBlock();
    return;
  }
}

function isRedirectedCall(command: Command | null): bool {
  return command != null && command.kind == CommandKind.Simple && command.redirects != null;
}
