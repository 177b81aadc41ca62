// `shell.fs`: the sandbox's files under the names of node:fs/promises. It acts as the sandbox's user.
import { type ByteString, decodeText, encodeText } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';
import { type FileData, makeDirectories, statusIfAny } from '../files/entries.ts';
import { joinPath } from '../files/inode.ts';
import { demand } from '../files/resolve.ts';
import { using, writeWhole } from '../files/transfer.ts';
import type { FileView } from '../files/view.ts';
import { decode, encode, type Encoding } from './encodings.ts';
import { Dirent, Stats } from './stats.ts';
import { copyFile, type CopyOptions, copyTree, readFile, removeTree } from './trees.ts';

export interface WriteOptions {
  encoding?: Encoding | null;
  mode?: number;
  flag?: keyof typeof WRITE_FLAGS;
}

type Action<Result> = (files: FileView, ...names: ByteString[]) => Result | Promise<Result>;
/** A number is in seconds. */
type Time = Date | number;

const WRITE_FLAGS = {
  'w': { create: true, truncate: true },
  'wx': { create: true, exclusive: true },
  'a': { create: true, append: true },
  'ax': { create: true, append: true, exclusive: true },
  'r+': {},
} satisfies Record<string, OpenOptions>;

const CONSTANTS = { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, COPYFILE_EXCL: 1 } as const;

/** Has the `code`, `syscall`, `path` and message that Node's errors have. */
export class FileError extends Error {
  readonly code: string;

  constructor(error: SystemError, readonly syscall: string, readonly path: string, readonly dest?: string) {
    const reason = error.message[0].toLowerCase() + error.message.slice(1);
    const paths = dest === undefined ? `'${path}'` : `'${path}' -> '${dest}'`;
    super(`${error.code}: ${reason}, ${syscall} ${paths}`, error.cause ? { cause: error.cause } : {});
    this.code = error.code;
  }
}

function milliseconds(time: Time): number {
  const result = time instanceof Date ? time.getTime() : time * 1000;
  if (!Number.isFinite(result)) throw systemError('EINVAL');
  return result;
}

function entriesBelow(files: FileView, path: ByteString, recursive: boolean): { relative: string; entry: Dirent }[] {
  const found = [];
  const directories = [''];
  for (const prefix of directories) {
    const directory = prefix ? joinPath(path, prefix.slice(0, -1)) : path;
    for (const { name, type } of files.entries(directory).sort((left, right) => (left.name < right.name ? -1 : 1))) {
      found.push({ relative: decodeText(prefix + name), entry: new Dirent(type, decodeText(name), decodeText(directory)) });
      if (recursive && type === 'directory') directories.push(`${prefix}${name}/`);
    }
  }
  return found;
}

export class ShellFiles {
  readonly constants = CONSTANTS;
  readonly #view: () => FileView;

  /** `view` is asked at each call, since relative paths start at a directory that may change. */
  constructor(view: () => FileView) {
    this.#view = view;
  }

  readFile(path: string, options?: { encoding?: null } | null): Promise<Uint8Array>;
  readFile(path: string, options: Encoding | { encoding: Encoding }): Promise<string>;
  readFile(path: string, options?: Encoding | { encoding?: Encoding | null } | null): Promise<Uint8Array | string> {
    const encoding = typeof options === 'string' ? options : options?.encoding;
    return this.#call('open', [path], async (files, name) => {
      const bytes = await readFile(files, name);
      return encoding ? decode(bytes, encoding) : new Uint8Array(bytes);
    });
  }

  writeFile(path: string, data: FileData, options?: Encoding | WriteOptions): Promise<void> {
    return this.#write(path, data, options, 'w');
  }

  appendFile(path: string, data: FileData, options?: Encoding | WriteOptions): Promise<void> {
    return this.#write(path, data, options, 'a');
  }

  truncate(path: string, length = 0): Promise<void> {
    return this.#call('open', [path], (files, name) => {
      if (files.find(name).type === 'fifo') throw systemError('EINVAL');
      const file = files.open(name, { write: true });
      return using(file, () => file.truncate(Math.max(length, 0)));
    });
  }

  /** With `recursive`, resolves to the first directory that was made. */
  mkdir(path: string, options: number | { recursive?: boolean; mode?: number } = {}): Promise<string | undefined> {
    const { recursive = false, mode } = typeof options === 'number' ? { mode: options } : options;
    return this.#call('mkdir', [path], (files, name) => {
      const first = recursive ? makeDirectories(files, name, mode) : files.makeDirectory(name, mode);
      return first ? decodeText(first) : undefined;
    });
  }

  readdir(path: string, options?: { withFileTypes?: false; recursive?: boolean }): Promise<string[]>;
  readdir(path: string, options: { withFileTypes: true; recursive?: boolean }): Promise<Dirent[]>;
  readdir(path: string, { withFileTypes = false, recursive = false } = {}): Promise<(string | Dirent)[]> {
    return this.#call('scandir', [path], (files, name) => {
      return entriesBelow(files, name, recursive).map(({ entry, relative }) => (withFileTypes ? entry : relative));
    });
  }

  stat(path: string): Promise<Stats> {
    return this.#call('stat', [path], (files, name) => new Stats(files.status(name)));
  }

  lstat(path: string): Promise<Stats> {
    return this.#call('lstat', [path], (files, name) => new Stats(files.linkStatus(name)));
  }

  rm(path: string, { recursive = false, force = false } = {}): Promise<void> {
    return this.#call('rm', [path], (files, name) => {
      if (force && !statusIfAny(files, name)) return;
      if (recursive) removeTree(files, name);
      else files.unlink(name);
    });
  }

  rmdir(path: string): Promise<void> {
    return this.#call('rmdir', [path], (files, name) => files.removeDirectory(name));
  }

  unlink(path: string): Promise<void> {
    return this.#call('unlink', [path], (files, name) => files.unlink(name));
  }

  rename(oldPath: string, newPath: string): Promise<void> {
    return this.#call('rename', [oldPath, newPath], (files, from, to) => files.rename(from, to));
  }

  symlink(target: string, path: string): Promise<void> {
    return this.#call('symlink', [target, path], (files, text, name) => files.symlink(text, name));
  }

  readlink(path: string): Promise<string> {
    return this.#call('readlink', [path], (files, name) => decodeText(files.readLink(name)));
  }

  link(existingPath: string, newPath: string): Promise<void> {
    return this.#call('link', [existingPath, newPath], (files, existing, name) => files.link(existing, name));
  }

  /** A string is in octal. */
  chmod(path: string, mode: number | string): Promise<void> {
    return this.#call('chmod', [path], (files, name) => {
      const bits = typeof mode === 'string' ? Number(`0o${mode}`) : mode;
      if (!Number.isInteger(bits) || bits < 0) throw systemError('EINVAL');
      files.setMode(name, bits);
    });
  }

  utimes(path: string, atime: Time, mtime: Time): Promise<void> {
    return this.#call('utime', [path], (files, name) => {
      files.setTimes(name, { accessedMs: milliseconds(atime), modifiedMs: milliseconds(mtime) });
    });
  }

  realpath(path: string): Promise<string> {
    return this.#call('realpath', [path], (files, name) => decodeText(files.realPath(name)));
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
    return this.#call('copyfile', [source, destination], (files, from, to) => copyFile(files, from, to, exclusive));
  }

  cp(source: string, destination: string, options: CopyOptions = {}): Promise<void> {
    return this.#call('cp', [source, destination], (files, from, to) => copyTree(files, from, to, options));
  }

  #write(path: string, data: FileData, options: Encoding | WriteOptions = {}, usualFlag: 'w' | 'a'): Promise<void> {
    const { encoding, mode, flag = usualFlag }: WriteOptions = typeof options === 'string' ? { encoding: options } : options;
    return this.#call('open', [path], (files, name) => {
      if (!Object.hasOwn(WRITE_FLAGS, flag)) throw new TypeError(`unknown flag: ${flag}`);
      const bytes = encode(data, encoding ?? 'utf8');
      return writeWhole(files.open(name, { write: true, mode, ...WRITE_FLAGS[flag] }), bytes);
    });
  }

  async #call<Result>(syscall: string, paths: string[], action: Action<Result>): Promise<Result> {
    if (paths.some((path) => typeof path !== 'string')) throw new TypeError('a path must be a string');
    try {
      return await action(this.#view(), ...paths.map(encodeText));
    } catch (error) {
      throw error instanceof SystemError ? new FileError(error, syscall, paths[0], paths[1]) : error;
    }
  }
}
