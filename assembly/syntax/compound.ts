// The grammar of compound commands, function definitions and coprocesses.
import { append, emptyArray } from "../runtime/arrays";
import { Char, isBlank } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { parseConditional } from "./conditions";
import { Grammar } from "./grammar";
import { Expect } from "./lexer";
import { startsRedirection, Token } from "./tokens";
import {
  ArithmeticCommand, ArithmeticFor, Case, CaseClause, ClauseEnd, Command, CommandKind, Coprocess, Enclosure, For,
  FunctionDefinition, If, While, Word, WordTrait,
} from "./tree";

const ALL_PARAMETERS = new Word(Bytes.from('"$@"'), WordTrait.Quoted | WordTrait.Expands);

/** Parses a compound command and its redirections, if one starts here. */
export function parseCompound(grammar: Grammar): Command | null {
  grammar.enter();
  const command = parseUpToCloser(grammar);
  grammar.leave();
  return command ? parseRedirections(grammar, command) : null;
}

/** From the token `function`. */
export function parseFunction(grammar: Grammar): Command {
  grammar.advance(Expect.Word);
  const line = grammar.source.line, name = grammar.takeWord(Expect.Keywords);
  if (grammar.token != Token.Open) return parseFunctionBody(grammar, name, line);
  grammar.advance(Expect.Command);
  if (grammar.token == Token.Close) {
    grammar.advance(Expect.Command);
    return parseFunctionBody(grammar, name, line);
  }
  // The parenthesis opens the body: function f (echo)
  grammar.enter();
  const subshell = enclose(grammar, CommandKind.Subshell, grammar.required(grammar.parseOptionalBody(true)));
  grammar.leave();
  return define(name, line, parseRedirections(grammar, subshell));
}

/** From the `(` of `name()`. */
export function parseFunctionRest(grammar: Grammar, name: Word, line: i32): Command {
  grammar.advance(Expect.Word);
  grammar.require(Token.Close);
  grammar.advance(Expect.Command);
  return parseFunctionBody(grammar, name, line);
}

/** From the token `coproc`. A word after it is the coprocess's name only if a compound command follows. */
export function parseCoprocess(grammar: Grammar): Command {
  const line = grammar.source.line;
  let first: Word | null = null;
  grammar.enter();
  grammar.advance(Expect.Command);
  if (grammar.token == Token.Time) grammar.token = Token.Word;
  if (grammar.token == Token.Word && !(grammar.word.traits & WordTrait.Assignment)) first = grammar.takeWord(Expect.Command);
  if (grammar.token == Token.Time) grammar.token = Token.Word;
  let body = parseCompound(grammar);
  const name = body && first ? first : new Word(Bytes.from("COPROC"), 0);
  if (!body && (first || grammar.token == Token.Word || startsRedirection(grammar.token))) body = grammar.parseSimple(first);
  grammar.leave();
  return new Coprocess(line, name, grammar.required(body));
}

function parseFunctionBody(grammar: Grammar, name: Word, line: i32): Command {
  grammar.skipNewlines(Expect.Command);
  const bodyLine = grammar.source.line, body = grammar.required(parseCompound(grammar));
  // A call starts on the line of the opening brace, as a DEBUG trap shows.
  if (body.kind == CommandKind.Group) body.line = bodyLine;
  return define(name, line, body);
}

function define(name: Word, line: i32, body: Command): Command {
  const definition = new FunctionDefinition(body.lastLine, name, body);
  definition.firstLine = line;
  return definition;
}

/** From the last token of `command`. */
function parseRedirections(grammar: Grammar, command: Command): Command {
  command.lastLine = grammar.source.line;
  for (grammar.advance(Expect.Command); startsRedirection(grammar.token); grammar.advance(Expect.Word)) {
    grammar.parseRedirection(command);
    command.lastLine = grammar.source.line;
  }
  return command;
}

/** This and the functions that it calls stop at the command's last token. */
@inline function parseUpToCloser(grammar: Grammar): Command | null {
  switch (grammar.token) {
    case Token.OpenBrace: return enclose(grammar, CommandKind.Group, grammar.parseBody());
    case Token.Open: return enclose(grammar, CommandKind.Subshell, grammar.parseBody());
    case Token.If: return parseIf(grammar);
    case Token.While: case Token.Until: return parseWhile(grammar);
    case Token.For: case Token.Select: return parseFor(grammar);
    case Token.Case: return parseCase(grammar);
    case Token.Arithmetic: return new ArithmeticCommand(grammar.source.line, grammar.word.text);
    case Token.OpenCondition: return parseConditional(grammar);
    default: return null;
  }
}

function enclose(grammar: Grammar, kind: CommandKind, body: Command): Command {
  grammar.require(kind == CommandKind.Group ? Token.CloseBrace : Token.Close);
  return new Enclosure(kind, grammar.source.line, body);
}

function parseBodyUntil(grammar: Grammar, closer: Token): Command {
  const body = grammar.parseBody();
  grammar.require(closer);
  return body;
}

function parseIf(grammar: Grammar): Command {
  const command = new If(0, emptyArray<Command>(), emptyArray<Command>());
  do {
    append(command.conditions, parseBodyUntil(grammar, Token.Then));
    append(command.branches, grammar.parseBody());
  } while (grammar.token == Token.Elif);
  if (grammar.token == Token.Else) command.otherwise = grammar.parseBody();
  grammar.require(Token.Fi);
  grammar.source.awaitCloser("fi", command.branches.length);
  command.line = grammar.source.line;
  return command;
}

function parseWhile(grammar: Grammar): Command {
  const isUntil = grammar.token == Token.Until;
  const condition = parseBodyUntil(grammar, Token.Do), body = parseBodyUntil(grammar, Token.Done);
  return new While(grammar.source.line, isUntil, condition, body);
}

function parseFor(grammar: Grammar): Command {
  const kind = grammar.token == Token.For ? CommandKind.For : CommandKind.Select;
  const keywordLine = grammar.source.line;
  if (kind == CommandKind.For && grammar.isAtDoubleParenthesis()) return parseArithmeticFor(grammar, keywordLine);
  grammar.advance(Expect.Word);
  const line = grammar.source.line, name = grammar.takeWord(Expect.Word);
  let items = [ALL_PARAMETERS];
  if (grammar.isWord("do")) grammar.token = Token.Do;
  if (grammar.token == Token.Newline) {
    grammar.skipNewlines(Expect.Command);
    if (grammar.token == Token.Semicolon) grammar.failUnexpected();
  }
  if (grammar.isWord("in")) {
    items = emptyArray<Word>();
    for (grammar.advance(Expect.Word); grammar.token == Token.Word; grammar.advance(Expect.Word)) append(items, grammar.word);
  }
  return new For(kind, line, name, items, parseLoopBody(grammar));
}

function parseArithmeticFor(grammar: Grammar, line: i32): Command {
  const source = grammar.source;
  grammar.advance(Expect.Keywords);
  if (grammar.token != Token.Arithmetic) return grammar.required(null);
  const header = grammar.word.text, expressions = grammar.splitArithmetic();
  grammar.advance(Expect.Command);
  const body = parseLoopBody(grammar);
  if (expressions.length == 3) return new ArithmeticFor(line, orOne(expressions[0]), orOne(expressions[1]), orOne(expressions[2]), body);
  source.report(line, expressions.length < 3 ? "syntax error: arithmetic expression required" : "syntax error: `;' unexpected");
  source.fail(line, `syntax error: \`((${header.toString()}))'`);
  return body;
}

function orOne(expression: Bytes): Bytes {
  let start = 0;
  while (isBlank(expression.peek(start))) start++;
  return start < expression.length ? expression.slice(start) : Bytes.ofByte(Char.One);
}

/** `; do ... done` or `; { ... }` */
function parseLoopBody(grammar: Grammar): Command {
  if (grammar.token == Token.Semicolon) grammar.advance(Expect.Command);
  grammar.skipNewlines(Expect.Command);
  if (grammar.token == Token.OpenBrace) return parseBodyUntil(grammar, Token.CloseBrace);
  grammar.require(Token.Do);
  return parseBodyUntil(grammar, Token.Done);
}

function parseCase(grammar: Grammar): Command {
  grammar.advance(Expect.Word);
  const line = grammar.source.line;
  const command = new Case(line, grammar.takeWord(Expect.Word), emptyArray<CaseClause>());
  grammar.skipNewlines(Expect.Word);
  if (!grammar.isWord("in")) grammar.failUnexpected();
  while (true) {
    grammar.advanceOverNewlines(Expect.Word);
    if (grammar.isWord("esac")) return command;
    const clause = new CaseClause(parsePatterns(grammar), grammar.parseOptionalBody(false), ClauseEnd.Break);
    append(command.clauses, clause);
    if (grammar.token == Token.FallThrough) clause.end = ClauseEnd.FallThrough;
    else if (grammar.token == Token.TestNext) clause.end = ClauseEnd.TestNext;
    else if (grammar.token != Token.Break) break;
  }
  grammar.require(Token.Esac);
  grammar.source.awaitCloser("esac", command.clauses.length);
  return command;
}

function parsePatterns(grammar: Grammar): Word[] {
  if (grammar.token == Token.Open) grammar.advance(Expect.Word);
  const patterns = emptyArray<Word>();
  append(patterns, grammar.takeWord(Expect.Word));
  while (grammar.token == Token.Pipe) {
    grammar.advance(Expect.Word);
    append(patterns, grammar.takeWord(Expect.Word));
  }
  grammar.require(Token.Close);
  return patterns;
}
