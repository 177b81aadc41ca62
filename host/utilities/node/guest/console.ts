import { builtin } from './builtins.ts';
import { writeAll } from './transfers.ts';

type Util = typeof import('node:util');

const util = (): Util => builtin('util');
const counts = new Map<string, number>();
const starts = new Map<string, number>();
let indent = '';

/** Plain values are the usual case, and need not wait for `util` to be compiled. */
export function format(values: unknown[]): string {
  const isPlain = (value: unknown): boolean => /^(string|number|boolean|undefined)$/.test(typeof value) && !Object.is(value, -0);
  const hasDirectives = values.length > 1 && typeof values[0] === 'string' && values[0].includes('%');
  return values.every(isPlain) && !hasDirectives ? values.map(String).join(' ') : util().format(...values);
}

function printer(descriptor: number): (...values: unknown[]) => void {
  return (...values) => writeAll(descriptor, `${indent ? indent + format(values).replaceAll('\n', `\n${indent}`) : format(values)}\n`);
}

const log = printer(1);
const error = printer(2);

function table(data: unknown, wanted?: string[]): void {
  const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
  if (!isObject(data) || data instanceof Map || data instanceof Set) return log(data);
  const show = (value: unknown): string => util().inspect(value, { depth: 0, maxArrayLength: 3, breakLength: Infinity });
  const entries = Object.entries(data);
  const names = wanted ?? [...new Set(entries.flatMap(([, row]) => (isObject(row) ? Object.keys(row) : [])))];
  const columns = [
    ['(index)', ...entries.map(([index]) => index)],
    ...names.map((name) => [name, ...entries.map(([, row]) => (isObject(row) && name in row ? show(row[name]) : ''))]),
  ];
  if (!entries.every(([, row]) => isObject(row))) columns.push(['Values', ...entries.map(([, row]) => (isObject(row) ? '' : show(row)))]);
  const widths = columns.map((cells) => cells.reduce((width, cell) => Math.max(width, cell.length), 0));
  const rule = (ends: string): string => ends[0] + widths.map((width) => '─'.repeat(width + 2)).join(ends[1]) + ends[2];
  const [header, ...rows] = columns[0].map((_, row) => `│ ${columns.map((cells, at) => cells[row].padEnd(widths[at])).join(' │ ')} │`);
  log([rule('┌┬┐'), header, rule('├┼┤'), ...rows, rule('└┴┘')].join('\n'));
}

function timeLog(label = 'default'): void {
  if (starts.has(label)) log(`${label}: ${(performance.now() - starts.get(label)!).toFixed(3)}ms`);
}

export const console = {
  log,
  info: log,
  debug: log,
  error,
  warn: error,
  table,
  timeLog,
  dir: (value: unknown, options?: object) => log(util().inspect(value, { customInspect: false, ...options })),
  trace: (...values: unknown[]) => error(new Error(format(values)).stack!.replace('Error', 'Trace')),
  assert: (condition: unknown, ...values: unknown[]) => (condition ? undefined : error(`Assertion failed${values.length ? ': ' : ''}${format(values)}`)),
  count: (label = 'default') => log(`${label}: ${counts.set(label, (counts.get(label) ?? 0) + 1).get(label)}`),
  countReset: (label = 'default') => void counts.delete(label),
  time: (label = 'default') => void starts.set(label, performance.now()),
  timeEnd(label = 'default'): void {
    timeLog(label);
    starts.delete(label);
  },
  group(...values: unknown[]): void {
    if (values.length > 0) log(...values);
    indent += '  ';
  },
  groupEnd: () => void (indent = indent.slice(2)),
};
