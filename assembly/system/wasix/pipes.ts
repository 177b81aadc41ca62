// Pipes to and from programs. Wasmer's have no bound, and a write that finds no reader ends the whole instance. So the
// shell keeps the reading end of a pipe for as long as it may write, and works out for itself who is left to read.
import { Errno } from "../errno";
import { NO_HANDLE, SCRATCH } from "../platform";
import * as wasi from "../preview1";
import { CLOSE_ON_EXEC, fd_fdflags_set, fd_pipe } from "./imports";

const CAPACITY = 1 << 18;
const NONBLOCKING = 4;

const byHandle = new Map<i32, Pipe>();

@final
export class Pipe {
  /** The running programs that were given the reading end. */
  readingPrograms: i32 = 0;
  private shellReads: bool = true;
  /** What the shell has written since it last saw the pipe empty. */
  private backlog: i32 = 0;

  private constructor(public reader: i32, public writer: i32) {}

  /** Null if there are no descriptors left. */
  static open(): Pipe | null {
    if (fd_pipe(SCRATCH, SCRATCH + 4)) return null;
    const pipe = new Pipe(load<i32>(SCRATCH), load<i32>(SCRATCH, 4));
    byHandle.set(pipe.reader, pipe).set(pipe.writer, pipe);
    fd_fdflags_set(pipe.reader, CLOSE_ON_EXEC);
    fd_fdflags_set(pipe.writer, CLOSE_ON_EXEC);
    pipe.setBlocking(false);
    return pipe;
  }

  static at(handle: i32): Pipe | null {
    return byHandle.has(handle) ? byHandle.get(handle) : null;
  }

  get hasReaders(): bool {
    return this.shellReads || this.readingPrograms > 0;
  }

  /** A read of nothing tells. `poll_oneoff` would take the place of a program that is waiting to read, which then never wakes. */
  get isEmpty(): bool {
    store<usize>(SCRATCH, SCRATCH, 8);
    store<i32>(SCRATCH, 0, 12);
    return wasi.fd_read(this.reader, SCRATCH + 8, 1, SCRATCH) == Errno.EAGAIN;
  }

  /** The shell's reads must not wait. A program keeps the setting that the reading end had when it started. */
  setBlocking(blocks: bool): void {
    wasi.fd_fdstat_set_flags(this.reader, blocks ? 0 : NONBLOCKING);
  }

  /** Whether the shell may write now: SUCCESS, EAGAIN or EPIPE. */
  admit(length: i32): Errno {
    if (!this.hasReaders) return Errno.EPIPE;
    if (this.backlog >= CAPACITY && !this.isEmpty) return Errno.EAGAIN;
    this.backlog = this.backlog >= CAPACITY ? length : this.backlog + length;
    return Errno.SUCCESS;
  }

  /** The shell lets go of one end. */
  close(handle: i32): void {
    if (handle == this.reader) this.shellReads = false;
    else this.writer = release(this.writer);
    this.closeUnusedReader();
  }

  dropReadingProgram(): void {
    this.readingPrograms--;
    this.closeUnusedReader();
  }

  private closeUnusedReader(): void {
    const isWatched = this.writer != NO_HANDLE && this.readingPrograms > 0;
    if (!this.shellReads && !isWatched && this.reader != NO_HANDLE) this.reader = release(this.reader);
  }
}

function release(handle: i32): i32 {
  byHandle.delete(handle);
  wasi.fd_close(handle);
  return NO_HANDLE;
}
