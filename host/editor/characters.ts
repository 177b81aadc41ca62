import { eastAsianWidth } from 'get-east-asian-width';
import { type ByteString, decodeText, encodeText } from '../core/bytes.ts';

const UTF8_SEQUENCE = new RegExp([
  '[\xc2-\xdf][\x80-\xbf]',
  '(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]',
  '(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}',
].join('|'), 'y');
const ZERO_WIDTH = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
/** Besides the controls proper, those that would make the terminal reorder or break the line. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/u;

export const isBlank = (character: ByteString | undefined): boolean => character === ' ' || character === '\t';

export const octalEscape = (byte: ByteString): ByteString => '\\' + byte.charCodeAt(0).toString(8).padStart(3, '0');

/** What a character is in the current locale. A byte that starts no valid sequence is a character by itself. */
export class Characters {
  constructor(readonly utf8: boolean) {}

  /** The bytes of the one code point that starts at `at`. */
  at(text: ByteString, at: number): ByteString {
    if (!this.utf8 || text.charCodeAt(at) < 0xc2) return text.charAt(at);
    UTF8_SEQUENCE.lastIndex = at;
    return UTF8_SEQUENCE.exec(text)?.[0] ?? text.charAt(at);
  }

  split(text: ByteString): ByteString[] {
    const characters: ByteString[] = [];
    for (let at = 0; at < text.length; at += characters.at(-1)!.length) characters.push(this.at(text, at));
    return characters;
  }

  /** The start of the code point that holds the byte at `at`. */
  startOf(text: ByteString, at: number): number {
    for (let back = 1; back <= Math.min(3, at); back++) if (this.at(text, at - back).length > back) return at - back;
    return at;
  }

  /** Steps over one character and the combining marks on it. */
  next(text: ByteString, at: number): number {
    do at += this.at(text, at).length;
    while (this.isZeroWidth(this.at(text, at)));
    return at;
  }

  previous(text: ByteString, at: number): number {
    while (at > 0) {
      at = this.startOf(text, at - 1);
      if (!this.isZeroWidth(this.at(text, at))) break;
    }
    return at;
  }

  /** Takes `count` steps, backward if it is negative, stopping at the ends. */
  move(text: ByteString, at: number, count: number): number {
    for (; count > 0 && at < text.length; count--) at = this.next(text, at);
    for (; count < 0 && at > 0; count++) at = this.previous(text, at);
    return at;
  }

  isAlphanumeric(character: ByteString): boolean {
    return character.length > 1 ? /[\p{L}\p{N}\p{M}]/u.test(decodeText(character)) : /[a-z\d]/i.test(character);
  }

  changeCase(text: ByteString, to: 'upper' | 'lower'): ByteString {
    return this.split(text).map((character) => {
      if (character.length === 1 && character > '\x7f') return character;
      const decoded = decodeText(character);
      const changed = to === 'upper' ? decoded.toUpperCase() : decoded.toLowerCase();
      return changed.length === decoded.length ? encodeText(changed) : character; // ß stays ß
    }).join('');
  }

  /** Columns that a printable character takes. */
  width(character: ByteString): number {
    if (character.length === 1) return 1;
    return this.isZeroWidth(character) ? 0 : eastAsianWidth(decodeText(character).codePointAt(0)!);
  }

  widthOfText(text: ByteString): number {
    return this.split(text).reduce((width, character) => width + this.width(character), 0);
  }

  /** The ASCII that stands for a character which must not reach the terminal, or undefined if it may. */
  escape(character: ByteString, eightBitOutput: boolean): ByteString | undefined {
    if (character.length > 1) return UNPRINTABLE.test(decodeText(character)) ? [...character].map(octalEscape).join('') : undefined;
    const code = character.charCodeAt(0);
    if (code < 0x20 || code === 0x7f) return '^' + String.fromCharCode(code ^ 0x40);
    return code < 0x80 || (!this.utf8 && eightBitOutput && code >= 0xa0) ? undefined : octalEscape(character);
  }

  printable(text: ByteString, eightBitOutput = false): ByteString {
    return this.split(text).map((character) => this.escape(character, eightBitOutput) ?? character).join('');
  }

  private isZeroWidth(character: ByteString): boolean {
    if (character.length < 2) return false;
    const decoded = decodeText(character);
    return ZERO_WIDTH.test(decoded) && !UNPRINTABLE.test(decoded);
  }
}
