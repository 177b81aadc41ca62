// Files that the system knows. Reading ahead and holding output back save system calls; both are undone before
// anything else could notice.
import { Errno } from "../system/errno";
import { ask, IS_HOSTED, message } from "../system/hosted";
import { Access, FileStatus, NO_HANDLE, platform } from "../system/platform";
import { FileType, Request } from "../system/protocol";
import { ByteBuffer } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { Batches } from "./batches";
import { OpenFile, Waiter } from "./open-file";
import { SystemWaits } from "./system-waits";

const enum Reading {
  Unknown,
  /** Read a block, and seek back over what is left. */
  Seekable,
  /** Look at a block of a pipe, and later remove what was used. */
  Peeking,
  ByteByByte,
  /** What was fetched is gone from the file. */
  Taken,
}

const SMALLEST_BLOCK = 256;
const LARGEST_BLOCK = 65536;
/** A pipe is looked ahead in only after this many bytes in a row, since processes that share one take little each. */
const STREAK_BEFORE_PEEKING = 128;
const MOST_HELD_BACK = 32768;

const block = new ByteBuffer();
/** The only file that may hold output back by choice. */
let lastWritten: SystemFile | null = null;
/** Files with output that the system would not take yet. */
let stuck = new Array<SystemFile>();
const readAhead = new Array<SystemFile>();
/** Whether the system limits the size of files; -1 until it has been asked. */
let sizeIsLimited = -1;

/** Comes before anything that might observe what has been written. */
export function flushOutput(): void {
  const file = lastWritten;
  if (!file) return;
  lastWritten = null;
  SystemFile.reportsTo = null;
  const errno = file.send();
  const batch = Batches.end(isLoss(errno));
  if (isLoss(errno)) Batches.reportLoss(batch, errno);
}

/** A reader that has left might as well have left just after the writes, so those succeed and the next one fails. */
function isLoss(errno: Errno): bool {
  return errno != Errno.SUCCESS && errno != Errno.EPIPE;
}

/** For `Batches.settle`. */
export function settleOutput(): void {
  if (lastWritten && !lastWritten!.isStream) flushOutput();
}

/** Whether what has just been written to `file` is in the current batch. */
@inline export function isHeldBack(file: OpenFile): bool {
  return file == lastWritten && changetype<SystemFile>(file).hasOutput;
}

/** A write past that limit ends the shell with SIGXFSZ, so no later command may have run. */
function limitsFileSize(): bool {
  if (sizeIsLimited < 0) sizeIsLimited = i32(IS_HOSTED && ask(Request.LimitsFileSize).number() > 0);
  return sizeIsLimited != 0;
}

/** Comes before anything else may read or change a file. */
export function returnInput(): void {
  while (readAhead.length) readAhead.pop().giveBack();
}

export function retryStuckOutput(): void {
  if (!stuck.length) return;
  const files = stuck;
  stuck = new Array<SystemFile>();
  for (let i = 0; i < files.length; i++) files[i].retry();
}

export function hasStuckOutput(): bool {
  return stuck.length > 0;
}

/** For a copy of the instance that has left the other files behind. */
export function keepStuckOutputOf(files: SystemFile[]): void {
  stuck = files;
}

export class SystemFile extends OpenFile {
  /** The table of descriptors whose standard error is told if the current batch is lost. */
  static reportsTo: Object | null = null;

  /** Says whether the running process has to wait before it may read the file. */
  static isWithheld: (file: OpenFile) => bool = (_file: OpenFile): bool => false;

  protected output: ByteBuffer = new ByteBuffer();
  /** What became of output that was stuck. */
  private lateError: Errno = Errno.SUCCESS;
  /** A `FileType`, or -1 until it matters. */
  protected knownType: i32 = -1;
  /** For a pipe: the `Access` that this opening is known to have, or 0. */
  protected knownAccess: i32 = 0;
  private isStuck: bool = false;
  private canSeek: bool = false;
  private reading: Reading = Reading.Unknown;
  private blockSize: i32 = SMALLEST_BLOCK;
  private largestTake: i32 = LARGEST_BLOCK;
  private streak: i32 = 0;

  constructor(public handle: i32) {
    super();
  }

  get status(): FileStatus | null {
    flushOutput();
    return platform.statusOf(this.handle);
  }

  get type(): FileType {
    if (this.knownType < 0) {
      const status = platform.statusOf(this.handle);
      this.knownType = status ? status.type : FileType.Character;
    }
    return this.knownType;
  }

  /** Only its reader's leaving can make a write fail. */
  get isStream(): bool {
    return this.type == FileType.Pipe || this.type == FileType.Socket;
  }

  @inline get hasOutput(): bool {
    return this.output.length > 0;
  }

  get terminal(): i32 {
    return platform.isTerminal(this.handle) ? this.handle : NO_HANDLE;
  }

  get isCongested(): bool {
    return this.isStuck;
  }

  get isReadable(): bool {
    if (this.hasUnread) return true;
    if (this.reading == Reading.Peeking) this.giveBack();
    flushOutput();
    return platform.isReadable(this.handle);
  }

  watch(waiter: Waiter, forWriting: bool): void {
    SystemWaits.add(waiter);
    if (!forWriting) SystemWaits.addInterest(this.handle, false);
  }

  share(): i32 {
    flushOutput();
    returnInput();
    return this.isStuck ? -Errno.EAGAIN : this.handle;
  }

  fetchAtMost(most: i32): i32 {
    this.largestTake = min(most, LARGEST_BLOCK);
    const count = this.fetch(true);
    this.largestTake = LARGEST_BLOCK;
    return count;
  }

  seekBy(offset: i64): bool {
    if (this.type != FileType.Regular || !platform.seekBy(this.handle, offset + this.position - this.input.length)) return false;
    this.supply(EMPTY);
    return true;
  }

  /** A new handle for the same pipe. Negative if this opening will do, or is all that can be had. */
  reopenPipe(access: i32): i32 {
    if (access == this.knownAccess) return NO_HANDLE;
    flushOutput();
    returnInput();
    const question = message().addNumber(this.handle).addNumber(access & Access.Read).addNumber(access & Access.Write);
    const handle = ask(Request.ReopenPipe, question).number();
    if (handle != this.handle) return handle;
    this.knownAccess = access;
    return NO_HANDLE;
  }

  fetch(takesAll: bool): i32 {
    if (SystemFile.isWithheld(this)) return -Errno.EAGAIN;
    flushOutput();
    if (this.reading == Reading.Unknown && !takesAll) this.canSeek = this.type == FileType.Regular && platform.seekBy(this.handle, 0);
    if (this.reading == Reading.Peeking) this.removeFromPipe(this.input.length);
    const into = block.reserve(LARGEST_BLOCK);
    let count = -Errno.ENOTSUP;
    if (takesAll || this.canSeek) {
      this.reading = this.canSeek ? Reading.Seekable : Reading.Taken;
      count = platform.read(this.handle, into, takesAll ? this.largestTake : this.blockSize);
      this.blockSize = min(this.blockSize * 4, LARGEST_BLOCK);
    } else if (this.streak >= STREAK_BEFORE_PEEKING) {
      this.reading = Reading.Peeking;
      count = platform.peek(this.handle, into, LARGEST_BLOCK);
      if (count == -Errno.ENOTSUP) this.streak = 0;
    }
    if (count == -Errno.ENOTSUP) {
      this.reading = Reading.ByteByByte;
      count = platform.read(this.handle, into, 1);
      this.streak++;
    }
    this.supply(count > 0 ? Bytes.copyOf(into, count) : EMPTY);
    if (count > 0 && this.reading <= Reading.Peeking && !readAhead.includes(this)) readAhead.push(this);
    return count;
  }

  /** Leaves the file where a reader without a buffer would have. */
  giveBack(): void {
    if (this.reading == Reading.Peeking) this.removeFromPipe(this.position);
    else if (this.reading != Reading.Seekable) return;
    else if (this.hasUnread) platform.seekBy(this.handle, this.position - this.input.length);
    this.blockSize = SMALLEST_BLOCK;
    this.supply(EMPTY);
  }

  private removeFromPipe(count: i32): void {
    if (count) platform.read(this.handle, block.reserve(LARGEST_BLOCK), count);
  }

  /** The first write goes out at once, since most have no other after them. Those that follow it directly may be held back. */
  write(data: usize, length: i32, mayHoldBack: bool): Errno {
    if (this.input.length && this.canSeek) this.giveBack();
    if (this.lateError) return this.takeLateError();
    const isHeld = mayHoldBack && lastWritten == this && this.output.length + length < MOST_HELD_BACK && !limitsFileSize();
    if (!isHeld) flushOutput();
    this.output.addRaw(data, length);
    const errno = isHeld ? Errno.SUCCESS : this.send();
    lastWritten = errno ? null : this;
    return errno;
  }

  takeLateError(): Errno {
    const errno = this.lateError;
    this.lateError = Errno.SUCCESS;
    return errno;
  }

  /** Gives the system as much of the output as it takes now. After an error, the rest is dropped. */
  send(): Errno {
    if (this.isStuck) return Errno.SUCCESS;
    let done = 0;
    while (done < this.output.length) {
      const count = platform.write(this.handle, this.output.data + done, this.output.length - done);
      if (count == -Errno.EAGAIN) {
        this.isStuck = true;
        stuck.push(this);
        SystemWaits.addInterest(this.handle, true);
        break;
      }
      if (count < 0) {
        this.output.length = 0;
        return -count;
      }
      done += count;
    }
    this.output.dropFirst(done);
    return Errno.SUCCESS;
  }

  /** A copy of the instance has taken over what is still to be written. */
  dropOutput(): void {
    if (this.isStuck) stuck.splice(stuck.indexOf(this), 1);
    this.isStuck = false;
    this.output.length = 0;
  }

  retry(): void {
    this.isStuck = false;
    this.lateError = this.send();
    if (this.isClosed) this.close();
  }

  protected close(): void {
    if (lastWritten == this) flushOutput();
    if (this.isStuck) return;
    this.giveBack();
    if (readAhead.includes(this)) readAhead.splice(readAhead.indexOf(this), 1);
    SystemWaits.dropInterest(this.handle);
    platform.close(this.handle);
  }
}
