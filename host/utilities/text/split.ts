import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, expandBareNumbers, parseCount, quoted, quoteName } from '../support/arguments.ts';
import { blocksOf, chunksOf, NEWLINE, openOperand, readAll } from '../support/input.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { Failure, type Output, type Process } from '../support/process.ts';
import { attempt, send, takeUnits, work } from '../support/streams.ts';

const OPTIONS = {
  length: '-a --suffix-length=', extension: '--additional-suffix=', bytes: '-b --bytes=', lineBytes: '-C --line-bytes=', lines: '-l --lines=',
  chunks: '-n --number=', decimal: '-d', decimalFrom: '--numeric-suffixes=?', hex: '-x', hexFrom: '--hex-suffixes=?',
  elide: '-e --elide-empty-files', verbose: '--verbose',
} as const;

/** A suffix that may `grow` keeps its last letter for longer names, so that they still sort: yz, zaaa. */
function suffixOf(index: number, alphabet: string, length: number, grow: boolean): ByteString {
  const radix = alphabet.length;
  let suffix = '';
  for (; grow && index >= (radix - 1) * radix ** (length - 1); length++) {
    index -= (radix - 1) * radix ** (length - 1);
    suffix += alphabet[radix - 1];
  }
  if (index >= radix ** length) throw new Failure('output file suffixes exhausted');
  return suffix + [...index.toString(radix).padStart(length, '0')].map((digit) => alphabet[parseInt(digit, radix)]).join('');
}

export async function split(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, OPTIONS, { args: expandBareNumbers(process, '-l') });
  checkOperands(process, operands, 0, 2);
  const [source = '-', prefix = 'x'] = operands;
  const ways = sequence.filter(({ name }) => ['bytes', 'lineBytes', 'lines', 'chunks'].includes(name));
  if (ways.length > 1) throw usageFailure(process, 'cannot split in more than one way');
  const { name: way, value = '1000' } = ways[0] ?? { name: 'lines' };
  const wholeLines = way === 'chunks' && value.startsWith('l/');
  const size = parseCount(process, value.slice(wholeLines ? 2 : 0), `invalid number of ${way === 'lineBytes' ? 'bytes' : way}`, 1);
  const alphabet = options.hex || options.hexFrom ? '0123456789abcdef'
    : options.decimal || options.decimalFrom ? '0123456789' : 'abcdefghijklmnopqrstuvwxyz';
  const from = options.hexFrom ?? options.decimalFrom;
  let index = typeof from === 'string' ? Number(options.hexFrom ? `0x${from}` : from) : 0;
  if (!Number.isInteger(index) || index < 0) throw usageFailure(process, `'${from}': invalid start value for numerical suffix`);
  const asked = Math.min(parseCount(process, options.length ?? '0', 'invalid suffix length'), 4096);
  const length = asked || Math.max(way === 'chunks' ? (size - 1).toString(alphabet.length).length : 0, 2);
  const grow = !asked && way !== 'chunks' && typeof from !== 'string';
  const input = await attempt(`cannot open ${quoted(source)} for reading`, () => openOperand(process, source));

  let output: Output | undefined;
  /** What the current file can still take. */
  let room = 0;
  async function startFile(): Promise<void> {
    await output?.close();
    await work(process, 100);
    const path = prefix + suffixOf(index++, alphabet, length, grow) + (options.extension ?? '');
    if (options.verbose) process.stdout.write(`creating file ${quoted(path)}\n`);
    output = await attempt(quoteName(path), () => process.files.openOutput(path));
    room = size;
  }

  if (way === 'chunks') {
    const data = await readAll(process, input);
    const share = Math.max(Math.floor(data.length / size), 1);
    for (let part = 1, start = 0; part <= size && !(options.elide && start >= data.length); part++) {
      const end = part === size ? data.length : wholeLines ? data.indexOf(NEWLINE, part * share - 1) + 1 || data.length : part * share;
      if (options.elide && end === start) continue;
      await startFile();
      await send(output!, data.subarray(start, (start = end)));
    }
    await output?.close();
    return 0;
  }
  for await (let rest of way === 'lineBytes' ? blocksOf(process, input) : chunksOf(input)) {
    while (rest.length > 0) {
      if (room === 0) await startFile();
      const fresh = room === size;
      let end;
      [end, room] = takeUnits(rest, room, way === 'lines' ? NEWLINE : undefined);
      // With -C, only a line that is too long for a file of its own is cut.
      if (way === 'lineBytes' && end < rest.length) end = rest.lastIndexOf(NEWLINE, end - 1) + 1 || (fresh ? end : 0);
      await send(output!, rest.subarray(0, end));
      rest = rest.subarray(end);
    }
  }
  await output?.close();
  return 0;
}
