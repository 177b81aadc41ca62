// Cuts an awk program into tokens, one at a time: only the parser knows whether a slash starts a regular expression.
// After an error every token is the end, so the parser comes to a stop by itself.
import { Slice } from "../../../runtime/budget";
import { Char, endOfName, isDigit, isLetter, isNameStart, isOneOf } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { isExtension } from "../builtins/table";
import { Console, REJECTED } from "../console";
import { Dialect } from "../dialect";
import { endOfConstant } from "../values/numbers";
import { describeUnknownEscape, unescape } from "./escapes";

const KEYWORDS = [
  "BEGIN", "BEGINFILE", "ENDFILE", "END", "break", "case", "continue", "default", "delete", "do", "else", "exit",
  "for", "func", "function", "getline", "if", "in", "next", "nextfile", "print", "printf", "return", "switch", "while",
];
const LONG_OPERATORS = [
  "**=", "**", "++", "--", "&&", "||", ">>", "!~", "-=", "+=", "*=", "/=", "%=", "^=", "<=", ">=", "==", "!=",
];

export class Lexer {
  /** `number`, `string`, `name` or `end`; for a keyword or an operator, its own text. */
  protected token: string = "";
  /** Of a number, a string or a name. */
  protected text: Bytes = EMPTY;
  protected tokensRead: i32 = 0;
  private start: i32 = 0;
  private end: i32 = 0;
  private line: i32 = 1;
  private readonly warnedEscapes: ByteBuffer = new ByteBuffer();

  constructor(private readonly console: Console, private readonly name: string, private readonly source: Bytes) {}

  protected get place(): string {
    return `${this.name}:${this.line}`;
  }

  protected get hasFailed(): bool {
    return this.console.owner.hasEnded;
  }

  protected get isBeforeParenthesis(): bool {
    return this.source.peek(this.end) == Char.OpenParen;
  }

  /** Returns the text of the token that it leaves. */
  protected advance(): Bytes {
    const previous = this.text;
    if (this.token == "\n") this.line++;
    this.skipBlanks();
    this.start = this.end;
    this.text = EMPTY;
    const token = this.end < this.source.length ? this.readToken() : "end";
    this.token = this.hasFailed ? "end" : token;
    this.tokensRead++;
    Slice.steps--;
    return previous;
  }

  /** Reads on from the current token, which starts with a slash. */
  protected readRegex(): Bytes {
    const source = this.source;
    const first = ++this.start;
    let at = first;
    for (let byte = source.peek(at); byte != Char.Slash; byte = source.peek(at)) {
      if (byte < 0 || byte == Char.Newline) {
        this.fail("unterminated regexp");
        return EMPTY;
      }
      if (byte == Char.OpenBracket) at = max(closingBracket(source, at + 1), at);
      at += byte == Char.Backslash ? 2 : 1;
    }
    this.end = at + 1;
    this.advance();
    return source.slice(first, at);
  }

  protected accept(token: string): bool {
    if (this.token != token) return false;
    this.advance();
    return true;
  }

  protected expect(token: string): Bytes {
    if (this.token != token) this.failHere();
    return this.advance();
  }

  protected skipNewlines(): void {
    while (this.token == "\n") this.advance();
  }

  protected failHere(): void {
    const isCutShort = this.token == "end" || this.token == "\n";
    this.fail(isCutShort ? "unexpected newline or end of string" : "syntax error");
  }

  /** Shows the line, with a caret under the current token. */
  protected fail(message: string): void {
    if (this.hasFailed) return;
    const source = this.source;
    const lineStart = source.lastIndexOf(Char.Newline, this.start - 1) + 1;
    const lineEnd = source.indexOf(Char.Newline, this.start);
    const indent = new ByteBuffer();
    for (let at = lineStart; at < this.start; at++) indent.addByte(source.at(at) == Char.Tab ? Char.Tab : Char.Space);
    this.console.warn(`${this.place}: ${source.slice(lineStart, lineEnd < 0 ? source.length : lineEnd)}`);
    this.reject(`${indent.take()}^ ${message}`);
  }

  protected reject(message: string, place: string = this.place): void {
    this.console.fail(`${place}: ${message}`, REJECTED);
    this.token = "end";
  }

  private skipBlanks(): void {
    const source = this.source;
    while (true) {
      const byte = source.peek(this.end);
      if (isOneOf(byte, " \t\r")) {
        this.end++;
      } else if (byte == Char.Hash) {
        const newline = source.indexOf(Char.Newline, this.end);
        this.end = newline < 0 ? source.length : newline;
      } else if (source.startsWith("\\\n", this.end) || source.startsWith("\\\r\n", this.end)) {
        this.end = source.indexOf(Char.Newline, this.end) + 1;
        this.line++;
      } else {
        return;
      }
    }
  }

  private readToken(): string {
    const source = this.source;
    const start = this.start;
    const byte = source.at(start);
    if (byte == Char.DoubleQuote) return this.readString();
    const isNumber = isDigit(byte == Char.Dot ? source.peek(start + 1) : byte);
    if (!isNumber && !isNameStart(byte)) return this.readOperator();
    this.end = isNumber ? endOfConstant(source, start) : endOfVariable(source, start);
    this.text = source.slice(start, this.end);
    if (Dialect.isPosix && isExtension(this.text)) return "name";
    for (let i = 0; i < KEYWORDS.length; i++) if (this.text.is(KEYWORDS[i])) return KEYWORDS[i];
    return isNumber ? "number" : "name";
  }

  private readOperator(): string {
    for (let i = 0; i < LONG_OPERATORS.length; i++) {
      const operator = LONG_OPERATORS[i];
      if (!this.source.startsWith(operator, this.start)) continue;
      this.end += operator.length;
      return operator == "**" ? "^" : operator == "**=" ? "^=" : operator;
    }
    return this.source.slice(this.start, ++this.end).toString();
  }

  private readString(): string {
    const source = this.source;
    let at = this.start + 1;
    while (at < source.length && !isOneOf(source.at(at), "\"\n")) at += source.at(at) == Char.Backslash ? 2 : 1;
    if (source.peek(at) != Char.DoubleQuote) {
      this.fail("unterminated string");
      return "end";
    }
    const contents = source.slice(this.start + 1, at);
    const unknown = new ByteBuffer();
    this.text = unescape(contents, unknown);
    for (let i = 0; i < unknown.length; i++) this.warnOfEscape(unknown.at(i));
    this.line += contents.count(Char.Newline);
    this.end = at + 1;
    return "string";
  }

  private warnOfEscape(letter: i32): void {
    if (this.warnedEscapes.indexOf(letter) >= 0) return;
    this.warnedEscapes.addByte(letter);
    this.console.warn(`${this.place}: ${describeUnknownEscape(letter)}`);
  }
}

/** The variables of `-i inplace` are the only ones with a namespace. */
export function endOfVariable(text: Bytes, start: i32): i32 {
  const prefix = "inplace::";
  return endOfName(text, text.startsWith(prefix, start) ? start + prefix.length : start);
}

/** Of the bracket expression whose contents start at `at`, or -1. The slash in `/[/]/` ends nothing. */
function closingBracket(source: Bytes, at: i32): i32 {
  if (source.peek(at) == Char.Caret) at++;
  if (source.peek(at) == Char.CloseBracket) at++;
  for (; at < source.length && source.at(at) != Char.Newline; at++) {
    const byte = source.at(at);
    if (byte == Char.CloseBracket) return at;
    if (byte == Char.Backslash) at++;
    if (byte != Char.OpenBracket || !isOneOf(source.peek(at + 1), ":.=")) continue;
    let end = at + 2;
    while (isLetter(source.peek(end))) end++;
    if (source.peek(end) == source.at(at + 1) && source.peek(end + 1) == Char.CloseBracket) at = end + 1;
  }
  return -1;
}
