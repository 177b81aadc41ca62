import { STDERR } from "../../io/descriptors";
import { OpenFile } from "../../io/open-file";
import { assignNamed } from "../../state/assignment";
import { ask, IS_HOSTED, message } from "../../system/hosted";
import { NO_HANDLE } from "../../system/platform";
import { Request } from "../../system/protocol";
import { Bytes } from "../../text/bytes";
import { running } from "../process";

/** Spares a script that is on no terminal a question after each job. */
let knownNonTerminal: OpenFile | null = null;

/** Sets LINES and COLUMNS, if the shell is on a terminal. */
export function updateWindowSize(): void {
  const file = running.descriptors.get(STDERR);
  const terminal = IS_HOSTED && file != null && file != knownNonTerminal ? file.terminal : NO_HANDLE;
  if (terminal == NO_HANDLE) {
    knownNonTerminal = file;
    return;
  }
  const size = ask(Request.WindowSize, message().addNumber(terminal));
  const rows = size.number(), columns = size.number();
  if (rows <= 0 || columns <= 0) return;
  assignNamed("LINES", Bytes.ofInteger(rows));
  assignNamed("COLUMNS", Bytes.ofInteger(columns));
}
