// cp, and mv, which copies when it has to cross from one mount to another.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { parseChoice, quoted } from '../support/arguments.ts';
import { chunksOf } from '../support/input.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { baseName, canonicalize, childOf, isWithin, makeAncestors } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { identityOf, isDirectory, statusIfAny } from '../support/status.ts';
import { orError, send } from '../support/streams.ts';
import { type Following, type Visit, walk } from '../support/walk.ts';
import { backUp, describeTransfer, mayReplace, placements, type PlacingOptions, REPLACING } from './placing.ts';
import { removeTree } from './remove.ts';

const ATTRIBUTES = ['mode', 'timestamps', 'ownership', 'links', 'context', 'xattr', 'all'];

interface Copying extends PlacingOptions {
  recursive?: boolean;
  following?: Following;
  preserved: Set<string>;
  hardLink?: boolean;
  symbolicLink?: boolean;
  removeFirst?: boolean;
}

/** A link must not take the place of what it points to either. */
function isSameFile(process: Process, path: ByteString, source: FileStatus, existing: FileStatus): boolean {
  const pointee = source.type === 'symlink' && statusIfAny(process, path, true);
  return [source, pointee].some((status) => status && identityOf(status) === identityOf(existing));
}

class Copier {
  private readonly process: Process;
  /** The first copy of each file that has several names. */
  private readonly copies = new Map<string, ByteString>();

  constructor(private readonly report: Report, private readonly options: Copying) {
    this.process = report.process;
  }

  copy(source: ByteString, destination: ByteString): Promise<void> {
    const begun = new WeakMap<Visit, { to: ByteString; isNew: boolean }>();
    return walk(this.report, source, {
      following: this.options.following,
      describe: (path, fault, reason) => `cannot ${fault === 'access' ? 'stat' : 'access'} ${quoted(path)}: ${reason}`,
      enter: async (visit) => {
        const to = visit.parent ? childOf(begun.get(visit.parent)!.to, baseName(visit.path)) : destination;
        const isNew = !statusIfAny(this.process, to);
        const isMade = await this.place(visit, to);
        if (isMade) begun.set(visit, { to, isNew });
        return isMade;
      },
      leave: (visit) => {
        const { to, isNew } = begun.get(visit) ?? {};
        return to && this.report.attempt(`preserving permissions for ${quoted(to)}`, () => this.finish(visit.status, to, isNew!));
      },
    });
  }

  private async place({ path, status, parent }: Visit, to: ByteString): Promise<boolean> {
    const { process, report, options } = this;
    const { files } = process;
    if (status.type === 'directory' && !options.recursive) return report.fail(`-r not specified; omitting directory ${quoted(path)}`);
    const follows = options.following === 'always' || (options.following === 'operands' && !parent);
    if (status.type === 'symlink' && follows) return report.fail(`cannot stat ${quoted(path)}: No such file or directory`);
    const hasContent = status.type === 'file' || (!options.recursive && status.type !== 'symlink');
    const writesThrough = hasContent && !options.hardLink && !options.symbolicLink && !options.removeFirst;
    const existing = statusIfAny(process, to, writesThrough);
    if (existing && status.type !== 'character' && isSameFile(process, path, status, existing)) {
      return !options.hardLink && report.fail(`${quoted(path)} and ${quoted(to)} are the same file`);
    }
    if (status.type === 'directory' && !parent && isWithin(files.realPath(path), canonicalize(process, to, 'none'))) {
      return report.fail(`cannot copy a directory, ${quoted(path)}, into itself, ${quoted(to)}`);
    }
    if (status.type === 'directory' && existing?.type === 'directory') return true;
    if (existing && !(await mayReplace(report, options, path, status, to, existing))) return false;
    if (!existing && writesThrough && statusIfAny(process, to)) return report.fail(`not writing through dangling symlink ${quoted(to)}`);

    const firstCopy = this.copies.get(identityOf(status));
    let backup: ByteString | undefined;
    const isCleared = !existing || await report.attempt(`cannot remove ${quoted(to)}`, () => {
      backup = backUp(process, options, to);
      const isLink = options.hardLink || options.symbolicLink;
      if (!backup && (isLink ? options.force : firstCopy || !writesThrough || (options.force && !files.permits(to, 'write')))) {
        files.unlink(to);
      }
    });
    if (!isCleared) return false;
    if (options.verbose) await report.print(describeTransfer(path, to, backup));
    const create = (kind: string, action: () => void): Promise<boolean> => report.attempt(`cannot create ${kind} ${quoted(to)}`, action);
    if (status.type === 'directory') return create('directory', () => files.makeDirectory(to, status.mode | 0o700));
    if (options.symbolicLink) return create('symbolic link', () => files.symlink(path, to));
    if (options.hardLink || firstCopy) return create('hard link', () => files.link(firstCopy ?? path, to));
    if (status.links > 1 && options.preserved.has('links')) this.copies.set(identityOf(status), to);
    if (hasContent) return this.copyContent(path, to, status.mode & 0o777);
    if (status.type === 'symlink') return create('symbolic link', () => files.symlink(files.readLink(path), to));
    if (status.type === 'fifo') return create('fifo', () => files.makeFifo(to, status.mode));
    return report.fail(`cannot create special file ${quoted(to)}: Operation not permitted`);
  }

  private async copyContent(from: ByteString, to: ByteString, mode: number): Promise<boolean> {
    const { report, process: { files } } = this;
    const input = await report.attempt(`cannot open ${quoted(from)} for reading`, () => files.openInput(from));
    if (!input) return false;
    const output = await report.attempt(`cannot create regular file ${quoted(to)}`, () => {
      if (to.endsWith('/')) throw systemError('ENOTDIR');
      return files.openOutput(to, { mode });
    });
    const isCopied = output && await report.attempt(`error writing ${quoted(to)}`, async () => {
      for await (const chunk of chunksOf(input)) await send(output, chunk);
      await output.close();
    });
    input.close();
    return isCopied;
  }

  /** A new directory stays writable until its contents are in. */
  private finish({ type, mode, accessedMs, modifiedMs }: FileStatus, to: ByteString, isNew: boolean): void {
    const { process: { files, umask }, options: { preserved, symbolicLink } } = this;
    if (symbolicLink && type !== 'directory') return;
    if (preserved.has('timestamps')) files.setTimes(to, { accessedMs, modifiedMs, followLink: type !== 'symlink' });
    if (preserved.has('mode') && type !== 'symlink') files.setMode(to, mode);
    else if (type === 'directory' && isNew) files.setMode(to, mode & 0o1777 & ~umask);
  }
}

export async function cp(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, {
    ...REPLACING, recursive: '-r -R --recursive', archive: '-a --archive', usual: '-p', preserve: '--preserve=?', drop: '--no-preserve=',
    links: '-d', never: '-P --no-dereference', always: '-L --dereference', operands: '-H', hardLink: '-l --link',
    symbolicLink: '-s --symbolic-link', parents: '--parents', removeFirst: '--remove-destination',
  });
  const recursive = options.recursive || options.archive;
  const preserved = new Set<string>();
  let following: Following = recursive ? 'never' : 'always';
  for (const { name, value } of sequence) {
    if (name === 'never' || name === 'always' || name === 'operands') following = name;
    if (name === 'archive' || name === 'links') following = 'never';
    if (!['archive', 'links', 'usual', 'preserve', 'drop'].includes(name)) continue;
    const listed = (value ?? (name === 'archive' ? 'all' : name === 'links' ? name : 'mode,timestamps')).split(',');
    const attributes = listed.map((attribute) => {
      return parseChoice(process, attribute, name === 'drop' ? '--no-preserve' : '--preserve', ATTRIBUTES);
    });
    for (const attribute of attributes.includes('all') ? ATTRIBUTES : attributes) preserved[name === 'drop' ? 'delete' : 'add'](attribute);
  }
  if (options.parents && operands.length > 1 && !isDirectory(process, options.into ?? operands.at(-1)!)) {
    throw usageFailure(process, 'with --parents, the destination must be a directory');
  }
  const report = new Report(process);
  const copier = new Copier(report, { ...options, recursive, following, preserved });
  for (const [from, to] of await placements(process, options, operands, options.parents && { nameOf: (path) => path.replace(/^\/+/, '') })) {
    if (options.parents && statusIfAny(process, from)) makeAncestors(process, to);
    await copier.copy(from, to);
  }
  return report.status;
}

async function move(report: Report, options: PlacingOptions, from: ByteString, to: ByteString): Promise<unknown> {
  const { process } = report;
  const source = await report.attempt(`cannot stat ${quoted(from)}`, () => process.files.linkStatus(from));
  if (!source) return;
  const existing = statusIfAny(process, to);
  if (existing && isSameFile(process, from, source, existing)) return report.fail(`${quoted(from)} and ${quoted(to)} are the same file`);
  if (existing && !(await mayReplace(report, options, from, source, to, existing))) return;
  const backup = existing && backUp(process, options, to);
  const fault = await orError(() => process.files.rename(from, to));
  if (fault instanceof SystemError) {
    if (fault.code === 'EINVAL') return report.fail(`cannot move ${quoted(from)} to a subdirectory of itself, ${quoted(to)}`);
    const subject = `cannot move ${quoted(from)} to ${quoted(to)}`;
    if (fault.code !== 'EXDEV') return report.fail(`${subject}: ${fault.message}`);
    if (existing?.type === 'directory' && !backup && !(await report.attempt(subject, () => process.files.removeDirectory(to)))) return;
    const copying = new Report(process);
    await new Copier(copying, { recursive: true, removeFirst: true, preserved: new Set(ATTRIBUTES) }).copy(from, to);
    if (copying.status > 0) return (report.status = 1);
    await removeTree(report, from);
  }
  if (options.verbose) await report.print(`renamed ${describeTransfer(from, to, backup)}`);
}

export async function mv(process: Process): Promise<number> {
  const { options, sequence, operands } = parseOptions(process, REPLACING);
  const manner = sequence.findLast(({ name }) => name === 'force' || name === 'ask' || name === 'keep')?.name;
  const settled = { ...options, ask: manner === 'ask' || undefined, keep: manner === 'keep' || undefined };
  const report = new Report(process);
  for (const [from, to] of await placements(process, options, operands)) await move(report, settled, from, to);
  return report.status;
}
