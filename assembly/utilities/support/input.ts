import { STDIN } from "../../io/descriptors";
import { OpenFile } from "../../io/open-file";
import { PipeEnd } from "../../io/pipe";
import { running } from "../../processes/process";
import { Scheduler } from "../../processes/scheduler";
import { Slice } from "../../runtime/budget";
import { Errno } from "../../system/errno";
import { IS_HOSTED } from "../../system/hosted";
import { Access, FileStatus } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes, EMPTY } from "../../text/bytes";
import { lastErrno, openPath } from "./files";
import { spendOnBytes, Utility } from "./utility";

export const LARGEST_CHUNK = 65536;

/** A file to read. It is opened when it is first needed, and a failure goes to the owner's `inputFailed`. */
@final
export class Input {
  errno: Errno = Errno.SUCCESS;
  /** Tells a failure to read from a failure to open. */
  wasOpened: bool = false;
  isStandard: bool = false;
  private file: OpenFile | null = null;
  private turnsGiven: i32 = 0;

  /** `name` is a path, even if it is `-`. */
  constructor(private readonly owner: Utility, readonly name: Bytes) {}

  /** `-` is standard input. */
  static ofOperand(owner: Utility, name: Bytes): Input {
    return name.is("-") ? owner.stdin : new Input(owner, name);
  }

  static ofDescriptor(owner: Utility, descriptor: i32): Input {
    const input = new Input(owner, Bytes.ofByte(Char.Minus));
    input.file = running.descriptors.get(descriptor);
    input.wasOpened = true;
    input.isStandard = descriptor == STDIN;
    return input;
  }

  /** Takes over the reference to `file`. */
  static ofFile(owner: Utility, name: Bytes, file: OpenFile): Input {
    const input = new Input(owner, name);
    input.adopt(file);
    return input;
  }

  /** False if the step has to wait, as for a named pipe. After true, `errno` tells whether it is open. */
  open(): bool {
    if (this.wasOpened || this.errno) return true;
    this.owner.flush();
    const file = openPath(this.name, Access.Read);
    if (file) this.adopt(file);
    else if (running.control) this.owner.again();
    else this.fail(lastErrno());
    return this.wasOpened || this.errno != Errno.SUCCESS;
  }

  /**
   * The next bytes, which the caller may keep. None at the end, and after a failure. Null if the step has to wait.
   * No more than `most` bytes are taken from the file.
   */
  read(most: i64 = LARGEST_CHUNK): Bytes | null {
    if (!this.open()) return null;
    const file = this.file;
    if (!file && !this.errno) this.fail(Errno.EBADF);
    if (!file || this.errno) return EMPTY;
    const length = <i32>min<i64>(most, LARGEST_CHUNK);
    if (Slice.steps <= 0 || !(file.hasUnread || this.fetch(file, length))) {
      this.owner.again();
      return null;
    }
    const chunk = file.input.slice(file.position, file.position + length);
    file.position += chunk.length;
    spendOnBytes(chunk.length);
    return chunk;
  }

  /** False for a pipe. With a negative offset, `head` leaves the rest of a file for the next command. */
  seekBy(offset: i64): bool {
    const file = this.file;
    return file != null && file.seekBy(offset);
  }

  /** Null unless it is open. */
  get status(): FileStatus | null {
    const file = this.file;
    return file ? file.status : null;
  }

  /** Standard input stays open. */
  close(): void {
    const file = this.file;
    if (file && !this.isStandard) this.owner.close(file);
    this.file = null;
  }

  private adopt(file: OpenFile): void {
    this.owner.hold(file);
    this.file = file;
    this.wasOpened = true;
  }

  /** False if there is nothing yet. */
  private fetch(file: OpenFile, most: i32): bool {
    this.owner.flush();
    if (!IS_HOSTED && this.givesWay(file)) return false;
    const count = file.fetchAtMost(most);
    if (count == -Errno.EAGAIN) running.waitToRead(file);
    else if (count < 0) this.fail(-count);
    return count != -Errno.EAGAIN;
  }

  /** In the standalone module, reading the real input stops every process. So in `cat | tr a b`, tr first shows what it has. */
  private givesWay(file: OpenFile): bool {
    const givesWay = this.isStandard && !(file instanceof PipeEnd) && ++this.turnsGiven < Scheduler.processes.length;
    if (givesWay) Slice.end();
    else this.turnsGiven = 0;
    return givesWay;
  }

  private fail(errno: Errno): void {
    const status = this.status;
    // WASI runtimes do not agree on the error for reading a directory.
    this.errno = status && status.isDirectory ? Errno.EISDIR : errno;
    this.owner.inputFailed(this);
  }
}
