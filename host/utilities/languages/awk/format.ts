// awk's printf.
import { type ByteString, encodeText } from '../../../core/bytes.ts';
import { characterCount, sliceCharacters } from '../../support/characters.ts';
import { remember } from '../../support/limits.ts';
import { formatFloat, formatInteger } from '../../support/printf.ts';
import type { Runtime } from './runtime.ts';
import { Fatal, toNumber, type Value } from './values.ts';

interface Conversion {
  /** From 1, for `%2$s`; otherwise 0. */
  position: number;
  flags: string;
  width: number | '*';
  precision: number | '*';
  letter: string;
  /** Where in the template a missing argument is pointed out. */
  offset: number;
}

export type Template = (ByteString | Conversion)[];

const CONVERSION = /%(?:([1-9]\d*)\$)?([-+ #0']*)(\*|[1-9]\d*)?(?:\.(\*|\d*))?[hlLjzt]*([%ac-gAEFGiosuxX])/g;

function parseTemplate(text: ByteString): Template {
  const size = (digits: string): number | '*' => (digits === '*' ? digits : Number(digits));
  const template: Template = [];
  let end = 0;
  for (const { 0: whole, 1: position = 0, 2: flags, 3: width = '0', 4: precision = '-1', 5: letter, index } of text.matchAll(CONVERSION)) {
    if (index > end) template.push(text.slice(end, index));
    end = index + whole.length;
    if (letter === '%') template.push(letter);
    else template.push({ position: Number(position), flags, width: size(width), precision: size(precision), letter, offset: end - 1 });
  }
  return [...template, text.slice(end)];
}

/** Infinities and NaN always carry a sign, so that they can be read back. */
export function formatSpecial(number: number): ByteString {
  return number > 0 ? '+inf' : number < 0 ? '-inf' : '-nan';
}

function toCharacter(value: Value, utf8: boolean): ByteString {
  if (typeof value === 'string') return sliceCharacters(value, 0, 1, utf8) || '\0';
  const code = toNumber(value) >>> 0;
  return utf8 && code <= 0x10ffff ? encodeText(String.fromCodePoint(code)) : String.fromCharCode(code & 255);
}

function convert(runtime: Runtime, value: Value, { letter, flags }: Conversion, width: number, precision: number): ByteString {
  const { utf8 } = runtime.process;
  let text: ByteString;
  if (letter === 's') {
    text = runtime.toText(value);
    if (precision >= 0) text = sliceCharacters(text, 0, precision, utf8);
  } else if (letter === 'c') {
    text = toCharacter(value, utf8);
  } else {
    const number = toNumber(value);
    // What does not fit in 64 bits is shown as by %g: `printf "%x", 1e30` prints 1e+30.
    if ('ouxX'.includes(letter) && (number >= 2 ** 64 || number < -(2 ** 63))) letter = 'g';
    if (Number.isFinite(number)) return ('diouxX'.includes(letter) ? formatInteger : formatFloat)(number, letter, flags, width, precision);
    text = formatSpecial(number);
  }
  if (width === 0) return text;
  const padding = ' '.repeat(Math.max(Math.abs(width) - characterCount(text, utf8), 0));
  return width < 0 || flags.includes('-') ? text + padding : padding + text;
}

export function format(runtime: Runtime, text: ByteString, values: Value[]): ByteString {
  const { templates, meter } = runtime;
  let result = '';
  let next = 0;
  const take = ({ offset }: Conversion, index = next++): Value => {
    if (index < values.length) return values[index];
    throw new Fatal(`not enough arguments to satisfy format string\n\t\`${text}'\n\t${' '.repeat(offset)}^ ran out for this one`);
  };
  for (const part of templates.get(text) ?? remember(templates, text, parseTemplate(text))) {
    if (typeof part === 'string') {
      result += part;
      continue;
    }
    const width = part.width === '*' ? toNumber(take(part)) | 0 : part.width;
    const precision = part.precision === '*' ? toNumber(take(part)) | 0 : part.precision;
    meter.expect(result.length + Math.abs(width) + (part.letter === 's' ? 0 : precision));
    result += convert(runtime, part.position ? take(part, part.position - 1) : take(part), part, width, precision);
  }
  meter.scan(result.length);
  return result;
}
