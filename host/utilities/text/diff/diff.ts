// diff: the walk over files and directories.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import type { FileStatus } from '../../../core/system.ts';
import { quoteName } from '../../support/arguments.ts';
import { NEWLINE } from '../../support/input.ts';
import { Holdings, paced, sendAll, splitLines, withoutNewline } from '../../support/lines.ts';
import { collationOf, type Comparison, escapeControls, upperAscii } from '../../support/locale.ts';
import { baseName, childOf } from '../../support/paths.ts';
import { Patterns } from '../../support/patterns.ts';
import { Failure, type Process } from '../../support/process.ts';
import { identityOf, localTime, typeName } from '../../support/status.ts';
import { attempt, orError, readOperand, send, work } from '../../support/streams.ts';
import { type Difference, findDifference, isLenient } from './difference.ts';
import { Formats, type Pieces } from './formats.ts';
import { merged } from './merged.ts';
import { readSettings, type Settings, TROUBLE } from './options.ts';
import { sideBySide } from './side-by-side.ts';

/** A file is binary if it has a NUL this early. */
const BINARY_PROBE = 4096;

interface Operand {
  path: ByteString;
  /** Undefined for a missing file that counts as empty. */
  status?: FileStatus;
}

function quotePath(path: ByteString): ByteString {
  if (!/[^!-~]|["\\]/.test(path)) return path;
  const octal = (byte: ByteString): string => `\\${byte.charCodeAt(0).toString(8)}`;
  return `"${escapeControls(path).replaceAll('"', '\\"').replace(/[\x80-\xff]/g, octal)}"`;
}

function read(process: Process, path: ByteString): Promise<Uint8Array> {
  return attempt(path, () => readOperand(process, path), TROUBLE);
}

function* areEqual(left: Uint8Array, right: Uint8Array): Generator<number, boolean> {
  if (left.length !== right.length) return false;
  for (let at = 0; at < left.length; at += 65536) {
    if (toByteString(left.subarray(at, at + 65536)) !== toByteString(right.subarray(at, at + 65536))) return false;
    yield 256;
  }
  return true;
}

class Comparer {
  private readonly labels: ByteString[];
  private readonly order: Comparison;
  /** The options as they were typed, for the line that introduces each pair of files in a directory. */
  private readonly switches: ByteString;

  constructor(private readonly process: Process, private readonly settings: Settings, private readonly exclusions: Patterns) {
    const operands = new Set(settings.operands);
    const collate = collationOf(process);
    this.labels = settings.valuesOf('label');
    this.order = settings.foldsNames ? (left, right) => collate(upperAscii(left), upperAscii(right)) : collate;
    this.switches = process.args.filter((arg) => !operands.has(arg)).map((arg) => ` ${quoteName(arg)}`).join('');
  }

  async run(): Promise<number> {
    const { operands, options: { from, to } } = this.settings;
    if ((from ?? to) === undefined) return this.compare(operands);
    let worst = 0;
    for (const operand of operands) worst = Math.max(worst, await this.compare([from ?? operand, to ?? operand]));
    return worst;
  }

  /** Resolves to the exit status. `ancestors` are the pairs of directories that led here. Trouble with one pair does not stop the rest. */
  private async compare(paths: ByteString[], ancestors: string[] = []): Promise<number> {
    try {
      const files = await this.examine(paths);
      return files ? await this.compareOperands(files, ancestors) : TROUBLE;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.process.warn(error.message);
      return TROUBLE;
    }
  }

  private mayBeAbsent(side: number): boolean {
    const { absentIsEmpty, absentOldIsEmpty } = this.settings.options;
    return Boolean(absentIsEmpty || (absentOldIsEmpty && side === 0));
  }

  private async examine(paths: ByteString[]): Promise<Operand[] | undefined> {
    const { process, process: { files, stdin } } = this;
    await Promise.all(paths.map((path) => files.reach(path)));
    const found = await Promise.all(paths.map((path) => orError(() => {
      return path === '-' ? stdin.status() : this.settings.options.keepLinks ? files.linkStatus(path) : files.status(path);
    })));
    const isOneThere = found.some((status) => !(status instanceof SystemError));
    const operands = found.flatMap((status, side): Operand[] => {
      const path = paths[side];
      if (!(status instanceof SystemError)) return [{ path, status }];
      if (isOneThere && this.mayBeAbsent(side) && status.code === 'ENOENT') return [{ path }];
      process.warn(`${path}: ${status.message}`);
      return [];
    });
    return operands.length === 2 ? operands : undefined;
  }

  private async compareOperands(files: Operand[], ancestors: string[]): Promise<number> {
    const paths = files.map(({ path }) => path);
    const isNested = ancestors.length > 0;
    const [left, right] = files.map(({ status }, side) => status ?? files[1 - side].status!);
    const types = [left.type, right.type];
    if (types.every((type) => type === 'directory')) {
      if (this.settings.style === 'merged') throw new Failure('-D option not supported with directories');
      if (isNested && !this.settings.options.recursive) return this.say(`Common subdirectories: ${paths.join(' and ')}`, 0);
      return this.compareDirectories(files, ancestors);
    }
    const directory = types.indexOf('directory');
    if (directory >= 0 && !isNested) {
      if (paths.includes('-')) throw new Failure("cannot compare '-' to a directory");
      const name = baseName(paths[1 - directory]);
      return this.compare(paths.map((path, side) => (side === directory ? childOf(path, name) : path)));
    }
    if (files.every(({ status }) => status?.type === 'symlink')) {
      const [old, fresh] = paths.map((path) => this.process.files.readLink(path));
      return old === fresh ? this.sayIdentical(paths) : this.say(`Symbolic links ${paths.join(' and ')} differ`, 1);
    }
    if (types.some((type) => (isNested ? type !== 'file' : type === 'symlink'))) {
      return this.say(`File ${paths[0]} is a ${typeName(left)} while file ${paths[1]} is a ${typeName(right)}`, 1);
    }
    const holdings = new Holdings(this.process);
    return this.compareFiles(holdings, files, isNested).finally(() => holdings.release());
  }

  private async say(message: ByteString, status: number): Promise<number> {
    await send(this.process.stdout, `${message}\n`);
    return status;
  }

  private async sayIdentical(names: ByteString[]): Promise<number> {
    return this.settings.options.identical ? this.say(`Files ${names.join(' and ')} are identical`, 0) : 0;
  }

  private async namesIn({ path, status }: Operand, start: ByteString | undefined): Promise<ByteString[]> {
    const { process } = this;
    const names: ByteString[] = [];
    for (const { name } of status ? await attempt(path, () => process.files.entries(path)) : []) {
      await work(process);
      const isEarly = start !== undefined && this.order(name, start) < 0;
      if (!isEarly && !(await this.exclusions.match(name))) names.push(name);
    }
    return names.sort(this.order);
  }

  private async compareDirectories(directories: Operand[], ancestors: string[]): Promise<number> {
    const identity = directories.map(({ status }) => status && identityOf(status)).join();
    if (ancestors.includes(identity)) throw new Failure(`${directories[0].path}: recursive directory loop`);
    const start = ancestors.length === 0 ? this.settings.options.start : undefined;
    const [left, right] = [await this.namesIn(directories[0], start), await this.namesIn(directories[1], start)];
    let worst = 0;
    for (let i = 0, j = 0; i < left.length || j < right.length;) {
      await work(this.process, 10);
      const order = i === left.length ? 1 : j === right.length ? -1 : this.order(left[i], right[j]);
      const names = [order <= 0 ? left[i++] : right[j], order >= 0 ? right[j++] : left[i - 1]];
      const lacking = Number(order < 0);
      const outcome = order !== 0 && !this.mayBeAbsent(lacking)
        ? this.say(`Only in ${directories[1 - lacking].path}: ${names[0]}`, 1)
        : this.compare(directories.map(({ path }, side) => childOf(path, names[side])), [...ancestors, identity]);
      worst = Math.max(worst, await outcome);
    }
    return worst;
  }

  private async compareFiles(holdings: Holdings, files: Operand[], isNested: boolean): Promise<number> {
    const { process, settings, settings: { options, style } } = this;
    const contents: Uint8Array[] = [];
    for (const { path, status } of files) {
      const isRepeated = contents.length > 0 && path === files[0].path;
      const content = isRepeated ? contents[0] : status ? await read(process, path) : new Uint8Array();
      if (!isRepeated) process.retain(-content.length);
      holdings.hold(content.length);
      contents.push(isRepeated ? content.slice() : content);
    }
    const names = files.map(({ path }, side) => this.labels[side] ?? path);
    const isBinary = !options.text && contents.some((content) => content.subarray(0, BINARY_PROBE).includes(0));
    const showsEqualLines = !options.brief && (style === 'merged' || (style === 'sideBySide' && !options.suppress));
    let differ = !(await paced(process, areEqual(contents[0], contents[1])));
    let isTrouble = false;
    if (!isBinary && (showsEqualLines || (differ && (!options.brief || isLenient(settings))))) {
      const difference = await findDifference(holdings, contents, settings);
      differ = difference.changes.length > difference.ignorable.size;
      if (showsEqualLines || (differ && !options.brief)) {
        if (isNested) process.stdout.write(`diff${this.switches} ${names.map(quotePath).join(' ')}\n`);
        await sendAll(process, process.stdout, this.format(difference, files));
      }
      for (const side of style === 'ed' ? [0, 1] : []) {
        if ((contents[side].at(-1) ?? NEWLINE) === NEWLINE) continue;
        process.warn(`${names[side]}: No newline at end of file\n`);
        isTrouble = true;
      }
    }
    if (isTrouble) return TROUBLE;
    if (!differ) return this.sayIdentical(names);
    return isBinary || options.brief ? this.say(`${options.brief ? 'Files' : 'Binary files'} ${names.join(' and ')} differ`, 1) : 1;
  }

  private format(difference: Difference, files: Operand[]): Pieces {
    const { process, settings, settings: { style } } = this;
    if (style === 'sideBySide') return sideBySide(process, difference, settings);
    if (style === 'merged') return merged(process, difference, settings);
    const timeFormat = style === 'context' && !process.utf8 ? '%c' : '%F %T.%N %z';
    const titles = files.map(({ path, status }, side) => {
      return this.labels[side] ?? `${quotePath(path)}\t${localTime(process, timeFormat, status?.modifiedMs ?? 0)}`;
    });
    return new Formats(difference, settings, titles)[style]();
  }
}

export async function diff(process: Process): Promise<number> {
  const settings = readSettings(process);
  let patterns = settings.valuesOf('exclude');
  for (const list of settings.valuesOf('excludeFrom')) {
    const lines = await splitLines(new Holdings(process), await read(process, list));
    patterns = patterns.concat(lines.map(withoutNewline));
  }
  return new Comparer(process, settings, await Patterns.of(process, patterns, settings.foldsNames)).run();
}
