// `shell.fs`: the sandbox's files under the names of node:fs/promises. It acts as the sandbox's user.
import { type ByteString, decodeText, encodeText, toBytes } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { type FileData, makeDirectories, statusIfAny } from '../files/entries.ts';
import { joinPath } from '../files/inode.ts';
import { demand } from '../files/resolve.ts';
import { inputError } from '../files/stores/volume.ts';
import type { Fault } from '../files/stores/write-back.ts';
import { using, writeWhole } from '../files/transfer.ts';
import { patiently } from '../files/unfetched.ts';
import type { FileView } from '../files/view.ts';
import type { FileCalls } from '../session/file-calls.ts';
import { decode, encode, type Encoding } from './encodings.ts';
import { FileError } from './errors.ts';
import { type Flag, type Mode, optionsOf, parseFlag, parseMode } from './options.ts';
import { Dirent, Stats } from './stats.ts';
import { copyFile, type CopyOptions, copyTree, readFile, removeTree } from './trees.ts';

export { FileError };

export interface WriteOptions {
  encoding?: Encoding | null;
  mode?: Mode;
  flag?: Flag;
  signal?: AbortSignal;
}

interface ReadOptions {
  flag?: Flag;
  signal?: AbortSignal;
}

type NameOptions = Encoding | { encoding?: Encoding | null } | null;
/** It is repeated if it throws an `Unfetched`. One that is asynchronous waits for stores by itself. */
type Action<Result> = (files: FileView, ...names: ByteString[]) => Result | Promise<Result>;
/** A number is in seconds. */
type Time = Date | number;

const CONSTANTS = { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, COPYFILE_EXCL: 1 } as const;

/** Node's own `readFile` gives one of these, and programs count on its `toString`. */
const { Buffer: NodeBuffer } = globalThis as { Buffer?: { from(bytes: Uint8Array): Uint8Array } };

function milliseconds(time: Time): number {
  const result = time instanceof Date ? time.getTime() : time * 1000;
  if (!Number.isFinite(result)) throw systemError('EINVAL');
  return result;
}

function spelt(name: ByteString, options: NameOptions | undefined): string {
  return decode(toBytes(name), optionsOf(options).encoding ?? 'utf8');
}

function statsOf(status: FileStatus, options: object | null | undefined): Stats {
  optionsOf(options, '', 'bigint');
  return new Stats(status);
}

async function entriesBelow(
  files: FileView, path: ByteString, recursive: boolean, encoding?: Encoding,
): Promise<{ relative: string; entry: Dirent }[]> {
  const found = [];
  const directories = [''];
  for (const prefix of directories) {
    const directory = prefix ? joinPath(path, prefix.slice(0, -1)) : path;
    const entries = await patiently(() => files.entries(directory));
    for (const { name, type } of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
      found.push({ relative: spelt(prefix + name, encoding), entry: new Dirent(type, spelt(name, encoding), decodeText(directory)) });
      if (recursive && type === 'directory') directories.push(`${prefix}${name}/`);
    }
  }
  return found;
}

const METHODS = [
  'access', 'appendFile', 'chmod', 'copyFile', 'cp', 'link', 'lstat', 'mkdir', 'readdir', 'readFile', 'readlink', 'realpath', 'rename', 'rm',
  'rmdir', 'stat', 'symlink', 'truncate', 'unlink', 'utimes', 'writeFile',
] as const;

export class ShellFiles {
  readonly constants = CONSTANTS;
  readonly #view: () => FileView;
  readonly #calls: FileCalls | undefined;

  /** `view` is asked at each call, since relative paths start at a directory that may change. A command's has no `calls`. */
  constructor(view: () => FileView, calls?: FileCalls) {
    this.#view = view;
    this.#calls = calls;
    // They work apart from the object too, as after `const { readFile } = shell.fs`.
    for (const name of METHODS) Object.assign(this, { [name]: (this[name] as () => unknown).bind(this) });
  }

  readFile(path: string, options?: (ReadOptions & { encoding?: null }) | null): Promise<Uint8Array>;
  readFile(path: string, options: Encoding | (ReadOptions & { encoding: Encoding })): Promise<string>;
  readFile(path: string, options?: Encoding | (ReadOptions & { encoding?: Encoding | null }) | null): Promise<Uint8Array | string> {
    return this.#call('open', [path], async (files, name) => {
      const { encoding, flag = 'r' } = optionsOf(options);
      const bytes = await readFile(files, name, parseFlag(flag));
      return encoding ? decode(bytes, encoding) : NodeBuffer?.from(bytes) ?? new Uint8Array(bytes);
    });
  }

  writeFile(path: string, data: FileData, options?: Encoding | WriteOptions | null): Promise<void> {
    return this.#write(path, data, options, 'w');
  }

  appendFile(path: string, data: FileData, options?: Encoding | WriteOptions | null): Promise<void> {
    return this.#write(path, data, options, 'a');
  }

  truncate(path: string, length = 0): Promise<void> {
    return this.#change('open', [path], (files, name) => {
      if (files.find(name).type === 'fifo') throw systemError('EINVAL');
      const file = files.open(name, { write: true });
      return using(file, () => file.truncate(Math.max(length, 0)));
    });
  }

  /** With `recursive`, resolves to the first directory that was made. */
  mkdir(path: string, options?: Mode | { recursive?: boolean; mode?: Mode } | null): Promise<string | undefined> {
    return this.#change('mkdir', [path], (files, name) => {
      const { recursive, mode } = optionsOf(options, 'mode');
      const first = recursive ? makeDirectories(files, name, parseMode(mode)) : files.makeDirectory(name, parseMode(mode));
      return first ? decodeText(first) : undefined;
    });
  }

  readdir(path: string, options?: Encoding | { encoding?: Encoding; withFileTypes?: false; recursive?: boolean } | null): Promise<string[]>;
  readdir(path: string, options: { withFileTypes: true; recursive?: boolean }): Promise<Dirent[]>;
  readdir(path: string, options?: Encoding | { encoding?: Encoding; withFileTypes?: boolean; recursive?: boolean } | null): Promise<unknown[]> {
    return this.#call('scandir', [path], async (files, name) => {
      const { encoding, withFileTypes, recursive = false } = optionsOf(options);
      const found = await entriesBelow(files, name, recursive, encoding);
      return found.map(({ entry, relative }) => (withFileTypes ? entry : relative));
    });
  }

  stat(path: string, options?: { bigint?: false } | null): Promise<Stats> {
    return this.#call('stat', [path], (files, name) => statsOf(files.status(name), options));
  }

  lstat(path: string, options?: { bigint?: false } | null): Promise<Stats> {
    return this.#call('lstat', [path], (files, name) => statsOf(files.linkStatus(name), options));
  }

  rm(path: string, options?: { recursive?: boolean; force?: boolean } | null): Promise<void> {
    return this.#change('rm', [path], (files, name) => {
      const { recursive, force } = optionsOf(options);
      if (force && !statusIfAny(files, name)) return;
      if (recursive) removeTree(files, name);
      else files.unlink(name);
    });
  }

  rmdir(path: string, options?: { recursive?: boolean } | null): Promise<void> {
    return this.#change('rmdir', [path], (files, name) => {
      if (optionsOf(options).recursive && files.linkStatus(name).type === 'directory') removeTree(files, name);
      else files.removeDirectory(name);
    });
  }

  unlink(path: string): Promise<void> {
    return this.#change('unlink', [path], (files, name) => files.unlink(name));
  }

  rename(oldPath: string, newPath: string): Promise<void> {
    return this.#change('rename', [oldPath, newPath], (files, from, to) => files.rename(from, to));
  }

  symlink(target: string, path: string): Promise<void> {
    return this.#change('symlink', [target, path], (files, text, name) => files.symlink(text, name));
  }

  readlink(path: string, options?: NameOptions): Promise<string> {
    return this.#call('readlink', [path], (files, name) => spelt(files.readLink(name), options));
  }

  link(existingPath: string, newPath: string): Promise<void> {
    return this.#change('link', [existingPath, newPath], (files, existing, name) => files.link(existing, name));
  }

  chmod(path: string, mode: Mode): Promise<void> {
    return this.#change('chmod', [path], (files, name) => files.setMode(name, parseMode(mode ?? NaN)!));
  }

  utimes(path: string, atime: Time, mtime: Time): Promise<void> {
    return this.#change('utime', [path], (files, name) => {
      files.setTimes(name, { accessedMs: milliseconds(atime), modifiedMs: milliseconds(mtime) });
    });
  }

  realpath(path: string, options?: NameOptions): Promise<string> {
    return this.#call('realpath', [path], (files, name) => spelt(files.realPath(name), options));
  }

  access(path: string, mode: number = CONSTANTS.F_OK): Promise<void> {
    return this.#call('access', [path], (files, name) => {
      const inode = files.find(name);
      if (mode & CONSTANTS.W_OK) inode.volume.checkWritable();
      if (mode & CONSTANTS.W_OK) demand(inode, 'write');
      if (mode & CONSTANTS.R_OK) demand(inode, 'read');
      if (mode & CONSTANTS.X_OK) demand(inode, 'execute');
    });
  }

  copyFile(source: string, destination: string, mode = 0): Promise<void> {
    const exclusive = (mode & CONSTANTS.COPYFILE_EXCL) !== 0;
    return this.#change('copyfile', [source, destination], (files, from, to) => copyFile(files, from, to, exclusive));
  }

  cp(source: string, destination: string, options?: CopyOptions | null): Promise<void> {
    return this.#change('cp', [source, destination], (files, from, to) => copyTree(files, from, to, optionsOf(options)));
  }

  #write(path: string, data: FileData, options: Encoding | WriteOptions | null | undefined, usualFlag: Flag): Promise<void> {
    return this.#change('open', [path], (files, name) => {
      const { encoding, mode, flag = usualFlag } = optionsOf(options);
      const bytes = encode(data, encoding ?? 'utf8');
      return writeWhole(files.open(name, { mode: parseMode(mode), ...parseFlag(flag) }), bytes);
    });
  }

  /** Resolves once the stores have the change. */
  #change<Result>(syscall: string, paths: string[], action: Action<Result>): Promise<Result> {
    return this.#call(syscall, paths, action, ({ cause, path }) => {
      throw new FileError(inputError(cause), 'write', path);
    });
  }

  async #call<Result>(syscall: string, paths: string[], action: Action<Result>, onFault?: (fault: Fault) => never): Promise<Result> {
    if (paths.some((path) => typeof path !== 'string')) throw new TypeError('a path must be a string');
    try {
      const files = this.#view();
      const act = async (): Promise<Result> => patiently(() => action(files, ...paths.map(encodeText)));
      return await (this.#calls ? this.#calls.use(act, onFault) : act());
    } catch (error) {
      throw error instanceof SystemError ? new FileError(error, syscall, paths[0], paths[1]) : error;
    }
  }
}
