// Paths under /proc that lead into a shell process. The system's own entries would show Node's descriptors and directory.
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { parseDescriptor } from "../text/numbers";
import { Anchor } from "./platform";

/** In place of a pid, for /proc/self. */
export const OWN_PID = 0;

const PREFIX = "/proc/";

@final
export class ProcessPath {
  private constructor(readonly pid: i32, /** What follows the pid, such as `/fd/3`. */ readonly entry: Bytes) {}

  static parse(path: Bytes): ProcessPath | null {
    const end = path.startsWith(PREFIX) ? path.indexOf(Char.Slash, PREFIX.length) : -1;
    if (end < 0) return null;
    const name = path.slice(PREFIX.length, end);
    if (name.is("self")) return new ProcessPath(OWN_PID, path.slice(end));
    const pid = parseDescriptor(name);
    return pid > 0 ? new ProcessPath(pid, path.slice(end)) : null;
  }

  /** The N of `/fd/N`, or -1. */
  get descriptor(): i32 {
    return this.entry.startsWith("/fd/") ? parseDescriptor(this.entry.slice(4)) : -1;
  }

  /** The rest as a relative path, if it leads through `/cwd`. */
  get inDirectory(): Bytes | null {
    if (!this.entry.is("/cwd") && !this.entry.startsWith("/cwd/")) return null;
    return Bytes.from(".").concat(this.entry.slice(4));
  }
}

/** Where a path through /proc/PID/cwd really starts, if that process is a shell in this instance. */
@final
export class Detour {
  static directoryOf: (pid: i32) => Anchor | null = (_pid: i32): Anchor | null => null;

  private constructor(readonly anchor: Anchor, readonly path: Bytes) {}

  static of(path: Bytes): Detour | null {
    const inProc = ProcessPath.parse(path);
    const rest: Bytes | null = inProc ? inProc.inDirectory : null;
    const anchor: Anchor | null = rest ? Detour.directoryOf(inProc!.pid) : null;
    return anchor ? new Detour(anchor, rest!) : null;
  }
}
