// The parts of a Perl expression that stand for one character: escapes and classes.
import { Alphabet, Folding, NO_CHARACTER } from "../../../pattern/alphabet";
import { PatternCursor } from "../../../pattern/cursor";
import { RegexOption } from "../../../pattern/options";
import { CharacterSet } from "../../../pattern/set";
import { Term } from "../../../pattern/tree";
import { Char, digitValue, endOfName, isLetter, positionAmong } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { CharacterClass, classNamed } from "../../../text/unicode";
import { addAsciiClass, addProperty, addRangeOrRest, LAST_CODE_POINT } from "./members";

/** In the order of `FLAG_LETTERS`. */
export const enum Flag { IgnoreCase = 1, Multiline = 2, DotAll = 4, Spaced = 8 }
export const FLAG_LETTERS = "imsx";

const INVALID_MEMBER = "invalid range, property or code point";
const CLASS_LETTERS = "dwsh";
const CLASSES = [CharacterClass.Digit, CharacterClass.Word, CharacterClass.Space, CharacterClass.Blank];
const CONTROL_LETTERS = "abefnrt";
const CONTROLS = "\x07\b\x1b\f\n\r\t";
/** What reading a member returns for one such as `\d`, which it has added to the set. */
const SEVERAL = -2;

export class PerlReader extends PatternCursor {
  /** The first fault. */
  error: string | null = null;
  protected flags: i32 = 0;

  /** Also skips the rest of the text, which ends every loop. */
  protected fail(message: string): void {
    if (!this.error) this.error = message;
    this.at = this.text.length;
  }

  protected skipText(text: string): bool {
    if (!this.text.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  /** Reads past the next `closer`, and returns what came before it. */
  protected readUpTo(closer: i32): Bytes {
    const start = this.at;
    const end = this.text.indexOf(closer, start);
    if (end < 0) this.fail(`missing closing ${closer == Char.CloseParen ? "parenthesis" : Bytes.ofByte(closer).toString()}`);
    if (end < 0) return EMPTY;
    this.at = end + 1;
    return this.text.slice(start, end);
  }

  protected readNumber(base: i32, mostDigits: i32 = i32.MAX_VALUE): i32 {
    let value = 0;
    while (mostDigits-- && digitValue(this.peek()) < base) {
      value = min(value * base + digitValue(this.text.at(this.at++)), LAST_CODE_POINT + 1);
    }
    return value;
  }

  protected newSet(): CharacterSet {
    const set = new CharacterSet(new Alphabet(this.alphabet.utf8, Folding.None));
    set.takesEitherCase = (this.flags & Flag.IgnoreCase) != 0;
    return set;
  }

  /** A literal follows the case rule of the whole pattern, so after `(?i)` or `(?-i)` it takes a set. */
  protected termFor(character: i32): Term {
    const ignoresCase = (this.flags & Flag.IgnoreCase) != 0;
    if (ignoresCase == (this.alphabet.folding != Folding.None)) return this.literal(character);
    const set = this.newSet();
    set.add(character);
    return Term.ofSet(set.seal());
  }

  /** Reads what follows a backslash outside a class. */
  protected readEscapedTerm(): Term {
    const set = this.newSet();
    const character = this.readEscape(set);
    return character == SEVERAL ? Term.ofSet(set.seal()) : this.termFor(character);
  }

  /** Reads what follows an opening bracket. */
  protected readClass(): Term {
    const set = this.newSet();
    set.negated = this.skip(Char.Caret);
    do {
      if (this.atEnd) this.fail("missing terminating ] for character class");
      const first = this.readMember(set);
      if (first == SEVERAL) continue;
      const last = this.startsRange() && this.skip(Char.Minus) ? this.readMember(set) : first;
      if (last < first) this.fail(INVALID_MEMBER);
      set.addRange(first, last);
    } while (!this.error && !this.skip(Char.CloseBracket));
    return Term.ofSet(set.seal());
  }

  private readMember(set: CharacterSet): i32 {
    if (this.skip(Char.Backslash)) return this.readEscape(set);
    const isNegated = this.peek(2) == Char.Caret;
    const start = this.at + 2 + i32(isNegated);
    const end = endOfName(this.text, start);
    if (!this.text.startsWith("[:", this.at) || end == start || !this.text.startsWith(":]", end)) return this.readCharacter();
    this.at = end + 2;
    const named = classNamed(this.text.slice(start, end));
    if (named < 0) this.fail("unknown POSIX class name");
    addAsciiClass(set, named, isNegated);
    return SEVERAL;
  }

  private readEscape(set: CharacterSet): i32 {
    if (digitValue(this.peek()) < 8) return this.readNumber(8, 3);
    const letter = this.readCharacter();
    if (letter == NO_CHARACTER) this.fail("\\ at end of pattern");
    if (!isLetter(letter)) return letter;
    if (letter == Char.x) return this.readHexadecimal();
    if (letter == Char.c && !this.atEnd) return new Alphabet(false, Folding.Upper).fold(this.text.at(this.at++)) ^ 0x40;
    const control = positionAmong(letter, CONTROL_LETTERS);
    if (control >= 0) return CONTROLS.charCodeAt(control);
    this.addNamedSet(set, letter | 0x20, letter < Char.a);
    return SEVERAL;
  }

  private readHexadecimal(): i32 {
    if (!this.skip(Char.OpenBrace)) return this.readNumber(16, 2);
    const codePoint = this.readNumber(16);
    if (!this.skip(Char.CloseBrace) || codePoint > LAST_CODE_POINT) this.fail(INVALID_MEMBER);
    return codePoint;
  }

  private addNamedSet(set: CharacterSet, letter: i32, isNegated: bool): void {
    const position = positionAmong(letter, CLASS_LETTERS);
    if (position >= 0 && this.has(RegexOption.UnicodeClasses)) return set.addClass(CLASSES[position] ^ -i32(isNegated));
    if (position >= 0) return addAsciiClass(set, CLASSES[position], isNegated);
    if (letter == Char.v) return addRangeOrRest(set, Char.Newline, Char.Return, isNegated);
    if (letter != Char.p) return this.fail("unrecognized character follows \\");
    const name = this.skip(Char.OpenBrace) ? this.readUpTo(Char.CloseBrace) : Bytes.ofByte(this.readCharacter());
    if (!addProperty(set, name, isNegated)) this.fail(INVALID_MEMBER);
  }
}
