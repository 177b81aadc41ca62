// Parses awk's expressions by precedence climbing.
import type { ByteString } from '../../../core/bytes.ts';
import { NESTING_LIMIT } from '../../support/limits.ts';
import { BUILTINS } from './builtins.ts';
import { Lexer } from './lexer.ts';
import { type Expression, type ExpressionKind, isAssignable, node, WHOLE_RECORD } from './tree.ts';

export const enum Level { Conditional, Or, And, In, Match, Compare, Pipe, Concatenate, Add, Multiply, Unary, Power }

const INFIX = new Map(([
  ['?', 'conditional', Level.Conditional], ['||', 'or', Level.Or], ['&&', 'and', Level.And], ['in', 'in', Level.In],
  ['~ !~', 'match', Level.Match], ['< <= == != >= >', 'compare', Level.Compare], ['|', 'getline', Level.Pipe],
  ['number string name $ ! ( ++ --', 'concatenate', Level.Concatenate],
  ['+ -', 'arithmetic', Level.Add], ['* / %', 'arithmetic', Level.Multiply], ['^', 'arithmetic', Level.Power],
] as [string, ExpressionKind, Level][]).flatMap(([tokens, kind, level]) => tokens.split(' ').map((token) => [token, { kind, level }])));

const ASSIGNMENT = /^[-+*/%^]?=$/;
const OPENING = /\(/y;

export class ExpressionParser extends Lexer {
  /** Those of the function being parsed. */
  protected parameters: ByteString[] | undefined;
  /** Among the values of `print`, outside brackets, `>` and `|` redirect. */
  protected printing = false;
  private depth = 0;

  protected enter(): void {
    this.checkDepth(this.depth++);
  }

  protected leave<Result>(result: Result): Result {
    this.depth--;
    return result;
  }

  protected parseExpression(lowest = Level.Conditional): Expression {
    this.enter();
    let left = this.parseUnary();
    for (;;) {
      this.checkDepth(left.depth);
      const operator = this.token;
      const infix = INFIX.get(operator);
      if (!infix || infix.level < lowest || (this.printing && (operator === '>' || operator === '|'))) return this.leave(left);
      const { kind, level } = infix;
      if (kind === 'concatenate') {
        const parts = [left];
        while (INFIX.get(this.token)?.kind === kind) parts.push(this.parseExpression(Level.Add));
        left = node(kind, '', parts);
        continue;
      }
      this.advance();
      if (level <= Level.And) this.skipNewlines();
      if (kind === 'conditional') left = this.parseBranches(left);
      else if (kind === 'in') left = node(kind, '', [this.parseReference(), left]);
      else if (kind === 'getline') left = node(kind, operator, [left, (this.expect('getline'), this.parseGetlineTarget())]);
      else left = node(kind, operator, [left, this.parseExpression(level === Level.Power ? level : level + 1)]);
    }
  }

  protected parseList(): Expression[] {
    const list = [this.parseExpression()];
    while (this.accept(',')) {
      this.skipNewlines();
      list.push(this.parseExpression());
    }
    return list;
  }

  /** A variable, or an element of an array. */
  protected parseReference(): Expression {
    if (BUILTINS.has(this.text)) this.fail();
    const name = this.expect('name');
    const slot = this.parameters?.indexOf(name) ?? -1;
    let reference = node(slot < 0 ? 'global' : 'local', name, [], slot);
    while (this.accept('[')) {
      const subscripts = this.parseEnclosed(']');
      if (subscripts.length === 0) this.fail();
      this.advance();
      reference = node('element', name, [reference, subscripts.length > 1 ? node('list', '', subscripts) : subscripts[0]]);
    }
    return reference;
  }

  private checkDepth(depth: number): void {
    if (depth > NESTING_LIMIT) this.reject(`nested more than ${NESTING_LIMIT} levels deep`);
  }

  /** Stops at the closing bracket. */
  private parseEnclosed(closing: string): Expression[] {
    const { printing } = this;
    this.printing = false;
    const list = this.token === closing ? [] : this.parseList();
    this.printing = printing;
    return this.token === closing ? list : this.fail();
  }

  private parseBranches(condition: Expression): Expression {
    const chosen = this.parseExpression();
    this.expect(':');
    this.skipNewlines();
    return node('conditional', '', [condition, chosen, this.parseExpression()]);
  }

  /** Assignment is taken here because it binds to the nearest target whatever precedes it: `a && b = 1`. */
  private parseUnary(): Expression {
    const operand = this.parsePrimary(Level.Unary);
    const { token } = this;
    if (!isAssignable(operand)) return operand;
    if (this.accept('++') || this.accept('--')) return node('postfix', '', [operand], token === '++' ? 1 : -1);
    if (!ASSIGNMENT.test(token)) return operand;
    this.advance();
    return node('assign', token.slice(0, -1), [this.parseExpression(), operand]);
  }

  private parseNested(): Expression {
    this.enter();
    return this.leave(this.parsePrimary(Level.Power));
  }

  /** `level` says how much a leading sign applies to. */
  private parsePrimary(level: Level): Expression {
    const { token } = this;
    if (token === 'name') return BUILTINS.has(this.text) || this.isFollowedBy(OPENING) ? this.parseCall() : this.parseReference();
    if (token === '/' || token === '/=') return node('regex', this.readRegex());
    if (!/^(number|string|getline|[-+!$(]|\+\+|--)$/.test(token)) this.fail();
    const text = this.advance();
    switch (token) {
      case 'number': return node('number', '', [], /^0[0-7]+$/.test(text) ? parseInt(text, 8) : Number(text));
      case 'string': return node('string', text);
      case '$': return node('field', '', [this.parseNested()]);
      case '(': return this.parseGroup();
      case 'getline': {
        const target = this.parseGetlineTarget();
        return this.accept('<') ? node(token, '<', [this.parseExpression(Level.Add), target]) : node(token, '', [node('string', ''), target]);
      }
      case '++':
      case '--': {
        const target = this.parseNested();
        return isAssignable(target) ? node('assign', token[0], [node('number', '', [], 1), target]) : this.fail();
      }
      default: return node(token === '!' ? 'not' : 'sign', token, [this.parseExpression(level)]);
    }
  }

  private parseGroup(): Expression {
    const list = this.parseEnclosed(')');
    if (list.length === 0) this.fail();
    this.advance();
    if (list.length === 1) return list[0];
    return this.token === 'in' || (this.printing && /^([;\n}|]|>>?)$/.test(this.token)) ? node('list', '', list) : this.fail();
  }

  private parseGetlineTarget(): Expression {
    return this.token === '$' ? this.parseNested() : this.token === 'name' ? this.parseReference() : WHOLE_RECORD;
  }

  private parseCall(): Expression {
    const name = this.advance();
    if (name === 'length' && this.token !== '(') return node('builtin', name);
    this.expect('(');
    const operands = this.parseEnclosed(')');
    const builtin = BUILTINS.get(name);
    if (builtin && (operands.length < builtin[0] || operands.length > builtin[1])) {
      this.fail(`${operands.length} is invalid as number of arguments for ${name}`);
    }
    this.advance();
    return node(builtin ? 'builtin' : 'call', name, operands);
  }
}
