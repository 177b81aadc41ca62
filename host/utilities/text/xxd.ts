import { type ByteString, toByteString } from '../../core/bytes.ts';
import { checkOperands } from '../support/arguments.ts';
import { chunksOf, linesOf, openOperand } from '../support/input.ts';
import { dotted } from '../support/locale.ts';
import { type ParsedOptions, parseOptions } from '../support/options.ts';
import { Failure, type Input, type Output, type Process } from '../support/process.ts';
import { alignedChunks, attempt, checkRoom, filler, leadingChunks, send, skipBytes } from '../support/streams.ts';

const OPTIONS = {
  bits: '-b --bits', columns: '-c --cols=', decimal: '-d', little: '-e', group: '-g --groupsize=', include: '-i --include',
  limit: '-l --len=', name: '-n --name=', shift: '-o --offset=', plain: '-p --ps --plain --postscript', revert: '-r --revert',
  seek: '-s --seek=', upper: '-u',
} as const;
type Options = ParsedOptions<typeof OPTIONS>['options'];
const LONG_WITH_ONE_DASH = /^-(bits|cols|groupsize|include|len|name|ps|plain|postscript|revert|seek)$/;
const MOST_COLUMNS = 256;

function parseNumber(text: ByteString | undefined): number | undefined {
  if (text === undefined) return undefined;
  return (/^[-+]?0\d/.test(text) ? parseInt(text, 8) : parseInt(text)) || 0;
}

function fromHex(digits: ByteString): Uint8Array {
  return new Uint8Array(digits.length >> 1).map((_, at) => parseInt(digits.slice(2 * at, 2 * at + 2), 16));
}

async function revertPlain(input: Input, output: Output): Promise<void> {
  let odd = '';
  for await (const chunk of chunksOf(input)) {
    const digits = odd + toByteString(chunk).replace(/0x|[^\da-f]/gi, '');
    odd = digits.slice(digits.length & ~1);
    await send(output, fromHex(digits));
  }
}

/** Gaps between the addresses become zeros. */
async function revertDump(process: Process, input: Input, output: Output, columns: number): Promise<void> {
  let position = 0;
  for await (const { lines } of linesOf(process, input)) {
    for (const line of lines) {
      const [match, address, digits] = /^\s*([\da-f]+)[: ]\s*((?:[\da-f]{2} ?)*)/i.exec(line) ?? [];
      if (!match) continue;
      const start = parseInt(address, 16);
      if (start < position) throw new Failure('Sorry, cannot seek backwards.', 5);
      const bytes = fromHex(digits.replaceAll(' ', '')).subarray(0, columns);
      output.write(filler(process, start - position, '\0'));
      await send(output, bytes);
      position = start + bytes.length;
    }
  }
}

/** Returns a function that shows the row at an offset. */
function rowFormatter(options: Options, columns: number, origin: number): (row: Uint8Array, offset: number) => ByteString {
  const digits = options.bits && !options.plain && !options.include ? 8 : 2;
  const cells = Array.from({ length: 256 }, (_, byte) => byte.toString(digits === 8 ? 2 : 16).padStart(digits, '0'))
    .map((cell) => (options.include ? `0x${cell}` : cell))
    .map((cell) => (options.upper ? cell.toUpperCase() : cell));
  const show = (bytes: Uint8Array): ByteString[] => Array.from(bytes, (byte) => cells[byte]);
  if (options.include) return (row, offset) => `${offset > 0 ? ',\n' : ''}  ${show(row).join(', ')}`;
  if (options.plain) return (row) => show(row).join('') + (columns > 0 ? '\n' : '');
  const group = Math.min(Math.max(parseNumber(options.group) ?? (options.bits ? 1 : options.little ? 4 : 2), 0) || columns, columns);
  return (row, offset) => {
    let text = '';
    for (let at = 0; at < row.length; at += group) {
      const shown = show(row.subarray(at, at + group));
      text += ` ${options.little ? shown.reverse().join('').padStart(group * digits) : shown.join('')}`;
    }
    const address = (origin + offset).toString(options.decimal ? 10 : 16).padStart(8, '0');
    return `${address}:${text.padEnd(columns * digits + Math.ceil(columns / group))}  ${dotted(row)}\n`;
  };
}

async function dump(input: Input, output: Output, options: Options, columns: number, source: ByteString): Promise<void> {
  let start = parseNumber(options.seek) ?? 0;
  if (start < 0) start += input.status().size;
  if (start < 0) throw new Failure('Sorry, cannot seek.', 4);
  await skipBytes(input, start);
  const showRow = rowFormatter(options, columns, start + (parseNumber(options.shift) ?? 0));
  const variable = options.include && (options.name ?? (source === '-' ? '' : source)).replace(/\W/g, '_').replace(/^\d/, '__$&');
  if (variable) output.write(`unsigned char ${variable}[] = {\n`);
  let size = 0;
  for await (const chunk of alignedChunks(leadingChunks(input, parseNumber(options.limit) ?? Infinity), columns || 1)) {
    const width = columns || chunk.length;
    let text = '';
    for (let at = 0; at < chunk.length; at += width) text += showRow(chunk.subarray(at, at + width), size + at);
    size += chunk.length;
    await send(output, text);
  }
  if (columns === 0 || (options.include && size > 0)) output.write('\n');
  if (variable) output.write(`};\nunsigned int ${variable}_len = ${size};\n`);
}

export async function xxd(process: Process): Promise<number> {
  const args = process.args.map((arg) => (LONG_WITH_ONE_DASH.test(arg) ? `-${arg}` : arg));
  const { options, operands } = parseOptions(process, OPTIONS, { args });
  checkOperands(process, operands, 0, 2);
  const [source = '-', target = '-'] = operands;
  const asked = parseNumber(options.columns);
  const columns = options.plain ? asked ?? 30 : asked || (options.include ? 12 : options.bits ? 6 : 16);
  if (columns < 0 || (columns > MOST_COLUMNS && !options.plain && !options.include)) {
    throw new Failure(`invalid number of columns (max. ${MOST_COLUMNS}).`);
  }
  checkRoom(process, columns);
  const input = await attempt(source, () => openOperand(process, source), 2);
  const output = target === '-' ? process.stdout : await attempt(target, () => process.files.openOutput(target), 3);
  if (!options.revert) await dump(input, output, options, columns, source);
  else await (options.plain ? revertPlain(input, output) : revertDump(process, input, output, columns));
  await output.close();
  return 0;
}
