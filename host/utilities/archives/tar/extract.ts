// tar -t, -x and -d. Without -P, nothing is ever written outside the directory that is extracted to.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import { SystemError, systemError } from '../../../core/errors.ts';
import type { Chunks } from '../../support/filters.ts';
import { chunksOf } from '../../support/input.ts';
import { baseName, childOf, makeAncestors } from '../../support/paths.ts';
import { isDirectory, statusIfAny } from '../../support/status.ts';
import { orError, sendChunks, withInput } from '../../support/streams.ts';
import { removeFile } from '../../support/walk.ts';
import { locate } from '../destination.ts';
import { Lookahead } from '../lookahead.ts';
import { type Member, Type } from './header.ts';
import { FATAL, FILE_TYPES, pathFrom, type TarJob, usage } from './job.ts';
import { entriesOf } from './reader.ts';

class Extractor {
  /** Their modes and times are set last, when nothing more goes in. */
  private readonly directories = new Map<ByteString, Member>();

  constructor(private readonly job: TarJob) {}

  async extract(member: Member, content: Chunks, directory: ByteString): Promise<unknown> {
    const { job, job: { options, process, process: { files } } } = this;
    const { type, linkpath } = member;
    const name = this.placed(job.relativeName(member.path));
    if (!options.absolute && member.path.split('/').includes('..')) return job.fail(`${member.path}: Member name contains '..'`, FATAL);
    if (type === Type.CONTINUATION) return job.fail(`${name}: Cannot extract -- file is continued from another volume`, FATAL);
    const root = await files.patiently(() => files.realPath(directory));
    const pathOf = (place: ByteString): ByteString => (options.absolute ? pathFrom(root, place) : locate(process, root, place));
    const verb = {
      [Type.DIRECTORY]: 'mkdir', [Type.SYMLINK]: `create symlink to '${linkpath}'`, [Type.HARD_LINK]: `hard link to '${linkpath}'`,
    }[type] ?? 'open';
    await job.attempt(`${name}: Cannot ${verb}`, async () => {
      const path = await files.patiently(() => pathOf(name));
      const linked = type === Type.HARD_LINK && this.placed(job.relativeName(linkpath, 'hard link targets'));
      const original = linked !== false && await files.patiently(() => pathOf(linked));
      await files.reach(path);
      const existing = statusIfAny(process, path);
      if (type === Type.DIRECTORY && isDirectory(process, path, options.keepLinks === true)) {
        if (options.keepDirectories || options.skip || options.keep || existing?.type === 'symlink') return;
      } else if (existing) {
        if (options.skip || original === path) return;
        const isKept = options.keepNewer && existing.modifiedMs >= member.mtime * 1000;
        if (isKept) return job.warn('ignore-newer', `Current '${name}' is newer or same age`);
        if (options.keep || path === root) throw systemError('EEXIST');
        if (!(options.overwrite && existing.type === 'file' && type === Type.FILE)) removeFile(process, { path, status: existing });
      }
      makeAncestors(process, path);
      if (original) await files.patiently(() => files.link(original, path));
      else await this.create(member, path, content);
    }, FATAL);
  }

  async finish(): Promise<void> {
    const { job, job: { process } } = this;
    for (const [path, member] of [...this.directories].reverse()) {
      // A later member may have put a link there.
      const isIntact = isDirectory(process, path) && (job.options.absolute || process.files.realPath(path) === path);
      if (isIntact) await job.attempt(`${path}: Cannot change mode`, () => this.stamp(member, path), FATAL);
    }
  }

  /** Under the directory of --one-top-level, unless it is there already. */
  private placed(name: ByteString): ByteString {
    const { topLevel, file = '' } = this.job.options;
    const top = topLevel === true ? baseName(file).replace(/(\.tar)?\.[^.]*$/, '') : topLevel;
    const bare = name.replace(/(?<=[^/])\/+$/, '');
    return !top || `${bare.replace(/^\.\//, '')}/`.startsWith(childOf(top, '')) ? bare : childOf(top, bare);
  }

  private async create(member: Member, path: ByteString, content: Chunks): Promise<void> {
    const { process, process: { files } } = this.job;
    const { type } = member;
    if (type === Type.DIRECTORY) {
      if (!statusIfAny(process, path)) files.makeDirectory(path);
      process.retain(256 + 2 * path.length);
      return void this.directories.set(path, member);
    }
    if (type === Type.SYMLINK) files.symlink(member.linkpath, path);
    else if (type === Type.FIFO) files.makeFifo(path);
    else if (type === Type.CHARACTER || type === Type.BLOCK) throw systemError('EPERM');
    else {
      if (!/[07]/.test(type)) process.warn(`${member.path}: Unknown file type '${type}', extracted as normal file`);
      const output = await files.openOutput(path);
      await sendChunks(output, content).finally(() => output.close());
    }
    this.stamp(member, path);
  }

  private stamp({ type, mode, mtime }: Member, path: ByteString): void {
    const { options, process: { files, umask } } = this.job;
    if (!options.touch) files.setTimes(path, { modifiedMs: mtime * 1000, followLink: false });
    if (type !== Type.SYMLINK) files.setMode(path, mode & (options.modes && !options.noModes ? 0o7777 : 0o777 & ~umask));
  }
}

/** How the file differs from the member. */
async function differencesOf({ process }: TarJob, member: Member, content: Chunks, path: ByteString): Promise<string[]> {
  const { type, mode, uid, gid, size, mtime, linkpath } = member;
  await process.files.reach(path);
  const status = process.files.linkStatus(path);
  const isFile = type === Type.FILE;
  if (type === Type.HARD_LINK) return status.links > 1 ? [] : [`Not linked to ${linkpath}`];
  if (status.type !== FILE_TYPES[Number(type)]) return ['File type differs'];
  if (type === Type.SYMLINK) return process.files.readLink(path) === linkpath ? [] : ['Symlink differs'];
  const isSameContent = (): Promise<boolean> => withInput(process, path, async (input) => {
    const file = new Lookahead(chunksOf(input));
    for await (const chunk of content) if (toByteString(chunk) !== toByteString(await file.take(chunk.length))) return false;
    return true;
  });
  return Object.entries({
    'Mode differs': status.mode !== (mode & 0o7777),
    'Uid differs': isFile && status.uid !== uid,
    'Gid differs': isFile && status.gid !== gid,
    'Mod time differs': isFile && Math.floor(status.modifiedMs / 1000) !== Math.floor(mtime),
    'Size differs': isFile && status.size !== size,
    'Contents differ': isFile && status.size === size && !(await isSameContent()),
  }).flatMap(([message, differs]) => (differs ? message : []));
}

/** Resolves to whether -d found a difference. */
export async function readArchive(job: TarJob, input: Lookahead): Promise<boolean> {
  const { process, options, options: { strip = '0' } } = job;
  if (!/^\d+$/.test(strip)) throw usage(`${strip}: Invalid number of elements`);
  const stripped = (name: ByteString): ByteString => {
    return Number(strip) > 0 ? name.replace(/^\/+/, '').split(/\/+/).slice(Number(strip)).join('/') : name;
  };
  const extractor = new Extractor(job);
  let differs = false;
  for await (const { member: stored, content } of entriesOf(process, input, options.ignoreZeros)) {
    const directory = await job.select(stored);
    if (directory === undefined) continue;
    const member = await job.transforms.applyTo(stored);
    member.path = stripped(member.path);
    if (member.type === Type.HARD_LINK) member.linkpath = stripped(member.linkpath);
    if (options.list || member.path) await job.announce(member, (options.showTransformed ? member : stored).path);
    if (options.list || !member.path || member.type === Type.LABEL) continue;
    if (options.compare) {
      const found = await orError(() => differencesOf(job, member, content, pathFrom(directory, job.relativeName(member.path))));
      if (found instanceof SystemError) process.warn(`${member.path}: Warning: Cannot stat: ${found.message}`);
      else for (const message of found) await job.print(`${member.path}: ${message}\n`);
      differs ||= found instanceof SystemError || found.length > 0;
    } else if (options.stdout) await sendChunks(process.stdout, member.type === Type.DIRECTORY ? input.next(0) : content);
    else await extractor.extract(member, content, directory);
  }
  await extractor.finish();
  return differs;
}
