// What the first bytes of a file say about running it.
import { Access, platform } from "../system/platform";
import { PROGRAM_MARK } from "../system/protocol";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { running } from "./process";

/** As much as Linux looks at. */
const HEADER_SIZE = 256;

/** Null, with `platform.errno` set, if the file cannot be read. */
export function firstBytes(path: Bytes): Bytes | null {
  const handle = running.directory.open(path, Access.Read);
  const start = Bytes.allocate(HEADER_SIZE);
  const count = handle < 0 ? handle : platform.read(handle, start.data, start.length);
  if (handle >= 0) platform.close(handle);
  platform.errno = max(-count, 0);
  return count < 0 ? null : start.slice(0, count);
}

/** The interpreter that a `#!` line names and its one argument, if any; or null. */
export function interpreterLine(start: Bytes | null): Bytes[] | null {
  if (!start || !start.startsWith("#!")) return null;
  const newline = start.indexOf(Char.Newline);
  if (newline < 0 && start.length == HEADER_SIZE) return null;
  const line = withoutBlanks(start.slice(2, newline < 0 ? start.length : newline));
  let end = 0;
  while (end < line.length && !isSpaceOrTab(line.at(end))) end++;
  return !end ? null : end == line.length ? [line] : [line.slice(0, end), withoutBlanks(line.slice(end))];
}

function isSpaceOrTab(byte: i32): bool {
  return byte == Char.Space || byte == Char.Tab;
}

function withoutBlanks(text: Bytes): Bytes {
  let start = 0;
  let end = text.length;
  while (start < end && isSpaceOrTab(text.at(start))) start++;
  while (start < end && isSpaceOrTab(text.at(end - 1))) end--;
  return text.slice(start, end);
}

/** In the sandbox, the name of the program that a file stands for; or null. */
export function markedProgram(start: Bytes): Bytes | null {
  return start.startsWith(PROGRAM_MARK) ? start.slice(PROGRAM_MARK.length) : null;
}

/** Has a NUL in its first line, and no byte-order mark to explain it. */
export function isBinary(start: Bytes | null): bool {
  if (!start || start.startsWith("\xff\xfe") || start.startsWith("\xfe\xff")) return false;
  const nul = start.slice(0, 80).indexOf(Char.Nul);
  return start.startsWith("\x7fELF") || (nul >= 0 && (!start.includes(Char.Newline) || nul < start.indexOf(Char.Newline)));
}
