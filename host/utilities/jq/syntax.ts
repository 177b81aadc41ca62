// The grammar of jq programs.
import { NESTING_LIMIT } from '../support/limits.ts';
import type { Value } from './values.ts';

export type Node =
  | { kind: 'identity' }
  | { kind: 'literal'; value: Value }
  | { kind: 'variable'; name: string }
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
  | { kind: 'bind'; source: Node; pattern: Pattern; body: Node }
  /** A `foreach` has an `extract`. */
  | { kind: 'reduce'; source: Node; pattern: Pattern; start: Node; update: Node; extract?: Node }
  | { kind: 'define'; name: string; parameters: string[]; definition: Node; body: Node }
  | { kind: 'call'; name: string; args: Node[] }
  | { kind: 'label'; name: string; body: Node }
  | { kind: 'break'; name: string };

/** A variable's name, or the keys to take a value apart by. */
export type Pattern = string | [key: Node, pattern: Pattern][];

export class CompileError extends Error {}

const TOKEN = /(?:\s|#.*)*((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[.$@]?[A-Za-z_]\w*|\.\.|\/\/=?|[-+*/%|=!<>]=|[^]|$)/y;
const STRING_PART = /[^"\\]*(?:\\[^(][^"\\]*)*/y;
const KEYWORD = /^(?:then|elif|else|end|as|catch|and|or|import|include)$/;
/** Loosest first; `|` and `,` are looser still. */
const PRECEDENCE = new Map(['//', '= |= += -= *= /= %= //=', 'or', 'and', '== != < <= > >=', '+ -', '* / %']
  .flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level])));
const PRODUCT = PRECEDENCE.get('*')!;

const IDENTITY: Node = { kind: 'identity' };
const literal = (value: Value): Node => ({ kind: 'literal', value });
const call = (name: string, ...args: Node[]): Node => ({ kind: 'call', name, args });
const binary = (left: Node, operator: string, right: Node): Node => ({ kind: 'binary', operator, left, right });
const index = (target: Node, key: Node): Node => ({ kind: 'index', target, key });

class Parser {
  private token = '';
  /** Where the current token ends. */
  private end = 0;
  private depth = 0;

  constructor(private readonly source: string) {
    this.advance();
  }

  program(): Node {
    const node = this.token === '' ? IDENTITY : this.pipeline();
    return this.token === '' ? node : this.unexpected();
  }

  private advance(): string {
    const passed = this.token;
    TOKEN.lastIndex = this.end;
    this.token = TOKEN.exec(this.source)![1];
    this.end = TOKEN.lastIndex;
    return passed;
  }

  private accept(token: string): boolean {
    return this.token === token && this.advance() === token;
  }

  private unexpected(): never {
    throw new CompileError(`syntax error, unexpected ${this.token ? `'${this.token}'` : '$end'} (Unix shell quoting issues?)`);
  }

  private expect(wanted: string | RegExp): string {
    return (typeof wanted === 'string' ? this.token === wanted : wanted.test(this.token)) ? this.advance() : this.unexpected();
  }

  private before(closer: string): Node {
    const node = this.pipeline();
    this.expect(closer);
    return node;
  }

  private list<Item>(separator: string, closer: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(separator) && !(closer === '}' && this.token === closer)) items.push(item());
    this.expect(closer);
    return items;
  }

  private pipeline(): Node {
    const items = [this.operators(0)];
    while (this.accept(',')) items.push(this.operators(0));
    const left: Node = items.length > 1 ? { kind: 'sequence', items } : items[0];
    return this.accept('|') ? binary(left, '|', this.pipeline()) : left;
  }

  private operators(loosest: number): Node {
    let left = this.accept('-') ? binary(this.operators(PRODUCT), '|', call('_negate')) : this.postfix();
    if (this.accept('as')) return { kind: 'bind', source: left, pattern: this.pattern(), body: (this.expect('|'), this.pipeline()) };
    for (let level; (level = PRECEDENCE.get(this.token) ?? -1) >= loosest;) {
      const operator = this.advance();
      const right = this.operators(operator === '//' ? level : level + 1);
      left = level === PRECEDENCE.get('=') ? { kind: 'assign', operator: operator.slice(0, -1), left, right } : binary(left, operator, right);
    }
    return left;
  }

  private postfix(): Node {
    if (++this.depth > NESTING_LIMIT) throw new CompileError('the program is nested too deeply');
    let node = this.term();
    for (let isStep = /^(index|iterate)$/.test(node.kind) && this.source[this.end - this.token.length - 1] !== ')'; ; isStep = true) {
      if (/^\.[A-Za-z_]/.test(this.token)) node = index(node, literal(this.advance().slice(1)));
      else if (this.accept('.')) node = this.token === '[' ? node : index(node, this.string());
      else if (this.accept('[')) node = this.bracket(node);
      else if (!this.accept('?')) break;
      // In `.a.b?`, only the last step may fail.
      else if (isStep && (node.kind === 'index' || node.kind === 'iterate')) node = { ...node, optional: true };
      else node = { kind: 'try', body: node, handler: call('empty') };
    }
    this.depth--;
    return node;
  }

  private bracket(target: Node): Node {
    if (this.accept(']')) return { kind: 'iterate', target };
    const start = this.token === ':' ? literal(null) : this.pipeline();
    if (this.expect(/^[:\]]$/) === ']') return index(target, start);
    const end = this.accept(']') ? literal(null) : this.before(']');
    return index(target, { kind: 'object', entries: [[literal('start'), start], [literal('end'), end]] });
  }

  private term(): Node {
    if (/^["@]/.test(this.token)) return this.string();
    if (this.token === '' || KEYWORD.test(this.token) || !/^([\w.([{]|\$.)/.test(this.token)) this.unexpected();
    const token = this.advance();
    switch (token) {
      case '.': return this.token === '"' ? index(IDENTITY, this.string()) : IDENTITY;
      case '..': return call('recurse');
      case '(': return this.before(')');
      case '[': return { kind: 'array', body: this.accept(']') ? call('empty') : this.before(']') };
      case '{': return { kind: 'object', entries: this.accept('}') ? [] : this.list(',', '}', () => this.entry()) };
      case 'null': case 'true': case 'false': return literal(JSON.parse(token));
      case 'if': return this.conditional();
      case 'try': return { kind: 'try', body: this.postfix(), handler: this.accept('catch') ? this.postfix() : call('empty') };
      case 'reduce': case 'foreach': return this.loop(token === 'foreach');
      case 'def': return this.definition();
      case 'label': return { kind: 'label', name: this.expect(/^\$./), body: (this.expect('|'), this.pipeline()) };
      case 'break': return { kind: 'break', name: this.expect(/^\$./) };
    }
    if (/^\.?\d/.test(token)) return literal(Number(token));
    if (token[0] === '.') return index(IDENTITY, literal(token.slice(1)));
    if (token[0] === '$') return { kind: 'variable', name: token };
    return call(token, ...(this.accept('(') ? this.list(';', ')', () => this.pipeline()) : []));
  }

  /** A string, a format, or a format with the string whose interpolations it applies to. */
  private string(): Node {
    const name = this.token[0] === '@' && this.advance();
    const format = call(name || 'tostring');
    if (this.token !== '"') return name ? format : this.unexpected();
    let node: Node | undefined;
    for (;;) {
      STRING_PART.lastIndex = this.end;
      const [part] = STRING_PART.exec(this.source)!;
      this.end += part.length;
      if (/\\(?!["\\/bfnrt]|u[\da-fA-F]{4})/.test(part.replaceAll('\\\\', ''))) throw new CompileError('Invalid escape in a string');
      const text = literal(JSON.parse(`"${part.replace(/[\0-\x1f]/g, (control) => JSON.stringify(control).slice(1, -1))}"`));
      node = node ? binary(node, '+', text) : text;
      const isOpening = this.source.startsWith('\\(', this.end);
      if (isOpening) this.end += 2;
      this.advance();
      if (!isOpening) break;
      node = binary(node, '+', binary(this.pipeline(), '|', format));
      if ((this.token as string) !== ')') this.unexpected();
    }
    this.expect('"');
    return node;
  }

  private key(): Node {
    return this.accept('(') ? this.before(')') : /^["@]/.test(this.token) ? this.string() : literal(this.expect(/^[A-Za-z_]/));
  }

  private entry(): [Node, Node] {
    const variable: Node | undefined = /^\$./.test(this.token) ? { kind: 'variable', name: this.advance() } : undefined;
    const key = variable ?? this.key();
    if (!this.accept(':')) return variable ? [literal(variable.name.slice(1)), variable] : [key, index(IDENTITY, key)];
    let value = this.operators(0);
    while (this.accept('|')) value = binary(value, '|', this.operators(0));
    return [key, value];
  }

  private pattern(): Pattern {
    if (this.accept('[')) return this.list(',', ']', () => this.pattern()).map((element, at) => [literal(at), element]);
    if (!this.accept('{')) return this.expect(/^\$./);
    return this.list(',', '}', (): [Node, Pattern][] => {
      const name = /^\$./.test(this.token) && this.advance();
      const key = name ? literal(name.slice(1)) : this.key();
      const patterns = [...(name ? [name] : []), ...(name && this.token !== ':' ? [] : [(this.expect(':'), this.pattern())])];
      return patterns.map((pattern) => [key, pattern]);
    }).flat();
  }

  private conditional(): Node {
    const [condition, then] = [this.before('then'), this.pipeline()];
    const word = this.expect(/^(elif|else|end)$/);
    return { kind: 'if', condition, then, otherwise: word === 'elif' ? this.conditional() : word === 'else' ? this.before('end') : IDENTITY };
  }

  private loop(extracts: boolean): Node {
    const source = this.postfix();
    this.expect('as');
    const pattern = this.pattern();
    this.expect('(');
    const [start, update] = [this.before(';'), this.pipeline()];
    const extract = extracts ? (this.accept(';') ? this.pipeline() : IDENTITY) : undefined;
    this.expect(')');
    return { kind: 'reduce', source, pattern, start, update, extract };
  }

  /** `def f($a): body` stands for `def f(a): a as $a | body`. */
  private definition(): Node {
    const name = this.expect(/^[A-Za-z_]/);
    const declared = this.accept('(') ? this.list(';', ')', () => this.expect(/^\$?[A-Za-z_]/)) : [];
    this.expect(':');
    const bind = (body: Node, pattern: string): Node => {
      return pattern[0] === '$' ? { kind: 'bind', source: call(pattern.slice(1)), pattern, body } : body;
    };
    const definition = declared.reduceRight(bind, this.before(';'));
    const parameters = declared.map((parameter) => parameter.replace('$', ''));
    return { kind: 'define', name, parameters, definition, body: this.token === '' ? IDENTITY : this.pipeline() };
  }
}

export function parse(source: string): Node {
  return new Parser(source).program();
}
