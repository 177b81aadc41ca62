// The built-in functions that take values and give one. Each is named with its number of arguments.
import { decodeText, encodeText } from '../../core/bytes.ts';
import { percentEncode } from '../support/percent-encoding.ts';
import { parseJson } from './json.ts';
import type { Machine } from './machine.ts';
import { asPath, Editor } from './paths.ts';
import { numberText, stringify, toText } from './printer.ts';
import {
  add, characterCount, compare, describe, elementsOf, fail, isArray, isContainer, isObject, OPERATORS, sortedKeys, typeOf, type Value,
} from './values.ts';

export type Functions = Record<string, (input: Value, ...args: Value[]) => Value>;

const MATH = 'floor ceil trunc sqrt cbrt exp log log2 log10 sin cos tan asin acos atan sinh cosh tanh'.split(' ') as 'floor'[];
const HTML_ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', "'": '&apos;', '"': '&quot;' };

export function asNumber(value: Value): number {
  return typeof value === 'number' ? value : fail(`${describe(value)} number required`);
}

export function asString(value: Value, complaint = 'is not a string'): string {
  return typeof value === 'string' ? value : fail(`${describe(value)} ${complaint}`);
}

function keysOf(value: Value, isSorted: boolean): Value {
  return isObject(value) && isSorted ? sortedKeys(value) : isContainer(value) ? [...value.keys()] : fail(`${describe(value)} has no keys`);
}

export function numberFunctions(): Functions {
  return {
    ...Object.fromEntries(MATH.map((name) => [`${name}/0`, (input: Value) => Math[name](asNumber(input))])),
    'round/0': (input) => Math.sign(asNumber(input)) * Math.round(Math.abs(asNumber(input))),
    'fabs/0': (input) => Math.abs(asNumber(input)),
    'pow/2': (_input, base, exponent) => asNumber(base) ** asNumber(exponent),
    'atan2/2': (_input, y, x) => Math.atan2(asNumber(y), asNumber(x)),
    'infinite/0': () => Infinity,
    'nan/0': () => NaN,
    'isnan/0': (input) => Number.isNaN(asNumber(input)),
    '_negate/0': (input) => (typeof input === 'number' ? -input : fail(`${describe(input)} cannot be negated`)),
  };
}

export function collectionFunctions(machine: Machine): Functions {
  const { meter } = machine;

  function contains(whole: Value, part: Value): boolean {
    meter.spend(1);
    if (isObject(whole) && isObject(part)) return [...part].every(([key, value]) => whole.has(key) && contains(whole.get(key)!, value));
    if (isArray(whole) && isArray(part)) return part.every((value) => whole.some((element) => contains(element, value)));
    return typeof whole === 'string' && typeof part === 'string' ? whole.includes(part) : whole === part;
  }

  function flatten(value: Value, depth: number, flat: Value[]): Value[] {
    for (const element of elementsOf(value)) {
      if (isArray(element) && depth > 0) flatten(element, depth - 1, flat);
      else if (flat.push(element) % 4096 === 0) meter.expect(8 * flat.length);
      meter.spend(1);
    }
    return flat;
  }

  /** The elements in groups of equal keys, in the order of those. */
  function group(input: Value, keys: Value): Value[][] {
    if (!isArray(input) || !isArray(keys)) return fail(`${describe(input)} cannot be sorted, as it is not an array`);
    const groups: Value[][] = [];
    [...keys.keys()].sort((left, right) => compare(meter, keys[left], keys[right])).forEach((at, place, order) => {
      if (place === 0 || compare(meter, keys[order[place - 1]], keys[at]) !== 0) groups.push([]);
      groups.at(-1)!.push(input[at]);
    });
    return groups;
  }

  return {
    'type/0': typeOf,
    'error/1': (_input, value) => fail(value),
    'length/0'(input) {
      if (typeof input === 'boolean') return fail(`${describe(input)} has no length`);
      return typeof input === 'string'
        ? characterCount(input)
        : isArray(input) ? input.length : isObject(input) ? input.size : Math.abs(input ?? 0);
    },
    'keys/0': (input) => keysOf(input, true),
    'keys_unsorted/0': (input) => keysOf(input, false),
    'has/1'(input, key) {
      if (isObject(input) && typeof key === 'string') return input.has(key);
      if (isArray(input) && typeof key === 'number') return key >= 0 && key < input.length;
      return input !== null && fail(`Cannot check whether ${typeOf(input)} has a ${typeOf(key)} key`);
    },
    'contains/1'(input, part) {
      return typeOf(input) === typeOf(part)
        ? contains(input, part)
        : fail(`${describe(input)} and ${describe(part)} cannot have their containment checked`);
    },
    'add/0'(input) {
      let sum: Value = null;
      let size = 0;
      for (const element of elementsOf(input)) {
        meter.expect((size += typeof element === 'string' ? element.length : isArray(element) ? 8 * element.length : 0));
        meter.spend(isObject(element) ? element.size : 1);
        sum = sum === null && isContainer(element) ? add(isArray(element) ? [] : new Map(), element, true) : add(sum, element, true);
      }
      return sum;
    },
    'flatten/1': (input, depth) => (asNumber(depth) < 0 ? fail('flatten depth must not be negative') : flatten(input, asNumber(depth), [])),
    'reverse/0': (input) => (typeof input === 'string'
      ? [...input].reverse().join('')
      : isObject(input) ? fail('Cannot index object with number') : elementsOf(input ?? []).toReversed()),
    '_group/1': group,
    'setpath/2': (input, path, value) => new Editor(machine).set(input, asPath(path), value),
    'delpaths/1': (input, paths) => (elementsOf(paths).length > 0 ? new Editor(machine).remove(input, elementsOf(paths).map(asPath)) : input),
  };
}

export function textFunctions(machine: Machine): Functions {
  const { meter } = machine;
  const text = (value: Value): string => toText(meter, value);
  /** For two strings. Without a complaint, other values pass unchanged. */
  const both = (complaint: string, apply: (input: string, other: string) => Value): Functions[string] => (input, other) => {
    return typeof input === 'string' && typeof other === 'string' ? apply(input, other) : complaint ? fail(complaint) : input;
  };

  function join(pieces: string[], separator: string): string {
    meter.expect(pieces.reduce((size, piece) => size + piece.length + separator.length, 0));
    return pieces.join(separator);
  }

  function row(input: Value, format: string, separator: string, quote: (cell: string) => string): string {
    if (!isArray(input)) return fail(`${describe(input)} cannot be ${format}-formatted, only array`);
    return join(input.map((cell) => {
      if (isContainer(cell)) fail(`${describe(cell)} ${format === 'sh' ? 'can not be escaped for shell' : 'is not valid in a csv row'}`);
      if (typeof cell === 'string') return machine.made(quote(cell));
      return cell === null && format !== 'sh' ? '' : typeof cell === 'number' ? numberText(cell) : `${cell}`;
    }), separator);
  }

  return {
    'tostring/0': text,
    'tojson/0': (input) => stringify(input, { meter }),
    'fromjson/0': (input) => machine.madeWhole(parseJson(meter, asString(input, 'only strings can be parsed'))),
    'tonumber/0'(input) {
      const value = typeof input === 'string' ? parseJson(meter, input) : input;
      return typeof value === 'number' ? value : fail(`${describe(input)} cannot be parsed as a number`);
    },
    'utf8bytelength/0': (input) => encodeText(asString(input, 'only strings have UTF-8 byte length')).length,
    'explode/0': (input) => Array.from(asString(input), (character) => character.codePointAt(0)!),
    'implode/0': (input) => elementsOf(input).map(asNumber).map((code) => {
      return String.fromCodePoint(code >= 0 && code <= 0x10ffff ? Math.floor(code) : 0xfffd);
    }).join(''),
    'ascii_downcase/0': (input) => asString(input).replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
    'ascii_upcase/0': (input) => asString(input).replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
    'ltrim/0': (input) => asString(input).trimStart(),
    'rtrim/0': (input) => asString(input).trimEnd(),
    'startswith/1': both('startswith() requires string inputs', (input, start) => input.startsWith(start)),
    'endswith/1': both('endswith() requires string inputs', (input, end) => input.endsWith(end)),
    'ltrimstr/1': both('', (input, start) => (input.startsWith(start) ? input.slice(start.length) : input)),
    'rtrimstr/1': both('', (input, end) => (input.endsWith(end) ? input.slice(0, input.length - end.length) : input)),
    'split/1': both('split input and separator must be strings', (input, separator) => {
      return machine.madeWhole(OPERATORS['/'](meter, input, separator));
    }),
    'join/1': (input, separator) => join(elementsOf(input).map((piece) => {
      return isContainer(piece) ? add('', piece) as string : text(piece ?? '');
    }), asString(separator ?? '')),
    '@html/0': (input) => text(input).replace(/[<>&'"]/g, (mark) => HTML_ENTITIES[mark]),
    '@uri/0': (input) => percentEncode(encodeText(text(input))),
    '@csv/0': (input) => row(input, 'csv', ',', (cell) => `"${cell.replaceAll('"', '""')}"`),
    '@tsv/0': (input) => row(input, 'tsv', '\t', (cell) => cell.replace(/[\\\t\r\n]/g, (mark) => JSON.stringify(mark).slice(1, -1))),
    '@sh/0': (input) => row(isArray(input) ? input : [input], 'sh', ' ', (cell) => `'${cell.replaceAll("'", "'\\''")}'`),
    '@base64/0': (input) => btoa(encodeText(text(input))),
    '@base64d/0'(input) {
      const [digits] = text(input).split('=', 1);
      return /^[A-Za-z\d+/]*$/.test(digits) && digits.length % 4 !== 1
        ? decodeText(atob(digits))
        : fail(`${describe(input)} is not valid base64 data`);
    },
  };
}
