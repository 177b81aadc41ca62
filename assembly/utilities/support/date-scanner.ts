// The words and numbers of a written date. Whatever does not find what it looks for leaves `at` as it was.
import { Char, isDigit, isLetter, isOneOf, isSpace } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { endOfDigits, valueOfDigits } from "./arguments";

/** Larger numbers are cut to this, which is out of range for any use, and leaves room to multiply. */
export const HUGE_NUMBER: i64 = 1_000_000_000_000_000;
const FRACTION_DIGITS = 9;

export function numberOf(digits: Bytes): i64 {
  return min(valueOfDigits(digits), HUGE_NUMBER);
}

/** In lower case, with one space for each run of white space and comments in parentheses. */
function normalise(text: Bytes): Bytes {
  const result = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    let end = at + 1;
    while (byte == Char.OpenParen && end < text.length && !isOneOf(text.at(end), "()")) end++;
    const isComment = byte == Char.OpenParen && text.peek(end) == Char.CloseParen;
    if (isComment) at = end;
    if (!isComment && !isSpace(byte)) result.addByte(isLetter(byte) ? byte | 0x20 : byte);
    else if (!result.isEmpty && result.last != Char.Space) result.addByte(Char.Space);
  }
  if (result.last == Char.Space) result.length--;
  return result.take();
}

export class DateScanner {
  protected at: i32 = 0;
  private readonly text: Bytes;

  constructor(text: Bytes) {
    this.text = normalise(text);
  }

  /** The next byte, or -1 at the end. */
  protected peek(ahead: i32 = 0): i32 {
    return this.text.peek(this.at + ahead);
  }

  /** Takes one of the bytes in `choices`. */
  protected accept(choices: string): bool {
    if (!isOneOf(this.peek(), choices)) return false;
    this.at++;
    return true;
  }

  /** Takes a run of digits. If there are `leaders`, one of them must come first. */
  protected digits(leaders: string = ""): Bytes | null {
    const start = this.at + i32(leaders.length > 0);
    const isLed = !leaders.length || isOneOf(this.peek(), leaders);
    if (!isLed || !isDigit(this.text.peek(start))) return null;
    this.at = endOfDigits(this.text, start);
    return this.text.slice(start, this.at);
  }

  /** The nanoseconds in `.25` or `,25`, or 0. */
  protected fraction(): i32 {
    const digits = this.digits(".,");
    let nanoseconds = 0;
    for (let place = 0; digits && place < FRACTION_DIGITS; place++) {
      nanoseconds = nanoseconds * 10 + (place < digits.length ? digits.at(place) - Char.Zero : 0);
    }
    return nanoseconds;
  }

  /** Takes one of `words`, which spaces separate, and tells its place; or -1. A slash leads another spelling. */
  protected word(words: string): i32 {
    let length = 0;
    while (isLetter(this.peek(length))) length++;
    for (let start = 0, place = 0; length && start < words.length; ) {
      let end = start;
      let isSame = true;
      for (; isLetter(words.charCodeAt(end)); end++) isSame = isSame && words.charCodeAt(end) == this.peek(end - start);
      if (isSame && end - start == length) {
        this.at += length;
        return place;
      }
      if (words.charCodeAt(end) == Char.Space) place++;
      start = end + 1;
    }
    return -1;
  }
}
