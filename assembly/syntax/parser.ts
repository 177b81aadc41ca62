// Parses a script one complete command at a time, since running one may change how the next is read.
import { Char, isOneOf } from "../text/ascii";
import { ByteBuffer, join } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { pastedCharacterHint } from "../text/hints";
import { Diagnostic, ErrorKind } from "./diagnostics";
import { Dialect } from "./dialect";
import { Grammar, ListProgress } from "./grammar";
import { Place, Source } from "./source";
import { Token } from "./tokens";
import { Command, CommandKind, DefinitionSource, FunctionDefinition, Word } from "./tree";

export { Diagnostic, Dialect, ErrorKind };

export const enum Outcome {
  Command,
  /** A blank line or a comment. */
  Empty,
  End,
  Incomplete,
  Error,
}

/** From this many bytes on, parsing a command anew for each line that arrives would show. */
const LONG_COMMAND = 2048;

@final
export class Parser {
  /** If set, running out of text before a command's final newline is Incomplete and consumes nothing. */
  moreMayFollow: bool = false;
  command: Command | null = null;
  errorKind: ErrorKind = ErrorKind.Ordinary;

  private source: Source;
  private grammar: Grammar;
  /** Where the last `next` began. */
  private start: Place = new Place();
  /** Text that the incomplete command needs and that has not arrived yet. */
  private awaited: Bytes | null = null;
  /** The command is long, and its last line cannot end it. */
  private surelyGoesOn: bool = false;

  /** `line` is that of the first byte. `dialect` may change between commands. */
  constructor(text: Bytes, line: i32, dialect: Dialect) {
    const source = new Source(withoutNuls(text), line);
    this.source = source;
    this.grammar = new Grammar(source, dialect);
  }

  get text(): Bytes {
    return this.source.text;
  }

  /** The end of what has been consumed of `text`. */
  get offset(): i32 {
    return this.source.offset;
  }

  /** Some of the value of an alias is still to be read. */
  get isInAlias(): bool {
    return this.source.isInSplice;
  }

  /** The command that is incomplete goes on with a line of a here-document. */
  get awaitsDocument(): bool {
    return this.source.ranOutInDocument;
  }

  /** The line of the next unread byte. */
  get line(): i32 {
    return this.source.line + <i32>(this.text.peek(this.offset - 1) == Char.Newline);
  }

  /** From the last `next`: the lines of its error, or any warnings. */
  get diagnostics(): Diagnostic[] {
    return this.source.diagnostics;
  }

  get errorStatus(): i32 {
    return this.errorEndsScript ? 2 : 1;
  }

  get errorEndsScript(): bool {
    return this.errorKind != ErrorKind.Array;
  }

  /** Adds text after what is unread, and drops what has been consumed. */
  append(more: Bytes): void {
    const source = this.source, consumed = this.offset, unread = this.text.slice(consumed), awaited = this.awaited;
    const line = this.line, place = source.mark(this.start);
    place.offset = place.lineStart = 0;
    place.line = line;
    for (let alias = place.alias; alias; alias = alias!.outer) alias.end -= consumed;
    if (consumed) this.grammar.progress = null;
    source.text = unread.concat(withoutNuls(more));
    source.returnTo(place);
    this.surelyGoesOn = unread.length > LONG_COMMAND && asksForMore(more);
    if (awaited && source.text.find(awaited, max(0, unread.length - awaited.length + 1)) >= 0) this.awaited = null;
  }

  /** Parses one complete command, with its newline and its here-documents. */
  next(): Outcome {
    const source = this.source, grammar = this.grammar;
    if (source.diagnostics.length) source.diagnostics = [];
    this.command = null;
    source.mark(this.start);
    if (source.position >= source.text.length) return Outcome.End;
    if ((this.awaited || this.surelyGoesOn) && this.moreMayFollow) return Outcome.Incomplete;
    source.ranOut = source.ranOutInDocument = false;
    source.awaited = this.awaited = null;

    const command = grammar.parseLine();
    if (source.ranOut && this.moreMayFollow) return this.postpone();
    grammar.progress = null;
    if (source.failed) {
      this.errorKind = source.errorKind;
      this.explainPastedText();
      source.restartAt(source.offset);
      return Outcome.Error;
    }
    this.command = command;
    if (command && command.kind == CommandKind.Function) this.noteSource(<FunctionDefinition>command);
    return command ? Outcome.Command : Outcome.Empty;
  }

  /** The source that the last `next` consumed. */
  lastText(): Bytes {
    return this.text.slice(this.start.offset, this.offset);
  }

  /** After an Error, drops the rest of the line on which it was found. */
  skipLine(): void {
    const source = this.source;
    if (this.offset) source.restartAt(min(source.endOfLine(this.offset - 1) + 1, this.text.length));
  }

  private explainPastedText(): void {
    const diagnostics = this.diagnostics;
    const hint = pastedCharacterHint(withoutStringsAndComments(this.lastText()));
    if (hint.length) diagnostics.push(new Diagnostic(diagnostics[diagnostics.length - 1].line, Bytes.from(hint)));
  }

  private noteSource(definition: FunctionDefinition): void {
    const dialect = this.grammar.dialect, start = this.start;
    const isUsual = dialect.comments && dialect.extquote && !dialect.quotesTranslations && !dialect.findAlias;
    if (!isUsual || !start.spliced.isEmpty || this.source.isInSplice || this.diagnostics.length) return;
    const line = start.line + i32(this.text.peek(start.offset - 1) == Char.Newline);
    definition.source = new DefinitionSource(this.lastText(), line, dialect.extglob, dialect.posix);
  }

  private postpone(): Outcome {
    const source = this.source;
    this.awaited = source.awaited;
    source.diagnostics = [];
    source.returnTo(this.start);
    if (!this.grammar.progress) this.grammar.progress = new Map<i32, ListProgress>();
    return Outcome.Incomplete;
  }
}

function parseAgain(source: DefinitionSource): Command | null {
  const dialect = new Dialect();
  dialect.extglob = source.extglob;
  dialect.posix = source.posix;
  const grammar = new Grammar(new Source(source.text, source.line), dialect);
  const command = grammar.parseLine();
  return grammar.source.failed ? null : command;
}

export function parseBodyAgain(source: DefinitionSource): Command {
  return (<FunctionDefinition>parseAgain(source)!).body;
}

/** For one that comes from a snapshot. */
export function isDefinition(source: DefinitionSource): bool {
  const command = parseAgain(source);
  return command != null && command.kind == CommandKind.Function;
}

/** The words of `text`, which stood between the parentheses of an array, or null if it holds anything else. */
export function parseArrayElements(text: Bytes, dialect: Dialect): Word[] | null {
  const grammar = new Grammar(new Source(text, 1), dialect);
  const elements = grammar.readElements();
  return grammar.token == Token.End && !grammar.source.failed ? elements : null;
}

/** Whether `line` ends in a backslash or an operator that neither a comment nor a backslash disarms. */
function asksForMore(line: Bytes): bool {
  const length = line.endsWith("&&\n") || line.endsWith("||\n") ? 3 : line.endsWith("|\n") || line.endsWith("\\\n") ? 2 : 0;
  return length > 0 && line.peek(line.length - length - 1) != Char.Backslash && !line.includes(Char.Hash);
}

/** Near enough for a hint. A quotation that is never closed stays, since a curly quote may have been meant to close it. */
function withoutStringsAndComments(text: Bytes): string {
  const rest = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    const byte = text.at(at);
    const isComment = byte == Char.Hash && text.peek(at - 1) <= Char.Space;
    const end = isComment || isOneOf(byte, "'\"") ? text.indexOf(isComment ? Char.Newline : byte, at + 1) : -1;
    if (end < 0) rest.addByte(byte);
    else at = end;
  }
  return rest.take().toString();
}

function withoutNuls(text: Bytes): Bytes {
  return text.includes(Char.Nul) ? join(text.split(Char.Nul), EMPTY) : text;
}
