// Splits the input into tokens. What a word means depends on where it stands, so the grammar says what it expects next.
import { TAKES_SHORTCUTS } from "../runtime/stress";
import { Char, endOfName, isBlank, isDigit, isNamePart, isOneOf } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { parseDescriptor } from "../text/numbers";
import { ansiCQuote, needsAnsiC } from "../text/quoting";
import { leaveAliases, substituteAlias } from "./aliases";
import { ErrorKind } from "./diagnostics";
import { readDocument } from "./documents";
import { EnclosedReader, Quoting } from "./enclosed";
import { measureSimpleWord, simpleWordAt } from "./simple-words";
import { classifyWord, isMetacharacter, spellOperator, Token } from "./tokens";
import { Redirect, Word, WordTrait } from "./tree";

/** What is recognised in the next token, beyond plain words and operators. */
export const enum Expect {
  Word = 0,
  /** Reserved words and `((`. */
  Keywords = 1,
  Aliases = 2,
  /** Blanks in a subscript: `a[1 + 2]=x`. */
  Subscripts = 4,
  /** `name=(...)` */
  Arrays = 8,
  /** A leading subscript, as in `([a b]=x)`. */
  Element = 16,
  /** Extended patterns, whatever `extglob` says. */
  Pattern = 32,
  /** `|` and parentheses as parts of the word. */
  Regex = 64,
  /** What may follow an assignment. */
  Prefix = Aliases | Subscripts | Arrays,
  Command = Keywords | Prefix,
}

const CRLF_HINT = "some lines end in a carriage return: does the script have CRLF line endings?";

export abstract class Lexer extends EnclosedReader {
  token: Token = Token.End;
  /** The last word, which is the current token if that is of a kind that comes with one. */
  word: Word = new Word(EMPTY, 0);
  /** Where the semicolons are in the text of an Arithmetic token. */
  protected semicolons: i32[] = [];
  /** The here-documents whose bodies start after the next newline. */
  protected documents: Redirect[] = [];
  /** What ends the substitution that is being read: `)`, `}`, or 0 outside any. */
  protected closer: i32 = 0;
  /** A last line without a newline has been given one. */
  protected suppliedNewline: bool = false;

  /** Reads the next token. Most are simple, and no alias is in play. */
  advance(expected: Expect): void {
    if (!this.readSimpleToken(expected)) this.readToken(expected);
  }

  /** False if the token is any other. It returns before that is read, so it costs no stack at each level of `$(...)`. */
  private readSimpleToken(expected: Expect): bool {
    const source = this.source;
    const end = source.end;
    let data = source.unread;
    while (data < end && isBlank(load<u8>(data))) data++;
    if (data + 3 >= end || expected & Expect.Regex || !this.takesShortcuts) return false;
    const byte = <i32>load<u8>(data);
    if (!isMetacharacter(byte)) return byte != Char.Hash && this.readSimpleWord(data, end, expected);
    const next = <i32>load<u8>(data, 1);
    if (byte == Char.Newline && !this.documents.length) this.token = Token.Newline;
    else if (byte == Char.CloseParen) this.token = Token.Close;
    else if (byte == Char.Semicolon && next <= Char.Space) this.token = Token.Semicolon;
    else if (byte == Char.Bar && next <= Char.Space) this.token = Token.Pipe;
    else if (byte != next || <i32>load<u8>(++data, 1) > Char.Space || (this.token = doubledOperator(byte)) == Token.End) return false;
    source.moveTo(data + 1);
    return true;
  }

  /** A simple word may go one level deep without counting it. */
  @inline private get takesShortcuts(): bool {
    if (this.closer == Char.CloseBrace) return false;
    return TAKES_SHORTCUTS && !this.dialect.findAlias && !this.source.alias && !this.isNearNestingLimit;
  }

  private readSimpleWord(data: usize, end: usize, expected: Expect): bool {
    const length = measureSimpleWord(data, <i32>(end - data), (expected & Expect.Element) != 0);
    if (length <= 0) return false;
    this.source.moveTo(data + length);
    const simple = simpleWordAt(data, length);
    this.word = simple.word;
    this.token = expected & Expect.Keywords ? simple.token : Token.Word;
    return true;
  }

  private readToken(expected: Expect): void {
    const source = this.source;
    while (true) {
      const byte = this.skipBlanks();
      if (source.alias) leaveAliases(source);
      if (byte < 0 || byte == Char.Newline) {
        this.token = this.readLineEnd(byte);
      } else if (byte == Char.CloseBrace && byte == this.closer && expected & Expect.Keywords) { // The word may go on: ${ a; }b
        source.position++;
        this.word = new Word(Bytes.ofByte(byte), 0);
        this.token = Token.CloseBrace;
      } else if (isMetacharacter(byte) && !(expected & Expect.Regex) && !this.isAtProcessSubstitution(byte)) {
        source.position++;
        this.token = this.readOperator(byte, expected);
      } else {
        this.word = this.readWord(expected);
        this.token = this.classify(expected);
        if (this.mayBeAlias(expected) && substituteAlias(source, this.dialect, this.word.text)) continue;
      }
      if (source.failed) this.token = Token.End;
      return;
    }
  }

  skipNewlines(expected: Expect): void {
    while (this.token == Token.Newline) this.advance(expected);
  }

  /** Reads the next token that is not a newline. */
  advanceOverNewlines(expected: Expect): void {
    this.advance(expected);
    this.skipNewlines(expected);
  }

  /** Whether the token is the word `text`, reserved here or not. */
  @inline isWord(text: string): bool {
    return this.token >= Token.Word && this.token != Token.Arithmetic && this.word.text.is(text);
  }

  isAtDoubleParenthesis(): bool {
    return this.skipBlanks() == Char.OpenParen && this.source.peekAhead(1) == Char.OpenParen;
  }

  /** The line that an error at this token names. The end of the input is on a line of its own. */
  get tokenLine(): i32 {
    return this.source.line + <i32>(this.token == Token.End);
  }

  /** Reports that the grammar has no place for the token. */
  failUnexpected(): void {
    const source = this.source, line = this.tokenLine;
    if (source.failed) return;
    const hasCrlf = source.text.find(Bytes.from("\r\n")) >= 0;
    if (this.token == Token.End) {
      if (this.closer) this.failUnclosed(this.closer, line);
      else source.fail(line, `syntax error: unexpected end of file${hasCrlf ? ` (${CRLF_HINT})` : ""}`);
    } else {
      const hasWord = this.token >= Token.Descriptor;
      source.report(line, `syntax error near unexpected token \`${hasWord ? this.spellWord() : spellOperator(this.token)}'`);
      source.reportLine();
      if (hasCrlf || (hasWord && this.word.text.includes(Char.Return))) source.report(line, CRLF_HINT);
      source.stop();
    }
    this.token = Token.End;
  }

  /** Reads the words of an array, up to the first token that is not one. */
  readElements(): Word[] {
    const elements = new Array<Word>();
    do {
      this.advance(Expect.Element);
      if (this.token == Token.Word) elements.push(this.word);
    } while (this.token == Token.Word || this.token == Token.Newline);
    return elements;
  }

  /** Skips blanks and a comment, and returns the byte after them. */
  protected skipBlanks(): i32 {
    const source = this.source;
    let byte = source.peek();
    for (; isBlank(byte); byte = source.peek()) source.position++;
    if (byte != Char.Hash || !this.dialect.comments) return byte;
    source.skipUntil(Char.Newline);
    return source.peekRaw();
  }

  /** Reads the pending here-documents from the script's next line, and then returns to the rest of this one. */
  protected readDocumentsAhead(): void {
    const source = this.source, start = this.out.length;
    while (source.isInSplice && !source.failed) this.copy(source.peekRaw());
    if (source.text.peek(source.offset - 1) != Char.Newline) {
      source.copyUntil(Char.Newline, this.out);
      if (source.peekRaw() >= 0) this.copy(Char.Newline);
    }
    this.readDocuments();
    source.splice(this.takeFrom(start));
  }

  private readDocuments(): void {
    const documents = this.documents;
    for (let i = 0; i < documents.length; i++) readDocument(this.source, documents[i], this.closer == Char.CloseParen);
    documents.length = 0;
  }

  private spellWord(): string {
    const text = this.word.text;
    return (needsAnsiC(text) ? ansiCQuote(text) : text).toString();
  }

  private readLineEnd(byte: i32): Token {
    const source = this.source;
    let token = Token.Newline;
    source.aliasMayFollow = false;
    if (byte >= 0) source.position++;
    else if (this.suppliedNewline || source.text.endsWith("\n")) token = Token.End;
    else this.suppliedNewline = true;
    // A body never comes from the value of an alias.
    if (this.documents.length && source.alias) this.readDocumentsAhead();
    else if (this.documents.length) this.readDocuments();
    return token;
  }

  private readOperator(first: i32, expected: Expect): Token {
    const source = this.source;
    source.aliasMayFollow = false;
    switch (first) {
      case Char.Semicolon:
        if (source.accept(Char.Semicolon)) return source.accept(Char.Ampersand) ? Token.TestNext : Token.Break;
        return source.accept(Char.Ampersand) ? Token.FallThrough : Token.Semicolon;
      case Char.Ampersand:
        if (source.accept(Char.Greater)) return source.accept(Char.Greater) ? Token.AppendBoth : Token.WriteBoth;
        return source.accept(Char.Ampersand) ? Token.And : Token.Ampersand;
      case Char.Bar:
        return source.accept(Char.Bar) ? Token.Or : source.accept(Char.Ampersand) ? Token.PipeBoth : Token.Pipe;
      case Char.Less:
        if (source.accept(Char.Ampersand)) return Token.DuplicateInput;
        if (!source.accept(Char.Less)) return source.accept(Char.Greater) ? Token.ReadWrite : Token.Read;
        return source.accept(Char.Less) ? Token.HereString : source.accept(Char.Minus) ? Token.TabbedDocument : Token.HereDocument;
      case Char.Greater:
        if (source.accept(Char.Greater)) return Token.Append;
        return source.accept(Char.Ampersand) ? Token.DuplicateOutput : source.accept(Char.Bar) ? Token.Clobber : Token.Write;
      case Char.OpenParen:
        return expected & Expect.Keywords && source.peek() == Char.OpenParen ? this.readArithmetic() : Token.Open;
      default:
        return Token.Close;
    }
  }

  /** From the second parenthesis of `((`. Unless it closes with `))` it is two subshells, and is read again as such: ((a); b) */
  private readArithmetic(): Token {
    const source = this.source, start = this.out.length;
    const semicolons = new Array<i32>();
    this.copy(Char.OpenParen);
    const deepest = this.readBalanced(Char.OpenParen, Char.CloseParen, source.line, Quoting.None, semicolons);
    const text = this.takeFrom(start);
    if (!source.accept(Char.CloseParen)) {
      this.checkDepth(deepest);
      source.splice(text);
      return Token.Open;
    }
    for (let i = 0; i < semicolons.length; i++) semicolons[i] -= start + 1;
    this.semicolons = semicolons;
    this.word = new Word(text.slice(1, text.length - 1), 0);
    return Token.Arithmetic;
  }

  private readWord(expected: Expect): Word {
    const source = this.source, out = this.out, start = out.length;
    const outerTraits = this.traits;
    this.traits = 0;
    let elements: Word[] | null = null;
    // Offsets in `out`: the end of the last unquoted text, of the first subscript, and of an array's `)`.
    let ordinaryEnd = -1, subscriptEnd = -1, arrayEnd = -1;
    let openBrackets = 0;
    let mayAssign = true;
    while (true) {
      if (source.copyOrdinary(out)) ordinaryEnd = out.length;
      const byte = source.peek();
      if (byte < 0) break;
      if (isMetacharacter(byte)) {
        if (this.isAtProcessSubstitution(byte)) this.readProcessSubstitution(byte);
        else if (byte == Char.OpenParen && this.opensGroup(expected, ordinaryEnd)) this.readPair(byte, Quoting.Group);
        else if (byte == Char.Bar && expected & Expect.Regex) this.copy(byte);
        else break;
      } else if (byte == Char.OpenBracket && mayAssign && subscriptEnd < 0) {
        const followsName = !openBrackets && this.holdsName(start, out.length);
        if (followsName ? expected & Expect.Subscripts : expected & Expect.Element && out.length == start) {
          this.readPair(byte);
          subscriptEnd = out.length;
        } else {
          this.copy(byte);
          openBrackets++;
        }
        mayAssign = followsName || openBrackets > 1;
      } else if (byte == Char.CloseBracket && openBrackets) {
        this.copy(byte);
        if (--openBrackets == 0) subscriptEnd = out.length;
      } else if (byte == Char.Equals && mayAssign && !openBrackets) {
        const targetEnd = out.length - <i32>(out.last == Char.Plus);
        mayAssign = false;
        this.copy(byte);
        if (targetEnd != subscriptEnd && !this.holdsName(start, targetEnd)) continue;
        this.traits |= WordTrait.Assignment;
        if (!(expected & Expect.Arrays) || source.peek() != Char.OpenParen) continue;
        elements = this.readArray();
        arrayEnd = out.length;
      } else if (source.copyOrdinary(out)) {
        ordinaryEnd = out.length;
      } else {
        this.readPiece(byte, Quoting.None);
      }
    }
    // With anything after the parentheses it is a string: a=(1 2)x
    const isArray = arrayEnd == out.length;
    const word = new Word(this.takeFrom(start), this.traits);
    if (isArray) word.elements = elements;
    this.traits = outerTraits;
    return word;
  }

  /** Whether a `(` here is part of a regular expression or of an extended pattern. */
  private opensGroup(expected: Expect, ordinaryEnd: i32): bool {
    if (expected & Expect.Regex) return true;
    return (this.dialect.extglob || (expected & Expect.Pattern) != 0) && ordinaryEnd == this.out.length && isOneOf(this.out.last, "?*+@!");
  }

  private holdsName(start: i32, end: i32): bool {
    for (let i = start; i < end; i++) if (!isNamePart(this.out.at(i))) return false;
    return end > start && !isDigit(this.out.at(start));
  }

  @inline private readArray(): Word[] {
    const source = this.source, out = this.out;
    this.copy(Char.OpenParen);
    const line = source.line, outerKind = source.classifyErrors(ErrorKind.Array);
    this.enter();
    const elements = this.readElements();
    this.leave();
    if (this.token == Token.End) this.failUnclosed(Char.CloseParen, line);
    else if (this.token != Token.Close) this.failUnexpected();
    source.awaitCloser(")", elements.length);
    source.classifyErrors(outerKind);
    for (let i = 0; i < elements.length; i++) {
      if (i) out.addByte(Char.Space);
      out.add(elements[i].text);
      this.traits |= elements[i].traits;
    }
    out.addByte(Char.CloseParen);
    return elements;
  }

  private classify(expected: Expect): Token {
    const text = this.word.text, following = this.source.peekRaw();
    const touchesOperator = following == Char.Less || following == Char.Greater;
    if (touchesOperator && (parseDescriptor(text) >= 0 || isDescriptorVariable(text))) return Token.Descriptor;
    return expected & Expect.Keywords ? classifyWord(text) : Token.Word;
  }

  /** Outside POSIX mode, the aliases in a `$(...)` are substituted when it runs. */
  private mayBeAlias(expected: Expect): bool {
    if (!(expected & Expect.Aliases) && !this.source.aliasMayFollow) return false;
    if ((this.closer && !this.dialect.posix) || this.source.failed || this.word.traits & WordTrait.Quoted) return false;
    return this.token == Token.Word || (this.token > Token.Word && !this.dialect.posix);
  }
}

/** `Token.End` if two of this byte make none that is simple. */
@inline function doubledOperator(byte: i32): Token {
  return byte == Char.Semicolon ? Token.Break : byte == Char.Ampersand ? Token.And : byte == Char.Bar ? Token.Or : Token.End;
}

/** `{name}` or `{name[subscript]}` */
function isDescriptorVariable(text: Bytes): bool {
  const nameEnd = endOfName(text, 1);
  if (text.peek(0) != Char.OpenBrace || nameEnd == 1 || !text.endsWith("}")) return false;
  return nameEnd == text.length - 1 || (text.at(nameEnd) == Char.OpenBracket && text.endsWith("]}") && nameEnd < text.length - 3);
}
