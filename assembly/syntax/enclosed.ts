// Reads the parts of a word that run to a closing character: quotes, substitutions and brackets.
import { MAX_NESTING, Nesting } from "../runtime/limits";
import { Char, isNamePart, isOneOf } from "../text/ascii";
import { ByteBuffer } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { decodeAnsiC } from "../text/escapes";
import { singleQuote } from "../text/quoting";
import { ErrorKind } from "./diagnostics";
import { Dialect, Translatable } from "./dialect";
import { Source } from "./source";
import { opensCommands } from "./tokens";
import { WordTrait } from "./tree";

/** What surrounds a `$`, which decides what becomes of `$'...'` and `$"..."`. */
export const enum Quoting {
  None,
  /** Directly in double quotes, where they are not special. */
  Double,
  /** `"${x:-here}"`: `$'...'` is decoded and left bare. */
  DoubleOperand,
  /** `"${x#here}"`: quotes work as they do outside. */
  DoublePattern,
  /** `@(here)`: as outside quotes, but substitutions are not parsed yet. */
  Group,
}

/** Each `read` method starts at the opening character and copies through the closing one to `out`. */
export abstract class EnclosedReader {
  /** The text of the word being read, after that of any words that it is inside. */
  protected out: ByteBuffer = new ByteBuffer();
  protected traits: i32 = 0;
  private depth: i32 = 0;

  constructor(public source: Source, public dialect: Dialect) {}

  /** Reads the commands after a `(` or a `{`, and their `closer`. */
  protected abstract readCommands(closer: i32): void;

  /** Goes one level deeper. */
  enter(): void {
    this.checkDepth(++this.depth + Nesting.depth);
  }

  /** One more level would be too many. */
  @inline protected get isNearNestingLimit(): bool {
    return this.depth + Nesting.depth >= MAX_NESTING;
  }

  @inline leave(): void {
    this.depth--;
  }

  /** Reads what starts with `byte`: an escape, a quotation, a substitution, or else just that byte. */
  readPiece(byte: i32, quoting: Quoting): void {
    switch (byte) {
      case Char.Backslash:
        this.traits |= WordTrait.Quoted;
        this.copyEscape();
        break;
      case Char.Quote: this.readSingleQuotes(); break;
      case Char.DoubleQuote: this.readDoubleQuotes(); break;
      case Char.Backtick: this.readBackquotes(); break;
      case Char.Dollar: this.readDollar(quoting); break;
      default: this.copy(byte);
    }
  }

  /** The `{...}` after a `$`. */
  readBraces(inDoubleQuotes: bool): void {
    const source = this.source, line = source.line;
    if (opensCommands(source.peekAhead(1))) return this.readBracedCommands();
    let quoting = inDoubleQuotes ? Quoting.DoubleOperand : Quoting.None;
    let seeksOperator = inDoubleQuotes;
    this.enter();
    this.copy(Char.OpenBrace);
    const start = this.out.length;
    for (let byte = source.peek(); byte >= 0 && byte != Char.CloseBrace; byte = source.peek()) {
      if (!seeksOperator && source.copyOrdinary(this.out)) continue;
      if (seeksOperator && !isNamePart(byte) && isOneOf(byte, "#%^,/~:-=?+")) {
        seeksOperator = false;
        if (this.out.length > start && isOneOf(byte, "#%^,/")) quoting = Quoting.DoublePattern;
      }
      if (byte == Char.Quote && quoting == Quoting.DoubleOperand && this.dialect.posix) this.copy(byte);
      else if (this.isAtProcessSubstitution(byte)) this.readProcessSubstitution(byte);
      else this.readPiece(byte, quoting);
    }
    this.close(Char.CloseBrace, line);
    this.leave();
  }

  /** The `(...)` after `$`, `<` or `>`. After `$((`, whether it is arithmetic or a subshell shows only when it is expanded. */
  @inline readSubstitution(): void {
    const source = this.source, line = source.line;
    this.copy(Char.OpenParen);
    if (source.peek() == Char.OpenParen) this.readBalanced(Char.OpenParen, Char.CloseParen, line);
    else this.readCommands(Char.CloseParen);
  }

  /** `(...)` or `[...]`, with any pairs of the same kind inside. */
  readPair(opener: i32, quoting: Quoting = Quoting.None): void {
    this.copy(opener);
    this.readBalanced(opener, opener == Char.OpenParen ? Char.CloseParen : Char.CloseBracket, this.source.line, quoting);
  }

  /** The rest of a pair that was opened on `line`. Notes where in `out` its unquoted semicolons go, and returns how deep it went. */
  protected readBalanced(opener: i32, closer: i32, line: i32, quoting: Quoting = Quoting.None, semicolons: i32[] | null = null): i32 {
    const source = this.source;
    let open = 1, deepest = 1;
    this.enter();
    for (let byte = source.peek(); byte >= 0; byte = source.peek()) {
      if (byte == opener) deepest = max(deepest, ++open);
      else if (byte == closer && --open == 0) break;
      else if (byte == Char.Semicolon && semicolons) semicolons.push(this.out.length);
      if (!source.copyOrdinary(this.out)) this.readPiece(byte, quoting);
    }
    this.close(closer, line);
    this.leave();
    return deepest;
  }

  /** Past the limit the input ends, and with it the recursion. */
  protected checkDepth(depth: i32): void {
    if (depth <= MAX_NESTING) return;
    this.source.classifyErrors(ErrorKind.Ordinary);
    this.source.fail(this.source.line, `syntax error: maximum nesting level exceeded (${MAX_NESTING})`);
  }

  protected isAtProcessSubstitution(byte: i32): bool {
    return (byte == Char.Less || byte == Char.Greater) && this.source.peekAhead(1) == Char.OpenParen;
  }

  protected readProcessSubstitution(direction: i32): void {
    this.traits |= WordTrait.Expands;
    this.copy(direction);
    this.readSubstitution();
  }

  /** Moves the next byte, which is `byte`, to `out`. */
  protected copy(byte: i32): void {
    store<u8>(this.out.reserve(1), byte);
    this.out.length++;
    this.source.position++;
  }

  /** Removes the end of `out`, from `start` on, and returns it. */
  takeFrom(start: i32): Bytes {
    const text = this.out.slice(start, this.out.length);
    this.out.length = start;
    return text;
  }

  protected failUnclosed(closer: i32, line: i32): void {
    const source = this.source;
    if (source.errorKind == ErrorKind.Substitution) source.classifyErrors(ErrorKind.Ordinary);
    source.fail(line, `unexpected EOF while looking for matching \`${String.fromCharCode(closer)}'`);
  }

  private readBracedCommands(): void {
    this.traits |= WordTrait.RunsInShell;
    this.copy(Char.OpenBrace);
    this.out.addByte(this.source.accept(Char.Bar) ? Char.Bar : Char.Space);
    this.readCommands(Char.CloseBrace);
  }

  private close(closer: i32, line: i32): void {
    const source = this.source;
    if (source.peekRaw() == closer) return this.copy(closer);
    if (!source.failed && isOneOf(closer, "'\"`")) source.awaited = Bytes.ofByte(closer);
    this.failUnclosed(closer, line);
  }

  private copyEscape(): void {
    this.copy(Char.Backslash);
    const escaped = this.source.peekRaw();
    if (escaped >= 0) this.copy(escaped);
  }

  private readSingleQuotes(): void {
    this.traits |= WordTrait.Quoted;
    this.copy(Char.Quote);
    const line = this.source.line;
    this.source.copyUntil(Char.Quote, this.out);
    this.close(Char.Quote, line);
  }

  @inline private readDoubleQuotes(): void {
    const source = this.source;
    this.traits |= WordTrait.Quoted;
    this.copy(Char.DoubleQuote);
    const line = source.line;
    for (let byte = source.peek(); byte >= 0 && byte != Char.DoubleQuote; byte = source.peek()) {
      if (byte == Char.Quote) this.copy(byte);
      else if (!source.copyOrdinary(this.out)) this.readPiece(byte, Quoting.Double);
    }
    this.close(Char.DoubleQuote, line);
  }

  private readBackquotes(): void {
    const source = this.source;
    this.traits |= WordTrait.Expands;
    this.copy(Char.Backtick);
    const line = source.line;
    for (let byte = source.peek(); byte >= 0 && byte != Char.Backtick; byte = source.peek()) {
      if (byte == Char.Backslash) this.copyEscape();
      else this.copy(byte);
    }
    this.close(Char.Backtick, line);
  }

  @inline private readDollar(quoting: Quoting): void {
    this.source.position++;
    const byte = this.source.peek();
    const isInQuotedBraces = quoting == Quoting.DoubleOperand || quoting == Quoting.DoublePattern;
    if (quoting != Quoting.Double && (this.dialect.extquote || !isInQuotedBraces)) {
      if (byte == Char.Quote) return this.readAnsiC(quoting == Quoting.DoubleOperand);
      if (byte == Char.DoubleQuote) return this.readTranslated();
    }
    this.traits |= WordTrait.Expands;
    this.out.addByte(Char.Dollar);
    if (quoting == Quoting.Group) return;
    if (byte == Char.OpenParen) this.readSubstitution();
    else if (byte == Char.OpenBrace) this.readBraces(quoting != Quoting.None);
    else if (byte == Char.OpenBracket) this.readPair(byte);
    else if (byte == Char.Dollar) this.copy(byte);
  }

  /** Nothing is translated, so as a rule `$"..."` only loses its dollar. */
  private readTranslated(): void {
    const start = this.out.length, line = this.source.line, translatables = this.dialect.translatables;
    if (!this.dialect.quotesTranslations && !translatables) return;
    this.readDoubleQuotes();
    const quoted = this.takeFrom(start), text = quoted.slice(1, max(quoted.length - 1, 1));
    if (translatables) translatables.push(new Translatable(text, line));
    this.out.add(singleQuote(text));
  }

  private readAnsiC(staysBare: bool): void {
    const source = this.source, start = this.out.length;
    this.traits |= WordTrait.Quoted;
    source.position++;
    const line = source.line;
    for (let byte = source.peekRaw(); byte >= 0 && byte != Char.Quote; byte = source.peekRaw()) {
      if (byte == Char.Backslash) this.copyEscape();
      else this.copy(byte);
    }
    const value = decodeAnsiC(this.takeFrom(start));
    this.close(Char.Quote, line);
    this.out.length = start;
    this.out.add(staysBare ? value : singleQuote(value));
  }
}
