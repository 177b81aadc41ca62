// zip.
import { type ByteString, decodeText, encodeText, isAscii, toBytes } from '../../../core/bytes.ts';
import { crc32 } from '../../../core/crc32.ts';
import { SystemError } from '../../../core/errors.ts';
import type { FileStatus } from '../../../core/system.ts';
import type { Chunks } from '../../support/filters.ts';
import { chunksOf, openOperand } from '../../support/input.ts';
import { Holdings, sendAll, splitLines, withoutNewline } from '../../support/lines.ts';
import { type ParsedOptions, parseOptions } from '../../support/options.ts';
import { baseName, childOf } from '../../support/paths.ts';
import { Patterns } from '../../support/patterns.ts';
import type { Output, Process } from '../../support/process.ts';
import { replaceFile } from '../../support/replacement.ts';
import { Report } from '../../support/report.ts';
import { identityOf, statusIfAny } from '../../support/status.ts';
import { orError, readOperand, send, sendChunks } from '../../support/streams.ts';
import { removeFile, type Visit, walk } from '../../support/walk.ts';
import { deflate, type Level } from '../compression/gzip.ts';
import { check, DataError } from '../lookahead.ts';
import { directoryEnd, Flag, headersOf, Method, Mode, packedData, readDirectory, saving, type ZipEntry } from './format.ts';

const ABOUT = { usage: '[OPTION]... ARCHIVE FILE... [-x PATTERN...] [-i PATTERN...]', compatibleWith: 'Zip 3.0', help: '-h' };
const OPTIONS = {
  recursive: '-r --recurse-paths | go into directories',
  update: '-u --update | add only files that are newer than their members',
  freshen: '-f --freshen | the same, but no new members',
  delete: '-d --delete | remove members',
  move: '-m --move | remove the files afterwards',
  flat: '-j --junk-paths | drop the directories from each name',
  noDirectories: '-D --no-dir-entries | store no directories',
  links: '-y --symlinks | store symbolic links themselves',
  plain: '-X --no-extra | store no exact times',
  exclude: '-x --exclude= | skip names that match these patterns',
  include: '-i --include= | skip all others',
  namesIn: '-@ --names-stdin | read names from standard input',
  quiet: '-q --quiet | print only errors',
  0: '-0 | do not compress', 1: '-1 | compress least', 2: '-2', 3: '-3', 4: '-4', 5: '-5', 6: '-6', 7: '-7', 8: '-8',
  9: '-9 | compress most',
} as const;
const enum Exit { DAMAGED = 3, NOTHING = 12, WRITING = 15, USAGE = 16, UNREADABLE = 18 }

type Source = Pick<Visit, 'path' | 'status'>;

/** All the words after -x or -i are patterns, up to the next option. */
function withListsSpread(args: ByteString[]): ByteString[] {
  let list = '';
  return args.flatMap((arg) => {
    if (!/^-./.test(arg)) return list ? [list, arg] : arg;
    list = /^(-[xi]|--(ex|in)clude)$/.test(arg) ? arg : '';
    return list ? [] : arg;
  });
}

class Zipper extends Report {
  /** By their names in the archive. */
  private readonly sources = new Map<ByteString, Source>();
  private readonly options: ParsedOptions<typeof OPTIONS>['options'];
  private readonly level: Level;

  constructor(
    process: Process,
    { options, sequence }: ParsedOptions<typeof OPTIONS>,
    private readonly archive: ByteString,
    private readonly isWanted: (name: ByteString) => Promise<boolean>,
  ) {
    super(process, true);
    this.options = options;
    this.level = Number(sequence.findLast(({ name }) => /\d/.test(`${name}`))?.name ?? 6) as Level;
  }

  async run(operands: ByteString[]): Promise<number> {
    const { process, process: { files }, options, archive, sources } = this;
    if (archive !== '-') await files.reach(archive);
    const existing = archive === '-' ? undefined : statusIfAny(process, archive, true);
    const { entries, comment } = existing?.size ? await readDirectory(process, archive) : { entries: [], comment: '' };
    const old = new Map(entries.map((entry) => [entry.name, entry]));
    const onlyNewer = options.update || options.freshen;
    const doomed = await Patterns.of(process, options.delete ? operands : []);
    const deleted: ZipEntry[] = [];
    const unmatched: ByteString[] = [];
    for (const entry of entries) if ((await doomed.match(entry.name)) && (await this.isWanted(entry.name))) deleted.push(entry);
    for (const operand of options.delete ? [] : operands.length === 0 && onlyNewer ? old.keys() : operands) {
      if (!(await this.gather(operand, existing))) unmatched.push(operand);
    }
    for (const operand of unmatched.concat(doomed.unused)) this.tell(`\tzip warning: name not matched: ${operand}\n`);
    if (this.status === Exit.USAGE) return this.abort('Invalid command arguments (cannot repeat names in zip file)', Exit.USAGE);
    for (const [name, { status }] of onlyNewer ? sources : []) {
      const storedMs = old.get(name)?.modifiedMs ?? (options.freshen ? Infinity : -Infinity);
      if (Math.floor(status.modifiedMs / 1000) * 1000 <= storedMs) sources.delete(name);
    }
    if (sources.size + deleted.length === 0) return onlyNewer ? Exit.NOTHING : this.abort(`Nothing to do! (${archive})`, Exit.NOTHING);
    check(!entries.some(({ flags }) => flags & Flag.ENCRYPTED), 'encrypted members are not supported');
    for (const entry of deleted) {
      old.delete(entry.name);
      this.tell(`deleting: ${entry.name}\n`);
    }
    const write = (output: Output): Promise<void> => this.write(output, old, comment);
    if (archive === '-') await write(process.stdout);
    else await replaceFile(process, existing ? files.realPath(archive) : archive, existing?.mode, write);
    for (const source of options.move ? [...sources.values()].reverse() : []) await orError(() => removeFile(process, source));
    return this.status === Exit.UNREADABLE ? this.status : 0;
  }

  abort(message: ByteString, status: number): number {
    this.messages.write(`\nzip error: ${message}\n`);
    return status;
  }

  private get messages(): Output {
    return this.archive === '-' ? this.process.stderr : this.process.stdout;
  }

  private tell(message: ByteString): void {
    if (!this.options.quiet) this.messages.write(message);
  }

  /** Resolves to whether there is such a file. */
  private async gather(operand: ByteString, archive: FileStatus | undefined): Promise<boolean> {
    const { process, options, sources } = this;
    if (operand === '-') return Boolean(sources.set('-', { path: '-', status: { ...process.stdin.status(), type: 'file' } }));
    let isFound = false;
    await walk(this, operand, {
      following: options.links ? 'never' : 'always',
      describe: (path, fault) => {
        if (fault !== 'access') this.skipUnreadable(path);
        return '';
      },
      enter: async (visit) => {
        const { path, status } = visit;
        const isDirectory = status.type === 'directory';
        const whole = (isDirectory ? childOf(path, '') : path).replace(/^(\.?\/+)+/, '');
        const name = options.flat ? baseName(whole) : whole;
        const isData = status.type === 'file' || (options.links && status.type === 'symlink');
        const isStorable = isDirectory ? !options.flat && !options.noDirectories : isData;
        isFound = true;
        const isArchive = archive && identityOf(archive) === identityOf(status);
        if (name && isStorable && !isArchive && (await this.isWanted(whole))) {
          if (identityOf(sources.get(name)?.status ?? status) !== identityOf(status)) this.status = Exit.USAGE;
          process.retain(512 + 3 * path.length);
          sources.set(name, visit);
        }
        return options.recursive === true;
      },
    });
    return isFound;
  }

  private skipUnreadable(name: ByteString): void {
    this.messages.write(`\tzip warning: could not open for reading: ${name}\n`);
    this.sources.delete(name);
    this.status = Exit.UNREADABLE;
  }

  private async* contentOf({ path, status }: Source): Chunks {
    if (status.type === 'symlink') yield toBytes(this.process.files.readLink(path));
    if (status.type !== 'file') return;
    const input = await openOperand(this.process, path);
    yield* chunksOf(input);
    input.close();
  }

  /** The header comes first and has the sizes, so the data is held until it is all there. What does not shrink is stored. */
  private async pack(holdings: Holdings, name: ByteString, source: Source, deflates: boolean): Promise<[ZipEntry, Uint8Array[]]> {
    const { type, mode, modifiedMs } = source.status;
    const entry: ZipEntry = {
      name, modifiedMs, crc: 0, size: 0, packedSize: 0, offset: 0, comment: '',
      method: deflates ? Method.DEFLATED : Method.STORED,
      flags: !isAscii(name) && encodeText(decodeText(name)) === name ? Flag.UTF8 : 0,
      mode: mode | (type === 'directory' ? Mode.DIRECTORY : type === 'symlink' ? Mode.LINK : Mode.FILE),
    };
    async function* measured(chunks: Chunks): Chunks {
      for await (const chunk of chunks) {
        [entry.crc, entry.size] = [crc32(chunk, entry.crc), entry.size + chunk.length];
        yield chunk;
      }
    }
    holdings.release();
    const data: Uint8Array[] = [];
    const content = measured(this.contentOf(source));
    for await (const chunk of deflates ? deflate(this.process, content, this.level) : content) {
      holdings.hold(64 + chunk.length);
      entry.packedSize += chunk.length;
      data.push(chunk);
    }
    const isInVain = deflates && source.path !== '-' && entry.packedSize >= entry.size;
    return isInVain ? this.pack(holdings, name, source, false) : [entry, data];
  }

  private async write(output: Output, old: Map<ByteString, ZipEntry>, comment: ByteString): Promise<void> {
    const { process, sources } = this;
    const holdings = new Holdings(process);
    const directory: ByteString[] = [];
    let offset = 0;
    for (const name of new Set([...old.keys(), ...sources.keys()])) {
      const source = sources.get(name);
      const fresh = source && (await orError(() => this.pack(holdings, name, source, this.level !== 0 && source.status.type === 'file')));
      if (fresh instanceof SystemError) this.skipUnreadable(name);
      const [entry = old.get(name), data = undefined] = Array.isArray(fresh) ? fresh : [];
      if (!entry) continue;
      const [local, central] = headersOf(process, { ...entry, offset }, !this.options.plain);
      await send(output, local);
      await sendChunks(output, data ?? packedData(process, this.archive, entry));
      directory.push(central);
      offset += local.length + entry.packedSize;
      const verb = !old.has(name) ? '  adding' : this.options.freshen ? 'freshening' : 'updating';
      if (data) this.tell(`${verb}: ${name} (${entry.method === Method.STORED ? 'stored' : 'deflated'} ${saving(entry)})\n`);
    }
    const size = directory.reduce((sum, { length }) => sum + length, 0);
    await sendAll(process, output, [...directory, directoryEnd(directory.length, size, offset, comment)]);
  }
}

export async function zip(process: Process): Promise<number> {
  const parsed = parseOptions(process, OPTIONS, { args: withListsSpread(process.args), about: ABOUT, status: Exit.USAGE });
  const [given, ...names] = parsed.operands.length > 0 ? parsed.operands : ['-', '-'];
  const archive = given === '-' || baseName(given).includes('.') ? given : `${given}.zip`;
  const listed = parsed.options.namesIn ? await splitLines(new Holdings(process), await readOperand(process, '-')) : [];
  const patternsOf = (option: string): Promise<Patterns> => {
    return Patterns.of(process, parsed.sequence.flatMap(({ name, value }) => (name === option ? value!.replace(/^\.\//, '') : [])));
  };
  const [included, excluded] = [await patternsOf('include'), await patternsOf('exclude')];
  const zipper = new Zipper(process, parsed, archive, async (name) => (await included.admit(name)) && !(await excluded.match(name)));
  return zipper.run(names.concat(listed.map(withoutNewline))).catch((error: unknown) => {
    if (error instanceof DataError) return zipper.abort(`Zip file structure invalid (${archive}): ${error.message}`, Exit.DAMAGED);
    if (error instanceof SystemError) return zipper.abort(`Could not create output file (${archive}): ${error.message}`, Exit.WRITING);
    throw error;
  });
}
