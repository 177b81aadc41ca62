// The limits of `ulimit` that bind the shell's own redirections and writes. The system applies them all to programs.
import { DESCRIPTOR_LIMIT } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { flushOutput } from "../io/system-file";
import { FileType } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";

const UNLIMITED = i64.MAX_VALUE;

/** `limits` is such as `n 1024 4096,s - -`. */
function softLimit(limits: Bytes, letter: Char): i64 {
  const at = limits.indexOf(letter);
  return at >= 0 && parseInteger(limits.slice(at + 2, limits.indexOf(Char.Space, at + 2))) ? ParsedInteger.value : UNLIMITED;
}

/** The first descriptor that may not be opened. */
export function descriptorLimit(limits: Bytes): i32 {
  return <i32>min<i64>(softLimit(limits, Char.n), DESCRIPTOR_LIMIT);
}

/** How many of `length` bytes may be added to the file. */
export function permittedLength(limits: Bytes, file: OpenFile, length: i32): i32 {
  const limit = softLimit(limits, Char.f);
  if (limit == UNLIMITED) return length;
  flushOutput();
  const status = file.status;
  return status && status.type == FileType.Regular ? <i32>min<i64>(max<i64>(limit - status.size, 0), length) : length;
}
