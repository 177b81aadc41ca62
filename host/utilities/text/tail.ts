// tail counts in lines, or in bytes when there is no delimiter.
import { type ByteString, concatBytes } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { lineEnding, parseChoice, parseCount, quoted, quoteName, quoteValue, ZERO_TERMINATED } from '../support/arguments.ts';
import { chunksOf, openOperand } from '../support/input.ts';
import { type ParsedOptions, parseOptions } from '../support/options.ts';
import { Failure, type Input, type Process } from '../support/process.ts';
import { countByte, describeUnreadable, orError, send, takeUnits } from '../support/streams.ts';

const TAIL_OPTIONS = {
  bytes: '-c --bytes=', lines: '-n --lines=', quiet: '-q --quiet --silent', verbose: '-v --verbose', zero: ZERO_TERMINATED,
  follow: '-f', how: '--follow=?', byName: '-F', retry: '--retry', interval: '-s --sleep-interval=',
} as const;

interface Extent {
  sign: string;
  count: number;
  delimiter: number | undefined;
}

type Parsed = ParsedOptions<typeof TAIL_OPTIONS>;

/** A first argument such as `-3`, `-3c` or, for tail, `+3`. */
function modernArguments({ args }: Process, pattern: RegExp): ByteString[] {
  const [, count, unit, flags] = pattern.exec(args[0] ?? '') ?? [];
  if (!count) return args;
  return [`-${flags}${unit === 'c' ? 'c' : 'n'}${count.replace('-', '')}`, ...args.slice(1)];
}

function extentOf(process: Process, { options, sequence }: Parsed): Extent {
  const { name = 'lines', value = '10' } = sequence.findLast((option) => option.name === 'bytes' || option.name === 'lines') ?? {};
  const count = parseCount(process, value.replace(/^-/, ''), `invalid number of ${name}`);
  return { sign: value[0], count, delimiter: name === 'lines' ? lineEnding(options.zero).delimiter : undefined };
}

/** Returns a function that prints a file's heading, if headings are wanted. */
function headings(process: Process, { sequence, operands }: Parsed): (name: ByteString) => void {
  const choice = sequence.findLast(({ name }) => name === 'quiet' || name === 'verbose')?.name;
  let gap = '';
  return (name) => {
    if (choice ? choice === 'quiet' : operands.length < 2) return;
    process.stdout.write(`${gap}==> ${name === '-' ? 'standard input' : name} <==\n`);
    gap = '\n';
  };
}

/** Prints the last `count` units, holding no more of the input than that takes. */
async function printEnd(process: Process, input: Input, { count, delimiter }: Extent): Promise<void> {
  const held: { chunk: Uint8Array; units: number }[] = [];
  let total = 0;
  for await (const chunk of chunksOf(input)) {
    const units = delimiter === undefined ? chunk.length : countByte(chunk, delimiter);
    held.push({ chunk, units });
    process.retain(chunk.length);
    for (total += units; total - held[0].units > count; held.shift()) {
      total -= held[0].units;
      process.retain(-held[0].chunk.length);
    }
  }
  const data = concatBytes(held.map(({ chunk }) => chunk));
  if (delimiter !== undefined && data.at(-1) !== delimiter) total++;
  const [cut] = takeUnits(data, Math.max(total - count, 0), delimiter);
  await send(process.stdout, data.subarray(cut));
  process.retain(-data.length);
}

async function printTail(process: Process, input: Input, extent: Extent): Promise<void> {
  if (extent.sign !== '+') return printEnd(process, input, extent);
  let remaining = Math.max(extent.count - 1, 0);
  for await (const chunk of chunksOf(input)) {
    let start;
    [start, remaining] = takeUnits(chunk, remaining, extent.delimiter);
    await send(process.stdout, chunk.subarray(start));
  }
}

interface Followed {
  name: ByteString;
  input?: Input;
  position: number;
}

/** Opens the file again if its name has come to mean another one. */
async function reopen(process: Process, file: Followed): Promise<void> {
  const status = await orError(() => process.files.status(file.name));
  const { input } = file;
  if (status instanceof SystemError ? !input : status.type !== 'file' || status.inode === input?.status().inode) return;
  const opened = await orError(() => process.files.openInput(file.name));
  const failed = opened instanceof SystemError;
  if (failed && !input) return;
  const news = failed ? `become inaccessible: ${opened.message}` : `${input ? 'been replaced' : 'appeared'};  following new file`;
  process.warn(`${quoted(file.name)} has ${news}`);
  input?.close();
  Object.assign(file, { input: failed ? undefined : opened, position: 0 });
}

async function printGrowth(process: Process, file: Followed, announce: () => void): Promise<void> {
  const { input } = file;
  if (!input) return;
  const { type, size } = input.status();
  if (type === 'file' && size < file.position) {
    process.warn(`${quoteName(file.name)}: file truncated`);
    input.skip(-file.position);
    file.position = 0;
  }
  for await (const chunk of chunksOf(input)) {
    announce();
    file.position += chunk.length;
    await send(process.stdout, chunk);
  }
}

export async function tail(process: Process): Promise<number> {
  const parsed = parseOptions(process, TAIL_OPTIONS, { args: modernArguments(process, /^([-+]\d+)([cl]?)(f?)$/) });
  const { options, operands } = parsed;
  const extent = extentOf(process, parsed);
  const printHeading = headings(process, parsed);
  const how = typeof options.how === 'string' && parseChoice(process, options.how, '--follow', ['descriptor', 'name']);
  const following = options.follow || options.how || options.byName;
  const retry = options.retry || options.byName;
  const interval = Number(options.interval ?? 0.05);
  if (!(interval >= 0)) throw new Failure(`invalid number of seconds: ${quoteValue(process, options.interval!)}`);

  const followed: Followed[] = [];
  let current: Followed | undefined;
  let status = 0;
  for (const name of operands.length > 0 ? operands : ['-']) {
    const file: Followed = { name, position: 0 };
    const error = await orError(async () => {
      const input = await openOperand(process, name);
      printHeading((current = file).name);
      await printTail(process, input, extent);
      if (!following || (name === '-' && input.status().type !== 'file')) return input.close();
      followed.push(Object.assign(file, { input, position: input.status().size }));
    });
    if (!error) continue;
    process.warn(describeUnreadable(name, error));
    status = 1;
    if (following && retry) followed.push(file);
  }
  if (following && status !== 0 && followed.length === 0) throw new Failure('no files remaining');

  while (followed.length > 0) {
    await process.sleep(interval * 1000);
    for (const file of followed) {
      await printGrowth(process, file, () => current !== file && printHeading((current = file).name));
      if (file.name !== '-' && (options.byName || how === 'name' || !file.input)) await reopen(process, file);
    }
  }
  return status;
}
