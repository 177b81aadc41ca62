// Brace expansion, from the raw text of a word to the raw texts of several.
import { MAX_BRACE_BYTES, MAX_BRACE_WORDS, MAX_NESTING } from "../runtime/limits";
import { endOfBraces, endOfCommandSubstitution, endOfQuoted } from "../syntax/scan";
import { opensCommands } from "../syntax/tokens";
import { Char, isAllDigits, isLetter, isOneOf, isSpace } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { ParsedInteger, parseInteger, skipSign } from "../text/numbers";

/** Whether `expandBraces` would change `text`. A word that it leaves alone may still be an assignment. */
export function hasBraces(text: Bytes): bool {
  return mayHaveBraces(text) && new Expansion(text).hasExpression;
}

/** Rules most words out without looking at their quotes. */
function mayHaveBraces(text: Bytes): bool {
  let open = text.indexOf(Char.OpenBrace);
  while (open > 0 && text.at(open - 1) == Char.Dollar && text.peek(open - 2) != Char.Backslash) {
    open = text.indexOf(Char.OpenBrace, open + 1);
  }
  if (open < 0) return false;
  const close = text.lastIndexOf(Char.CloseBrace);
  for (let i = open + 1; i < close; i++) if (text.at(i) == Char.Comma || text.startsWith("..", i)) return true;
  return false;
}

/** Returns null past MAX_BRACE_WORDS, MAX_BRACE_BYTES or MAX_NESTING. */
export function expandBraces(text: Bytes): Bytes[] | null {
  const words = new Expansion(text).expandAll();
  return words ? words.texts : null;
}

@final
class Words {
  texts: Bytes[] = [];
  bytes: i64 = 0;

  add(text: Bytes): Words {
    this.texts.push(text);
    this.bytes += text.length;
    return this;
  }
}

/** Every way to join one word of each factor. Its size is known before any of it is built. */
@final
class Product {
  private factors: Words[] = [];
  private count: i64 = 1;
  private bytes: i64 = 0;

  /** False past the limits. */
  multiply(factor: Words): bool {
    const count = <i64>factor.texts.length;
    if (count == 1 && !factor.bytes) return true;
    this.factors.push(factor);
    this.bytes = this.bytes * count + factor.bytes * this.count;
    this.count *= count;
    return isWithinLimits(this.count, this.bytes);
  }

  build(): Words {
    return this.factors.length ? this.buildRange(0, this.factors.length) : new Words().add(EMPTY);
  }

  /** By halves, so that the words made on the way are few. */
  private buildRange(start: i32, end: i32): Words {
    if (end - start == 1) return this.factors[start];
    const middle = (start + end) >> 1, words = new Words();
    const heads = this.buildRange(start, middle).texts, tails = this.buildRange(middle, end).texts;
    for (let i = 0; i < heads.length; i++) for (let j = 0; j < tails.length; j++) words.add(heads[i].concat(tails[j]));
    return words;
  }
}

/** A `{`, `}`, `,` or `..` that is not quoted. */
@final
class Mark {
  /** Of a `{`: the index of the `}` that balances it, or -1. */
  partner: i32 = -1;
  /** The index of the first `}` from here on that is outside inner pairs, or -1. */
  nextClose: i32 = -1;
  /** Likewise, but with a separator before it. */
  nextSeparatedClose: i32 = -1;

  constructor(public byte: i32, public at: i32) {}
}

@final
class Expansion {
  private marks: Mark[] = [];

  constructor(private text: Bytes) {
    this.findMarks();
    this.linkMarks();
  }

  get hasExpression(): bool {
    const marks = this.marks;
    for (let i = 0, start = 0; i < marks.length; i++) {
      const closeMark = this.closerOf(i, start);
      if (closeMark < 0) continue;
      const inner = this.text.slice(marks[i].at + 1, marks[closeMark].at);
      if (hasUnescapedComma(inner) || Sequence.parse(inner)) return true;
      start = marks[closeMark].at + 1;
      i = closeMark;
    }
    return false;
  }

  expandAll(): Words | null {
    return this.expand(0, this.text.length, 0, this.marks.length, 0);
  }

  private findMarks(): void {
    const text = this.text, marks = this.marks;
    // The braces of `${...}`, and all between them, are not marks.
    let parameterDepth = 0;
    for (let at = 0; at < text.length; at = endOfUnit(text, at)) {
      const byte = text.at(at);
      if (text.startsWith("${", at) && !opensCommands(text.peek(at + 2))) {
        parameterDepth++;
        at++;
      } else if (parameterDepth) {
        parameterDepth += <i32>(byte == Char.OpenBrace) - <i32>(byte == Char.CloseBrace);
      } else if (isOneOf(byte, "{},") || (text.startsWith("..", at) && text.peek(at + 2) != Char.CloseBrace)) {
        marks.push(new Mark(byte, at));
      }
    }
  }

  /** Works backwards, so that no opening brace has to search for its end. */
  private linkMarks(): void {
    const marks = this.marks, closers = new Array<i32>();
    marks.push(new Mark(0, this.text.length));
    for (let i = marks.length - 2; i >= 0; i--) {
      const mark = marks[i];
      let next = marks[i + 1];
      if (mark.byte == Char.OpenBrace) {
        if (!closers.length) continue;
        mark.partner = closers.pop();
        next = marks[mark.partner + 1];
      } else if (mark.byte == Char.CloseBrace) {
        closers.push(i);
      }
      mark.nextClose = mark.byte == Char.CloseBrace ? i : next.nextClose;
      mark.nextSeparatedClose = mark.byte == Char.Comma || mark.byte == Char.Dot ? next.nextClose : next.nextSeparatedClose;
    }
  }

  /** The mark that ends what `openMark` opens, or -1. A `}` before the first separator is ordinary: {a},b} */
  private closerOf(openMark: i32, wordStart: i32): i32 {
    const open = this.marks[openMark];
    if (open.byte != Char.OpenBrace || standsAlone(this.text, open.at, wordStart)) return -1;
    return this.marks[openMark + 1].nextSeparatedClose;
  }

  /** Expands the text from `start` to `end`, which holds the marks from `firstMark` up to `endMark`. */
  private expand(start: i32, end: i32, firstMark: i32, endMark: i32, depth: i32): Words | null {
    if (depth > MAX_NESTING) return null;
    const text = this.text, marks = this.marks;
    const product = new Product();
    // The text from `literalStart` on is yet to be added. Each expression counts as starting the word anew after it.
    let literalStart = start;
    for (let i = firstMark; i < endMark; i++) {
      const open = marks[i];
      const closeMark = this.closerOf(i, start);
      if (closeMark < 0 || closeMark >= endMark) continue;
      const close = marks[closeMark].at, inner = text.slice(open.at + 1, close);
      const isList = hasUnescapedComma(inner);
      const sequence: Sequence | null = isList ? null : Sequence.parse(inner);
      if (isList || sequence) {
        const choices = sequence ? sequence.expand() : this.expandList(i, closeMark, depth);
        if (!choices || !product.multiply(new Words().add(text.slice(literalStart, open.at))) || !product.multiply(choices)) return null;
        literalStart = close + 1;
      }
      start = close + 1;
      i = closeMark;
    }
    return product.multiply(new Words().add(text.slice(literalStart, end))) ? product.build() : null;
  }

  private expandList(openMark: i32, closeMark: i32, depth: i32): Words | null {
    const marks = this.marks, words = new Words();
    let previous = openMark;
    for (let i = openMark + 1; i <= closeMark; i++) {
      const mark = marks[i];
      if (mark.partner >= 0) i = mark.partner;
      if (mark.byte != Char.Comma && mark != marks[closeMark]) continue;
      const choices = this.expand(marks[previous].at + 1, mark.at, previous + 1, i, depth + 1);
      if (!choices || !isWithinLimits(words.texts.length + choices.texts.length, words.bytes + choices.bytes)) return null;
      for (let j = 0; j < choices.texts.length; j++) words.add(choices.texts[j]);
      previous = i;
    }
    return words;
  }
}

/** `first..last` or `first..last..step`, of integers or of letters. */
@final
class Sequence {
  private first: i64 = 0;
  private last: i64 = 0;
  private step: u64 = 1;
  private isOfLetters: bool = false;
  /** To pad to with zeros. */
  private width: i32 = 0;
  /** Some part was not a 64-bit integer. */
  private isMalformed: bool = false;

  static parse(text: Bytes): Sequence | null {
    const parts = text.split(Char.Dot);
    if ((parts.length != 3 && parts.length != 5) || !parts[1].isEmpty || !parts[parts.length - 2].isEmpty) return null;
    const sequence = new Sequence(), first = parts[0], last = parts[2];
    sequence.isOfLetters = first.length == 1 && last.length == 1 && isLetter(first.at(0)) && isLetter(last.at(0));
    sequence.first = sequence.isOfLetters ? first.at(0) : sequence.integer(first);
    sequence.last = sequence.isOfLetters ? last.at(0) : sequence.integer(last);
    if (parts.length == 5) sequence.step = max<u64>(1, abs(sequence.integer(parts[4])));
    if (isPadded(first) || isPadded(last)) sequence.width = max(first.length, last.length);
    // A sequence that could never be held is left as it is.
    return sequence.isMalformed || <i64>sequence.distance < 0 || sequence.distance / sequence.step > <u64>i32.MAX_VALUE - 3
      ? null
      : sequence;
  }

  expand(): Words | null {
    const count = <i64>(this.distance / this.step) + 1, step = this.first <= this.last ? <i64>this.step : -<i64>this.step;
    const longest = max(this.spell(this.first).length, this.spell(this.last).length);
    if (!isWithinLimits(count, count * longest)) return null;
    const words = new Words();
    for (let i: i64 = 0; i < count; i++) words.add(this.spell(this.first + i * step));
    return words;
  }

  private get distance(): u64 {
    return this.first <= this.last ? this.last - this.first : this.first - this.last;
  }

  private spell(value: i64): Bytes {
    if (this.isOfLetters) return Bytes.ofByte(<i32>value);
    const text = Bytes.ofInteger(value), signs = <i32>(value < 0);
    if (text.length >= this.width) return text;
    const padding = new ByteBuffer().addRepeated(Char.Minus, signs).addRepeated(Char.Zero, this.width - text.length);
    return padding.addSlice(text, signs, text.length).take();
  }

  private integer(text: Bytes): i64 {
    if (!isAllDigits(text.slice(skipSign(text, 0))) || !parseInteger(text)) this.isMalformed = true;
    return ParsedInteger.value;
  }
}

function isPadded(bound: Bytes): bool {
  const start = <i32>bound.startsWith("-");
  return bound.peek(start) == Char.Zero && bound.length > start + 1;
}

function isWithinLimits(count: i64, bytes: i64): bool {
  return count <= MAX_BRACE_WORDS && bytes <= MAX_BRACE_BYTES;
}

/** Where the escape, quotation, command substitution or single byte at `at` ends. */
function endOfUnit(text: Bytes, at: i32): i32 {
  const byte = text.at(at);
  let end = at + 1;
  if (byte == Char.Backslash) end++;
  else if (byte == Char.Quote || byte == Char.DoubleQuote || byte == Char.Backtick) end = endOfQuoted(text, at);
  else if (text.peek(end) == Char.OpenParen && isOneOf(byte, "$<>")) end = endOfCommandSubstitution(text, end);
  else if (text.startsWith("${", at) && opensCommands(text.peek(at + 2))) end = endOfBraces(text, end, false);
  return end < 0 ? text.length : end;
}

/** The `{}` of `find -exec`, at the start of a word, opens nothing: {},a} */
function standsAlone(text: Bytes, at: i32, wordStart: i32): bool {
  const next = text.peek(at + 1);
  return (at == wordStart || isSpace(text.at(at - 1))) && (next == Char.CloseBrace || isSpace(next));
}

/** Even a quoted or nested comma makes the braces a list, if only of one: {a..b","} */
function hasUnescapedComma(text: Bytes): bool {
  for (let i = 0; i < text.length; i += text.at(i) == Char.Backslash ? 2 : 1) if (text.at(i) == Char.Comma) return true;
  return false;
}
