// Strings as sequences of characters: counting them, finding one, and changing their case.
import { BLOCK } from "../runtime/memory";
import { Char, isLetter } from "./ascii";
import { ByteBuffer } from "./buffer";
import { Bytes, EMPTY } from "./bytes";
import { characterLength, codePointAt, isSingleByte } from "./locale";
import { CharacterClass, isInClass, toLower, toUpper } from "./unicode";

/** Shorter strings are scanned afresh, so that they never displace the index of a long one. */
const SHORTEST_INDEXED = 32;
const INDEXED_STRINGS = 4;
const LONGEST_SEQUENCE = 6;
/** How many characters lie between two milestones. */
const STRIDE = 16;

/** Makes `${text:i:1}` take constant time in a long UTF-8 string, in whatever order a script visits it. */
@final
class CharacterIndex {
  text: Bytes = EMPTY;
  /** The offset of every `STRIDE`th character, as far as anyone has asked. */
  private milestones: i32[] = [0];

  open(text: Bytes): void {
    if (text == this.text) return;
    // Appending in place keeps the address, and every character but an unfinished last one.
    if (text.data == this.text.data) {
      const unchanged = max(min(text.length, this.text.length) - LONGEST_SEQUENCE, 0);
      while (this.lastMilestone > unchanged) this.milestones.pop();
    } else {
      this.milestones = [0];
    }
    this.text = text;
  }

  get count(): i32 {
    const last = this.milestoneBefore(i32.MAX_VALUE);
    return last * STRIDE + countFrom(this.text, this.milestones[last]);
  }

  offsetOf(characterIndex: i32): i32 {
    const nearest = this.milestoneBefore(characterIndex);
    return skipCharacters(this.text, this.milestones[nearest], characterIndex - nearest * STRIDE);
  }

  private get lastMilestone(): i32 {
    return this.milestones[this.milestones.length - 1];
  }

  private milestoneBefore(characterIndex: i32): i32 {
    const milestones = this.milestones;
    const wanted = characterIndex / STRIDE;
    while (milestones.length <= wanted) {
      const next = skipCharacters(this.text, this.lastMilestone, STRIDE);
      if (next == this.text.length) return milestones.length - 1;
      milestones.push(next);
    }
    return wanted;
  }
}

/** The most recently used comes first. */
@lazy const indexes = new StaticArray<CharacterIndex | null>(INDEXED_STRINGS);

function indexFor(text: Bytes): CharacterIndex {
  let place = 0;
  while (place < INDEXED_STRINGS - 1 && indexes[place] && indexes[place]!.text.data != text.data) place++;
  let index = indexes[place];
  if (!index) index = new CharacterIndex();
  for (; place > 0; place--) indexes[place] = indexes[place - 1];
  indexes[0] = index;
  index.open(text);
  return index;
}

function countFrom(text: Bytes, offset: i32): i32 {
  let count = 0;
  for (; offset < text.length; count++) offset += characterLength(text, offset);
  return count;
}

function skipCharacters(text: Bytes, offset: i32, count: i32): i32 {
  for (; count > 0 && offset < text.length; count--) offset += characterLength(text, offset);
  return offset;
}

/** Each byte that belongs to no character counts as one. */
export function characterCount(text: Bytes): i32 {
  if (isSingleByte(text)) return text.length;
  return text.length < SHORTEST_INDEXED ? countFrom(text, 0) : indexFor(text).count;
}

/** Where the character at `characterIndex` starts, cut to the bounds of `text`. */
export function byteOffsetOf(text: Bytes, characterIndex: i32): i32 {
  if (characterIndex >= text.length) return text.length;
  if (characterIndex <= 0 || isSingleByte(text)) return max(characterIndex, 0);
  if (characterIndex < STRIDE || text.length < SHORTEST_INDEXED) return skipCharacters(text, 0, characterIndex);
  return indexFor(text).offsetOf(characterIndex);
}

export const enum CaseChange { Upper, Lower, Toggle }

@inline function changeByte(byte: i32, change: CaseChange): i32 {
  if (!isLetter(byte)) return byte;
  return change == CaseChange.Upper ? byte & ~0x20 : change == CaseChange.Lower ? byte | 0x20 : byte ^ 0x20;
}

@inline function changeBlock(bytes: v128, change: CaseChange): v128 {
  const caseBits = i8x16.splat(0x20);
  const folded = change == CaseChange.Toggle ? v128.or(bytes, caseBits) : bytes;
  const changes = i8x16.lt_u(i8x16.sub(folded, i8x16.splat(<i8>(change == CaseChange.Lower ? Char.A : Char.a))), i8x16.splat(26));
  return v128.xor(bytes, v128.and(changes, caseBits));
}

/** Adds the character of `length` bytes at `at` with its case changed. */
export function addChangedCharacter(buffer: ByteBuffer, text: Bytes, at: i32, length: i32, change: CaseChange): void {
  if (length == 1) {
    buffer.addByte(changeByte(text.at(at), change));
    return;
  }
  const codePoint = codePointAt(text, at, length);
  const lowers = change == CaseChange.Toggle ? isInClass(codePoint, CharacterClass.Upper) : change == CaseChange.Lower;
  buffer.addCodePoint(lowers ? toLower(codePoint) : toUpper(codePoint));
}

export function changeCase(text: Bytes, change: CaseChange): Bytes {
  if (isSingleByte(text)) {
    const changed = Bytes.allocate(text.length);
    for (let at = 0; at < text.length; at += BLOCK) v128.store(changed.data + at, changeBlock(v128.load(text.data + at), change));
    return changed;
  }
  const buffer = new ByteBuffer();
  for (let at = 0; at < text.length; ) {
    const length = characterLength(text, at);
    addChangedCharacter(buffer, text, at, length, change);
    at += length;
  }
  return buffer.take();
}
