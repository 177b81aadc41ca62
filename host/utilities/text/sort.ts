import { type ByteString, concatBytes, toByteString } from '../../core/bytes.ts';
import { lineEnding, parseChoice, quoted, quoteName, quoteValue, ZERO_TERMINATED } from '../support/arguments.ts';
import { chunksOf } from '../support/input.ts';
import { collationOf, compareBytes } from '../support/locale.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Output, type Process } from '../support/process.ts';
import { attempt, countByte, orError, send, withInput, work } from '../support/streams.ts';
import { type Key, keyEncoder, keyReader, parseKey } from './sort-keys.ts';
import { RadixSorter, Records, RecordWriter } from './sort-records.ts';

/** An option that a key can also have is named by its letter. */
const OPTIONS = {
  b: '-b --ignore-leading-blanks', d: '-d --dictionary-order', f: '-f --ignore-case', g: '-g --general-numeric-sort',
  h: '-h --human-numeric-sort', i: '-i --ignore-nonprinting', M: '-M --month-sort', n: '-n --numeric-sort', R: '-R --random-sort',
  r: '-r --reverse', V: '-V --version-sort', ordering: '--sort=', diagnose: '-c', quiet: '-C', check: '--check=?', key: '-k --key=',
  merge: '-m --merge', output: '-o --output=', stable: '-s --stable', separator: '-t --field-separator=', unique: '-u --unique',
  zero: ZERO_TERMINATED,
} as const;
const ORDERINGS: Record<string, string> = {
  'general-numeric': 'g', 'human-numeric': 'h', month: 'M', numeric: 'n', random: 'R', version: 'V',
};
/** For a line's start, its place in the order, and the sorter's own lists. */
const BYTES_PER_LINE = 14;
const OUTPUT_BLOCK = 65536;

/** The lines of all the files, and the number of each file's first line followed by the count of all. */
async function readLines(process: Process, names: ByteString[], delimiter: number): Promise<{ lines: Records; bounds: number[] }> {
  const chunks: Uint8Array[] = [];
  const bounds = [0];
  let count = 0;
  function add(chunk: Uint8Array): void {
    const lines = countByte(chunk, delimiter);
    process.retain(chunk.length + lines * BYTES_PER_LINE);
    chunks.push(chunk);
    count += lines;
  }
  for (const name of names) {
    const error = await orError(() => withInput(process, name, async (input) => {
      for await (const chunk of chunksOf(input)) add(chunk);
    }));
    if (error) throw new Failure(`${error.code === 'EISDIR' ? 'read failed' : 'cannot read'}: ${quoteName(name)}: ${error.message}`, 2);
    if ((chunks.at(-1)?.at(-1) ?? delimiter) !== delimiter) add(Uint8Array.of(delimiter));
    bounds.push(count);
  }
  return { lines: splitLines(concatBytes(chunks), count, delimiter), bounds };
}

function splitLines(bytes: Uint8Array, count: number, delimiter: number): Records {
  const starts = new Uint32Array(count + 1);
  for (let line = 0; line < count; line++) starts[line + 1] = bytes.indexOf(delimiter, starts[line]) + 1;
  return new Records(bytes, starts);
}

/** Returns a function that gives a line's text. It is quick when the lines are asked for in order. */
function lineReader({ bytes, starts }: Records): (line: number) => ByteString {
  let block = '';
  let base = 0;
  return (line) => {
    const start = starts[line];
    const end = starts[line + 1] - 1;
    if (start < base || end > base + block.length) block = toByteString(bytes.subarray((base = start), end + 16384));
    return block.slice(start - base, end - base);
  };
}

/** For orders that bytes cannot express, the locale's and a random one: the rank of each line's key among all of them. */
async function rankKeys(process: Process, count: number, keyOf: (line: number) => ByteString, random: boolean): Promise<Uint32Array> {
  const ranks = new Map<ByteString, number>();
  for (let line = 0; line < count; line++) {
    const text = keyOf(line);
    if (!ranks.has(text)) process.retain(text.length + 64);
    ranks.set(text, random ? Math.random() * 2 ** 32 : 0);
    if (process.step(8)) await process.pause();
  }
  if (random) [...ranks].sort((left, right) => left[1] - right[1]).forEach(([text], rank) => ranks.set(text, rank));
  else [...ranks.keys()].sort(collationOf(process)).forEach((text, rank) => ranks.set(text, rank));
  return Uint32Array.from({ length: count }, (_, line) => ranks.get(keyOf(line))!);
}

async function encodeKeys(process: Process, lines: Records, keys: Key[], separator: ByteString | undefined): Promise<Records> {
  const count = lines.starts.length - 1;
  const lineAt = lineReader(lines);
  const writer = new RecordWriter(process);
  const fields: ((text: ByteString, line: number) => void)[] = [];
  for (const key of keys) {
    const read = keyReader(key, separator);
    const encode = keyEncoder(writer, key.flags);
    const random = key.flags.includes('R');
    const descending = key.flags.includes('r');
    const ranked = random || (!encode && collationOf(process) !== compareBytes);
    const ranks = ranked && await rankKeys(process, count, (line) => read(lineAt(line)), random);
    fields.push((text, line) => {
      writer.descending = descending;
      if (ranks) writer.integer(ranks[line], 4);
      else if (encode) encode(read(text));
      else writer.text(read(text));
    });
  }
  return writer.build(count, (line) => {
    const text = lineAt(line);
    for (const write of fields) write(text, line);
  });
}

/** Takes the least of the files' next lines each time, whether or not the files are in order. */
async function merge(process: Process, order: Uint32Array, bounds: number[], sorter: RadixSorter): Promise<void> {
  const next = bounds.slice(0, -1);
  for (let at = 0; at < order.length; at++) {
    let best = -1;
    for (let file = 0; file < next.length; file++) {
      if (next[file] < bounds[file + 1] && (best < 0 || sorter.compare(next[file], next[best]) < 0)) best = file;
    }
    order[at] = next[best]++;
    if (at % 1024 === 0) await work(process, 64 * next.length);
  }
}

/** Copies lines from `order[from]` on, until a block is full. Returns the block, and where to go on. */
function gather({ bytes, starts }: Records, order: Uint32Array, from: number): [Uint8Array, number] {
  let to = from;
  let size = 0;
  for (; to < order.length && size < OUTPUT_BLOCK; to++) size += starts[order[to] + 1] - starts[order[to]];
  const block = new Uint8Array(size);
  const source = new DataView(bytes.buffer, bytes.byteOffset);
  const target = new DataView(block.buffer);
  for (let filled = 0; from < to; from++) {
    let at = starts[order[from]];
    const end = starts[order[from] + 1];
    for (; at + 4 <= end; at += 4, filled += 4) target.setInt32(filled, source.getInt32(at, true), true);
    while (at < end) block[filled++] = bytes[at++];
  }
  return [block, to];
}

async function openOutput({ stdout, files }: Process, path: ByteString | undefined): Promise<Output> {
  return path === undefined ? stdout : attempt(`open failed: ${quoteName(path)}`, () => files.openOutput(path), 2);
}

async function writeLines(output: Output, lines: Records, order: Uint32Array): Promise<void> {
  for (let next = 0, block; next < order.length;) {
    [block, next] = gather(lines, order, next);
    await send(output, block);
  }
  await output.close();
}

export async function sort(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, OPTIONS, { status: 2 });
  const { delimiter, ending } = lineEnding(options.zero);
  const ordering = options.ordering === undefined ? '' : ORDERINGS[parseChoice(process, options.ordering, '--sort', Object.keys(ORDERINGS))];
  const flags = Object.keys(options).filter((name) => name.length === 1).join('') + ordering;
  const keys = sequence.filter(({ name }) => name === 'key').map(({ value }) => parseKey(process, value!, flags));
  if (keys.length === 0 && /[^r]/.test(flags)) keys.push(parseKey(process, '1', flags));
  const separator = options.separator === '\\0' ? '\0' : options.separator;
  if (separator !== undefined && separator.length !== 1) {
    throw new Failure(separator ? `multi-character tab ${quoteValue(process, separator)}` : 'empty tab', 2);
  }
  const checking = options.diagnose || options.quiet || options.check;
  const manner = typeof options.check === 'string' && parseChoice(process, options.check, '--check', ['quiet', 'silent', 'diagnose-first']);
  if (checking && operands.length > 1) throw new Failure(`extra operand ${quoted(operands[1])} not allowed with -c`, 2);

  const { lines, bounds } = await readLines(process, operands.length > 0 ? operands : ['-'], delimiter);
  const tables = keys.length > 0 ? [{ records: await encodeKeys(process, lines, keys, separator), descending: false }] : [];
  if (keys.length === 0 || !(options.stable || options.unique)) {
    const records = collationOf(process) === compareBytes ? lines : await encodeKeys(process, lines, [parseKey(process, '1', '')], separator);
    tables.push({ records, descending: flags.includes('r') });
  }
  let order = new Uint32Array(bounds[bounds.length - 1]).map((_, line) => line);
  const sorter = new RadixSorter(order, tables);

  if (checking) {
    const line = order.findIndex((at) => at > 0 && sorter.compare(at - 1, at) > (options.unique ? -1 : 0));
    if (line < 0) return 0;
    const quiet = options.quiet || (manner && manner !== 'diagnose-first');
    if (!quiet) process.stderr.write(`${process.name}: ${operands[0] ?? '-'}:${line + 1}: disorder: ${lineReader(lines)(line)}${ending}`);
    return 1;
  }
  await (options.merge ? merge(process, order, bounds, sorter) : sorter.sort(process));
  if (options.unique) order = order.filter((line, at, all) => at === 0 || sorter.compare(all[at - 1], line) !== 0);
  await writeLines(await openOutput(process, options.output), lines, order);
  return 0;
}
