// awk's built-in functions.
import type { ByteString } from '../../../core/bytes.ts';
import type { Regex } from '../../../core/regex.ts';
import { changeCase, characterCount, CharacterIndex } from '../../support/characters.ts';
import { forEachMatch } from '../patterns.ts';
import type { Code, ExpressionCompiler } from './expressions.ts';
import { format } from './format.ts';
import type { Runtime } from './runtime.ts';
import { sortedKeys } from './sorting.ts';
import { ALL_FIELDS, splitAtMatches, splitIntoMatches, type Splitter } from './splitters.ts';
import { Table } from './storage.ts';
import { makeTime, writeTime } from './time.ts';
import { type Expression, node, WHOLE_RECORD } from './tree.ts';
import { Fatal, fromInput, NumericText, parseNumber, type Value } from './values.ts';

type Builtin = (compile: ExpressionCompiler, operands: Expression[]) => Code<Value>;

const ZERO = node('number', '');

function numeric(calculate: (first: number, second: number) => number): Builtin {
  return (compile, operands) => {
    const [first, second] = [compile.number(operands[0]), compile.number(operands[1] ?? ZERO)];
    return () => calculate(first(), second());
  };
}

function bitwise(combine: (left: bigint, right: bigint) => bigint): Builtin {
  return (compile, operands) => {
    const codes = operands.map((operand) => compile.number(operand));
    return () => Number(BigInt.asUintN(64, codes.map((code) => {
      const number = code();
      if (number >= 0 && number < Infinity) return BigInt(Math.trunc(number));
      throw new Fatal(`value ${number} is not allowed in a bitwise operation`);
    }).reduce(combine)));
  };
}

function textual(convert: (text: ByteString, runtime: Runtime) => Value): Builtin {
  return (compile, [operand]) => {
    const text = compile.scanned(operand);
    return () => convert(text(), compile.runtime);
  };
}

/** For functions that take a scalar or an array. */
function inspecting(inspect: (held: Value | Table, runtime: Runtime) => Value): Builtin {
  return (compile, [operand = WHOLE_RECORD]) => {
    const cell = compile.cell(operand);
    return () => inspect(cell().peek(), compile.runtime);
  };
}

function characterIndex({ process, meter }: Runtime): CharacterIndex {
  return new CharacterIndex(process.utf8, (bytes) => meter.scan(bytes));
}

const length: Builtin = (compile, operands) => {
  const characters = characterIndex(compile.runtime);
  const measure = inspecting((held, runtime) => (held instanceof Table ? held.cells.size : characters.countOf(runtime.toText(held))));
  return measure(compile, operands);
};

function typeOf(held: Value | Table): ByteString {
  return held instanceof Table ? 'array' : held instanceof NumericText ? 'strnum' : held === undefined ? 'untyped' : typeof held;
}

function parseConstant(text: ByteString): number {
  return /^0x[\da-f]/i.test(text) ? parseInt(text, 16) : /^0[0-7]+(?![\d.e])/i.test(text) ? parseInt(text, 8) : parseNumber(text);
}

const substr: Builtin = (compile, [subject, from, count]) => {
  const [text, first, size] = [compile.text(subject), compile.number(from), count ? compile.number(count) : () => Infinity];
  const characters = characterIndex(compile.runtime);
  return () => characters.slice(text(), Math.max(Math.trunc(first()) || 1, 1) - 1, Math.max(Math.trunc(size()) || 0, 0));
};

const index: Builtin = (compile, operands) => {
  const [subject, wanted] = operands.map((operand) => compile.scanned(operand));
  const { runtime } = compile;
  return () => {
    const text = runtime.fold(subject());
    const at = text.indexOf(runtime.fold(wanted()));
    return at < 0 ? 0 : characterCount(text.slice(0, at), runtime.process.utf8) + 1;
  };
};

const match: Builtin = (compile, [subject, pattern, array]) => {
  const [code, regex, groups] = [compile.scanned(subject), compile.regex(pattern), array && compile.table(array)];
  const { runtime } = compile;
  const measure = (text: ByteString, start: number, end: number): number => characterCount(text.slice(start, end), runtime.process.utf8);
  return () => {
    const text = code();
    const found = regex().search(text) ?? [];
    const table = groups?.();
    table?.clear();
    for (let group = 0; table && group < found.length / 2; group++) {
      const [start, end] = found.slice(group * 2);
      if (start < 0) continue;
      table.set(group, fromInput(text.slice(start, end)));
      table.set(`${group}${runtime.textOf('SUBSEP')}start`, measure(text, 0, start) + 1);
      table.set(`${group}${runtime.textOf('SUBSEP')}length`, measure(text, start, end));
    }
    runtime.special.RLENGTH.value = found.length > 0 ? measure(text, found[0], found[1]) : -1;
    return (runtime.special.RSTART.value = found.length > 0 ? measure(text, 0, found[0]) + 1 : 0);
  };
};

function splitInto(table: Table, text: ByteString, splitter: Splitter): number {
  const fields: ByteString[] = [];
  if (text !== '') splitter(text, fields, 0, ALL_FIELDS);
  return table.fill(fields.map(fromInput));
}

const split: Builtin = (compile, [subject, array, separator = node('global', 'FS'), between]) => {
  const [code, table, separators] = [compile.scanned(subject), compile.table(array), between && compile.table(between)];
  const isRegex = separator.kind === 'regex';
  const source = isRegex ? () => separator.text : compile.text(separator);
  const { runtime } = compile;
  return () => {
    const [text, rule] = [code(), source()];
    if (rule === '' || (!isRegex && !separators)) return splitInto(table(), text, runtime.splitterFor(rule));
    const blanks = !isRegex && rule === ' ';
    const regex = runtime.regex(blanks ? '[ \t\n]+' : isRegex || rule.length > 1 ? rule : rule.replace(/[\\^$.[|()*+?{]/, '\\$&'));
    const found: ByteString[] = [];
    const fields: ByteString[] = [];
    if (text !== '') splitAtMatches(regex, runtime.process.utf8, found)(text, fields, 0, ALL_FIELDS);
    // Blanks at either end part no fields, but are reported: those at the start as separator 0.
    const leading = blanks && fields[0] === '' ? (fields.shift(), found.shift()) : undefined;
    if (blanks && fields.at(-1) === '') fields.pop();
    const count = table().fill(fields.map(fromInput));
    separators?.().fill(found);
    if (leading) separators?.().set(0, leading);
    return count;
  };
};

const patsplit: Builtin = (compile, [subject, array, pattern = node('global', 'FPAT')]) => {
  const [text, table, regex] = [compile.scanned(subject), compile.table(array), compile.regex(pattern)];
  return () => splitInto(table(), text(), splitIntoMatches(regex(), compile.runtime.process.utf8));
};

/** Literal text, and the numbers of groups. */
type Replacement = (ByteString | number)[];

function parseReplacement(text: ByteString, withGroups: boolean): Replacement {
  if (!text.includes('&') && !text.includes('\\')) return [text];
  return text.split(withGroups ? /(&|\\[^])/ : /(&|\\\\\\[\\&]|\\\\(?=&)|\\&)/).map((part, position) => {
    if (position % 2 === 0) return part;
    return part === '&' ? 0 : /\d/.test(part) ? Number(part[1]) : part.replace(/\\([^])/g, '$1');
  });
}

/** Replaces the match numbered `which`, or all for 0. Returns the new text and the number replaced. */
function replace(runtime: Runtime, regex: Regex, text: ByteString, replacement: Replacement, which: number): [ByteString, number] {
  let result = '';
  let copied = 0;
  let count = 0;
  forEachMatch(regex, text, runtime.process.utf8, (found) => {
    if (++count < which) return false;
    result += text.slice(copied, found[0]);
    for (const part of replacement) result += typeof part === 'string' ? part : text.slice(found[part * 2] ?? 0, found[part * 2 + 1] ?? 0);
    runtime.meter.expect(result.length);
    copied = found[1];
    return which > 0;
  });
  runtime.meter.spend(count);
  runtime.meter.scan(text.length);
  return [result + text.slice(copied), count];
}

function substitution(which: number): Builtin {
  return (compile, [pattern, template, target = WHOLE_RECORD]) => {
    const [code, replacement, locate] = [compile.regex(pattern), compile.text(template), compile.place(target)];
    const { runtime } = compile;
    return () => {
      const [regex, parts, place] = [code(), parseReplacement(replacement(), false), locate()];
      const [text, count] = replace(runtime, regex, runtime.toText(place.get(target.text)), parts, which);
      if (count > 0) place.set(text, runtime.meter, target.text);
      return count;
    };
  };
}

const gensub: Builtin = (compile, [pattern, template, selection, subject = WHOLE_RECORD]) => {
  const [code, replacement, how, text] = [compile.regex(pattern), compile.text(template), compile.text(selection), compile.text(subject)];
  return () => {
    const [regex, parts, which] = [code(), parseReplacement(replacement(), true), how()];
    return replace(compile.runtime, regex, text(), parts, /^g/i.test(which) ? 0 : Math.max(Math.trunc(parseNumber(which)), 1))[0];
  };
};

const sprintf: Builtin = (compile, [template, ...operands]) => {
  const [text, values] = [compile.text(template), operands.map((operand) => compile.value(operand))];
  return () => format(compile.runtime, text(), values.map((value) => value()));
};

function sorting(byIndex: boolean): Builtin {
  return (compile, [from, to = from, how = node('string', byIndex ? '@ind_str_asc' : '@val_type_asc')]) => {
    const [source, target, order] = [compile.table(from), compile.table(to), compile.text(how)];
    return () => {
      const table = source();
      const values = sortedKeys(compile.runtime, table, order()).map((key) => (byIndex ? String(key) : table.cell(key).get(from.text)));
      return target().fill(values);
    };
  };
}

/** A counter passed through a 32-bit mixing function. */
const rand: Builtin = ({ runtime }) => () => {
  let bits = (runtime.randomState = (runtime.randomState + 0x9e3779b9) | 0);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
};

const NOW = node('builtin', 'systime');

const srand: Builtin = (compile, [operand = NOW]) => {
  const [seed, { runtime }] = [compile.number(operand), compile];
  return () => {
    const previous = runtime.seed;
    runtime.randomState = runtime.seed = Math.trunc(seed());
    return previous;
  };
};

const strftime: Builtin = (compile, [template = node('string', '%a %b %e %H:%M:%S %Z %Y'), time = NOW, universal = ZERO]) => {
  const [text, seconds, utc] = [compile.text(template), compile.number(time), compile.condition(universal)];
  return () => writeTime(compile.runtime, text(), seconds(), utc());
};

const mktime: Builtin = (compile, [date, universal = ZERO]) => {
  const [text, utc] = [compile.text(date), compile.condition(universal)];
  return () => makeTime(compile.runtime, text(), utc());
};

/** The least and the most arguments of each. Those without code may wait, and so become instructions of the machine. */
export const BUILTINS = new Map(Object.entries<[number, number, Builtin?]>({
  and: [2, Infinity, bitwise((left, right) => left & right)],
  asort: [1, 3, sorting(false)],
  asorti: [1, 3, sorting(true)],
  atan2: [2, 2, numeric(Math.atan2)],
  close: [1, 1],
  compl: [1, 1, numeric((number) => 2 ** 53 - 1 - Math.trunc(number))],
  cos: [1, 1, numeric(Math.cos)],
  exp: [1, 1, numeric(Math.exp)],
  fflush: [0, 1],
  gensub: [3, 4, gensub],
  gsub: [2, 3, substitution(0)],
  index: [2, 2, index],
  int: [1, 1, numeric(Math.trunc)],
  isarray: [1, 1, inspecting((held) => Number(held instanceof Table))],
  length: [0, 1, length],
  log: [1, 1, numeric(Math.log)],
  lshift: [2, 2, bitwise((bits, count) => bits << (count & 63n))],
  match: [2, 3, match],
  mktime: [1, 2, mktime],
  or: [2, Infinity, bitwise((left, right) => left | right)],
  patsplit: [2, 3, patsplit],
  rand: [0, 0, rand],
  rshift: [2, 2, bitwise((bits, count) => bits >> (count & 63n))],
  sin: [1, 1, numeric(Math.sin)],
  split: [2, 4, split],
  sprintf: [1, Infinity, sprintf],
  sqrt: [1, 1, numeric(Math.sqrt)],
  srand: [0, 1, srand],
  strftime: [0, 3, strftime],
  strtonum: [1, 1, textual(parseConstant)],
  sub: [2, 3, substitution(1)],
  substr: [2, 3, substr],
  system: [1, 1],
  systime: [0, 0, () => () => Math.floor(Date.now() / 1000)],
  tolower: [1, 1, textual((text, { process }) => changeCase(text, false, process.utf8))],
  toupper: [1, 1, textual((text, { process }) => changeCase(text, true, process.utf8))],
  typeof: [1, 1, inspecting(typeOf)],
  xor: [2, Infinity, bitwise((left, right) => left ^ right)],
}));
