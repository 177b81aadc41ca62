// Finding programs and sourced files on PATH.
import { compileMatcher } from "../expand/patterns";
import { expandLeadingTilde } from "../expand/tilde";
import { isShellName } from "../processes/images";
import { Option, Shopt } from "../state/options";
import { nonEmptyValue, valueOf } from "../state/places";
import { sh } from "../state/shell";
import { Names } from "../state/symbols";
import { ownedTable, rememberProgram, tableEntry } from "../state/tables";
import { IS_HOSTED } from "../system/hosted";
import { FileType, Permission } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";
import { joinPath } from "../text/paths";

/** What `command -p` searches. */
export const STANDARD_PATH = Bytes.from("/bin:/usr/bin");

/** `name` in each directory of the list. An empty entry is the current directory. */
export function candidatesFor(name: Bytes, list: Bytes | null = valueOf(Names.PATH)): Bytes[] {
  const candidates = (list ? list : EMPTY).split(Char.Colon);
  for (let i = 0; i < candidates.length; i++) {
    const directory = candidates[i].isEmpty ? Bytes.ofByte(Char.Dot) : candidates[i];
    candidates[i] = joinPath(sh.has(Option.Posix) ? directory : expandLeadingTilde(directory), name);
  }
  return candidates;
}

export function absolutePath(path: Bytes): Bytes {
  const directory = sh.directory.path;
  return path.startsWith("/") || directory.isEmpty ? path : joinPath(directory, path);
}

export function isOrdinaryFile(path: Bytes): bool {
  const status = sh.directory.status(path);
  return status != null && status.type != FileType.Directory;
}

export function isProgram(path: Bytes): bool {
  return isOrdinaryFile(path) && sh.directory.permits(path, Permission.Execute);
}

export function isIgnoredProgram(path: Bytes): bool {
  const list = nonEmptyValue("EXECIGNORE");
  const patterns = list ? list.split(Char.Colon) : new Array<Bytes>();
  for (let i = 0; i < patterns.length; i++) if (compileMatcher(patterns[i]).matches(path)) return true;
  return false;
}

/** The first executable file of that name, or failing that the first file. */
export function searchPath(name: Bytes, list: Bytes | null = valueOf(Names.PATH)): Bytes | null {
  if (!IS_HOSTED && isShellName(name)) return name;
  const candidates = candidatesFor(name, list);
  let fallback: Bytes | null = null;
  for (let i = 0; i < candidates.length && !name.isEmpty; i++) {
    if (!isOrdinaryFile(candidates[i]) || isIgnoredProgram(candidates[i])) continue;
    if (sh.directory.permits(candidates[i], Permission.Execute)) return candidates[i];
    if (!fallback) fallback = candidates[i];
  }
  return fallback;
}

/** Counts as a hit. A relative path is forgotten where it names nothing in the current directory. */
export function rememberedProgram(name: Bytes): Bytes | null {
  const path = sh.has(Option.HashAll) ? tableEntry(Names.PROGRAMS, name) : null;
  if (!path) return null;
  const hits = tableEntry(Names.HITS, name);
  ownedTable(Names.HITS).set(name, Bytes.ofInteger(hits && parseInteger(hits) ? ParsedInteger.value + 1 : 1));
  if (path.startsWith("/")) return path;
  if (isProgram(path)) return path.startsWith("./") ? path : Bytes.from("./").concat(path);
  return path.startsWith("./") && path.lastIndexOf(Char.Slash) == 1 ? null : path;
}

/** The file to run for a command, which is remembered for the next time. */
export function findProgram(name: Bytes): Bytes | null {
  if (name.includes(Char.Slash)) return name;
  const remembered = rememberedProgram(name);
  if (!remembered && !nonEmptyValue("PATH")) return name;
  if (remembered && (!(sh.hasShopt(Shopt.CheckHash) || sh.has(Option.Posix)) || isProgram(remembered))) return remembered;
  if (remembered) ownedTable(Names.PROGRAMS).remove(name);
  const path = searchPath(name);
  if (path && sh.has(Option.HashAll)) rememberProgram(name, path, Bytes.ofInteger(1));
  return path;
}
