// Pathname expansion.
import { GlobOption, hasGlob, unquoteGlob } from "../pattern/glob";
import { Slice } from "../runtime/budget";
import { Shopt } from "../state/options";
import { valueOf } from "../state/places";
import { sh } from "../state/shell";
import { Names } from "../state/symbols";
import { DirectoryEntry } from "../system/platform";
import { FileType } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { lastComponent } from "../text/paths";
import { sortPathnames } from "./pathname-order";
import { compileGlob } from "./patterns";

const SLASH = Bytes.ofByte(Char.Slash);
const DOT = Bytes.ofByte(Char.Dot);

/** The paths that `pattern` matches, in order. */
export function expandPathnames(pattern: Bytes): Bytes[] {
  const components = splitOutsideGroups(pattern, Char.Slash);
  let paths = [EMPTY];
  let isExact = true;
  for (let i = 0; i < components.length; i++) {
    const component = components[i];
    const isLast = i == components.length - 1;
    if (component.isEmpty && !isExact && !isLast) continue; // After a pattern, two slashes are one.
    const descends = component.is("**") && sh.hasShopt(Shopt.GlobStar);
    if (descends && !isLast && components[i + 1].is("**")) {
      isExact = false;
      continue;
    }
    const isPattern = hasGlob(component, sh.hasShopt(Shopt.ExtGlob));
    const found = new Array<Bytes>();
    for (let j = 0; j < paths.length; j++) {
      if (descends) addTree(found, paths[j], isLast, isExact, i == components.length - 2 && components[i + 1].isEmpty);
      else if (isPattern) addMatches(found, paths[j], component, isLast);
      else addName(found, paths[j].concat(unquoteGlob(component)), isLast);
    }
    if (isPattern) isExact = false;
    paths = found;
  }
  return sortPathnames(withoutIgnored(paths));
}

/** A separator between the parentheses of an extended pattern does not count, nor does a colon between brackets. */
function splitOutsideGroups(text: Bytes, separator: i32): Bytes[] {
  const pieces = new Array<Bytes>();
  let start = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const byte = text.at(at);
    const isBracket = separator == Char.Colon && (byte == Char.OpenBracket || byte == Char.CloseBracket);
    if (byte == Char.Backslash && text.peek(at + 1) != Char.Slash) at++;
    else if (isBracket) depth = max(depth + (byte == Char.OpenBracket ? 1 : -1), 0);
    else if (byte == Char.OpenParen && sh.hasShopt(Shopt.ExtGlob) && text.indexOf(Char.CloseParen, at) > 0) depth++;
    else if (byte == Char.CloseParen && depth) depth--;
    else if (byte == separator && !depth) {
      pieces.push(text.slice(start, text.peek(at - 1) == Char.Backslash ? at - 1 : at));
      start = at + 1;
    }
  }
  pieces.push(text.slice(start));
  return pieces;
}

function entriesOf(directory: Bytes): DirectoryEntry[] {
  const entries = sh.directory.entries(directory.isEmpty ? DOT : directory);
  Slice.steps -= entries.length;
  return entries;
}

function leadsToDirectory(path: Bytes, entry: DirectoryEntry): bool {
  if (entry.type != FileType.Link && entry.type != FileType.Pipe) return entry.type == FileType.Directory;
  return sh.directory.holds(path, FileType.Directory);
}

function addName(found: Bytes[], path: Bytes, isLast: bool): void {
  if (!isLast) found.push(path.concat(SLASH));
  else if (sh.directory.status(path, false)) found.push(path);
}

function addMatches(found: Bytes[], directory: Bytes, component: Bytes, isLast: bool): void {
  const caseOption = sh.hasShopt(Shopt.NoCaseGlob) ? GlobOption.IgnoreCase : 0;
  const glob = compileGlob(component, sh.hasShopt(Shopt.DotGlob) ? caseOption : caseOption | GlobOption.ProtectDot);
  const entries = entriesOf(directory);
  for (let dots = DOT; dots.length <= 2 && !sh.hasShopt(Shopt.GlobSkipDots); dots = dots.concat(DOT)) {
    if (compileGlob(component, GlobOption.ProtectDot).matches(dots)) entries.push(new DirectoryEntry(dots, FileType.Directory));
  }
  for (let i = 0; i < entries.length; i++) {
    if (!glob.matches(entries[i].name)) continue;
    const path = directory.concat(entries[i].name);
    if (isLast) found.push(path);
    else if (leadsToDirectory(path, entries[i])) found.push(path.concat(SLASH));
  }
}

/** Globstar: `root` and all beneath it, following no links. Before a final slash, links to directories are listed too. */
function addTree(found: Bytes[], root: Bytes, isLast: bool, isExact: bool, listsLinks: bool): void {
  if (!root.isEmpty && !sh.directory.holds(root, FileType.Directory)) return;
  if (!isLast || !root.isEmpty) found.push(isLast && !isExact ? root.slice(0, root.length - 1) : root);
  for (const pending = [root]; pending.length; ) {
    const directory = pending.pop();
    const entries = entriesOf(directory);
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      if (entry.name.startsWith(".") && !sh.hasShopt(Shopt.DotGlob)) continue;
      const path = directory.concat(entry.name);
      if (entry.type == FileType.Directory) pending.push(path.concat(SLASH));
      if (isLast) found.push(path);
      else if (entry.type == FileType.Directory || (listsLinks && leadsToDirectory(path, entry))) found.push(path.concat(SLASH));
    }
  }
}

function withoutIgnored(paths: Bytes[]): Bytes[] {
  const list = valueOf(Names.GLOBIGNORE);
  if (!list || list.isEmpty) return paths;
  const patterns = splitOutsideGroups(list, Char.Colon);
  const options = sh.hasShopt(Shopt.NoCaseGlob) ? GlobOption.Pathname | GlobOption.IgnoreCase : GlobOption.Pathname;
  const kept = new Array<Bytes>();
  for (let i = 0; i < paths.length; i++) {
    const name = lastComponent(paths[i]);
    let isIgnored = name.is(".") || name.is("..");
    for (let j = 0; j < patterns.length && !isIgnored; j++) isIgnored = compileGlob(patterns[j], options).matches(paths[i]);
    if (!isIgnored) kept.push(paths[i]);
  }
  return kept;
}
