// The words of a sed script, and the place that an error names.
import { endOfBracketName } from "../../../pattern/cursor";
import { Char, isBlank, isDigit, isOneOf, isSpace } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Locale } from "../../../text/locale";
import { endOfDigits, valueOfDigits } from "../../support/arguments";
import { Utility } from "../../support/utility";

export const END = -1;
/** Far beyond any input, yet safe to add. */
const LARGEST_NUMBER = i64.MAX_VALUE >> 2;

export class Scanner {
  protected text: Bytes = EMPTY;
  protected at: i32 = 0;
  /** Null for an expression from the command line. */
  protected file: Bytes | null = null;
  protected expressionCount: i32 = 0;
  /** For `location`: how far the lines of the file have been counted. */
  protected countedUpTo: i32 = 0;
  protected lineNumber: i32 = 1;

  constructor(protected readonly owner: Utility) {}

  protected location(column: i32): string {
    const file = this.file;
    if (!file) return `-e expression #${this.expressionCount}, char ${column}`;
    this.lineNumber += this.text.slice(this.countedUpTo, this.at).count(Char.Newline);
    this.countedUpTo = this.at;
    return `file ${file} line ${this.lineNumber}`;
  }

  /** Also skips the rest of the text, which ends every loop. */
  protected fail(message: string): void {
    if (!this.owner.hasEnded) this.owner.fail(`${this.location(this.at)}: ${message}`);
    this.at = this.text.length;
  }

  protected peek(): i32 {
    return this.text.peek(this.at);
  }

  protected next(): i32 {
    return this.at < this.text.length ? this.text.at(this.at++) : END;
  }

  protected peekAfterBlanks(): i32 {
    while (isBlank(this.peek())) this.at++;
    return this.peek();
  }

  protected accept(byte: i32): bool {
    return this.peekAfterBlanks() == byte && this.next() == byte;
  }

  protected get atCommandEnd(): bool {
    return this.peekAfterBlanks() == END || isOneOf(this.peek(), "\n;}#");
  }

  protected readNumber(whenAbsent: i64 = 0): i64 {
    if (!isDigit(this.peekAfterBlanks())) return whenAbsent;
    const start = this.at;
    this.at = endOfDigits(this.text, start);
    return min(valueOfDigits(this.text, start, this.at), LARGEST_NUMBER);
  }

  protected readLabel(): Bytes {
    this.peekAfterBlanks();
    const start = this.at;
    while (this.peek() != END && !isSpace(this.peek()) && !isOneOf(this.peek(), ";}")) this.at++;
    return this.text.slice(start, this.at);
  }

  protected readRestOfLine(): Bytes {
    this.peekAfterBlanks();
    const start = this.at;
    while (this.peek() != END && this.peek() != Char.Newline) this.at++;
    return this.text.slice(start, this.at);
  }

  /** Up to a newline that has no backslash before it, or a backslash with nothing after it. */
  protected readEscapedLine(): Bytes {
    const start = this.at;
    while (this.peek() != END && this.peek() != Char.Newline) {
      const length = this.peek() == Char.Backslash ? 2 : 1;
      if (this.at + length > this.text.length) break;
      this.at += length;
    }
    return this.text.slice(start, this.at);
  }

  /** An escaped delimiter loses its backslash, and with it any meaning that this gave: `s|a\|b||` is about the text `a|b`. */
  protected readDelimited(delimiter: i32, isPattern: bool, what: string): Bytes {
    if (delimiter > Char.Delete && Locale.utf8) this.fail("delimiter character is not a single-byte character");
    const text = this.text;
    const start = this.at;
    const end = this.at = this.endOfPart(delimiter, isPattern);
    if (delimiter == END || this.peek() != delimiter) this.fail(`unterminated ${what}`);
    this.next();
    const part = new ByteBuffer();
    for (let at = start; at < end; at++) {
      if (text.at(at) == Char.Backslash && at + 1 < end) {
        const byte = text.at(++at);
        const isBare = byte == Char.Newline || (byte == delimiter && (isPattern || byte != Char.Ampersand));
        if (!isBare) part.addByte(Char.Backslash);
      }
      part.addByte(text.at(at));
    }
    return part.take();
  }

  /** At `delimiter`, or at whatever cuts the part short. */
  private endOfPart(delimiter: i32, isPattern: bool): i32 {
    const text = this.text;
    let at = this.at;
    while (at < text.length && text.at(at) != delimiter && text.at(at) != Char.Newline) {
      if (isPattern && text.at(at) == Char.OpenBracket) at = endOfBracket(text, at + 1);
      else at += text.at(at) == Char.Backslash ? 2 : 1;
    }
    return min(at, text.length);
  }
}

/** Just after the bracket expression whose contents start at `at`; or the end of the text, if it never closes. */
function endOfBracket(text: Bytes, at: i32): i32 {
  if (text.peek(at) == Char.Caret) at++;
  if (text.peek(at) == Char.CloseBracket) at++;
  for (; at < text.length && text.at(at) != Char.Newline; at++) {
    if (text.at(at) == Char.CloseBracket) return at + 1;
    if (text.at(at) != Char.OpenBracket || !isOneOf(text.peek(at + 1), ":.=")) continue;
    const nameEnd = endOfBracketName(text, at + 2, text.at(at + 1));
    if (nameEnd >= 0) at = nameEnd + 1;
  }
  return text.length;
}
