import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { Alphabet, NO_CHARACTER } from "./alphabet";
import { Term, TermKind } from "./tree";

/** As in the C library. Looking no further keeps parsing linear. */
const LONGEST_BRACKET_NAME = 32;

/** A place in the text of a pattern: what the parsers of globs and of regular expressions share. */
export class PatternCursor {
  protected text: Bytes = EMPTY;
  protected at: i32 = 0;

  constructor(protected alphabet: Alphabet, private options: i32) {}

  /** Whether any of `options` is on. */
  protected has(options: i32): bool {
    return (this.options & options) != 0;
  }

  protected get atEnd(): bool {
    return this.at >= this.text.length;
  }

  protected peek(ahead: i32 = 0): i32 {
    return this.text.peek(this.at + ahead);
  }

  protected skip(byte: i32): bool {
    if (this.peek() != byte) return false;
    this.at++;
    return true;
  }

  protected readCharacter(): i32 {
    const character = this.alphabet.read(this.text, this.at);
    if (character != NO_CHARACTER) this.at += this.alphabet.width(character);
    return character;
  }

  /** Inside brackets, whether a hyphen with a character after it comes next. */
  protected startsRange(): bool {
    return this.peek() == Char.Minus && this.peek(1) != Char.CloseBracket && this.peek(1) >= 0;
  }

  /** At the colon of `[:alpha:]`, or the like with dots or equals signs: reads the name, or returns null if it never closes. */
  protected readBracketName(): Bytes | null {
    const start = this.at + 1;
    const end = endOfBracketName(this.text, start, this.peek());
    if (end < 0) return null;
    this.at = end + 2;
    return this.text.slice(start, end);
  }

  /** The character that `name` consists of, or `NO_CHARACTER`. */
  protected soleCharacterOf(name: Bytes): i32 {
    const character = this.alphabet.read(name, 0);
    return this.alphabet.width(character) == name.length ? character : NO_CHARACTER;
  }

  protected literal(character: i32): Term {
    return new Term(TermKind.Literal, this.alphabet.fold(character));
  }
}

/** Where the `:]`, `.]` or `=]` that closes a name stands, or -1. */
export function endOfBracketName(text: Bytes, from: i32, delimiter: i32): i32 {
  const limit = min(text.length - 1, from + LONGEST_BRACKET_NAME);
  for (let end = from; end < limit; end++) if (text.at(end) == delimiter && text.at(end + 1) == Char.CloseBracket) return end;
  return -1;
}
