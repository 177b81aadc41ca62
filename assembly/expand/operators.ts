// The operators of parameter expansion that take a pattern or a range.
import { GlobOption } from "../pattern/glob";
import { Slice } from "../runtime/budget";
import { Shopt } from "../state/options";
import { sh } from "../state/shell";
import { Attribute } from "../state/variable";
import { Operation, Parameter } from "../syntax/parts";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { addChangedCharacter, byteOffsetOf, CaseChange, changeCase, characterCount } from "../text/characters";
import { characterLength } from "../text/locale";
import { Edit, edited } from "./edit";
import { compileGlob, compileMatcher } from "./patterns";
import { asItems, asText, isText, Items, Value } from "./values";

const LONG_TEXT = 1 << 16;

/** `${x#pattern}` and `${x%pattern}` */
@final
export class Trim extends Edit {
  constructor(private parameter: Parameter, pattern: Bytes) {
    super();
    this.glob = compileGlob(pattern, GlobOption.MayPause);
  }

  change(text: Bytes): Bytes {
    const glob = this.glob!;
    const isPrefix = this.parameter.operation == Operation.TrimPrefix;
    const at = isPrefix ? glob.matchPrefix(text, this.parameter.isStrong) : glob.matchSuffix(text, this.parameter.isStrong);
    if (at < 0) return glob.isPaused ? this.pause() : text;
    return isPrefix ? text.slice(at) : text.slice(0, at);
  }
}

/** `${x/pattern/replacement}` */
@final
export class Replace extends Edit {
  /** `#`, `%` or 0. It counts even if an expansion produced it. */
  private anchor: i32;
  private isPlain: bool;

  constructor(private everywhere: bool, pattern: Bytes, private replacement: Bytes) {
    super();
    const anchor = !everywhere && (pattern.startsWith("#") || pattern.startsWith("%")) ? pattern.at(0) : 0;
    this.anchor = anchor;
    const mayMatch = anchor != 0 || !(pattern.isEmpty || isMismeasured(pattern));
    if (mayMatch) this.glob = compileMatcher(pattern.slice(i32(anchor != 0)), GlobOption.MayPause);
    this.isPlain = !sh.hasShopt(Shopt.PatSubReplacement) || !(replacement.includes(Char.Ampersand) || replacement.includes(Char.Backslash));
  }

  change(text: Bytes): Bytes {
    const glob = this.glob;
    if (!glob) return text;
    while (true) {
      const start = this.anchor == Char.Hash ? 0 : this.anchor ? glob.matchSuffix(text, true) : glob.search(text, this.done);
      const end = this.anchor == Char.Hash ? glob.matchPrefix(text, true) : this.anchor ? text.length : glob.matchEnd;
      if (start < 0 || end < 0) return glob.isPaused ? this.pause() : this.finish(text);
      edited.addSlice(text, this.done, start);
      this.addReplacement(text, start, end);
      this.done = end == start && end < text.length ? end + characterLength(text, end) : end;
      edited.addSlice(text, end, this.done);
      if (!this.everywhere || this.done >= text.length) return this.finish(text);
      if (Slice.steps <= 0) return this.pause();
    }
  }

  private addReplacement(text: Bytes, start: i32, end: i32): void {
    const replacement = this.replacement;
    if (this.isPlain) edited.add(replacement);
    else for (let at = 0; at < replacement.length; at++) {
      const byte = replacement.at(at);
      const next = replacement.peek(at + 1);
      if (byte == Char.Ampersand) edited.addSlice(text, start, end);
      else edited.addByte(byte == Char.Backslash && (next == Char.Ampersand || next == Char.Backslash) ? replacement.at(++at) : byte);
    }
  }
}

/** Bash looks only for matches as long as a pattern without stars, and takes `[^]]` for two characters: it finds none. */
function isMismeasured(pattern: Bytes): bool {
  for (let at = pattern.indexOf(Char.OpenBracket); at >= 0; at = pattern.indexOf(Char.OpenBracket, at + 1)) {
    const isNegated = pattern.startsWith("[^]", at) || pattern.startsWith("[!]", at);
    if (!isNegated || pattern.peek(at - 1) == Char.Backslash || pattern.indexOf(Char.CloseBracket, at + 3) < 0) continue;
    return !pattern.includes(Char.Star) && !pattern.includes(Char.OpenParen);
  }
  return false;
}

/** A quoted part of a replacement, in which `&` is just that. */
export function quoteReplacement(text: Bytes): Bytes {
  if (!sh.hasShopt(Shopt.PatSubReplacement) || !(text.includes(Char.Ampersand) || text.includes(Char.Backslash))) return text;
  for (let at = 0; at < text.length; at++) {
    if (text.at(at) == Char.Ampersand || text.at(at) == Char.Backslash) edited.addByte(Char.Backslash);
    edited.addByte(text.at(at));
  }
  return edited.take();
}

/** `${x^pattern}`, `${x,pattern}` and `${x~pattern}` */
@final
export class ChangeCase extends Edit {
  constructor(private direction: CaseChange, private everywhere: bool, pattern: Bytes | null) {
    super();
    if (pattern) this.glob = compileGlob(pattern);
  }

  change(text: Bytes): Bytes {
    const glob = this.glob;
    if (this.everywhere && !glob && (text.isAscii || text.length < LONG_TEXT)) return changeCase(text, this.direction);
    while (this.done < text.length) {
      const at = this.done;
      const length = characterLength(text, at);
      if (!glob || glob.matches(text.slice(at, at + length))) addChangedCharacter(edited, text, at, length, this.direction);
      else edited.addSlice(text, at, at + length);
      this.done += length;
      if (!this.everywhere) break;
      if (Slice.steps <= 0) return this.pause();
    }
    return this.finish(text);
  }
}

export const TO_THE_END = i64.MAX_VALUE;

/** `${x:offset:length}` */
export function slice(parameter: Parameter, value: Value, offset: i64, length: i64): Value {
  if (!value || isText(value)) return value ? substring(parameter, asText(value), offset, length) : null;
  const items = asItems(value);
  const variable = items.variable;
  if (variable && variable.isSet && !variable.has(Attribute.Array)) {
    const count = <i64>characterCount(variable.scalar!);
    return offset > count || offset < -count ? new Items([], items.isStar) : substring(parameter, variable.scalar!, offset, length);
  }
  const indexed = variable ? variable.indexed : null;
  const parameters = items.parameters;
  // Positional parameters count from $0. Associative arrays count from 1 as well, with 0 the same as 1.
  const end = indexed ? indexed.lastIndex + 1 : <i64>items.count + 1;
  if (offset < 0) offset += end;
  if (offset < 0 || offset > end - i64(!parameters) || (!parameters && !items.count)) return new Items([], items.isStar);
  if (length < 0) return reportNegativeLength(parameter);
  if (indexed) return new Items(indexed.values(offset, length), items.isStar);
  const first = <i32>(parameters ? offset : max<i64>(offset - 1, 0));
  const count = <i32>min<i64>(length, end - first);
  if (!parameters) return new Items(items.list.slice(first, first + count), items.isStar);
  const chosen = new Array<Bytes>(count);
  for (let i = 0; i < count; i++) chosen[i] = first + i ? parameters.at(first + i)! : sh.name;
  return new Items(chosen, items.isStar);
}

function substring(parameter: Parameter, text: Bytes, offset: i64, length: i64): Value {
  // Only what counts from the end needs the characters counted, and there are no more of them than bytes.
  const count = <i64>(offset < 0 || length < 0 ? characterCount(text) : text.length);
  if (offset < 0) offset += count;
  if (offset < 0 || offset > count) return EMPTY;
  const end = length < 0 ? count + length : offset + min(length, count - offset);
  return end < offset ? reportNegativeLength(parameter) : text.slice(byteOffsetOf(text, <i32>offset), byteOffsetOf(text, <i32>end));
}

function reportNegativeLength(parameter: Parameter): Value {
  sh.abort(`${parameter.second!}: substring expression < 0`);
  return null;
}
