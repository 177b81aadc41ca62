import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { parseChoice, parseSize, quoteName, quoteValue } from '../support/arguments.ts';
import { openOperand } from '../support/input.ts';
import { dotted, isPrintable } from '../support/locale.ts';
import { parseOptions } from '../support/options.ts';
import { formatFloat } from '../support/printf.ts';
import { Failure, type Input, type Process } from '../support/process.ts';
import { alignedChunks, checkRoom, leadingChunks, orError, send, skipBytes } from '../support/streams.ts';

/** An option that stands for a type is named by it. */
const OPTIONS = {
  radix: '-A --address-radix=', endian: '--endian=', skip: '-j --skip-bytes=', limit: '-N --read-bytes=', type: '-t --format=',
  duplicates: '-v --output-duplicates', width: '-w --width=?',
  a: '-a', o1: '-b', c: '-c', u2: '-d', f4: '-f', d4: '-i', d8: '-l', o2: '-o', d2: '-s', x2: '-x -h',
} as const;
const RADIXES: Record<string, number> = { d: 10, u: 10, o: 8, x: 16 };
const SIZES: Record<string, number> = { C: 1, S: 2, I: 4, L: 8, F: 4, D: 8 };
const NAMES = 'nul soh stx etx eot enq ack bel bs ht nl vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us sp'
  .split(' ');

interface Format {
  size: number;
  /** Of a value, with the space before it. */
  width: number;
  withText: boolean;
  show(view: DataView, at: number): ByteString;
}

function showCharacter(byte: number, named: boolean): ByteString {
  if (named) return NAMES[(byte &= 127)] ?? (byte === 127 ? 'del' : String.fromCharCode(byte));
  if (isPrintable(byte)) return String.fromCharCode(byte);
  return byte === 0 ? '\\0' : byte >= 7 && byte <= 13 ? `\\${'abtnvfr'[byte - 7]}` : byte.toString(8).padStart(3, '0');
}

/** With the fewest digits that read back as the same value. */
function showFloat(value: number, single: boolean): ByteString {
  for (let digits = Math.abs(value) < (single ? 2 ** -126 : 2 ** -1022) ? 1 : single ? 6 : 15; ; digits++) {
    const text = formatFloat(value, 'g', '', 0, digits);
    if (!Number.isFinite(value) || (single ? Math.fround(Number(text)) : Number(text)) === value) return text;
  }
}

function formatOf(kind: string, size: number, little: boolean): Pick<Format, 'width' | 'show'> {
  if (kind === 'a' || kind === 'c') return { width: 4, show: (view, at) => showCharacter(view.getUint8(at), kind === 'a') };
  if (kind === 'f') {
    if (size === 4) return { width: 16, show: (view, at) => showFloat(view.getFloat32(at, little), true) };
    return { width: 25, show: (view, at) => showFloat(view.getFloat64(at, little), false) };
  }
  const radix = RADIXES[kind];
  const digits = (kind === 'd' ? -(2n ** BigInt(8 * size - 1)) : 2n ** BigInt(8 * size) - 1n).toString(radix).length;
  function show(view: DataView, at: number): ByteString {
    const value = view[size === 1 ? 'getUint8' : size === 2 ? 'getUint16' : size === 4 ? 'getUint32' : 'getBigUint64'](at, little);
    return kind === 'd' ? `${BigInt.asIntN(8 * size, BigInt(value))}` : value.toString(radix).padStart(radix === 10 ? 0 : digits, '0');
  }
  return { width: digits + 1, show };
}

function parseTypes(process: Process, types: ByteString, little: boolean): Format[] {
  return [...types.matchAll(/(?:[ac]|[doux]([CSIL]|\d*)|f([FD]|\d*))(z?)|([^])/g)].map(([[kind], integer, float, withText, stray]) => {
    if (stray) throw new Failure(`invalid character '${stray}' in type string ${quoteValue(process, types)}`);
    const written = integer ?? float ?? '1';
    const size = SIZES[written] ?? Number(written || (kind === 'f' ? 8 : 4));
    if (!(kind === 'f' ? [4, 8] : [1, 2, 4, 8]).includes(size)) {
      const what = kind === 'f' ? 'floating point' : 'integral';
      throw new Failure(`invalid type string ${quoteValue(process, types)};\nthis system doesn't provide a ${size}-byte ${what} type`);
    }
    return { size, withText: withText === 'z', ...formatOf(kind, size, little) };
  });
}

function parseAmount(text: ByteString, option: string): number {
  const amount = /^0x/i.test(text) ? Number(text) : /^0[0-7]+$/.test(text) ? parseInt(text, 8) : parseSize(text);
  if (Number.isNaN(amount)) throw new Failure(`invalid ${option} argument '${text}'`);
  return amount;
}

/** One line of `format`, stretched to `lineWidth` so that the values of several formats line up. */
function showRow(row: Uint8Array, view: DataView, format: Format, lineWidth: number): ByteString {
  const fields = view.byteLength / format.size;
  const slack = lineWidth - fields * format.width;
  let text = '';
  for (let field = 1; (field - 1) * format.size < row.length; field++) {
    const end = field * format.width + slack - Math.floor((slack * (fields - field)) / fields);
    text += format.show(view, (field - 1) * format.size).padStart(end - text.length);
  }
  return format.withText ? `${text.padEnd(lineWidth)}  >${dotted(row)}<` : text;
}

export async function od(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, OPTIONS);
  const little = parseChoice(process, options.endian ?? 'little', '--endian', ['big', 'little']) === 'little';
  const types = sequence.flatMap(({ name, value }) => (name === 'type' ? value! : name.length < 3 ? name : []));
  const formats = (types.length > 0 ? types : ['o2']).flatMap((type) => parseTypes(process, type, little));
  const [radix] = options.radix ?? 'o';
  if (!'doxn'.includes(radix)) throw new Failure(`invalid output address radix '${radix}'; it must be one character from [doxn]`);
  const address = (offset: number): ByteString => (radix === 'n' ? '' : offset.toString(RADIXES[radix]).padStart(radix === 'x' ? 6 : 7, '0'));
  let offset = parseAmount(options.skip ?? '0', '-j');
  const limit = options.limit === undefined ? Infinity : parseAmount(options.limit, '-N');
  const unit = Math.max(1, ...formats.map(({ size }) => size));
  let width = options.width === true ? 32 : parseAmount(options.width ?? '16', '-w');
  if (width === 0 || width % unit !== 0) process.warn(`warning: invalid width ${width}; using ${(width = unit)} instead`);
  const lineWidth = Math.max(0, ...formats.map((format) => (format.width * width) / format.size));
  checkRoom(process, width + lineWidth);

  const names = operands.length > 0 ? operands : ['-'];
  let status = 0;
  let opened = false;
  let input: Input | undefined;
  /** Reads the files as if they were one. */
  async function read(most?: number): Promise<Uint8Array | null> {
    for (; names.length > 0; names.shift()) {
      const chunk = await orError(async () => (input ??= await openOperand(process, names[0])).read(most));
      opened ||= input !== undefined;
      if (chunk instanceof Uint8Array) return chunk;
      if (chunk instanceof SystemError) process.warn(`${quoteName(names[0])}: ${chunk.message}`);
      status ||= chunk ? 1 : 0;
      input?.close();
      input = undefined;
    }
    return null;
  }

  if ((await skipBytes({ read }, offset)) > 0 && opened) throw new Failure('cannot skip past end of combined input');
  const padded = new Uint8Array(width);
  const view = new DataView(padded.buffer);
  const indent = ' '.repeat(address(0).length);
  let repeats = -1;
  for await (const chunk of alignedChunks(leadingChunks({ read }, limit), width)) {
    let text = '';
    for (let at = 0; at < chunk.length; at += width) {
      const row = chunk.subarray(at, at + width);
      repeats = !options.duplicates && repeats >= 0 && padded.every((byte, place) => byte === row[place]) ? repeats + 1 : 0;
      if (repeats === 1) text += '*\n';
      if (repeats > 0) continue;
      padded.fill(0, row.length).set(row);
      text += address(offset + at) + formats.map((format) => `${showRow(row, view, format, lineWidth)}\n`).join(indent);
    }
    offset += chunk.length;
    await send(process.stdout, text);
  }
  if (radix !== 'n' && (opened || status === 0)) process.stdout.write(`${address(offset)}\n`);
  return status;
}
