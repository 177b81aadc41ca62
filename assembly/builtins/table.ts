// The table of builtins. Those of the host have rows too, which hand the work over.
import { HOST_BUILTINS } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { addBuiltin, runInHost, Status } from "../vm/builtin";
import { alias, unalias } from "./aliases";
import { letBuiltin } from "./arithmetic";
import { caller } from "./caller";
import { builtin, command, evalBuiltin, exec, source } from "./commands";
import { declareBuiltin, exportBuiltin, local, readonlyBuiltin } from "./declare";
import { cd, pwd } from "./directories";
import { dirs, popd, pushd } from "./directory-stack";
import { breakBuiltin, continueBuiltin, exit, returnBuiltin } from "./flow";
import { getopts } from "./getopts";
import { hash } from "./hash";
import { jobs } from "./jobs";
import { kill } from "./kill";
import { mapfile } from "./mapfile";
import { setBuiltin, shift, shopt } from "./options";
import { echo, printf } from "./output";
import { read } from "./read";
import { bracket, test } from "./test";
import { trap } from "./trap";
import { typeBuiltin } from "./type";
import { umask } from "./umask";
import { unset } from "./unset";
import { wait } from "./wait";

const SPECIAL = true;
const MAPFILE = "[-d delim] [-n count] [-O origin] [-s count] [-t] [-u fd] [-C callback] [-c quantum] [array]";

export function defineBuiltins(): void {
  addBuiltin(".", source, "filename [arguments]", SPECIAL);
  addBuiltin(":", succeed, "", SPECIAL);
  addBuiltin("[", bracket, "arg... ]");
  addBuiltin("alias", alias, "[-p] [name[=value] ... ]");
  addBuiltin("break", breakBuiltin, "[n]", SPECIAL);
  addBuiltin("builtin", builtin, "[shell-builtin [arg ...]]");
  addBuiltin("caller", caller, "[expr]");
  addBuiltin("cd", cd, "[-L|[-P [-e]] [-@]] [dir]");
  addBuiltin("command", command, "[-pVv] command [arg ...]");
  addBuiltin("continue", continueBuiltin, "[n]", SPECIAL);
  addBuiltin("declare", declareBuiltin, "[-aAfFgiIlnrtux] [name[=value] ...] or declare -p [-aAfFilnrtux] [name ...]");
  addBuiltin("dirs", dirs, "[-clpv] [+N] [-N]");
  addBuiltin("echo", echo, "[-neE] [arg ...]");
  addBuiltin("eval", evalBuiltin, "[arg ...]", SPECIAL);
  addBuiltin("exec", exec, "[-cl] [-a name] [command [argument ...]] [redirection ...]", SPECIAL);
  addBuiltin("exit", exit, "[n]", SPECIAL);
  addBuiltin("export", exportBuiltin, "[-fn] [name[=value] ...] or export -p", SPECIAL);
  addBuiltin("false", (_args: Bytes[]): i32 => Status.Failure);
  addBuiltin("getopts", getopts, "optstring name [arg ...]");
  addBuiltin("hash", hash, "[-lr] [-p pathname] [-dt] [name ...]");
  addBuiltin("jobs", jobs, "[-lnprs] [jobspec ...] or jobs -x command [args]");
  addBuiltin("kill", kill, "[-s sigspec | -n signum | -sigspec] pid | jobspec ... or kill -l [sigspec]");
  addBuiltin("let", letBuiltin, "arg [arg ...]");
  addBuiltin("local", local, "[option] name[=value] ...");
  addBuiltin("mapfile", mapfile, MAPFILE);
  addBuiltin("popd", popd, "[-n] [+N | -N]");
  addBuiltin("printf", printf, "[-v var] format [arguments]");
  addBuiltin("pushd", pushd, "[-n] [+N | -N | dir]");
  addBuiltin("pwd", pwd, "[-LP]");
  addBuiltin("read", read, "[-ers] [-a array] [-d delim] [-i text] [-n nchars] [-N nchars] [-p prompt] [-t timeout] [-u fd] [name ...]");
  addBuiltin("readarray", mapfile, MAPFILE);
  addBuiltin("readonly", readonlyBuiltin, "[-aAf] [name[=value] ...] or readonly -p", SPECIAL);
  addBuiltin("return", returnBuiltin, "[n]", SPECIAL);
  addBuiltin("set", setBuiltin, "[-abefhkmnptuvxBCEHPT] [-o option-name] [--] [-] [arg ...]", SPECIAL);
  addBuiltin("shift", shift, "[n]", SPECIAL);
  addBuiltin("shopt", shopt, "[-pqsu] [-o] [optname ...]");
  addBuiltin("source", source, "filename [arguments]", SPECIAL);
  addBuiltin("test", test, "[expr]");
  addBuiltin("trap", trap, "[-lp] [[arg] signal_spec ...]", SPECIAL);
  addBuiltin("true", succeed);
  addBuiltin("type", typeBuiltin, "[-afptP] name [name ...]");
  addBuiltin("typeset", declareBuiltin, "[-aAfFgiIlnrtux] name[=value] ... or typeset -p [-aAfFilnrtux] [name ...]");
  addBuiltin("umask", umask, "[-p] [-S] [mode]");
  addBuiltin("unalias", unalias, "[-a] name [name ...]");
  addBuiltin("unset", unset, "[-f] [-v] [-n] [name ...]", SPECIAL);
  addBuiltin("wait", wait, "[-fn] [-p var] [id ...]");
  const hosted = HOST_BUILTINS.split(" ");
  for (let i = 0; i < hosted.length; i++) addBuiltin(hosted[i], runInHost, "", hosted[i] == "times");
}

function succeed(_args: Bytes[]): i32 {
  return Status.Success;
}
