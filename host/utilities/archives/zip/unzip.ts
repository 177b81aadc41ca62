// unzip. Nothing is ever written outside the directory that is extracted to.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import { crc32 } from '../../../core/crc32.ts';
import { SystemError } from '../../../core/errors.ts';
import type { Chunks } from '../../support/filters.ts';
import { sendAll } from '../../support/lines.ts';
import { type ParsedOptions, parseOptions, usageFailure } from '../../support/options.ts';
import { baseName, childOf, makeAncestors } from '../../support/paths.ts';
import { Patterns } from '../../support/patterns.ts';
import { Failure, type Process } from '../../support/process.ts';
import { replaceFile } from '../../support/replacement.ts';
import { isDirectory, statusIfAny } from '../../support/status.ts';
import { send, sendChunks, work } from '../../support/streams.ts';
import { BZIP2, decompress } from '../compression/codecs.ts';
import { inflate } from '../compression/gzip.ts';
import { locate, LONGEST_PATH } from '../destination.ts';
import { check, DataError, Lookahead } from '../lookahead.ts';
import { Flag, Method, Mode, NO_DIRECTORY, packedData, readDirectory, type ZipEntry } from './format.ts';
import { hexOf, listingOf } from './listing.ts';

const ABOUT = { usage: '[OPTION]... ARCHIVE [PATTERN]... [-x PATTERN...]', compatibleWith: 'UnZip 6.00', help: '-h' };
const OPTIONS = {
  list: '-l | list the members',
  verbose: '-v | the same, with details',
  info: '-Z | with -1, list only their names',
  names: '-1',
  comment: '-z | print only the comment',
  test: '-t | only check the data',
  pipe: '-p | write to standard output',
  show: '-c | the same, with names',
  directory: '-d= | work in this directory',
  overwrite: '-o | replace files without asking',
  never: '-n | never replace files',
  update: '-u | skip files that are newer than their members',
  freshen: '-f | the same, and make no new files',
  flat: '-j | drop the directories from each name',
  fold: '-C | patterns match whatever their case',
  quiet: '-q | print less',
} as const;
const enum Exit { WARNING = 1, DAMAGED = 2, NO_ARCHIVE = 9, USAGE = 10, UNMATCHED = 11, WRITING = 50, UNSUPPORTED = 81 }

type CommandLine = ParsedOptions<typeof OPTIONS>;

class Unzipper {
  status = 0;
  private readonly options: CommandLine['options'];
  private readonly quietness: number;
  /** The answer for all files that exist, once there is one. */
  private replaces: boolean | undefined;
  /** Links are made last, so that nothing is written through one. Directories then get their modes and times. */
  private readonly links: [name: ByteString, target: ByteString][] = [];
  private readonly directories: [path: ByteString, entry: ZipEntry][] = [];

  constructor(private readonly process: Process, { options, sequence }: CommandLine, private readonly archive: ByteString) {
    this.options = options;
    this.quietness = options.pipe || options.info ? 2 : sequence.filter(({ name }) => name === 'quiet').length;
    this.replaces = options.never ? false : options.overwrite;
  }

  async run(included: ByteString[], excluded: ByteString[]): Promise<void> {
    const { process, process: { stdout }, options, archive } = this;
    await this.tell(`Archive:  ${archive}\n`);
    const { entries, comment } = await readDirectory(process, archive);
    if (comment && (this.quietness === 0 || options.comment)) stdout.write(comment.replaceAll('\r', '').replace(/\n?$/, '\n'));
    if (options.comment) return;
    const wanted = await Patterns.of(process, included, options.fold);
    const unwanted = await Patterns.of(process, excluded, options.fold);
    const chosen: ZipEntry[] = [];
    for (const entry of entries) if ((await wanted.admit(entry.name)) && !(await unwanted.match(entry.name))) chosen.push(entry);
    if (options.list || options.verbose) {
      if (chosen.length === 0) this.status = Exit.UNMATCHED;
      return sendAll(process, stdout, listingOf(process, chosen, options.verbose === true, this.quietness > 1));
    }
    for (const entry of chosen) await this.guard(entry.name, () => this.handle(entry));
    await this.finish();
    for (const text of wanted.unused) this.complain(`caution: filename not matched:  ${text}`, Exit.UNMATCHED);
    for (const text of unwanted.unused) this.complain(`caution: excluded filename not matched:  ${text}`, 0);
    if (!options.test || this.quietness > 1) return;
    stdout.write(`${this.status > 0 ? 'At least one error was detected in' : 'No errors detected in compressed data of'} ${archive}.\n`);
  }

  private async tell(message: ByteString): Promise<void> {
    if (this.quietness === 0) await send(this.process.stdout, message);
  }

  private complain(message: ByteString, status: number): void {
    (this.options.test ? this.process.stdout : this.process.stderr).write(`${message}\n`);
    this.status = Math.max(this.status, status);
  }

  private async guard(name: ByteString, action: () => unknown): Promise<void> {
    try {
      await work(this.process, 16);
      await action();
    } catch (error) {
      if (error instanceof DataError) this.complain(`${name.padEnd(22)}  ${error.message}`, Exit.DAMAGED);
      else if (error instanceof SystemError) this.complain(`error:  cannot create ${name}\n        ${error.message}`, Exit.WRITING);
      else throw error;
    }
  }

  private async* contentOf(entry: ZipEntry): Chunks {
    const { process } = this;
    const packed = packedData(process, this.archive, entry);
    const input = new Lookahead(packed);
    const isStored = entry.method === Method.STORED || entry.packedSize === 0;
    let [crc, size] = [0, 0];
    const chunks = isStored ? input.rest() : entry.method === Method.BZIP2 ? decompress(process, BZIP2, input) : inflate(process, input);
    try {
      for await (const chunk of chunks) {
        [crc, size] = [crc32(chunk, crc), size + chunk.length];
        check(size <= entry.size, 'invalid compressed data--length error');
        yield chunk;
      }
    } finally {
      await packed[Symbol.asyncIterator]().return?.();
    }
    check(crc === entry.crc, `bad CRC ${hexOf(crc)}  (should be ${hexOf(entry.crc)})`);
  }

  private async handle(entry: ZipEntry): Promise<void> {
    const { process: { stdout }, options } = this;
    const { name, flags, method } = entry;
    if (options.info) return send(stdout, `${name}\n`);
    if (flags & Flag.ENCRYPTED || ![Method.STORED, Method.DEFLATED, Method.BZIP2].includes(method)) {
      const problem = flags & Flag.ENCRYPTED ? 'encrypted (not supported)' : `unsupported compression method ${method}`;
      return this.complain(`   skipping: ${name.padEnd(22)}  ${problem}`, Exit.UNSUPPORTED);
    }
    if (options.test) {
      for await (const chunk of this.contentOf(entry)) void chunk;
      return this.tell(`    testing: ${name.padEnd(22)}   OK\n`);
    }
    if (!options.pipe && !options.show) return this.extract(entry);
    await this.announce(entry, name);
    await sendChunks(stdout, this.contentOf(entry));
    await this.tell('\n');
  }

  private announce({ method }: ZipEntry, name: ByteString): Promise<void> {
    const verb = method === Method.STORED ? ' extracting' : method === Method.BZIP2 ? ' bunzipping' : '  inflating';
    return this.tell(`${verb}: ${name.padEnd(22)}  \n`);
  }

  private pathOf(name: ByteString): ByteString {
    const { process, options: { directory = '.' } } = this;
    if (!statusIfAny(process, directory)) process.files.makeDirectory(directory);
    return locate(process, process.files.realPath(directory), name);
  }

  private shown(name: ByteString): ByteString {
    return this.options.directory ? childOf(this.options.directory, name) : name;
  }

  private async extract(entry: ZipEntry): Promise<void> {
    const { process, process: { files }, options } = this;
    const parts = entry.name.split('/');
    const name = options.flat ? baseName(entry.name) : parts.filter((part) => !/^\.{0,2}$/.test(part)).join('/');
    if (!options.flat && parts[0] === '') this.complain(`warning:  stripped absolute path spec from ${entry.name}`, Exit.WARNING);
    if (!options.flat && parts.includes('..')) this.complain(`warning:  skipped "../" path component(s) in ${entry.name}`, Exit.WARNING);
    const path = await files.patiently(() => this.pathOf(name));
    await files.reach(path);
    if (parts.at(-1) === '') {
      if (options.flat || options.freshen || isDirectory(process, path)) return;
      makeAncestors(process, path);
      files.makeDirectory(path);
      this.directories.push([path, entry]);
      return this.tell(`   creating: ${this.shown(name)}/\n`);
    }
    const existing = statusIfAny(process, path);
    const isCurrent = existing ? existing.modifiedMs >= entry.modifiedMs : options.freshen;
    if ((isCurrent && (options.update || options.freshen)) || (existing && !(await this.mayReplace(this.shown(name))))) return;
    makeAncestors(process, path);
    if ((entry.mode & Mode.TYPE) === Mode.LINK && entry.size <= LONGEST_PATH) {
      let target = '';
      for await (const chunk of this.contentOf(entry)) target += toByteString(chunk);
      process.retain(target.length);
      this.links.push([name, target]);
      return this.tell(`    linking: ${this.shown(name).padEnd(22)}  -> ${target} \n`);
    }
    await replaceFile(process, path, undefined, (output) => sendChunks(output, this.contentOf(entry)));
    this.stamp(path, entry);
    await this.announce(entry, this.shown(name));
  }

  private async mayReplace(name: ByteString): Promise<boolean> {
    const { stdin, stderr } = this.process;
    if (this.replaces !== undefined) return this.replaces;
    stderr.write(`replace ${name}? [y]es, [n]o, [A]ll, [N]one, [r]ename: `);
    let answer = '';
    for (let byte; (byte = await stdin.read(1)) && byte[0] !== 10;) answer ||= toByteString(byte);
    if (!answer) this.complain(' NULL\n(EOF or read error, treating as "[N]one" ...)', Exit.WARNING);
    if (/^[AN]?$/.test(answer)) this.replaces = answer === 'A';
    return /[yYA]/.test(answer);
  }

  private stamp(path: ByteString, { mode, modifiedMs }: ZipEntry): void {
    this.process.files.setTimes(path, { modifiedMs });
    if (mode) this.process.files.setMode(path, mode & 0o777);
  }

  private async finish(): Promise<void> {
    const { process, process: { files } } = this;
    if (this.links.length > 0) await this.tell('finishing deferred symbolic links:\n');
    for (const [name, target] of this.links) {
      await this.tell(`  ${this.shown(name).padEnd(22)} -> ${target}\n`);
      await this.guard(name, () => {
        const path = this.pathOf(name);
        if (statusIfAny(process, path)) files.unlink(path);
        files.symlink(target, path);
      });
    }
    for (const [path, entry] of this.directories.reverse()) await this.guard(entry.name, () => this.stamp(path, entry));
  }
}

export async function unzip(process: Process): Promise<number> {
  // `-x` becomes an operand that no argument can be, so that the patterns after it can be told from those before.
  const args = process.args.map((arg) => (arg === '-x' ? '\0' : arg));
  const parsed = parseOptions(process, OPTIONS, { args: args.length > 0 ? args : ['-h'], about: ABOUT, status: Exit.USAGE });
  const { options, operands: [given, ...patterns] } = parsed;
  if (given === undefined && options.verbose) parseOptions(process, OPTIONS, { args: ['--version'], about: ABOUT });
  if (given === undefined) throw usageFailure(process, 'missing archive', Exit.USAGE);
  if (options.info !== options.names) throw usageFailure(process, '-Z is supported only as -Z1', Exit.USAGE);
  const candidates = ['', '.zip', '.ZIP'].map((suffix) => given + suffix);
  for (const path of candidates) await process.files.reach(path);
  const archive = candidates.find((path) => statusIfAny(process, path, true)?.type === 'file');
  if (archive === undefined) throw new Failure(` cannot find or open ${given}, ${given}.zip or ${given}.ZIP.`, Exit.NO_ARCHIVE);
  const unzipper = new Unzipper(process, parsed, archive);
  const split = [...patterns, '\0'].indexOf('\0');
  await unzipper.run(patterns.slice(0, split), patterns.slice(split).filter((pattern) => pattern !== '\0')).catch((error: unknown) => {
    if (!(error instanceof DataError)) throw error;
    throw new Failure(` ${archive}: ${error.message}`, error.message === NO_DIRECTORY ? Exit.NO_ARCHIVE : Exit.DAMAGED);
  });
  return unzipper.status;
}
