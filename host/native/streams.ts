// Reading and writing without holding up the core. O_NONBLOCK is never set: other processes share it, and few expect it.
import { constants, writeSync } from 'node:fs';
import { Signal } from '../../assembly/system/signals.ts';
import { systemError } from '../core/errors.ts';
import type { Handle, Interest } from '../core/system.ts';
import { F_GETFL, MSG_DONTWAIT, MSG_PEEK, O_ACCMODE, O_CLOEXEC, PIPE_BUF, SPLICE_F_NONBLOCK } from './abi.ts';
import { attempt, checked, failedWith } from './failure.ts';
import { isLibcLoaded, libc } from './libc.ts';
import { isReady } from './poll.ts';
import { readAt, readFile, settlePosition } from './positions.ts';
import { disownSignal } from './signals.ts';
import { kindOf, rememberKind } from './status.ts';

/** A script that reads less than this from pipes is better off with a call for each byte than with loading the C library. */
const BYTES_BEFORE_PEEKING = 512;

let bytesRead = 0;
let scratchPipe: [Handle, Handle] | undefined;
/** Kept, since a new array is first moved out of V8's heap. */
const ends = new Int32Array(2);

export function pipe(): [Handle, Handle] {
  checked(libc.pipe2(ends, O_CLOEXEC));
  for (const end of ends) rememberKind(end, 'pipe');
  return [ends[0], ends[1]];
}

function demandReady(handle: Handle, direction: Interest['direction']): void {
  if (isReady(handle, direction)) return;
  // The wrong end of a pipe would never become ready: `read <&1`.
  const wrongMode = direction === 'read' ? constants.O_WRONLY : constants.O_RDONLY;
  throw systemError((libc.fcntl(handle, F_GETFL, 0) & O_ACCMODE) === wrongMode ? 'EBADF' : 'EAGAIN');
}

export function read(handle: Handle, into: Uint8Array, mayBlock: boolean): number {
  const kind = kindOf(handle);
  if (kind === 'file') return readFile(handle, into);
  if (kind === 'instant') return readAt(handle, into, null);
  if (!mayBlock) demandReady(handle, 'read');
  const count = readAt(handle, into, null);
  bytesRead += count;
  return count;
}

export function peekPipe(handle: Handle, into: Uint8Array, mayBlock: boolean): number {
  scratchPipe ??= pipe();
  const count = checked(libc.tee(handle, scratchPipe[1], into.length, mayBlock ? 0 : SPLICE_F_NONBLOCK));
  return count === 0 ? 0 : readAt(scratchPipe[0], into, null);
}

export function peek(handle: Handle, into: Uint8Array, mayBlock: boolean): number {
  if (isLibcLoaded() || bytesRead >= BYTES_BEFORE_PEEKING) {
    const kind = kindOf(handle);
    if (kind === 'pipe') return peekPipe(handle, into, mayBlock);
    if (kind === 'socket') return checked(libc.recv(handle, into, into.length, MSG_PEEK | (mayBlock ? 0 : MSG_DONTWAIT)));
  }
  throw systemError('ENOTSUP');
}

/** Makes one call that writes. A signal that it raises belongs to the writer, which need not be the shell that set the trap. */
function transmit(call: () => number): number {
  try {
    return attempt(call);
  } catch (error) {
    if (failedWith(error, 'EPIPE')) disownSignal(Signal.PIPE);
    if (failedWith(error, 'EFBIG')) disownSignal(Signal.XFSZ);
    throw error;
  }
}

function writeInPieces(handle: Handle, bytes: Uint8Array): number {
  demandReady(handle, 'write');
  let written = 0;
  try {
    do written += transmit(() => writeSync(handle, bytes, written, Math.min(bytes.length - written, PIPE_BUF)));
    while (written < bytes.length && isReady(handle, 'write'));
  } catch (error) {
    // What was taken must be reported. The next call meets the same failure.
    if (written === 0) throw error;
  }
  return written;
}

export function write(handle: Handle, bytes: Uint8Array, mayBlock: boolean): number {
  settlePosition(handle);
  const kind = kindOf(handle);
  if (mayBlock || kind === 'file' || kind === 'instant') return transmit(() => writeSync(handle, bytes));
  if (kind === 'socket') return transmit(() => checked(libc.send(handle, bytes, bytes.length, MSG_DONTWAIT)));
  return writeInPieces(handle, bytes);
}
