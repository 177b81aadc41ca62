import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { collate } from "../text/locale";
import { toLower, toUpper } from "../text/unicode";
import { Alphabet, Folding } from "./alphabet";
import { IntegerList } from "./lists";

/** What a bracket expression or a wildcard accepts. Add the members, then `seal` it. */
@final
export class CharacterSet {
  negated: bool = false;
  /** Ranges follow the locale's order. */
  collated: bool = false;
  /** A character belongs if its other case does. It is Perl's rule, and needs an alphabet that does not fold. */
  takesEitherCase: bool = false;
  /** An ASCII character that is left out whatever the members say, or -1. */
  excluded: i32 = -1;
  /** One bit for each character that takes a single byte. */
  readonly narrow: IntegerList = new IntegerList();
  /** The first and last character of each range. */
  private ranges: IntegerList = new IntegerList();
  private classes: IntegerList = new IntegerList();

  constructor(private alphabet: Alphabet) {}

  static anyExcept(alphabet: Alphabet, excluded: i32): CharacterSet {
    const set = new CharacterSet(alphabet);
    set.negated = true;
    set.excluded = excluded;
    return set.seal();
  }

  add(character: i32): void {
    this.addRange(character, character);
  }

  addRange(first: i32, last: i32): void {
    this.ranges.push(this.alphabet.fold(first));
    this.ranges.push(this.alphabet.fold(last));
  }

  /** `~characterClass` stands for all that is not in it. */
  addClass(characterClass: i32): void {
    this.classes.push(characterClass);
  }

  seal(): CharacterSet {
    const narrow = this.narrow;
    const count = this.alphabet.narrowCount;
    narrow.clearBits(0xff);
    if (this.classes.length || this.collated || this.takesEitherCase || this.alphabet.folding != Folding.None) {
      for (let character = 0; character < count; character++) if (this.lists(character)) narrow.setBit(character);
    } else {
      for (let i = 0; i < this.ranges.length; i += 2) {
        const end = min(this.ranges.at(i + 1), count - 1);
        for (let character = max(this.ranges.at(i), 0); character <= end; character++) narrow.setBit(character);
      }
    }
    if (this.negated) for (let i = 0; i < count >> 5; i++) narrow.set(i, ~narrow.at(i));
    if (this.excluded >= 0) narrow.clearBit(this.excluded);
    return this;
  }

  /** A byte that is not valid UTF-8 belongs to no set. */
  @inline has(character: i32): bool {
    if (<u32>character < <u32>this.alphabet.narrowCount) return this.narrow.hasBit(character);
    return character >= 0 && this.lists(character) != this.negated;
  }

  private lists(character: i32): bool {
    if (this.listsAsGiven(character)) return true;
    if (!this.takesEitherCase || (character >= 0x80 && !this.alphabet.utf8)) return false;
    return this.listsAsGiven(toUpper(character)) || this.listsAsGiven(toLower(character));
  }

  private listsAsGiven(character: i32): bool {
    const folded = this.alphabet.fold(character);
    for (let i = 0; i < this.ranges.length; i += 2) {
      const first = this.ranges.at(i);
      const last = this.ranges.at(i + 1);
      if (this.collated && first != last ? this.collatesWithin(folded, first, last) : first <= folded && folded <= last) return true;
    }
    for (let i = 0; i < this.classes.length; i++) {
      const entry = this.classes.at(i);
      if (this.alphabet.isInClass(character, max(entry, ~entry)) == entry >= 0) return true;
    }
    return false;
  }

  private collatesWithin(character: i32, first: i32, last: i32): bool {
    const text = this.spell(character);
    return collate(this.spell(first), text) <= 0 && collate(text, this.spell(last)) <= 0;
  }

  private spell(character: i32): Bytes {
    return character < this.alphabet.narrowCount ? Bytes.ofByte(character) : new ByteBuffer().addCodePoint(character).take();
  }
}
