// Calls to the host's file services, which fail as Node's do.
import path from 'node:path';
import { withCode, wrongType } from './errors.ts';

export type PathLike = string | Buffer;

const ERRORS: Record<string, [number, string]> = {
  EPERM: [1, 'operation not permitted'], ENOENT: [2, 'no such file or directory'], EBADF: [9, 'bad file descriptor'],
  EACCES: [13, 'permission denied'], EEXIST: [17, 'file already exists'], EXDEV: [18, 'cross-device link not permitted'],
  ENOTDIR: [20, 'not a directory'], EISDIR: [21, 'illegal operation on a directory'], EINVAL: [22, 'invalid argument'],
  EMFILE: [24, 'too many open files'], ENOSPC: [28, 'no space left on device'], EROFS: [30, 'read-only file system'],
  ENAMETOOLONG: [36, 'name too long'], ENOTEMPTY: [39, 'directory not empty'], ELOOP: [40, 'too many symbolic links encountered'],
};
const TYPE_BITS: Record<string, number> = { file: 0o100000, directory: 0o40000, symlink: 0o120000, fifo: 0o10000, character: 0o20000 };

/** `..` is left to the file system, since it may come after a link. */
export function absolute(file: PathLike): string {
  if (Object(file).protocol === 'file:') return decodeURIComponent(Object(file).pathname);
  if (typeof file !== 'string' && !((file as unknown) instanceof Uint8Array)) throw wrongType('path', 'string or an instance of Buffer or URL', file);
  const text = String(file);
  return text === '' || path.isAbsolute(text) ? text : `${process.cwd()}/${text}`;
}

export function fileError(code: string, syscall: string, files: PathLike[]): Error {
  const [number, reason] = ERRORS[code] ?? [5, 'i/o error'];
  const message = `${code}: ${reason}, ${syscall} ${files.map((file) => `'${file}'`).join(' -> ')}`.trimEnd();
  const error = withCode(Object.assign(new Error(message), { errno: -number }), code);
  return Object.assign(error, { syscall }, files.length > 0 && { path: String(files[0]) }, files.length > 1 && { dest: String(files[1]) });
}

/** The host throws only the code of an error. */
export function attempt<Result>(syscall: string, files: PathLike[], action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw typeof error === 'string' ? fileError(error, syscall, files) : error;
  }
}

export function onPaths<Result = void>(syscall: string, service: string, files: PathLike[], ...args: (string | number)[]): Result {
  return attempt(syscall, files, () => callHost<Result>(service, ...files.map(absolute), ...args));
}

class Typed {
  readonly #type: string;

  constructor(type: string) {
    this.#type = type;
  }

  isFile(): boolean { return this.#type === 'file'; }
  isDirectory(): boolean { return this.#type === 'directory'; }
  isSymbolicLink(): boolean { return this.#type === 'symlink'; }
  isFIFO(): boolean { return this.#type === 'fifo'; }
  isCharacterDevice(): boolean { return this.#type === 'character'; }
  isBlockDevice(): boolean { return this.#type === 'block'; }
  isSocket(): boolean { return this.#type === 'socket'; }
}

export class Dirent extends Typed {
  readonly path: string;

  constructor(readonly name: string, readonly parentPath: string, type: string) {
    super(type);
    this.path = parentPath;
  }
}

export class Stats extends Typed {
  declare readonly mode: number;

  constructor(json: string) {
    const { type, mode, size, uid, gid, links, device, inode, accessedMs, modifiedMs, changedMs } = JSON.parse(json);
    super(type);
    Object.assign(this, { dev: device, ino: inode, mode: mode | TYPE_BITS[type], nlink: links, uid, gid, size });
    for (const [name, time] of Object.entries<number>({ atime: accessedMs, mtime: modifiedMs, ctime: changedMs, birthtime: changedMs })) {
      Object.assign(this, { [name]: new Date(time), [`${name}Ms`]: time });
    }
  }
}
