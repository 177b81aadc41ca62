// The parts of /dev that only the core knows: the process's descriptors, and /dev/null where the runtime has none.
import { Directory } from "../../io/directory";
import { SystemFile } from "../../io/system-file";
import { running } from "../../processes/process";
import { descriptorAt } from "../../state/descriptor-paths";
import { Errno } from "../../system/errno";
import { ask, IS_HOSTED, message } from "../../system/hosted";
import { Anchor, DirectoryEntry, FileStatus, platform } from "../../system/platform";
import { FileType, Request } from "../../system/protocol";
import { Char, isAllDigits } from "../../text/ascii";
import { Bytes } from "../../text/bytes";
import { joinPath, lastComponent, withoutFinalSlashes } from "../../text/paths";

const DESCRIPTORS = "/dev/fd";
const MOST_LINKS = 40;

/** The sandbox's /dev/fd looks empty, so a folder that `mayBeAlias` is compared with it. */
export function listsDescriptors(directory: Directory, path: Bytes, mayBeAlias: bool): bool {
  if (withoutFinalSlashes(path).is(DESCRIPTORS)) return true;
  return IS_HOSTED && mayBeAlias && directory.isSameFile(path, Bytes.from(DESCRIPTORS));
}

export function descriptorEntries(): DirectoryEntry[] {
  const entries = new Array<DirectoryEntry>();
  for (let descriptor = 0; descriptor < running.descriptors.end; descriptor++) {
    const file = running.descriptors.get(descriptor);
    const status: FileStatus | null = file ? file.status : null;
    if (status) entries.push(new DirectoryEntry(Bytes.ofInteger(descriptor), status.type));
  }
  return entries;
}

/**
 * `/dev/fd/1` for a link to it, or for `fd/1` in /dev. Null if `path` leads to no descriptor.
 * It is for after the system has failed on `path`, and leaves `errno` as it was.
 */
export function descriptorPathBehind(directory: Directory, path: Bytes, followsLinks: bool): Bytes | null {
  const errno = platform.errno;
  let step: Bytes | null = errno == Errno.ENOENT || errno == Errno.EACCES ? path : null;
  for (let links = 0; step && !descriptorAt(step); links++) {
    const name = lastComponent(step);
    const folder = step.slice(0, step.length - name.length);
    if (isAllDigits(name) && listsDescriptors(directory, folder.concat(Bytes.ofByte(Char.Dot)), true)) {
      step = joinPath(Bytes.from(DESCRIPTORS), name);
      break;
    }
    const target: Bytes | null = followsLinks && links < MOST_LINKS ? platform.readLink(directory, step) : null;
    step = target && !target.startsWith("/") ? folder.concat(target) : target;
  }
  platform.errno = errno;
  return step && descriptorAt(step) ? step : null;
}

export function statusOfDevice(directory: Directory, path: Bytes, followsLinks: bool): FileStatus | null {
  if (!IS_HOSTED && path.is("/dev/null")) return madeUp(FileType.Character, 0o666);
  if (!IS_HOSTED && listsDescriptors(directory, path, false)) return madeUp(FileType.Directory, 0o500);
  const alias = descriptorPathBehind(directory, path, followsLinks);
  const file = alias ? descriptorAt(alias)!.file : null;
  return file ? file.status : null;
}

/** How to name a file to the system, to change its mode or its times. */
@final
export class Subject {
  constructor(readonly anchor: Anchor, readonly path: Bytes) {}

  /** Null for a stream that the system knows nothing of, and that has neither to keep. */
  static at(directory: Directory, path: Bytes): Subject | null {
    const descriptor = descriptorAt(path);
    const file = descriptor ? descriptor.file : null;
    if (!file) return !IS_HOSTED && path.is("/dev/null") ? null : new Subject(directory, path);
    if (!IS_HOSTED || !(file instanceof SystemFile)) return null;
    const handle = (<SystemFile>file).handle;
    const link = ask(Request.LinkTo, message().addNumber(handle)).text();
    return new Subject(link.isEmpty ? new Anchor(handle) : directory, link);
  }
}

function madeUp(type: FileType, mode: i32): FileStatus {
  const status = new FileStatus(type);
  status.mode = mode;
  return status;
}
