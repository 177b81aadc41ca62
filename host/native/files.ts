// The machine's files. Whatever node:fs can do is left to it, so that plain scripts never load the C library.
import { accessSync, closeSync, constants, lstatSync, openSync, writeSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import type { Files, Handle, OpenOptions, Permission } from '../core/system.ts';
import { AT_EACCESS, AT_FDCWD, MFD_CLOEXEC, O_ACCMODE, O_PATH, O_TMPFILE } from './abi.ts';
import * as changing from './changing-files.ts';
import { attempt, checked } from './failure.ts';
import { cString, isLibcLoaded, libc } from './libc.ts';
import { entries, isNamedPipe, pathOf, readLink, status, statusIfAny } from './looking-up.ts';
import { isBeingOpened, keyOfOpening, openNamedPipe } from './named-pipes.ts';
import { connect } from './network.ts';
import { ACCESS_MODES, openFlags } from './open-flags.ts';
import { isReady } from './poll.ts';
import { allowMode, forgetDirectory, linkTo, locate } from './place.ts';
import { forgetPosition, seek, settlePosition, startPosition } from './positions.ts';
import * as replacing from './replacing-files.ts';
import { forgetKind, kindOf, statusOf } from './status.ts';
import { peek, pipe, read, write } from './streams.ts';
import { readSystemFile } from './system-file.ts';
import { setTerminalMode } from './terminal.ts';

const LAST_STANDARD_DESCRIPTOR = 2;

/** What was opened by name here, as opposed to inherited. */
const opened = new Set<Handle>();

function adopt(handle: Handle): Handle {
  opened.add(handle);
  startPosition(handle);
  return handle;
}

function open(directory: Handle, path: ByteString, options: OpenOptions, mayBlock: boolean): Handle {
  const location = locate(directory, path);
  const flags = openFlags(options);
  if (!options.directory && !options.exclusive && (flags & O_ACCMODE) !== constants.O_RDWR) {
    const key = keyOfOpening(directory, path, flags);
    if (isBeingOpened(key) || (!mayBlock && isNamedPipe(location))) return adopt(openNamedPipe(key, location, flags));
  }
  // O_PATH asks for no permission on the directory itself, but looking up `.` in it does.
  if (flags & O_PATH && path !== '') return adopt(attempt(() => openSync(locate(directory, `${path}/.`), flags)));
  const mode = options.mode ?? 0o666;
  if (options.create) allowMode(mode);
  return adopt(attempt(() => openSync(location, flags, mode)));
}

/** This never waits, even for a named pipe: `handle` is itself the other end. */
function reopenPipe(handle: Handle, access: { read: boolean; write: boolean }): Handle {
  // The permissions of the link show how the descriptor was opened.
  const { mode } = attempt(() => lstatSync(linkTo(handle)));
  const isOpenSo = access.read === Boolean(mode & constants.S_IRUSR) && access.write === Boolean(mode & constants.S_IWUSR);
  if (isOpenSo || kindOf(handle) !== 'pipe') return handle;
  return adopt(attempt(() => openSync(linkTo(handle), openFlags(access))));
}

function close(handle: Handle): void {
  if (opened.delete(handle)) forgetPosition(handle);
  else settlePosition(handle);
  forgetKind(handle);
  forgetDirectory(handle);
  attempt(() => closeSync(handle));
  // Node writes its own last words to these numbers, so no other file may come to have one.
  if (handle <= LAST_STANDARD_DESCRIPTOR) openSync('/dev/null', constants.O_RDWR);
}

let hasOtherIds: boolean | undefined;

function permits(directory: Handle, path: ByteString, permission: Permission): boolean {
  try {
    const location = locate(directory, path);
    hasOtherIds ??= process.getuid!() !== process.geteuid!() || process.getgid!() !== process.getegid!();
    // Node can only ask on behalf of the real user.
    if (isLibcLoaded() || hasOtherIds) {
      return libc.faccessat(AT_FDCWD, cString(path), ACCESS_MODES[permission], AT_EACCESS) === 0;
    }
    attempt(() => accessSync(location, ACCESS_MODES[permission]));
    return true;
  } catch {
    return false;
  }
}

function createNamelessFile(): Handle {
  const inMemory = (): Handle => checked(libc.memfd_create(cString('wabash'), MFD_CLOEXEC));
  if (isLibcLoaded()) return inMemory();
  try {
    return openSync('/tmp', O_TMPFILE | constants.O_DIRECTORY | constants.O_RDWR, 0o600);
  } catch {
    return inMemory();
  }
}

function temporaryFile(content: Uint8Array): Handle {
  const handle = adopt(createNamelessFile());
  try {
    for (let at = 0; at < content.length;) at += attempt(() => writeSync(handle, content, at, content.length - at, at));
  } catch (error) {
    close(handle);
    throw error;
  }
  return handle;
}

/** `mayBlock` tells whether nothing else needs the thread for now. */
export function createFiles(mayBlock: () => boolean): Files {
  // Without the C library there is no child and no trap, so whoever reads an inherited stream cannot be waiting for us.
  const mayBlockWriting = (handle: Handle): boolean => mayBlock() || !(isLibcLoaded() || opened.has(handle));
  return {
    open: (directory, path, options) => open(directory, path, options, mayBlock()),
    read: (handle, into) => read(handle, into, mayBlock()),
    peek: (handle, into) => peek(handle, into, mayBlock()),
    write: (handle, bytes) => write(handle, bytes, mayBlockWriting(handle)),
    isReadable: (handle) => kindOf(handle) === 'file' || isReady(handle, 'read'),
    isTerminal: (handle) => kindOf(handle) === 'terminal',
    limitsFileSize: () => !/^Max file size +unlimited/m.test(readSystemFile('/proc/self/limits')),
    reopenPipe,
    ...changing,
    ...replacing,
    close, seek, status, statusIfAny, statusOf, entries, readLink, pathOf, linkTo, permits, pipe, temporaryFile, connect, setTerminalMode,
  };
}
