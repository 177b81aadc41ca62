import { sh } from "../state/shell";
import { valueOf } from "../state/places";
import { Names } from "../state/symbols";
import { Char, isOneOf, isSpace } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { characterLength, Locale } from "../text/locale";

export const enum ByteClass {
  /** White space in IFS. */
  Blank = 1,
  /** Any other character of IFS, or the first byte of one. */
  Delimiter = 2,
  /** May make a word a pattern. */
  Wildcard = 4,
  Separator = Blank | Delimiter,
}

const DEFAULT_IFS = Bytes.from(" \t\n");
const REMEMBERED = 4;

/** IFS, made quick to consult. */
@final
export class Separators {
  /** Scripts switch between a few: IFS=, read ... */
  private static recent: Separators[] = [];

  /** What joins `"$*"`. */
  readonly joiner: Bytes;
  private classes: StaticArray<u8> = new StaticArray<u8>(256);
  private utf8: bool = Locale.utf8;

  private constructor(readonly text: Bytes) {
    this.joiner = text.isEmpty ? EMPTY : text.slice(0, characterLength(text, 0));
    for (let byte = 0; byte < 128; byte++) if (isOneOf(byte, "*?[(")) this.classes[byte] = <u8>ByteClass.Wildcard;
    for (let at = 0; at < text.length; at += characterLength(text, at)) {
      this.classes[text.at(at)] |= <u8>(isSpace(text.at(at)) ? ByteClass.Blank : ByteClass.Delimiter);
    }
  }

  static current(): Separators {
    const value = valueOf(Names.IFS);
    const text = value ? value : DEFAULT_IFS;
    const recent = Separators.recent;
    for (let i = recent.length - 1; i >= 0; i--) {
      const known = unchecked(recent[i]);
      if ((known.text == text || known.text.equals(text)) && known.utf8 == sh.utf8) return known;
    }
    if (recent.length == REMEMBERED) recent.shift();
    recent.push(new Separators(text));
    return recent[recent.length - 1];
  }

  @inline classOf(byte: i32): ByteClass {
    return unchecked(this.classes[byte]);
  }

  /** The classes of all the bytes of `text` together. */
  classesIn(text: Bytes): i32 {
    let classes = 0;
    for (let at = 0; at < text.length; at++) classes |= this.classOf(text.at(at));
    return classes;
  }

  /** The length of the separator at `at`, or 0. */
  @inline lengthAt(text: Bytes, at: i32): i32 {
    const byte = text.at(at);
    return !(this.classOf(byte) & ByteClass.Separator) ? 0 : byte <= Char.Delete || !this.utf8 ? 1 : this.wideLengthAt(text, at);
  }

  @inline isBlank(byte: i32): bool {
    return (this.classOf(byte) & ByteClass.Blank) != 0;
  }

  private wideLengthAt(text: Bytes, at: i32): i32 {
    const length = characterLength(text, at);
    return this.text.find(text.slice(at, at + length)) >= 0 ? length : 0;
  }
}
