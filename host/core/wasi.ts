// WASI preview 1 over a `System`, as far as the core uses it. A descriptor is a handle, and any path may start from any directory.
import { APPEND_FLAG, Creation, FileType as WasiType, Right, StatusExtra, TimeChange } from '../../assembly/system/protocol.ts';
import { type ByteString, toBytes } from './bytes.ts';
import { Errno, SystemError } from './errors.ts';
import type { Memory } from './messages.ts';
import type { FileStatus, Files, FileType, OpenOptions } from './system.ts';

export const TYPES: Record<FileType, WasiType> = {
  file: WasiType.Regular, directory: WasiType.Directory, symlink: WasiType.Link, fifo: WasiType.Pipe,
  character: WasiType.Character, block: WasiType.Block, socket: WasiType.Socket,
};
export const ORIGINS = ['start', 'current', 'end'] as const;
export const ENTRY_HEADER = 24;

export interface WasiContext {
  readonly memory: Memory;
  readonly files: Files;
  umask(): number;
  /** Surrounds each look at the clock or at chance. */
  observe<Value>(look: () => Value): Value;
}

/** The `Errno` of a failed call. Anything else is not the script's to see. */
export function errnoOf(error: unknown): Errno {
  if (error instanceof SystemError) return error.errno;
  throw error;
}

/** The `Errno` that `action` comes to. */
export function outcomeOf(action: () => void): Errno {
  try {
    action();
    return Errno.SUCCESS;
  } catch (error) {
    return errnoOf(error);
  }
}

function nanoseconds(milliseconds: number): bigint {
  return BigInt(Math.round(milliseconds * 1000)) * 1000n;
}

function writeStatus({ view }: Memory, at: number, status: FileStatus): void {
  view.setBigUint64(at, BigInt(status.device), true);
  view.setBigUint64(at + 8, BigInt(status.inode), true);
  view.setUint8(at + 16, TYPES[status.type]);
  view.setBigUint64(at + 24, BigInt(status.links), true);
  view.setBigUint64(at + 32, BigInt(status.size), true);
  view.setBigInt64(at + 40, nanoseconds(status.accessedMs), true);
  view.setBigInt64(at + 48, nanoseconds(status.modifiedMs), true);
  view.setBigInt64(at + 56, nanoseconds(status.changedMs), true);
  view.setUint32(at + StatusExtra.Mode, status.mode, true);
  view.setUint32(at + StatusExtra.Uid, status.uid, true);
  view.setUint32(at + StatusExtra.Gid, status.gid, true);
}

/** In milliseconds, or undefined if the time is to stay. */
function newTime(time: bigint, isGiven: number, isNow: number): number | undefined {
  return isNow ? Date.now() : isGiven ? Number(time / 1000n) / 1000 : undefined;
}

function lookUp({ files, memory }: WasiContext, directory: number, path: ByteString, followLink: boolean, result: number): Errno {
  try {
    const status = files.statusIfAny ? files.statusIfAny(directory, path, followLink) : files.status(directory, path, followLink);
    if (status) writeStatus(memory, result, status);
    return status ? Errno.SUCCESS : Errno.ENOENT;
  } catch (error) {
    return errnoOf(error);
  }
}

/** Microseconds where the platform has them, kept in step with the wall clock. */
function createClock(): () => number {
  let origin: number | undefined;
  return () => {
    const coarse = Date.now();
    if (origin === undefined) {
      origin = Number.NaN; // The first reading is the shell's start, for which loading `performance` would not pay.
      return coarse;
    }
    const elapsed = performance.now();
    if (!(Math.abs(origin + elapsed - coarse) < 2)) origin = coarse - elapsed;
    return origin + elapsed;
  };
}

/** Never goes back. It counts from 1970 so that a job which moves to another process finds nearly the same. */
const steadyNow = (): number => performance.timeOrigin + performance.now();

function openOptions(context: WasiContext, creation: number, rights: number, flags: number): OpenOptions {
  const create = (creation & Creation.Create) !== 0;
  return {
    read: (rights & (Right.Read | Right.List)) !== 0,
    write: (rights & Right.Write) !== 0,
    append: (flags & APPEND_FLAG) !== 0,
    create,
    exclusive: (creation & Creation.Exclusive) !== 0,
    truncate: (creation & Creation.Truncate) !== 0,
    directory: (creation & Creation.Directory) !== 0,
    mode: create ? 0o666 & ~context.umask() : undefined,
  };
}

/** Returns how much of the buffer is used: all of it if the entries do not fit. */
function writeEntries({ memory, files }: WasiContext, handle: number, buffer: number, length: number): number {
  let used = 0;
  const entries = files.entries(handle);
  const { bytes } = memory;
  for (const { name, type } of entries) {
    const at = (buffer >>> 0) + used;
    used += ENTRY_HEADER + name.length;
    if (used >= length) return length;
    memory.setWord(at + 16, name.length);
    bytes[at + 20] = TYPES[type];
    for (let i = 0; i < name.length; i++) bytes[at + ENTRY_HEADER + i] = name.charCodeAt(i);
  }
  return used;
}

/** The calls that only the utilities make. Both paths of a call start from the same directory. */
function createUtilityImports(context: WasiContext): WebAssembly.ModuleImports {
  const text = (address: number, length: number): ByteString => context.memory.text(address, length);
  return {
    fd_filestat_set_size: (handle: number, size: bigint) => outcomeOf(() => context.files.resize(handle, Number(size))),
    path_create_directory: (directory: number, path: number, length: number) =>
      outcomeOf(() => context.files.makeDirectory(directory, text(path, length), 0o777 & ~context.umask())),
    path_remove_directory: (directory: number, path: number, length: number) =>
      outcomeOf(() => context.files.removeDirectory(directory, text(path, length))),
    path_unlink_file: (directory: number, path: number, length: number) =>
      outcomeOf(() => context.files.remove(directory, text(path, length))),
    path_rename: (directory: number, from: number, fromLength: number, _same: number, to: number, toLength: number) =>
      outcomeOf(() => context.files.rename(directory, text(from, fromLength), text(to, toLength))),
    path_link: (directory: number, _lookup: number, from: number, fromLength: number, _same: number, to: number, toLength: number) =>
      outcomeOf(() => context.files.link(directory, text(from, fromLength), text(to, toLength))),
    path_symlink: (target: number, targetLength: number, directory: number, path: number, length: number) =>
      outcomeOf(() => context.files.symlink(directory, text(target, targetLength), text(path, length))),
    path_readlink: (directory: number, path: number, length: number, buffer: number, size: number, used: number) =>
      outcomeOf(() => {
        const target = toBytes(context.files.readLink(directory, text(path, length))).subarray(0, size);
        context.memory.range(buffer, size).set(target);
        context.memory.setWord(used, target.length);
      }),
    path_filestat_set_times: (
      directory: number, follows: number, path: number, length: number, accessed: bigint, modified: bigint, changes: number,
    ) => outcomeOf(() => context.files.setTimes(directory, text(path, length), {
      accessedMs: newTime(accessed, changes & TimeChange.Accessed, changes & TimeChange.AccessedNow),
      modifiedMs: newTime(modified, changes & TimeChange.Modified, changes & TimeChange.ModifiedNow),
      followLink: follows !== 0,
    })),
  };
}

/** Each names all of its parameters: V8 compiles a second wrapper for an import whose count differs. */
export function createWasiImports(context: WasiContext): WebAssembly.ModuleImports {
  const now = createClock();
  const vector = (address: number): Uint8Array => context.memory.range(context.memory.word(address), context.memory.word(address + 4));
  return {
    ...createUtilityImports(context),
    clock_time_get: (clock: number, _precision: bigint, result: number) =>
      outcomeOf(() => context.memory.view.setBigInt64(result, nanoseconds(context.observe(clock ? steadyNow : now)), true)),
    random_get: (address: number, length: number) =>
      outcomeOf(() => context.memory.range(address, length).set(context.observe(() => crypto.getRandomValues(new Uint8Array(length))))),
    fd_close: (handle: number) => outcomeOf(() => context.files.close(handle)),
    fd_read: (handle: number, vectors: number, _count: number, done: number) =>
      outcomeOf(() => context.memory.setWord(done, context.files.read(handle, vector(vectors)))),
    fd_write: (handle: number, vectors: number, _count: number, done: number) =>
      outcomeOf(() => context.memory.setWord(done, context.files.write(handle, vector(vectors)))),
    fd_seek: (handle: number, offset: bigint, whence: number, result: number) =>
      outcomeOf(() => context.memory.view.setBigInt64(result, BigInt(context.files.seek(handle, Number(offset), ORIGINS[whence])), true)),
    fd_filestat_get: (handle: number, result: number) => outcomeOf(() => writeStatus(context.memory, result, context.files.statusOf(handle))),
    fd_readdir: (handle: number, buffer: number, length: number, _cookie: bigint, result: number) =>
      outcomeOf(() => context.memory.setWord(result, writeEntries(context, handle, buffer, length))),
    path_filestat_get: (directory: number, follows: number, path: number, length: number, result: number) =>
      lookUp(context, directory, context.memory.text(path, length), follows !== 0, result),
    path_open: (
      directory: number, _lookup: number, path: number, length: number, creation: number, rights: bigint, _inherited: bigint, flags: number,
      result: number,
    ) => outcomeOf(() => {
      const options = openOptions(context, creation, Number(rights), flags);
      context.memory.setWord(result, context.files.open(directory, context.memory.text(path, length), options));
    }),
  };
}
