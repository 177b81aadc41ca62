// The core's side of the history, which the host keeps.
import { running } from "../../processes/process";
import { Interaction } from "../../system/protocol";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { StreamFrame } from "./stream-frame";

/** Expands and records a line of input. Returns what is to be parsed in its place, or null for nothing. */
export function passThroughHistory(line: Bytes, continuesCommand: bool, isInDocument: bool): Bytes | null {
  const ending = line.slice(line.length - i32(line.endsWith("\n")));
  const place = Bytes.from(!continuesCommand ? "first" : isInDocument ? "document" : "later");
  const reply = running.interact(Interaction.Line, [line.slice(0, line.length - ending.length), place]);
  const runs = reply.number() > 0, isShown = reply.number() > 0;
  const text = reply.text();
  if (isShown) running.printError(text.toString());
  else if (!runs && !text.isEmpty) running.report(text.toString());
  return runs ? text.concat(ending) : null;
}

/** Reads the rest of a text in which `set -o history` has run, since history goes by lines and not by commands. */
@final
export class RecordedTextFrame extends StreamFrame {
  constructor(private rest: Bytes, line: i32, private name: string | null, isOutermost: bool) {
    super(line);
    this.isOutermost = isOutermost;
    this.hasRunAny = true;
  }

  protected get origin(): string | null {
    return this.name;
  }

  protected supplyLine(): void {
    const end = this.rest.indexOf(Char.Newline);
    const line = end < 0 ? this.rest : this.rest.slice(0, end + 1);
    this.rest = this.rest.slice(line.length);
    this.acceptLine(line);
  }
}
