import { OpenFile } from "../../io/open-file";
import { running } from "../../processes/process";
import { Errno } from "../../system/errno";
import { Access, FileStatus } from "../../system/platform";
import { Creation } from "../../system/protocol";
import { Signal } from "../../system/signals";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { FILE_MODE, lastErrno, openPath } from "./files";
import { spendOnBytes, Utility } from "./utility";

/** Output is sent once there is this much. */
export const OUTPUT_BLOCK = 65536;
/** A shorter piece is gathered with others. */
const WORTH_SENDING = 4096;

export const enum Writing { Replace, Append, OnlyNew }

/** A file to write. Writing never waits, and a failure goes to the owner's `outputFailed`. */
@final
export class Output {
  errno: Errno = Errno.SUCCESS;
  /** Tells a failure to write from a failure to open. */
  wasOpened: bool = false;
  /** A failure then only sets `errno`. */
  ignoresErrors: bool = false;
  private file: OpenFile | null = null;
  private isOwned: bool = false;
  private isListed: bool = false;
  private isToChild: bool = false;
  /** The file that had no room for the last write. It may have been closed since. */
  private congested: OpenFile | null = null;

  /** It has yet to be opened. */
  constructor(private readonly owner: Utility, readonly name: Bytes, private readonly pending: ByteBuffer = new ByteBuffer()) {}

  static ofDescriptor(owner: Utility, descriptor: i32, pending: ByteBuffer = new ByteBuffer()): Output {
    const output = new Output(owner, EMPTY, pending);
    output.file = running.descriptors.get(descriptor);
    output.wasOpened = true;
    return output;
  }

  /** Takes over the reference to `pipe`. If the child stops reading, that is an error, and no SIGPIPE. */
  static toChild(owner: Utility, name: Bytes, pipe: OpenFile): Output {
    const output = new Output(owner, name);
    output.adopt(pipe);
    output.isToChild = true;
    return output;
  }

  /** False if the step has to wait, as for a named pipe. After true, `errno` tells whether it is open. */
  open(writing: Writing = Writing.Replace, mode: i32 = FILE_MODE): bool {
    if (this.wasOpened || this.errno) return true;
    this.owner.flush();
    const access = writing == Writing.Append ? Access.Write | Access.Append : Access.Write;
    const ifThere = writing == Writing.Replace ? Creation.Truncate : writing == Writing.OnlyNew ? Creation.Exclusive : 0;
    const file = openPath(this.name, access, Creation.Create | ifThere, mode);
    if (file) this.adopt(file);
    else if (running.control) this.owner.again();
    else this.fail(lastErrno());
    return this.wasOpened || this.errno != Errno.SUCCESS;
  }

  /** What is added to it gets written. Ask for it anew each time, which is how the owner learns that there is more. */
  get buffer(): ByteBuffer {
    if (this.pending.length >= OUTPUT_BLOCK) this.flush();
    if (!this.isListed) this.owner.noteUnflushed(this);
    this.isListed = true;
    return this.pending;
  }

  /** Like adding to `buffer`, but it spares a large piece the copying. */
  write(bytes: Bytes): void {
    if (bytes.length < WORTH_SENDING) {
      this.buffer.add(bytes);
    } else {
      this.flush();
      this.send(bytes.data, bytes.length);
    }
  }

  flush(): void {
    const length = this.pending.length;
    this.pending.length = 0;
    if (length) this.send(this.pending.data, length);
  }

  /** For the owner, which is emptying its list. */
  flushListed(): void {
    this.isListed = false;
    this.flush();
  }

  /** For the owner: whether all that was sent has been taken. If not, the process waits. */
  drain(): bool {
    const file = this.congested;
    if (!file) return true;
    if (file.isCongested) {
      running.congested = file;
      running.wait();
      file.watch(running, true);
      return false;
    }
    this.congested = null;
    const errno = file.takeLateError();
    if (errno == Errno.EPIPE && !this.isToChild) running.raise(Signal.PIPE);
    if (errno) this.fail(errno);
    return true;
  }

  /** Null unless it is open. */
  get status(): FileStatus | null {
    const file = this.file;
    return file ? file.status : null;
  }

  /** For standard output, once that descriptor is another file. Nothing may be pending. */
  sendTo(file: OpenFile | null): void {
    this.file = file;
  }

  /** One of the process's descriptors stays open. */
  close(): void {
    this.flush();
    const file = this.file;
    if (!file || !this.isOwned) return;
    this.owner.close(file);
    this.file = null;
  }

  private adopt(file: OpenFile): void {
    this.owner.hold(file);
    this.file = file;
    this.wasOpened = this.isOwned = true;
  }

  private send(data: usize, length: i32): void {
    const file = this.file;
    if (this.errno || this.owner.isSilenced || running.fatalSignal) return;
    if (!file) return this.fail(Errno.EBADF);
    spendOnBytes(length);
    const errno = this.isToChild ? file.write(data, length, false) : running.writeTo(file, data, length);
    if (errno) return this.fail(errno);
    if (this.congested || !file.isCongested) return;
    this.congested = file;
    this.owner.noteCongested(this);
  }

  private fail(errno: Errno): void {
    this.errno = errno;
    if (!this.ignoresErrors) this.owner.outputFailed(this);
  }
}
