// gzip, gunzip and zcat.
import type { GzipOptions } from 'fflate';
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { chunksOf } from '../support/input.ts';
import { type ParsedOptions, parseOptions } from '../support/options.ts';
import { baseName, childOf } from '../support/paths.ts';
import type { Input, Output, Process, Utility } from '../support/process.ts';
import { statusIfAny } from '../support/status.ts';
import { send, withInput } from '../support/streams.ts';
import { sortedNames } from '../support/walk.ts';
import { type Chunks, compress, decompress, GzipError, Lookahead, TrailingGarbage } from './gzip-format.ts';

const ABOUT = { usage: '[OPTION]... [FILE]...', compatibleWith: 'GNU gzip 1.12', help: '-h', version: '-V' };
const OPTIONS = {
  stdout: '-c --stdout --to-stdout', decompress: '-d --decompress --uncompress', force: '-f --force', keep: '-k --keep', test: '-t --test',
  list: '-l --list', noName: '-n --no-name', quiet: '-q --quiet',
  recursive: '-r --recursive', suffix: '-S --suffix=', verbose: '-v --verbose',
  1: '-1 --fast', 2: '-2', 3: '-3', 4: '-4', 5: '-5', 6: '-6', 7: '-7', 8: '-8', 9: '-9 --best',
} as const;
const WARNING = 2;
/** The header and the trailer, which do not count towards the ratio. */
const FRAMING = 18;

type Settings = ParsedOptions<typeof OPTIONS>['options'] & Pick<GzipOptions, 'level'>;

class Compressor {
  status = 0;
  private readonly expands: boolean;
  private readonly suffix: ByteString;
  private sizes = { read: 0, written: 0 };
  private hasListed = false;

  constructor(private readonly process: Process, private readonly settings: Settings) {
    this.expands = Boolean(settings.decompress || settings.test || settings.list);
    this.suffix = settings.suffix || '.gz';
  }

  async handle(operand: ByteString): Promise<void> {
    const { process, suffix } = this;
    const name = operand === '-'
      ? 'stdin'
      : this.expands && !statusIfAny(process, operand) && !operand.endsWith(suffix) ? operand + suffix : operand;
    try {
      if (operand === '-') await this.stream(process.stdin, 'stdout');
      else await this.handleFile(name);
    } catch (error) {
      if (!(error instanceof GzipError || error instanceof SystemError)) throw error;
      this.complain(`${name}: ${error.message}`, error instanceof TrailingGarbage ? WARNING : 1, error instanceof GzipError ? '\n' : '');
    }
  }

  private complain(message: ByteString, status: number, lead = ''): void {
    if (status === 1 || !this.settings.quiet) this.process.stderr.write(`${lead}gzip: ${message}\n`);
    if (this.status !== 1) this.status = status || this.status;
  }

  private async handleFile(name: ByteString): Promise<void> {
    const { process, settings, expands, suffix } = this;
    const inPlace = !settings.stdout && !settings.test && !settings.list;
    const status = inPlace && !settings.force ? process.files.linkStatus(name) : process.files.status(name);
    if (status.type === 'directory' && !settings.recursive) return this.complain(`${name} is a directory -- ignored`, WARNING);
    if (status.type === 'directory') {
      for (const child of sortedNames(process, name)) await this.handle(childOf(name, child));
      return;
    }
    const known = [suffix, '.gz', '.tgz', '.z'].find((ending) => name.endsWith(ending));
    const target = !expands ? name + suffix : known ? name.slice(0, -known.length) + (known === '.tgz' ? '.tar' : '') : name;
    if (!inPlace) return withInput(process, name, (input) => this.stream(input, target, name));
    if (status.type === 'symlink') return this.complain(`${name}: Too many levels of symbolic links`, 1);
    if (status.type !== 'file') return this.complain(`${name} is not a directory or a regular file - ignored`, WARNING);
    if (settings.recursive && expands !== Boolean(known)) return;
    if (expands && !known) return this.complain(`${name}: unknown suffix -- ignored`, WARNING);
    if (!expands && known && !settings.force) return this.complain(`${name} already has ${known} suffix -- unchanged`, 0);
    if (statusIfAny(process, target) && !settings.force) return this.complain(`${target} already exists;\tnot overwritten`, WARNING);
    await withInput(process, name, (input) => this.replace(input, name, target, status));
  }

  private async replace(input: Input, name: ByteString, target: ByteString, status: FileStatus): Promise<void> {
    const { process: { files, stderr }, settings } = this;
    if (statusIfAny(this.process, target)) files.unlink(target);
    const output = await files.openOutput(target, { exclusive: true });
    const fault = await this.convert(input, output, name).catch((error: unknown) => error);
    await output.close();
    if (fault && !(fault instanceof TrailingGarbage)) {
      files.unlink(target);
      throw fault;
    }
    files.setMode(target, status.mode);
    files.setTimes(target, status);
    if (!settings.keep) files.unlink(name);
    if (settings.verbose) {
      stderr.write(`${name}:\t${this.ratio(this.expands ? target : name)} -- ${settings.keep ? 'created' : 'replaced with'} ${target}\n`);
    }
    if (fault) throw fault;
  }

  private async stream(input: Input, target: ByteString, name?: ByteString): Promise<void> {
    const { process: { stdout, stderr }, settings: { test, list, verbose } } = this;
    await this.convert(input, test || list ? undefined : stdout, name);
    if (verbose && !list) stderr.write(`${name ? `${name}:\t` : ''}${test ? ' OK' : this.ratio(name)}\n`);
    if (!list) return;
    const row = (...cells: (string | number)[]): string => {
      return `${`${cells[0]}`.padStart(19)} ${`${cells[1]}`.padStart(19)} ${cells[2]} ${cells[3]}\n`;
    };
    if (!this.hasListed) stdout.write(row('compressed', 'uncompressed', ' ratio', 'uncompressed_name'));
    stdout.write(row(this.sizes.read, this.sizes.written, this.ratio(name && target), target));
    this.hasListed = true;
  }

  private async convert(input: Input, output: Output | undefined, name?: ByteString): Promise<void> {
    const { process, settings } = this;
    const sizes = (this.sizes = { read: 0, written: 0 });
    async function* counted(): Chunks {
      for await (const chunk of chunksOf(input)) {
        sizes.read += chunk.length;
        yield chunk;
      }
    }
    const source = new Lookahead(counted());
    const origin = name && !settings.noName ? { filename: baseName(name), mtime: input.status().modifiedMs } : {};
    const passes = this.expands && settings.force && output === process.stdout && !(await source.isGzip()); // zcat -f plain.txt
    const converted = passes
      ? source.rest()
      : this.expands ? decompress(process, source) : compress(process, counted(), { level: settings.level, ...origin });
    for await (const chunk of converted) {
      sizes.written += chunk.length;
      if (output) await send(output, chunk);
    }
  }

  private ratio(storedName: ByteString | undefined): string {
    const { read, written } = this.sizes;
    const [plain, packed] = this.expands ? [written, read] : [read, written];
    const saved = plain - packed + FRAMING + (storedName && !this.settings.noName ? baseName(storedName).length + 1 : 0);
    return `${(plain && (100 * saved) / plain).toFixed(1).padStart(5)}%`;
  }
}

function withSettings(implied: Settings): Utility {
  return async (process) => {
    const { options, sequence, operands } = parseOptions(process, OPTIONS, { about: ABOUT });
    const level = (sequence.map(({ name }) => Number(name)).findLast(Boolean) ?? 6) as GzipOptions['level'];
    const compressor = new Compressor(process, { ...options, ...implied, level });
    for (const operand of operands.length > 0 ? operands : ['-']) await compressor.handle(operand);
    return compressor.status;
  };
}

export const gzip = withSettings({});
export const gunzip = withSettings({ decompress: true });
export const zcat = withSettings({ decompress: true, stdout: true });
