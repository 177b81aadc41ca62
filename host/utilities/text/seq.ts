// seq and yes: output from no input.
import { type ByteString, toBytes } from '../../core/bytes.ts';
import { checkOperands, quoteValue } from '../support/arguments.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { formatFloat } from '../support/printf.ts';
import { Failure, type Process } from '../support/process.ts';
import { checkRoom, send, work } from '../support/streams.ts';

const OPTIONS = { format: '-f --format=', separator: '-s --separator=', equalWidth: '-w --equal-width' } as const;
const FORMAT = /^((?:[^%]|%%)*)%(?!%)([-+#0 ']*)(\d*)(?:\.(\d*))?L?([^]?)([^]*)$/;
/** The range of the long double that GNU's seq counts in. */
const LARGEST_EXPONENT = 4932;

/** `digits` over ten to the `decimals`, so that steps of 0.1 add up exactly. Infinity has no digits, only a sign. */
interface Decimal {
  digits: bigint;
  decimals: number;
  infinite?: boolean;
  /** Of the part before the point, as it was written. */
  width: number;
}

function parseDecimal(process: Process, text: ByteString): Decimal {
  if (/^[-+]?inf(inity)?$/i.test(text)) return { digits: text[0] === '-' ? -1n : 1n, decimals: 0, infinite: true, width: 0 };
  const decimal = text.replace(/0x[\da-f]+$/i, (hexadecimal) => `${BigInt(hexadecimal)}`);
  const [match, sign, whole, fraction = '', exponent = 0] = /^\s*(?:\+|(-?))(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(decimal) ?? [];
  const shift = Number(exponent);
  if (!match || Math.abs(shift) > LARGEST_EXPONENT) {
    const kind = /^[-+]?nan$/i.test(text) ? quoteValue(process, 'not-a-number') : 'floating point';
    throw usageFailure(process, `invalid ${kind} argument: ${quoteValue(process, text)}`);
  }
  const digits = BigInt((sign ?? '') + whole + fraction + '0'.repeat(Math.max(shift - fraction.length, 0)));
  return { digits, decimals: Math.max(fraction.length - shift, 0), width: (sign ? 1 : 0) + Math.max(whole.length + shift, 1) };
}

function parseFormat(process: Process, format: ByteString): (value: number) => ByteString {
  const [match, before, flags, width, precision, conversion, after] = FORMAT.exec(format) ?? [];
  const problem = !match ? 'has no % directive' : !conversion ? 'ends in %'
    : !/[aefg]/i.test(conversion) ? `has unknown %${conversion} directive`
    : after.replaceAll('%%', '').includes('%') && 'has too many % directives';
  if (problem) throw new Failure(`format ${quoteValue(process, format)} ${problem}`);
  checkRoom(process, Number(width) + Number(precision ?? 0));
  const [prefix, suffix] = [before, after].map((text) => text.replaceAll('%%', '%'));
  return (value) => prefix + formatFloat(value, conversion, flags, Number(width), Number(precision ?? -1)) + suffix;
}

/** Options end at the first operand, which may look like one: `seq -3 3`. */
function markOperands(args: ByteString[]): ByteString[] {
  let at = 0;
  while (/^-[^\d.]/.test(args[at] ?? '') && args[at] !== '--') at += /^(-w*[fs]|--[fs][a-z]*)$/.test(args[at]) ? 2 : 1;
  return args[at] === '--' || at > args.length ? args : [...args.slice(0, at), '--', ...args.slice(at)];
}

/** `count` integers that fit in 31 bits, each with the separator after it. They are written from the end. */
function printIntegers(first: number, step: number, count: number, separator: number): Uint8Array {
  const last = first + step * (count - 1);
  const bytes = new Uint8Array(count * `${Math.max(first, last)} `.length);
  let at = bytes.length;
  for (let value = last; count-- > 0; value -= step) {
    bytes[--at] = separator;
    let rest = value | 0;
    do bytes[--at] = 48 + (rest % 10);
    while ((rest = (rest / 10) | 0) > 0);
  }
  return bytes.subarray(at);
}

export async function seq(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS, { args: markOperands(process.args) });
  checkOperands(process, operands, 1, 3);
  const format = options.format === undefined ? undefined : parseFormat(process, options.format);
  if (format && options.equalWidth) throw usageFailure(process, 'format string may not be specified when printing equal width strings');
  const texts = [operands.length > 1 ? operands[0] : '1', operands.length > 2 ? operands[1] : '1', operands[operands.length - 1]];
  const [first, step, last] = texts.map((text) => parseDecimal(process, text));
  if (step.digits === 0n) throw usageFailure(process, `invalid Zero increment value: ${quoteValue(process, texts[1])}`);
  if (first.infinite || step.infinite) throw usageFailure(process, 'only the last value may be infinite');

  const decimals = Math.max(first.decimals, step.decimals);
  const scaled = (number: Decimal, places: number): bigint => number.digits * 10n ** BigInt(places - number.decimals);
  const finest = Math.max(decimals, last.decimals);
  const span = last.infinite ? last.digits : scaled(last, finest) - scaled(first, finest);
  if (span * step.digits < 0) return 0;
  const count = last.infinite ? Infinity : Number(span / scaled(step, finest)) + 1;
  const [start, stride] = [scaled(first, decimals), scaled(step, decimals)];
  const width = options.equalWidth ? Math.max(first.width, last.width) : 1;

  function exactTerm(index: number): ByteString {
    const value = start + BigInt(index) * stride;
    const sign = value < 0 ? '-' : '';
    const digits = `${sign ? -value : value}`.padStart(Math.max(width - sign.length, 1) + decimals, '0');
    const text = sign + (decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits);
    return format ? format(Number(text)) : text;
  }

  const { separator = '\n' } = options;
  const [origin, increment] = [Number(start), Number(stride)];
  const isSmall = (value: number): boolean => value >= 0 && value < 2 ** 31;
  const plain = !format && width === 1 && decimals === 0 && separator.length === 1
    && isSmall(origin) && isSmall(origin + increment * (count - 1));
  const perBlock = plain ? 4096 : Math.ceil(16384 / (exactTerm(0) + separator).length);
  for (let index = 0; index < count - 1; index += perBlock) {
    const length = Math.min(perBlock, count - 1 - index);
    await send(process.stdout, plain ? printIntegers(origin + index * increment, increment, length, separator.charCodeAt(0))
      : Array.from({ length }, (_, at) => exactTerm(index + at) + separator).join(''));
    await work(process, plain ? length >> 4 : length);
  }
  process.stdout.write(`${exactTerm(count - 1)}\n`);
  return 0;
}

export async function yes(process: Process): Promise<number> {
  const { operands } = parseOptions(process, {});
  const line = `${operands.length > 0 ? operands.join(' ') : 'y'}\n`;
  const block = toBytes(line.repeat(Math.ceil(65536 / line.length)));
  for (;;) {
    await send(process.stdout, block);
    await work(process, 64);
  }
}
