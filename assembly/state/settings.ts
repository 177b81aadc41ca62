// What follows from turning an option on or off.
import { Interaction } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { assignNamed, discard } from "./assignment";
import { bit, Option, optionNames, Shopt, shoptNames } from "./options";
import { valueNamed } from "./places";
import { bind, own } from "./scopes";
import { sh } from "./shell";
import { symbolNamed } from "./symbols";
import { Attribute } from "./variable";

const COMPATIBILITY_LEVELS: i32[] = [31, 32, 40, 41, 42, 43, 44];

/** For code that deals with the options of `set` and of `shopt` alike. */
export function settingNames(isShopt: bool): Bytes[] {
  return isShopt ? shoptNames() : optionNames();
}

export function isSettingOn(position: i32, isShopt: bool): bool {
  return isShopt ? sh.hasShopt(position) : sh.has(position);
}

export function changeSetting(position: i32, isShopt: bool, on: bool): void {
  if (isShopt) setShopt(position, on);
  else setOption(position, on);
}

export function setOption(option: Option, on: bool): void {
  if (option == Option.NoExec && sh.isInteractive) return;
  const startsHistory = option == Option.History && on && !sh.has(option) && sh.line > 0;
  sh.turn(option, on);
  if (startsHistory) sh.interact(Interaction.LoadHistory, []);
  sh.environment = null; // SHELLOPTS may be exported.
  if (option == Option.Emacs && on) sh.turn(Option.Vi, false);
  else if (option == Option.Vi && on) sh.turn(Option.Emacs, false);
  else if (option == Option.InteractiveComments) sh.turnShopt(Shopt.InteractiveComments, on);
  else if (option == Option.IgnoreEof) mirror("IGNOREEOF", on, "10");
  else if (option == Option.Posix) setPosixMode(on);
  if (option == Option.Posix && on != (valueNamed("POSIXLY_CORRECT") != null)) mirror("POSIXLY_CORRECT", on, "y");
}

export function restoreOptions(options: u32): void {
  for (let option = 0; option < Option.Interactive; option++) {
    if ((options ^ sh.options) & (1 << option)) setOption(option, !sh.has(option));
  }
}

function mirror(name: string, on: bool, value: string): void {
  if (on) assignNamed(name, Bytes.from(value));
  else discard(symbolNamed(name));
}

export function setPosixMode(on: bool): void {
  sh.turn(Option.Posix, on);
  sh.turnShopt(Shopt.ExpandAliases, on || sh.has(Option.Interactive));
  sh.turnShopt(Shopt.ShiftVerbose, on);
  if (!on) return;
  sh.turnShopt(Shopt.InheritErrExit, true);
  sh.turnShopt(Shopt.SourcePath, true);
  setOption(Option.InteractiveComments, true);
}

/** For `POSIXLY_CORRECT=1 command`, given the options of `shopt` from before it. */
export function restoreAfterPosixMode(before: u64): void {
  const affected = bit(Shopt.ExpandAliases) | bit(Shopt.ShiftVerbose) | bit(Shopt.InheritErrExit) | bit(Shopt.SourcePath);
  sh.shopts = sh.shopts & ~affected | before & affected;
}

export function setShopt(shopt: Shopt, on: bool): void {
  if (shopt == Shopt.LoginShell || shopt == Shopt.RestrictedShell) return;
  const wasOn = sh.hasShopt(shopt);
  sh.turnShopt(shopt, on);
  sh.environment = null; // BASHOPTS may be exported.
  if (shopt == Shopt.InteractiveComments) {
    sh.turn(Option.InteractiveComments, on);
  } else if (shopt == Shopt.ExtDebug) {
    sh.turn(Option.FuncTrace, on);
    sh.turn(Option.ErrTrace, on);
  } else if (shopt >= Shopt.Compat31 && shopt <= Shopt.Compat44) {
    assignNamed("BASH_COMPAT", Bytes.ofInteger(on ? COMPATIBILITY_LEVELS[shopt - Shopt.Compat31] : wasOn ? 52 : sh.compatibility));
  }
}

export function setCompatibility(level: i32): void {
  sh.compatibility = level;
  for (let i = 0; i < COMPATIBILITY_LEVELS.length; i++) sh.turnShopt(Shopt.Compat31 + i, COMPATIBILITY_LEVELS[i] == level);
}

/** Enters the restricted mode, from which there is no way back. */
export function restrict(): void {
  sh.turn(Option.Restricted, true);
  const names = "PATH SHELL ENV BASH_ENV HISTFILE".split(" ");
  for (let i = 0; i < names.length; i++) {
    const symbol = symbolNamed(names[i]);
    const variable = sh.binding(symbol);
    (variable ? own(symbol, variable) : bind(symbol, 0)).attributes |= Attribute.Readonly;
  }
}
