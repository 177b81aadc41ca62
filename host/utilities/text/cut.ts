// cut and paste: taking columns out of lines, and putting them together.
import type { ByteString } from '../../core/bytes.ts';
import { lineEnding, quoteValue, ZERO_TERMINATED } from '../support/arguments.ts';
import { linesOf } from '../support/input.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';
import { type LineReader, openLines, readEach, send, transformLines } from '../support/streams.ts';

const CUT_OPTIONS = {
  bytes: '-b --bytes -c --characters=', fields: '-f --fields=', delimiter: '-d --delimiter=', complement: '--complement',
  delimited: '-s --only-delimited', joiner: '--output-delimiter=', zero: ZERO_TERMINATED,
} as const;

/** Counted from 0, without the end. */
type Range = [start: number, end: number];

/** Ordered, and with overlapping ranges merged. */
function parseRanges(process: Process, list: ByteString, fields: boolean): Range[] {
  const fail = (message: ByteString): never => {
    throw usageFailure(process, message);
  };
  const ranges = list.split(/[, \t]/).map((item): Range => {
    if (/[^\d-]/.test(item)) {
      fail(`invalid ${fields ? 'field value' : 'byte/character position'} ${quoteValue(process, item.replace(/^[\d-]*/, ''))}`);
    }
    const [from, to = from, extra] = item.split('-');
    if (extra !== undefined) fail(`invalid ${fields ? 'field' : 'byte or character'} range`);
    if (item === '-') fail('invalid range with no endpoint: -');
    if (item === '' || /^0+$/.test(from)) fail(`${fields ? 'fields' : 'byte/character positions'} are numbered from 1`);
    const range: Range = [Number(from || 1) - 1, Number(to || Infinity)];
    return range[1] > range[0] ? range : fail('invalid decreasing range');
  });
  const merged: Range[] = [];
  for (const range of ranges.sort((left, right) => left[0] - right[0])) {
    const last = merged.at(-1);
    if (last && range[0] < last[1]) last[1] = Math.max(last[1], range[1]);
    else merged.push(range);
  }
  return merged;
}

function complement(ranges: Range[]): Range[] {
  return [...ranges, [Infinity]].map(([start], at): Range => [ranges[at - 1]?.[1] ?? 0, start]).filter(([start, end]) => start < end);
}

function pickFields(line: ByteString, ranges: Range[], separator: ByteString, joiner: ByteString): ByteString {
  let picked: ByteString | undefined;
  let field = 0;
  let at = 0;
  for (const [start, end] of ranges) {
    for (; field < end && at <= line.length; field++) {
      let stop = line.indexOf(separator, at);
      if (stop < 0) stop = line.length;
      if (field >= start) picked = picked === undefined ? line.slice(at, stop) : picked + joiner + line.slice(at, stop);
      at = stop + 1;
    }
  }
  return picked ?? '';
}

export async function cut(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, CUT_OPTIONS);
  const { delimiter, ending } = lineEnding(options.zero);
  const lists = sequence.filter(({ name }) => name === 'bytes' || name === 'fields');
  const byField = options.fields !== undefined;
  const separator = (options.delimiter ?? '\t') || '\0';
  const problem = (lists.length > 1 && 'only one list may be specified')
    || (separator.length > 1 && 'the delimiter must be a single character')
    || (lists.length === 0 && 'you must specify a list of bytes, characters, or fields')
    || (!byField && options.delimiter !== undefined && 'an input delimiter may be specified only when operating on fields')
    || (!byField && options.delimited && 'suppressing non-delimited lines makes sense\n\tonly when operating on fields');
  if (problem) throw usageFailure(process, problem);
  const listed = parseRanges(process, lists[0].value!, byField);
  const ranges = options.complement ? complement(listed) : listed;
  const joiner = options.joiner === '' ? '\0' : options.joiner ?? (byField ? separator : '');

  // `cut -d $'\n' -f 2` takes the whole input for one record, and its lines for fields.
  if (byField && separator === ending) {
    return readEach(process, operands, async (input) => {
      let field = 0;
      let picked = 0;
      function isNextWanted(): boolean {
        field++;
        return ranges.some(([start, end]) => field > start && field <= end);
      }
      for await (const { lines } of linesOf(process, input, delimiter)) {
        await send(process.stdout, lines.filter(isNextWanted).map((line) => (picked++ > 0 ? joiner + line : line)).join(''));
      }
      if (field > 0) process.stdout.write(ending);
    });
  }
  return transformLines(process, operands, (line) => {
    if (!byField) return ranges.filter(([start]) => start < line.length).map((range) => line.slice(...range)).join(joiner) + ending;
    if (line.includes(separator)) return pickFields(line, ranges, separator, joiner) + ending;
    return options.delimited ? '' : line + ending;
  }, delimiter);
}

const PASTE_ESCAPES: Record<string, string> = { 0: '', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export async function paste(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { list: '-d --delimiters=', serial: '-s --serial', zero: ZERO_TERMINATED });
  const { delimiter, ending } = lineEnding(options.zero);
  const joiners = (options.list ?? '\t').match(/\\?[^]/g)?.map((item) => {
    if (item === '\\') throw new Failure(`delimiter list ends with an unescaped backslash: ${options.list}`);
    return item.length > 1 ? PASTE_ESCAPES[item[1]] ?? item[1] : item;
  }) ?? [''];
  const joined = (text: ByteString, column: number): ByteString => (column > 0 ? joiners[(column - 1) % joiners.length] + text : text);

  if (options.serial) {
    return readEach(process, operands, async (input) => {
      let column = 0;
      for await (const { lines } of linesOf(process, input, delimiter)) {
        await send(process.stdout, lines.map((line) => joined(line, column++)).join(''));
      }
      process.stdout.write(ending);
    });
  }
  const standardInput = await openLines(process, '-', delimiter);
  const readers: LineReader[] = [];
  for (const name of operands.length > 0 ? operands : ['-']) {
    readers.push(name === '-' ? standardInput : await openLines(process, name, delimiter));
  }
  for (;;) {
    const row = [];
    for (const read of readers) row.push(await read());
    if (row.every((cell) => cell === undefined)) return 0;
    await send(process.stdout, row.map((cell, column) => joined(cell ?? '', column)).join('') + ending);
  }
}
