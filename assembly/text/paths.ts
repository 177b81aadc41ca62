import { Char } from "./ascii";
import { Bytes } from "./bytes";

/** What follows the last slash, which may be nothing. */
export function lastComponent(path: Bytes): Bytes {
  return path.slice(path.lastIndexOf(Char.Slash) + 1);
}

export function baseName(path: Bytes): Bytes {
  return path.is("/") ? path : lastComponent(path);
}

export function joinPath(directory: Bytes, name: Bytes): Bytes {
  return (directory.endsWith("/") ? directory : directory.concat(Bytes.ofByte(Char.Slash))).concat(name);
}

/** The root keeps its slash. */
export function withoutFinalSlashes(path: Bytes): Bytes {
  let end = path.length;
  while (end > 1 && path.at(end - 1) == Char.Slash) end--;
  return path.slice(0, end);
}

/** Whether the last name in `path` is `.` or `..`. */
export function endsInDots(path: Bytes): bool {
  const name = lastComponent(withoutFinalSlashes(path));
  return name.is(".") || name.is("..");
}
