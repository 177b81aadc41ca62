// Shell patterns, extended ones included. Nothing is a syntax error: what does not close is ordinary text.
import { MAX_NESTING } from "../runtime/limits";
import { Char, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { Locale } from "../text/locale";
import { classNamed } from "../text/unicode";
import { NO_CHARACTER } from "./alphabet";
import { PatternCursor } from "./cursor";
import { IntegerList } from "./lists";
import { GlobOption } from "./options";
import { CharacterSet } from "./set";
import { Assertion, Term, TermKind, UNBOUNDED } from "./tree";

/** POSIX's names for use in `[[.name.]]`, in the order of ASCII. Letters have none, and a comma parts synonyms. */
const CHARACTER_NAMES = `NUL SOH STX ETX EOT ENQ ACK alert BS,backspace HT,tab LF,newline VT,vertical-tab FF,form-feed \
CR,carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4,FS IS3,GS IS2,RS IS1,US space exclamation-mark \
quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign comma \
hyphen,hyphen-minus,minus,dash period,full-stop slash,solidus zero one two three four five six seven eight nine colon semicolon \
less-than-sign equals-sign greater-than-sign question-mark commercial-at left-square-bracket backslash,reverse-solidus \
right-square-bracket circumflex,circumflex-accent underscore grave-accent left-brace,left-curly-bracket vertical-line \
right-brace,right-curly-bracket tilde DEL`;

export function unquoteGlob(text: Bytes): Bytes {
  if (!text.includes(Char.Backslash)) return text;
  const unquoted = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    if (text.at(at) == Char.Backslash && at + 1 < text.length) at++;
    unquoted.addByte(text.at(at));
  }
  return unquoted.take();
}

@final
export class GlobParser extends PatternCursor {
  tooDeep: bool = false;
  hasNegation: bool = false;
  private depth: i32 = 0;
  /** A group reached the end of the text. */
  private isUnclosed: bool = false;
  private lastCloseBracket: i32 = -1;
  /** A bit for each place where a bracket expression went on. To come there again is to know that it never closes. */
  private triedInBracket: IntegerList = new IntegerList();
  private anyCharacter: Term | null = null;

  parse(text: Bytes): Term {
    this.text = text;
    this.lastCloseBracket = text.lastIndexOf(Char.CloseBracket);
    return this.parseSequence().simplified();
  }

  private get atEndOfAlternative(): bool {
    return this.atEnd || (this.depth > 0 && (this.peek() == Char.Bar || this.peek() == Char.CloseParen));
  }

  private get atGroup(): bool {
    return this.has(GlobOption.Extended) && this.peek(1) == Char.OpenParen && isOneOf(this.peek(), "?*+@!");
  }

  private parseSequence(): Term {
    const sequence = new Term(TermKind.Sequence);
    // Plain parentheses pair up inside a group: @(a(b|c)) matches only `a(b|c)`.
    let parentheses = 0;
    while (parentheses ? !this.atEnd : !this.atEndOfAlternative) {
      if (this.atGroup) {
        this.addGroup(sequence);
      } else if (this.skip(Char.Star)) {
        this.addStar(sequence);
      } else if (this.skip(Char.Question)) {
        this.guardDot(sequence).add(this.wildcard());
      } else if (this.skip(Char.OpenBracket)) {
        this.addBracket(sequence);
      } else {
        if (this.peek() == Char.OpenParen) parentheses++;
        if (this.peek() == Char.CloseParen && parentheses) parentheses--;
        sequence.add(this.literal(this.readQuotable()));
      }
    }
    return sequence;
  }

  private readQuotable(): i32 {
    if (this.peek(1) >= 0) this.skip(Char.Backslash);
    return this.readCharacter();
  }

  private guardDot(sequence: Term): Term {
    if (!this.has(GlobOption.ProtectDot)) return sequence;
    return sequence.add(new Term(TermKind.Assertion, this.has(GlobOption.Pathname) ? Assertion.NoHiddenName : Assertion.NoLeadingDot));
  }

  private wildcard(): Term {
    const excluded = this.has(GlobOption.Pathname) ? Char.Slash : -1;
    if (!this.anyCharacter) this.anyCharacter = Term.ofSet(CharacterSet.anyExcept(this.alphabet, excluded));
    return this.anyCharacter!;
  }

  private addStar(sequence: Term): void {
    while (this.peek() == Char.Star && !this.atGroup) this.at++;
    // A final star takes slashes too: GLOBIGNORE='d*' hides d/a.
    const takesSlashes = this.has(GlobOption.Pathname) && this.atEndOfAlternative;
    const character = takesSlashes ? Term.ofSet(CharacterSet.anyExcept(this.alphabet, -1)) : this.wildcard();
    this.guardDot(sequence).add(Term.repetition(character, 0, UNBOUNDED));
  }

  private addGroup(sequence: Term): void {
    const start = this.at;
    const operator = this.peek();
    const choice = new Term(TermKind.Choice);
    this.at += 2;
    if (++this.depth > MAX_NESTING) {
      this.tooDeep = true;
      this.at = this.text.length;
    }
    do choice.add(this.parseSequence().simplified());
    while (this.skip(Char.Bar));
    if (!this.skip(Char.CloseParen)) this.isUnclosed = true;
    this.depth--;

    const body = choice.simplified();
    if (this.isUnclosed) {
      // All the rest is then plain text, even its wildcards: `@(a*` does not match `@(ab`.
      if (!this.depth) for (this.at = start; !this.atEnd; ) sequence.add(this.literal(this.readCharacter()));
    } else if (operator == Char.Bang) {
      this.hasNegation = true;
      this.guardDot(sequence).add(new Term(TermKind.Negation).add(body));
    } else {
      const most = operator == Char.Question ? 1 : UNBOUNDED;
      sequence.add(operator == Char.At ? body : Term.repetition(body, operator == Char.Plus ? 1 : 0, most));
    }
  }

  private addBracket(sequence: Term): void {
    const start = this.at;
    const set = start < this.lastCloseBracket ? this.readBracket() : null;
    if (set) {
      this.guardDot(sequence).add(Term.ofSet(set));
    } else {
      // Within a group, the bracket swallows the closing parenthesis.
      this.at = this.depth && this.lastCloseBracket < start ? this.text.length : start;
      sequence.add(this.literal(Char.OpenBracket));
    }
  }

  /** Reads what follows an opening bracket, or returns null if it never closes. */
  private readBracket(): CharacterSet | null {
    const set = new CharacterSet(this.alphabet);
    set.negated = this.skip(Char.Bang) || this.skip(Char.Caret);
    set.collated = this.has(GlobOption.CollateRanges) && Locale.collation != null;
    if (!this.triedInBracket.length) this.triedInBracket.clearBits(this.text.length);
    do {
      if (this.atEnd || this.triedInBracket.hasBit(this.at)) return null;
      if (this.peek() != Char.CloseBracket) this.triedInBracket.setBit(this.at);
      if (this.readClass(set)) continue;
      const first = this.readRangeEnd();
      const last = this.startsRange() && this.skip(Char.Minus) ? this.readRangeEnd() : first;
      if (first != NO_CHARACTER && last != NO_CHARACTER) set.addRange(first, last);
    } while (!this.skip(Char.CloseBracket));
    return set.seal();
  }

  /** Reads `[:name:]` or `[=c=]`, if one comes next. A class that does not exist is empty. */
  private readClass(set: CharacterSet): bool {
    const start = this.at;
    const delimiter = this.peek(1);
    if (!isOneOf(delimiter, ":=") || !this.skip(Char.OpenBracket)) return false;
    const name = this.readBracketName();
    if (delimiter == Char.Colon) {
      // Without a name only the bracket is lost: [[:alpha] matches a colon.
      if (name) set.addClass(classNamed(unquoteGlob(name.endsWith("\\") ? name.slice(0, name.length - 1) : name)));
      return true;
    }
    const character = name ? this.soleCharacterOf(name) : NO_CHARACTER;
    if (character == NO_CHARACTER) this.at = start;
    else set.add(character);
    return character != NO_CHARACTER;
  }

  /** Returns `NO_CHARACTER` for a name that stands for none. */
  private readRangeEnd(): i32 {
    if (this.peek(1) != Char.Dot || !this.skip(Char.OpenBracket)) return this.readQuotable();
    const name = this.readBracketName();
    if (!name) {
      this.at = this.text.length;
      return NO_CHARACTER;
    }
    const character = this.soleCharacterOf(name);
    return character == NO_CHARACTER ? characterNamed(name) : character;
  }
}

function characterNamed(name: Bytes): i32 {
  const entries = Bytes.from(CHARACTER_NAMES).split(Char.Space);
  for (let i = 0, character = 0; i < entries.length; i++, character++) {
    if (character == Char.A || character == Char.a) character += 26;
    const synonyms = entries[i].split(Char.Comma);
    for (let j = 0; j < synonyms.length; j++) if (synonyms[j].equals(name)) return character;
  }
  return NO_CHARACTER;
}
