// The synchronous functions of `fs`, by their names without `Sync`.
import path from 'node:path';
import { unsupported, withCode, wrongType } from './errors.ts';
import { absolute, attempt, Dirent, fileError, onPaths, type PathLike, Stats } from './file-calls.ts';
import { decode, readSome, readToEnd, writeAll } from './transfers.ts';

type ContentOptions = BufferEncoding | { encoding?: BufferEncoding | null; flag?: string; mode?: number } | null;
type Time = number | string | Date;

export const constants = { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, COPYFILE_EXCL: 1 };

const settingsOf = (options?: ContentOptions): Exclude<ContentOptions, string | null> => (
  typeof options === 'string' ? { encoding: options } : options ?? {});
const modeOf = (mode: number | string): number => (typeof mode === 'string' ? parseInt(mode, 8) : mode);
const millisecondsOf = (time: Time): number => (time instanceof Date ? time.getTime() : Number(time) * 1000);

function open(file: PathLike, flags = 'r', mode = 0o666): number {
  if (!/^[rwa]s?x?\+?$/.test(flags)) throw unsupported(`The flag ${flags}`);
  const [kind] = flags;
  const options = {
    read: kind === 'r' || flags.includes('+'), write: kind !== 'r' || flags.includes('+'), create: kind !== 'r',
    truncate: kind === 'w', append: kind === 'a', exclusive: flags.includes('x'), mode: modeOf(mode),
  };
  return onPaths('open', 'open', [file], JSON.stringify(options));
}

function withFile<Result>(syscall: string, file: PathLike | number, flag: string, mode: number | undefined, use: (fd: number) => Result): Result {
  const descriptor = typeof file === 'number' ? file : open(file, flag, mode);
  try {
    return attempt(syscall, [], () => use(descriptor));
  } finally {
    if (descriptor !== file) callHost('close', descriptor);
  }
}

/** A transfer at a given position leaves the file's own where it was. */
function atPosition<Result>(syscall: string, descriptor: number, position: unknown, transfer: () => Result): Result {
  return attempt(syscall, [], () => {
    if (typeof position !== 'number' || position < 0) return transfer();
    const former = callHost<number>('seek', descriptor, 0, 'current');
    callHost('seek', descriptor, position, 'start');
    const result = transfer();
    callHost('seek', descriptor, former, 'start');
    return result;
  });
}

function readFile(file: PathLike | number, options?: ContentOptions): string | Buffer {
  const { encoding, flag = 'r' } = settingsOf(options);
  const bytes = withFile('read', file, flag, undefined, readToEnd);
  if (/^utf-?8$/i.test(encoding ?? '')) return decode(bytes);
  const buffer = Buffer.from(bytes.buffer as ArrayBuffer);
  return encoding ? buffer.toString(encoding) : buffer;
}

function writeFile(file: PathLike | number, data: unknown, options?: ContentOptions): void {
  const { encoding, flag = 'w', mode } = settingsOf(options);
  if (typeof data !== 'string' && !ArrayBuffer.isView(data)) throw wrongType('data', 'string or an instance of Buffer, TypedArray, or DataView', data);
  const content = typeof data !== 'string' ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : encoding ? Buffer.from(data, encoding) : data;
  withFile('write', file, flag, mode, (descriptor) => writeAll(descriptor, content));
}

function read(descriptor: number, buffer: Uint8Array, ...rest: unknown[]): number {
  const given = typeof rest[0] === 'object' && rest[0] ? rest[0] : { offset: rest[0], length: rest[1], position: rest[2] };
  const { offset = 0, length = buffer.length - offset, position } = given as Record<string, number>;
  const bytes = atPosition('read', descriptor, position, () => readSome(descriptor, length));
  buffer.set(bytes, offset);
  return bytes.length;
}

/** Text is followed by a position and an encoding; bytes by an offset, a length and a position. */
function write(descriptor: number, data: string | Uint8Array, ...rest: never[]): number {
  const isText = typeof data === 'string';
  const bytes = isText ? Buffer.from(data, rest[1]) : data.subarray(rest[0]).subarray(0, rest[1]);
  atPosition('write', descriptor, rest[isText ? 0 : 2], () => writeAll(descriptor, bytes));
  return bytes.length;
}

function statusBy(syscall: string, service: string): (file: PathLike, options?: { throwIfNoEntry?: boolean; bigint?: boolean }) => Stats | undefined {
  return (file, options) => {
    if (options?.bigint) throw unsupported('The option bigint');
    try {
      return new Stats(onPaths(syscall, service, [file]));
    } catch (error) {
      if (options?.throwIfNoEntry === false && /^ENO(ENT|TDIR)$/.test((error as { code: string }).code)) return undefined;
      throw error;
    }
  };
}

const stat = statusBy('stat', 'status');
const lstat = statusBy('lstat', 'linkStatus');
const ifAny = { throwIfNoEntry: false };

function readdir(folder: PathLike, options?: { withFileTypes?: boolean; recursive?: boolean }): (string | Dirent)[] {
  const found = [];
  const pending = [''];
  for (const below of pending) {
    const parent = below ? path.join(String(folder), below) : folder;
    const entries: { name: string; type: string }[] = JSON.parse(onPaths('scandir', 'entries', [parent]));
    for (const { name, type } of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
      found.push(options?.withFileTypes ? new Dirent(name, String(parent), type) : path.join(below, name));
      if (options?.recursive && type === 'directory') pending.push(path.join(below, name));
    }
  }
  return found;
}

/** With `recursive`, it returns the first folder that it made. */
function mkdir(folder: PathLike, options?: number | { recursive?: boolean; mode?: number }): string | undefined {
  const { recursive = false, mode = 0o777 } = typeof options === 'object' ? options : { mode: options };
  if (recursive && stat(folder, ifAny)?.isDirectory()) return undefined;
  const parent = path.dirname(String(folder));
  const first = recursive && !lstat(parent, ifAny) ? mkdir(parent, options) : undefined;
  onPaths('mkdir', 'makeDirectory', [folder], modeOf(mode));
  return recursive ? first ?? String(folder) : undefined;
}

function rm(file: PathLike, { recursive = false, force = false } = {}): void {
  const status = lstat(file, { throwIfNoEntry: !force });
  if (!status) return;
  if (!status.isDirectory()) return onPaths('unlink', 'unlink', [file]);
  if (!recursive) throw withCode(new Error(`Path is a directory: rm returned EISDIR (is a directory) ${file}`), 'ERR_FS_EISDIR');
  for (const name of readdir(file)) rm(`${file}/${name}`, { recursive, force });
  onPaths('rmdir', 'removeDirectory', [file]);
}

function copyFile(from: PathLike, to: PathLike, flags = 0): void {
  const mode = new Stats(attempt('copyfile', [from, to], () => callHost('status', absolute(from)))).mode & 0o7777;
  writeFile(to, readFile(from), { flag: flags & constants.COPYFILE_EXCL ? 'wx' : 'w' });
  onPaths('chmod', 'setMode', [to], mode);
}

function cp(from: string, to: string, options: { recursive?: boolean; force?: boolean; filter?(from: string, to: string): boolean } = {}): void {
  const { recursive, force = true, filter, ...others } = options;
  if (Object.values(others).some(Boolean)) throw unsupported(`The option ${Object.keys(others)}`);
  if (filter && !filter(from, to)) return;
  const status = lstat(from)!;
  mkdir(path.dirname(to), { recursive: true });
  if (status.isDirectory()) {
    if (!recursive) throw withCode(new Error(`Path is a directory: cp returned EISDIR (${from} is a directory (not copied))`), 'ERR_FS_EISDIR');
    if (`${path.resolve(to)}/`.startsWith(`${path.resolve(from)}/`)) throw fileError('EINVAL', 'cp', [from, to]);
    mkdir(to, { recursive: true });
    for (const name of readdir(from) as string[]) cp(path.join(from, name), path.join(to, name), options);
  } else if (force || !lstat(to, ifAny)) {
    if (status.isSymbolicLink()) symlink(path.resolve(path.dirname(from), onPaths<string>('readlink', 'readLink', [from])), to);
    else copyFile(from, to);
  }
}

function access(file: PathLike, mode = 0): void {
  onPaths('access', 'status', [file]);
  const isDenied = (permission: string, bit: number): boolean => Boolean(mode & (1 << bit)) && !onPaths<number>('access', 'permits', [file], permission);
  if (['execute', 'write', 'read'].some(isDenied)) throw fileError('EACCES', 'access', [file]);
}

function symlink(target: PathLike, file: PathLike): void {
  attempt('symlink', [target, file], () => callHost('symlink', String(target), absolute(file)));
}

function mkdtemp(prefix: string): string {
  const folder = prefix + Math.random().toString(36).slice(2, 8).padEnd(6, '0');
  mkdir(folder, 0o700);
  return folder;
}

export const operations = {
  open, read, write, readFile, writeFile, stat, lstat, readdir, mkdir, mkdtemp, rm, copyFile, cp, access, symlink,
  close: (descriptor: number) => attempt('close', [], () => callHost('close', descriptor)),
  fstat: (descriptor: number) => new Stats(attempt('fstat', [], () => callHost('statusOf', descriptor))),
  appendFile: (file: PathLike, data: unknown, options?: ContentOptions) => writeFile(file, data, { flag: 'a', ...settingsOf(options) }),
  truncate: (file: PathLike, size = 0) => withFile('ftruncate', file, 'r+', undefined, (descriptor) => callHost('truncate', descriptor, size)),
  rmdir: (folder: PathLike, options?: { recursive?: boolean }) => (
    options?.recursive ? rm(folder, options) : onPaths('rmdir', 'removeDirectory', [folder])),
  unlink: (file: PathLike) => onPaths('unlink', 'unlink', [file]),
  rename: (from: PathLike, to: PathLike) => onPaths('rename', 'rename', [from, to]),
  link: (from: PathLike, to: PathLike) => onPaths('link', 'link', [from, to]),
  readlink: (file: PathLike) => onPaths<string>('readlink', 'readLink', [file]),
  realpath: (file: PathLike) => onPaths<string>('lstat', 'realPath', [file]),
  chmod: (file: PathLike, mode: number) => onPaths('chmod', 'setMode', [file], modeOf(mode)),
  utimes: (file: PathLike, accessed: Time, modified: Time) => onPaths('utime', 'setTimes', [file], millisecondsOf(accessed), millisecondsOf(modified)),
};
