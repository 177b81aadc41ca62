// The table of builtins. Those of the host have rows too, which hand the work over.
import { Symbol, symbolNamed } from "../state/symbols";
import { IS_HOSTED } from "../system/hosted";
import { HOST_BUILTINS } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { HostTaskFrame } from "../vm/host-task";
import { running } from "../vm/process";
import { letBuiltin } from "./arithmetic";
import { builtin, command, evalBuiltin, exec, source } from "./commands";
import { declareBuiltin, exportBuiltin, local, readonlyBuiltin } from "./declare";
import { cd, pwd } from "./directories";
import { breakBuiltin, continueBuiltin, exit, returnBuiltin } from "./flow";
import { getopts } from "./getopts";
import { mapfile } from "./mapfile";
import { setBuiltin, shift, shopt } from "./options";
import { echo, printf } from "./output";
import { read } from "./read";
import { bracket, test } from "./test";
import { trap } from "./trap";
import { typeBuiltin } from "./type";
import { unset } from "./unset";
import { wait } from "./wait";

export const enum Status {
  Success = 0,
  Failure = 1,
  /** Added to a status: in POSIX mode, this error in a special builtin ends the shell. */
  Severe = 256,
  Usage = Severe | 2,
}

@final
export class Builtin {
  constructor(
    readonly symbol: Symbol,
    /** Gets its own name and its arguments. Its result counts unless it has set `control`. */
    readonly run: (args: Bytes[]) => i32,
    /** What follows the name in its usage message. */
    readonly synopsis: string,
    readonly isSpecial: bool,
  ) {}
}

const SPECIAL = true;
const MAPFILE = "[-d delim] [-n count] [-O origin] [-s count] [-t] [-u fd] [-C callback] [-c quantum] [array]";
const builtins = new Array<Builtin>();

function row(name: string, run: (args: Bytes[]) => i32, synopsis: string = "", isSpecial: bool = false): void {
  const symbol = symbolNamed(name);
  symbol.builtin = builtins.push(new Builtin(symbol, run, synopsis, isSpecial)) - 1;
}

export function defineBuiltins(): void {
  row(".", source, "filename [arguments]", SPECIAL);
  row(":", succeed, "", SPECIAL);
  row("[", bracket, "arg... ]");
  row("break", breakBuiltin, "[n]", SPECIAL);
  row("builtin", builtin, "[shell-builtin [arg ...]]");
  row("cd", cd, "[-L|[-P [-e]] [-@]] [dir]");
  row("command", command, "[-pVv] command [arg ...]");
  row("continue", continueBuiltin, "[n]", SPECIAL);
  row("declare", declareBuiltin, "[-aAfFgiIlnrtux] [name[=value] ...] or declare -p [-aAfFilnrtux] [name ...]");
  row("echo", echo, "[-neE] [arg ...]");
  row("eval", evalBuiltin, "[arg ...]", SPECIAL);
  row("exec", exec, "[-cl] [-a name] [command [argument ...]] [redirection ...]", SPECIAL);
  row("exit", exit, "[n]", SPECIAL);
  row("export", exportBuiltin, "[-fn] [name[=value] ...] or export -p", SPECIAL);
  row("false", (_args: Bytes[]): i32 => Status.Failure);
  row("getopts", getopts, "optstring name [arg ...]");
  row("let", letBuiltin, "arg [arg ...]");
  row("local", local, "[option] name[=value] ...");
  row("mapfile", mapfile, MAPFILE);
  row("printf", printf, "[-v var] format [arguments]");
  row("pwd", pwd, "[-LP]");
  row("read", read, "[-ers] [-a array] [-d delim] [-i text] [-n nchars] [-N nchars] [-p prompt] [-t timeout] [-u fd] [name ...]");
  row("readarray", mapfile, MAPFILE);
  row("readonly", readonlyBuiltin, "[-aAf] [name[=value] ...] or readonly -p", SPECIAL);
  row("return", returnBuiltin, "[n]", SPECIAL);
  row("set", setBuiltin, "[-abefhkmnptuvxBCEHPT] [-o option-name] [--] [-] [arg ...]", SPECIAL);
  row("shift", shift, "[n]", SPECIAL);
  row("shopt", shopt, "[-pqsu] [-o] [optname ...]");
  row("source", source, "filename [arguments]", SPECIAL);
  row("test", test, "[expr]");
  row("trap", trap, "[-lp] [[arg] signal_spec ...]", SPECIAL);
  row("true", succeed);
  row("type", typeBuiltin, "[-afptP] name [name ...]");
  row("typeset", declareBuiltin, "[-aAfFgiIlnrtux] name[=value] ... or typeset -p [-aAfFilnrtux] [name ...]");
  row("unset", unset, "[-f] [-v] [-n] [name ...]", SPECIAL);
  row("wait", wait, "[-fn] [-p var] [id ...]");
  const hosted = HOST_BUILTINS.split(" ");
  for (let i = 0; i < hosted.length; i++) row(hosted[i], runInHost, "", hosted[i] == "times");
}

function succeed(_args: Bytes[]): i32 {
  return Status.Success;
}

export function runInHost(args: Bytes[]): i32 {
  if (IS_HOSTED) return running.start(new HostTaskFrame(args)) == 2 ? Status.Usage : running.status;
  running.report(`${args[0]}: this builtin needs the wabash host, which the standalone module does not have`);
  return Status.Failure;
}

export function listBuiltins(): Builtin[] {
  return builtins;
}

/** Null if there is none, or `enable -n` has turned it off. */
@inline export function builtinOf(symbol: Symbol): Builtin | null {
  const disabled = running.disabledBuiltins;
  return symbol.builtin < 0 || (disabled && disabled.includes(symbol)) ? null : unchecked(builtins[symbol.builtin]);
}

export function isSpecialBuiltin(symbol: Symbol): bool {
  const found = builtinOf(symbol);
  return found != null && found.isSpecial;
}
