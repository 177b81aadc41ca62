// expr: arithmetic of any precision, comparisons and a little string handling, written as separate arguments.
import type { ByteString } from '../../core/bytes.ts';
import { quoteValue } from '../support/arguments.ts';
import { characterCount, charactersOf } from '../support/characters.ts';
import { NESTING_LIMIT } from '../support/limits.ts';
import { usageFailure } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';

/** From the loosest to the tightest. */
const LEVELS = new Map(['|', '&', '< <= = == != >= >', '+ -', '* / %', ':'].flatMap((operators, level) => {
  return operators.split(' ').map((operator) => [operator, level]);
}));
const KEYWORD_OPERANDS = new Map([['length', 1], ['match', 2], ['index', 2], ['substr', 3]]);

function isInteger(value: ByteString): boolean {
  return /^-?\d+$/.test(value);
}

function isNull(value: ByteString): boolean {
  return /^(-?0+)?$/.test(value);
}

function calculate(operator: string, first: ByteString, second: ByteString): bigint {
  if (!isInteger(first) || !isInteger(second)) throw new Failure('non-integer argument', 2);
  const [left, right] = [BigInt(first), BigInt(second)];
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right;
  if (right === 0n) throw new Failure('division by zero', 2);
  return operator === '/' ? left / right : left % right;
}

function compare(operator: string, first: ByteString, second: ByteString): boolean {
  const [left, right] = isInteger(first) && isInteger(second) ? [BigInt(first), BigInt(second)] : [first, second];
  return operator === '!=' ? left !== right : operator.includes(left < right ? '<' : left > right ? '>' : '=');
}

/** Evaluates as it parses. The side of `|` or `&` that does not count is not `live`, and so cannot fail. */
class Evaluator {
  private next = 0;

  constructor(private readonly process: Process, private readonly args: ByteString[]) {}

  evaluate(): ByteString {
    const value = this.expression(0, true, 0);
    return this.next < this.args.length ? this.fail(`unexpected argument ${this.quoted(this.next)}`) : value;
  }

  private expression(lowest: number, live: boolean, depth: number): ByteString {
    let left = this.operand(live, depth);
    for (;;) {
      const operator = this.args[this.next];
      const level = LEVELS.get(operator) ?? -1;
      if (level < lowest) return left;
      this.next++;
      const decided = operator === (isNull(left) ? '&' : '|');
      const right = this.expression(level + 1, live && !decided, depth);
      if (live) left = this.apply(operator, left, right);
    }
  }

  private operand(live: boolean, depth: number): ByteString {
    if (depth > NESTING_LIMIT) throw new Failure(`nested more than ${NESTING_LIMIT} levels deep`, 2);
    const word = this.take();
    if (word === '+') return this.take();
    if (word === ')') this.fail("unexpected ')'");
    if (word === '(') {
      const value = this.expression(0, live, depth + 1);
      if (this.next === this.args.length) this.fail(`expecting ')' after ${this.quoted(this.next - 1)}`);
      return this.take() === ')' ? value : this.fail(`expecting ')' instead of ${this.quoted(this.next - 1)}`);
    }
    const operands = [];
    while (operands.length < (KEYWORD_OPERANDS.get(word) ?? 0)) operands.push(this.operand(live, depth + 1));
    return live && operands.length > 0 ? this.call(word, operands) : word;
  }

  private apply(operator: string, left: ByteString, right: ByteString): ByteString {
    if (operator === '|') return !isNull(left) ? left : isNull(right) ? '0' : right;
    if (operator === '&') return isNull(left) || isNull(right) ? '0' : left;
    if (operator === ':') return this.match(left, right);
    return String('+-*/%'.includes(operator) ? calculate(operator, left, right) : Number(compare(operator, left, right)));
  }

  private call(keyword: string, [text, second, third]: ByteString[]): ByteString {
    if (keyword === 'match') return this.match(text, second);
    const characters = charactersOf(text, this.process.utf8);
    if (keyword === 'length') return String(characters.length);
    if (keyword === 'index') {
      const wanted = new Set(charactersOf(second, this.process.utf8));
      return String(characters.findIndex((character) => wanted.has(character)) + 1);
    }
    const [start, length] = [second, third].map((value) => (isInteger(value) ? Number(value) : 0));
    return start > 0 && length > 0 ? characters.slice(start - 1, start - 1 + length).join('') : '';
  }

  private match(text: ByteString, pattern: ByteString): ByteString {
    const { utf8 } = this.process;
    const regex = this.process.compileRegex(pattern, { syntax: 'basic', utf8 });
    const found = regex.search(text);
    const [, end = 0, groupStart = 0, groupEnd = 0] = found?.[0] === 0 ? found : [];
    return regex.groupCount > 0 ? text.slice(groupStart, groupEnd) : String(characterCount(text.slice(0, end), utf8));
  }

  private take(): ByteString {
    return this.args[this.next++] ?? this.fail(`missing argument after ${this.quoted(this.next - 2)}`);
  }

  private quoted(index: number): ByteString {
    return quoteValue(this.process, this.args[index]);
  }

  private fail(message: ByteString): never {
    throw new Failure(`syntax error: ${message}`, 2);
  }
}

export async function expr(process: Process): Promise<number> {
  const args = process.args.slice(process.args[0] === '--' ? 1 : 0);
  if (args.length === 0) throw usageFailure(process, 'missing operand', 2);
  const value = new Evaluator(process, args).evaluate();
  process.stdout.write(`${value}\n`);
  return isNull(value) ? 1 : 0;
}
