// What a character is to a pattern: a byte or a code point, perhaps with its case folded.
import { Char, isLetter, isNamePart } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { codePointAt, sequenceLength } from "../text/locale";
import { CharacterClass, isInClass, toLower, toUpper } from "../text/unicode";

/** Stands for the character beyond either end of a text. */
export const NO_CHARACTER = -1;
/** Added to a byte that is not valid UTF-8, which makes it negative and keeps its low bits. */
const INVALID_BYTE = -512;

/** Globs compare in lower case and regular expressions in upper case, which shows in ranges such as `[_-z]`. */
export const enum Folding { None, Lower, Upper }

/** All that an assertion can know about a neighbouring character. */
export const enum Context { Edge, Newline, Word, Dot, Slash, Other, Count }

@final
export class Alphabet {
  constructor(readonly utf8: bool, readonly folding: Folding) {}

  /** Characters below this take one byte. */
  @inline get narrowCount(): i32 {
    return this.utf8 ? 0x80 : 0x100;
  }

  /** The character that starts at `at`. */
  @inline read(text: Bytes, at: i32): i32 {
    const byte = text.peek(at);
    return byte < 0x80 || !this.utf8 ? byte : decode(text, at);
  }

  /** The character that ends at `at`, and starts no earlier than `limit`. */
  readBefore(text: Bytes, at: i32, limit: i32 = 0): i32 {
    const byte = text.peek(at - 1);
    if (byte < 0x80 || !this.utf8) return byte;
    let start = at - 1;
    while (start > limit && at - start < 6 && (text.at(start) & 0xc0) == 0x80) start--;
    return sequenceLength(text, start) == at - start ? decode(text, start) : byte + INVALID_BYTE;
  }

  /** How many bytes `character` takes. */
  @inline width(character: i32): i32 {
    return character < 0x80 || !this.utf8 ? 1 : (35 - clz(character)) / 5;
  }

  /** ASCII and the rest never fold into each other, so that a search for ASCII text can work on bytes. */
  fold(character: i32): i32 {
    if (this.folding == Folding.None) return character;
    const lower = this.folding == Folding.Lower;
    if (character < this.narrowCount) return !isLetter(character) ? character : lower ? character | 0x20 : character & ~0x20;
    const folded = lower ? toLower(character) : toUpper(character);
    return folded < 0x80 ? character : folded;
  }

  isInClass(character: i32, characterClass: i32): bool {
    return character >= 0 && (character < 0x80 || this.utf8) && isInClass(character, characterClass);
  }

  contextOf(character: i32): Context {
    if (character >= 0x80) return this.isInClass(character, CharacterClass.Word) ? Context.Word : Context.Other;
    if (character == NO_CHARACTER) return Context.Edge;
    if (character == Char.Newline) return Context.Newline;
    if (character == Char.Dot) return Context.Dot;
    if (character == Char.Slash) return Context.Slash;
    return isNamePart(character) ? Context.Word : Context.Other;
  }
}

function decode(text: Bytes, at: i32): i32 {
  const length = sequenceLength(text, at);
  return length == 1 ? text.at(at) + INVALID_BYTE : codePointAt(text, at, length);
}
