// /dev/fd/N and its kin are a shell process's own descriptors, whatever the system calls them.
import { STDERR, STDIN, STDOUT } from "../io/descriptors";
import { OpenFile } from "../io/open-file";
import { Anchor } from "../system/platform";
import { OWN_PID, ProcessPath } from "../system/process-paths";
import { Bytes } from "../text/bytes";
import { parseDescriptor } from "../text/numbers";
import { sh, Shell } from "./shell";

@final
export class NamedDescriptor {
  /** Null if it is closed. */
  readonly file: OpenFile | null;

  constructor(owner: Shell, descriptor: i32) {
    this.file = owner.descriptors.get(descriptor);
  }
}

/** The shell process that /proc/`pid` stands for, if it is in this instance. */
function shellOf(pid: i32): Shell | null {
  return pid == OWN_PID ? sh : sh.findProcess(pid);
}

/** For `Detour.directoryOf`. */
export function directoryOf(pid: i32): Anchor | null {
  const owner = shellOf(pid);
  return owner ? owner.directory : null;
}

function descriptorInDev(path: Bytes): i32 {
  if (path.startsWith("/dev/fd/")) return parseDescriptor(path.slice(8));
  return path.is("/dev/stdin") ? STDIN : path.is("/dev/stdout") ? STDOUT : path.is("/dev/stderr") ? STDERR : -1;
}

/** Null if the path is for the system to resolve. */
export function descriptorAt(path: Bytes): NamedDescriptor | null {
  const inProc = ProcessPath.parse(path);
  const descriptor = inProc ? inProc.descriptor : descriptorInDev(path);
  if (descriptor < 0) return null;
  const owner = shellOf(inProc ? inProc.pid : OWN_PID);
  return owner ? new NamedDescriptor(owner, descriptor) : null;
}
