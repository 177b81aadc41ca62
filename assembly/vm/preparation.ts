// Bash expands the redirections of a program or a subshell in the child, so what they assign is lost, and an error in
// them costs only that command: set -u; cat <<<$unset; echo alive
import { RedirectSite } from "../compiler/code";
import { running } from "../processes/process";
import { Epoch, PagedTable } from "../state/sharing";
import { findSymbol } from "../state/symbols";
import { CommandKind } from "../syntax/tree";
import { Bytes, EMPTY } from "../text/bytes";
import { builtinOf } from "./builtin";
import { CodeFrame } from "./code-frame";
import { RedirectionBlock } from "./redirection";

@final
export class Preparation {
  private variables: PagedTable = running.variables;
  private environment: Bytes[] | null = running.environment;
  private outerEpoch: u32 = running.epoch;
  private epoch: u32 = Epoch.fresh();

  constructor(/** Where to go on after an error. */ readonly failure: i32) {
    running.epoch = this.epoch;
    running.activate();
  }

  /** In its own epoch, every change has gone to a copy. */
  undo(): void {
    running.variables = this.variables;
    running.environment = this.environment;
    if (running.epoch == this.epoch) running.epoch = this.outerEpoch;
    running.activate();
  }
}

export function prepareChild(frame: CodeFrame, site: RedirectSite): void {
  if (startsChild(frame)) changetype<RedirectionBlock>(frame.block).preparation = new Preparation(site.failure);
}

function startsChild(frame: CodeFrame): bool {
  const values = running.values;
  for (let i = frame.valueBase; i < values.top; i++) {
    const name = values.at<Object>(i);
    const word = name instanceof Bytes ? <Bytes>name : EMPTY;
    if (i > frame.valueBase && (word.is("-p") || word.is("--"))) continue;
    if (word.startsWith("-")) break;
    const symbol = findSymbol(word);
    if (!symbol || (!running.functionNamed(symbol) && !builtinOf(symbol))) return true;
    if (!word.is("command")) break;
  }
  return frame.site.command!.kind == CommandKind.Subshell;
}
