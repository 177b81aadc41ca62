// fold, expand, unexpand and column: arranging text by its place on the screen.
import type { ByteString } from '../../core/bytes.ts';
import { expandBareNumbers, parseCount, quoteValue } from '../support/arguments.ts';
import { charactersOf } from '../support/characters.ts';
import { linesOf } from '../support/input.ts';
import { terminalWidth, textWidth } from '../support/locale.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { filler, readEach, send, transformLines } from '../support/streams.ts';

function nextTab(column: number, size = 8): number {
  return column + size - (column % size);
}

export async function fold(process: Process): Promise<number> {
  const table = { bytes: '-b --bytes', spaces: '-s --spaces', width: '-w --width=' } as const;
  const { options, operands } = parseOptions(process, table, { args: expandBareNumbers(process, '-w') });
  const width = parseCount(process, options.width ?? '80', 'invalid number of columns', 1);
  return transformLines(process, operands, (line, ending) => {
    let folded = '';
    let start = 0;
    for (let at = 0, column = 0, afterBlank = 0; at < line.length; at++) {
      const character = options.bytes ? '' : line[at];
      column = character === '\t' ? nextTab(column) : character === '\b' ? Math.max(column - 1, 0) : character === '\r' ? 0 : column + 1;
      if (column > width && at > start) {
        folded += `${line.slice(start, (start = afterBlank > start ? afterBlank : at))}\n`;
        at = start - 1;
        column = 0;
      } else if (options.spaces && (line[at] === ' ' || line[at] === '\t')) {
        afterBlank = at + 1;
      }
    }
    return folded + line.slice(start) + ending;
  });
}

/** Returns a function from a column to the next tab stop, if there is one. A last `/N` or `+N` repeats after those listed. */
function parseTabStops(process: Process, sequence: { name: string; value?: ByteString }[]): (column: number) => number | undefined {
  const items = sequence.flatMap(({ name, value }) => (name === 'tabs' && value!.match(/[^, \t]+/g)) || []);
  const repeat = /^[/+]\d+$/.test(items.at(-1) ?? '') ? items.pop() : undefined;
  const stops = items.map((item) => {
    if (/\D/.test(item)) throw new Failure(`tab size contains invalid character(s): ${quoteValue(process, item.replace(/^\d+/, ''))}`);
    return Number(item);
  });
  const size = repeat ? Number(repeat.slice(1)) : stops.length < 2 ? stops.pop() ?? 8 : undefined;
  if (size === 0 || stops.includes(0)) throw new Failure('tab size cannot be 0');
  if (stops.some((stop, at) => stop <= stops[at - 1])) throw new Failure('tab sizes must be ascending');
  const origin = repeat?.[0] === '+' ? stops.at(-1) ?? 0 : 0;
  return (column) => stops.find((stop) => stop > column) ?? (size && origin + nextTab(column - origin, size));
}

/** Replaces each run of blanks, or only the first of a line, by what `respace` makes of it. `respace` also says where the run ends. */
function respaceLines(
  process: Process,
  names: ByteString[],
  everywhere: boolean,
  respace: (blanks: ByteString, column: number) => [ByteString, number],
): Promise<number> {
  return transformLines(process, names, (line, ending) => {
    let column = 0;
    let after = 0;
    let growth = 0;
    const result = line.replace(everywhere ? /[ \t]+|[\b]/g : /^[ \t]+/g, (run, at: number) => {
      let text = run;
      column += at - after;
      after = at + run.length;
      if (run === '\b') column = Math.max(column - 1, 0);
      else [text, column] = respace(run, column);
      growth += text.length;
      process.retain(text.length);
      return text;
    });
    process.retain(-growth);
    return result + ending;
  });
}

export async function expand(process: Process): Promise<number> {
  const table = { initial: '-i --initial', tabs: '-t --tabs=' } as const;
  const { options, sequence, operands } = parseOptions(process, table, { args: expandBareNumbers(process, '-t') });
  const nextStop = parseTabStops(process, sequence);
  return respaceLines(process, operands, !options.initial, (blanks, start) => {
    let column = start;
    for (const blank of blanks) column = (blank === '\t' && nextStop(column)) || column + 1;
    return [filler(process, column - start), column];
  });
}

export async function unexpand(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, { all: '-a --all', first: '--first-only', tabs: '-t --tabs=' });
  const nextStop = parseTabStops(process, sequence);
  return respaceLines(process, operands, !options.first && (options.all ?? options.tabs !== undefined), (blanks, column) => {
    // A lone space between words stays, even if it reaches a stop.
    if (blanks === ' ' && column > 0) return [blanks, column + 1];
    let tabs = '';
    let pending = '';
    for (const blank of blanks) {
      const stop = nextStop(column);
      column = (blank === '\t' && stop) || column + 1;
      if (column === stop) tabs += '\t';
      pending = column === stop ? '' : pending + blank;
    }
    return [tabs + pending, column];
  });
}

const COLUMN_OPTIONS = {
  table: '-t --table', separators: '-s --separator=', joiner: '-o --output-separator=', names: '-N --table-columns=',
  right: '-R --table-right=', width: '-c --output-width=', across: '-x --fillrows', keepEmpty: '-L --keep-empty-lines',
} as const;

function columnNamed(name: ByteString, names: ByteString[] = []): number {
  if (/^\d+$/.test(name)) return Number(name) - 1;
  if (!names.includes(name)) throw new Failure(`undefined column name '${name}'`);
  return names.indexOf(name);
}

function* alignTable(process: Process, rows: ByteString[][], joiner: ByteString, rightAligned: number[]): Generator<ByteString> {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, textWidth(process, cell))));
  for (const row of rows) {
    yield widths.map((width, at) => {
      const cell = row[at] ?? '';
      const padding = ' '.repeat(width - textWidth(process, cell));
      return rightAligned.includes(at) ? padding + cell : at + 1 < widths.length ? cell + padding : cell;
    }).join(joiner);
  }
}

/** As many columns as fit, set apart by tabs. */
function* fillColumns(process: Process, entries: ByteString[], screenWidth: number, across: boolean): Generator<ByteString> {
  const width = nextTab(entries.reduce((widest, entry) => Math.max(widest, textWidth(process, entry)), 0));
  const columns = Math.max(Math.floor(screenWidth / width), 1);
  const rows = Math.ceil(entries.length / columns);
  for (let row = 0; row < rows; row++) {
    const cells = across ? entries.slice(row * columns, (row + 1) * columns) : [];
    if (!across) for (let at = row; at < entries.length; at += rows) cells.push(entries[at]);
    yield cells.map((cell, at) => cell + '\t'.repeat(at + 1 < cells.length ? Math.ceil((width - textWidth(process, cell)) / 8) : 0)).join('');
  }
}

export async function column(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, COLUMN_OPTIONS);
  const screenWidth = options.width === undefined ? terminalWidth(process) : parseCount(process, options.width, 'invalid columns argument');
  if (!options.table && (options.names ?? options.right) !== undefined) throw new Failure('option --table required for all --table-*');
  const entries: ByteString[] = [];
  const status = await readEach(process, operands, async (input) => {
    for await (const { lines } of linesOf(process, input)) {
      for (const line of lines) {
        process.retain(4 * line.length + 64);
        if (options.keepEmpty || /[^\t-\r ]/.test(line)) entries.push(line);
      }
    }
  });
  let output = fillColumns(process, entries, screenWidth, options.across ?? false);
  if (options.table && entries.length > 0) {
    const characters = options.separators && charactersOf(options.separators, process.utf8);
    const separator = characters && new RegExp(characters.map((character) => character.replace(/[^\w\x80-\xff]/, '\\$&')).join('|'));
    const rows = entries.map((line): ByteString[] => (separator ? line.split(separator) : line.match(/[^ \t]+/g) ?? []));
    const names = options.names?.split(',');
    const rightAligned = options.right?.split(',').map((name) => columnNamed(name, names)) ?? [];
    output = alignTable(process, names ? [names, ...rows] : rows, options.joiner ?? '  ', rightAligned);
  }
  for (const line of output) await send(process.stdout, `${line}\n`);
  return status;
}
