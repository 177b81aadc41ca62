// Strings as sequences of characters: counting them, finding one, and changing their case.
import { isLetter } from "./ascii";
import { ByteBuffer } from "./buffer";
import { Bytes, EMPTY } from "./bytes";
import { characterLength, codePointAt, isSingleByte, sequenceLength } from "./locale";
import { CharacterClass, isInClass, toLower, toUpper } from "./unicode";

/** Shorter strings are scanned afresh, so that they never take the cursor of a long one. */
const SHORTEST_REMEMBERED = 32;
const REMEMBERED_STRINGS = 4;
const LONGEST_SEQUENCE = 6;

/** A known place in a UTF-8 string. A loop over `${text:i:1}` moves it a character at a time. */
@final
class Cursor {
  text: Bytes = EMPTY;
  /** How many characters the text has. */
  count: i32 = 0;
  private index: i32 = 0;
  private offset: i32 = 0;

  open(text: Bytes): Cursor {
    // Appending in place keeps the address, and every character but an unfinished last one.
    const isExtension = text.data == this.text.data && text.length >= this.text.length;
    const known = isExtension ? max(this.count - LONGEST_SEQUENCE, 0) : 0;
    this.count = known + countFrom(text, this.moveTo(known));
    this.text = text;
    return this;
  }

  /** Walks from the nearest of the start, the end and the last place, and returns the offset in bytes. */
  moveTo(index: i32): i32 {
    const text = this.text;
    index = min(index, this.count);
    let distance = index - this.index;
    let offset = this.offset;
    if (index <= abs(distance)) {
      distance = index;
      offset = 0;
    }
    if (this.count - index < abs(distance)) {
      distance = index - this.count;
      offset = text.length;
    }
    for (; distance < 0; distance++) offset = startOfPrevious(text, offset);
    this.index = index;
    return (this.offset = skipCharacters(text, offset, distance));
  }
}

/** The most recently used comes first. */
@lazy const cursors = new StaticArray<Cursor | null>(REMEMBERED_STRINGS);

function cursorOn(text: Bytes): Cursor {
  let place = 0;
  while (place < REMEMBERED_STRINGS - 1 && cursors[place] && cursors[place]!.text.data != text.data) place++;
  let cursor = cursors[place];
  if (!cursor) cursor = new Cursor();
  for (; place > 0; place--) cursors[place] = cursors[place - 1];
  cursors[0] = cursor;
  return cursor.text == text ? cursor : cursor.open(text);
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

/** Where the UTF-8 character that ends at `end` starts. */
function startOfPrevious(text: Bytes, end: i32): i32 {
  let start = end - 1;
  while (start > 0 && end - start < LONGEST_SEQUENCE && (text.at(start) & 0xc0) == 0x80) start--;
  return start + sequenceLength(text, start) == end ? start : end - 1;
}

/** Each byte that belongs to no character counts as one. */
export function characterCount(text: Bytes): i32 {
  if (isSingleByte(text)) return text.length;
  return text.length < SHORTEST_REMEMBERED ? countFrom(text, 0) : cursorOn(text).count;
}

/** Where the character at `characterIndex` starts, cut to the bounds of `text`. */
export function byteOffsetOf(text: Bytes, characterIndex: i32): i32 {
  if (characterIndex <= 0) return 0;
  if (isSingleByte(text)) return min(characterIndex, text.length);
  return text.length < SHORTEST_REMEMBERED ? skipCharacters(text, 0, characterIndex) : cursorOn(text).moveTo(characterIndex);
}

export const enum CaseChange { Upper, Lower, Toggle }

@inline function changeByte(byte: i32, change: CaseChange): i32 {
  if (!isLetter(byte)) return byte;
  return change == CaseChange.Upper ? byte & ~0x20 : change == CaseChange.Lower ? byte | 0x20 : byte ^ 0x20;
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
    for (let i = 0; i < text.length; i++) store<u8>(changed.data + i, changeByte(text.at(i), change));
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
