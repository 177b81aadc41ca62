// Each shell in the core has a directory and a umask of its own; the process has one of each, and keeps the last that was needed.
import { constants, openSync } from 'node:fs';
import { type ByteString, decodeText, isAscii } from '../core/bytes.ts';
import type { Handle } from '../core/system.ts';
import { O_PATH } from './abi.ts';
import { attempt } from './failure.ts';

/** Where there is no /proc, the portable host knows an open directory only by its path. */
const directoryPaths = new Map<Handle, ByteString>();

let currentDirectory: Handle | undefined;
let currentUmask: number | undefined;

/** A path that leads to whatever `handle` has open. */
export function linkTo(handle: Handle): string {
  return `/proc/self/fd/${handle}`;
}

export function rememberPath(directory: Handle, path: ByteString): void {
  directoryPaths.set(directory, path);
}

export function pathTo(directory: Handle): ByteString {
  return directoryPaths.get(directory) ?? linkTo(directory);
}

export function noteCurrentDirectory(directory: Handle): void {
  currentDirectory = directory;
}

export function openCurrentDirectory(): Handle {
  // Unlike `.`, this opens even where the directory may not be searched.
  currentDirectory = openSync('/proc/self/cwd', O_PATH | constants.O_DIRECTORY);
  return currentDirectory;
}

export function enterDirectory(directory: Handle): void {
  if (directory === currentDirectory) return;
  attempt(() => process.chdir(decodeText(pathTo(directory))));
  currentDirectory = directory;
}

export function forgetDirectory(handle: Handle): void {
  if (handle === currentDirectory) currentDirectory = undefined;
  directoryPaths.delete(handle);
}

/** The form that node:fs takes. */
export function forNode(path: ByteString): string | Buffer {
  return isAscii(path) ? path : Buffer.from(path, 'latin1');
}

/** Makes `path` mean what it does from `directory`, and returns it in the form that node:fs takes. */
export function locate(directory: Handle, path: ByteString): string | Buffer {
  if (!path.startsWith('/')) enterDirectory(directory);
  return forNode(path);
}

export function readUmask(): number {
  if (currentUmask === undefined) process.umask((currentUmask = process.umask(0o77)));
  return currentUmask;
}

export function useUmask(umask: number): void {
  if (umask !== currentUmask) process.umask((currentUmask = umask));
}

/** Sees to it that a new file gets exactly this mode. */
export function allowMode(mode: number): void {
  if (readUmask() & mode) useUmask(0);
}
