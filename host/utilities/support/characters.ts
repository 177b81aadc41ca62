// Characters within byte strings. In UTF-8, a byte that belongs to no valid sequence is a character by itself.
import { type ByteString, decodeText, encodeText, isAscii } from '../../core/bytes.ts';

const SEQUENCE = '[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|'
  + '(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]';
const NEXT_SEQUENCE = new RegExp(SEQUENCE, 'y');
const EVERY_SEQUENCE = new RegExp(SEQUENCE, 'g');
const EVERY_CHARACTER = new RegExp(`${SEQUENCE}|[^]`, 'g');
/** Up to this many characters are simply counted from the start. */
const NEARBY = 32;

/** Where the `count` characters from `at` end, or the text does. */
export function characterEnd(text: ByteString, at: number, utf8: boolean, count = 1): number {
  if (!utf8 || at + count >= text.length) return Math.min(at + count, text.length);
  for (; count > 0 && at < text.length; count--) {
    at = text.charCodeAt(at) >= 0xc2 && ((NEXT_SEQUENCE.lastIndex = at), NEXT_SEQUENCE.test(text)) ? NEXT_SEQUENCE.lastIndex : at + 1;
  }
  return at;
}

export function characterCount(text: ByteString, utf8: boolean): number {
  return !utf8 || isAscii(text) ? text.length : text.replace(EVERY_SEQUENCE, ' ').length;
}

/** Remembers its place in the last text, so that a loop over the characters of one string does not rescan it for each. */
export class CharacterIndex {
  private text = '';
  private count = 0;
  private character = 0;
  private offset = 0;

  /** `scan` hears of the bytes that had to be looked at. */
  constructor(private readonly utf8: boolean, private readonly scan: (bytes: number) => void) {}

  countOf(text: ByteString): number {
    if (!this.utf8) return text.length;
    if (text !== this.text) {
      this.scan(text.length);
      this.count = characterCount(text, true);
      this.character = this.offset = 0;
    }
    this.text = text;
    return this.count;
  }

  /** `count` characters from the one numbered `first`, counting from 0. */
  slice(text: ByteString, first: number, count: number): ByteString {
    if (first < NEARBY) return sliceCharacters(text, characterEnd(text, 0, this.utf8, first), count, this.utf8);
    if (this.countOf(text) === text.length) return text.slice(first, first + count);
    if (first < this.character) this.character = this.offset = 0;
    const from = this.offset;
    this.offset = characterEnd(text, from, true, first - this.character);
    this.character = first;
    this.scan(this.offset - from);
    return sliceCharacters(text, this.offset, count, true);
  }
}

export function sliceCharacters(text: ByteString, at: number, count: number, utf8: boolean): ByteString {
  return text.slice(at, characterEnd(text, at, utf8, count));
}

export function charactersOf(text: ByteString, utf8: boolean): ByteString[] {
  return utf8 && !isAscii(text) ? text.match(EVERY_CHARACTER)! : text.split('');
}

export function isValidUtf8(text: ByteString): boolean {
  return isAscii(text) || isAscii(text.replace(EVERY_SEQUENCE, ''));
}

/** A character whose other case is several characters, such as ß, stays as it is. */
export function changeCase(text: ByteString, upper: boolean, utf8: boolean): ByteString {
  const change = (part: string): string => (upper ? part.toUpperCase() : part.toLowerCase());
  if (isAscii(text)) return change(text);
  const changed = text.replace(/[a-z]+/gi, change);
  return !utf8 ? changed : changed.replace(EVERY_SEQUENCE, (sequence) => {
    const other = change(decodeText(sequence));
    return [...other].length === 1 ? encodeText(other) : sequence;
  });
}
