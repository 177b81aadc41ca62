import { valueOf, variableOf } from "../state/places";
import { sh } from "../state/shell";
import { Names } from "../state/symbols";
import { platform } from "../system/platform";
import { Char, isAllDigits } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { ParsedInteger, parseInteger } from "../text/numbers";

/** What `~prefix` stands for: itself, if nothing else. */
export function expandTilde(prefix: Bytes): Bytes {
  const directory = directoryOf(prefix);
  return directory ? directory : tildeAndPrefix(prefix);
}

export function tildeAndPrefix(prefix: Bytes): Bytes {
  return Bytes.ofByte(Char.Tilde).concat(prefix);
}

/** For the names of startup files and the entries of PATH. */
export function expandLeadingTilde(path: Bytes): Bytes {
  if (!path.startsWith("~")) return path;
  const end = path.includes(Char.Slash) ? path.indexOf(Char.Slash) : path.length;
  return expandTilde(path.slice(1, end)).concat(path.slice(end));
}

/** The reverse, for showing a directory. */
export function withHomeAsTilde(path: Bytes): Bytes {
  const home = valueOf(Names.HOME);
  if (!home || home.length < 2 || !path.hasAt(home, 0)) return path;
  return path.length == home.length || path.at(home.length) == Char.Slash ? tildeAndPrefix(path.slice(home.length)) : path;
}

function directoryOf(prefix: Bytes): Bytes | null {
  if (prefix.is("+") || prefix.is("-")) return valueOf(prefix.is("+") ? Names.PWD : Names.OLDPWD);
  const digits = prefix.startsWith("+") || prefix.startsWith("-") ? prefix.slice(1) : prefix;
  if (isAllDigits(digits) && parseInteger(digits)) return stackEntry(ParsedInteger.value, prefix.startsWith("-"));
  const home = prefix.isEmpty ? valueOf(Names.HOME) : null;
  if (home) return home;
  const user = platform.findUser(prefix.length ? prefix : null);
  return user ? user.home : null;
}

function stackEntry(position: i64, countsFromBottom: bool): Bytes | null {
  const pushed = variableOf(Names.PUSHED);
  if (countsFromBottom) position = (pushed ? pushed.count : 0) - position;
  if (position == 0) return sh.directory.path;
  return pushed && position > 0 ? pushed.element(position - 1, null) : null;
}
