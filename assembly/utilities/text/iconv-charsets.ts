// The character sets of iconv.
import { Char, digitValue, positionAmong } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { CaseChange, changeCase } from "../../text/characters";
import { codePointAt, sequenceLength } from "../../text/locale";
import { LAST_CODE_POINT } from "../languages/perl/members";

export const enum Form { Ascii, Latin1, Latin9, Windows, Utf8, Utf16, Ucs2, Utf32 }

/** In the order of `Form`. The last three may also end in LE or BE. */
export const CHARSET_NAMES = [
  "ASCII US-ASCII ANSI_X3.4-1968", "ISO-8859-1 LATIN1 L1", "ISO-8859-15 LATIN-9", "WINDOWS-1252 CP1252",
  "UTF-8", "UTF-16", "UCS-2", "UTF-32",
];
export const ILLEGAL = -1;
export const INCOMPLETE = -2;
export const BYTE_ORDER_MARK = 0xfeff;

/** Where these two differ from Latin-1. Windows leaves five bytes without a meaning. */
const WINDOWS_FIRST = 0x80;
const WINDOWS = "\
\u20ac\ufffd\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\ufffd\u017d\ufffd\
\ufffd\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\ufffd\u017e\u0178";
const LATIN9_FIRST = 0xa4;
const LATIN9 = "\
\u20ac\xa5\u0160\xa7\u0161\xa9\xaa\xab\xac\xad\xae\xaf\xb0\xb1\xb2\xb3\
\u017d\xb5\xb6\xb7\u017e\xb9\xba\xbb\u0152\u0153\u0178";
const UNASSIGNED = 0xfffd;

/** For //TRANSLIT: a letter for each character from U+00A0 on, and then characters with longer or other spellings. */
const FIRST_SPELLED = 0xa0;
const PLAIN_LETTERS = "\
 !c???|???a?!-????23'u?.,1o?????AAAAAA?CEEEEIIIIDNOOOOOxOUUUUY??aaaaaa?ceeeeiiiidnooooo/ouuuuy?yAaAaAaCcCcCcCcDd\
DdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKkqLlLlLlLlLlNnNnNn?NnOoOoOo??RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
const SPELLINGS = "\
\xa3GBP\xa5JPY\xa9(C)\xab<<\xae(R)\xb1+-\xbb>>\xbc 1/4 \xbd 1/2 \xbe 3/4 \xc6AE\xdeTH\xdfss\xe6ae\xfeth\
\u0132IJ\u0133ij\u0149'n\u0152OE\u0153oe\u0218S\u0219s\u021aT\u021bt\u2002 \u2003 \u2009 \u202f \u200b\ufeff\
\u2010-\u2011-\u2012-\u2013-\u2014--\u2015-\u2212-\u2018'\u2019'\u201a,\u201c\"\u201d\"\u201e,,\u2020+\u2022o\u2026...\
\u2039<\u203a>\u20acEUR\u2122(TM)\u2190<-\u2192->\u2260!=\u2264<=\u2265>=\ufb01fi\ufb02fl";

/** In ASCII. It is `?` for most. */
export function transliterate(codePoint: i32): string {
  const start = codePoint > 0xffff ? 0 : positionAmong(codePoint, SPELLINGS) + 1;
  let end = start;
  while (end < SPELLINGS.length && SPELLINGS.charCodeAt(end) < 0x80) end++;
  if (start) return SPELLINGS.slice(start, end);
  const index = codePoint - FIRST_SPELLED;
  return <u32>index < <u32>PLAIN_LETTERS.length ? PLAIN_LETTERS.slice(index, index + 1) : "?";
}

function isSurrogate(codePoint: i32): bool {
  return codePoint >> 11 == 0xd800 >> 11;
}

/** In capitals, and without what is neither a letter nor a digit. */
function simplified(name: Bytes): string {
  const letters = new ByteBuffer();
  for (let at = 0; at < name.length; at++) if (digitValue(name.at(at)) < 36) letters.addByte(name.at(at));
  return changeCase(letters.take(), CaseChange.Upper).toString();
}

@final
export class Charset {
  isBigEndian: bool = false;
  /** UTF-16 and UTF-32 start with a mark that tells the order of their bytes. */
  hasMark: bool = false;
  /** How many bytes `read` last took. */
  length: i32 = 0;

  constructor(private readonly form: Form) {}

  static named(name: Bytes): Charset | null {
    const wanted = simplified(name);
    for (let form = 0; form < CHARSET_NAMES.length; form++) {
      const names = Bytes.from(CHARSET_NAMES[form]).split(Char.Space);
      const charset = new Charset(form);
      for (let i = 0; i < names.length; i++) {
        const known = simplified(names[i]);
        charset.isBigEndian = wanted == known + "BE";
        charset.hasMark = wanted == known && (form == Form.Utf16 || form == Form.Utf32);
        if (wanted == known || (form >= Form.Utf16 && (charset.isBigEndian || wanted == known + "LE"))) return charset;
      }
    }
    return null;
  }

  private get unitSize(): i32 {
    return this.form == Form.Utf32 ? 4 : this.form > Form.Utf8 ? 2 : 1;
  }

  /** The code point at `at`, or `ILLEGAL` or `INCOMPLETE`. */
  read(text: Bytes, at: i32): i32 {
    const unit = this.unitAt(text, at);
    this.length = this.unitSize;
    if (unit < 0x80) return unit;
    if (this.form < Form.Utf8) return this.meaningOf(unit);
    if (this.form == Form.Utf8) return this.readSequence(text, at);
    if (!isSurrogate(unit)) return unit > LAST_CODE_POINT ? ILLEGAL : unit;
    if (this.form != Form.Utf16 || unit >= 0xdc00) return ILLEGAL;
    const low = this.unitAt(text, at + 2);
    if (low >> 10 != 0xdc00 >> 10) return min(low, ILLEGAL);
    this.length = 4;
    return 0x10000 + ((unit & 0x3ff) << 10 | low & 0x3ff);
  }

  /** False if it has no such character. */
  write(out: ByteBuffer, codePoint: i32): bool {
    if (this.form == Form.Utf8) {
      out.addCodePoint(codePoint);
    } else if (this.form < Form.Utf8) {
      let byte = min(codePoint, 0xff);
      if (this.meaningOf(byte) != codePoint) {
        for (byte = 0x80; byte <= 0xff && this.meaningOf(byte) != codePoint; ) byte++;
      }
      if (byte > 0xff) return false;
      out.addByte(byte);
    } else if (codePoint <= 0xffff || this.form == Form.Utf32) {
      for (let i = 0; i < this.unitSize; i++) out.addByte(codePoint >> this.shiftOf(i));
    } else {
      if (this.form == Form.Ucs2 || codePoint > LAST_CODE_POINT) return false;
      this.write(out, 0xd800 | (codePoint - 0x10000) >> 10);
      this.write(out, 0xdc00 | codePoint & 0x3ff);
    }
    return true;
  }

  private shiftOf(index: i32): i32 {
    return 8 * (this.isBigEndian ? this.unitSize - 1 - index : index);
  }

  private unitAt(text: Bytes, at: i32): i32 {
    if (at + this.unitSize > text.length) return INCOMPLETE;
    let unit = 0;
    for (let i = 0; i < this.unitSize; i++) unit |= text.at(at + i) << this.shiftOf(i);
    return unit < 0 ? ILLEGAL : unit;
  }

  private readSequence(text: Bytes, at: i32): i32 {
    const length = this.length = sequenceLength(text, at);
    if (length > 1) return codePointAt(text, at, length);
    let end = at + 1;
    while (text.peek(end) >> 6 == 2 && end < at + 4) end++;
    return end == text.length && text.at(at) >= 0xc2 && end - at < clz(~(text.at(at) << 24)) ? INCOMPLETE : ILLEGAL;
  }

  private meaningOf(byte: i32): i32 {
    if (byte < 0x80 || this.form == Form.Latin1) return byte;
    const table = this.form == Form.Windows ? WINDOWS : LATIN9;
    const meaning = table.charCodeAt(byte - (this.form == Form.Windows ? WINDOWS_FIRST : LATIN9_FIRST));
    return this.form == Form.Ascii || meaning == UNASSIGNED ? ILLEGAL : meaning < 0 ? byte : meaning;
  }
}
