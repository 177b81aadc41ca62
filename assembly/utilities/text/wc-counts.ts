import { BLOCK } from "../../runtime/memory";
import { Char, isSpace } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { Locale } from "../../text/locale";
import { characterWidth } from "../support/width";
import { isPrintable } from "./letters";

const TAB_SIZE = 8;
const NO_BREAK_SPACE = 0xa0;
const LAST_CODE_POINT = 0x10ffff;

function isWideSpace(code: i32): bool {
  if (code < 0x2000) return code == NO_BREAK_SPACE || code == 0x1680;
  return code <= 0x200a || code == 0x2028 || code == 0x2029 || code == 0x202f || code == 0x205f || code == 0x2060 || code == 0x3000;
}

/** What wc must look at each character for. One that does not print neither starts nor ends a word, and an invalid byte is none. */
@final
export class TextCounts {
  words: i64 = 0;
  characters: i64 = 0;
  longestLine: i64 = 0;
  private column: i64 = 0;
  private isInWord: bool = false;
  /** A UTF-8 character that is partly read, and how many bytes it lacks. */
  private code: i32 = 0;
  private missing: i32 = 0;

  add(chunk: Bytes, measuresLines: bool): void {
    for (let at = 0; at < chunk.length; ) {
      if (!measuresLines && !this.missing) at = this.addPlainBlocks(chunk, at);
      for (const end = min(at + BLOCK, chunk.length); at < end; at++) this.addByte(chunk.at(at), measuresLines);
    }
    this.longestLine = max(this.longestLine, this.column);
  }

  /** Goes on while all is printable ASCII or white space, and returns where it stopped. */
  private addPlainBlocks(chunk: Bytes, start: i32): i32 {
    const data = chunk.data;
    let words = 0;
    let endsInWord = i32(this.isInWord);
    let at = start;
    for (const last = chunk.length - BLOCK; at <= last; at += BLOCK) {
      const bytes = v128.load(data + at);
      // Adding one makes DEL negative, as the bytes above it are.
      const letters = i8x16.bitmask(i8x16.gt_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(<i8>Char.Bang)));
      const breaks = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>Char.Tab)), i8x16.splat(5));
      const spaces = i8x16.bitmask(v128.or(breaks, i8x16.eq(bytes, i8x16.splat(<i8>Char.Space))));
      if ((letters | spaces) != 0xffff) break;
      words += popcnt(letters & ~(letters << 1 | endsInWord));
      endsInWord = letters >> (BLOCK - 1);
    }
    this.words += words;
    this.characters += at - start;
    this.isInWord = endsInWord != 0;
    return at;
  }

  @inline private addByte(byte: i32, measuresLines: bool): void {
    if (byte < 0x80 || !Locale.utf8) {
      this.missing = 0;
      this.characters++;
      if (isPrintable(byte)) this.addPrinting(byte != Char.Space, 1);
      else if (isSpace(byte)) this.addBreak(byte);
    } else if (byte >= 0xc0) {
      this.missing = byte < 0xc2 || byte > 0xf4 ? 0 : clz(~byte << 24) - 1;
      this.code = byte & (0x3f >> this.missing);
    } else if (this.missing) {
      const code = this.code = this.code << 6 | byte & 0x3f;
      if (--this.missing == 0 && code <= LAST_CODE_POINT) {
        this.characters++;
        if (code >= NO_BREAK_SPACE) this.addPrinting(!isWideSpace(code), measuresLines ? characterWidth(code) : 0);
      }
    }
  }

  @inline private addPrinting(isLetter: bool, width: i32): void {
    this.words += i32(isLetter) & ~i32(this.isInWord);
    this.isInWord = isLetter;
    this.column += width;
  }

  private addBreak(byte: i32): void {
    this.isInWord = false;
    this.longestLine = max(this.longestLine, this.column);
    if (byte == Char.Tab) this.column += TAB_SIZE - this.column % TAB_SIZE;
    else if (byte != Char.VerticalTab) this.column = 0;
  }
}
