// Wasmer with its extensions to WASI: a working directory, a terminal, and files that other programs can share.
import { Bytes, EMPTY } from "../../text/bytes";
import { Errno } from "../errno";
import { Access, Anchor, NO_HANDLE, rightsFor, SCRATCH } from "../platform";
import * as wasi from "../preview1";
import { Permission } from "../protocol";
import { INPUT, WasmerPlatform } from "../wasmer";
import { alignedRoom, CLOSE_ON_EXEC, fd_fdflags_set, getcwd, tty_get, tty_set } from "./imports";
import { Pipe } from "./pipes";

export const WASM_MARK = "\0asm";

/** Offsets in the state of the terminal. Each standard stream has a flag, from `IsTerminal` on. */
const enum Terminal { IsTerminal = 16, Echoes = 19, WaitsForLines = 20 }
const LAST_STREAM = 2;
const LONGEST_PATH = 4096;
const BLOCK = 65536;
const SUBSCRIPTION = 48;
const EVENT = 32;
const READ_EVENT = 1;
const MONOTONIC_CLOCK = 1;

@final
export class WasixPlatform extends WasmerPlatform {
  /** Stands in for the standard input while a program is to read that from where the shell, having read ahead, left off. */
  private relay: Pipe | null = null;

  /** Wasmer starts in the root when it has been told nothing. */
  get workingDirectory(): Bytes | null {
    const path = Bytes.allocate(LONGEST_PATH);
    store<i32>(SCRATCH, path.length);
    return getcwd(path.data, SCRATCH) || load<i32>(SCRATCH) <= 1 ? null : path.slice(0, load<i32>(SCRATCH));
  }

  isTerminal(handle: i32): bool {
    return handle <= LAST_STREAM && !tty_get(SCRATCH) && load<bool>(SCRATCH + Terminal.IsTerminal + handle);
  }

  setTerminalMode(_handle: i32, echoes: bool, waitsForLines: bool): void {
    if (tty_get(SCRATCH)) return;
    store<bool>(SCRATCH + Terminal.Echoes, echoes);
    store<bool>(SCRATCH + Terminal.WaitsForLines, waitsForLines);
    tty_set(SCRATCH);
  }

  restoreTerminalMode(handle: i32): void {
    this.setTerminalMode(handle, true, true);
  }

  /** A program's copy of a descriptor gets the rights that the original passes on. */
  protected openIn(directory: i32, path: Bytes, access: i32, creation: i32, passedOn: i64 = 0): i32 {
    const handle = super.openIn(directory, path, access, creation, passedOn ? passedOn : rightsFor(access));
    if (handle >= 0) fd_fdflags_set(handle, CLOSE_ON_EXEC);
    return handle;
  }

  permits(anchor: Anchor, path: Bytes, permission: Permission): bool {
    return super.permits(anchor, path, permission) || (permission == Permission.Execute && this.isProgram(anchor, path));
  }

  /** The commands of packages are files in /bin and /usr/bin that cannot be read. */
  isProgram(anchor: Anchor, path: Bytes): bool {
    const status = this.status(anchor, path, true);
    if (!status || !status.isRegular) return false;
    const start = Bytes.allocate(WASM_MARK.length);
    const handle = this.open(anchor, path, Access.Read, 0);
    const count = handle < 0 ? handle : this.read(handle, start.data, start.length);
    if (handle >= 0) this.close(handle);
    if (count >= 0) return count == start.length && start.is(WASM_MARK);
    const whole = this.resolve(anchor, path, true);
    return whole.startsWith("/bin/") || whole.startsWith("/usr/bin/");
  }

  write(handle: i32, data: usize, length: i32): i32 {
    const pipe = Pipe.at(handle);
    const errno = pipe && handle == pipe.writer ? pipe.admit(length) : Errno.SUCCESS;
    return errno ? -errno : super.write(handle, data, length);
  }

  close(handle: i32): void {
    const pipe = Pipe.at(handle);
    if (pipe) pipe.close(handle);
    else super.close(handle);
  }

  read(handle: i32, into: usize, length: i32): i32 {
    return super.read(this.sourceFor(handle), into, length);
  }

  peek(handle: i32, into: usize, length: i32): i32 {
    return this.relay ? -Errno.ENOTSUP : super.peek(handle, into, length);
  }

  isReadable(handle: i32): bool {
    const pipe = Pipe.at(this.sourceFor(handle));
    return pipe ? !pipe.isEmpty : super.isReadable(handle);
  }

  sleep(readers: i32[], microseconds: i64): void {
    const count = readers.length + 1;
    const subscriptions = alignedRoom(count * SUBSCRIPTION);
    store<i32>(subscriptions, MONOTONIC_CLOCK, 16);
    // Wasmer takes no time at all for no limit.
    store<i64>(subscriptions, max<i64>(microseconds * 1000, 1), 24);
    for (let i = 1; i < count; i++) {
      store<u8>(subscriptions + i * SUBSCRIPTION, READ_EVENT, 8);
      store<i32>(subscriptions + i * SUBSCRIPTION, readers[i - 1], 16);
    }
    wasi.poll_oneoff(subscriptions, alignedRoom(count * EVENT), count, SCRATCH);
  }

  /** What to give a program for `handle`. */
  share(handle: i32): i32 {
    const relay: Pipe | null = handle == INPUT && !this.relay && !this.ahead.isEmpty ? Pipe.open() : null;
    if (relay) {
      super.write(relay.writer, this.ahead.data, this.ahead.length);
      this.ahead = EMPTY;
      this.relay = relay;
    }
    return this.sourceFor(handle);
  }

  /** Refills the relay, or takes back what is left in it once its programs have ended. Returns whether it has refilled it. */
  tendRelay(): bool {
    const relay = this.relay;
    if (!relay) return false;
    if (!relay.readingPrograms) this.endRelay(relay);
    if (!this.relay || relay.writer == NO_HANDLE || !relay.isEmpty || !super.isReadable(INPUT)) return false;
    const block = Bytes.allocate(BLOCK);
    const count = super.read(INPUT, block.data, block.length);
    if (count > 0) super.write(relay.writer, block.data, count);
    else relay.close(relay.writer);
    return true;
  }

  private endRelay(relay: Pipe): void {
    if (relay.writer != NO_HANDLE) relay.close(relay.writer);
    const block = Bytes.allocate(BLOCK);
    for (let count = 1; count > 0; ) {
      count = super.read(relay.reader, block.data, block.length);
      if (count > 0) this.ahead = this.ahead.concat(Bytes.copyOf(block.data, count));
    }
    relay.close(relay.reader);
    this.relay = null;
  }

  private sourceFor(handle: i32): i32 {
    return handle == INPUT && this.relay ? this.relay!.reader : handle;
  }
}
