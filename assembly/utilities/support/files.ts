// The system calls on paths, from the running process's directory. Each counts against the limits.
// One that changes something returns its `Errno`; after one that returns null, `lastErrno` tells why.
import { Directory } from "../../io/directory";
import { OpenFile } from "../../io/open-file";
import { flushOutput } from "../../io/system-file";
import { SystemWaits } from "../../io/system-waits";
import { running } from "../../processes/process";
import { Slice } from "../../runtime/budget";
import { descriptorAt, NamedDescriptor } from "../../state/descriptor-paths";
import { describeErrno, Errno } from "../../system/errno";
import { DirectoryEntry, FileStatus, platform } from "../../system/platform";
import { Creation, Permission } from "../../system/protocol";
import { Bytes } from "../../text/bytes";
import { openFile } from "../../vm/redirection";
import { descriptorEntries, descriptorPathBehind, listsDescriptors, statusOfDevice, Subject } from "./devices";

const STEPS_A_CALL = 16;
/** What WASI gives a new file and a new directory, before the umask. */
export const FILE_MODE = 0o666;
export const DIRECTORY_MODE = 0o777;

/** Comes before each call. */
function here(): Directory {
  Slice.steps -= STEPS_A_CALL;
  flushOutput();
  return running.directory;
}

export function lastErrno(): Errno {
  return platform.errno;
}

/** `lastErrno`, in words. */
export function lastReason(): string {
  return describeErrno(platform.errno);
}

export function umask(): i32 {
  return running.record.umask;
}

function setUmask(mask: i32): void {
  running.record.umask = mask;
}

/** Of what a link points to, unless `followsLinks` is false. */
export function statusOf(path: Bytes, followsLinks: bool = true): FileStatus | null {
  const directory = here();
  // Only the core knows the process's descriptors, and so what /dev/stdin is.
  const descriptor: NamedDescriptor | null = followsLinks ? descriptorAt(path) : null;
  if (descriptor && descriptor.file) return descriptor.file!.status;
  const status = directory.status(path, followsLinks);
  return status ? status : statusOfDevice(directory, path, followsLinks);
}

export function linkStatusOf(path: Bytes): FileStatus | null {
  return statusOf(path, false);
}

export function isDirectory(path: Bytes, followsLinks: bool = true): bool {
  const status = statusOf(path, followsLinks);
  return status != null && status.isDirectory;
}

export function permits(path: Bytes, permission: Permission): bool {
  return here().permits(path, permission);
}

/**
 * Whether the process now waits for a store to list the way to `path`, or its entries. The step is then taken again.
 * Any call would wait for that by itself, but would hold up all other processes meanwhile, such as `timeout`.
 */
export function awaitsListing(path: Bytes, wantsEntries: bool): bool {
  if (!platform.isUnlisted(running.directory, path, wantsEntries)) return false;
  running.wait();
  SystemWaits.add(running);
  return true;
}

/** In the system's order, without `.` and `..`. */
export function unsortedEntriesOf(path: Bytes): DirectoryEntry[] | null {
  const directory = here();
  const entries = directory.entries(path);
  const errno = platform.errno;
  if (listsDescriptors(directory, path, !errno && !entries.length)) return descriptorEntries();
  Slice.steps -= entries.length;
  return errno ? null : entries;
}

export function readLink(path: Bytes): Bytes | null {
  return platform.readLink(here(), path);
}

/** Absolute, and free of links. Null if it has been removed. */
export function workingDirectory(): Bytes | null {
  const path = platform.physicalPathOf(here());
  if (!path) platform.errno = Errno.ENOENT;
  return path;
}

/** For `Input` and `Output`. Null also if the process now waits. The umask applies to `mode`. */
export function openPath(path: Bytes, access: i32, creation: i32 = 0, mode: i32 = FILE_MODE): OpenFile | null {
  here();
  if (path.startsWith("/dev/tcp/") || path.startsWith("/dev/udp/")) {
    platform.errno = Errno.ENOENT; // These exist only in the shell's redirections.
    return null;
  }
  const needsMoreBits = (creation & Creation.Create) != 0 && (mode & ~FILE_MODE) != 0 && !statusOf(path);
  const mask = umask();
  setUmask(mask | (FILE_MODE & ~mode));
  let file = openFile(path, access, creation);
  const alias: Bytes | null = file || running.control ? null : descriptorPathBehind(running.directory, path, true);
  if (alias && !(creation & Creation.Exclusive)) file = openFile(alias, access, creation);
  setUmask(mask);
  if (file && needsMoreBits) setMode(path, mode & ~mask);
  return file;
}

/** The umask applies to `mode`, of which only the nine permissions count. */
export function makeDirectory(path: Bytes, mode: i32 = DIRECTORY_MODE): Errno {
  const mask = umask();
  setUmask(mask | (DIRECTORY_MODE & ~mode));
  const errno = platform.makeDirectory(here(), path);
  setUmask(mask);
  return errno;
}

/** The umask applies to `mode`. */
export function makeFifo(path: Bytes, mode: i32 = FILE_MODE): Errno {
  return platform.makeFifo(here(), path, mode & ~umask());
}

export function removeDirectory(path: Bytes): Errno {
  return platform.removeDirectory(here(), path);
}

export function unlink(path: Bytes): Errno {
  return platform.unlink(here(), path);
}

export function rename(path: Bytes, newPath: Bytes): Errno {
  return platform.rename(here(), path, newPath);
}

export function link(existing: Bytes, path: Bytes): Errno {
  return platform.link(here(), existing, path);
}

export function symlink(target: Bytes, path: Bytes): Errno {
  return platform.symlink(here(), target, path);
}

export function setMode(path: Bytes, mode: i32): Errno {
  if (path.isEmpty) return Errno.ENOENT;
  const subject = Subject.at(here(), path);
  return subject ? platform.setMode(subject.anchor, subject.path, mode) : Errno.SUCCESS;
}

/** Each time is in nanoseconds, or is `KEEP_TIME` or `PRESENT_TIME`. */
export function setTimes(path: Bytes, accessed: i64, modified: i64, followsLinks: bool = true): Errno {
  if (path.isEmpty) return Errno.ENOENT;
  const subject: Subject | null = followsLinks ? Subject.at(here(), path) : new Subject(here(), path);
  return subject ? platform.setTimes(subject.anchor, subject.path, accessed, modified, followsLinks) : Errno.SUCCESS;
}
