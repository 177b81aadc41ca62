// Taking paths apart, and resolving them. text/paths.ts has what the shell needs too.
import { Errno } from "../../system/errno";
import { platform } from "../../system/platform";
import { Char } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { joinPath, lastComponent, withoutFinalSlashes } from "../../text/paths";
import { lastErrno, readLink, statusOf, workingDirectory } from "./files";

const MOST_LINKS = 40;
const LONGEST_PATH = 4095;

/** Which parts of a path must exist. */
export const enum Required { All, Parents, None }

/** As `basename` prints it: `b` for `a/b/`. */
export function lastName(path: Bytes): Bytes {
  const trimmed = withoutFinalSlashes(path);
  return trimmed.is("/") ? trimmed : lastComponent(trimmed);
}

/** As `dirname` prints it. */
export function parentOf(path: Bytes): Bytes {
  const slash = withoutFinalSlashes(path).lastIndexOf(Char.Slash);
  return slash < 0 ? Bytes.ofByte(Char.Dot) : withoutFinalSlashes(path.slice(0, slash + 1));
}

function failWith(errno: Errno): Bytes | null {
  platform.errno = errno;
  return null;
}

/** An absolute path without `.`, `..` or links. Null, with `lastErrno` set, if it cannot be had. */
export function canonicalize(path: Bytes, required: Required = Required.All, followsLinks: bool = true): Bytes | null {
  if (path.isEmpty) return failWith(Errno.ENOENT);
  const root = Bytes.ofByte(Char.Slash);
  const start = path.startsWith("/") ? root : workingDirectory();
  if (!start) return null;
  let resolved: Bytes = start;
  let pending = path.split(Char.Slash).reverse();
  for (let links = 0; pending.length; ) {
    const name = pending.pop();
    if (name.is("..")) resolved = parentOf(resolved);
    if (name.isEmpty || name.is(".") || name.is("..")) continue;
    const next = joinPath(resolved, name);
    if (required == Required.None && next.length > LONGEST_PATH) {
      resolved = next;
      continue;
    }
    const status = statusOf(next, !followsLinks && required != Required.None);
    if (status && status.isLink && followsLinks && links++ < MOST_LINKS) {
      const target = readLink(next);
      if (!target) return null;
      pending = pending.concat(target.split(Char.Slash).reverse());
      if (target.startsWith("/")) resolved = root;
      continue;
    }
    resolved = next;
    if (required == Required.None) continue;
    if (status && status.isLink) return failWith(Errno.ELOOP);
    if (status && !status.isDirectory && pending.length) return failWith(Errno.ENOTDIR);
    const mayLack = required == Required.Parents && (!followsLinks || pending.every((rest: Bytes): bool => rest.isEmpty));
    if (!status && !(mayLack && lastErrno() == Errno.ENOENT)) return null;
  }
  return resolved;
}
