// How paths relate to each other.
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { joinPath, withoutFinalSlashes } from "../../text/paths";
import { canonicalize, parentOf, Required } from "../support/paths";

/** The first path that leads to `path` and is longer than `previous`: `a/b/c` has `a`, then `a/b`, then null. */
export function nextAncestor(path: Bytes, previous: Bytes = EMPTY): Bytes | null {
  let start = previous.length;
  while (path.peek(start) == Char.Slash) start++;
  const slash = withoutFinalSlashes(path).indexOf(Char.Slash, start);
  return slash < 0 ? null : path.slice(0, slash);
}

/** Without links or dots, as far as it exists. */
export function resolved(path: Bytes): Bytes {
  const whole = canonicalize(path, Required.None);
  return whole ? whole : path;
}

/** Here and below, both paths are canonical. A directory is within itself. */
export function isWithin(directory: Bytes, path: Bytes): bool {
  return joinPath(path, EMPTY).hasAt(joinPath(directory, EMPTY), 0);
}

export function relativePath(directory: Bytes, path: Bytes): Bytes {
  const from = joinPath(directory, EMPTY);
  const to = joinPath(path, EMPTY);
  let shared = 0;
  for (let at = 0; at < from.length && from.at(at) == to.peek(at); at++) {
    if (from.at(at) == Char.Slash) shared = at + 1;
  }
  const way = new ByteBuffer();
  for (let ups = from.slice(shared).count(Char.Slash); ups; ups--) way.addText("../");
  way.add(to.slice(shared));
  return way.isEmpty ? Bytes.ofByte(Char.Dot) : way.slice(0, way.length - 1);
}

/** `name` in the directory that holds `path`. */
export function beside(path: Bytes, name: Bytes): Bytes {
  return joinPath(parentOf(path), name);
}
