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
