// POSIX basic and extended regular expressions, with GNU's additions.
import { MAX_NESTING } from "../runtime/limits";
import { Char, isDigit, isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { CharacterClass } from "../text/unicode";
import { RegexOption } from "./options";
import { RegexReader } from "./regex-reader";
import { CharacterSet } from "./set";
import { Assertion, LARGEST_PATTERN, Term, TermKind, UNBOUNDED } from "./tree";

const LARGEST_COUNT = 32767;
export const TOO_BIG = "Regular expression too big";
const NOTHING_TO_REPEAT = "Invalid preceding regular expression";

@final
export class RegexParser extends RegexReader {
  groupCount: i32 = 0;
  hasBackReferences: bool = false;
  /** The groups of the patterns before this one, which its back-references do not count. */
  private earlierGroups: i32 = 0;
  /** A bit for each group that a back-reference may name here. */
  private closedGroups: i32 = 0;
  private depth: i32 = 0;
  /** The greatest depth reached within the current atom. */
  private deepest: i32 = 0;
  private anyCharacter: Term | null = null;
  /** The bounds of the repetition just read. */
  private least: i32 = 0;
  private most: i32 = 0;

  /** The result matches where any of the patterns does. */
  parse(patterns: Bytes[]): Term {
    const choice = new Term(TermKind.Choice);
    for (let i = 0; i < patterns.length && !this.error; i++) {
      this.text = patterns[i];
      this.at = 0;
      this.earlierGroups = this.groupCount;
      this.closedGroups = 0;
      choice.add(this.has(RegexOption.Fixed) ? this.parseFixed() : this.parseChoice());
    }
    if (choice.size >= LARGEST_PATTERN) this.fail(TOO_BIG);
    const root = choice.count ? choice.simplified() : Term.ofSet(new CharacterSet(this.alphabet).seal());
    if (this.has(RegexOption.WholeText)) return root.between(Assertion.TextStart, Assertion.TextEnd);
    return this.has(RegexOption.WholeWord) ? root.between(Assertion.NoWordBefore, Assertion.NoWordAfter) : root;
  }

  private parseFixed(): Term {
    const sequence = new Term(TermKind.Sequence);
    while (!this.atEnd) sequence.add(this.literal(this.readCharacter()));
    return sequence;
  }

  /** The length of the operator if it comes next, or 0. Basic syntax writes these with a backslash. */
  private lengthOf(operator: Char): i32 {
    if (!this.has(RegexOption.Basic)) return this.peek() == operator ? 1 : 0;
    return this.peek() == Char.Backslash && this.peek(1) == operator ? 2 : 0;
  }

  private skipOperator(operator: Char): bool {
    const length = this.lengthOf(operator);
    this.at += length;
    return length > 0;
  }

  private get atEndOfBranch(): bool {
    return this.atEnd || this.lengthOf(Char.Bar) > 0 || (this.depth > 0 && this.lengthOf(Char.CloseParen) > 0);
  }

  private parseChoice(): Term {
    const choice = new Term(TermKind.Choice);
    const closedBefore = this.closedGroups;
    let closedInAny = 0;
    let emptyFirst: Term | null = null;
    do {
      this.closedGroups = closedBefore;
      const branch = this.parseBranch();
      closedInAny |= this.closedGroups;
      // The C library tries an empty first branch second: (|a)(a*) puts an `a` in the first group.
      if (!choice.count && !emptyFirst && !branch.count && this.lengthOf(Char.Bar)) {
        emptyFirst = branch;
        continue;
      }
      choice.add(branch.simplified());
      if (emptyFirst && choice.count == 1) choice.add(emptyFirst);
    } while (this.skipOperator(Char.Bar));
    this.closedGroups = closedInAny;
    return choice.simplified();
  }

  private parseBranch(): Term {
    const sequence = new Term(TermKind.Sequence);
    while (!this.atEndOfBranch) {
      if (this.skipStrayRepetition()) continue;
      const deepestBefore = this.deepest;
      this.deepest = this.depth;
      let term = this.parseAtom(sequence.count == 0);
      const repeatsAnchors = this.has(RegexOption.Lenient) && !this.has(RegexOption.Basic | RegexOption.Awk);
      const isRepeatable = term.kind != TermKind.Assertion || repeatsAnchors;
      for (let isFirst = true; isRepeatable && this.readRepetition(); isFirst = false) {
        term = Term.repetition(term, this.least, this.most);
        if (!isFirst && ++this.deepest > MAX_NESTING) this.fail(TOO_BIG);
      }
      this.deepest = max(this.deepest, deepestBefore);
      sequence.add(term);
    }
    return sequence;
  }

  /** Deals with a repetition that has nothing to repeat, unless it is ordinary text, as in basic syntax and in awk. */
  private skipStrayRepetition(): bool {
    if (this.has(RegexOption.Basic | RegexOption.Awk)) {
      if (this.lengthOf(Char.OpenBrace) && !this.has(RegexOption.Lenient)) this.fail(NOTHING_TO_REPEAT);
    } else if (this.has(RegexOption.Lenient)) {
      return this.readRepetition();
    } else if (isOneOf(this.peek(), "*+?{")) {
      this.fail(NOTHING_TO_REPEAT);
    }
    return this.atEnd;
  }

  private readRepetition(): bool {
    if (this.skip(Char.Star)) return this.setBounds(0, UNBOUNDED);
    if (this.skipOperator(Char.Plus)) return this.setBounds(1, UNBOUNDED);
    if (this.skipOperator(Char.Question)) return this.setBounds(0, 1);
    return this.lengthOf(Char.OpenBrace) > 0 && this.readInterval();
  }

  private setBounds(least: i32, most: i32): bool {
    this.least = least;
    this.most = most;
    return true;
  }

  private readInterval(): bool {
    const start = this.at;
    this.skipOperator(Char.OpenBrace);
    const least = this.readCount(0);
    const isEmpty = this.text.at(this.at - 1) == Char.OpenBrace && this.peek() != Char.Comma;
    const most = this.skip(Char.Comma) ? this.readCount(UNBOUNDED) : least;
    const isClosed = this.skipOperator(Char.CloseBrace);
    if (!isClosed && this.has(RegexOption.Lenient) && !this.has(RegexOption.Basic)) {
      this.at = start;
      return false;
    }
    if (!isClosed && this.text.indexOf(Char.CloseBrace, this.at) < 0) this.fail("Unmatched \\{");
    else if (!isClosed || isEmpty || least > most) this.fail("Invalid content of \\{\\}");
    else if ((most == UNBOUNDED ? least : most) > LARGEST_COUNT) this.fail(TOO_BIG);
    return !this.error && this.setBounds(least, most);
  }

  private readCount(whenAbsent: i32): i32 {
    if (!isDigit(this.peek())) return whenAbsent;
    let count = 0;
    while (isDigit(this.peek())) count = min(count * 10 + this.readCharacter() - Char.Zero, LARGEST_COUNT + 1);
    return count;
  }

  private parseAtom(startsBranch: bool): Term {
    if (this.skipOperator(Char.OpenParen)) return this.parseGroup();
    const basic = this.has(RegexOption.Basic);
    const multiline = this.has(RegexOption.Multiline);
    if (basic && this.lengthOf(Char.CloseParen)) this.fail("Unmatched ) or \\)");
    const character = this.readCharacter();
    if (character == Char.Backslash) return this.parseEscape();
    if (character == Char.OpenBracket) return Term.ofSet(this.readBracket());
    if (character == Char.Caret && (!basic || startsBranch)) return assertion(multiline ? Assertion.LineStart : Assertion.TextStart);
    if (character == Char.Dollar && (!basic || this.atEndOfBranch)) return assertion(multiline ? Assertion.LineEnd : Assertion.TextEnd);
    if (character != Char.Dot) return this.literal(character);
    if (!this.anyCharacter) this.anyCharacter = Term.ofSet(CharacterSet.anyExcept(this.alphabet, multiline ? Char.Newline : -1));
    return this.anyCharacter!;
  }

  private parseGroup(): Term {
    const number = ++this.groupCount;
    if (++this.depth > MAX_NESTING) this.fail(TOO_BIG);
    this.deepest = this.depth;
    const group = new Term(TermKind.Group, number).add(this.parseChoice());
    if (!this.skipOperator(Char.CloseParen)) this.fail("Unmatched ( or \\(");
    this.depth--;
    if (number - this.earlierGroups <= 9) this.closedGroups |= 1 << number - this.earlierGroups;
    return group;
  }

  private parseEscape(): Term {
    const awk = this.has(RegexOption.Awk);
    if (this.skip(awk ? Char.y : Char.b)) return assertion(Assertion.WordEdge);
    if (this.skip(Char.B)) return assertion(Assertion.NoWordEdge);
    if (this.skip(Char.Less)) return assertion(Assertion.WordStart);
    if (this.skip(Char.Greater)) return assertion(Assertion.WordEnd);
    if (this.skip(Char.Backtick)) return assertion(Assertion.TextStart);
    if (this.skip(Char.Quote)) return assertion(Assertion.TextEnd);
    if (isOneOf(this.peek(), "wWsS")) return this.shorthandClass(this.readCharacter());
    if (awk || !isDigit(this.peek()) || this.peek() == Char.Zero) return this.literal(this.readEscaped());
    const number = this.readCharacter() - Char.Zero;
    if (!(this.closedGroups & 1 << number)) this.fail("Invalid back reference");
    this.hasBackReferences = true;
    return new Term(TermKind.BackReference, this.earlierGroups + number);
  }

  private shorthandClass(letter: i32): Term {
    const set = new CharacterSet(this.alphabet);
    set.negated = letter < Char.a;
    set.addClass(letter == Char.w || letter == Char.W ? CharacterClass.Word : CharacterClass.Space);
    return Term.ofSet(set.seal());
  }
}

function assertion(kind: Assertion): Term {
  return new Term(TermKind.Assertion, kind);
}
