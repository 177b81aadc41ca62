// Compiles assignments, on their own and as arguments.
import { hasBraces } from "../expand/braces";
import { isWholeSubscript } from "../state/places";
import { intern } from "../state/symbols";
import { endOfSubscript } from "../syntax/scan";
import { Word } from "../syntax/tree";
import { Setting } from "../syntax/words";
import { Char, endOfName, isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { compileSubscript } from "./arithmetic";
import { AssignmentSite } from "./code";
import { Emitter } from "./emitter";
import { Op } from "./instructions";
import { compileText, compileWord } from "./words";

function siteOf(word: Word): AssignmentSite {
  const text = word.text;
  const nameEnd = endOfName(text);
  const end = text.at(nameEnd) == Char.OpenBracket ? endOfSubscript(text, nameEnd) : nameEnd;
  const appends = text.at(end) == Char.Plus;
  const subscript = end > nameEnd ? text.slice(nameEnd + 1, end - 1) : null;
  return new AssignmentSite(word, intern(text.slice(0, nameEnd)), subscript, appends, text.slice(0, end + (appends ? 2 : 1)));
}

function compileValue(out: Emitter, site: AssignmentSite): void {
  compileText(out, site.word.text.slice(site.head.length), Setting.Value);
}

export function compileAssignment(out: Emitter, word: Word): void {
  const site = siteOf(word);
  const subscript = site.subscript;
  if (word.elements) {
    if (subscript) return out.emitMessage(Op.Abort, `${site.symbol}[${subscript}]: cannot assign list to array member`);
    compileArray(out, site, word.elements!, true);
    return out.emitWith(Op.AssignArray, site);
  }
  compileValue(out, site);
  if (subscript) {
    if (subscript.isEmpty) return out.emitMessage(Op.Abort, `${site.symbol}[]: bad array subscript`);
    if (!isWholeSubscript(subscript)) compileSubscript(out, site.symbol, subscript);
    site.isPlainElement = !site.appends && !isWholeSubscript(subscript);
    out.emitWith(Op.AssignElement, site);
  } else if (!site.appends && out.endsWith(Op.Spell)) {
    out.takeBack();
    out.emitWith(Op.AssignNumber, site.symbol);
  } else {
    out.emitWith(site.appends ? Op.Append : Op.Assign, site.symbol);
  }
}

/** Before a command, even `x=(a b)` assigns a string. */
export function compileTemporary(out: Emitter, word: Word): void {
  const site = siteOf(word);
  if (site.subscript) return out.emitMessage(Op.Complain, `\`${site.symbol}[${site.subscript!}]': not a valid identifier`);
  compileValue(out, site);
  out.emitWith(Op.AssignTemporary, site);
}

/** An argument of `declare` or its kin that looks like an assignment. It is not split. The builtin's name is at `first`. */
export function compileDeclaration(out: Emitter, words: Word[], first: i32, position: i32): void {
  const word = words[position];
  if (!word.elements) {
    const braces = jumpIfBracesExpand(out, word.text);
    compileText(out, word.text, Setting.AssignmentWord);
    return landBraces(out, braces, word);
  }
  const site = siteOf(word);
  const leading = words.slice(first, position).filter((other: Word, at: i32): bool => !at || isOneOf(other.text.peek(0), "-+"));
  site.declaration = leading.map<Bytes>((other: Word): Bytes => other.text);
  const isLocal = words[first].text.is("local") && (leading.length == 1 || (leading.length == 2 && leading[1].text.is("-a")));
  compileArray(out, site, word.elements!, isLocal && !site.subscript);
  out.emitWith(Op.DeclareArray, site);
}

/** Leaves an `ArrayLiteral`, unless it `mayAssign` the items itself in place of the next instruction. */
export function compileArray(out: Emitter, site: AssignmentSite, elements: Word[], mayAssign: bool = false): void {
  out.emitWith(Op.BeginArray, site);
  for (let i = 0; i < elements.length; i++) compileItem(out, elements[i].text);
  if (mayAssign && !elements.some((element: Word): bool => element.text.startsWith("["))) out.emitWith(Op.QuickList, site);
  out.emitWith(Op.EndArray, site);
}

function compileItem(out: Emitter, text: Bytes): void {
  const end = text.startsWith("[") ? endOfSubscript(text, 0) : -1;
  const appends = text.startsWith("+=", end);
  if (!appends && !text.startsWith("=", end)) return compileWord(out, new Word(text, 0));
  const braces = jumpIfBracesExpand(out, text);
  compileText(out, text.slice(1, end - 1), Setting.Key);
  compileText(out, text.slice(end + (appends ? 2 : 1)), Setting.Value);
  out.emit(Op.KeyedItem, i32(appends));
  landBraces(out, braces, new Word(text, 0));
}

/**
 * Brace expansion makes ordinary words of an assignment: `local v={a,b}$x` splits `$x`, and `a=([0]={x,y})` has no keys.
 * Only running it tells, because of `set +B` and associative arrays. Returns the jump for `landBraces`, or -1.
 */
function jumpIfBracesExpand(out: Emitter, text: Bytes): i32 {
  return hasBraces(text) ? out.emit(Op.JumpIfBracesExpand) : -1;
}

function landBraces(out: Emitter, jump: i32, word: Word): void {
  if (jump < 0) return;
  const done = out.emit(Op.Jump);
  out.land(jump);
  compileWord(out, word);
  out.land(done);
}
