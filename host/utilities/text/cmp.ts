import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { parseSize } from '../support/arguments.ts';
import { NEWLINE, openOperand } from '../support/input.ts';
import { caretNotation } from '../support/locale.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Input, type Process } from '../support/process.ts';
import { attempt, countByte, orError, send, skipBytes } from '../support/streams.ts';
import { checkComparands, comparisonUsage } from './comparands.ts';

const OPTIONS = {
  bytes: '-b --print-bytes', skip: '-i --ignore-initial=', list: '-l --verbose', limit: '-n --bytes=', silent: '-s --quiet --silent',
} as const;

function firstDifference(left: Uint8Array, right: Uint8Array, at: number, end: number): number {
  while (at < end && left[at] === right[at]) at++;
  return at;
}

export async function cmp(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS, { status: 2 });
  checkComparands(process, operands, 1, 4);
  if (options.list && options.silent) throw comparisonUsage(process, 'options -l and -s are incompatible');
  const amount = (text: ByteString, option: string): number => {
    if (Number.isNaN(parseSize(text))) throw comparisonUsage(process, `invalid ${option} value '${text}'`);
    return parseSize(text);
  };
  const limit = options.limit === undefined ? Infinity : amount(options.limit, '--bytes');
  const skips = (options.skip ?? '0').split(':');
  const names = [operands[0], operands[1] ?? '-'];
  const inputs: Input[] = [];
  let largest = limit;
  for (const [side, name] of names.entries()) {
    const skip = amount(operands[2 + side] ?? skips[side] ?? skips[0], '--ignore-initial');
    const input = await orError(() => openOperand(process, name));
    if (input instanceof SystemError && options.silent) return 2;
    if (input instanceof SystemError) throw new Failure(`${name}: ${input.message}`, 2);
    await attempt(name, () => skipBytes(input, skip), 2);
    if (input.status().type === 'file') largest = Math.min(largest, Math.max(input.status().size - skip, 0));
    inputs.push(input);
  }
  if (names.every((name) => name === '-')) return 0;

  const show = (byte: number): ByteString => byte.toString(8).padStart(3) + (options.bytes ? ` ${caretNotation(byte)}` : '');
  const width = largest === Infinity ? 19 : String(largest).length;
  const chunks: (Uint8Array | null)[] = [null, null];
  let [offset, lines, status, atLineStart] = [0, 0, 0, true];
  while (offset < limit) {
    for (const side of [0, 1]) if (!chunks[side]?.length) chunks[side] = await attempt(names[side], () => inputs[side].read(), 2);
    const [left, right] = chunks;
    if (!left || !right) {
      if (!left && !right) break;
      const line = options.list ? '' : atLineStart ? `, line ${lines}` : `, in line ${lines + 1}`;
      if (!options.silent) process.warn(`EOF on ${names[left ? 1 : 0]} ${offset > 0 ? `after byte ${offset}${line}` : 'which is empty'}`);
      return 1;
    }
    const size = Math.min(left.length, right.length, limit - offset);
    for (let at = 0; (at = firstDifference(left, right, at, size)) < size; at++) {
      status = 1;
      if (options.list) {
        const position = String(offset + at + 1).padStart(width);
        await send(process.stdout, `${position} ${show(left[at]).padEnd(options.bytes ? 8 : 0)} ${show(right[at])}\n`);
        continue;
      }
      const place = `${offset + at + 1}, line ${lines + countByte(left.subarray(0, at), NEWLINE) + 1}`;
      const detail = options.bytes ? `byte ${place} is ${show(left[at])} ${show(right[at])}` : `${process.utf8 ? 'byte' : 'char'} ${place}`;
      if (!options.silent) process.stdout.write(`${names[0]} ${names[1]} differ: ${detail}\n`);
      return 1;
    }
    offset += size;
    lines += countByte(left.subarray(0, size), NEWLINE);
    atLineStart = left[size - 1] === NEWLINE;
    chunks.splice(0, 2, left.subarray(size), right.subarray(size));
  }
  return status;
}
