// Compiles words: into any number of fields, or into one string.
import { hasBraces } from "../expand/braces";
import { mayQuoteSlashInBrackets, Piece } from "../expand/fields";
import { addQuotedForGlob, hasGlob } from "../pattern/glob";
import { Option } from "../state/options";
import { sh } from "../state/shell";
import { DoubleQuoted, Operation, Parameter, Part, PartKind } from "../syntax/parts";
import { Word, WordTrait } from "../syntax/tree";
import { parseWord, Setting } from "../syntax/words";
import { Char, endOfName, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { ByteSet } from "../text/byte-set";
import { Bytes, EMPTY } from "../text/bytes";
import { compileArithmetic } from "./arithmetic";
import { BracesSite, Script } from "./code";
import { Emitter } from "./emitter";
import { Op, Target } from "./instructions";
import { compileParameter } from "./parameters";

const NOT_PLAIN = new ByteSet("\\'\"$`~*?[(");
const MOST_PIECES = 15;

/** Where a part stands. */
export const enum Context {
  Bare,
  Quoted,
  /** In the word of an unquoted `${x:-word}`, whose plain text is split too. */
  Operand,
}

/** Whether the text is one field, exactly as it stands. */
export function isPlainText(text: Bytes): bool {
  return NOT_PLAIN.find(text) == text.length || text.is("[");
}

export function partsOf(text: Bytes, setting: Setting): Part[] {
  return parseWord(text, setting, sh.has(Option.Posix));
}

export function compileWord(out: Emitter, word: Word): void {
  if (hasBraces(word.text)) out.emitWith(Op.Braces, new BracesSite(word));
  else compileFields(out, word.text, (word.traits & WordTrait.Assignment) != 0);
}

/** A word whose braces have been dealt with. */
export function compileFields(out: Emitter, text: Bytes, looksLikeAssignment: bool): void {
  if (text.isEmpty) return;
  if (isPlainText(text)) return out.emitWith(Op.Push, text);
  const parts = partsOf(text, looksLikeAssignment && !sh.has(Option.Posix) ? Setting.AssignmentWord : Setting.Word);
  const pattern = constantOf(parts, Target.Pattern);
  if (pattern ? !hasGlob(pattern, true) && !mayQuoteSlashInBrackets(pattern) : isOneField(parts, false)) {
    compileParts(out, parts, Target.Text, Context.Bare);
    if (text.startsWith('"$') && endOfName(text, 2) == text.length - 1 && out.endsWith(Op.Variable)) out.replaceLast(Op.VariableWord);
    return;
  }
  if (parts.length == 1 && parts[0].kind != PartKind.Literal && parts[0].kind != PartKind.DoubleQuoted && !hasWordOperand(parts[0])) {
    compilePart(out, parts[0], Target.Fields, Context.Bare);
    if (out.endsWith(Op.AddUnquoted)) return out.replaceLast(Op.Split);
  } else if (parts.length == 1 && isQuotedParameter(parts[0])) {
    compilePart(out, (<DoubleQuoted>parts[0]).parts[0], Target.Fields, Context.Quoted);
    if (out.endsWith(Op.AddQuoted)) return out.replaceLast(Op.Spread);
  } else if (layoutOf(parts)) {
    return compilePieces(out, parts);
  } else {
    compileParts(out, parts, Target.Fields, Context.Bare);
  }
  out.emit(Op.EndWord);
}

function isQuotedParameter(part: Part): bool {
  const parts: Part[] = part.kind == PartKind.DoubleQuoted ? (<DoubleQuoted>part).parts : [];
  return parts.length == 1 && parts[0].kind == PartKind.Parameter && !hasWordOperand(parts[0]);
}

/** Its elements are listed late, so it cannot wait on the stack for what follows: ${a[@]}$((a[0] = 1)) */
function mayBeArray(parameter: Parameter): bool {
  return parameter.operation != Operation.Length && (parameter.isIndirect || parameter.isList);
}

/** Of commands or of arithmetic. */
function isSubstitution(part: Part): bool {
  return part.kind >= PartKind.CommandSubstitution && part.kind <= PartKind.Arithmetic;
}

/** 0 if the part may not stand as one value beside the others. */
function pieceOf(part: Part): Piece {
  switch (part.kind) {
    case PartKind.Literal: return mayMatch(part.text) ? 0 : Piece.Literal;
    case PartKind.Quoted: return Piece.Quoted;
    case PartKind.DoubleQuoted: return isOneField((<DoubleQuoted>part).parts, true) ? Piece.Quoted : 0;
    case PartKind.Parameter: return hasWordOperand(part) || mayBeArray(<Parameter>part) ? 0 : Piece.Unquoted;
    default: return isSubstitution(part) ? Piece.Unquoted : 0;
  }
}

/** The operand of `JoinWord`, or 0 if the word is not for it. */
function layoutOf(parts: Part[]): i32 {
  let layout = 0;
  for (let i = 0; i < parts.length; i++) {
    if (i == MOST_PIECES || !pieceOf(parts[i])) return 0;
    layout |= pieceOf(parts[i]) << 2 * i;
  }
  return layout;
}

function compilePieces(out: Emitter, parts: Part[]): void {
  for (let i = 0; i < parts.length; i++) {
    const isUnquoted = pieceOf(parts[i]) == Piece.Unquoted;
    compilePart(out, parts[i], isUnquoted ? Target.Fields : Target.Text, Context.Bare);
    if (isUnquoted && out.endsWith(Op.AddUnquoted)) out.takeBack();
  }
  out.emit(Op.JoinWord, layoutOf(parts));
}

/** Leaves one string, without splitting or matching. */
export function compileText(out: Emitter, text: Bytes, setting: Setting, target: Target = Target.Text): void {
  if (isPlainText(text)) out.emitWith(Op.Push, text);
  else compileParts(out, partsOf(text, setting), target, setting >= Setting.DoubleQuotes ? Context.Quoted : Context.Bare);
}

function hasWordOperand(part: Part): bool {
  const operation = part.kind == PartKind.Parameter ? (<Parameter>part).operation : Operation.None;
  return operation == Operation.Default || operation == Operation.Alternative;
}

function isOneField(parts: Part[], isQuoted: bool): bool {
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    switch (part.kind) {
      case PartKind.Literal: if (mayMatch(part.text)) return false; break;
      case PartKind.DoubleQuoted: if (!isOneField((<DoubleQuoted>part).parts, true)) return false; break;
      case PartKind.Parameter: if (!isQuoted || mayBeSeveral(<Parameter>part)) return false; break;
      default: if (isSubstitution(part) && !isQuoted) return false;
    }
  }
  return true;
}

function mayMatch(text: Bytes): bool {
  for (let at = 0; at < text.length; at++) if (isOneOf(text.at(at), "*?[(")) return true;
  return false;
}

/** `$@` or `${x[@]}` */
function isPlainList(parameter: Parameter): bool {
  return parameter.isList && !parameter.isStar && !parameter.isIndirect && parameter.operation == Operation.None;
}

/** Within double quotes. */
function mayBeSeveral(parameter: Parameter): bool {
  if (parameter.operation == Operation.Length) return false;
  if (parameter.isIndirect || (parameter.isList && !parameter.isStar)) return true;
  return hasWordOperand(parameter) && (parameter.operand.includes(Char.At) || parameter.operand.includes(Char.Bang));
}

/** The text of parts that hold no expansion, or null. */
export function constantOf(parts: Part[], target: Target): Bytes | null {
  if (parts.length == 1 && parts[0].kind == PartKind.Literal) return parts[0].text;
  const text = new ByteBuffer();
  return addConstants(text, parts, target) ? text.take() : null;
}

function addConstants(text: ByteBuffer, parts: Part[], target: Target): bool {
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part.kind == PartKind.DoubleQuoted) {
      if (!addConstants(text, (<DoubleQuoted>part).parts, target)) return false;
    } else if (part.kind == PartKind.Literal || (part.kind == PartKind.Quoted && target == Target.Text)) {
      text.add(part.text);
    } else if (part.kind == PartKind.Quoted && (target == Target.Pattern || target == Target.Search)) {
      addQuotedPattern(text, part.text, target);
    } else {
      return false;
    }
  }
  return true;
}

export function addQuotedPattern(pattern: ByteBuffer, text: Bytes, target: Target): ByteBuffer {
  if (target == Target.Search && (text.startsWith("#") || text.startsWith("%"))) pattern.addByte(Char.Backslash);
  addQuotedForGlob(pattern, text);
  return pattern;
}

/** Adds to the fields being built if they are the target, and otherwise leaves one string. */
export function compileParts(out: Emitter, parts: Part[], target: Target, context: Context): void {
  const constant: Bytes | null = target == Target.Fields ? null : constantOf(parts, target);
  if (constant) return out.emitWith(Op.Push, constant);
  if (target == Target.Regex) return compileRegexParts(out, parts, context);
  for (let i = 0; i < parts.length; i++) compilePart(out, parts[i], target, context);
  if (target != Target.Fields && parts.length > 1) out.emit(Op.Concat, parts.length);
}

/** How a quoted part is protected depends on the expression before it. */
function compileRegexParts(out: Emitter, parts: Part[], context: Context): void {
  out.emitWith(Op.Push, EMPTY);
  for (let i = 0; i < parts.length; i++) {
    const kind = parts[i].kind;
    const isQuoted = context == Context.Quoted || kind == PartKind.Quoted || kind == PartKind.DoubleQuoted || kind == PartKind.Tilde;
    compilePart(out, parts[i], isQuoted ? Target.Text : Target.Regex, context);
    out.emit(isQuoted ? Op.AppendToRegex : Op.Concat, 2);
  }
}

/** Hands the value on the stack to its target. */
export function deliver(out: Emitter, target: Target, isQuoted: bool, isText: bool = true): void {
  if (target == Target.Fields) out.emit(isQuoted ? Op.AddQuoted : Op.AddUnquoted);
  else if (!isText) out.emit(Op.ToText);
  if (isQuoted && target > Target.Text) out.emit(Op.Quote, target);
}

export function compilePart(out: Emitter, part: Part, target: Target, context: Context): void {
  let isQuoted = context == Context.Quoted;
  switch (part.kind) {
    case PartKind.Literal:
      if (target == Target.Fields && context != Context.Operand) return out.emitWith(Op.AddLiteral, part.text);
      out.emitWith(Op.Push, part.text);
      break;
    case PartKind.Quoted:
      out.emitWith(Op.Push, part.text);
      if (target == Target.Fields && part.text.isEmpty) out.emit(Op.CloseQuotes);
      isQuoted = true;
      break;
    case PartKind.DoubleQuoted:
      compileParts(out, (<DoubleQuoted>part).parts, target, Context.Quoted);
      if (target == Target.Fields) out.emit(Op.CloseQuotes);
      return;
    case PartKind.Tilde:
      out.emitWith(Op.Tilde, part.text);
      if (target == Target.Fields) out.emit(Op.CloseQuotes);
      isQuoted = true;
      break;
    case PartKind.Parameter:
      if (!out.descend()) return;
      compileParameter(out, <Parameter>part, target, isQuoted);
      if (context == Context.Operand && isPlainList(<Parameter>part) && out.endsWith(Op.AddUnquoted)) out.replaceLast(Op.AddOperandList);
      return out.ascend();
    case PartKind.CommandSubstitution: case PartKind.Backquoted:
      out.emitWith(Op.Capture, scriptIn(part, out.line));
      break;
    case PartKind.InShell:
      out.emitWith(part.text.startsWith("|") ? Op.TakeReply : Op.CaptureInShell, scriptIn(part, out.line));
      break;
    case PartKind.Arithmetic:
      compileArithmetic(out, part.text);
      out.emit(Op.Spell);
      break;
    case PartKind.ReadSubstitution: case PartKind.WriteSubstitution:
      out.emitWith(part.kind == PartKind.ReadSubstitution ? Op.ReadFrom : Op.WriteTo, scriptIn(part, out.line));
      isQuoted = true;
      break;
    case PartKind.Subscript:
      out.emitMessage(Op.Push, "[");
      compileText(out, part.text, Setting.Key, Target.Text);
      out.emit(Op.Quote, Target.Subscript);
      out.emitMessage(Op.Push, "]");
      out.emit(Op.Concat, 3);
      return;
    default:
      return out.emitWith(Op.Abort, part.text);
  }
  deliver(out, target, isQuoted);
}

function scriptIn(part: Part, line: i32): Script {
  const script = new Script(part.kind == PartKind.InShell ? part.text.slice(1) : part.text, line);
  script.isPastAliases = part.kind != PartKind.Backquoted && sh.has(Option.Posix);
  return script;
}
