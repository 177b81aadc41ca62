import { Errno } from "../system/errno";
import { Anchor, DirectoryEntry, FileStatus, NO_HANDLE, platform } from "../system/platform";
import { Creation, FileType, Permission } from "../system/protocol";
import { Bytes } from "../text/bytes";
import { flushOutput, returnInput } from "./system-file";

export const LOST_DIRECTORY = "error retrieving current directory: getcwd: cannot access parent directories: No such file or directory";

/** A working directory, and the file system as seen from it. Subshells share it until they change theirs. */
@final
export class Directory extends Anchor {
  private references: i32 = 0;

  constructor(handle: i32, /** As the script reached it, links and all. */ public path: Bytes) {
    super(handle);
  }

  retain(): void {
    this.references++;
  }

  release(): void {
    if (--this.references == 0 && this.handle != NO_HANDLE) platform.close(this.handle);
  }

  /** Null, with `platform.errno` set, if `path` cannot be made the working directory. */
  enter(path: Bytes): Directory | null {
    const entered = new Directory(NO_HANDLE, path);
    const errno = platform.enter(this, path, entered);
    platform.errno = errno;
    return errno == Errno.SUCCESS ? entered : null;
  }

  open(path: Bytes, access: i32, creation: i32 = 0): i32 {
    flushOutput();
    if (creation & Creation.Truncate) returnInput();
    return platform.open(this, path, access, creation);
  }

  status(path: Bytes, followsLinks: bool = true): FileStatus | null {
    flushOutput();
    return platform.status(this, path, followsLinks);
  }

  entries(path: Bytes): DirectoryEntry[] {
    return platform.entries(this, path);
  }

  permits(path: Bytes, permission: Permission): bool {
    return platform.permits(this, path, permission);
  }

  holds(path: Bytes, type: FileType): bool {
    const status = this.status(path);
    return status != null && status.type == type;
  }

  isSameFile(left: Bytes, right: Bytes): bool {
    const first = this.status(left);
    const second = first ? this.status(right) : null;
    return first != null && second != null && first.isSameFile(second);
  }
}
