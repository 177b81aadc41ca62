// Printing a script in place of running it: -D, --dump-po-strings and --pretty-print.
import { flush, printLine } from "../builtins/support";
import { running } from "../processes/process";
import { Slice } from "../runtime/budget";
import { Option } from "../state/options";
import { Translatable } from "../syntax/dialect";
import { Outcome, Parser } from "../syntax/parser";
import { printCommand } from "../syntax/printer";
import { Command } from "../syntax/tree";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { currentDialect, ReaderFrame } from "../vm/input/reader";

export const enum Listing { None, Strings, PoStrings, Commands }

@final
export class ListingFrame extends ReaderFrame {
  private parser: Parser;
  private followsBlankLine: bool = false;

  constructor(text: Bytes, private listing: Listing) {
    super();
    this.parser = new Parser(text, 1, currentDialect());
  }

  protected readCommand(): void {
    const found = new Array<Translatable>();
    if (this.listing != Listing.Commands) currentDialect().translatables = found;
    const outcome = this.parse(this.parser);
    currentDialect().translatables = null;
    Slice.steps--;
    for (let i = 0; i < found.length; i++) printLine(this.listing == Listing.Strings ? `"${found[i].text}"` : catalogueEntry(found[i]));
    if (this.listing == Listing.Commands && outcome != Outcome.Error) this.print(this.parser.command);
    flush();
    if (outcome == Outcome.End) this.endInput();
  }

  private print(command: Command | null): void {
    if (command || !this.followsBlankLine) printLine(command ? printCommand(command, true).toString() : "");
    this.followsBlankLine = !command;
  }
}

/** As gettext's PO files have it. */
function catalogueEntry(found: Translatable): string {
  const quoted = found.text.toString().replaceAll("\\", "\\\\").replaceAll('"', '\\"').replaceAll("\n", '\\n"\n"');
  const place = running.has(Option.CommandString) ? "-c" : running.sourceName.toString();
  return `#: ${place}:${found.line}\nmsgid ${found.text.includes(Char.Newline) ? '""\n' : ""}"${quoted}"\nmsgstr ""`;
}
