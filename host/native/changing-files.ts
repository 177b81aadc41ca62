// Making, removing and changing the machine's files.
import {
  chmodSync, ftruncateSync, linkSync, lstatSync, lutimesSync, mkdirSync, renameSync, rmdirSync, statSync, symlinkSync, unlinkSync,
  utimesSync,
} from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import type { Handle, NewTimes } from '../core/system.ts';
import { attempt, checked } from './failure.ts';
import { cString, libc } from './libc.ts';
import { allowMode, locate } from './place.ts';

export function rename(directory: Handle, from: ByteString, to: ByteString): void {
  attempt(() => renameSync(locate(directory, from), locate(directory, to)));
}

export function remove(directory: Handle, path: ByteString): void {
  attempt(() => unlinkSync(locate(directory, path)));
}

export function removeDirectory(directory: Handle, path: ByteString): void {
  attempt(() => rmdirSync(locate(directory, path)));
}

export function makeDirectory(directory: Handle, path: ByteString, mode: number): void {
  allowMode(mode);
  attempt(() => mkdirSync(locate(directory, path), mode));
}

export function makeFifo(directory: Handle, path: ByteString, mode: number): void {
  allowMode(mode);
  locate(directory, path);
  checked(libc.mkfifo(cString(path), mode));
}

export function link(directory: Handle, existing: ByteString, path: ByteString): void {
  attempt(() => linkSync(locate(directory, existing), locate(directory, path)));
}

export function symlink(directory: Handle, target: ByteString, path: ByteString): void {
  attempt(() => symlinkSync(Buffer.from(target, 'latin1'), locate(directory, path)));
}

export function setMode(directory: Handle, path: ByteString, mode: number): void {
  attempt(() => chmodSync(locate(directory, path), mode));
}

export function setTimes(directory: Handle, path: ByteString, { accessedMs, modifiedMs, followLink }: NewTimes): void {
  // Node takes a negative number for the present, but not a negative string.
  const seconds = (milliseconds: number): string => String(milliseconds / 1000);
  attempt(() => {
    const location = locate(directory, path);
    const old = (followLink ? statSync : lstatSync)(location);
    const change = followLink ? utimesSync : lutimesSync;
    change(location, seconds(accessedMs ?? old.atimeMs), seconds(modifiedMs ?? old.mtimeMs));
  });
}

export function resize(handle: Handle, size: number): void {
  attempt(() => ftruncateSync(handle, size));
}
