// Cuts bc's input into tokens, as far as it has come.
import { Slice } from "../../../runtime/budget";
import { Char, isBlank, isDigit, isLetter, isNamePart, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { addCaretNotation } from "../../support/characters";
import { addInRadix } from "../../text/figures";

/** A sign is its own character. `+=` and its like are that with `ASSIGNING` added. */
export const enum Token {
  /** There is no token until more of the input has been read. */
  None = 256,
  End, Number, Name, Text, Illegal,
  // From here on, in the order of `SPELLINGS`.
  Equal, LessOrEqual, GreaterOrEqual, Unequal, Or, And, Increment, Decrement,
  Define, Auto, If, Else, While, For, Break, Continue, Return, Print, Halt, Quit, Length, Read, Digit,
}

export const ASSIGNING = 512;

const LONGEST_TOKEN = 1 << 20;
const SPELLINGS = [
  "==", "<=", ">=", "!=", "||", "&&", "++", "--",
  "define", "auto", "if", "else", "while", "for", "break", "continue", "return", "print", "halt", "quit", "length", "read",
  "_digit",
];

@final
export class BcLexer {
  /** Of a number, a name or a string; or what is wrong with an illegal token. */
  text: Bytes = EMPTY;
  line: i32 = 1;
  private token: i32 = Token.None;
  private source: Bytes = EMPTY;
  private at: i32 = 0;
  private isAtEnd: bool = false;

  /** Only the library has names that start with an underscore. */
  constructor(readonly isLibrary: bool) {}

  /** `text` is empty at the end. False if a token has become too long. */
  supply(text: Bytes): bool {
    this.source = this.source.slice(this.at).concat(text);
    this.at = 0;
    this.isAtEnd = text.isEmpty;
    Slice.steps -= this.source.length >> 5;
    return this.source.length <= LONGEST_TOKEN;
  }

  /** The present token, which stays until it is skipped. */
  peek(): i32 {
    if (this.token == Token.None) this.token = this.scan();
    return this.token;
  }

  skip(): void {
    this.token = Token.None;
  }

  private scan(): i32 {
    const source = this.source;
    for (; ; this.at++) {
      if (source.startsWith("/*", this.at)) {
        const end = source.find(Bytes.from("*/"), this.at + 2);
        if (end < 0) return this.awaitMore("EOF encountered in a comment.");
        this.passOver(end + 1);
      } else if (source.startsWith("\\\n", this.at)) {
        this.at++;
        this.line++;
      } else if (!isBlank(source.peek(this.at))) {
        break;
      }
    }
    let start = source.peek(this.at) == Char.Hash ? source.indexOf(Char.Newline, this.at) : this.at;
    if (start < 0) start = source.length;
    if (this.mayGoOnAt(start)) return Token.None;
    this.at = start;
    if (start == source.length) return Token.End;
    const byte = source.at(this.at);
    if (byte == Char.DoubleQuote) return this.scanString();
    if (isDigitOfBase(byte) || (byte == Char.Dot && isDigitOfBase(source.peek(this.at + 1)))) return this.scanNumber();
    if (isLetter(byte) || (byte == Char.Underscore && this.isLibrary)) return this.scanName();
    return this.scanSign(byte);
  }

  /** Whether input that has yet to come could change what stands there. */
  private mayGoOnAt(position: i32): bool {
    return !this.isAtEnd && position + 1 >= this.source.length && this.source.peek(position) != Char.Newline;
  }

  private awaitMore(complaintAtEnd: string): Token {
    if (!this.isAtEnd) return Token.None;
    this.at = this.source.length;
    this.text = Bytes.from(complaintAtEnd);
    return Token.Illegal;
  }

  private passOver(end: i32): Bytes {
    const text = this.source.slice(this.at, end);
    this.line += text.count(Char.Newline);
    this.at = end;
    return text;
  }

  private scanString(): Token {
    const end = this.source.indexOf(Char.DoubleQuote, this.at + 1);
    if (end < 0) return this.awaitMore("illegal character: \"");
    this.text = this.passOver(end).slice(1);
    this.at++;
    return Token.Text;
  }

  /** A long number goes on after a backslash and a newline, as bc prints it. */
  private scanNumber(): Token {
    const source = this.source;
    const digits = new ByteBuffer();
    let end = this.at;
    for (let hasPoint = false; ; end++) {
      while (source.startsWith("\\\n", end)) end += 2;
      const byte = source.peek(end);
      if (byte == Char.Dot && !hasPoint) hasPoint = true;
      else if (!isDigitOfBase(byte)) break;
      digits.addByte(byte);
    }
    if (this.mayGoOnAt(end)) return Token.None;
    this.passOver(end);
    this.text = digits.take();
    return Token.Number;
  }

  private scanName(): i32 {
    let end = this.at + 1;
    while (isNamePart(this.source.peek(end)) && !isCapital(this.source.at(end))) end++;
    if (this.mayGoOnAt(end)) return Token.None;
    this.text = this.passOver(end);
    const keyword = SPELLINGS.indexOf(this.text.toString());
    return keyword < 0 ? Token.Name : Token.Equal + keyword;
  }

  private scanSign(byte: i32): i32 {
    for (let token = Token.Equal; token < Token.Define; token++) {
      if (!this.source.startsWith(SPELLINGS[token - Token.Equal], this.at)) continue;
      this.at += 2;
      return token;
    }
    this.passOver(this.at + 1);
    if (isOneOf(byte, "+-*/%^") && this.source.peek(this.at) == Char.Equals) {
      this.at++;
      return byte + ASSIGNING;
    }
    if (isOneOf(byte, "+-*/%^=<>!()[]{},;\n")) return byte;
    const shown = new ByteBuffer().addText(byte == Char.Dot ? "last" : "illegal character: ");
    if (byte > Char.Delete) addInRadix(shown.addByte(Char.Backslash), byte, 8);
    else if (byte != Char.Dot) addCaretNotation(shown, byte);
    this.text = shown.take();
    return byte == Char.Dot ? Token.Name : Token.Illegal;
  }
}

function isDigitOfBase(byte: i32): bool {
  return isDigit(byte) || isCapital(byte);
}

function isCapital(byte: i32): bool {
  return Char.A <= byte && byte <= Char.Z;
}
