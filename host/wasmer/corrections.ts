// Replaces the calls that @wasmer/wasi 0.12 gets wrong.
import type { WASI } from '@wasmer/wasi/lib/index.js';
import { APPEND_FLAG } from '../../assembly/system/protocol.ts';
import { type ByteString, encodeText, toBytes, toByteString } from '../core/bytes.ts';
import { Errno, systemError } from '../core/errors.ts';
import { ENTRY_HEADER, ORIGINS, outcomeOf, TYPES } from '../core/wasi.ts';
import type { ProgramFiles } from './program-files.ts';

const FOLLOW_LINKS = 1;
const SUBSCRIPTION = 48;
const EVENT = 32;
const CLOCK_EVENT = 0;
const ABSOLUTE_TIME = 1;
/** Each is followed by the flag that asks for the present instead. */
const SET_ACCESSED = 1;
const SET_MODIFIED = 4;
const FLAGS_OFFSET = 2;
const ALL_FLAGS = 31;
const LAST_ADVICE = 5;

const call = <Args extends unknown[]>(action: (...args: Args) => void) => (...args: Args): Errno => outcomeOf(() => action(...args));
const memoryOf = (wasi: WASI): DataView => new DataView(wasi.memory.buffer);
const rangeOf = (wasi: WASI, address: number, length: number): Uint8Array => new Uint8Array(wasi.memory.buffer, address, length);

function entryOf(wasi: WASI, descriptor: number): { real: number; path?: string } {
  const entry = wasi.FD_MAP.get(descriptor);
  if (!entry) throw systemError('EBADF');
  return entry;
}

function pathOf(wasi: WASI, descriptor: number): ByteString {
  const { path } = entryOf(wasi, descriptor);
  if (path === undefined) throw systemError('ENOTDIR');
  return encodeText(path);
}

export function correctDescriptors(wasi: WASI, files: ProgramFiles): void {
  const original = { ...wasi.wasiImport };
  const seek = (descriptor: number, offset: bigint, whence: number, result: number): void => {
    if (!ORIGINS[whence]) throw systemError('EINVAL');
    memoryOf(wasi).setBigUint64(result, BigInt(files.seek(entryOf(wasi, descriptor).real, Number(offset), ORIGINS[whence])), true);
  };
  const positioned = (name: string) => (descriptor: number, vectors: number, count: number, offset: bigint, done: number): Errno => {
    let outcome = Errno.SUCCESS;
    return call(() => {
      const { real } = entryOf(wasi, descriptor);
      const position = files.seek(real, 0, 'current');
      files.seek(real, Number(offset), 'start');
      outcome = original[name](descriptor, vectors, count, done);
      files.seek(real, position, 'start');
    })() || outcome;
  };
  // The library would have the standard streams pass for terminals.
  for (const entry of wasi.FD_MAP.values()) entry.filetype = undefined;
  Object.assign(wasi.wasiImport, {
    fd_seek: call(seek),
    fd_tell: call((descriptor: number, result: number) => seek(descriptor, 0n, ORIGINS.indexOf('current'), result)),
    fd_pread: positioned('fd_read'),
    fd_pwrite: positioned('fd_write'),
    fd_renumber: (from: number, to: number) => original.fd_renumber(to, from),
  });
}

/** The library forgets a descriptor's flags, lacks the calls that advise and allocate, and takes any open file for a preopened one. */
export function completeDescriptors(wasi: WASI, files: ProgramFiles): void {
  const original = { ...wasi.wasiImport };
  const preopens = new Set([...wasi.FD_MAP.values()].filter(({ path }) => path !== undefined));
  const flagsOf = new WeakMap<object, number>();
  const ofPreopen = (name: string) => (descriptor: number, ...rest: number[]): Errno =>
    (preopens.has(wasi.FD_MAP.get(descriptor)!) ? original[name](descriptor, ...rest) : Errno.EBADF);
  Object.assign(wasi.wasiImport, {
    fd_prestat_get: ofPreopen('fd_prestat_get'),
    fd_prestat_dir_name: ofPreopen('fd_prestat_dir_name'),
    path_open(...args: unknown[]): Errno {
      const errno = original.path_open(...args);
      const [flags, result] = args.slice(-2) as number[];
      if (!errno) flagsOf.set(entryOf(wasi, memoryOf(wasi).getUint32(result, true)), flags);
      return errno;
    },
    fd_fdstat_get(descriptor: number, result: number): Errno {
      const errno = original.fd_fdstat_get(descriptor, result);
      if (!errno) memoryOf(wasi).setUint16(result + FLAGS_OFFSET, flagsOf.get(entryOf(wasi, descriptor)) ?? 0, true);
      return errno;
    },
    // Only appending makes a difference: no call ever waits, and every write reaches its file at once.
    fd_fdstat_set_flags: call((descriptor: number, flags: number) => {
      const entry = entryOf(wasi, descriptor);
      if (flags & ~ALL_FLAGS) throw systemError('EINVAL');
      files.setAppending(entry.real, (flags & APPEND_FLAG) !== 0);
      flagsOf.set(entry, flags);
    }),
    fd_advise: call((descriptor: number, _offset: bigint, length: bigint, advice: number) => {
      files.seek(entryOf(wasi, descriptor).real, 0, 'current');
      if (length < 0 || advice < 0 || advice > LAST_ADVICE) throw systemError('EINVAL');
    }),
    fd_allocate: call((descriptor: number, offset: bigint, length: bigint) => {
      const { real } = entryOf(wasi, descriptor);
      if (offset < 0 || length <= 0) throw systemError('EINVAL');
      files.extend(real, Number(offset + length));
    }),
  });
}

export function correctPaths(wasi: WASI, files: ProgramFiles): void {
  const original = { ...wasi.wasiImport };
  Object.assign(wasi.wasiImport, {
    path_filestat_get(directory: number, lookup: number, ...rest: number[]): Errno {
      files.followsLinks = (lookup & FOLLOW_LINKS) !== 0;
      return original.path_filestat_get(directory, lookup, ...rest);
    },
    path_filestat_set_times: call((directory: number, lookup: number, name: number, length: number, ...given: [bigint, bigint, number]) => {
      const [accessed, modified, flags] = given;
      const chosen = (time: bigint, flag: number): number | undefined =>
        flags & (flag << 1) ? Date.now() : flags & flag ? Number(time) / 1e6 : undefined;
      files.view.setTimes(`${pathOf(wasi, directory)}/${toByteString(rangeOf(wasi, name, length))}`, {
        accessedMs: chosen(accessed, SET_ACCESSED), modifiedMs: chosen(modified, SET_MODIFIED), followLink: (lookup & FOLLOW_LINKS) !== 0,
      });
    }),
    fd_readdir: call((descriptor: number, buffer: number, length: number, cookie: bigint, result: number) => {
      const path = pathOf(wasi, descriptor);
      const entries = files.view.entries(path);
      let used = 0;
      for (let index = Number(cookie); index < entries.length && used < length; index++) {
        const { name, type } = entries[index];
        const record = toBytes('\0'.repeat(ENTRY_HEADER) + name);
        const header = new DataView(record.buffer);
        header.setBigUint64(0, BigInt(index + 1), true);
        header.setBigUint64(8, BigInt(files.view.linkStatus(`${path}/${name}`).inode), true);
        header.setUint32(16, name.length, true);
        header.setUint8(20, TYPES[type]);
        const fitting = record.subarray(0, length - used);
        rangeOf(wasi, buffer + used, fitting.length).set(fitting);
        used += fitting.length;
      }
      memoryOf(wasi).setUint32(result, used, true);
    }),
  });
}

/** A program cannot be suspended, so a sleep only moves its clocks on. Returns a function that tells by how many milliseconds. */
export function correctSleeping(wasi: WASI): () => number {
  const original = { ...wasi.wasiImport };
  let skipped = 0n;

  function readClock(clock: number, precision: bigint, result: number): Errno {
    const errno = original.clock_time_get(clock, precision, result);
    if (!errno) memoryOf(wasi).setBigUint64(result, memoryOf(wasi).getBigUint64(result, true) + skipped, true);
    return errno;
  }

  /** Files are always ready. */
  function delayOf(subscription: number, scratch: number): bigint {
    const memory = memoryOf(wasi);
    if (memory.getUint8(subscription + 8) !== CLOCK_EVENT) return 0n;
    const time = memory.getBigUint64(subscription + 24, true);
    if (!(memory.getUint16(subscription + 40, true) & ABSOLUTE_TIME)) return time;
    if (readClock(memory.getUint32(subscription + 16, true), 0n, scratch)) throw systemError('EINVAL');
    const now = memory.getBigUint64(scratch, true);
    return time > now ? time - now : 0n;
  }

  wasi.wasiImport.clock_time_get = readClock;
  wasi.wasiImport.poll_oneoff = call((subscriptions: number, events: number, count: number, result: number) => {
    if (count <= 0 || count * SUBSCRIPTION > wasi.memory.buffer.byteLength) throw systemError('EINVAL');
    const addresses = Array.from({ length: count }, (_, index) => subscriptions + index * SUBSCRIPTION);
    const delays = addresses.map((address) => delayOf(address, events));
    const shortest = delays.reduce((least, delay) => (delay < least ? delay : least));
    const due = addresses.filter((_, index) => delays[index] === shortest);
    due.forEach((subscription, index) => {
      const event = rangeOf(wasi, events + index * EVENT, EVENT).fill(0);
      event.set(rangeOf(wasi, subscription, 8));
      event[10] = memoryOf(wasi).getUint8(subscription + 8);
    });
    skipped += shortest;
    memoryOf(wasi).setUint32(result, due.length, true);
  });
  return () => Number(skipped) / 1e6;
}
