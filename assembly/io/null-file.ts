import { Errno } from "../system/errno";
import { Access, Anchor, FileStatus, NO_HANDLE, platform } from "../system/platform";
import { FileType } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { OpenFile, Waiter } from "./open-file";

/** /dev/null, which is opened only when a program needs it. */
export class NullFile extends OpenFile {
  private handle: i32 = NO_HANDLE;

  constructor(private anchor: Anchor) {
    super();
  }

  get status(): FileStatus | null {
    const real = platform.status(this.anchor, Bytes.from("/dev/null"), true);
    return real ? real : new FileStatus(FileType.Character);
  }

  get isCongested(): bool {
    return false;
  }

  get isReadable(): bool {
    return true;
  }

  fetch(_takesAll: bool): i32 {
    return 0;
  }

  write(_data: usize, _length: i32, _mayHoldBack: bool): Errno {
    return Errno.SUCCESS;
  }

  watch(waiter: Waiter, _forWriting: bool): void {
    waiter.wake();
  }

  share(): i32 {
    if (this.handle < 0) this.handle = platform.open(this.anchor, Bytes.from("/dev/null"), Access.Read | Access.Write, 0);
    return this.handle;
  }

  protected close(): void {
    if (this.handle >= 0) platform.close(this.handle);
  }
}
