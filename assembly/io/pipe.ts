// Pipes between shell processes are buffers in the core. One becomes a real pipe when a program is attached to it.
import { Errno } from "../system/errno";
import { ask, message } from "../system/hosted";
import { Access, FileStatus, NO_HANDLE } from "../system/platform";
import { FileType, Request } from "../system/protocol";
import { Bytes, EMPTY } from "../text/bytes";
import { Waiter } from "./open-file";
import { SystemFile } from "./system-file";

const CAPACITY = 65536;
/** Any real pipe takes this much without waiting. */
const SURE_CAPACITY = 4096;

let pipeCount: u32 = 0;

/** One end of a pipe. While it is in the core, what is in the pipe is the `output` of the writing end. */
@final
export class PipeEnd extends SystemFile {
  /** Null once the pipe is real. */
  other: PipeEnd | null = null;
  capacity: i32 = CAPACITY;
  private waiters: Waiter[] | null = null;

  private constructor(private isWriter: bool, /** Tells pipes in the core apart, for `-ef`. */ private inode: u32) {
    super(NO_HANDLE);
    this.knownType = FileType.Pipe;
    this.knownAccess = isWriter ? Access.Write : Access.Read;
  }

  /** The reading end of a new pipe; the writing end is its `other`. */
  static open(): PipeEnd {
    const reader = new PipeEnd(false, ++pipeCount);
    const writer = new PipeEnd(true, pipeCount);
    reader.other = writer;
    writer.other = reader;
    return reader;
  }

  /** The reading end of a pipe that holds `content` and nothing more: a here-document. */
  static holding(content: Bytes): PipeEnd {
    const reader = PipeEnd.open();
    reader.supply(content);
    reader.other!.release();
    return reader;
  }

  get status(): FileStatus | null {
    const real: FileStatus | null = this.other ? null : super.status;
    if (real && real.type == FileType.Pipe) return real;
    const status = new FileStatus(FileType.Pipe);
    status.inode = this.inode;
    return status;
  }

  get terminal(): i32 {
    return NO_HANDLE;
  }

  get isCongested(): bool {
    const reader = this.other;
    return reader ? !reader.isClosed && this.output.length >= reader.capacity : super.isCongested;
  }

  get isReadable(): bool {
    const writer = this.other;
    return writer ? this.hasUnread || writer.isClosed || !writer.output.isEmpty : super.isReadable;
  }

  fetch(takesAll: bool): i32 {
    const writer = this.other;
    if (!writer) return super.fetch(takesAll);
    if (this.isWriter) return -Errno.EBADF;
    if (writer.output.isEmpty) return writer.isClosed ? 0 : -Errno.EAGAIN;
    writer.wakeWaiters();
    return this.supply(writer.output.take());
  }

  write(data: usize, length: i32, mayHoldBack: bool): Errno {
    const reader = this.other;
    if (!reader) return super.write(data, length, mayHoldBack);
    if (!this.isWriter) return Errno.EBADF;
    if (reader.isClosed) return Errno.EPIPE;
    this.output.addRaw(data, length);
    reader.wakeWaiters();
    return Errno.SUCCESS;
  }

  takeLateError(): Errno {
    const reader = this.other;
    if (!reader) return super.takeLateError();
    return reader.isClosed && this.output.length > reader.capacity ? Errno.EPIPE : Errno.SUCCESS;
  }

  watch(waiter: Waiter, forWriting: bool): void {
    if (!this.other) super.watch(waiter, forWriting);
    else if (this.waiters) this.waiters!.push(waiter);
    else this.waiters = [waiter];
  }

  share(): i32 {
    const errno = this.ensureReal(true);
    return errno ? -errno : super.share();
  }

  reopenPipe(access: i32): i32 {
    return access == this.knownAccess || this.ensureReal(false) ? NO_HANDLE : super.reopenPipe(access);
  }

  protected close(): void {
    if (this.other) this.other!.wakeWaiters();
    else super.close();
  }

  private wakeWaiters(): void {
    const waiters = this.waiters;
    if (!waiters) return;
    this.waiters = null;
    for (let i = 0; i < waiters.length; i++) waiters[i].wake();
  }

  private ensureReal(mayUseFile: bool): Errno {
    const other = this.other;
    if (!other) return Errno.SUCCESS;
    return this.isWriter ? other.becomeReal(this, mayUseFile) : this.becomeReal(other, mayUseFile);
  }

  private becomeReal(writer: PipeEnd, mayUseFile: bool): Errno {
    const content = this.isClosed ? EMPTY : this.takeUnread().concat(writer.output.take());
    // A long here-document goes into a file, so that no one has to stay behind to feed it.
    const usesFile = mayUseFile && writer.isClosed && content.length > SURE_CAPACITY;
    const reply = usesFile ? ask(Request.TemporaryFile, message().add(content)) : ask(Request.Pipe);
    const handle = reply.number();
    this.supply(handle < 0 ? content : EMPTY);
    if (handle < 0) return -handle;
    this.handle = handle;
    this.other = writer.other = null;
    this.wakeWaiters();
    writer.wakeWaiters();
    if (usesFile) return Errno.SUCCESS;
    writer.handle = reply.number();
    writer.output.length = 0;
    writer.output.add(content);
    writer.send();
    if (this.isClosed) this.close();
    if (writer.isClosed) writer.close();
    return Errno.SUCCESS;
  }
}
