// The machine's files. What needs no more than node:fs on any system is shared with the native host.
import { accessSync, constants, openSync } from 'node:fs';
import { type ByteString, decodeText } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Files, Handle, OpenOptions, Permission } from '../core/system.ts';
import * as changing from '../native/changing-files.ts';
import { attempt } from '../native/failure.ts';
import { entries, isNamedPipe, readLink, status, statusIfAny } from '../native/looking-up.ts';
import { ACCESS_MODES, openFlags } from '../native/open-flags.ts';
import { allowMode, forgetDirectory, linkTo, locate, useUmask } from '../native/place.ts';
import { commit } from '../native/replacing-files.ts';
import { statsOf, toFileStatus } from '../native/status.ts';
import { openDirectory, pathOf } from './directories.ts';
import { limit } from './limits.ts';
import { lock, unlock } from './locks.ts';
import { HAS_PROC, runTool } from './machine.ts';
import { hasOpenings, isBeingOpened, openNamedPipe } from './named-pipes.ts';
import { pipe, reopenPipe } from './pipes.ts';
import { forgetPosition, readFile, seek, settlePosition } from './positions.ts';
import { temporaryFile } from './scratch.ts';
import { addStream, closeStream, openTwin, streamOf } from './streams.ts';
import { forgetTerminal, isTerminal, setTerminalMode } from './terminal.ts';

/** As far as reading and writing care. Only a `stream` ever makes anyone wait. */
type Kind = 'file' | 'device' | 'stream';

const kinds = new Map<Handle, Kind>();
/** What was opened here and never given to a program, so that nobody else can see its position. */
const unshared = new Set<Handle>();

function findKind(handle: Handle): Kind {
  const stats = statsOf(handle);
  if (stats.isFIFO() || stats.isSocket() || isTerminal(handle)) return 'stream';
  return stats.isFile() ? 'file' : 'device';
}

function kindOf(handle: Handle): Kind {
  if (!kinds.has(handle)) kinds.set(handle, findKind(handle));
  return kinds.get(handle)!;
}

function open(directory: Handle, path: ByteString, options: OpenOptions): Handle {
  if (options.directory) return openDirectory(directory, path, options);
  const location = locate(directory, path);
  const flags = openFlags(options);
  const absolutePath = (): ByteString => (path.startsWith('/') ? path : `${pathOf(directory)}/${path}`);
  const isPipe = !options.exclusive && (isNamedPipe(location) || (hasOpenings() && isBeingOpened(absolutePath(), flags)));
  if (isPipe && !(flags & constants.O_RDWR)) return openNamedPipe(absolutePath(), flags);
  const mode = options.mode ?? 0o666;
  if (options.create) allowMode(mode);
  const handle = attempt(() => openSync(location, flags, mode));
  if (isPipe) addStream(handle, openTwin(location, constants.O_RDWR));
  unshared.add(handle);
  return handle;
}

export function noteShared(handle: Handle): void {
  unshared.delete(handle);
}

function close(handle: Handle): void {
  if (unshared.delete(handle)) forgetPosition(handle);
  else settlePosition(handle);
  kinds.delete(handle);
  unlock(handle);
  forgetDirectory(handle);
  forgetTerminal(handle);
  closeStream(handle);
}

function permits(directory: Handle, path: ByteString, permission: Permission): boolean {
  try {
    attempt(() => accessSync(locate(directory, path), ACCESS_MODES[permission]));
    return true;
  } catch {
    return false;
  }
}

function makeFifo(directory: Handle, path: ByteString, mode: number): void {
  if (statusIfAny(directory, path, false)) throw systemError('EEXIST');
  const parent = path.slice(0, path.lastIndexOf('/') + 1) || '.';
  attempt(() => accessSync(locate(directory, parent), constants.W_OK));
  // GNU's `mkfifo -m` needs /proc.
  useUmask(0o777 & ~mode);
  if (runTool('mkfifo', ['--', decodeText(path)]) === undefined) throw systemError('ENOTSUP');
  changing.setMode(directory, path, mode);
}

function read(handle: Handle, into: Uint8Array, mayBlock: boolean): number {
  const kind = kindOf(handle);
  return kind === 'file' ? readFile(handle, into) : streamOf(handle).read(into, mayBlock || kind === 'device');
}

function write(handle: Handle, bytes: Uint8Array, mayBlock: boolean): number {
  settlePosition(handle);
  return streamOf(handle).write(bytes, mayBlock || kindOf(handle) !== 'stream');
}

/** `mayBlock` tells whether nothing else needs the thread for now. */
export function createFiles(mayBlock: () => boolean): Files {
  return {
    ...changing,
    read: (handle, into) => read(handle, into, mayBlock()),
    write: (handle, bytes) => write(handle, bytes, mayBlock()),
    peek() {
      throw systemError('ENOTSUP');
    },
    seek(handle, offset, from) {
      if (kindOf(handle) !== 'file') throw systemError('ESPIPE');
      return seek(handle, offset, from);
    },
    connect() {
      throw new Error('the portable host has no /dev/tcp or /dev/udp');
    },
    statusOf: (handle) => toFileStatus(statsOf(handle)),
    isReadable: (handle) => kindOf(handle) !== 'stream' || streamOf(handle).isReadable(),
    limitsFileSize: () => HAS_PROC && limit('f').soft !== null,
    linkTo: HAS_PROC ? linkTo : undefined,
    open, close, status, statusIfAny, entries, readLink, pathOf, permits, makeFifo, commit, lock,
    pipe, reopenPipe, temporaryFile, isTerminal, setTerminalMode,
  };
}
