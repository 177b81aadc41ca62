// The parts of a regular expression that stand for one character: escapes and bracket expressions.
import { Char, digitValue, isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { CharacterClass, classNamed } from "../text/unicode";
import { NO_CHARACTER } from "./alphabet";
import { PatternCursor } from "./cursor";
import { RegexOption } from "./options";
import { CharacterSet } from "./set";

const UNMATCHED_BRACKET = "Unmatched [, [^, [:, [., or [=";
const INVALID_RANGE = "Invalid range end";
/** What `readElement` returns for a class, which cannot be an end of a range. */
const NOT_A_RANGE_END = -2;

export class RegexReader extends PatternCursor {
  /** The first fault, in the C library's words. */
  error: string | null = null;

  /** Also skips the rest of the text, which ends every loop. */
  protected fail(message: string): void {
    if (!this.error) this.error = message;
    this.at = this.text.length;
  }

  /** The character that the backslash just read introduces. */
  protected readEscaped(): i32 {
    if (this.atEnd) this.fail("Trailing backslash");
    if (!this.has(RegexOption.Awk)) return this.readCharacter();
    if (digitValue(this.peek()) < 8) return this.readByteValue(8, 3);
    if (this.peek() == Char.x && digitValue(this.peek(1)) < 16 && this.skip(Char.x)) return this.readByteValue(16, 2);
    const character = this.readCharacter();
    for (let i = 0; i < 7; i++) if (character == "abtnvfr".charCodeAt(i)) return Char.Bell + i;
    return character;
  }

  private readByteValue(base: i32, digits: i32): i32 {
    let value = 0;
    while (digits-- && digitValue(this.peek()) < base) value = value * base + digitValue(this.text.at(this.at++));
    return this.alphabet.read(Bytes.ofByte(value), 0);
  }

  /** Reads what follows an opening bracket. */
  protected readBracket(): CharacterSet {
    const set = new CharacterSet(this.alphabet);
    set.negated = this.skip(Char.Caret);
    if (set.negated && this.has(RegexOption.Multiline)) set.excluded = Char.Newline;
    if (this.atEnd) this.fail("Invalid regular expression");
    const start = this.at;
    let isPlain = true;
    do {
      if (this.atEnd) this.fail(UNMATCHED_BRACKET);
      // [a-c-e]
      if (this.at > start && this.peek() == Char.Minus && this.startsRange()) this.fail(INVALID_RANGE);
      const first = this.readElement(set);
      if (first == NOT_A_RANGE_END || this.startsRange()) isPlain = false;
      if (this.startsRange()) this.readRange(set, first);
      else if (first != NOT_A_RANGE_END) set.add(first);
    } while (!this.error && !this.skip(Char.CloseBracket));
    if (isPlain && this.has(RegexOption.RejectBareClass) && this.looksLikeClass(start, this.at - 1)) {
      this.fail("character class syntax is [[:space:]], not [:space:]");
    }
    return set.seal();
  }

  private looksLikeClass(start: i32, end: i32): bool {
    if (this.text.peek(start) != Char.Colon || this.text.peek(end - 1) != Char.Colon) return false;
    while (start < end && this.text.at(start) == Char.Colon) start++;
    return start < end;
  }

  private readRange(set: CharacterSet, first: i32): void {
    this.at++;
    const last = this.readElement(set);
    const hasClass = first == NOT_A_RANGE_END || last == NOT_A_RANGE_END;
    if (hasClass || this.alphabet.fold(first) > this.alphabet.fold(last)) this.fail(INVALID_RANGE);
    set.addRange(first, last);
  }

  /** Returns a character, or adds a class to `set`. */
  private readElement(set: CharacterSet): i32 {
    const character = this.readCharacter();
    if (character == Char.Backslash && this.has(RegexOption.Awk)) return this.readEscaped();
    const delimiter = this.peek();
    if (character != Char.OpenBracket || !isOneOf(delimiter, ":.=")) return character;
    const name = this.readBracketName();
    if (!name) {
      this.fail(UNMATCHED_BRACKET);
      return NOT_A_RANGE_END;
    }
    if (delimiter == Char.Colon) {
      this.addClass(set, classNamed(name));
      return NOT_A_RANGE_END;
    }
    const named = this.soleCharacterOf(name);
    if (named == NO_CHARACTER) this.fail("Invalid collation character");
    if (delimiter == Char.Dot) return named;
    set.add(named);
    return NOT_A_RANGE_END;
  }

  private addClass(set: CharacterSet, named: i32): void {
    const isOnlyForGlobs = named == CharacterClass.Word || named == CharacterClass.Ascii;
    const isCase = named == CharacterClass.Upper || named == CharacterClass.Lower;
    if (named < 0 || isOnlyForGlobs) this.fail("Invalid character class name");
    else set.addClass(isCase && this.has(RegexOption.IgnoreCase) ? CharacterClass.Alpha : named);
  }
}
