// diff: its options, and the walk over files and directories.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { quoteName } from '../support/arguments.ts';
import { collationOf, textWidth, upperAscii } from '../support/locale.ts';
import { type ParsedOptions, parseOptions } from '../support/options.ts';
import { baseName, childOf } from '../support/paths.ts';
import { Failure, type Process } from '../support/process.ts';
import { identityOf, typeName } from '../support/status.ts';
import { attempt, checkRoom, orError, readOperand, send, work } from '../support/streams.ts';
import { formatTime, zoneAt } from '../support/time.ts';
import { compileWildcard } from '../support/wildcard.ts';
import { checkComparands, comparisonUsage } from './comparands.ts';
import { type Change, findChanges, type Pair } from './diff-changes.ts';
import { contextFormat, type Difference, normalFormat, sideBySideFormat, unifiedFormat } from './diff-formats.ts';

const ABOUT = { usage: '[OPTION]... OLD NEW', compatibleWith: 'GNU diffutils 3.8', version: '-v' };
const OPTIONS = {
  normal: '--normal', u: '-u', U: '-U=', unified: '--unified=?', c: '-c', C: '-C=', context: '--context=?', sideBySide: '-y --side-by-side',
  width: '-W --width=', suppress: '--suppress-common-lines', brief: '-q --brief', identical: '-s --report-identical-files',
  recursive: '-r --recursive', absentIsEmpty: '-N --new-file', exclude: '-x --exclude=', text: '-a --text', label: '-L --label=',
  fold: '-i --ignore-case', allSpace: '-w --ignore-all-space', spaceChange: '-b --ignore-space-change',
  trailingSpace: '-Z --ignore-trailing-space', blankLines: '-B --ignore-blank-lines', stripReturn: '--strip-trailing-cr',
} as const;
const LENIENT_OPTIONS = ['fold', 'allSpace', 'spaceChange', 'trailingSpace', 'blankLines', 'stripReturn'] as const;
/** A file is binary if it has a NUL this early. */
const BINARY_PROBE = 4096;
const BYTES_PER_LINE = 96;

interface Operand {
  path: ByteString;
  /** Undefined for a missing file that counts as empty. */
  status?: FileStatus;
}

function quotePath(path: ByteString): ByteString {
  return /[\s"\\]/.test(path) ? JSON.stringify(path) : path;
}

class Comparer {
  private readonly options: ParsedOptions<typeof OPTIONS>['options'];
  private readonly labels: ByteString[];
  private readonly exclusions: ((name: ByteString) => boolean)[];
  private readonly style: 'unified' | 'context' | undefined;
  private readonly context: number;
  private readonly width: number;
  /** The options as they were typed, for the line that introduces each pair of files in a directory. */
  private readonly switches: ByteString;

  constructor(private readonly process: Process, { options, sequence, operands }: ParsedOptions<typeof OPTIONS>) {
    const valuesOf = (...names: string[]): ByteString[] => sequence.flatMap(({ name, value }) => (names.includes(name) ? value ?? [] : []));
    const unified = options.u ?? options.U ?? options.unified;
    const context = options.c ?? options.C ?? options.context;
    if ([unified, context, options.sideBySide, options.normal].filter(Boolean).length > 1) {
      throw comparisonUsage(process, 'conflicting output style options');
    }
    const length = valuesOf('U', 'unified', 'C', 'context').at(-1) ?? '3';
    if (!/^\d+$/.test(length)) throw comparisonUsage(process, `invalid context length '${length}'`);
    if (!/^[1-9]\d{0,8}$/.test(options.width ?? '1')) throw comparisonUsage(process, `invalid width '${options.width}'`);
    this.options = options;
    this.labels = valuesOf('label');
    this.style = unified ? 'unified' : context ? 'context' : undefined;
    this.context = this.style ? Number(length) : 0;
    this.width = Number(options.width ?? 130);
    checkRoom(process, this.width);
    this.switches = process.args.filter((arg) => !operands.includes(arg)).map((arg) => ` ${quoteName(arg)}`).join('');
    this.exclusions = valuesOf('exclude').map((glob) => compileWildcard(glob, process.utf8));
  }

  /** Resolves to the exit status. `ancestors` are the pairs of directories that led here. */
  async compare(paths: ByteString[], ancestors: string[] = []): Promise<number> {
    const { process, options } = this;
    const found = await Promise.all(paths.map((path) => orError(() => (path === '-' ? process.stdin.status() : process.files.status(path)))));
    const excused = options.absentIsEmpty && found.some((status) => !(status instanceof SystemError));
    const problems = found.flatMap((status, side) =>
      (status instanceof SystemError && !(excused && status.code === 'ENOENT') ? `${paths[side]}: ${status.message}` : []));
    for (const problem of problems) process.warn(problem);
    if (problems.length > 0) return 2;
    const files = found.map((status, side): Operand => ({ path: paths[side], status: status instanceof SystemError ? undefined : status }));
    const nested = ancestors.length > 0;
    const [left, right] = files.map(({ status }, side) => status ?? files[1 - side].status!);

    if (left.type === 'directory' && right.type === 'directory') {
      if (nested && !options.recursive) return this.say(`Common subdirectories: ${paths[0]} and ${paths[1]}`, 0);
      return this.compareDirectories(files, ancestors);
    }
    if (nested && (left.type !== 'file' || right.type !== 'file')) {
      return this.say(`File ${paths[0]} is a ${typeName(left)} while file ${paths[1]} is a ${typeName(right)}`, 1);
    }
    const directory = [left, right].findIndex(({ type }) => type === 'directory');
    if (directory < 0) return this.compareFiles(files, nested);
    if (paths.includes('-')) throw new Failure("cannot compare '-' to a directory", 2);
    const name = baseName(paths[1 - directory]);
    return this.compare(paths.map((path, side) => (side === directory ? childOf(path, name) : path)));
  }

  private async say(message: ByteString, status: number): Promise<number> {
    await send(this.process.stdout, `${message}\n`);
    return status;
  }

  private async compareDirectories(directories: Operand[], ancestors: string[]): Promise<number> {
    const { process } = this;
    const identity = directories.map(({ status }) => status && identityOf(status)).join();
    if (ancestors.includes(identity)) throw new Failure(`${directories[0].path}: recursive directory loop`, 2);
    const listings: Set<ByteString>[] = [];
    for (const { path, status } of directories) {
      listings.push(new Set(status && (await attempt(path, () => process.files.entries(path), 2)).map(({ name }) => name)));
    }
    let worst = 0;
    for (const name of [...new Set([...listings[0], ...listings[1]])].sort(collationOf(process))) {
      if (this.exclusions.some((matches) => matches(name))) continue;
      await work(process, 10);
      const lacking = this.options.absentIsEmpty ? -1 : listings.findIndex((listing) => !listing.has(name));
      const outcome = lacking >= 0 ? this.say(`Only in ${directories[1 - lacking].path}: ${name}`, 1)
        : this.compare(directories.map(({ path }) => childOf(path, name)), [...ancestors, identity]);
      worst = Math.max(worst, await outcome.catch((error) => this.recover(error)));
    }
    return worst;
  }

  /** Trouble with one entry of a directory does not stop the rest. */
  private recover(error: unknown): number {
    if (!(error instanceof Failure)) throw error;
    this.process.warn(error.message);
    return error.status;
  }

  private async compareFiles(files: Operand[], nested: boolean): Promise<number> {
    const { process, options } = this;
    const texts: ByteString[] = [];
    for (const { path, status } of files) {
      if (texts.length > 0 && path === files[0].path) texts.push(texts[0]);
      else texts.push(status ? toByteString(await attempt(path, () => readOperand(process, path), 2)) : '');
    }
    const names = files.map(({ path }, side) => this.labels[side] ?? path);
    const binary = !options.text && texts.some((text) => text.slice(0, BINARY_PROBE).includes('\0'));
    const exact = !LENIENT_OPTIONS.some((name) => options[name]);
    let differ = texts[0] !== texts[1];
    if (!binary && (options.brief ? differ && !exact : differ || options.sideBySide)) {
      const difference = await this.findDifference(texts);
      differ = !difference.changes.every(difference.isIgnorable);
      if (!options.brief && (differ || options.sideBySide)) {
        if (nested) process.stdout.write(`diff${this.switches} ${names.map(quotePath).join(' ')}\n`);
        for (const piece of this.format(difference, files)) await send(process.stdout, piece);
      }
    }
    process.retain(-texts[0].length - (files[0].path === files[1].path ? 0 : texts[1].length));
    if (differ && (binary || options.brief)) return this.say(`${options.brief ? 'Files' : 'Binary files'} ${names.join(' and ')} differ`, 1);
    return differ ? 1 : options.identical ? this.say(`Files ${names.join(' and ')} are identical`, 0) : 0;
  }

  private keyOf(line: ByteString): ByteString {
    const { allSpace, spaceChange, trailingSpace, fold } = this.options;
    if (allSpace || spaceChange || trailingSpace) {
      line = line.replace(/[\t-\r ]+/g, (space, at: number, whole: string) =>
        (allSpace || at + space.length === whole.length ? '' : spaceChange ? ' ' : space));
    }
    return fold ? upperAscii(line) : line;
  }

  private async findDifference(texts: ByteString[]): Promise<Difference> {
    const { process, options } = this;
    const lines = texts
      .map((text) => (options.stripReturn ? text.replaceAll('\r\n', '\n') : text))
      .map((text): ByteString[] => text.match(/[^\n]+\n?|\n/g) ?? []) as Pair<ByteString[]>;
    const memory = (lines[0].length + lines[1].length) * BYTES_PER_LINE;
    process.retain(memory);
    const keys = lines.map((file) => file.map((line) => this.keyOf(line))) as Pair<ByteString[]>;
    const changes = await findChanges(process, keys, this.context);
    process.retain(-memory);
    const isBlank = (change: Change): boolean =>
      change.every(({ start, end }, side) => keys[side].slice(start, end).every((key) => key === '' || key === '\n'));
    return { lines, changes, isIgnorable: (change) => options.blankLines === true && isBlank(change) };
  }

  private format(difference: Difference, files: Operand[]): Iterable<ByteString> {
    const { process, options, style } = this;
    if (options.sideBySide) return sideBySideFormat(difference, this.width, !options.suppress, (character) => textWidth(process, character));
    if (!style) return normalFormat(difference);
    const timeFormat = style === 'context' && !process.utf8 ? '%c' : '%F %T.%N %z';
    const titles = files.map(({ path, status }, side) => {
      const time = status?.modifiedMs ?? 0;
      return this.labels[side] ?? `${quotePath(path)}\t${formatTime(timeFormat, time, zoneAt(process, time))}`;
    });
    return (style === 'unified' ? unifiedFormat : contextFormat)(difference, this.context, titles);
  }
}

export async function diff(process: Process): Promise<number> {
  const parsed = parseOptions(process, OPTIONS, { status: 2, about: ABOUT });
  const comparer = new Comparer(process, parsed);
  checkComparands(process, parsed.operands, 2, 2);
  return comparer.compare(parsed.operands);
}
