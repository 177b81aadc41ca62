// The grammar of `[[ ]]`.
import { append } from "../runtime/arrays";
import { Char, isOneOf } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { ErrorKind } from "./diagnostics";
import { Expect, Lexer } from "./lexer";
import { spellOperator, Token } from "./tokens";
import { Condition, ConditionalCommand, ConditionKind } from "./tree";

const LETTERED_COMPARISONS = "eqneltlegtgentotef";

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
  if (first.text.length == 2 && first.text.at(0) == Char.Minus && isOneOf(first.text.at(1), "abcdefghknoprstuvwxzGLNORS")) {
    test.operator = first.text;
    return parseLastOperand(lexer, test, "unary");
  }
  append(test.operands, first);
  const token = lexer.token;
  if (token == Token.And || token == Token.Or || token == Token.Close || lexer.isWord("]]")) {
    test.operator = Bytes.from("-n");
    return;
  }
  const operator = token == Token.Read || token == Token.Write ? Bytes.ofByte(token == Token.Read ? Char.Less : Char.Greater) : lexer.word.text;
  const matches = operator.is("==") || operator.is("=") || operator.is("!="), isRegex = operator.is("=~");
  if (token != Token.Read && token != Token.Write && !(token == Token.Word && (matches || isRegex || isLetteredComparison(operator)))) {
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

function isLetteredComparison(operator: Bytes): bool {
  if (operator.length != 3 || operator.at(0) != Char.Minus) return false;
  for (let i = 0; i < LETTERED_COMPARISONS.length; i += 2) {
    if (operator.at(1) == LETTERED_COMPARISONS.charCodeAt(i) && operator.at(2) == LETTERED_COMPARISONS.charCodeAt(i + 1)) return true;
  }
  return false;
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
