// The options and variables that only an interactive shell starts with.
import { expandLeadingTilde } from "../expand/tilde";
import { startJobControl } from "../processes/jobs/control";
import { updateWindowSize } from "../processes/jobs/window-size";
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { valueNamed } from "../state/places";
import { Attribute } from "../state/variable";
import { IS_HOSTED } from "../system/hosted";
import { Bytes } from "../text/bytes";
import { setUnlessInherited } from "./defaults";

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
