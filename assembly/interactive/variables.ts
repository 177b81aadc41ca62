// The options and variables that only an interactive shell starts with.
import { expandLeadingTilde } from "../expand/tilde";
import { STDERR } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { assignNamed } from "../state/assignment";
import { Option, Shopt } from "../state/options";
import { valueNamed } from "../state/places";
import { Attribute } from "../state/variable";
import { ask, IS_HOSTED, message } from "../system/hosted";
import { NO_HANDLE } from "../system/platform";
import { Request } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { setUnlessInherited } from "../vm/defaults";
import { startJobControl } from "../vm/job-control";
import { running } from "../vm/process";

/** `chosen` has a bit for each option that the command line has turned on or off. */
export function setInteractiveDefaults(chosen: u32, edits: bool): void {
  const shell = running;
  const terminal = valueNamed("TERM")!;
  const isInEmacs = terminal.is("emacs") || (terminal.is("dumb") && valueNamed("INSIDE_EMACS") != null);
  if (IS_HOSTED && edits && !isInEmacs && !shell.has(Option.Vi) && !(chosen & (1 << Option.Emacs))) shell.turn(Option.Emacs, true);
  if (IS_HOSTED && !(chosen & (1 << Option.History))) shell.turn(Option.History, true);
  if (IS_HOSTED && !(chosen & (1 << Option.HistExpand))) shell.turn(Option.HistExpand, true);
  shell.turnShopt(Shopt.ExpandAliases, true);
  setUnlessInherited("PS1", "\\s-\\v\\$ ");
  setUnlessInherited("PS2", "> ");
  setUnlessInherited("MAILCHECK", shell.has(Option.Posix) ? "600" : "60", Attribute.Integer);
  setUnlessInherited("HISTFILE", expandLeadingTilde(Bytes.from(shell.has(Option.Posix) ? "~/.sh_history" : "~/.bash_history")).toString());
  updateWindowSize();
  if (IS_HOSTED) startJobControl(shell.has(Option.Monitor) || !(chosen & (1 << Option.Monitor)));
}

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

/** The value of a variable that holds a number of things. */
export function countIn(name: string, fallback: i64): i64 {
  const value = valueNamed(name);
  return value && parseInteger(value) && <u64>ParsedInteger.value <= <u64>i32.MAX_VALUE ? ParsedInteger.value : fallback;
}
