// What is known about a file, as tar and diff show it.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { FileStatus, FileType } from '../../core/system.ts';
import type { Process } from './process.ts';
import { formatTime, zoneAt } from './time.ts';

const TYPE_LETTERS: Record<FileType, string> = {
  file: 'f', directory: 'd', symlink: 'l', fifo: 'p', character: 'c', block: 'b', socket: 's',
};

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

/** There is no list of groups: each is named after the user with its number. */
export function ownerName(process: Process, id: number): ByteString {
  return process.surroundings.findUser(id)?.name ?? `${id}`;
}

export function localTime(process: Process, format: ByteString, epochMs: number): ByteString {
  return formatTime(format, epochMs, zoneAt(process, epochMs));
}
