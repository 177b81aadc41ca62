// Compiles simple commands and redirections.
import { TAKES_SHORTCUTS } from "../runtime/stress";
import { hasBraces } from "../expand/braces";
import { append, emptyArray } from "../runtime/arrays";
import { Option } from "../state/options";
import { sh } from "../state/shell";
import { intern, Symbol } from "../state/symbols";
import { Redirect, RedirectKind, SimpleCommand, Word, WordTrait } from "../syntax/tree";
import { Setting } from "../syntax/words";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { compileAssignment, compileDeclaration, compileTemporary } from "./assignments";
import { RedirectSite } from "./code";
import { begin, finish, Position } from "./commands";
import { Emitter } from "./emitter";
import { Op } from "./instructions";
import { compileQuickLocal, compileQuickTest } from "./shortcuts";
import { compileText, compileWord, isPlainText } from "./words";

export function compileSimple(out: Emitter, command: SimpleCommand, position: Position): void {
  const site = begin(out, command, position);
  const assignments = emptyArray<Word>(), words = emptyArray<Word>();
  for (let i = 0; i < command.words.length; i++) {
    const word = command.words[i];
    append(i < command.assignmentCount || (sh.has(Option.Keyword) && word.traits & WordTrait.Assignment) ? assignments : words, word);
  }
  let blocks = 0;
  const isBare = !assignments.length && !command.redirects;
  if (words.length && isPlainText(words[0].text) && !hasBraces(words[0].text)) site.name = intern(words[0].text);
  if (words.length && !(TAKES_SHORTCUTS && isBare && compileQuickLocal(out, words))) compileArguments(out, words);
  if (words.length && assignments.length) {
    out.emit(Op.EnterTemporaries);
    blocks++;
  }
  for (let i = 0; i < assignments.length; i++) {
    if (words.length) compileTemporary(out, assignments[i]);
    else compileAssignment(out, assignments[i]);
  }
  if (site.name && isBare) compileQuickTest(out, site.name!, words);
  if (words.length) out.emit(Op.TraceWords);
  const redirects = command.redirects;
  let redirectSites = emptyArray<RedirectSite>();
  if (redirects) {
    if (blocks) out.emit(Op.HideTemporaries);
    redirectSites = compileRedirects(out, redirects, command.line, words.length > 0 && !isBuiltinName(site.name));
    if (blocks++) out.emit(Op.RevealTemporaries);
  }
  if (words.length) out.emitWith(Op.Execute, site);
  else out.emit(Op.Assigned);
  landFailures(out, redirectSites);
  while (blocks--) out.emit(Op.LeaveBlock);
  finish(out, site);
}

function isBuiltinName(name: Symbol | null): bool {
  return name != null && name.builtin >= 0 && !name.name.is("command");
}

function declares(name: Bytes): bool {
  return name.is("local") || name.is("declare") || name.is("export") || name.is("readonly") || name.is("typeset") || name.is("alias");
}

function compileArguments(out: Emitter, words: Word[]): void {
  const name = words[0].text;
  let first = 0;
  while (sh.has(Option.Posix) && first + 1 < words.length && words[first].text.is("command")) first++;
  const isDeclaration = declares(words[first].text);
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const assigns = (word.traits & WordTrait.Assignment) != 0;
    if (word.elements && (!isDeclaration || name.is("alias"))) compileText(out, word.text, Setting.Word); // eval x=(a b)
    else if (isDeclaration && assigns) compileDeclaration(out, words, first, i);
    else compileWord(out, word);
  }
}

/** Opens a block, which the caller leaves. */
export function compileRedirects(out: Emitter, redirects: Redirect[], line: i32, mayFork: bool = false): RedirectSite[] {
  const sites = new Array<RedirectSite>(redirects.length);
  for (let i = 0; i < redirects.length; i++) sites[i] = new RedirectSite(redirects[i], line);
  const prepares = mayFork && redirects.some((redirect: Redirect): bool => mayAssignOrFail(redirect));
  out.emit(Op.EnterRedirections);
  if (prepares) out.emitWith(Op.PrepareChild, sites[0]);
  for (let i = 0; i < redirects.length; i++) {
    const redirect = redirects[i];
    out.emit(Op.Mark);
    if (redirect.kind == RedirectKind.HereString) compileText(out, redirect.target.text, Setting.Value);
    else if (redirect.kind != RedirectKind.HereDocument) compileTarget(out, redirect);
    else if (redirect.target.traits & WordTrait.Quoted) out.emitWith(Op.Push, redirect.body);
    else compileText(out, redirect.body!, Setting.HereDocument);
    out.emitWith(Op.Redirect, sites[i]);
  }
  if (prepares) out.emit(Op.EndPreparation);
  return sites;
}

function mayAssignOrFail(redirect: Redirect): bool {
  const body = redirect.body;
  return redirect.variable != null || (body ? body.includes(Char.Dollar) : (redirect.target.traits & WordTrait.Expands) != 0);
}

function compileTarget(out: Emitter, redirect: Redirect): void {
  if (sh.has(Option.Posix) && !sh.has(Option.Interactive)) compileText(out, redirect.target.text, Setting.Word);
  else compileWord(out, redirect.target);
}

export function landFailures(out: Emitter, sites: RedirectSite[]): void {
  for (let i = 0; i < sites.length; i++) sites[i].failure = out.label();
}
