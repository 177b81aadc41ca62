// Turns expressions that never suspend into closures. Each is compiled for the type that its user wants, so that
// `$1 + $2` or `a b` makes no value of the general kind on the way.
import type { ByteString } from '../../../core/bytes.ts';
import type { Regex } from '../../../core/regex.ts';
import { Failure } from '../../support/process.ts';
import { BUILTINS } from './builtins.ts';
import type { Runtime } from './runtime.ts';
import { Cell, type Key, type Place, type Table, toKey } from './storage.ts';
import { type Expression, isAssignable, isVariable, WHOLE_RECORD } from './tree.ts';
import { Fatal, isTrue, parseNumber, toNumber, type Value } from './values.ts';

export type Code<Result> = () => Result;

const NUMERIC_KINDS = new Set(['number', 'arithmetic', 'sign', 'postfix']);
const LOGICAL_KINDS = new Set(['regex', 'in', 'not', 'compare', 'match', 'and', 'or']);
const TEXTUAL_KINDS = new Set(['string', 'concatenate', 'list']);

function divisor(number: number, suffix = ''): number {
  if (number === 0) throw new Fatal(`division by zero attempted${suffix}`);
  return number;
}

function arithmetic(operator: string, left: Code<number>, right: Code<number>): Code<number> {
  switch (operator) {
    case '+': return () => left() + right();
    case '-': return () => left() - right();
    case '*': return () => left() * right();
    case '/': return () => left() / divisor(right());
    case '%': return () => left() % divisor(right(), " in `%'");
    default: return () => left() ** right();
  }
}

function comparison(operator: string, left: Code<number>, right: Code<number>): Code<boolean> {
  switch (operator) {
    case '<': return () => left() < right();
    case '<=': return () => left() <= right();
    case '>': return () => left() > right();
    case '>=': return () => left() >= right();
    case '==': return () => left() === right();
    default: return () => left() !== right();
  }
}

function isFieldCount({ kind, text }: Expression): boolean {
  return kind === 'global' && text === 'NF';
}

function hasCell(expression: Expression): boolean {
  return expression.kind === 'element' || (isVariable(expression) && !isFieldCount(expression));
}

export class ExpressionCompiler {
  /** Of the statement being compiled. */
  location = '';

  constructor(readonly runtime: Runtime) {}

  value(expression: Expression): Code<Value> {
    const { kind, text: name, operands } = expression;
    const { runtime } = this;
    if (TEXTUAL_KINDS.has(kind)) return this.text(expression);
    if (hasCell(expression) && kind === 'global') {
      const cell = runtime.global(name);
      return () => cell.get(name);
    }
    if (hasCell(expression)) {
      const cell = this.cell(expression);
      return () => cell().get(name);
    }
    switch (kind) {
      case 'field': {
        const index = this.fieldIndex(expression);
        return () => runtime.record.value(index());
      }
      case 'assign': {
        if (name) return this.update(name, operands[0], operands[1]);
        const [value, store] = [this.value(operands[0]), this.store(operands[1])];
        return () => store(value());
      }
      case 'conditional': {
        const [condition, chosen, otherwise] = [this.condition(operands[0]), this.value(operands[1]), this.value(operands[2])];
        return () => (condition() ? chosen() : otherwise());
      }
      case 'builtin': return BUILTINS.get(name)![2]!(this, operands);
      default: return this.number(expression);
    }
  }

  number(expression: Expression): Code<number> {
    const { kind, text, number, operands } = expression;
    const { record, meter } = this.runtime;
    if (isFieldCount(expression)) return () => record.count();
    if (LOGICAL_KINDS.has(kind)) {
      const condition = this.condition(expression);
      return () => (condition() ? 1 : 0);
    }
    switch (kind) {
      case 'number': return () => number;
      case 'arithmetic': return arithmetic(text, this.number(operands[0]), this.number(operands[1]));
      case 'sign': {
        const operand = this.number(operands[0]);
        return text === '-' ? () => -operand() : operand;
      }
      case 'global': {
        const cell = this.runtime.global(text);
        return () => toNumber(cell.get(text));
      }
      case 'field': {
        const index = this.fieldIndex(expression);
        return () => {
          const at = index();
          return record.isAssigned(at) ? toNumber(record.value(at)) : parseNumber(record.text(at));
        };
      }
      case 'postfix': {
        const [target, name] = [this.place(operands[0]), operands[0].text];
        return () => {
          const place = target();
          const old = toNumber(place.get(name));
          place.set(old + number, meter, name);
          return old;
        };
      }
    }
    const value = this.value(expression);
    return () => toNumber(value());
  }

  /** `conversion` names the variable that says how to write fractions. */
  text(expression: Expression, conversion: 'CONVFMT' | 'OFMT' = 'CONVFMT'): Code<ByteString> {
    const { kind, text, operands } = expression;
    const { runtime } = this;
    if (kind === 'string') return () => text;
    if (kind === 'concatenate') return this.joined(operands, () => '');
    if (kind === 'list') return this.joined(operands, () => runtime.textOf('SUBSEP'));
    if (kind === 'field') {
      const [index, { record }] = [this.fieldIndex(expression), runtime];
      return () => {
        const at = index();
        return record.isAssigned(at) ? runtime.toText(record.value(at), conversion) : record.text(at);
      };
    }
    const value = this.value(expression);
    return () => runtime.toText(value(), conversion);
  }

  /** Text that is about to be read from end to end, which counts as work. */
  scanned(expression: Expression): Code<ByteString> {
    const [code, { meter }] = [this.text(expression), this.runtime];
    return () => {
      const text = code();
      meter.scan(text.length);
      return text;
    };
  }

  joined(operands: Expression[], separator: Code<ByteString>, conversion?: 'OFMT'): Code<ByteString> {
    const [first, ...others] = operands.map((operand) => this.text(operand, conversion));
    const { meter } = this.runtime;
    return others.length === 0 ? first : () => {
      let text = first();
      for (let index = 0; index < others.length; index++) text += separator() + others[index]();
      meter.expect(text.length);
      return text;
    };
  }

  condition(expression: Expression): Code<boolean> {
    const { kind, text: operator, operands: [first, second] } = expression;
    switch (kind) {
      case 'regex': return this.matches(WHOLE_RECORD, expression, true);
      case 'match': return this.matches(first, second, operator === '~');
      case 'compare': return this.compare(operator, first, second);
      case 'not': {
        const operand = this.condition(first);
        return () => !operand();
      }
      case 'and':
      case 'or': {
        const [left, right] = [this.condition(first), this.condition(second)];
        return kind === 'and' ? () => left() && right() : () => left() || right();
      }
      case 'in': {
        const [table, key] = [this.table(first), this.key(second)];
        return () => table().cells.has(key());
      }
    }
    const value = this.value(expression);
    return () => isTrue(value());
  }

  regex(expression: Expression): Code<Regex> {
    const { runtime } = this;
    if (expression.kind !== 'regex') {
      const source = this.text(expression);
      return () => runtime.regex(source());
    }
    try {
      const [regex, ignoredCase] = [runtime.regex(expression.text), runtime.ignoresCase];
      return () => (runtime.ignoresCase === ignoredCase ? regex : runtime.regex(expression.text));
    } catch (error) {
      throw error instanceof Fatal ? new Failure(`${this.location}: ${error.message.replace('invalid regexp', 'error')}`) : error;
    }
  }

  key(expression: Expression): Code<Key> {
    if (expression.kind === 'field' || TEXTUAL_KINDS.has(expression.kind)) {
      const text = this.scanned(expression);
      return () => toKey(text());
    }
    const [value, { runtime }] = [this.value(expression), this];
    return () => runtime.toKey(value());
  }

  table(expression: Expression): Code<Table> {
    const [cell, { meter }] = [this.cell(expression), this.runtime];
    return () => cell().table(meter, expression.text);
  }

  /** For what may be a scalar or an array. */
  cell(expression: Expression): Code<Cell> {
    const { kind, text, number: slot, operands } = expression;
    const { runtime } = this;
    if (!hasCell(expression)) {
      const value = this.value(expression);
      return () => new Cell(value() ?? '');
    }
    if (kind === 'local') return () => runtime.locals[slot];
    if (kind === 'global') {
      const cell = runtime.global(text);
      return () => cell;
    }
    const [table, key] = [this.table(operands[0]), this.key(operands[1])];
    return () => {
      const subscript = key();
      return table().cell(subscript);
    };
  }

  /** A new variable, as for a parameter. */
  argument(expression: Expression): Code<Cell> {
    const { meter } = this.runtime;
    if (hasCell(expression)) {
      const cell = this.cell(expression);
      return () => cell().pass(meter);
    }
    const value = this.value(expression);
    return () => Cell.holding(value(), meter);
  }

  place(expression: Expression): Code<Place> {
    const { runtime } = this;
    if (expression.kind === 'global') {
      const place = runtime.place(expression.text);
      return () => place;
    }
    if (expression.kind === 'field') {
      const index = this.fieldIndex(expression);
      return () => runtime.record.place(index());
    }
    if (isAssignable(expression)) return this.cell(expression);
    const value = this.value(expression);
    return () => ({ get: value, set: () => {} });
  }

  store(target: Expression): (value: Value) => Value {
    const [place, { meter }] = [this.place(target), this.runtime];
    return (value) => {
      place().set(value, meter, target.text);
      return value;
    };
  }

  private update(operator: string, source: Expression, target: Expression): Code<number> {
    const [operand, locate, { meter }, name] = [this.number(source), this.place(target), this.runtime, target.text];
    const pair = new Float64Array(2);
    const combine = arithmetic(operator, () => pair[0], () => pair[1]);
    return () => {
      const right = operand();
      const place = locate();
      pair[0] = toNumber(place.get(name));
      pair[1] = right;
      const result = operator === '+' ? pair[0] + right : combine();
      place.set(result, meter, name);
      return result;
    };
  }

  private fieldIndex({ operands: [index] }: Expression): Code<number> {
    const number = this.number(index);
    return index.kind === 'number' && Number.isInteger(index.number) ? number : () => {
      const value = Math.trunc(number());
      if (!(value >= 0)) throw new Fatal(`attempt to access field ${value}`);
      return value;
    };
  }

  private matches(subject: Expression, pattern: Expression, expected: boolean): Code<boolean> {
    const [code, regex] = [this.scanned(subject), this.regex(pattern)];
    return () => {
      const text = code();
      return regex().test(text) === expected;
    };
  }

  private compare(operator: string, first: Expression, second: Expression): Code<boolean> {
    if (NUMERIC_KINDS.has(first.kind) && NUMERIC_KINDS.has(second.kind)) return comparison(operator, this.number(first), this.number(second));
    const textual = TEXTUAL_KINDS.has(first.kind) || TEXTUAL_KINDS.has(second.kind);
    const [left, right] = [first, second].map((operand) => (textual ? this.text(operand) : this.value(operand)));
    const { runtime } = this;
    return comparison(operator, () => runtime.compare(left(), right()), () => 0);
  }
}
