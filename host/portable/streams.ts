// Reading and writing pipes, sockets and terminals without holding up the core. Node has no poll, so each call is just tried,
// on a twin: a second opening of the same thing, with O_NONBLOCK. Programs get the first, which blocks as they expect.
import { closeSync, constants, lstatSync, openSync, read, readSync, writeSync } from 'node:fs';
import type * as Net from 'node:net';
import { systemError } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { attempt, failedWith } from '../native/failure.ts';
import { linkTo } from '../native/place.ts';
import { statsOf } from '../native/status.ts';
import { HAS_PROC, IS_NODE } from './machine.ts';
import { noteProgress, wake } from './sleep.ts';
import { isTerminal, terminalName } from './terminal.ts';

interface BlockingSwitch {
  setBlocking(blocks: boolean): void;
}

const LAST_STANDARD_DESCRIPTOR = 2;
const NEVER_WAITS = constants.O_NONBLOCK | constants.O_NOCTTY;

const streams = new Map<Handle, Stream>();

export function openTwin(path: string | Buffer, access: number): Handle | null {
  try {
    return openSync(path, access | NEVER_WAITS);
  } catch {
    return null;
  }
}

function findTwin(handle: Handle): Handle | null {
  if (isTerminal(handle)) {
    const twin = openTwin(terminalName(handle) ?? '', constants.O_RDONLY);
    // After `su`, the terminal is another user's.
    return twin ?? openTwin('/dev/tty', constants.O_RDONLY);
  }
  if (!HAS_PROC || !statsOf(handle).isFIFO()) return null;
  const { mode } = lstatSync(linkTo(handle));
  const [reads, writes] = [mode & constants.S_IRUSR, mode & constants.S_IWUSR];
  return openTwin(linkTo(handle), !writes ? constants.O_RDONLY : reads ? constants.O_RDWR : constants.O_WRONLY);
}

/** The only way that Node has to set O_NONBLOCK. */
function findSwitch(handle: Handle): BlockingSwitch | null {
  if (!IS_NODE) return null;
  try {
    const { Socket }: typeof Net = module.require('node:net');
    const socket = new Socket({ fd: handle, readable: false, writable: false });
    return (socket as unknown as { _handle: BlockingSwitch })._handle;
  } catch {
    return null;
  }
}

export class Stream {
  isOwnPipe = false;
  /** What the shell and its programs now read instead: see ./relays.ts. */
  replacement: Stream | undefined;
  /** The outcome of a read that nobody has asked for yet. It is empty at the end of the file. */
  private ahead: Uint8Array | Error | undefined;
  private isReadingInBackground = false;
  private blockingSwitch: BlockingSwitch | null | undefined;
  private users = 1;

  /** The `twin` is null if there can be none, and undefined until it is needed. */
  constructor(readonly descriptor: Handle, private twin?: Handle | null) {}

  /** Whether a program that was given the descriptor could miss some input. */
  get hasReadAhead(): boolean {
    return this.isReadingInBackground || (this.ahead instanceof Uint8Array && this.ahead.length > 0);
  }

  read(into: Uint8Array, mayBlock: boolean): number {
    if (this.isReadingInBackground) throw systemError('EAGAIN');
    if (this.ahead) return this.takeAhead(this.ahead, into);
    const count = mayBlock ? this.readFrom(this.descriptor, into) : this.readNow(into);
    noteProgress();
    return count;
  }

  /** The only way to find out is to take a byte. */
  isReadable(): boolean {
    if (this.ahead) return true;
    const byte = new Uint8Array(1);
    try {
      if (this.read(byte, false) > 0) this.ahead = byte;
      // Ctrl-D counts only once.
      else if (isTerminal(this.descriptor)) this.ahead = new Uint8Array(0);
      return true;
    } catch (error) {
      return !failedWith(error, 'EAGAIN');
    }
  }

  /** Without a twin this may block. The reader is then outside of this shell, and so is not waiting for it. */
  write(bytes: Uint8Array, mayBlock: boolean): number {
    const twin = mayBlock || isTerminal(this.descriptor) ? null : this.getTwin();
    const count = attempt(() => writeSync(twin ?? this.descriptor, bytes));
    noteProgress();
    return count;
  }

  retain(): void {
    this.users++;
  }

  release(): void {
    if (--this.users > 0) return;
    streams.delete(this.descriptor);
    if (typeof this.twin === 'number') closeSync(this.twin);
    attempt(() => closeSync(this.descriptor));
    // Node writes its own last words to these numbers, so no other file may come to have one.
    if (this.descriptor <= LAST_STANDARD_DESCRIPTOR) openSync('/dev/null', constants.O_RDWR);
  }

  private getTwin(): Handle | null {
    if (this.twin === undefined) this.twin = findTwin(this.descriptor);
    return this.twin;
  }

  private readFrom(descriptor: Handle, into: Uint8Array): number {
    return attempt(() => readSync(descriptor, into, 0, into.length, null));
  }

  private takeAhead(ahead: Uint8Array | Error, into: Uint8Array): number {
    this.ahead = undefined;
    if (ahead instanceof Error) return attempt(() => { throw ahead; });
    into.set(ahead.subarray(0, into.length));
    if (ahead.length > into.length) this.ahead = ahead.subarray(into.length);
    return Math.min(ahead.length, into.length);
  }

  private readNow(into: Uint8Array): number {
    const twin = this.getTwin();
    if (twin !== null) return this.readFrom(twin, into);
    if (this.blockingSwitch === undefined) this.blockingSwitch = findSwitch(this.descriptor);
    if (!this.blockingSwitch) return this.readInBackground(into.length);
    // Other processes share the flag, so it is set for just this call.
    this.blockingSwitch.setBlocking(false);
    try {
      return this.readFrom(this.descriptor, into);
    } finally {
      this.blockingSwitch.setBlocking(true);
    }
  }

  private readInBackground(length: number): never {
    const buffer = Buffer.alloc(length);
    this.isReadingInBackground = true;
    read(this.descriptor, buffer, 0, length, null, (error, count) => {
      this.isReadingInBackground = false;
      this.ahead = error ?? buffer.subarray(0, count);
      wake();
    });
    throw systemError('EAGAIN');
  }
}

export function addStream(handle: Handle, twin?: Handle | null): Stream {
  const stream = new Stream(handle, twin);
  streams.set(handle, stream);
  return stream;
}

export function streamOf(handle: Handle): Stream {
  const stream = streams.get(handle) ?? addStream(handle);
  return stream.replacement ? streamOf(stream.replacement.descriptor) : stream;
}

export function descriptorOf(handle: Handle): Handle {
  return streamOf(handle).descriptor;
}

export function closeStream(handle: Handle): void {
  const stream = streams.get(handle) ?? addStream(handle);
  if (stream.replacement) closeStream(stream.replacement.descriptor);
  stream.release();
}
