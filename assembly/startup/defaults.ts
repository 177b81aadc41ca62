// The variables that a new shell sets for itself.
import { LOST_DIRECTORY } from "../io/directory";
import { running } from "../processes/process";
import { discard } from "../state/assignment";
import { IndexedArray } from "../state/indexed-array";
import { valueNamed, valueOf } from "../state/places";
import { bind, noteChange } from "../state/scopes";
import { Names, symbolNamed } from "../state/symbols";
import { Attribute, Variable } from "../state/variable";
import { platform } from "../system/platform";
import { FileType } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { BASH_VERSION, machineType, SystemType } from "./invocation";

const HIGHEST_SHELL_LEVEL = 999;

function setBytes(name: string, value: Bytes | null, attributes: i32 = 0): Variable {
  const symbol = symbolNamed(name);
  const variable = running.binding(symbol) ? running.binding(symbol)! : bind(symbol, 0);
  variable.setText(value);
  variable.attributes |= attributes;
  noteChange(symbol, variable);
  return variable;
}

function set(name: string, value: string, attributes: i32 = 0): void {
  setBytes(name, Bytes.from(value), attributes);
}

export function setUnlessInherited(name: string, value: string, attributes: i32 = 0): void {
  if (!valueNamed(name)) set(name, value, attributes);
}

/** Comes after the environment has been imported. */
export function setDefaultVariables(shellPath: Bytes, parentPid: i32): void {
  const identity = platform.identity();
  const fixedNumber = Attribute.Integer | Attribute.Readonly;
  setUnlessInherited("PATH", "/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin:.");
  setUnlessInherited("TERM", "dumb");
  setUnlessInherited("HOSTNAME", identity.hostName.toString());
  setUnlessInherited("HOSTTYPE", identity.machine.toString());
  setUnlessInherited("OSTYPE", SystemType.name);
  setUnlessInherited("MACHTYPE", machineType());
  setUnlessInherited("UID", identity.uid.toString(), fixedNumber);
  setUnlessInherited("EUID", identity.effectiveUid.toString(), fixedNumber);
  if (!identity.effectiveUid || !valueNamed("PS4")) set("PS4", "+ "); // It can run commands, so root does not inherit it.
  if (!valueNamed("SHELL")) setBytes("SHELL", loginShell(shellPath));
  set("PPID", parentPid.toString(), fixedNumber);
  set("IFS", " \t\n");
  set("OPTIND", "1", Attribute.Integer);
  set("OPTERR", "1");
  set("COMP_WORDBREAKS", " \t\n\"'@><=;|&(:");
  set("BASH_VERSION", BASH_VERSION);
  setBytes("BASH", shellPath);
  const version = Bytes.from(`5 2 15 1 release ${machineType()}`).split(Char.Space);
  setBytes("BASH_VERSINFO", null, Attribute.Readonly).setElements(Attribute.Indexed, IndexedArray.of(version));
  setShellLevel();
  setDirectories();
  if (running.isInteractive) return;
  discard(symbolNamed("PS1"));
  discard(symbolNamed("PS2"));
}

function loginShell(fallback: Bytes): Bytes {
  const user = platform.findUser(null);
  return user && !user.shell.isEmpty ? user.shell : fallback;
}

function setShellLevel(): void {
  const inherited = valueNamed("SHLVL");
  const level = inherited && parseInteger(inherited) ? max<i64>(ParsedInteger.value + 1, 0) : 1;
  if (level > HIGHEST_SHELL_LEVEL) running.report(`warning: shell level (${level}) too high, resetting to 1`);
  setBytes("SHLVL", Bytes.ofInteger(level > HIGHEST_SHELL_LEVEL ? 1 : level), Attribute.Exported);
}

/** An inherited PWD keeps the links by which the directory was reached. */
function setDirectories(): void {
  const directory = running.directory;
  const inherited = valueOf(Names.PWD);
  const isTrue = inherited != null && inherited.startsWith("/") && directory.isSameFile(inherited, Bytes.ofByte(Char.Dot));
  const path = isTrue ? inherited : platform.physicalPathOf(directory);
  if (!path) running.printError(`shell-init: ${LOST_DIRECTORY}`);
  if (directory.path.isEmpty) directory.path = path ? path : EMPTY;
  if (path) setBytes("PWD", path, Attribute.Exported);
  const previous = valueOf(Names.OLDPWD);
  setBytes("OLDPWD", previous && directory.holds(previous, FileType.Directory) ? previous : null, Attribute.Exported);
}
