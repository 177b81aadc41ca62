// The C library, through koffi. Loading that takes a few milliseconds, so nothing here happens before it is needed.
import { existsSync } from 'node:fs';
import type * as Koffi from 'koffi';
import type { ByteString } from '../core/bytes.ts';
import { POINTER_SIZE } from './abi.ts';
import { KOFFI_ADDON } from './requirements.ts';

export type Address = bigint;
type Argument = number | Address | ArrayBufferView | null;

const KOFFI_SERIES = '3.';
const TYPES = { i: 'int', l: 'long', p: 'void *', v: 'void' };

/**
 * The parameters, then the result: int, long, pointer or void. The uv functions are those of Node's own libuv, and `futex` is
 * `syscall` with the parameters of that call.
 */
const SIGNATURES = {
  __errno_location: ':p', calloc: 'll:p', clone: 'ppipppp:i', connect: 'ipi:i', dup2: 'ii:i', execve: 'ppp:i', faccessat: 'ipii:i',
  fcntl: 'iil:i', flock: 'ii:i', freeaddrinfo: 'p:v', futex: 'lpiip:i', gai_strerror: 'i:p', getaddrinfo: 'pppp:i', getcontext: 'p:i',
  getpgid: 'i:i', getpwnam: 'p:p', getpwuid: 'i:p', getrlimit: 'ip:i', getrusage: 'ip:i', ioctl: 'ilp:i', kill: 'ii:i',
  localtime_r: 'pp:p', lseek: 'ili:l', makecontext: 'ppilllllll:v', memcpy: 'ppl:p', memfd_create: 'pi:i', mkfifo: 'pi:i',
  newlocale: 'ipp:p', nl_langinfo_l: 'ip:p', pipe2: 'pi:i', poll: 'pli:i', posix_spawn: 'pppppp:i', posix_spawn_file_actions_addclose: 'pi:i',
  posix_spawn_file_actions_adddup2: 'pii:i', posix_spawn_file_actions_destroy: 'p:i', posix_spawn_file_actions_init: 'p:i',
  posix_spawnattr_init: 'p:i', posix_spawnattr_setflags: 'pi:i', posix_spawnattr_setsigdefault: 'pp:i', pthread_self: ':p',
  pthread_sigmask: 'ipp:i', read: 'ipl:l', recv: 'ipli:l', send: 'ipli:l', setenv: 'ppi:i', setpgid: 'ii:i', setrlimit: 'ip:i',
  sigaction: 'ipp:i', signal: 'il:l', signalfd: 'ipi:i', socket: 'iii:i', strcoll_l: 'ppp:i', strlen: 'p:l', syscall: 'llll:i',
  tcgetattr: 'ip:i', tcgetpgrp: 'i:i', tcsetattr: 'iip:i', tcsetpgrp: 'ii:i', tee: 'iili:l', ttyname: 'i:p', tzset: ':v', unsetenv: 'p:i',
  unshare: 'i:i', uv_backend_fd: 'p:i', uv_handle_size: 'i:l', uv_loop_init: 'p:i', uv_loop_size: ':l', uv_run: 'pi:i',
  uv_signal_init: 'pp:i', uv_signal_start: 'ppi:i', waitpid: 'ipi:i',
} as const;

type Signatures = typeof SIGNATURES;
type Libc = {
  -readonly [Name in keyof Signatures]: (...args: Argument[]) => Signatures[Name] extends `${string}:p` ? Address | null : number;
};

/** The machine lacks something that the native host needs. The message is for the user. */
class NativeHostError extends Error {
  constructor(cause: unknown) {
    const reason = String(cause instanceof Error ? cause.message : cause).split('\n')[0];
    super(`cannot reach the C library (${reason}); WABASH_HOST=portable runs scripts without it`, { cause });
  }
}

let loaded: { koffi: typeof Koffi; library: Koffi.LibraryHandle } | undefined;

/** Loads a module now, from the CommonJS bundle or from the sources alike. */
export function loadModule<Module>(name: string): Module {
  try {
    return typeof module === 'object' ? module.require(name) : process.getBuiltinModule('node:module').createRequire(import.meta.url)(name);
  } catch (error) {
    throw new NativeHostError(error);
  }
}

/** Nearly all the time that koffi takes to load goes into finding its addon, so look where npm puts that first. */
function loadAddon(): typeof Koffi | undefined {
  const folder = typeof module === 'object' ? module.paths.find((path) => existsSync(`${path}/${KOFFI_ADDON}`)) : undefined;
  if (!folder) return undefined;
  const addon = { exports: {} as typeof Koffi };
  try {
    process.dlopen(addon, `${folder}/${KOFFI_ADDON}`);
  } catch {
    return undefined;
  }
  return addon.exports.version.startsWith(KOFFI_SERIES) ? addon.exports : undefined;
}

function load(): NonNullable<typeof loaded> {
  if (!loaded) {
    const koffi = loadAddon() ?? loadModule<typeof Koffi>('koffi');
    loaded = { koffi, library: koffi.load(null) };
  }
  return loaded;
}

export function isLibcLoaded(): boolean {
  return loaded !== undefined;
}

function lookUp<Found>(find: (library: Koffi.LibraryHandle) => Found): Found {
  const { library } = load();
  try {
    return find(library);
  } catch (error) {
    throw new NativeHostError(error);
  }
}

/** Each function binds itself at its first call. */
export const libc = {} as Libc;
for (const name of Object.keys(SIGNATURES) as (keyof Signatures)[]) {
  libc[name] = (...args: Argument[]) => {
    const [parameters, [result]] = SIGNATURES[name].split(':').map((part) => [...part].map((type) => TYPES[type as keyof typeof TYPES]));
    const bound = lookUp((library) => library.func(name === 'futex' ? 'syscall' : name, result, parameters));
    libc[name] = bound;
    return bound(...args);
  };
}

/** The error number that the last call left. */
export function lastErrno(): number {
  return load().koffi.errno();
}

const symbols = new Map<string, Address>();

export function addressOfFunction(name: string): Address {
  let address = symbols.get(name);
  if (address === undefined) symbols.set(name, (address = load().koffi.address(lookUp((library) => library.symbol(name)))));
  return address;
}

/** Valid for as long as `memory` is kept. */
export function addressOf(memory: ArrayBufferView): Address {
  return load().koffi.address(memory);
}

/** Zeroed memory that stays in place. */
export function allocate(size: number): Buffer {
  return Buffer.from(new ArrayBuffer(size));
}

/** A C function that takes a pointer and an int. It lasts for ever. */
export function createCallback(callback: (pointer: Address, value: number) => void): Address {
  const { koffi } = load();
  return koffi.register(callback, koffi.pointer(koffi.proto('void', ['void *', 'int'])));
}

export function copyFrom(address: Address, size: number): Buffer {
  const copy = Buffer.alloc(size);
  libc.memcpy(copy, address, size);
  return copy;
}

export function readCString(address: Address | null): ByteString {
  return address ? copyFrom(address, libc.strlen(address)).toString('latin1') : '';
}

export function cString(text: ByteString): Buffer {
  return Buffer.from(`${text}\0`, 'latin1');
}

/** A list like argv: pointers that end with a null one, followed by the strings themselves. */
export function cStringList(strings: readonly ByteString[]): Buffer {
  const text = strings.join('\0');
  let offset = (strings.length + 1) * POINTER_SIZE;
  // A short one comes from Node's pool, which is aligned and stays in place too.
  const list = Buffer.allocUnsafe(offset + text.length + 1);
  list.write(`${text}\0`, offset, 'latin1');
  const base = addressOf(list);
  const pointers = new BigUint64Array(list.buffer, list.byteOffset, strings.length + 1).fill(0n);
  for (let i = 0; i < strings.length; i++) {
    pointers[i] = base + BigInt(offset);
    offset += strings[i].length + 1;
  }
  return list;
}
