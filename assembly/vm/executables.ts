// What the first bytes of a file say about running it.
import { Access, platform } from "../system/platform";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { running } from "./process";

/** Null, with `platform.errno` set, if the file cannot be read. */
export function firstBytes(path: Bytes): Bytes | null {
  const handle = running.directory.open(path, Access.Read);
  const start = Bytes.allocate(256);
  const count = handle < 0 ? handle : platform.read(handle, start.data, start.length);
  if (handle >= 0) platform.close(handle);
  platform.errno = max(-count, 0);
  return count < 0 ? null : start.slice(0, count);
}

/** What follows `#!`, or null if the file does not start with that. */
export function interpreterWords(start: Bytes | null): Bytes[] | null {
  if (!start || !start.startsWith("#!")) return null;
  return start.slice(2).split(Char.Newline)[0].split(Char.Space).filter((word: Bytes): bool => !word.isEmpty);
}

/** Has a NUL in its first line, and no byte-order mark to explain it. */
export function isBinary(start: Bytes | null): bool {
  if (!start || start.startsWith("\xff\xfe") || start.startsWith("\xfe\xff")) return false;
  const nul = start.slice(0, 80).indexOf(Char.Nul);
  return start.startsWith("\x7fELF") || (nul >= 0 && (!start.includes(Char.Newline) || nul < start.indexOf(Char.Newline)));
}
