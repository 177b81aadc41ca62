// gzip, gunzip and zcat, and the programs that read bzip2, xz and zstd in the same way.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import type { Chunks } from '../support/filters.ts';
import { chunksOf } from '../support/input.ts';
import { type ParsedOptions, parseOptions } from '../support/options.ts';
import { baseName, childOf } from '../support/paths.ts';
import { Failure, type Input, type Output, type Process, type Utility } from '../support/process.ts';
import { replaceFile } from '../support/replacement.ts';
import { identityOf, localTime, statusIfAny } from '../support/status.ts';
import { send, withInput } from '../support/streams.ts';
import { sortedNames } from '../support/walk.ts';
import { BZIP2, type Codec, decompress, GZIP, TrailingGarbage, XZ, ZSTD } from './compression/codecs.ts';
import { compress, type Level, type Origin } from './compression/gzip.ts';
import { DataError, Lookahead } from './lookahead.ts';

const COMMON_OPTIONS = {
  decompress: '-d --decompress --uncompress | expand',
  stdout: '-c --stdout --to-stdout | write to standard output',
  keep: '-k --keep | keep the input file',
  force: '-f --force | replace files, and follow links',
  test: '-t --test | only check the data',
  quiet: '-q --quiet | print no warnings',
  verbose: '-v --verbose | report on each file',
} as const;
const GZIP_OPTIONS = {
  ...COMMON_OPTIONS,
  list: '-l --list | show sizes',
  name: '-N --name | restore the stored name and time',
  noName: '-n --no-name | do not store them',
  recursive: '-r --recursive | go into directories',
  suffix: '-S --suffix= | use this in place of .gz',
  synchronous: '--synchronous | no effect',
  1: '-1 --fast | compress least', 2: '-2', 3: '-3', 4: '-4', 5: '-5', 6: '-6', 7: '-7', 8: '-8', 9: '-9 --best | compress most',
} as const;
const READER_OPTIONS = {
  ...COMMON_OPTIONS,
  output: '-o= | write to this file',
  remove: '--rm | remove the input file',
  threads: '-T --threads= | no effect',
} as const;
const WARNING = 2;
/** The header and the trailer of gzip, which do not count towards the ratio. */
const FRAMING = 18;

type AllOptions = typeof GZIP_OPTIONS & typeof READER_OPTIONS;
type Settings = ParsedOptions<AllOptions>['options'] & { level?: Level };

/** What became of one file. */
interface Conversion extends Origin {
  read: number;
  written: number;
}

class Compressor {
  status = 0;
  private readonly expands: boolean;
  private readonly suffix: ByteString;
  private readonly listed: Conversion[] = [];

  constructor(private readonly process: Process, private readonly codec: Codec, private readonly settings: Settings) {
    this.expands = Boolean(settings.decompress || settings.test || settings.list);
    this.suffix = settings.suffix || codec.suffix;
    if (!this.expands && codec !== GZIP) throw new Failure(`cannot compress: ${codec.name} can only be read here; use gzip`);
  }

  async handle(operand: ByteString): Promise<void> {
    const { process, suffix, settings: { output } } = this;
    if (operand !== '-') await process.files.reach(operand);
    const lacksSuffix = this.expands && operand !== '-' && !statusIfAny(process, operand) && !operand.endsWith(suffix);
    const name = operand === '-' ? 'stdin' : lacksSuffix ? operand + suffix : operand;
    try {
      if (operand !== '-') await this.handleFile(name);
      else if (output === undefined) await this.stream(process.stdin, 'stdout');
      else await this.replace(process.stdin, undefined, output);
    } catch (error) {
      if (!(error instanceof DataError || error instanceof SystemError)) throw error;
      this.complain(`${name}: ${error.message}`, error instanceof TrailingGarbage ? WARNING : 1, error instanceof DataError ? '\n' : '');
    }
  }

  listTotals(): void {
    const { listed, settings } = this;
    if (listed.length < 2 || settings.quiet) return;
    const total = (size: 'read' | 'written'): number => listed.reduce((sum, conversion) => sum + conversion[size], 0);
    this.listRow(' '.repeat(28), { ...listed.at(-1), read: total('read'), written: total('written') }, '(totals)');
  }

  private complain(message: ByteString, status: number, lead = ''): void {
    if (status === 1 || !this.settings.quiet) this.process.stderr.write(`${lead}${this.codec.name}: ${message}\n`);
    if (this.status !== 1) this.status = status || this.status;
  }

  private async handleFile(name: ByteString): Promise<void> {
    const { process, settings, expands, suffix } = this;
    const inPlace = !settings.stdout && !settings.test && !settings.list;
    await process.files.reach(name);
    const status = inPlace && !settings.force ? process.files.linkStatus(name) : process.files.status(name);
    if (status.type === 'directory' && !settings.recursive) return this.complain(`${name} is a directory -- ignored`, WARNING);
    if (status.type === 'directory') {
      for (const child of sortedNames(process, name)) await this.handle(childOf(name, child));
      return;
    }
    const known = name.endsWith(suffix) ? suffix : this.codec.suffixes.exec(name)?.[0];
    const expanded = known ? name.slice(0, -known.length) + (/^\.t.z/i.test(known) ? '.tar' : '') : name;
    const target = settings.output ?? (expands ? expanded : name + suffix);
    if (!inPlace) return withInput(process, name, (input) => this.stream(input, target, name));
    if (status.type === 'symlink') return this.complain(`${name}: Too many levels of symbolic links`, 1);
    if (status.type !== 'file') return this.complain(`${name} is not a directory or a regular file - ignored`, WARNING);
    if (status.links > 1 && !settings.force && !(settings.keep && this.codec !== GZIP)) {
      return this.complain(`${name} has ${status.links - 1} other link${status.links > 2 ? 's' : ''} -- file ignored`, WARNING);
    }
    if (settings.recursive && expands !== Boolean(known)) return;
    if (target === name) return this.complain(`${name}: unknown suffix -- ignored`, WARNING);
    if (!expands && known && !settings.force) return this.complain(`${name} already has ${known} suffix -- unchanged`, 0);
    await withInput(process, name, async (input) => {
      const { name: stored, modifiedMs } = settings.name && expands ? await this.originOf(name) : {} as Origin;
      const restored = stored ? name.slice(0, -baseName(name).length) + baseName(stored) : target;
      await this.replace(input, name, restored, { ...status, modifiedMs: modifiedMs || status.modifiedMs });
    });
  }

  private originOf(name: ByteString): Promise<Origin> {
    return withInput(this.process, name, async (input) => {
      const origin: Origin = {};
      await decompress(this.process, GZIP, new Lookahead(chunksOf(input)), origin)[Symbol.asyncIterator]().next();
      return origin;
    });
  }

  private async replace(input: Input, name: ByteString | undefined, target: ByteString, status?: FileStatus): Promise<void> {
    const { process, process: { files, stderr }, settings } = this;
    await files.reach(target);
    const existing = statusIfAny(process, target);
    const isProtected = existing && (!settings.force || (status && identityOf(existing) === identityOf(status)));
    if (isProtected) return this.complain(`${target} already exists;\tnot overwritten`, WARNING);
    const conversion: Conversion = { read: 0, written: 0 };
    let garbage: unknown;
    await replaceFile(process, target, status?.mode, (output) => this.convert(input, output, name, conversion).catch((error: unknown) => {
      if (!((garbage = error) instanceof TrailingGarbage)) throw error;
    }));
    if (status) files.setTimes(target, status);
    if (name && !settings.keep) files.unlink(name);
    const outcome = settings.keep ? 'created' : 'replaced with';
    if (settings.verbose) stderr.write(`${name ?? 'stdin'}:\t${this.ratio(conversion)} -- ${outcome} ${target}\n`);
    if (garbage) throw garbage;
  }

  private async stream(input: Input, target: ByteString, name?: ByteString): Promise<void> {
    const { process, process: { stdout, stderr }, settings, settings: { test, list, verbose } } = this;
    const conversion: Conversion = { read: 0, written: 0 };
    await this.convert(input, test || list ? undefined : stdout, name, conversion);
    if (verbose && !list) stderr.write(`${name ? `${name}:\t` : ''}${test ? ' OK' : this.ratio(conversion)}\n`);
    if (!list) return;
    if (this.listed.push(conversion) === 1 && !settings.quiet) {
      stdout.write(`${verbose ? 'method  crc     date  time  ' : ''}         compressed        uncompressed  ratio uncompressed_name\n`);
    }
    const time = localTime(process, '%b %e %R', (settings.name && conversion.modifiedMs) || input.status().modifiedMs);
    const crc = conversion.crc!.toString(16).padStart(8, '0');
    this.listRow(`defla ${crc} ${time} `, conversion, (settings.name && conversion.name) || target);
  }

  private listRow(details: string, conversion: Conversion, name: ByteString): void {
    const sizes = [conversion.read, conversion.written].map((size) => `${size}`.padStart(19)).join(' ');
    this.process.stdout.write(`${this.settings.verbose ? details : ''}${sizes} ${this.ratio(conversion)} ${name}\n`);
  }

  private async convert(input: Input, output: Output | undefined, name: ByteString | undefined, conversion: Conversion): Promise<void> {
    const { process, codec, settings: { force, noName, level } } = this;
    async function* counted(): Chunks {
      for await (const chunk of chunksOf(input)) {
        conversion.read += chunk.length;
        yield chunk;
      }
    }
    const source = new Lookahead(counted());
    if (!this.expands && name && !noName) conversion.name = baseName(name);
    const origin = conversion.name ? { filename: conversion.name, mtime: input.status().modifiedMs } : {};
    // zcat -f plain.txt
    const passes = this.expands && force && output === process.stdout && !(await source.startsWith(codec.magic));
    const converted = passes ? source.rest()
      : this.expands ? decompress(process, codec, source, conversion) : compress(process, counted(), { level, ...origin });
    for await (const chunk of converted) {
      conversion.written += chunk.length;
      if (output) await send(output, chunk);
    }
  }

  private ratio({ read, written, name }: Conversion): string {
    const [plain, packed] = this.expands ? [written, read] : [read, written];
    const saved = plain - packed + FRAMING + (name ? name.length + 1 : 0);
    return `${(plain && (100 * saved) / plain).toFixed(1).padStart(5)}%`;
  }
}

function withSettings(codec: Codec, compatibleWith: string, implied: Settings): Utility {
  return async (process) => {
    const about = { usage: '[OPTION]... [FILE]...', compatibleWith, help: '-h', version: '-V' };
    const table = (codec === GZIP ? GZIP_OPTIONS : READER_OPTIONS) as AllOptions;
    const { options, sequence, operands } = parseOptions(process, table, { about });
    const level = (sequence.map(({ name }) => Number(name)).findLast(Boolean) ?? 6) as Level;
    const keep = options.keep ?? ((codec === ZSTD && !options.remove) || undefined);
    const compressor = new Compressor(process, codec, { ...options, ...implied, level, keep });
    for (const operand of operands.length > 0 ? operands : ['-']) await compressor.handle(operand);
    compressor.listTotals();
    return codec === GZIP ? compressor.status : Math.min(compressor.status, 1);
  };
}

function family(codec: Codec, compatibleWith: string, expander: string, printer: string): Record<string, Utility> {
  return {
    [codec.name]: withSettings(codec, compatibleWith, {}),
    [expander]: withSettings(codec, compatibleWith, { decompress: true }),
    [printer]: withSettings(codec, compatibleWith, { decompress: true, stdout: true }),
  };
}

export const compressors: Record<string, Utility> = {
  ...family(GZIP, 'GNU gzip 1.12', 'gunzip', 'zcat'),
  ...family(BZIP2, 'bzip2 -d', 'bunzip2', 'bzcat'),
  ...family(XZ, 'xz -d', 'unxz', 'xzcat'),
  ...family(ZSTD, 'zstd -d', 'unzstd', 'zstdcat'),
};
