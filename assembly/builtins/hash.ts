// hash
import { isShellName } from "../processes/images";
import { running } from "../processes/process";
import { Option } from "../state/options";
import { findSymbol, Names } from "../state/symbols";
import { forgetPrograms, ownedTable, rememberProgram, tableEntry, tableKeys } from "../state/tables";
import { ZERO } from "../state/variable";
import { IS_HOSTED } from "../system/hosted";
import { FileType } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { hasShellMetas, singleQuote } from "../text/quoting";
import { builtinOf, Status } from "../vm/builtin";
import { isProgram, rememberedProgram, searchPath } from "../vm/search";
import { asksForHelp, fail, flush, Options, printLine, showHelp } from "./support";

export function hash(args: Bytes[]): i32 {
  if (asksForHelp(args)) return showHelp();
  if (!running.has(Option.HashAll)) return fail("hashing disabled");
  const options = new Options(args, "dlp:rt");
  if (options.problem) return options.problem;
  const names = options.operands;
  if (!names.length && (options.has(Char.d) || options.has(Char.t))) {
    return fail(`-${options.has(Char.d) ? "d" : "t"}: option requires an argument`);
  }
  if (options.has(Char.r)) forgetPrograms();
  if (!names.length) return options.has(Char.r) ? Status.Success : listAll(options.has(Char.l));
  if (options.has(Char.t)) return listNamed(names, options.has(Char.l));

  const path: Bytes | null = options.has(Char.p) ? options.value(Char.p) : null;
  if (path && running.has(Option.Restricted)) {
    if (path.includes(Char.Slash)) return fail(`${path}: restricted`);
    if (!programOnPath(path)) return failToFind(path);
  }
  let status = Status.Success;
  for (let i = 0; i < names.length; i++) {
    if (names[i].includes(Char.Slash)) continue;
    status |= path ? rememberAs(names[i], path) : options.has(Char.d) ? forget(names[i]) : search(names[i]);
  }
  return status;
}

function failToFind(name: Bytes): i32 {
  return fail(`${name}: not found`);
}

function programOnPath(name: Bytes): Bytes | null {
  const path = searchPath(name);
  // The standalone module finds its shell without a file.
  return path && (isProgram(path) || (!IS_HOSTED && isShellName(name))) ? path : null;
}

function rememberAs(name: Bytes, path: Bytes): i32 {
  if (running.directory.holds(path, FileType.Directory)) return fail(`${path}: Is a directory`);
  rememberProgram(name, path, ZERO);
  return Status.Success;
}

/** Until something has been remembered, bash has no table, and so no complaint. */
function forget(name: Bytes): i32 {
  if (!tableEntry(Names.PROGRAMS, name)) return running.binding(Names.PROGRAMS) ? failToFind(name) : Status.Success;
  ownedTable(Names.PROGRAMS).remove(name);
  return Status.Success;
}

function search(name: Bytes): i32 {
  const symbol = findSymbol(name);
  if (symbol && (running.functionNamed(symbol) || builtinOf(symbol))) return Status.Success;
  if (tableEntry(Names.PROGRAMS, name)) forget(name);
  const path = programOnPath(name);
  return path ? rememberAs(name, path) : failToFind(name);
}

function quoteMetas(text: Bytes): Bytes {
  return hasShellMetas(text) ? singleQuote(text) : text;
}

function listAll(isReusable: bool): i32 {
  const names = tableKeys(Names.PROGRAMS);
  if (!isReusable && names.length) printLine("hits\tcommand");
  else if (!isReusable && !running.has(Option.Posix)) printLine("hash: hash table empty");
  for (let i = 0; i < names.length; i++) {
    const path = tableEntry(Names.PROGRAMS, names[i])!;
    const hits = tableEntry(Names.HITS, names[i]);
    if (isReusable) printLine(`builtin hash -p ${quoteMetas(path)} ${quoteMetas(names[i])}`);
    else printLine(`${(hits ? hits : ZERO).toString().padStart(4)}\t${path}`);
  }
  return flush();
}

function listNamed(names: Bytes[], isReusable: bool): i32 {
  let status = Status.Success;
  for (let i = 0; i < names.length; i++) {
    const path = rememberedProgram(names[i]);
    if (!path) status = failToFind(names[i]);
    else if (isReusable) printLine(`builtin hash -p ${path} ${names[i]}`);
    else printLine(names.length > 1 ? `${names[i]}\t${path}` : path.toString());
  }
  return flush(status);
}
