// The built-in functions on strings, and the formats such as `@csv`.
import { encodeText, toBytes } from '../../core/bytes.ts';
import { percentEncode } from '../support/percent-encoding.ts';
import { type Outcome, resultOf, type Work } from '../support/resumable.ts';
import { parseJson } from './json.ts';
import type { Machine } from './machine.ts';
import { doubleOf, numberText, parseNumber } from './numbers.ts';
import { fitted } from './objects.ts';
import { add } from './operators.ts';
import { toJson, toText } from './printer.ts';
import { append, characterCount, convert, eachSlice, find, split, substring } from './text.ts';
import {
  asString, elementsOf, fail, type Functions, isArray, isContainer, isNumber, isString, refuse, type Value,
  type ValueFunction,
} from './values.ts';

const ESCAPES: Record<string, string> = {
  '<': '&lt;', '>': '&gt;', '&': '&amp;', "'": '&apos;', '"': '&quot;',
  '\0': '\\0', '\t': '\\t', '\r': '\\r', '\n': '\\n', '\\': '\\\\',
};
const SPACE = /\p{White_Space}/u;

const escaping = (marks: RegExp) => {
  return (slice: string): string => slice.replace(marks, (mark) => ESCAPES[mark]);
};
const escapeZeros = escaping(/\0/g);
const textOr = (value: Value, complaint: string): string => (isString(value) ? value : fail(complaint));

function* join(
  machine: Machine, input: Value, separator: Value, show: (cell: Value) => Outcome<Value>,
): Work<Value> {
  const plus = (left: string, right: Value): string => {
    return isString(right) ? append(machine, left, right) : add(machine, left, right) as string;
  };
  let text: string | undefined;
  for (const cell of elementsOf(input)) {
    const before = text === undefined ? machine.made('') : plus(text, separator);
    const { held } = machine;
    const piece = yield* resultOf(show(cell));
    machine.held = held; // The piece is counted as a part of the whole.
    text = plus(before, piece);
    if (machine.spend(1)) yield;
  }
  return text ?? '';
}

/** A format that joins the elements of an array, and puts strings in `quote`. */
function row(
  name: string, separator: string, quote: string, escape: (slice: string) => string,
): ValueFunction {
  const isShell = name === 'sh';
  function* quoted(machine: Machine, cell: string): Work<string> {
    return quote + (yield* convert(machine, cell, escape)) + quote;
  }
  return (machine, input) => {
    if (!isArray(input) && !isShell) refuse(input, `cannot be ${name}-formatted, only array`);
    return join(machine, isArray(input) ? input : [input], separator, (cell) => {
      if (isString(cell)) return quoted(machine, cell);
      if (isContainer(cell)) {
        refuse(cell, isShell ? 'can not be escaped for shell' : 'is not valid in a csv row');
      }
      if (!isShell && (cell === null || Number.isNaN(cell))) return '';
      return isNumber(cell) ? numberText(cell) : `${cell}`;
    });
  };
}

/** A format that changes the input's text, a slice at a time. */
function textFormat(change: (slice: string) => string): ValueFunction {
  return function* (machine, input) {
    return yield* convert(machine, yield* resultOf(toText(machine, input)), change);
  };
}

/**
 * Like `convert`, for a code whose units may be cut in two by a slice's end. `whole` says how much of
 * a slice can be changed already, and the rest waits for the next one.
 */
function* recode(
  machine: Machine, text: string, prepare: (slice: string) => string, whole: (units: string) => number,
  change: (units: string, isLast: boolean) => string,
): Work<string> {
  let rest = '';
  const start = yield* convert(machine, text, (slice) => {
    const units = rest + prepare(slice);
    const end = whole(units);
    rest = units.slice(end);
    return change(units.slice(0, end), false);
  });
  return start + change(rest, true);
}

function* decodeBase64(machine: Machine, input: Value): Work<Value> {
  const text = yield* resultOf(toText(machine, input));
  const end = yield* find(machine, text, '=');
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const check = (slice: string): string => {
    return (/[^A-Za-z\d+/]/.test(slice) ? refuse(text, 'is not valid base64 data') : slice);
  };
  const unpadded = end < 0 ? text : text.slice(0, end);
  return yield* recode(machine, unpadded, check, ({ length }) => length & ~3, (digits, isLast) => {
    if (digits.length === 1) refuse(text, 'trailing base64 byte found');
    return decoder.decode(toBytes(atob(digits)), { stream: !isLast });
  });
}

function* decodeUri(machine: Machine, input: Value): Work<Value> {
  const text = yield* resultOf(toText(machine, input));
  const whole = (units: string): number => {
    const [unfinished] = /(%[c-f].(%[89ab].){0,3})?(%.?)?$/i.exec(units.slice(-14))!;
    return units.length - unfinished.length;
  };
  return yield* recode(machine, text, (slice) => slice, whole, (units) => {
    try {
      return decodeURIComponent(units);
    } catch {
      return refuse(text, 'is not a valid uri encoding');
    }
  });
}

const FORMATS = new Map(Object.entries<ValueFunction>({
  text: toText,
  json: toJson,
  html: textFormat(escaping(/[<>&'"\0]/g)),
  uri: textFormat((slice) => percentEncode(encodeText(slice))),
  urid: decodeUri,
  csv: row('csv', ',', '"', (slice) => escapeZeros(slice).replaceAll('"', '""')),
  tsv: row('tsv', '\t', '', escaping(/[\\\t\r\n\0]/g)),
  sh: row('sh', ' ', "'", (slice) => escapeZeros(slice).replaceAll("'", "'\\''")),
  * base64(machine, input) {
    const text = yield* resultOf(toText(machine, input));
    const whole = ({ length }: string): number => length - (length % 3);
    return yield* recode(machine, text, encodeText, whole, (bytes) => btoa(bytes));
  },
  base64d: decodeBase64,
}));

function format(machine: Machine, input: Value, name: Value): Outcome<Value> {
  const apply = FORMATS.get(asString(name, 'is not a valid format')) ?? fail(`${name} is not a valid format`);
  return apply(machine, input);
}

function trimming(fromStart: boolean, fromEnd: boolean): ValueFunction {
  return function* (machine, input) {
    const text = textOr(input, 'trim input must be a string');
    let [start, end] = [0, text.length];
    for (; fromStart && start < end && SPACE.test(text[start]); start++) if (machine.spend(0.25)) yield;
    for (; fromEnd && start < end && SPACE.test(text[end - 1]); end--) if (machine.spend(0.25)) yield;
    return substring(machine, text, start, end);
  };
}

/** For `startswith` and `endswith`, and with `trims` for `ltrimstr` and `rtrimstr`. */
function affix(name: string, trims: boolean): ValueFunction {
  return (machine, input, part) => {
    if (!isString(input) || !isString(part)) return fail(`${name}() requires string inputs`);
    const isPrefix = name === 'startswith';
    const rest = input.length - part.length;
    machine.meter.scan(part.length);
    const isThere = rest >= 0 && (isPrefix ? input.slice(0, part.length) : input.slice(rest)) === part;
    if (!trims || !isThere) return trims ? input : isThere;
    return isPrefix ? substring(machine, input, part.length) : substring(machine, input, 0, rest);
  };
}

function changingCase(letters: RegExp, change: (run: string) => string): ValueFunction {
  return (machine, input) => {
    const text = textOr(input, 'explode input must be a string');
    return convert(machine, text, (slice) => slice.replace(letters, change));
  };
}

function characterOf(number: Value): string {
  if (!isNumber(number) || Number.isNaN(number)) {
    return refuse(number, "can't be imploded, unicode codepoint needs to be numeric");
  }
  const code = Math.trunc(doubleOf(number));
  const isCharacter = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return String.fromCodePoint(isCharacter ? code : 0xfffd);
}

export const STRING_FUNCTIONS: Functions = {
  '@/1': format,
  'format/1': format,
  'tostring/0': toText,
  'tojson/0': toJson,
  'fromjson/0': (machine, input) => parseJson(machine, asString(input, 'only strings can be parsed')),
  'tonumber/0'(machine, input) {
    const number = isString(input) ? parseNumber(input) : input;
    return isNumber(number) ? machine.made(number) : refuse(input, 'cannot be parsed as a number');
  },
  'toboolean/0'(_machine, input) {
    if (input === 'true' || input === 'false') return input === 'true';
    return typeof input === 'boolean' ? input : refuse(input, 'cannot be parsed as a boolean');
  },
  * 'utf8bytelength/0'(machine, input) {
    let length = 0;
    const text = asString(input, 'only strings have UTF-8 byte length');
    yield* eachSlice(machine, text, (slice) => (length += encodeText(slice).length));
    return length;
  },
  * 'explode/0'(machine, input) {
    const codes = machine.made<Value[]>([]);
    yield* eachSlice(machine, textOr(input, 'explode input must be a string'), (slice) => {
      for (const character of slice) machine.push(codes, character.codePointAt(0)!);
    });
    return fitted(codes);
  },
  'implode/0'(machine, input) {
    return isArray(input) ? join(machine, input, '', characterOf) : fail('implode input must be an array');
  },
  'ascii_downcase/0': changingCase(/[A-Z]+/g, (run) => run.toLowerCase()),
  'ascii_upcase/0': changingCase(/[a-z]+/g, (run) => run.toUpperCase()),
  'trim/0': trimming(true, true),
  'ltrim/0': trimming(true, false),
  'rtrim/0': trimming(false, true),
  'startswith/1': affix('startswith', false),
  'endswith/1': affix('endswith', false),
  'ltrimstr/1': affix('startswith', true),
  'rtrimstr/1': affix('endswith', true),
  'split/1'(machine, input, separator) {
    const complaint = 'split input and separator must be strings';
    return split(machine, textOr(input, complaint), textOr(separator, complaint));
  },
  'join/1': (machine, input, separator) => join(machine, input, separator, (cell) => {
    return isNumber(cell) ? numberText(cell) : typeof cell === 'boolean' ? `${cell}` : cell;
  }),
  * '_positions/1'(machine, input, given) {
    const [text, part] = [asString(input), asString(given)];
    const positions = machine.made<Value[]>([]);
    let [passed, count] = [0, 0];
    for (let at = -1; part && (at = yield* find(machine, text, part, at + 1)) >= 0; passed = at) {
      count += yield* resultOf(characterCount(machine, text.slice(passed, at)));
      machine.push(positions, count);
    }
    return fitted(positions);
  },
};
