// Copying a file or a tree, for cp, and for mv from one device to another.
import { describeErrno, Errno } from "../../system/errno";
import { FileStatus } from "../../system/platform";
import { FileType, Permission } from "../../system/protocol";
import { Bytes } from "../../text/bytes";
import { BytesMap } from "../../text/map";
import { joinPath } from "../../text/paths";
import {
  lastErrno, link, linkStatusOf, makeDirectory, makeFifo, permits, readLink, rename,
  setMode, setTimes, statusOf, symlink, umask, unlink,
} from "../support/files";
import { lastName } from "../support/paths";
import { quoted } from "../support/quoting";
import { Utility } from "../support/utility";
import { Following, Visit, Walk } from "../support/walk";
import { ContentCopy } from "./content-copy";
import { identityOf } from "./details";
import { isWithin, resolved } from "./path-parts";
import { describeSameFile, describeTransfer, Replacing, restoreBackup, wouldReplaceItself } from "./replacing";

export const enum Preserved { Mode = 1, Times = 2, Links = 4, All = 7 }

export const enum Making { Copies, HardLinks, SymbolicLinks }

@final
export class CopySettings {
  isRecursive: bool = true;
  isVerbose: bool = false;
  removesFirst: bool = true;
  staysOnDevice: bool = false;
  following: Following = Following.Never;
  preserved: i32 = Preserved.All;
  making: Making = Making.Copies;
  /** The first copy of each file that has several names. */
  readonly copies: BytesMap<Bytes> = new BytesMap<Bytes>();

  constructor(readonly replacing: Replacing) {}
}

/** Where the file of a `Visit` goes. */
@final
class Destination {
  isNew: bool = true;
  isMade: bool = false;
  backup: Bytes | null = null;
  content: ContentCopy | null = null;

  constructor(readonly path: Bytes, readonly parent: Destination | null) {}
}

@final
export class Copying extends Walk {
  /** Nothing has failed or been left out. */
  isComplete: bool = true;
  private destination: Destination | null = null;

  constructor(owner: Utility, root: Bytes, private readonly target: Bytes, private readonly settings: CopySettings) {
    super(owner, root);
    this.following = settings.following;
  }

  protected reportFault(path: Bytes, errno: Errno, wasListing: bool): void {
    this.check(errno, wasListing ? "cannot access" : "cannot stat", path);
  }

  protected arrive(visit: Visit): bool {
    const parent = this.destination;
    const to = new Destination(parent ? joinPath(parent.path, lastName(visit.path)) : this.target, parent);
    to.isMade = this.place(visit, to);
    if (!this.owner.repeats) this.destination = to;
    return to.isMade && !(this.settings.staysOnDevice && visit.isOnOtherDevice);
  }

  protected depart(visit: Visit): void {
    const to = this.destination!;
    const content = to.content;
    this.destination = to.parent;
    if (!to.isMade || (content && content.hasFailed)) {
      this.isComplete = false;
      return restoreBackup(to.backup, to.path);
    }
    const settings = this.settings;
    const status = visit.status;
    if (!visit.parent) settings.replacing.notePlaced(visit.path, to.path);
    if (settings.making == Making.Copies && this.keepsLinksOf(status)) {
      settings.copies.set(identityOf(status), to.path);
    }
    this.check(this.setAttributes(status, to), "preserving permissions for", to.path);
  }

  private place(visit: Visit, to: Destination): bool {
    const settings = this.settings;
    const from = visit.path;
    const source = visit.status;
    if (source.isDirectory && !settings.isRecursive) {
      return this.refuse(`-r not specified; omitting directory ${quoted(from)}`);
    }
    const follows = this.following == Following.Always || (this.following == Following.Root && !visit.parent);
    if (source.isLink && follows) return this.check(Errno.ENOENT, "cannot stat", from);

    const writesThrough = this.hasContent(source) && settings.making == Making.Copies && !settings.removesFirst;
    const occupant = linkStatusOf(to.path);
    const existing = occupant && occupant.isLink && writesThrough ? statusOf(to.path) : occupant;
    to.isNew = !occupant;
    if (existing && source.type != FileType.Character && wouldReplaceItself(from, source, to.path, existing)) {
      return settings.making != Making.HardLinks && this.refuse(describeSameFile(from, to.path));
    }
    if (source.isDirectory && !visit.parent && isWithin(resolved(from), resolved(to.path))) {
      return this.refuse(`cannot copy a directory, ${quoted(from)}, into itself, ${quoted(to.path)}`);
    }
    if (existing && existing.isDirectory && source.isDirectory) return true;
    if (occupant && !existing) {
      return this.refuse(`not writing through dangling symlink ${quoted(to.path)}`);
    }
    if (existing && !settings.replacing.allows(from, source, to.path, existing)) return false;

    const firstCopy: Bytes | null = this.keepsLinksOf(source) ? settings.copies.get(identityOf(source)) : null;
    if (existing && !this.check(this.clear(to, writesThrough && !firstCopy), "cannot remove", to.path)) {
      return false;
    }
    if (settings.isVerbose) this.owner.print(describeTransfer(from, to.path, to.backup));
    return this.create(from, source, to, firstCopy);
  }

  /** Without `-r`, a pipe or a device is read like a file. */
  private hasContent(source: FileStatus): bool {
    return source.isRegular || (!this.settings.isRecursive && !source.isLink);
  }

  private keepsLinksOf(source: FileStatus): bool {
    const hasOtherNames = source.links > 1 && source.inode != 0 && !source.isDirectory;
    return hasOtherNames && (this.settings.preserved & Preserved.Links) != 0;
  }

  /** Gets an existing file out of the way, unless it is to be written over. */
  private clear(to: Destination, writesOver: bool): Errno {
    const replacing = this.settings.replacing;
    const backup = to.backup = replacing.backupName(to.path);
    if (backup) return rename(to.path, backup);
    const stays = this.settings.making != Making.Copies
      ? !replacing.isForced
      : writesOver && (!replacing.isForced || permits(to.path, Permission.Write));
    return stays ? Errno.SUCCESS : unlink(to.path);
  }

  private create(from: Bytes, source: FileStatus, to: Destination, firstCopy: Bytes | null): bool {
    const making = this.settings.making;
    const path = to.path;
    if (source.isDirectory) {
      return this.check(makeDirectory(path, source.mode | 0o700), "cannot create directory", path);
    }
    if (making == Making.HardLinks || firstCopy) {
      return this.check(link(firstCopy ? firstCopy : from, path), "cannot create hard link", path);
    }
    if (making == Making.SymbolicLinks || source.isLink) {
      const target: Bytes | null = making == Making.SymbolicLinks ? from : readLink(from);
      return this.check(target ? symlink(target, path) : lastErrno(), "cannot create symbolic link", path);
    }
    if (this.hasContent(source)) {
      const content = to.content = new ContentCopy(this.owner, from, path, source.mode & 0o777);
      this.owner.perform(content);
      return true;
    }
    if (source.type == FileType.Pipe) {
      return this.check(makeFifo(path, source.mode), "cannot create fifo", path);
    }
    return this.check(Errno.EPERM, "cannot create special file", path);
  }

  /** A new directory stays writable until its contents are in. */
  private setAttributes(source: FileStatus, to: Destination): Errno {
    const preserved = this.settings.preserved;
    if (this.settings.making == Making.SymbolicLinks && !source.isDirectory) return Errno.SUCCESS;
    if (preserved & Preserved.Times) {
      const errno = setTimes(to.path, source.accessed, source.modified, !source.isLink);
      if (errno && errno != Errno.ENOTSUP) return errno; // Wasmer cannot set those of a directory.
    }
    if (source.isLink) return Errno.SUCCESS;
    if (preserved & Preserved.Mode) return setMode(to.path, source.mode);
    return source.isDirectory && to.isNew ? setMode(to.path, source.mode & 0o1777 & ~umask()) : Errno.SUCCESS;
  }

  private check(errno: Errno, action: string, path: Bytes): bool {
    return !errno || this.refuse(`${action} ${quoted(path)}: ${describeErrno(errno)}`);
  }

  private refuse(message: string): bool {
    this.owner.complain(message);
    this.isComplete = false;
    return false;
  }
}
