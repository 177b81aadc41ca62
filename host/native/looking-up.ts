// What the machine's paths lead to.
import { lstatSync, opendirSync, readlinkSync, statSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { DirectoryEntry, FileStatus, Handle } from '../core/system.ts';
import { attempt } from './failure.ts';
import { forNode, linkTo, locate, pathTo } from './place.ts';
import { statsOf, toFileStatus, typeOf } from './status.ts';

export function statusIfAny(directory: Handle, path: ByteString, followLink: boolean): FileStatus | undefined {
  const stats = attempt(() => (followLink ? statSync : lstatSync)(locate(directory, path), { throwIfNoEntry: false }));
  return stats && toFileStatus(stats);
}

export function status(directory: Handle, path: ByteString, followLink: boolean): FileStatus {
  const found = statusIfAny(directory, path, followLink);
  if (!found) throw systemError('ENOENT');
  return found;
}

export function entries(directory: Handle): DirectoryEntry[] {
  return attempt(() => {
    // readdirSync would sort them.
    const listing = opendirSync(forNode(pathTo(directory)), { encoding: 'latin1', bufferSize: 256 });
    try {
      const found: DirectoryEntry[] = [];
      for (let entry = listing.readSync(); entry; entry = listing.readSync()) found.push({ name: entry.name, type: typeOf(entry) });
      return found;
    } finally {
      listing.closeSync();
    }
  });
}

export function readLink(directory: Handle, path: ByteString): ByteString {
  return attempt(() => readlinkSync(locate(directory, path), 'latin1'));
}

export function pathOf(directory: Handle): ByteString {
  const path = readLink(directory, linkTo(directory));
  if (path.endsWith(' (deleted)') && statsOf(directory).nlink === 0) throw systemError('ENOENT');
  return path;
}

export function isNamedPipe(location: string | Buffer): boolean {
  try {
    return statSync(location, { throwIfNoEntry: false })?.isFIFO() ?? false;
  } catch {
    return false;
  }
}
