// comm and join: walking two sorted files in step.
import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, lineEnding, quoteValue, ZERO_TERMINATED } from '../support/arguments.ts';
import { collationOf, compareBytes, upperAscii } from '../support/locale.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { openLines, send } from '../support/streams.ts';

const SHARED_OPTIONS = { check: '--check-order', noCheck: '--nocheck-order', zero: ZERO_TERMINATED } as const;
const COMM_OPTIONS = { ...SHARED_OPTIONS, 1: '-1', 2: '-2', 3: '-3', joiner: '--output-delimiter=', total: '--total' } as const;
const JOIN_OPTIONS = {
  ...SHARED_OPTIONS, 1: '-1=', 2: '-2=', both: '-j=', also: '-a=', only: '-v=', empty: '-e=', fold: '-i --ignore-case', format: '-o=',
  separator: '-t=', header: '--header',
} as const;

/** Unless asked, disorder only matters once some line has found no partner. It is told once for each file. */
class OrderCheck {
  sawUnpaired = false;
  private readonly reported = new Set<number>();

  constructor(private readonly process: Process, private readonly options: { check?: true; noCheck?: true }) {}

  report(side: number, message: ByteString): void {
    if (this.options.check) throw new Failure(message);
    if (this.options.noCheck || !this.sawUnpaired || this.reported.has(side)) return;
    this.reported.add(side);
    this.process.warn(message);
  }

  finish(): number {
    if (this.reported.size > 0) throw new Failure('input is not in sorted order');
    return 0;
  }
}

export async function comm(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, COMM_OPTIONS);
  checkOperands(process, operands, 2, 2);
  const { delimiter, ending } = lineEnding(options.zero);
  const joiner = (options.joiner ?? '\t') || '\0';
  const shown = [!options[1], !options[2], !options[3]];
  const indents = shown.map((_, column) => joiner.repeat(shown.slice(0, column).filter(Boolean).length));
  const compare = collationOf(process);
  const order = new OrderCheck(process, options);
  const readers = [await openLines(process, operands[0], delimiter), await openLines(process, operands[1], delimiter)];
  const lines = [await readers[0](), await readers[1]()];
  const earlier: (ByteString | undefined)[] = [];
  const totals = [0, 0, 0];
  while (lines[0] !== undefined || lines[1] !== undefined) {
    const difference = lines[0] === undefined ? 1 : lines[1] === undefined ? -1 : compare(lines[0], lines[1]);
    const column = difference < 0 ? 0 : difference > 0 ? 1 : 2;
    totals[column]++;
    order.sawUnpaired ||= column < 2;
    if (shown[column]) await send(process.stdout, indents[column] + lines[column % 2] + ending);
    for (const side of column < 2 ? [column] : [0, 1]) {
      const line = lines[side]!;
      const next = (lines[side] = await readers[side]());
      // At the end the last pair is checked again, since a line may have gone unpaired after it was read.
      const disordered = next === undefined ? compare(earlier[side] ?? line, line) > 0 : compare(line, next) > 0;
      if (disordered) order.report(side, `file ${side + 1} is not in sorted order`);
      earlier[side] = line;
    }
  }
  if (options.total) process.stdout.write([...totals, 'total'].join(joiner) + ending);
  return order.finish();
}

interface Row {
  fields: ByteString[];
  key: ByteString;
  size: number;
}

/** A file (0 or 1) and a field in it, or undefined for the field that is joined on. */
type OutputField = [side: number, field: number] | undefined;

function parseNumber(process: Process, text: ByteString, what: 'field' | 'file'): number {
  if (!(what === 'file' ? /^[12]$/ : /^0*[1-9]\d*$/).test(text)) throw new Failure(`invalid field number: ${quoteValue(process, text)}`);
  return Number(text) - 1;
}

function parseOutputField(process: Process, text: ByteString): OutputField {
  if (text === '0') return undefined;
  if (!/^[12]\./.test(text)) {
    throw new Failure(`invalid ${/^[012]/.test(text) ? 'field specifier' : 'file number in field spec'}: ${quoteValue(process, text)}`);
  }
  return [Number(text[0]) - 1, parseNumber(process, text.slice(2), 'field')];
}

export async function join(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, JOIN_OPTIONS);
  const valuesOf = (...names: (string | number)[]): ByteString[] =>
    sequence.filter(({ name }) => names.includes(name)).map(({ value }) => value!);
  const { delimiter, ending } = lineEnding(options.zero);
  const keyFields = [options[1], options[2]].map((field) => parseNumber(process, field ?? options.both ?? '1', 'field'));
  const unpaired = valuesOf('also', 'only').map((file) => parseNumber(process, file, 'file'));
  let format = valuesOf('format')
    .flatMap((list) => (list === 'auto' ? [] : list.split(/[, \t]/)))
    .map((text) => parseOutputField(process, text));
  const separator = options.separator === '\\0' ? '\0' : options.separator === '' ? '\n' : options.separator;
  if (separator && separator.length > 1) throw new Failure(`multi-character tab ${quoteValue(process, separator)}`);
  checkOperands(process, operands, 2, 2);
  if (operands.every((name) => name === '-')) throw new Failure('both files cannot be standard input');

  const compare = options.fold ? compareBytes : collationOf(process);
  const order = new OrderCheck(process, options);
  const readers = [await openLines(process, operands[0], delimiter), await openLines(process, operands[1], delimiter)];
  const rows: (Row | undefined)[] = [];
  const lineNumbers = [0, 0];

  async function advance(side: number): Promise<void> {
    const previous = rows[side];
    const line = await readers[side]();
    if (line === undefined) return void (rows[side] = undefined);
    const text = separator ? line : line.replace(/^[ \t\n]+/, '');
    const fields = text ? text.split(separator ?? /[ \t\n]+/) : [];
    const field = fields[keyFields[side]] ?? '';
    const key = options.fold ? upperAscii(field) : field;
    rows[side] = { fields, key, size: line.length + 32 * fields.length + 64 };
    lineNumbers[side]++;
    if (previous && compare(previous.key, key) > 0) order.report(side, `${operands[side]}:${lineNumbers[side]}: is not sorted: ${line}`);
  }

  function defaultFormat(pair: (Row | undefined)[]): OutputField[] {
    const all = pair.flatMap((row, side) => row?.fields.map((_, field): [number, number] => [side, field]) ?? []);
    return [undefined, ...all.filter(([side, field]) => field !== keyFields[side])];
  }

  function print(pair: (Row | undefined)[]): Promise<void> {
    const key: OutputField = pair[0] ? [0, keyFields[0]] : [1, keyFields[1]];
    const wanted = format.length > 0 ? format : defaultFormat(pair);
    const cells = wanted.map(([side, field] = key) => pair[side]?.fields[field] || (options.empty ?? ''));
    return send(process.stdout, cells.join(separator ?? ' ') + ending);
  }

  /** The rows from here on that share a key. */
  async function takeRun(side: number): Promise<Row[]> {
    const run: Row[] = [];
    for (let row; (row = rows[side]) && compare(row.key, (run[0] ?? row).key) === 0; await advance(side)) {
      run.push(row);
      process.retain(row.size);
    }
    return run;
  }

  for (const side of [0, 1]) await advance(side);
  if (options.format === 'auto') format = defaultFormat(rows);
  if (options.header && (rows[0] || rows[1])) {
    await print(rows.splice(0));
    for (const side of [0, 1]) await advance(side);
  }
  while (rows[0] || rows[1]) {
    const difference = !rows[0] ? 1 : !rows[1] ? -1 : compare(rows[0].key, rows[1].key);
    if (difference === 0) {
      const [lefts, rights] = [await takeRun(0), await takeRun(1)];
      if (!options.only) for (const left of lefts) for (const right of rights) await print([left, right]);
      for (const row of lefts.concat(rights)) process.retain(-row.size);
      continue;
    }
    const side = difference < 0 ? 0 : 1;
    if (unpaired.includes(side)) await print(side === 0 ? [rows[0]] : [undefined, rows[1]]);
    await advance(side);
    if (rows[1 - side]) order.sawUnpaired = true;
  }
  return order.finish();
}
