import { type ByteString, toByteString } from '../../core/bytes.ts';
import { quoteName, quoteValue } from '../support/arguments.ts';
import { chunksOf, openOperand } from '../support/input.ts';
import { launch, LONGEST_COMMAND } from '../support/launch.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { Failure, type Input, type Process } from '../support/process.ts';
import { attempt } from '../support/streams.ts';
import { ESCAPE, unescape } from '../support/template.ts';

const OPTIONS = {
  zero: '-0 --null', delimiter: '-d --delimiter=', file: '-a --arg-file=',
  end: '-E=', count: '-n --max-args=', lines: '-L=', someLines: '-l --max-lines=?',
  replace: '-I=', someReplace: '-i --replace=?', size: '-s --max-chars=', exact: '-x --exit', parallel: '-P --max-procs=',
  unlessEmpty: '-r --no-run-if-empty', verbose: '-t --verbose',
} as const;

interface Item {
  text: ByteString;
  endsLine: boolean;
}

/** With a delimiter, nothing else is special. Otherwise there are quotes and backslashes, and `blanks` end an item too. */
async function* itemsOf(input: Input, delimiter: ByteString | undefined, blanks: string): AsyncGenerator<Item> {
  let text: ByteString | undefined;
  let quote = '';
  let isEscaped = false;
  const unmatched = (): Failure => {
    return new Failure(
      `unmatched ${quote === '"' ? 'double' : 'single'} quote; by default quotes are special to xargs unless you use the -0 option`,
    );
  };
  for await (const chunk of chunksOf(input)) {
    for (const byte of toByteString(chunk)) {
      if (delimiter === undefined ? !isEscaped && !quote && (byte === '\n' || blanks.includes(byte)) : byte === delimiter) {
        if (text !== undefined || delimiter !== undefined) yield { text: text ?? '', endsLine: byte === (delimiter ?? '\n') };
        text = undefined;
      } else if (delimiter !== undefined || isEscaped) [text, isEscaped] = [(text ?? '') + byte, false];
      else if (quote && byte === '\n') throw unmatched();
      else if (quote ? byte === quote : byte === '"' || byte === "'") [text, quote] = [text ?? '', quote ? '' : byte];
      else if (!quote && byte === '\\') isEscaped = true;
      else if (text !== undefined || !' \t'.includes(byte)) text = (text ?? '') + byte;
      if (text && text.length > LONGEST_COMMAND) throw new Failure('argument line too long');
    }
  }
  if (quote) throw unmatched();
  if (text !== undefined) yield { text, endsLine: true };
}

/** Runs commands, several at a time, and turns their statuses into that of xargs. */
class Pool {
  private status = 0;
  private fault: unknown;
  private readonly running = new Set<Promise<void>>();

  constructor(private readonly process: Process, private readonly size: number, private readonly stdin: 'null' | undefined) {}

  async run(args: ByteString[]): Promise<void> {
    const [name] = args;
    const child = await launch(name, () => this.process.spawn(args, { stdin: this.stdin }));
    const ended: Promise<void> = child.wait().then(({ status, signal }) => {
      if (signal) throw new Failure(`${name}: terminated by signal ${signal}`, 125);
      if (status === 255) throw new Failure(`${name}: exited with status 255; aborting`, 124);
      if (status > 0) this.status = 123;
    }).catch((error) => void (this.fault ??= error)).finally(() => this.running.delete(ended));
    this.running.add(ended);
    if (this.running.size >= this.size) await Promise.race(this.running);
    if (this.fault) throw this.fault;
  }

  async finish(): Promise<number> {
    await Promise.all(this.running);
    if (this.fault) throw this.fault;
    return this.status;
  }
}

function parseDelimiter(text: ByteString): ByteString {
  const delimiter = text.replace(ESCAPE, unescape);
  if (delimiter.length === 1) return delimiter;
  throw new Failure(
    `Invalid input delimiter specification ${text}: the delimiter must be either a single character or an escape sequence starting with \\.`,
  );
}

export async function xargs(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS, { stopAtOperand: true });
  const limit = (text: ByteString | true | undefined, flag: string, least = 1): number => {
    if (typeof text !== 'string') return text ? 1 : Infinity;
    if (!/^-?\d+$/.test(text)) throw usageFailure(process, `invalid number "${text}" for -${flag} option`);
    if (Number(text) < least) throw usageFailure(process, `value ${text} for -${flag} option should be >= ${least}`);
    return Number(text) || Infinity;
  };
  const marker = options.replace ?? (options.someReplace === true ? '{}' : options.someReplace);
  const mostItems = limit(options.count, 'n');
  const mostLines = limit(options.lines ?? options.someLines, 'L');
  const command = operands.length > 0 ? operands : ['echo'];
  const room = Math.min(limit(options.size, 's'), LONGEST_COMMAND) - command.join(' ').length - 1;
  const delimiter = options.zero ? '\0' : options.delimiter === undefined ? undefined : parseDelimiter(options.delimiter);
  const { file = '-' } = options;
  const input = await attempt(`Cannot open input file ${quoteValue(process, file)}`, () => openOperand(process, file));
  const pool = new Pool(process, limit(options.parallel ?? '1', 'P', 0), file === '-' ? 'null' : undefined);
  let batch = { items: [] as ByteString[], size: 0, lines: 0 };
  let hasRun = false;

  async function flush(): Promise<void> {
    const { items } = batch;
    const args = marker === undefined
      ? [...command, ...items]
      : command.map((word, at) => (at > 0 ? word.replaceAll(marker, () => items[0]) : word));
    [batch, hasRun] = [{ items: [], size: 0, lines: 0 }, true];
    if (options.verbose) process.stderr.write(`${args.map((arg) => quoteName(arg)).join(' ')}\n`);
    await pool.run(args);
  }

  try {
    for await (const { text, endsLine } of itemsOf(input, delimiter, marker === undefined ? ' \t' : '')) {
      if (delimiter === undefined && options.end && text === options.end) break;
      if (text.length >= room) throw new Failure('argument line too long');
      if (batch.size + text.length >= room) {
        if (mostLines < Infinity || (options.exact && mostItems < Infinity)) throw new Failure('argument list too long');
        await flush();
      }
      batch.items.push(text);
      batch.size += text.length + 1;
      if (marker !== undefined || batch.items.length >= mostItems || (endsLine && ++batch.lines >= mostLines)) await flush();
    }
    if (batch.items.length > 0 || !(hasRun || options.unlessEmpty || marker !== undefined)) await flush();
  } catch (error) {
    // What was read before a stray quote still runs.
    if (error instanceof Failure && error.message.startsWith('unmatched') && batch.items.length > 0) await flush();
    await pool.finish();
    throw error;
  }
  return pool.finish();
}
