// Puts the pieces of a word together into fields: word splitting, then pathname expansion.
import { addQuotedForGlob, hasGlob } from "../pattern/glob";
import { ValueStack } from "../runtime/stacks";
import { Option, Shopt } from "../state/options";
import { sh } from "../state/shell";
import { ByteBuffer, join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { expandPathnames } from "./pathnames";
import { ByteClass, Separators } from "./separators";
import { asItems, asText, isText, toText, Value } from "./values";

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
    if (Separators.current().classesIn(text) & ByteClass.Wildcard) this.mayBePattern = true;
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

  endWord(): void {
    if (this.isOpen || this.keepsWhole) this.emit();
    this.followsBlank = false;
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
        classes |= separators.classOf(text.at(at++));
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

  private get length(): i32 {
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
    if (!hasGlob(pattern, sh.hasShopt(Shopt.ExtGlob))) return this.output.push(text);
    const matches = expandPathnames(pattern);
    if (matches.length) this.output.pushAll(matches);
    else if (sh.hasShopt(Shopt.FailGlob)) sh.abort(`no match: ${text}`);
    else if (!sh.hasShopt(Shopt.NullGlob)) this.output.push(text);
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
