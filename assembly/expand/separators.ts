import { valueOf } from "../state/places";
import { sh } from "../state/shell";
import { Names } from "../state/symbols";
import { Char, isSpace } from "../text/ascii";
import { ByteSet } from "../text/byte-set";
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
export const WILDCARDS = "*?[(";
const REMEMBERED = 4;

/** IFS, made quick to consult. */
@final
export class Separators {
  /** Scripts switch between a few: IFS=, read ... */
  private static recent: Separators[] = [];
  private static last: Separators | null = null;

  /** What joins `"$*"`. */
  readonly joiner: Bytes;
  private classes: StaticArray<u8> = new StaticArray<u8>(256);
  /** The wildcards, and the separators as far as they are ASCII. */
  private active: ByteSet = new ByteSet(WILDCARDS);
  private utf8: bool = Locale.utf8;

  private constructor(private text: Bytes) {
    this.joiner = text.isEmpty ? EMPTY : text.slice(0, characterLength(text, 0));
    for (let i = 0; i < WILDCARDS.length; i++) this.classes[WILDCARDS.charCodeAt(i)] = <u8>ByteClass.Wildcard;
    for (let at = 0; at < text.length; at += characterLength(text, at)) {
      this.classes[text.at(at)] |= <u8>(isSpace(text.at(at)) ? ByteClass.Blank : ByteClass.Delimiter);
      if (text.at(at) <= Char.Delete) this.active.add(text.at(at));
    }
  }

  static current(): Separators {
    const variable = sh.binding(Names.IFS);
    const last = Separators.last;
    if (variable && last && variable.holdsText(last.text) && last.utf8 == sh.utf8) return last;
    const value = valueOf(Names.IFS);
    const separators = Separators.of(value ? value : DEFAULT_IFS);
    Separators.last = separators;
    return separators;
  }

  private static of(text: Bytes): Separators {
    const recent = Separators.recent;
    for (let i = recent.length - 1; i >= 0; i--) {
      const known = unchecked(recent[i]);
      if (known.utf8 != sh.utf8 || !known.text.equals(text)) continue;
      known.text = text;
      return known;
    }
    if (recent.length == REMEMBERED) recent.shift();
    recent.push(new Separators(text));
    return recent[recent.length - 1];
  }

  @inline classOf(byte: i32): ByteClass {
    return unchecked(this.classes[byte]);
  }

  /** How far from `at` on the text surely has neither a separator nor a wildcard. */
  @inline endOfInert(text: Bytes, at: i32): i32 {
    return this.text.isAscii ? this.active.find(text, at) : at;
  }

  /** Whether splitting and pathname expansion surely leave `text` as it is. */
  isInert(text: Bytes): bool {
    return this.endOfInert(text, 0) == text.length;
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
    // A stray byte in IFS does not cut a character in two.
    for (let start = max(at - 3, 0); start < at; start++) if (start + characterLength(text, start) > at) return 0;
    const length = characterLength(text, at);
    return this.text.find(text.slice(at, at + length)) >= 0 ? length : 0;
  }
}
