// The grammar of `[[ ]]`.
import { append } from "../runtime/arrays";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { ErrorKind } from "./diagnostics";
import { Expect, Lexer } from "./lexer";
import { Comparison, comparisonOf, isUnaryOperator } from "./test-operators";
import { spellOperator, Token } from "./tokens";
import { Condition, ConditionalCommand, ConditionKind } from "./tree";

/** From the token `[[` to the token `]]`. */
export function parseConditional(lexer: Lexer): ConditionalCommand {
  const line = lexer.source.line;
  const condition = parseChain(lexer, ConditionKind.Or);
  if (lexer.token == Token.End) fail(lexer, line, "unexpected EOF while looking for `]]'");
  else if (!lexer.isWord("]]")) failAtToken(lexer, line, "syntax error in conditional expression", ": unexpected token ", "");
  return new ConditionalCommand(lexer.source.line, condition);
}

/** Operands joined by `||`, or by `&&`. Like `parseTerm`, it starts at the token before them. */
function parseChain(lexer: Lexer, kind: ConditionKind): Condition {
  const isOr = kind == ConditionKind.Or;
  let chain: Condition | null = null;
  while (true) {
    const operand = isOr ? parseChain(lexer, ConditionKind.And) : parseTerm(lexer);
    const continues = lexer.token == (isOr ? Token.Or : Token.And);
    if (!chain && !continues) return operand;
    if (!chain) chain = new Condition(kind);
    append(chain.children, operand);
    if (!continues) return chain;
  }
}

function parseTerm(lexer: Lexer): Condition {
  const term = new Condition(ConditionKind.Unary);
  for (lexer.advanceOverNewlines(Expect.Word); lexer.isWord("!"); lexer.advanceOverNewlines(Expect.Word)) term.negated = !term.negated;
  if (lexer.token == Token.Open) parseGroup(lexer, term);
  else if (isOperand(lexer)) parseTest(lexer, term);
  else if (lexer.isWord("]]")) fail(lexer, 0, null);
  else fail(lexer, lexer.tokenLine, `unexpected token ${quoteToken(lexer)} in conditional command`);
  return term;
}

function parseGroup(lexer: Lexer, group: Condition): void {
  const line = lexer.source.line;
  group.kind = ConditionKind.Group;
  lexer.enter();
  append(group.children, parseChain(lexer, ConditionKind.Or));
  lexer.leave();
  if (lexer.token != Token.Close) failAtToken(lexer, line, "", "unexpected token ", "expected `)'");
  lexer.advanceOverNewlines(Expect.Word);
}

function parseTest(lexer: Lexer, test: Condition): void {
  const first = lexer.word;
  lexer.advance(Expect.Word);
  if (isUnaryOperator(first.text)) {
    test.operator = first.text;
    return parseLastOperand(lexer, test, "unary");
  }
  append(test.operands, first);
  const token = lexer.token;
  if (token == Token.And || token == Token.Or || token == Token.Close || lexer.isWord("]]")) {
    test.operator = Bytes.from("-n");
    return;
  }
  const isAngle = token == Token.Read || token == Token.Write;
  const operator = isAngle ? Bytes.ofByte(token == Token.Read ? Char.Less : Char.Greater) : lexer.word.text;
  const comparison = comparisonOf(operator), isRegex = operator.is("=~");
  const matches = comparison == Comparison.Same || comparison == Comparison.Different;
  if (!isAngle && !(token == Token.Word && (isRegex || comparison != Comparison.None))) {
    return failAtToken(lexer, lexer.tokenLine, "", "unexpected token ", "conditional binary operator expected");
  }
  test.kind = ConditionKind.Binary;
  test.operator = operator;
  lexer.advance(isRegex ? Expect.Regex : matches ? Expect.Pattern : Expect.Word);
  parseLastOperand(lexer, test, "binary");
}

function parseLastOperand(lexer: Lexer, test: Condition, arity: string): void {
  if (isOperand(lexer)) append(test.operands, lexer.word);
  else fail(lexer, lexer.tokenLine, `unexpected argument ${isNamed(lexer) ? `${quoteToken(lexer)} ` : ""}to conditional ${arity} operator`);
  lexer.advanceOverNewlines(Expect.Word);
}

function isOperand(lexer: Lexer): bool {
  return lexer.token == Token.Word && !lexer.isWord("]]");
}

/** Messages name an operator that is out of place, but not a word. */
function isNamed(lexer: Lexer): bool {
  return lexer.token < Token.Descriptor || lexer.isWord("]]");
}

function quoteToken(lexer: Lexer): string {
  return `\`${lexer.token < Token.Descriptor ? spellOperator(lexer.token) : lexer.word.text.toString()}'`;
}

function failAtToken(lexer: Lexer, line: i32, before: string, introduction: string, after: string): void {
  fail(lexer, line, before + (isNamed(lexer) ? introduction + quoteToken(lexer) + (after.length ? ", " : "") : "") + after);
}

/** There is no message for a missing expression: [[ ]] */
function fail(lexer: Lexer, line: i32, message: string | null): void {
  const source = lexer.source;
  const isAtEnd = lexer.token <= Token.Newline && source.position >= source.text.length;
  if (source.errorKind == ErrorKind.Ordinary && !isAtEnd) source.classifyErrors(ErrorKind.Condition);
  if (message) source.report(line, message);
  source.stop();
  lexer.token = Token.End;
}
