// Values as JSON text, laid out as jq does it.
import { type Meter, NESTING_LIMIT } from '../support/limits.ts';
import { fail, isArray, isContainer, sortedKeys, type Value } from './values.ts';

export interface Style {
  /** One level of it. Without any, all is on one line. */
  indent?: string;
  sorted?: boolean;
  ascii?: boolean;
  colors?: boolean;
  /** The text may stop once it is longer than this. */
  longest?: number;
  meter?: Meter;
}

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function numberText(value: number): string {
  if (Number.isNaN(value)) return 'null';
  if (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e16) return `${value}`;
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const [mantissa, exponent] = Math.max(-Number.MAX_VALUE, Math.min(value, Number.MAX_VALUE)).toExponential().split('e');
  const digits = mantissa.replace(/\D/g, '');
  if (exponent[0] === '+' && Number(exponent) < digits.length + 15) return (value < 0 ? '-' : '') + digits.padEnd(Number(exponent) + 1, '0');
  return `${mantissa}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

export function stringify(root: Value, { indent = '', sorted, ascii, colors, longest = Infinity, meter }: Style = {}): string {
  const paint = (color: string, piece: string): string => (colors ? `\x1b[${color}m${piece}\x1b[0m` : piece);
  const quote = (string: string): string => JSON.stringify(string.slice(0, longest)).replace(ascii ? /[^ -~]/g : /\x7f/g, escapeUnit);
  let text = '';
  let checked = 0;

  function write(value: Value, depth: number): void {
    if (depth > NESTING_LIMIT) fail('Exceeds depth limit for printing');
    meter?.spend(1);
    if (text.length > checked + 65536) meter?.expect(4 * (checked = text.length));
    if (!isContainer(value)) {
      text += typeof value === 'string'
        ? paint('0;32', quote(value))
        : paint(value === null ? '1;30' : '0;39', typeof value === 'number' ? numberText(value) : `${value}`);
      return;
    }
    const [open, close] = isArray(value) ? '[]' : '{}';
    const newline = indent && `\n${indent.repeat(depth)}`;
    let count = 0;
    text += paint('1;39', open);
    for (const key of sorted && !isArray(value) ? sortedKeys(value) : value.keys()) {
      if (text.length > longest) return;
      text += (count++ > 0 ? paint('1;39', ',') : '') + newline + indent;
      if (typeof key === 'string') text += paint('34;1', quote(key)) + paint('1;39', indent ? ': ' : ':');
      write(isArray(value) ? value[key as number] : value.get(key as string)!, depth + 1);
    }
    text += (count > 0 ? newline : '') + paint('1;39', close);
  }

  write(root, 0);
  return text;
}

export function toText(meter: Meter, value: Value): string {
  return typeof value === 'string' ? value : stringify(value, { meter });
}
