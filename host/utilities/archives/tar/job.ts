// What creating and reading an archive share: the names on the command line, the names of members, and the listing.
import type { ByteString } from '../../../core/bytes.ts';
import type { FileType } from '../../../core/system.ts';
import { escapeControls } from '../../support/locale.ts';
import { childOf } from '../../support/paths.ts';
import { stepsToMatch } from '../../support/patterns.ts';
import { Failure, type Output, type Process } from '../../support/process.ts';
import { Report } from '../../support/report.ts';
import { modeText } from '../../support/status.ts';
import { send, work } from '../../support/streams.ts';
import { formatTime, zoneAt } from '../../support/time.ts';
import { enclosingNames } from '../destination.ts';
import { type Member, Type } from './header.ts';
import type { Options } from './options.ts';
import { Transforms } from './transforms.ts';

export const FATAL = 2;
/** A character of UTF-8, or a stray byte. */
const NOT_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** In the order of their digits in a header. */
export const FILE_TYPES: (FileType | undefined)[] = ['file', undefined, 'symlink', 'character', 'block', 'directory', 'fifo'];

export interface Pattern {
  matches(name: ByteString): boolean;
  /** Otherwise it may match from any slash on. */
  isAnchored: boolean;
  /** Whether a directory stands for what is in it too. */
  recurses: boolean;
}

/** A name on the command line, with the directory that the `-C` options before it lead to. */
export interface Operand extends Pattern {
  name: ByteString;
  directory: ByteString;
  isFound?: boolean;
}

export function pathFrom(directory: ByteString, name: ByteString): ByteString {
  return name[0] === '/' || directory === '.' ? name : childOf(directory, name);
}

export function usage(message: ByteString): Failure {
  return new Failure(`${message}\nTry 'tar --help' or 'tar --usage' for more information.`, FATAL);
}

export function unrecoverable(message: ByteString): Failure {
  return new Failure(`${message}\ntar: Error is not recoverable: exiting now`, FATAL);
}

export class TarJob extends Report {
  readonly operands: Operand[] = [];
  readonly exclusions: Pattern[] = [];
  readonly transforms: Transforms;
  readonly silenced = new Set<ByteString>();
  directory: ByteString = '.';
  /** One lists the names, and two the details. */
  verbosity = 0;
  listing: Output;
  private readonly removedPrefixes = new Set<ByteString>();
  private ownerAndSizeWidth = 19;

  constructor(process: Process, readonly options: Options) {
    super(process);
    this.listing = process.stdout;
    this.transforms = new Transforms(process);
  }

  warn(kind: string, message: ByteString): false {
    return !this.silenced.has(`no-${kind}`) && !this.silenced.has('none') && this.fail(message, 0);
  }

  async matching<Kind extends Pattern>(patterns: Kind[], name: ByteString): Promise<Kind[]> {
    const { process } = this;
    const paths = patterns.length > 0 ? enclosingNames(name) : [];
    const found = new Set<Kind>();
    for (const pattern of patterns) {
      for (const path of pattern.recurses ? paths : paths.slice(-1)) {
        let start = 0;
        do {
          if (pattern.matches(path.slice(start))) found.add(pattern);
          if (process.step(stepsToMatch(path))) await process.pause();
        } while (!pattern.isAnchored && (start = path.indexOf('/', start) + 1) > 0);
      }
    }
    return [...found];
  }

  async isExcluded(name: ByteString): Promise<boolean> {
    return (await this.matching(this.exclusions, name)).length > 0;
  }

  /** The directory that a member belongs in, or undefined if it is not wanted. */
  async select({ path }: Member): Promise<ByteString | undefined> {
    const requests = await this.matching(this.operands, path);
    for (const request of requests) request.isFound = true;
    const isWanted = (this.operands.length === 0 || requests.length > 0) && !(await this.isExcluded(path));
    return isWanted ? (requests[0] ?? this).directory : undefined;
  }

  reportMissing(): void {
    for (const { name, isFound } of this.operands) if (!isFound) this.fail(`${name}: Not found in archive`, FATAL);
  }

  /** Drops what would lead out of the directory: leading slashes, and all up to the last `..`. */
  relativeName(name: ByteString, kind = 'member names'): ByteString {
    if (this.options.absolute) return name;
    const [prefix] = /^(?:(?:[^]*\/)?\.\.(?=\/|$))?\/*/.exec(name)!;
    if (prefix && !this.removedPrefixes.has(prefix + kind)) {
      this.process.warn(`Removing leading \`${prefix}' from ${kind}`);
      this.process.retain(64 + prefix.length);
      this.removedPrefixes.add(prefix + kind);
    }
    return name.slice(prefix.length) || '.';
  }

  async announce(member: Member, name: ByteString): Promise<void> {
    await work(this.process);
    if (this.verbosity > 0) await send(this.listing, `${this.verbosity > 1 ? this.describe(member, name) : this.shown(name)}\n`);
  }

  /** Bytes that are no character of the locale are shown in octal. */
  private shown(name: ByteString): ByteString {
    return escapeControls(name).replace(NOT_ASCII, (bytes) => {
      return bytes.length > 1 && this.process.utf8 ? bytes : bytes.replace(/[^]/g, (byte) => `\\${byte.charCodeAt(0).toString(8)}`);
    });
  }

  private describe({ type, mode, size, mtime, uid, gid, uname, gname, linkpath }: Member, name: ByteString): ByteString {
    const { numeric, utc, fullTime } = this.options;
    const owner = numeric ? `${uid}/${gid}` : `${uname || uid}/${gname || gid}`;
    this.ownerAndSizeWidth = Math.max(this.ownerAndSizeWidth, `${owner} ${size}`.length);
    const letter = type === Type.HARD_LINK ? 'h' : type === Type.LABEL ? type : '-';
    const permissions = modeText({ type: FILE_TYPES[Number(type)] ?? 'file', mode }).replace(/^-/, letter);
    const remark = {
      [Type.HARD_LINK]: ` link to ${linkpath}`, [Type.SYMLINK]: ` -> ${linkpath}`, [Type.LABEL]: '--Volume Header--',
    }[type] ?? '';
    const zone = utc ? { offsetSeconds: 0, abbreviation: '' } : zoneAt(this.process, mtime * 1000);
    const time = formatTime(fullTime ? '%F %T' : '%F %R', mtime * 1000, zone);
    return `${permissions} ${owner}${`${size}`.padStart(this.ownerAndSizeWidth - owner.length)} ${time} ${this.shown(name + remark)}`;
  }
}
