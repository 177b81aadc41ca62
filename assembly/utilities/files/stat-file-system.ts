// stat -f. As for df, every file is on one file system, whose size is the limit on files.
import { ask } from "../../system/hosted";
import { FileStatus } from "../../system/platform";
import { Request } from "../../system/protocol";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { DISK_BLOCK } from "../support/sizes";
import { Part, Radix } from "./template";

export const SYSTEM_TERSE = "%n %i %l %t %s %S %b %f %a %c %d\n";
export const SYSTEM_DETAILS = `  File: "%n"
    ID: %-8i Namelen: %-7l Type: %T
Block size: %-10s Fundamental block size: %S
Blocks: Total: %-10b Free: %-10f Available: %a
Inodes: Total: %-10c Free: %d
`;
const LONGEST_NAME = 255;

/** What has no limit, or cannot be known, is 0. */
export function addSystemPart(out: ByteBuffer, part: Part, path: Bytes, status: FileStatus): void {
  const space = ask(Request.Space);
  const mostBytes = max<i64>(space.long(), 0);
  const freeBytes = max<i64>(mostBytes - space.long(), 0);
  const mostFiles = space.long();
  const freeFiles = max<i64>(mostFiles - space.long(), 0);
  switch (part.letter) {
    case Char.a: case Char.f: return part.addNumber(out, freeBytes / DISK_BLOCK);
    case Char.b: return part.addNumber(out, mostBytes / DISK_BLOCK);
    case Char.c: return part.addNumber(out, mostFiles);
    case Char.d: return part.addNumber(out, freeFiles);
    case Char.i: return part.addNumber(out, status.device, Radix.Hexadecimal);
    case Char.l: return part.addNumber(out, LONGEST_NAME);
    case Char.s: case Char.S: return part.addNumber(out, DISK_BLOCK);
    case Char.t: return part.addNumber(out, 0);
    case Char.n: return part.addText(out, path);
    case Char.T: return part.addText(out, Bytes.from("wabash"));
    default: return part.addText(out, Bytes.from(part.letter == Char.Percent ? "%" : "?"));
  }
}
