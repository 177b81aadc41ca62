// Parsing an expression. The Go yq's rules are not jq's: `,` binds less than `|`, and operators of one rank group from the right.
import { checkDepth, fail } from './nodes.ts';

export type Expression =
  | { kind: 'self' }
  | { kind: 'plain'; text: string }
  | { kind: 'text'; parts: (string | Expression)[] }
  | { kind: 'variable'; name: string }
  | { kind: 'index'; of: Expression; key?: Expression; isOptional: boolean }
  | { kind: 'slice'; of: Expression; from?: Expression; to?: Expression }
  | { kind: 'array'; body?: Expression }
  | { kind: 'object'; entries: [key: Expression, value: Expression][] }
  | { kind: 'call'; name: string; args: Expression[] }
  /** `property` is for such as `.a style="double"`. */
  | { kind: 'binary'; operator: string; left: Expression; right: Expression; property?: string }
  | { kind: 'bind'; source: Expression; name: string; body: Expression }
  | { kind: 'reduce'; source: Expression; name: string; start: Expression; step: Expression };

const SELF: Expression = { kind: 'self' };
const LONGEST = 1 << 17;
const enum Rank { UNION = 1, LOGIC, PIPE, ASSIGNMENT, ARITHMETIC }
const SPACE = /(?:\s|#.*){0,4096}/y;
const OPERATOR = /(?:and|or)\b|\|=|[=!<>]=|\/\/|[-+]=?|\*=?[+?dn]*(?![a-z])|\*=?|[,|=<>/%]/y;
const PROPERTY = /(style|tag|type|anchor|alias|line_comment|head_comment|foot_comment|lineComment|headComment|footComment|comments)\s*(\|?=)(?!=)/y;
const FIELD = /\.([^\s;}{:[\],|.()=!"?]+)/y;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', '"': '"', '\\': '\\' };

function rankOf(operator: string): Rank {
  if (operator === ',') return Rank.UNION;
  if (operator === '|') return Rank.PIPE;
  if (operator === 'and' || operator === 'or') return Rank.LOGIC;
  return /[=<>]/.test(operator) ? Rank.ASSIGNMENT : Rank.ARITHMETIC;
}

const literal = (text: string): Expression => ({ kind: 'text', parts: [text] });

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly source: string) {}

  whole(): Expression {
    const expression = this.take(/$/y) ? SELF : this.expression();
    return this.take(/$/y) ? expression : this.refuse();
  }

  private refuse(expected?: string): never {
    const rest = this.source.slice(this.at, this.at + 20);
    fail(`bad expression, ${expected ? `could not find \`${expected}\`` : 'please check its syntax'} at ${rest ? `"${rest}"` : 'the end'}`);
  }

  /** With `isAdjacent`, no space may come first. */
  private take(pattern: RegExp, isAdjacent = false): RegExpExecArray | null {
    SPACE.lastIndex = this.at;
    pattern.lastIndex = isAdjacent ? this.at : this.at + SPACE.exec(this.source)![0].length;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private accept(symbol: string): boolean {
    const start = this.at;
    if (this.take(/[^]/y)?.[0] === symbol) return true;
    this.at = start;
    return false;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.refuse(symbol);
  }

  private expression(least = Rank.UNION): Expression {
    checkDepth(++this.depth);
    let left = this.postfix(this.primary());
    for (;;) {
      const start = this.at;
      const name = least <= Rank.PIPE && this.take(/as\s+\$(\w+)/y)?.[1];
      if (name) {
        left = this.binding(left, name);
        continue;
      }
      const property = this.take(PROPERTY);
      const operator = property?.[2] ?? this.take(OPERATOR)?.[0];
      if (!operator || rankOf(operator) < least) {
        this.at = start;
        this.depth--;
        return left;
      }
      left = { kind: 'binary', operator, left, right: this.expression(rankOf(operator)), property: property?.[1] };
    }
  }

  private binding(source: Expression, name: string): Expression {
    if (!this.take(/ireduce\b/y)) {
      this.expect('|');
      return { kind: 'bind', source, name, body: this.expression(Rank.PIPE) };
    }
    const [start, step] = this.args();
    return step ? { kind: 'reduce', source, name, start, step } : this.refuse(';');
  }

  private args(): Expression[] {
    const args = [];
    if (!this.accept('(')) return [];
    if (this.accept(')')) return [];
    do args.push(this.expression()); while (this.accept(';'));
    this.expect(')');
    return args;
  }

  private primary(): Expression {
    const plain = this.take(/-?(?:0[xX][\da-fA-F]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)|(?:true|false|null)\b|~/iy)?.[0];
    if (plain) return { kind: 'plain', text: plain };
    const descent = this.take(/\.{2,3}/y)?.[0];
    if (descent) return { kind: 'call', name: descent, args: [] };
    if (this.take(/(?=\.[^\s;}{:\],|.()=!?])/y) || this.accept('.')) return SELF;
    if (this.accept('"')) return this.string();
    if (this.accept('{')) return this.object();
    if (this.accept('[')) return { kind: 'array', body: this.accept(']') ? undefined : this.closedBy(']') };
    if (this.accept('(')) return this.closedBy(')');
    const variable = this.take(/\$(\w+)/y)?.[1];
    if (variable) return { kind: 'variable', name: variable };
    const environment = this.take(/((?:str)?env)\(([^()]+)\)/y);
    if (environment) return { kind: 'call', name: environment[1], args: [literal(environment[2])] };
    return { kind: 'call', name: this.take(/@?[A-Za-z_]\w*/y)?.[0] ?? this.refuse(), args: this.args() };
  }

  private closedBy(symbol: string): Expression {
    const body = this.expression();
    this.expect(symbol);
    return body;
  }

  private postfix(start: Expression): Expression {
    for (let of = start, length = 0; ; checkDepth(++length)) {
      const index = (key?: Expression): Expression => ({ kind: 'index', of, key, isOptional: this.take(/\?/y, true) !== null });
      const isAdjacent = length > 0 || start !== SELF;
      const field = this.take(FIELD, isAdjacent)?.[1];
      if (field) of = index(literal(field));
      else if (this.take(/\."/y, isAdjacent)) of = index(this.string());
      else if (!this.take(/\.?\[/y)) return of;
      else if (this.accept(']')) of = index();
      else {
        const from = this.take(/(?=:)/y) ? undefined : this.expression();
        if (this.accept(':')) of = { kind: 'slice', of, from, to: this.accept(']') ? undefined : this.closedBy(']') };
        else of = this.accept(']') ? index(from) : this.refuse(']');
      }
    }
  }

  /** After the opening quote. */
  private string(): Expression {
    const parts = [];
    for (;;) {
      const [, text, escaped] = this.take(/([^"\\]+)|\\([^])|"/y, true) ?? this.refuse('"');
      if (text === undefined && escaped === undefined) return { kind: 'text', parts };
      parts.push(text ?? (escaped === '(' ? this.closedBy(')') : ESCAPES[escaped] ?? `\\${escaped}`));
    }
  }

  private object(): Expression {
    const entries: [Expression, Expression][] = [];
    while (!this.accept('}')) {
      if (entries.length > 0 && !this.accept(',')) this.refuse('}');
      const key = this.expression(Rank.LOGIC);
      this.expect(':');
      entries.push([key, this.expression(Rank.LOGIC)]);
    }
    return { kind: 'object', entries };
  }
}

export function parse(source: string): Expression {
  if (source.length > LONGEST) fail('the expression is too long');
  return new Parser(source).whole();
}
