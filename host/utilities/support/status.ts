// What is known about a file, as ls, stat, du, find and tar show it.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { FileStatus, FileType } from '../../core/system.ts';
import { parseSize, quoted } from './arguments.ts';
import { Failure, type Process } from './process.ts';
import { formatTime, zoneAt } from './time.ts';

export const TYPE_LETTERS: Record<FileType, string> = {
  file: 'f', directory: 'd', symlink: 'l', fifo: 'p', character: 'c', block: 'b', socket: 's',
};
export const FULL_TIME = '%F %T.%N %z';

const BLOCK_SIZE = 4096;
const HALF_YEAR_MS = 15_778_476_000;

/** Undefined if the file cannot be reached, for whatever reason. */
export function statusIfAny({ files }: Process, path: ByteString, followLink = false): FileStatus | undefined {
  try {
    return followLink ? files.status(path) : files.linkStatus(path);
  } catch (error) {
    if (error instanceof SystemError) return undefined;
    throw error;
  }
}

export function isDirectory(process: Process, path: ByteString, followLink = true): boolean {
  return statusIfAny(process, path, followLink)?.type === 'directory';
}

/** The same for all the names of one file. */
export function identityOf(status: FileStatus): string {
  return `${status.device}:${status.inode}`;
}

/** The room that a file would take on a usual disk. */
export function diskUsage({ type, size }: FileStatus): number {
  return type === 'file' || type === 'directory' ? Math.ceil(size / BLOCK_SIZE) * BLOCK_SIZE : 0;
}

/** Such as `drwxr-xr-x`. */
export function modeText({ type, mode }: Pick<FileStatus, 'type' | 'mode'>): string {
  const triples = [2, 1, 0].map((place) => {
    const bits = mode >> (3 * place);
    const executes = mode & (0o1000 << place) ? (place > 0 ? 'Ss' : 'Tt') : '-x';
    return (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + executes[bits & 1];
  });
  return (type === 'file' ? '-' : TYPE_LETTERS[type]) + triples.join('');
}

export function typeName({ type, size }: FileStatus): string {
  if (type === 'file') return size > 0 ? 'regular file' : 'regular empty file';
  return type === 'symlink' ? 'symbolic link' : type === 'character' || type === 'block' ? `${type} special file` : type;
}

/** The mark that `ls -F` puts after a name. */
export function typeMark({ type, mode }: FileStatus): string {
  return { file: mode & 0o111 ? '*' : '', directory: '/', symlink: '@', fifo: '|', socket: '=', character: '', block: '' }[type];
}

/** There is no list of groups: each is named after the user with its number. */
export function ownerName(process: Process, id: number): ByteString {
  return process.surroundings.findUser(id)?.name ?? `${id}`;
}

/** Rounded up to two or three digits, such as `4.0K`. */
export function humanSize(bytes: number, base = 1024): string {
  let power = 0;
  for (; Math.ceil(bytes) >= base; power++) bytes /= base;
  if (power === 0) return `${bytes}`;
  const tenths = Math.ceil(bytes * 10);
  return (tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(bytes)) + (base === 1000 ? 'kMGTPE' : 'KMGTPE')[power - 1];
}

export function localTime(process: Process, format: ByteString, epochMs: number): ByteString {
  return formatTime(format, epochMs, zoneAt(process, epochMs));
}

/** Listings give the hour for the last six months, and the year otherwise. */
export function listedTime(process: Process, epochMs: number, [old, recent = old]: string[] = ['%b %e  %Y', '%b %e %H:%M']): ByteString {
  const age = Date.now() - epochMs;
  return localTime(process, age > -1000 && age < HALF_YEAR_MS ? recent : old, epochMs);
}

/** Shows sizes in the unit of `--block-size`. One without a number, such as `M`, is printed too. */
export function inBlocks(unit: string): (bytes: number) => string {
  const size = parseSize(unit);
  if (!(size > 0)) throw new Failure(`invalid --block-size argument ${quoted(unit)}`);
  return (bytes) => Math.ceil(bytes / size) + (/^\d/.test(unit) ? '' : unit);
}
