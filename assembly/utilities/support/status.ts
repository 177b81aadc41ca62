// What is known about a file, in words.
import { FileStatus } from "../../system/platform";
import { FileType } from "../../system/protocol";

export function typeName(status: FileStatus): string {
  switch (status.type) {
    case FileType.Regular: return status.size ? "regular file" : "regular empty file";
    case FileType.Directory: return "directory";
    case FileType.Link: return "symbolic link";
    case FileType.Character: return "character special file";
    case FileType.Block: return "block special file";
    case FileType.Socket: return "socket";
    default: return "fifo";
  }
}
