// Lists, pipelines, simple commands and redirections, by recursive descent. ./compound.ts has the rest of the grammar.
//
// Each `parse` method starts at its first token and stops at the first one that is not its own. After an error every token
// is End, so they all return, with a tree that nobody will use. The functions on the path from one `$(` to the next are
// inlined where they can be: each frame costs about 80 bytes of stack at every level of nesting.
import { append, emptyArray } from "../runtime/arrays";
import { Char } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";
import { parseDescriptor } from "../text/numbers";
import { parseCompound, parseCoprocess, parseFunction, parseFunctionRest } from "./compound";
import { ErrorKind } from "./diagnostics";
import { delimiterOf } from "./documents";
import { Expect, Lexer } from "./lexer";
import { printSubstitution } from "./printer";
import { Place } from "./source";
import { startsRedirection, Token } from "./tokens";
import {
  AndOr, Command, CommandKind, Enclosure, List, Pipeline, Redirect, RedirectKind, SimpleCommand, Timing, Word, WordTrait,
} from "./tree";

/** The whole lines of a list that an earlier attempt at the same command has parsed. */
@final
export class ListProgress {
  count: i32 = 0;
  end: Place = new Place();

  constructor(public commands: Command[]) {}
}

@final
export class Grammar extends Lexer {
  /** Only the extent of the text is wanted, not the tree. */
  onlyMeasures: bool = false;
  /** By where each list starts. It keeps a long command that arrives line by line from taking quadratic time. */
  progress: Map<i32, ListProgress> | null = null;

  /** Parses up to the first newline that ends a command. Returns null for an empty line. */
  parseLine(): Command | null {
    this.documents.length = 0;
    this.suppliedNewline = false;
    this.advance(Expect.Command);
    const commands = emptyArray<Command>();
    while (this.token != Token.Newline && this.token != Token.End) {
      if (!this.parseListItem(commands) && this.token != Token.Newline && this.token != Token.End) this.failUnexpected();
    }
    return listOf(commands);
  }

  /** Parses the commands after the token that opens them, which is the current one unless `isStarted`. Returns null if there are none. */
  parseOptionalBody(isStarted: bool): Command | null {
    const progress: ListProgress | null = isStarted ? null : this.resumeList();
    const commands = progress ? progress.commands : emptyArray<Command>();
    if (!isStarted) this.advance(Expect.Command);
    while (true) {
      while (this.token == Token.Newline) this.advance(Expect.Command);
      if (!startsCommand(this.token)) break;
      const isSeparated = this.parseListItem(commands);
      if (this.token == Token.Newline) {
        unchecked(commands[commands.length - 1]).endsLine = !isSeparated;
        if (progress) this.noteProgress(progress);
      } else if (!isSeparated) {
        break;
      }
    }
    return listOf(commands);
  }

  @inline parseBody(): Command {
    return this.required(this.parseOptionalBody(false));
  }

  /** Reports an error if there is no `command`, and stands in for it. */
  required(command: Command | null): Command {
    if (command) return command;
    this.failUnexpected();
    return new SimpleCommand(0);
  }

  /** Reports an error unless the token is `token`. */
  require(token: Token): void {
    if (this.token != token) this.failUnexpected();
  }

  /** Returns the current word and reads on. */
  takeWord(expected: Expect): Word {
    const word = this.word;
    this.require(Token.Word);
    this.advance(expected);
    return word;
  }

  /** Parses a simple command or a `name()` definition. If its first word has been read already, that is `first`. */
  parseSimple(first: Word | null): Command {
    const source = this.source;
    const command = new SimpleCommand(source.line), words = command.words;
    let expected = Expect.Prefix;
    if (!first && this.token == Token.Word && !(this.word.traits & WordTrait.Assignment)) {
      first = this.word;
      this.advance(expected = argumentsOf(first));
      if (this.token == Token.Open) return parseFunctionRest(this, first, command.line);
    } else if (first) {
      expected = argumentsOf(first);
    }
    if (first) {
      // Bash notes the line once it knows that this is no definition, which takes the second token.
      command.line = source.line;
      append<Word>(words, first);
    }
    while (true) {
      if (this.token == Token.Word) {
        const word = this.word, isAssignment = (word.traits & WordTrait.Assignment) != 0;
        if (isAssignment && command.assignmentCount == words.length) command.assignmentCount++;
        if (!isAssignment && expected == Expect.Prefix) expected = argumentsOf(word);
        append(words, word);
      } else if (startsRedirection(this.token)) {
        this.parseRedirection(command);
        if (words.length) expected = Expect.Word;
      } else {
        return command;
      }
      this.advance(expected);
    }
  }

  /** Adds a redirection to `command`, and stops at its last token. */
  parseRedirection(command: Command): void {
    const prefix = this.token == Token.Descriptor ? this.word.text : EMPTY;
    if (!prefix.isEmpty) this.advance(Expect.Word);
    const operator = this.token;
    const kind = operator == Token.TabbedDocument ? RedirectKind.HereDocument : <RedirectKind>(operator - Token.Read);
    const number = parseDescriptor(prefix);
    const redirect = new Redirect(kind, number < 0 ? defaultDescriptor(kind) : number, this.readTarget(kind));
    if (number < 0 && !prefix.isEmpty) redirect.variable = prefix.slice(1, prefix.length - 1);
    if (kind == RedirectKind.HereDocument) {
      const target = redirect.target;
      redirect.delimiter = target.traits & WordTrait.Quoted ? delimiterOf(target.text) : target.text;
      redirect.stripsTabs = operator == Token.TabbedDocument;
      this.documents.push(redirect);
    }
    addRedirect(command, redirect);
  }

  /** The expressions of the current Arithmetic token, split at its semicolons. */
  splitArithmetic(): Bytes[] {
    const text = this.word.text, semicolons = this.semicolons;
    const expressions = new Array<Bytes>();
    for (let i = 0; i <= semicolons.length; i++) {
      expressions.push(text.slice(i ? semicolons[i - 1] + 1 : 0, i < semicolons.length ? semicolons[i] : text.length));
    }
    return expressions;
  }

  protected readCommands(closer: i32): void {
    const source = this.source, outerDocuments = this.documents, outerCloser = this.closer, traits = this.traits;
    const outerKind = source.classifyErrors(ErrorKind.Substitution);
    this.documents = emptyArray<Redirect>();
    this.closer = closer;
    this.enter();
    const body = this.parseOptionalBody(false);
    this.leave();
    this.require(closer == Char.CloseParen ? Token.Close : Token.CloseBrace);
    this.closer = outerCloser;
    if (this.documents.length && !this.onlyMeasures) this.readLateDocuments();
    this.documents = outerDocuments;
    this.traits = traits;
    source.classifyErrors(outerKind);
    if (body && !source.failed && !this.onlyMeasures) printSubstitution(body, this.out, closer);
    this.out.addByte(closer);
  }

  /** In `$(cat <<END) rest`, the body is needed before `rest` is read. */
  private readLateDocuments(): void {
    const count = this.documents.length;
    this.source.report(this.source.line, `warning: command substitution: ${count} unterminated here-document${count == 1 ? "" : "s"}`);
    this.readDocumentsAhead();
  }

  /** Skips what an earlier attempt has parsed of the list that starts here. */
  private resumeList(): ListProgress | null {
    const source = this.source, lists = this.progress, start = source.position;
    if (!lists || source.failed || source.isInSplice || this.documents.length) return null;
    if (!lists.has(start)) lists.set(start, new ListProgress([]));
    const progress = lists.get(start);
    progress.commands.length = progress.count;
    if (progress.count) source.returnTo(progress.end);
    return progress;
  }

  private noteProgress(progress: ListProgress): void {
    const source = this.source;
    if (source.ranOut || source.diagnostics.length) return;
    progress.count = progress.commands.length;
    source.mark(progress.end);
  }

  /** Adds a command to `commands`, and tells whether it took a `;` or `&` after it. */
  private parseListItem(commands: Command[]): bool {
    const command = this.parseAndOr(), separator = this.token;
    append(commands, separator == Token.Ampersand ? new Enclosure(CommandKind.Background, command.line, command) : command);
    if (separator != Token.Ampersand && separator != Token.Semicolon) return false;
    this.advance(Expect.Command);
    return true;
  }

  @inline private parseAndOr(): Command {
    let chain: AndOr | null = null;
    while (true) {
      const operand = this.parsePipeline(), continues = this.token == Token.And || this.token == Token.Or;
      if (!chain && !continues) return operand;
      if (!chain) chain = new AndOr(operand.line, emptyArray<Command>(), []);
      append(chain.operands, operand);
      if (!continues) return chain;
      chain.isAnd.push(this.token == Token.And);
      this.advanceOverNewlines(Expect.Command);
    }
  }

  @inline private parsePipeline(): Command {
    let pipeline = this.token == Token.Bang || this.token == Token.Time ? this.parsePipelinePrefix() : null;
    if (pipeline && (this.token <= Token.Semicolon || (this.token == Token.Close && this.closer != 0))) return pipeline;
    while (true) {
      const stage = this.parseCommand(), continues = this.token == Token.Pipe || this.token == Token.PipeBoth;
      if (!pipeline && !continues) return stage;
      if (!pipeline) pipeline = new Pipeline(stage.line, emptyArray<Command>());
      append(pipeline.stages, stage);
      if (!continues) return pipeline;
      if (this.token == Token.PipeBoth) {
        addRedirect(stage, new Redirect(RedirectKind.DuplicateOutput, 2, new Word(Bytes.ofByte(Char.One), 0)));
      }
      this.advanceOverNewlines(Expect.Command);
    }
  }

  /** Any number of `!` and `time -p --`. */
  private parsePipelinePrefix(): Pipeline | null {
    const pipeline = new Pipeline(this.source.line, []);
    while (true) {
      if (this.token == Token.Bang) {
        pipeline.negated = !pipeline.negated;
        this.advance(Expect.Command);
      } else if (this.token == Token.Time && !(this.dialect.posix && this.skipBlanks() == Char.Minus)) {
        if (pipeline.timing == Timing.None) pipeline.timing = Timing.Default;
        this.advance(Expect.Command);
        this.acceptTimeOption(pipeline, "-p");
        this.acceptTimeOption(pipeline, "--");
      } else {
        return pipeline.negated || pipeline.timing != Timing.None || !startsCommand(this.token) ? pipeline : null;
      }
    }
  }

  private acceptTimeOption(pipeline: Pipeline, option: string): void {
    if (!this.isWord(option)) return;
    pipeline.timing = Timing.Posix;
    this.advance(Expect.Command);
  }

  @inline private parseCommand(): Command {
    // Here `time` is an ordinary name: a | time b
    if (this.token == Token.Time) this.token = Token.Word;
    if (this.token == Token.Word || startsRedirection(this.token)) return this.parseSimple(null);
    if (this.token == Token.Function) return parseFunction(this);
    if (this.token == Token.Coproc) return parseCoprocess(this);
    return this.required(parseCompound(this));
  }

  private readTarget(kind: RedirectKind): Word {
    const duplicates = kind == RedirectKind.DuplicateInput || kind == RedirectKind.DuplicateOutput;
    // The dash is a token by itself: `>&-x` closes the output of `x`.
    if (duplicates && this.skipBlanks() == Char.Minus) {
      this.source.position++;
      return new Word(Bytes.ofByte(Char.Minus), 0);
    }
    this.enter();
    this.advance(Expect.Word);
    this.leave();
    // A number may be the target although an operator follows it: 2>&1>file
    if (!(duplicates && this.token == Token.Descriptor && parseDescriptor(this.word.text) >= 0)) this.require(Token.Word);
    return this.word;
  }
}

function listOf(commands: Command[]): Command | null {
  if (commands.length <= 1) return commands.length ? unchecked(commands[0]) : null;
  return new List(unchecked(commands[0]).line, commands);
}

function startsCommand(token: Token): bool {
  switch (token) {
    case Token.Then: case Token.Elif: case Token.Else: case Token.Fi: case Token.In: case Token.Do: case Token.Done: case Token.Esac:
    case Token.CloseBrace: case Token.CloseCondition:
      return false;
    default:
      return token >= Token.Read || token == Token.Open;
  }
}

/** What the arguments of the command `name` may be. */
function argumentsOf(name: Word): Expect {
  const text = name.text;
  let takesArrays = false;
  switch (text.peek(0)) {
    case Char.l: takesArrays = text.is("local") || text.is("let"); break;
    case Char.e: takesArrays = text.is("export") || text.is("eval"); break;
    case Char.d: case Char.t: case Char.r: case Char.a:
      takesArrays = text.is("declare") || text.is("typeset") || text.is("readonly") || text.is("alias");
  }
  return takesArrays ? Expect.Arrays : Expect.Word;
}

function defaultDescriptor(kind: RedirectKind): i32 {
  const reads = kind == RedirectKind.Read || kind == RedirectKind.ReadWrite || kind == RedirectKind.DuplicateInput;
  return reads || kind == RedirectKind.HereDocument || kind == RedirectKind.HereString ? 0 : 1;
}

function addRedirect(command: Command, redirect: Redirect): void {
  const redirects = command.redirects;
  if (redirects) redirects.push(redirect);
  else command.redirects = [redirect];
}
