// Perl's regular expressions, parsed into the same terms as POSIX's so that they give the same clues.
import { Alphabet, Folding } from "../../../pattern/alphabet";
import { RegexOption } from "../../../pattern/options";
import { Term, TermKind, UNBOUNDED } from "../../../pattern/tree";
import { Char, isDigit, isLetter, isNamePart, isOneOf, isSpace, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Locale } from "../../../text/locale";
import { endOfDigits, valueOfDigits } from "../../support/arguments";
import { Flag, FLAG_LETTERS, PerlReader } from "./reader";

/** The values of assertions. The first six are in the order of `CHECK_LETTERS`, and the last four have a body. */
export const enum Check {
  TextStart, TextEnd, LastLineEnd, WordEdge, NoWordEdge,
  /** Always holds, and makes the match start here. */
  Keep,
  LineStart, LineEnd, NoWordBefore, NoWordAfter,
  Ahead, NotAhead, Behind, NotBehind,
}
const CHECK_LETTERS = "AzZbBK";

/** The number of a group that captures nothing, and is never gone back into. */
export const ATOMIC = 0;

const DEEPEST = 1000;
const LARGEST = 100_000;
const UNKNOWN_GROUP = "unrecognized character after (? or (?-";
const NO_SUCH_GROUP = "reference to non-existent subpattern";

/** Spells out what stands between `\Q` and `\E`. */
function withoutQuoting(pattern: Bytes): Bytes {
  const plain = new ByteBuffer();
  for (let at = 0, isQuoted = false; at < pattern.length; at++) {
    const byte = pattern.at(at);
    if (pattern.startsWith("\\E", at) || (!isQuoted && pattern.startsWith("\\Q", at))) {
      isQuoted = pattern.at(++at) == Char.Q;
      continue;
    }
    if (isQuoted && byte < 0x80 && !isLetter(byte) && !isDigit(byte)) plain.addByte(Char.Backslash);
    plain.addByte(byte);
    if (!isQuoted && byte == Char.Backslash && ++at < pattern.length) plain.addByte(pattern.at(at));
  }
  return plain.take();
}

function check(kind: Check): Term {
  return new Term(TermKind.Assertion, kind);
}

function atomic(body: Term): Term {
  return new Term(TermKind.Group, ATOMIC).add(body);
}

export function perlAlphabet(options: i32): Alphabet {
  return new Alphabet(Locale.utf8, options & RegexOption.IgnoreCase ? Folding.Upper : Folding.None);
}

@final
export class PerlParser extends PerlReader {
  /** Of each group, from that of the whole match. */
  readonly names: Bytes[] = [EMPTY];
  highestReference: i32 = 0;
  private depth: i32 = 0;

  parse(pattern: Bytes): Term {
    this.text = withoutQuoting(pattern);
    this.flags = this.has(RegexOption.IgnoreCase) ? Flag.IgnoreCase : 0;
    const root = this.parseChoice();
    if (!this.atEnd) this.fail("unmatched closing parenthesis");
    if (this.highestReference >= this.names.length) this.fail(NO_SUCH_GROUP);
    if (root.size > LARGEST) this.fail("regular expression is too large");
    if (this.error) return new Term(TermKind.Sequence);
    if (this.has(RegexOption.WholeText)) return root.between(Check.TextStart, Check.LastLineEnd);
    return this.has(RegexOption.WholeWord) ? root.between(Check.NoWordBefore, Check.NoWordAfter) : root;
  }

  private parseChoice(): Term {
    const choice = new Term(TermKind.Choice);
    do {
      const sequence = new Term(TermKind.Sequence);
      for (this.skipComments(); !this.atEnd && !isOneOf(this.peek(), "|)"); this.skipComments()) {
        const atom = this.parseAtom();
        if (atom) sequence.add(this.parseRepetition(atom));
      }
      choice.add(sequence.simplified());
    } while (this.skip(Char.Bar));
    return choice.simplified();
  }

  private skipComments(): void {
    while (true) {
      if (this.skipText("(?#")) this.readUpTo(Char.CloseParen);
      else if (!(this.flags & Flag.Spaced)) return;
      else if (isSpace(this.peek())) this.at++;
      else if (this.peek() != Char.Hash) return;
      else while (!this.atEnd && this.peek() != Char.Newline) this.at++;
    }
  }

  /** Any other brace is ordinary text. */
  private get startsRepetition(): bool {
    if (this.peek() != Char.OpenBrace) return isOneOf(this.peek(), "*+?");
    let end = endOfDigits(this.text, this.at + 1);
    if (this.text.peek(end) == Char.Comma) end = endOfDigits(this.text, end + 1);
    return isDigit(this.peek(1)) && this.text.peek(end) == Char.CloseBrace;
  }

  private parseRepetition(atom: Term): Term {
    this.skipComments();
    if (!this.startsRepetition) return atom;
    const sign = this.readCharacter();
    let least = i32(sign == Char.Plus);
    let most = sign == Char.Question ? 1 : UNBOUNDED;
    if (sign == Char.OpenBrace) {
      least = this.readNumber(10);
      if (!this.skip(Char.Comma)) most = least;
      else if (isDigit(this.peek())) most = this.readNumber(10);
      this.at++;
    }
    if (most < least) this.fail("numbers out of order in {} quantifier");
    const term = Term.repetition(atom, least, most);
    if (this.skip(Char.Plus)) return atomic(term);
    term.isLazy = this.skip(Char.Question);
    return term;
  }

  /** Null for `(?i)` and the like. */
  private parseAtom(): Term | null {
    if (this.startsRepetition) this.fail("quantifier does not follow a repeatable item");
    const isMultiline = (this.flags & Flag.Multiline) != 0;
    const character = this.readCharacter();
    switch (character) {
      case Char.OpenParen: return this.parseGroup();
      case Char.OpenBracket: return this.readClass();
      case Char.Backslash: return this.parseEscape();
      case Char.Caret: return check(isMultiline ? Check.LineStart : Check.TextStart);
      case Char.Dollar: return check(isMultiline ? Check.LineEnd : Check.LastLineEnd);
      case Char.Dot: return this.anyExcept(this.flags & Flag.DotAll ? -1 : Char.Newline);
      default: return this.termFor(character);
    }
  }

  private anyExcept(excluded: i32): Term {
    const set = this.newSet();
    set.negated = true;
    set.excluded = excluded;
    return Term.ofSet(set.seal());
  }

  private parseEscape(): Term {
    const position = positionAmong(this.peek(), CHECK_LETTERS);
    if (position >= 0 && this.skip(this.peek())) return check(position);
    if (this.skip(Char.N)) return this.anyExcept(Char.Newline);
    if (this.skip(Char.R)) return new PerlParser(this.alphabet, 0).parse(Bytes.from("(?>\\r\\n|\\v)"));
    if (this.skipText("g{") || this.skipText("k{")) return this.referenceNamed(this.readUpTo(Char.CloseBrace));
    if (this.skipText("k<")) return this.referenceNamed(this.readUpTo(Char.Greater));
    if (this.skip(Char.g) || this.skip(Char.k)) return this.reference(this.readNumber(10, 1));
    return isDigit(this.peek()) && this.peek() != Char.Zero ? this.reference(this.readNumber(10, 2)) : this.readEscapedTerm();
  }

  /** `name` may be a number too, and -1 is the latest group. */
  private referenceNamed(name: Bytes): Term {
    const start = i32(name.startsWith("-"));
    if (endOfDigits(name, start) == name.length) {
      const number = <i32>min<i64>(valueOfDigits(name, start), LARGEST);
      return this.reference(start ? this.names.length - number : number);
    }
    let number = 0;
    while (number < this.names.length && !this.names[number].equals(name)) number++;
    return this.reference(number < this.names.length ? number : 0);
  }

  /** The term's value is negative if it ignores case. */
  private reference(number: i32): Term {
    if (number <= 0) this.fail(NO_SUCH_GROUP);
    this.highestReference = max(this.highestReference, number);
    return new Term(TermKind.BackReference, this.flags & Flag.IgnoreCase ? -number : number);
  }

  private parseGroup(): Term | null {
    const flags = this.flags;
    if (!this.skip(Char.Question)) return this.parseCapture(EMPTY);
    if (this.skip(Char.Equals)) return check(Check.Ahead).add(this.parseBody(flags));
    if (this.skip(Char.Bang)) return check(Check.NotAhead).add(this.parseBody(flags));
    if (this.skipText("<=")) return check(Check.Behind).add(this.parseBody(flags));
    if (this.skipText("<!")) return check(Check.NotBehind).add(this.parseBody(flags));
    if (this.skip(Char.Greater)) return atomic(this.parseBody(flags));
    if (this.skipText("P=")) return this.referenceNamed(this.readUpTo(Char.CloseParen));
    if (this.skipText("P<") || this.skip(Char.Less)) return this.parseCapture(this.readName(Char.Greater));
    if (this.skip(Char.Quote)) return this.parseCapture(this.readName(Char.Quote));
    this.flags |= this.readFlags();
    if (this.skip(Char.Minus)) this.flags &= ~this.readFlags();
    if (this.skip(Char.Colon)) return this.parseBody(flags);
    if (!this.skip(Char.CloseParen)) this.fail(UNKNOWN_GROUP);
    return null;
  }

  private readFlags(): i32 {
    let flags = 0;
    while (isOneOf(this.peek(), FLAG_LETTERS)) flags |= 1 << positionAmong(this.readCharacter(), FLAG_LETTERS);
    return flags;
  }

  private readName(closer: i32): Bytes {
    const start = this.at;
    while (isNamePart(this.peek())) this.at++;
    const name = this.text.slice(start, this.at);
    if (name.isEmpty || !this.skip(closer)) this.fail(UNKNOWN_GROUP);
    return name;
  }

  private parseCapture(name: Bytes): Term {
    const group = new Term(TermKind.Group, this.names.push(name) - 1);
    return group.add(this.parseBody(this.flags));
  }

  /** Reads past the closing parenthesis, where `outerFlags` hold again. */
  private parseBody(outerFlags: i32): Term {
    if (++this.depth > DEEPEST) this.fail("parentheses are too deeply nested");
    const body = this.parseChoice();
    if (!this.skip(Char.CloseParen)) this.fail("missing closing parenthesis");
    this.depth--;
    this.flags = outerFlags;
    return body;
  }
}
