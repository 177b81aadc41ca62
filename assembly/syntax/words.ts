// Splits the text of a word into its parts.
import { Char, endOfName, isDigit, isNamePart, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { decodeAnsiC } from "../text/escapes";
import { parseParameter, SPECIAL_PARAMETERS } from "./parameters";
import { DoubleQuoted, Operation, Parameter, Part, PartKind } from "./parts";
import { asReadInQuotedPattern, endOfArithmetic, endOfBraces, endOfCommandSubstitution, endOfQuoted, endOfSubscript } from "./scan";
import { opensCommands } from "./tokens";

/** Where the text stands, which decides what quotes, backslashes and tildes mean in it. */
export const enum Setting {
  Word,
  /** The value of an assignment: a tilde also counts after a colon. */
  Value,
  /** An argument that looks like an assignment: a tilde counts after its `=` and after a colon. */
  AssignmentWord,
  /** The key of an associative array, in which a tilde is ordinary. */
  Key,
  // From here on, so are single quotes.
  DoubleQuotes,
  /** The word of `"${x:-word}"`. */
  QuotedOperand,
  HereDocument,
  Arithmetic,
}

export function parseWord(text: Bytes, setting: Setting, isPosix: bool = false): Part[] {
  return new WordParser(text, setting, isPosix).parse();
}

/** What a backslash escapes where it does not escape everything. */
function escapableIn(setting: Setting): string {
  if (setting == Setting.HereDocument) return "$`\\";
  return setting == Setting.QuotedOperand ? "$`\\\"}" : setting == Setting.Arithmetic ? "$`\\\"[]" : "$`\\\"";
}

/** The lexer has not seen a here-document, but a pattern in one is read as if it had: ${file%${$'suffix'}} */
function decodeNestedNames(parameter: Parameter): void {
  if (parameter.operation < Operation.TrimPrefix || parameter.operand.find(Bytes.from("${$'")) < 0) return;
  parameter.operand = asReadInQuotedPattern(parameter.operand);
}

@final
class WordParser {
  private parts: Part[] = [];
  private at: i32 = 0;
  /** Where the plain text that has not become a part yet starts. */
  private plainFrom: i32 = 0;
  /** Between the inner quotes of "${x:-"here"}", where a backslash escapes anything. */
  private isInInnerQuotes: bool = false;

  constructor(private text: Bytes, private setting: Setting, private isPosix: bool) {}

  @inline private get isQuoted(): bool {
    return this.setting >= Setting.DoubleQuotes;
  }

  parse(): Part[] {
    const text = this.text;
    while (this.at < text.length) {
      const at = this.at++;
      switch (text.at(at)) {
        case Char.Backslash: this.backslash(at); break;
        case Char.Dollar: this.dollar(at); break;
        case Char.Backtick: this.backquote(at); break;
        case Char.Quote: if (!this.isQuoted) this.singleQuotes(at); break;
        case Char.DoubleQuote:
          if (this.setting != Setting.HereDocument && this.setting != Setting.DoubleQuotes) this.doubleQuotes(at, at); break;
        case Char.Tilde: if (this.allowsTilde(at)) this.tilde(at); break;
        case Char.OpenBracket: if (this.setting == Setting.Arithmetic) this.subscript(at); break;
        case Char.Less: case Char.Greater:
          if (this.setting < Setting.Key && text.peek(at + 1) == Char.OpenParen) this.processSubstitution(at);
      }
    }
    this.add(null, text.length, text.length);
    return this.parts;
  }

  /** Adds the plain text before `start`, then `part`, and goes on from `end`. */
  private add(part: Part | null, start: i32, end: i32): void {
    if (start > this.plainFrom) {
      this.parts.push(new Part(this.isQuoted ? PartKind.Quoted : PartKind.Literal, this.text.slice(this.plainFrom, start)));
    }
    if (part && part.kind == PartKind.Parameter) {
      (<Parameter>part).isAssigned = this.setting == Setting.Value || this.setting == Setting.AssignmentWord;
      (<Parameter>part).isInDocument = this.setting == Setting.HereDocument;
    }
    if (part) this.parts.push(part);
    this.at = this.plainFrom = end;
  }

  private addInvalid(message: string, start: i32): void {
    this.add(new Part(PartKind.Invalid, Bytes.from(message)), start, this.text.length);
  }

  private backslash(at: i32): void {
    const next = this.text.peek(at + 1);
    const escapes = !this.isQuoted || this.isInInnerQuotes || isOneOf(next, escapableIn(this.setting));
    if (next == Char.Newline) this.add(null, at, at + 2);
    else if (next < 0) this.add(new Part(PartKind.Quoted, Bytes.ofByte(Char.Backslash)), at, at + 1);
    else if (escapes) this.add(new Part(PartKind.Quoted, Bytes.ofByte(next)), at, at + 2);
  }

  private singleQuotes(at: i32): void {
    const found = this.text.indexOf(Char.Quote, at + 1);
    const close = found < 0 ? this.text.length : found;
    this.add(new Part(PartKind.Quoted, this.text.slice(at + 1, close)), at, min(close + 1, this.text.length));
  }

  private ansiCQuotes(at: i32): void {
    let close = at + 2;
    while (close < this.text.length && this.text.at(close) != Char.Quote) close += this.text.at(close) == Char.Backslash ? 2 : 1;
    this.add(new Part(PartKind.Quoted, decodeAnsiC(this.text.slice(at + 2, close))), at, min(close + 1, this.text.length));
  }

  private doubleQuotes(start: i32, at: i32): void {
    if (this.setting == Setting.QuotedOperand) this.isInInnerQuotes = !this.isInInnerQuotes;
    if (this.isQuoted) return this.add(null, start, at + 1); // "${x:-"a b"}" and $(( "1" )) just lose them.
    const end = endOfQuoted(this.text, at, this.isPosix);
    const inside = this.text.slice(at + 1, end < 0 ? this.text.length : end - 1);
    this.add(new DoubleQuoted(parseWord(inside, Setting.DoubleQuotes, this.isPosix)), start, end < 0 ? this.text.length : end);
  }

  private allowsTilde(at: i32): bool {
    if (this.setting >= Setting.Key) return false;
    if (at == 0) return true;
    if (this.setting != Setting.Value && this.setting != Setting.AssignmentWord) return false;
    const before = at > this.plainFrom ? this.text.at(at - 1) : -1;
    return before == Char.Colon || (this.setting == Setting.AssignmentWord
      && before == Char.Equals && this.text.indexOf(Char.Equals) == at - 1);
  }

  private tilde(at: i32): void {
    let end = at + 1;
    for (; end < this.text.length && !isOneOf(this.text.at(end), "/:"); end++) if (isOneOf(this.text.at(end), "\\'\"$`*?[")) return;
    this.add(new Part(PartKind.Tilde, this.text.slice(at + 1, end)), at, end);
  }

  private subscript(at: i32): void {
    const end = isNamePart(this.text.peek(at - 1)) && at > this.plainFrom ? endOfSubscript(this.text, at) : -1;
    if (end > 0) this.add(new Part(PartKind.Subscript, this.text.slice(at + 1, end - 1)), at, end);
  }

  private processSubstitution(at: i32): void {
    const end = endOfCommandSubstitution(this.text, at + 1);
    const kind = this.text.at(at) == Char.Less ? PartKind.ReadSubstitution : PartKind.WriteSubstitution;
    if (end > 0) this.add(new Part(kind, this.text.slice(at + 2, end - 1)), at, end);
  }

  private backquote(at: i32): void {
    const end = endOfQuoted(this.text, at);
    if (end < 0) {
      return at + 1 < this.text.length
        ? this.addInvalid(`bad substitution: no closing "\`" in ${this.text.slice(at)}`, at)
        : this.add(null, at + 1, at + 1);
    }
    const escapable = this.setting == Setting.DoubleQuotes ? "$`\\\"" : "$`\\";
    const command = new ByteBuffer();
    for (let i = at + 1; i < end - 1; i++) {
      if (this.text.at(i) == Char.Backslash && isOneOf(this.text.at(i + 1), escapable)) i++;
      command.addByte(this.text.at(i));
    }
    this.add(new Part(PartKind.Backquoted, command.take()), at, end);
  }

  private dollar(at: i32): void {
    const text = this.text;
    const next = text.peek(at + 1);
    const end = isDigit(next) || isOneOf(next, SPECIAL_PARAMETERS) ? at + 2 : endOfName(text, at + 1);
    if (end > at + 1) this.add(new Parameter(text.slice(at + 1, end)), at, end);
    else if (next == Char.OpenBrace) this.braces(at);
    else if (next == Char.OpenParen) this.parentheses(at);
    else if (next == Char.OpenBracket) this.enclosed(PartKind.Arithmetic, at, endOfSubscript(text, at + 1), "]");
    else if (next == Char.Quote && !this.isQuoted) this.ansiCQuotes(at);
    else if (next == Char.DoubleQuote && !this.isQuoted) this.doubleQuotes(at, at + 1);
  }

  private braces(at: i32): void {
    const end = endOfBraces(this.text, at + 1, this.isQuoted, this.isPosix);
    const inside = end < 0 ? EMPTY : this.text.slice(at + 2, end - 1);
    const part: Part | null = opensCommands(inside.peek(0)) ? new Part(PartKind.InShell, inside) : parseParameter(inside);
    if (part && part.kind == PartKind.Parameter && this.setting == Setting.HereDocument) decodeNestedNames(<Parameter>part);
    if (part) this.add(part, at, end);
    else this.addInvalid(`${this.text}: bad substitution`, at);
  }

  private parentheses(at: i32): void {
    const end = this.text.peek(at + 2) == Char.OpenParen ? endOfArithmetic(this.text, at + 1) : -1;
    if (end > 0) this.add(new Part(PartKind.Arithmetic, end - 2 > at + 3 ? this.text.slice(at + 3, end - 2) : EMPTY), at, end);
    else this.commands(at, endOfCommandSubstitution(this.text, at + 1));
  }

  /** An unclosed `$(` in a prompt or a here-document leaves the complaint to the parser. Only the prompt survives it. */
  private commands(at: i32, end: i32): void {
    const isInDocument = this.setting == Setting.HereDocument;
    if (end > 0 || !(isInDocument || this.setting == Setting.DoubleQuotes)) {
      return this.enclosed(isInDocument ? PartKind.Backquoted : PartKind.CommandSubstitution, at, end, ")");
    }
    const rest = this.text.slice(at);
    this.add(new Part(PartKind.Backquoted, isInDocument ? Bytes.ofByte(Char.Newline).concat(rest) : rest), at, this.text.length);
    if (isInDocument) this.addInvalid("", at);
  }

  private enclosed(kind: PartKind, at: i32, end: i32, closer: string): void {
    if (end < 0) this.addInvalid(`bad substitution: no closing \`${closer}' in ${this.text}`, at);
    else this.add(new Part(kind, this.text.slice(at + 2, end - 1)), at, end);
  }
}
