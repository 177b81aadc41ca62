// From files to members, for tar -c, -r and -u.
import { type ByteString, toBytes } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import type { FileStatus } from '../../../core/system.ts';
import type { Chunks } from '../../support/filters.ts';
import { childOf, withoutFinalSlashes } from '../../support/paths.ts';
import { identityOf } from '../../support/status.ts';
import { leadingChunks, orError } from '../../support/streams.ts';
import { removeFile, type Visit, walk } from '../../support/walk.ts';
import { DataError } from '../lookahead.ts';
import { encodeHeader, type Format, type Member, paddingAfter, Type } from './header.ts';
import { FATAL, FILE_TYPES, type Operand, pathFrom, type TarJob, usage } from './job.ts';
import { changedMode, ownerOf, timeOf } from './overrides.ts';

const FORMATS = new Map<string, Format>([['gnu', 'gnu'], ['oldgnu', 'gnu'], ['ustar', 'ustar'], ['pax', 'pax'], ['posix', 'pax']]);

export class Packer {
  /** The identities of the archive, and of the file that will take its place. */
  archive = '';
  replacement = '';
  /** For -u: the time of each member that the archive has. */
  readonly archived = new Map<ByteString, number>();
  private format: Format = 'gnu';
  private times: (number | undefined)[] = [];
  private readonly stored: Visit[] = [];
  private readonly firstNames = new Map<string, ByteString>();

  constructor(private readonly job: TarJob) {}

  /** Finds the mistakes in the options before anything is written. */
  async prepare(): Promise<void> {
    const { process, options, options: { format = options.posix ? 'pax' : 'gnu', mtime, newer, newerContent } } = this.job;
    if (!FORMATS.has(format)) throw usage(`${format}: Invalid archive format`);
    if (options.clamp && mtime === undefined) throw usage('--clamp-mtime needs a date specified using --mtime');
    this.format = FORMATS.get(format)!;
    for (const text of [mtime, newer ?? newerContent]) this.times.push(text === undefined ? text : await timeOf(process, text));
    this.memberOf(process.files.status('/'), '', '');
  }

  /** Each operand's tree is listed first, and then read as the archive is written. */
  async* members(): Chunks {
    for (const operand of this.job.operands) {
      for (const [visit, name] of await this.list(operand)) yield* this.pack(visit, name);
    }
  }

  async removeStored(): Promise<void> {
    const { job } = this;
    for (const visit of this.stored.reverse()) {
      await job.attempt(`${visit.path}: Cannot unlink`, () => removeFile(job.process, visit), FATAL);
    }
  }

  private async list({ name, directory, recurses }: Operand): Promise<[Visit, ByteString][]> {
    const { job, job: { process, options } } = this;
    const root = withoutFinalSlashes(pathFrom(directory, name));
    const nameOf = (path: ByteString): ByteString => path.slice(root.length - withoutFinalSlashes(name).length);
    const visits: [Visit, ByteString][] = [];
    const { status } = job;
    await walk(job, root, {
      following: options.follow && 'always',
      describe: (path, fault, reason) => this.describeFault(nameOf(path), fault === 'access' ? 'stat' : 'open', reason),
      enter: async (visit) => {
        if (await job.isExcluded(nameOf(visit.path))) return false;
        process.retain(256 + visit.path.length);
        visits.push([visit, nameOf(visit.path)]);
        return recurses && !(options.oneDevice && visit.parent && visit.parent.status.device !== visit.status.device);
      },
    });
    if (options.tolerant) job.status = status;
    return visits;
  }

  private describeFault(name: ByteString, action: string, reason: string): ByteString {
    return `${name}: ${this.job.options.tolerant ? 'Warning: ' : ''}Cannot ${action}: ${reason}`;
  }

  private memberOf(status: FileStatus, path: ByteString, linkpath: ByteString): Member {
    const { process, options } = this.job;
    const [[uname, uid], [gname, gid]] = [ownerOf(process, options.owner, status.uid), ownerOf(process, options.group, status.gid)];
    const own = status.modifiedMs / 1000;
    const [given = own] = this.times;
    return {
      type: linkpath && status.type !== 'symlink' ? Type.HARD_LINK : `${FILE_TYPES.indexOf(status.type)}`,
      path, linkpath, uid, gid, uname: options.numeric ? '' : uname, gname: options.numeric ? '' : gname,
      mode: options.mode === undefined ? status.mode : changedMode(options.mode, status.mode, status.type === 'directory', process.umask),
      size: status.type === 'file' && !linkpath ? status.size : 0,
      mtime: options.clamp ? Math.min(given, own) : given,
    };
  }

  private isWanted({ type, modifiedMs, changedMs }: FileStatus, name: ByteString): boolean {
    const [, threshold = -Infinity] = this.times;
    const time = this.job.options.newer === undefined ? modifiedMs : Math.max(modifiedMs, changedMs);
    return (type === 'directory' || time / 1000 >= threshold) && !(Math.floor(modifiedMs / 1000) <= this.archived.get(name)!);
  }

  private async* pack(visit: Visit, given: ByteString): Chunks {
    const { job, job: { process, options } } = this;
    const { path, status } = visit;
    const identity = identityOf(status);
    if (identity === this.replacement) return;
    if (identity === this.archive) return job.warn('ignore-archive', `${given}: file is the archive; not dumped`);
    if (status.type === 'socket') return job.warn('file-ignored', `${given}: socket ignored`);
    const decorate = (name: ByteString): ByteString => (status.type === 'directory' ? childOf(name, '') : name);
    const name = job.relativeName(given);
    const target = this.firstNames.get(identity) ?? (status.type === 'symlink' ? process.files.readLink(path) : '');
    const member = await job.transforms.applyTo(this.memberOf(status, name, target));
    member.path = decorate(member.path || '.');
    if (!this.isWanted(status, member.path)) return;
    const input = member.type === Type.FILE ? await orError(() => process.files.openInput(path)) : undefined;
    if (input instanceof SystemError) return job.fail(this.describeFault(given, 'open', input.message), options.tolerant ? 0 : FATAL);
    try {
      if (input) member.size = input.status().size;
      yield toBytes(encodeHeader(member, this.format));
      await job.announce(member, options.showTransformed ? member.path : decorate(given));
      let missing = member.size;
      for await (const chunk of input ? leadingChunks(input, missing) : []) {
        missing -= chunk.length;
        yield chunk;
      }
      if (missing > 0) job.fail(`${given}: File shrank by ${missing} bytes; padding with zeros`);
      for (missing += paddingAfter(member.size); missing > 0; missing -= 65536) yield new Uint8Array(Math.min(missing, 65536));
      if (input && status.links > 1 && !options.copyLinks) this.firstNames.set(identity, name);
      if (options.remove) this.stored.push(visit);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      job.fail(`${given}: ${error.message}`, FATAL);
    } finally {
      input?.close();
    }
  }
}
