// The system calls of SQLite's build, over the sandbox's files. Numbers and layouts are Emscripten's.
import { toBytes } from '../../core/bytes.ts';
import { Errno, SystemError, systemError } from '../../core/errors.ts';
import type { FileStatus, OpenOptions } from '../../core/system.ts';
import { type Engine, type Import, type Imports, PAGE_SIZE } from '../engines/engine.ts';
import { andThen, Descriptors, type Eventually, waitingForStores } from '../support/descriptors.ts';
import { DAY_MS, zoneAt } from '../support/time.ts';
import { findConflict, lock, unlock } from './locks.ts';

const enum Open { ACCESS = 3, READ_ONLY = 0, WRITE_ONLY = 1, CREATE = 0x40, EXCLUSIVE = 0x80, TRUNCATE = 0x200 }
const enum Control { GET_LOCK = 12, SET_LOCK = 13 }
const enum LockType { SHARED, EXCLUSIVE, NONE }
/** All who use a write-ahead log hold a shared lock on this byte of its index. Here they could not share its memory. */
const LOG_USERS_BYTE = 128;
const NO_FOLLOW = 0x100;
const TYPE_BITS: Record<string, number> = { file: 0o100000, directory: 0o40000, symlink: 0o120000 };
const ORIGINS = ['start', 'current', 'end'] as const;
const STATUS_SIZE = 96;
const LARGEST_HEAP = 2 ** 31;
const GROWTH_PAGES = 16;

function openOptions(flags: number, mode: number): OpenOptions {
  return {
    read: (flags & Open.ACCESS) !== Open.WRITE_ONLY,
    write: (flags & Open.ACCESS) !== Open.READ_ONLY,
    create: Boolean(flags & Open.CREATE),
    exclusive: Boolean(flags & Open.EXCLUSIVE),
    truncate: Boolean(flags & Open.TRUNCATE),
    mode,
  };
}

/** WASI's calls return an error's number, and Emscripten's its negative. */
function returningErrors(sign: 1 | -1, calls: Imports): Imports {
  function numberOf(error: unknown): number {
    if (error instanceof SystemError) return sign * error.errno;
    throw error;
  }
  const guard = (call: Import): Import => (...args) => {
    try {
      const result = andThen(call(...args), (value) => value ?? 0);
      return result instanceof Promise ? result.catch(numberOf) : result;
    } catch (error) {
      return numberOf(error);
    }
  };
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, guard(call)]));
}

export class SystemCalls {
  private readonly descriptors: Descriptors;
  private readonly locked = new Set<number>();

  constructor(private readonly engine: Engine) {
    this.descriptors = new Descriptors(engine.process);
  }

  get imports(): Imports {
    const onPaths = waitingForStores(this.engine.process, this.onPaths());
    return { ...returningErrors(1, this.onDescriptors()), ...returningErrors(-1, onPaths), ...this.ofRuntime() };
  }

  closeAll(): void {
    this.releaseAllLocks();
    this.descriptors.closeAll();
  }

  private onDescriptors(): Imports {
    const { engine, descriptors } = this;
    /** One buffer is enough, since the C library goes on after a short transfer. */
    const firstBuffer = (vectors: number): Uint8Array => engine.bytes(engine.word(vectors), engine.word(vectors + 4));
    return {
      fd_read: (number: number, vectors: number, _count: number, result: number) => (
        andThen(descriptors.read(number, firstBuffer(vectors).length), (bytes) => {
          firstBuffer(vectors).set(bytes);
          engine.setWord(result, bytes.length);
        })),
      fd_write: (number: number, vectors: number, _count: number, result: number) => (
        andThen(descriptors.write(number, firstBuffer(vectors)), (count) => engine.setWord(result, count))),
      fd_seek: (number: number, offset: bigint, origin: number, result: number) => {
        engine.view.setBigInt64(result, BigInt(descriptors.get(number).seek(Number(offset), ORIGINS[origin])), true);
      },
      fd_close: (number: number) => {
        this.releaseLocks(number);
        descriptors.close(number);
      },
      fd_sync: (number: number) => void descriptors.get(number),
      fd_fdstat_get: (_number: number, result: number) => void engine.bytes(result, 24).fill(0),
      environ_sizes_get: (count: number, size: number) => [count, size].forEach((address) => engine.setWord(address, 0)),
      environ_get: () => 0,
    };
  }

  /** SQLite makes every path absolute, so the descriptor of a directory is never needed. */
  private onPaths(): Imports {
    const { engine, descriptors } = this;
    const { files } = engine.process;
    const unsupported = (): number => -Errno.ENOSYS;
    const status = (path: number, result: number, flags: number): void => {
      this.writeStatus(flags & NO_FOLLOW ? files.linkStatus(engine.string(path)) : files.status(engine.string(path)), result);
    };
    const copyOut = (text: string, buffer: number, size: number): number => {
      if (text.length > size) throw systemError('ENAMETOOLONG');
      engine.bytes(buffer).set(toBytes(text));
      return text.length;
    };
    return {
      __syscall_openat: (_at: number, path: number, flags: number, rest: number): Eventually<number> => (
        descriptors.open(engine.string(path), openOptions(flags, rest ? engine.word(rest) : 0))),
      __syscall_faccessat: (_at: number, path: number, mode: number) => {
        files.status(engine.string(path));
        return mode & 2 && !files.permits(engine.string(path), 'write') ? -Errno.EACCES : 0;
      },
      __syscall_stat64: (path: number, result: number) => status(path, result, 0),
      __syscall_lstat64: (path: number, result: number) => status(path, result, NO_FOLLOW),
      __syscall_newfstatat: (_at: number, path: number, result: number, flags: number) => status(path, result, flags),
      __syscall_fstat64: (number: number, result: number) => this.writeStatus(descriptors.get(number).status(), result),
      __syscall_ftruncate64: (number: number, size: bigint) => descriptors.get(number).truncate(Number(size)),
      __syscall_fchmod: (number: number, mode: number) => descriptors.get(number).inode.setMode(mode & 0o7777),
      __syscall_fcntl64: (number: number, command: number, rest: number) => (
        command === Control.GET_LOCK || command === Control.SET_LOCK ? this.controlLock(number, command, engine.word(rest)) : 0),
      __syscall_getcwd: (buffer: number, size: number) => copyOut(`${engine.process.directory}\0`, buffer, size),
      __syscall_readlinkat: (_at: number, path: number, buffer: number, size: number) => (
        copyOut(files.readLink(engine.string(path)), buffer, size)),
      __syscall_unlinkat: (_at: number, path: number) => files.unlink(engine.string(path)),
      __syscall_mkdirat: (_at: number, path: number, mode: number) => files.makeDirectory(engine.string(path), mode),
      __syscall_rmdir: (path: number) => files.removeDirectory(engine.string(path)),
      __syscall_geteuid32: () => files.status('/').uid,
      __syscall_chmod: unsupported,
      __syscall_fchown32: unsupported,
      __syscall_ioctl: unsupported,
      __syscall_utimensat: unsupported,
      // Only the index of a write-ahead log is mapped. It starts empty, and `controlLock` sees to it that it has one user.
      _mmap_js: (size: number, _access: number, _flags: number, _number: number, _offset: bigint, isAllocated: number, result: number) => {
        const address = engine.exports.emscripten_builtin_memalign(PAGE_SIZE, size);
        if (address === 0) throw systemError('ENOMEM');
        engine.bytes(address, size).fill(0);
        engine.setWord(isAllocated, 1);
        engine.setWord(result, address);
      },
      _munmap_js: () => 0,
    };
  }

  private ofRuntime(): Imports {
    const { engine } = this;
    return {
      emscripten_date_now: () => Date.now(),
      emscripten_get_now: () => performance.now(),
      emscripten_get_heap_max: () => LARGEST_HEAP,
      emscripten_resize_heap: (size: number) => {
        const pages = Math.ceil(((size >>> 0) - engine.view.byteLength) / PAGE_SIZE);
        return Number(engine.grow(Math.max(pages, GROWTH_PAGES)) >= 0);
      },
      // SQLite reads only the fields that `_localtime_js` fills in.
      _tzset_js: () => {},
      _localtime_js: (seconds: bigint, result: number) => {
        const epochMs = Number(seconds) * 1000;
        const local = new Date(epochMs + zoneAt(engine.process, epochMs).offsetSeconds * 1000);
        const dayOfYear = Math.floor((local.getTime() - Date.UTC(local.getUTCFullYear())) / DAY_MS);
        const time = [local.getUTCSeconds(), local.getUTCMinutes(), local.getUTCHours()];
        const date = [local.getUTCDate(), local.getUTCMonth(), local.getUTCFullYear() - 1900, local.getUTCDay(), dayOfYear];
        [...time, ...date].forEach((field, at) => engine.setWord(result + 4 * at, field));
        return 0;
      },
    };
  }

  private writeStatus(status: FileStatus, address: number): void {
    const { engine } = this;
    engine.bytes(address, STATUS_SIZE).fill(0);
    const mode = (TYPE_BITS[status.type] ?? 0o20000) | status.mode;
    [status.device, mode, status.links, status.uid, status.gid].forEach((field, at) => engine.setWord(address + 4 * at, field));
    engine.view.setBigInt64(address + 24, BigInt(status.size), true);
    engine.setWord(address + 32, 4096);
    engine.view.setBigInt64(address + 88, BigInt(status.inode), true);
  }

  /** `request` is a `struct flock`. */
  private controlLock(number: number, command: Control, request: number): number {
    const { view } = this.engine;
    const file = this.descriptors.get(number);
    const type = view.getInt16(request, true);
    const start = Number(view.getBigInt64(request + 8, true));
    const end = start + (Number(view.getBigInt64(request + 16, true)) || Infinity);
    const wanted = { owner: this, start, end, exclusive: type === LockType.EXCLUSIVE || start === LOG_USERS_BYTE };
    this.locked.add(number);
    // A killed process unwinds only later, and whoever waited for it must not find its locks.
    this.engine.process.abortSignal.addEventListener('abort', this.releaseAllLocks);
    if (command === Control.GET_LOCK) view.setInt16(request, findConflict(file, wanted) ? LockType.EXCLUSIVE : LockType.NONE, true);
    else if (type === LockType.NONE) unlock(file, wanted);
    else if (!lock(file, wanted)) return -Errno.EAGAIN;
    return 0;
  }

  private readonly releaseAllLocks = (): void => {
    for (const number of this.locked) this.releaseLocks(number);
  };

  private releaseLocks(number: number): void {
    if (this.locked.delete(number)) unlock(this.descriptors.get(number), { owner: this, start: 0, end: Infinity });
  }
}
