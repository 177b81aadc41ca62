// Puts the pieces of a word together into fields: word splitting, then pathname expansion.
import { addQuotedForGlob, hasGlob } from "../pattern/glob";
import { Option, Shopt } from "../state/options";
import { sh } from "../state/shell";
import { ValueStack } from "../state/stacks";
import { Char } from "../text/ascii";
import { ByteBuffer, join } from "../text/buffer";
import { ByteSet } from "../text/byte-set";
import { Bytes, EMPTY } from "../text/bytes";
import { expandPathnames } from "./pathnames";
import { ByteClass, Separators, WILDCARDS } from "./separators";
import { asItems, asText, isText, Items, toText, Value } from "./values";

const WILDCARD_SET = new ByteSet(WILDCARDS);

/** A part of a word that comes to one value. A literal has no wildcard. */
export const enum Piece { Literal = 1, Quoted, Unquoted }

@inline function pieceAt(layout: i32, position: i32): Piece {
  return layout >> 2 * position & 3;
}

@final
export class Fields {
  /** Between the parentheses of an associative array, words are neither split nor matched, and braces and tildes stay. */
  keepsWhole: bool = false;
  /** For the words of `compgen -W`. */
  skipsPathnames: bool = false;
  /** The field so far is `first` while it has one piece, and then `buffer`. */
  private first: Bytes = EMPTY;
  private buffer: ByteBuffer = new ByteBuffer();
  /** The start and end of each quoted stretch of it. */
  private quoted: i32[] = [];
  /** There is a field, even if it is empty. */
  private isOpen: bool = false;
  private mayBePattern: bool = false;
  /** White space has just ended a field, so a delimiter ends no other: IFS=' :' splits `a : b` in two. */
  private followsBlank: bool = false;
  private sawEmptyList: bool = false;

  constructor(private output: ValueStack) {}

  /** Text that was written unquoted in the script. */
  addLiteral(text: Bytes): void {
    this.append(text);
    if (WILDCARD_SET.find(text) < text.length) this.mayBePattern = true;
  }

  addQuoted(value: Value): void {
    if (!value || isText(value) || asItems(value).isStar || this.keepsWhole) return this.appendQuoted(toText(value));
    const list = asItems(value).list;
    if (!list.length) this.sawEmptyList = true;
    for (let i = 0; i < list.length; i++) {
      if (i) this.emit();
      this.appendQuoted(unchecked(list[i]));
      this.isOpen = true;
    }
  }

  /** Quotes make a field even of nothing, unless they held an empty `$@`. */
  closeQuotes(): void {
    if (!this.sawEmptyList) this.isOpen = true;
    this.sawEmptyList = false;
  }

  addUnquoted(value: Value): void {
    if (this.keepsWhole) return this.append(toText(value));
    if (!value) return;
    const separators = Separators.current();
    if (isText(value)) return this.split(asText(value), separators);
    const list = asItems(value).list;
    const joiner = separators.joiner;
    if (!joiner.isEmpty && !separators.isBlank(joiner.at(0))) return this.split(join(list, joiner), separators);
    for (let i = 0; i < list.length; i++) {
      if (i) this.breakAtBlank();
      this.split(unchecked(list[i]), separators);
    }
  }

  /** Unless IFS starts with a space, `${x-$@}` is split at most between the items, where bash puts spaces. */
  addOperandList(items: Items): void {
    const separators = Separators.current();
    if (this.keepsWhole || separators.joiner.isEmpty || separators.joiner.is(" ")) return this.addUnquoted(items);
    for (let i = 0; i < items.count; i++) {
      if (i) this.split(Bytes.ofByte(Char.Space), separators);
      this.appendQuoted(items.list[i]);
    }
  }

  endWord(): void {
    if (this.isOpen || this.keepsWhole) this.emit();
    this.followsBlank = false;
  }

  /** A whole word that is one unquoted expansion. */
  splitWord(value: Value): void {
    const separators = Separators.current();
    const base = this.output.top;
    let start = 0;
    // As long as only white space turns up, the fields are just slices.
    for (const text = asText(value); isText(value) && !this.keepsWhole; ) {
      const end = separators.endOfInert(text, start);
      if (end < text.length && separators.classOf(text.at(end)) != ByteClass.Blank) break;
      if (end > start) this.output.push(text.slice(start, end));
      if (end == text.length) return;
      start = end + 1;
    }
    this.followsBlank = this.output.top > base;
    this.addUnquoted(start ? asText(value).slice(start) : value);
    this.endWord();
  }

  /** A whole word that is one list in double quotes. */
  spreadWord(value: Value): void {
    if (value && !isText(value) && !asItems(value).isStar && !this.keepsWhole) return this.output.pushAll(asItems(value).list);
    this.addQuoted(value);
    this.closeQuotes();
    this.endWord();
  }

  /** A whole word whose pieces are on the stack. `layout` has the `Piece` of each in two bits, the first lowest. */
  joinWord(layout: i32): void {
    const output = this.output;
    const count = (33 - clz(layout)) >> 1;
    const first = output.top - count;
    const separators = Separators.current();
    let isInert = !this.keepsWhole;
    for (let i = 0; i < count && isInert; i++) {
      const value = output.at<Value>(first + i);
      if (pieceAt(layout, i) == Piece.Unquoted) isInert = isText(value) && !asText(value).isEmpty && separators.isInert(asText(value));
    }
    if (isInert) return output.push(output.popJoined(count));
    const pieces = output.popFrom<Value>(first);
    for (let i = 0; i < count; i++) {
      if (pieceAt(layout, i) == Piece.Literal) this.addLiteral(asText(pieces[i]));
      else if (pieceAt(layout, i) == Piece.Unquoted) this.addUnquoted(pieces[i]);
      else this.addQuoted(pieces[i]);
      if (pieceAt(layout, i) == Piece.Quoted) this.closeQuotes();
    }
    this.endWord();
  }

  /** After an error in the middle of a word. */
  reset(): void {
    this.take();
    this.quoted.length = 0;
    this.isOpen = this.mayBePattern = this.followsBlank = this.sawEmptyList = this.keepsWhole = this.skipsPathnames = false;
  }

  private split(text: Bytes, separators: Separators): void {
    let start = 0;
    let classes = 0;
    for (let at = 0; at <= text.length; ) {
      const length = at < text.length ? separators.lengthAt(text, at) : 1;
      if (!length) {
        classes |= separators.classOf(text.at(at));
        at = separators.endOfInert(text, at + 1);
        continue;
      }
      this.append(text.slice(start, at));
      if (classes & ByteClass.Wildcard) this.mayBePattern = true;
      if (at == text.length) return;
      if (separators.isBlank(text.at(at))) this.breakAtBlank();
      else if (this.isOpen || !this.followsBlank) this.emit();
      else this.followsBlank = false;
      start = at += length;
      classes = 0;
    }
  }

  private breakAtBlank(): void {
    if (!this.isOpen) return;
    this.emit();
    this.followsBlank = true;
  }

  @inline private get length(): i32 {
    return this.first.length + this.buffer.length;
  }

  private append(text: Bytes): void {
    if (text.isEmpty) return;
    this.isOpen = true;
    if (!this.length) {
      this.first = text;
      return;
    }
    this.buffer.add(this.first).add(text);
    this.first = EMPTY;
  }

  private appendQuoted(text: Bytes): void {
    if (text.isEmpty) return;
    this.quoted.push(this.length);
    this.append(text);
    this.quoted.push(this.length);
  }

  private take(): Bytes {
    const text = this.buffer.isEmpty ? this.first : this.buffer.take();
    this.first = EMPTY;
    return text;
  }

  private emit(): void {
    const text = this.take();
    if (this.mayBePattern && !this.keepsWhole && !this.skipsPathnames && !sh.has(Option.NoGlob)) this.emitMatches(text);
    else this.output.push(text);
    if (this.quoted.length) this.quoted.length = 0;
    this.isOpen = this.mayBePattern = this.followsBlank = false;
  }

  private emitMatches(text: Bytes): void {
    const pattern = this.patternOf(text);
    const canMatch = hasGlob(pattern, sh.hasShopt(Shopt.ExtGlob));
    if (!canMatch && !(mayQuoteSlashInBrackets(pattern) && hasGlob(this.unquotedPartOf(text), false))) return this.output.push(text);
    const matches = canMatch ? expandPathnames(pattern) : new Array<Bytes>();
    if (matches.length) this.output.pushAll(matches);
    else if (sh.hasShopt(Shopt.FailGlob)) sh.abort(`no match: ${text}`);
    else if (!sh.hasShopt(Shopt.NullGlob)) this.output.push(text);
  }

  private unquotedPartOf(text: Bytes): Bytes {
    let at = 0;
    for (let i = 0; i < this.quoted.length; at = this.quoted[i + 1], i += 2) this.buffer.addSlice(text, at, this.quoted[i]);
    return this.buffer.addSlice(text, at, text.length).take();
  }

  private patternOf(text: Bytes): Bytes {
    const pattern = this.buffer;
    let at = 0;
    for (let i = 0; i < this.quoted.length; i += 2) {
      pattern.addSlice(text, at, this.quoted[i]);
      addQuotedForGlob(pattern, text.slice(this.quoted[i], at = this.quoted[i + 1]));
    }
    return pattern.addSlice(text, at, text.length).take();
  }
}

/** `[a/b]` is no pattern, but `[a\/b]` is one that matches nothing. Their slashes look the same in `pattern`. */
export function mayQuoteSlashInBrackets(pattern: Bytes): bool {
  return pattern.includes(Char.OpenBracket) && pattern.includes(Char.Slash);
}
