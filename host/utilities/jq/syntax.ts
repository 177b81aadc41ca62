// The grammar of jq programs.
import type { Work } from '../support/resumable.ts';
import { parseJson } from './json.ts';
import type { Machine } from './machine.ts';
import { parseNumber } from './numbers.ts';
import { CompileError, END, type Problem, type Span, type Token, tokenize } from './tokens.ts';
import { describe, isString, JqError, type Value } from './values.ts';

export type Node =
  | { kind: 'identity' }
  | { kind: 'literal'; value: Value }
  | { kind: 'variable'; name: string; span: Span }
  | { kind: 'index'; target: Node; key: Node; optional?: boolean }
  | { kind: 'iterate'; target: Node; optional?: boolean }
  | { kind: 'array'; body: Node }
  | { kind: 'object'; entries: [key: Node, value: Node][] }
  | { kind: 'sequence'; items: Node[] }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
  /** `operator` is what stands before the `=`. */
  | { kind: 'assign'; operator: string; left: Node; right: Node }
  | { kind: 'if'; condition: Node; then: Node; otherwise: Node }
  | { kind: 'try'; body: Node; handler: Node }
  /** Several patterns are the alternatives of `?//`. */
  | { kind: 'bind'; source: Node; patterns: Pattern[]; body: Node }
  /** A `foreach` has an `extract`. */
  | { kind: 'reduce'; source: Node; patterns: Pattern[]; start: Node; update: Node; extract?: Node }
  | { kind: 'define'; name: string; parameters: string[]; definition: Node; body: Node }
  | { kind: 'call'; name: string; args: Node[]; span?: Span }
  | { kind: 'label'; name: string; body: Node }
  | { kind: 'break'; name: string; span: Span };

export type NodeOf<Kind> = Extract<Node, { kind: Kind }>;

/** A variable's name, or the keys to take a value apart by. */
export type Pattern = string | [key: Node, pattern: Pattern][];

/** Loosest first; `|` and `,` are looser still. */
const PRECEDENCE = new Map(['//', '= |= += -= *= /= %= //=', 'or', 'and', '== != < <= > >=', '+ -', '* / %']
  .flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level])));
const ASSIGNMENT = PRECEDENCE.get('=');
const COMPARISON = PRECEDENCE.get('==');
const MOST_PARAMETERS = 4095;

const IDENTITY: Node = { kind: 'identity' };
const EMPTY: Node = { kind: 'sequence', items: [] };
const literal = (value: Value): Node => ({ kind: 'literal', value });
const call = (name: string, ...args: Node[]): Node => ({ kind: 'call', name, args });
const binary = (left: Node, operator: string, right: Node): Node => {
  return ({ kind: 'binary', operator, left, right });
};
const index = (target: Node, key: Node): Node => ({ kind: 'index', target, key });

function object(fields: Record<string, Node>): Node {
  return { kind: 'object', entries: Object.entries(fields).map(([key, value]) => [literal(key), value]) };
}

function refuse(message: string, span?: Span): never {
  throw new CompileError([{ message, span }]);
}

/** Each cycle of rules goes through a `yield`, so that nesting does not fill JavaScript's stack. */
class Parser {
  private at = 0;
  /** What to add to a syntax error: the construct that it leaves open. */
  private hint: Problem | undefined;

  constructor(
    private readonly machine: Machine, private readonly source: string, private readonly tokens: Token[],
  ) {}

  * program(): Work<Node> {
    if (/^(import|include|module)$/.test(this.kind)) {
      refuse('modules are not supported', this.advance());
    }
    const node = this.kind === END ? IDENTITY : yield* this.pipeline();
    return this.kind === END ? node : this.unexpected(END);
  }

  private get kind(): string {
    return this.tokens[this.at].kind;
  }

  private advance(): Token {
    return this.tokens[this.at++];
  }

  private accept(kind: string): boolean {
    return this.kind === kind && ++this.at > 0;
  }

  private expect(kind: string, wanted = `'${kind}'`): Token {
    return this.kind === kind ? this.advance() : this.unexpected(wanted);
  }

  private unexpected(wanted = ''): never {
    const { kind } = this;
    const name = kind === '"' ? 'QQSTRING_START' : kind.length === 1 ? `'${kind}'` : kind;
    const message = `syntax error, unexpected ${name}${wanted && `, expecting ${wanted}`}`;
    const problems: Problem[] = [{ message, span: this.tokens[this.at] }];
    throw new CompileError(this.hint ? [...problems, this.hint] : problems);
  }

  private since({ start }: Span): Span {
    return { start, end: this.tokens[this.at - 1].end };
  }

  private* before(closer: string): Work<Node> {
    const node = yield* this.pipeline();
    this.expect(closer, `'|' or ',' or '${closer}'`);
    return node;
  }

  private* list<Item>(separator: string, closer: string, item: () => Work<Item>): Work<Item[]> {
    const items: Item[] = [];
    do items.push((yield item()) as Item);
    while (this.accept(separator) && !(closer === '}' && this.kind === closer));
    this.expect(closer, closer === '}' ? "'}'" : `'${separator}' or '${closer}'`);
    if (closer === ')' && items.length > MOST_PARAMETERS) {
      refuse(`function has too many parameters (max ${MOST_PARAMETERS})`);
    }
    return items;
  }

  /** A comma ends the value in an object, so that has no sequences. */
  private* pipeline(hasSequences = true): Work<Node> {
    const items: Node[] = [];
    do items.push((yield this.binding()) as Node);
    while (hasSequences && this.accept(','));
    const left: Node = items.length > 1 ? { kind: 'sequence', items } : items[0];
    return this.accept('|') ? binary(left, '|', (yield this.pipeline(hasSequences)) as Node) : left;
  }

  private* binding(): Work<Node> {
    const source = yield* this.operators(0);
    if (!this.accept('as')) return source;
    const patterns = yield* this.patterns();
    this.expect('|');
    return { kind: 'bind', source, patterns, body: yield* this.pipeline() };
  }

  private* operators(loosest: number): Work<Node> {
    let left = yield* this.postfix();
    for (let level; (level = PRECEDENCE.get(this.kind) ?? -1) >= loosest;) {
      const operator = this.advance().text;
      const right = (yield this.operators(operator === '//' ? level : level + 1)) as Node;
      if ((level === ASSIGNMENT || level === COMPARISON) && PRECEDENCE.get(this.kind) === level) {
        this.unexpected();
      }
      left = level === ASSIGNMENT
        ? { kind: 'assign', operator: operator.slice(0, -1), left, right }
        : binary(left, operator, right);
    }
    return left;
  }

  private* postfix(): Work<Node> {
    let isStep = this.kind !== '(';
    for (let node = yield* this.term(); ; isStep = true) {
      if (this.machine.spend(1)) yield;
      if (this.kind === 'FIELD') node = index(node, literal(this.advance().text.slice(1)));
      else if (this.accept('.')) node = this.kind === '[' ? node : index(node, yield* this.string());
      else if (this.accept('[')) node = yield* this.bracket(node);
      else if (!this.accept('?')) return node;
      // In `.a.b?`, only the last step may fail.
      else if (isStep && (node.kind === 'index' || node.kind === 'iterate') && !node.optional) {
        node = { ...node, optional: true };
      } else node = { kind: 'try', body: node, handler: EMPTY };
    }
  }

  private* bracket(target: Node): Work<Node> {
    if (this.accept(']')) return { kind: 'iterate', target };
    const start = this.kind === ':' ? literal(null) : yield* this.pipeline();
    if (this.accept(']')) return index(target, start);
    this.expect(':', "'|' or ',' or ':' or ']'");
    return index(target, object({ start, end: this.accept(']') ? literal(null) : yield* this.before(']') }));
  }

  private* term(): Work<Node> {
    if (this.kind === '"' || this.kind === 'FORMAT') return yield* this.string();
    const token = this.advance();
    const { text } = token;
    switch (token.kind) {
      case '.': return this.kind === '"' ? index(IDENTITY, yield* this.string()) : IDENTITY;
      case '..': return call('recurse');
      case '-': return binary((yield this.postfix()) as Node, '|', call('-'));
      case '(': return yield* this.before(')');
      case '[': return { kind: 'array', body: this.accept(']') ? EMPTY : yield* this.before(']') };
      case '{': {
        const entries = this.accept('}') ? [] : yield* this.list(',', '}', () => this.entry());
        return { kind: 'object', entries };
      }
      case 'if': return yield* this.conditional(token);
      case 'try': return yield* this.attempt(token);
      case 'reduce': case 'foreach': return yield* this.loop(text === 'foreach');
      case 'def': return yield* this.definition();
      case 'label': {
        const name = this.expect('BINDING', 'BINDING').text;
        this.expect('|');
        return { kind: 'label', name, body: yield* this.pipeline() };
      }
      case 'break':
        return { kind: 'break', name: this.expect('BINDING', 'BINDING').text, span: this.since(token) };
      case 'LITERAL': return literal(parseNumber(text) ?? refuse('Invalid literal', token));
      case 'FIELD': return index(IDENTITY, literal(text.slice(1)));
      case 'BINDING': return this.variable(token);
      case 'IDENT': {
        const args = this.accept('(') ? yield* this.list(';', ')', () => this.pipeline()) : [];
        if (args.length === 0 && /^(null|true|false)$/.test(text)) return literal(JSON.parse(text));
        return { kind: 'call', name: text, args, span: token };
      }
    }
    return this.unexpected(--this.at === 0 ? END : '');
  }

  private variable(token: Token): Node {
    if (token.text !== '$__loc__') return { kind: 'variable', name: token.text, span: token };
    this.machine.spend(token.start >> 4);
    return object({ file: literal('<top-level>'), line: literal(lineOf(this.source, token.start)) });
  }

  /** A string, a format, or a format with the string whose interpolations it applies to. */
  private* string(): Work<Node> {
    const name = this.kind === 'FORMAT' && this.advance().text.slice(1);
    const format = call('@', literal(name || 'text'));
    if (!this.accept('"')) return name ? format : this.unexpected("FORMAT or QQSTRING_START or '['");
    let node: Node | undefined;
    for (;;) {
      let text = '';
      while (this.kind === 'QQSTRING_TEXT') text += yield* this.unescape(this.advance());
      node = !node ? literal(text) : text ? binary(node, '+', literal(text)) : node;
      if (this.accept('"')) return node;
      this.expect('\\(', 'QQSTRING_TEXT or QQSTRING_INTERP_START or QQSTRING_END');
      node = binary(node, '+', binary(yield* this.before(')'), '|', format));
    }
  }

  private* unescape(token: Token): Work<Value> {
    if (token.text[0] !== '\\') return token.text;
    try {
      return yield* parseJson(this.machine, `"${token.text}"`);
    } catch (error) {
      throw error instanceof JqError ? refuse(error.value as string, token) : error;
    }
  }

  private* key(): Work<Node> {
    const token = this.tokens[this.at];
    if (this.kind === '"' || this.kind === 'FORMAT') return yield* this.string();
    if (/^[A-Za-z_]/.test(token.text)) return literal(this.advance().text);
    if (this.kind === 'LITERAL') {
      this.hint = { message: 'May need parentheses around object key expression', span: token };
    }
    this.expect('(', '');
    const first = this.tokens[this.at];
    const key = yield* this.before(')');
    if (key.kind === 'literal' && !isString(key.value)) {
      refuse(`Cannot use ${describe(key.value)} as object key`, first);
    }
    return key;
  }

  private* entry(): Work<[Node, Node]> {
    const token = this.kind === 'BINDING' && this.advance();
    const key = token ? this.variable(token) : yield* this.key();
    if (this.accept(':')) return [key, yield* this.pipeline(false)];
    return token ? [literal(token.text.slice(1)), key] : [key, index(IDENTITY, key)];
  }

  private* patterns(): Work<Pattern[]> {
    const patterns: Pattern[] = [];
    do patterns.push((yield this.pattern()) as Pattern);
    while (this.accept('?') && this.expect('//'));
    return patterns;
  }

  private* pattern(): Work<Pattern> {
    if (this.accept('{')) return (yield* this.list(',', '}', () => this.entryPattern())).flat();
    if (!this.accept('[')) return this.expect('BINDING', "BINDING or '[' or '{'").text;
    return (yield* this.list(',', ']', () => this.pattern())).map((element, at) => [literal(at), element]);
  }

  /** `{$a: [$b]}` binds both `$a` and `$b`. */
  private* entryPattern(): Work<[Node, Pattern][]> {
    const name = this.kind === 'BINDING' && this.advance().text;
    const key = name ? literal(name.slice(1)) : yield* this.key();
    const parts: [Node, Pattern][] = name ? [[key, name]] : [];
    if (name ? this.accept(':') : this.expect(':')) parts.push([key, yield* this.pattern()]);
    return parts;
  }

  private unterminated(opener: Token): never {
    this.hint = { message: `Possibly unterminated '${opener.text}' statement`, span: this.since(opener) };
    return this.unexpected();
  }

  private* conditional(opener: Token): Work<Node> {
    const condition = yield* this.pipeline();
    this.expect('then', "then or '|' or ','");
    const then = yield* this.pipeline();
    if (this.accept('elif')) {
      return { kind: 'if', condition, then, otherwise: (yield this.conditional(opener)) as Node };
    }
    const otherwise = this.accept('else') ? yield* this.pipeline() : IDENTITY;
    return this.accept('end') ? { kind: 'if', condition, then, otherwise } : this.unterminated(opener);
  }

  private* attempt(opener: Token): Work<Node> {
    const body = (yield this.postfix()) as Node;
    if (!this.accept('catch')) return { kind: 'try', body, handler: EMPTY };
    return this.kind === END
      ? this.unterminated(opener)
      : { kind: 'try', body, handler: (yield this.postfix()) as Node };
  }

  private* loop(extracts: boolean): Work<Node> {
    const source = (yield this.operators(0)) as Node;
    this.expect('as', '');
    const patterns = yield* this.patterns();
    this.expect('(');
    const start = yield* this.before(';');
    const update = yield* this.pipeline();
    const extract = !extracts ? undefined : this.accept(';') ? yield* this.pipeline() : IDENTITY;
    this.expect(')', "'|' or ',' or ')'");
    return { kind: 'reduce', source, patterns, start, update, extract };
  }

  private* parameter(): Work<string> {
    if (this.machine.spend(1)) yield;
    return (this.kind === 'BINDING' ? this.advance() : this.expect('IDENT', 'IDENT or BINDING')).text;
  }

  /** `def f($a): body` stands for `def f(a): a as $a | body`. */
  private* definition(): Work<Node> {
    const name = this.expect('IDENT', 'IDENT').text;
    const declared = this.accept('(') ? yield* this.list(';', ')', () => this.parameter()) : [];
    this.expect(':', "'(' or ':'");
    const bind = (body: Node, pattern: string): Node => {
      return pattern[0] === '$'
        ? { kind: 'bind', source: call(pattern.slice(1)), patterns: [pattern], body }
        : body;
    };
    const definition = declared.reduceRight(bind, yield* this.before(';'));
    const parameters = declared.map((parameter) => parameter.replace('$', ''));
    if (this.kind === END) refuse('Top-level program not given (try ".")');
    return { kind: 'define', name, parameters, definition, body: yield* this.pipeline() };
  }
}

export function lineOf(source: string, at: number): number {
  let line = 1;
  for (let next = 0; (next = source.indexOf('\n', next) + 1) > 0 && next <= at;) line++;
  return line;
}

export function* parse(machine: Machine, source: string): Work<Node> {
  return yield* new Parser(machine, source, yield* tokenize(machine, source)).program();
}
