// cd and pwd
import { Directory, LOST_DIRECTORY } from "../io/directory";
import { running } from "../processes/process";
import { Option, Shopt } from "../state/options";
import { nonEmptyValue, valueOf } from "../state/places";
import { findSymbol, Names } from "../state/symbols";
import { describeErrno } from "../system/errno";
import { platform } from "../system/platform";
import { FileType, Interaction } from "../system/protocol";
import { Char } from "../text/ascii";
import { join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { ansiCQuote, needsAnsiC } from "../text/quoting";
import { Status } from "../vm/builtin";
import { requestAssignment } from "../vm/deferred";
import { absolutePath, candidatesFor } from "../vm/search";
import { fail, flush, Options, printLine } from "./support";

const SLASH = Bytes.ofByte(Char.Slash);

function isPhysical(options: Options): bool {
  return options.prefers(Char.P, Char.L) || (running.has(Option.Physical) && !options.has(Char.L));
}

/** Without `.` and `..`. Null if a `..` follows something that is no directory. */
function logicalPath(path: Bytes): Bytes | null {
  const whole = absolutePath(path);
  const root = whole.startsWith("//") && !whole.startsWith("///") ? whole.slice(0, 2) : SLASH;
  const names = whole.split(Char.Slash);
  const kept = new Array<Bytes>();
  for (let i = 0; i < names.length; i++) {
    if (names[i].isEmpty || names[i].is(".")) continue;
    if (!names[i].is("..")) kept.push(names[i]);
    else if (!running.directory.holds(root.concat(join(kept, SLASH)), FileType.Directory)) return null;
    else if (kept.length) kept.pop();
  }
  return root.concat(join(kept, SLASH));
}

/** Null, with `platform.errno` set, if it cannot be entered. */
function reach(path: Bytes, physically: bool): Directory | null {
  const logical: Bytes | null = physically || (running.directory.path.isEmpty && !path.startsWith("/")) ? null : logicalPath(path);
  let directory = logical ? running.directory.enter(logical) : null;
  if (directory || (logical != null && running.has(Option.Posix))) return directory;
  directory = running.directory.enter(path.isEmpty ? Bytes.ofByte(Char.Dot) : path);
  const physical = directory ? platform.physicalPathOf(directory) : null;
  if (physical) directory!.path = physical;
  if (physical || !directory) return directory;
  running.printError(`chdir: ${LOST_DIRECTORY}`);
  if (!running.directory.path.isEmpty) directory.path = join([running.directory.path, path], SLASH);
  return directory;
}

function moveTo(directory: Directory, isShown: bool): i32 {
  const previous = valueOf(Names.PWD);
  directory.retain();
  if (running.control) {
    directory.release();
    return Status.Failure;
  }
  running.directory.release();
  running.directory = directory;
  const status = requestAssignment(Names.OLDPWD, previous ? previous : EMPTY);
  if (isShown) printLine(directory.path.toString());
  return flush(status | requestAssignment(Names.PWD, directory.path));
}

function isSearched(path: Bytes): bool {
  return !(path.startsWith("/") || path.is(".") || path.is("..") || path.startsWith("./")
    || path.startsWith("../") || running.has(Option.Privileged));
}

export function cd(args: Bytes[]): i32 {
  if (running.has(Option.Restricted)) return fail("restricted");
  const options = new Options(args, "eLP");
  if (options.problem) return options.problem;
  if (options.first + 1 < args.length) return fail("too many arguments");
  const operand = options.first < args.length ? args[options.first] : null;
  const goesBack = operand != null && operand.is("-");
  const path = !operand ? valueOf(Names.HOME) : goesBack ? valueOf(Names.OLDPWD) : operand;
  if (!path) return fail(`${goesBack ? "OLDPWD" : "HOME"} not set`);
  const physically = isPhysical(options);
  const list = operand && !goesBack && isSearched(path) ? nonEmptyValue("CDPATH") : null;
  const candidates = list ? candidatesFor(path, list) : new Array<Bytes>();
  for (let i = 0; i < candidates.length; i++) {
    const found = reach(candidates[i], physically);
    if (found) return moveTo(found, !list!.split(Char.Colon)[i].isEmpty);
  }
  const directory = reach(path, physically);
  if (directory) {
    if (goesBack) printLine(path.toString());
    return moveTo(directory, false) | i32(physically && options.has(Char.e) && !directory.path.startsWith("/"));
  }
  const errno = platform.errno;
  const symbol = running.hasShopt(Shopt.CdableVars) ? findSymbol(path) : null;
  const named = symbol && valueOf(symbol) ? reach(valueOf(symbol)!, physically) : null;
  if (named) printLine(valueOf(symbol!)!.toString());
  if (named) return moveTo(named, false);
  const meant = running.isInteractive && running.hasShopt(Shopt.CdSpell) ? running.interact(Interaction.CorrectSpelling, [path]) : null;
  const corrected = meant && meant.number() > 0 ? meant.text() : null;
  const guessed = corrected ? reach(corrected, physically) : null;
  if (guessed) printLine(corrected!.toString());
  if (guessed) return moveTo(guessed, false);
  return fail(`${needsAnsiC(path) ? ansiCQuote(path) : path}: ${describeErrno(errno)}`);
}

export function pwd(args: Bytes[]): i32 {
  const options = new Options(args, "LP");
  if (options.problem) return options.problem;
  const directory = running.directory;
  const path = isPhysical(options) || directory.path.isEmpty ? platform.physicalPathOf(directory) : directory.path;
  if (!path) {
    running.printError(`pwd: ${LOST_DIRECTORY}`);
    return Status.Failure;
  }
  if (running.has(Option.Posix) && options.has(Char.P)) requestAssignment(Names.PWD, path, Status.Success);
  printLine(path.toString());
  return flush();
}
