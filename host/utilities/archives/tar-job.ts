// What creating and reading an archive share: the command line, the names of members, and the listing.
import type { TarHeader } from 'modern-tar';
import { type ByteString, encodeText } from '../../core/bytes.ts';
import type { FileType } from '../../core/system.ts';
import { escapeControls } from '../support/locale.ts';
import type { ParsedOptions } from '../support/options.ts';
import { ancestorsOf, childOf, withoutFinalSlashes } from '../support/paths.ts';
import type { Output, Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { localTime, modeText } from '../support/status.ts';
import { send } from '../support/streams.ts';

export const FATAL = 2;

export const OPTIONS = {
  create: '-c --create', list: '-t --list', extract: '-x --extract --get',
  file: '-f --file=', directory: '-C --directory=', verbose: '-v --verbose',
  gzip: '-z --gzip --gunzip', auto: '-a --auto-compress', stdout: '-O --to-stdout', exclude: '--exclude=', excludeFrom: '-X --exclude-from=',
  excludeVcs: '--exclude-vcs', namesFrom: '-T --files-from=', zero: '--null', strip: '--strip-components=', wildcards: '--wildcards',
  follow: '-h --dereference', flat: '--no-recursion', keep: '-k --keep-old-files', skip: '--skip-old-files', touch: '-m --touch',
  modes: '-p --preserve-permissions --same-permissions', numeric: '--numeric-owner', remove: '--remove-files',
  ownOwner: '-o --no-same-owner', // Always so: what is extracted belongs to the sandbox's one user.
} as const;

/** A name on the command line, with the directory that the `-C` options before it lead to. */
export interface Operand {
  name: ByteString;
  directory: ByteString;
}

export const MEMBER_TYPES: Record<FileType, TarHeader['type']> = {
  file: 'file', directory: 'directory', symlink: 'symlink',
  fifo: 'fifo', character: 'character-device', block: 'block-device', socket: undefined,
};

export function pathFrom(directory: ByteString, name: ByteString): ByteString {
  return name[0] === '/' || directory === '.' ? name : childOf(directory, name);
}

/** The name of a member, and of each directory that it lies in. */
export function enclosingNames(name: ByteString): ByteString[] {
  return [...ancestorsOf(name), withoutFinalSlashes(name)];
}

export class TarJob extends Report {
  readonly operands: Operand[] = [];
  readonly exclusions: ((name: ByteString) => boolean)[] = [];
  directory: ByteString = '.';
  /** One lists the names, and two the details. */
  verbosity = 0;
  listing: Output;
  private readonly removedPrefixes = new Set<ByteString>();
  private ownerAndSizeWidth = 19;

  constructor(process: Process, readonly options: ParsedOptions<typeof OPTIONS>['options']) {
    super(process);
    this.listing = process.stdout;
  }

  /** A pattern may match from any slash on. */
  isExcluded(name: ByteString): boolean {
    const tails = (path: ByteString): ByteString[] => path.split('/').map((_, at, parts) => parts.slice(at).join('/'));
    return this.exclusions.some((matches) => enclosingNames(name).some((path) => tails(path).some(matches)));
  }

  /** Drops what would lead out of the directory: leading slashes, and all up to the last `..`. */
  relativeName(name: ByteString, kind = 'member names'): ByteString {
    const [prefix] = /^(?:(?:[^]*\/)?\.\.(?=\/|$))?\/*/.exec(name)!;
    if (prefix && !this.removedPrefixes.has(prefix + kind)) this.process.warn(`Removing leading \`${prefix}' from ${kind}`);
    this.removedPrefixes.add(prefix + kind);
    return name.slice(prefix.length) || '.';
  }

  async announce(header: TarHeader, name: ByteString): Promise<void> {
    if (this.verbosity > 0) await send(this.listing, `${this.verbosity > 1 ? this.describe(header, name) : escapeControls(name)}\n`);
  }

  private describe({ type, mode = 0, size, mtime, uid, gid, uname, gname, linkname = '' }: TarHeader, name: ByteString): ByteString {
    const kind = (Object.keys(MEMBER_TYPES) as FileType[]).find((key) => MEMBER_TYPES[key] === type) ?? 'file';
    const owner = encodeText(this.options.numeric ? `${uid}/${gid}` : `${uname || uid}/${gname || gid}`);
    this.ownerAndSizeWidth = Math.max(this.ownerAndSizeWidth, `${owner} ${size}`.length);
    const permissions = modeText({ type: kind, mode }).replace(/^-/, type === 'link' ? 'h' : '-');
    const link = type === 'link' || type === 'symlink' ? ` ${type === 'link' ? 'link to' : '->'} ${encodeText(linkname)}` : '';
    const time = localTime(this.process, '%F %R', mtime?.getTime() || 0);
    return `${permissions} ${owner}${`${size}`.padStart(this.ownerAndSizeWidth - owner.length)} ${time} ${escapeControls(name + link)}`;
  }
}
