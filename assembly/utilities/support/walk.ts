// Going through a tree of files, each directory in the order of its names.
import { Images } from "../../processes/images";
import { Errno } from "../../system/errno";
import { DirectoryEntry, FileStatus } from "../../system/platform";
import { Bytes } from "../../text/bytes";
import { joinPath } from "../../text/paths";
import { awaitsListing, lastErrno, linkStatusOf, statusOf, unsortedEntriesOf } from "./files";
import { asItem, asObjects, MergeSort } from "./merge-sort";
import { quoted } from "./quoting";
import { Task } from "./task";
import { Utility } from "./utility";

/** Which links stand for what they point to. */
export const enum Following { Never, Root, Always }

const enum Phase { Arriving, Listing, Inside, Departing }

@final
class ReverseNameOrder extends MergeSort {
  protected compare(left: Object, right: Object): i32 {
    return asItem<DirectoryEntry>(right).name.compare(asItem<DirectoryEntry>(left).name);
  }
}

@final
export class Visit {
  readonly depth: i32;
  /** For the walk's own use, such as the bytes below a directory, or whether something in it has failed. */
  tally: i64 = 0;
  phase: Phase = Phase.Arriving;
  /** The entries that are still to be visited, the next one last. */
  remaining: DirectoryEntry[] | null = null;

  constructor(readonly path: Bytes, readonly status: FileStatus, readonly parent: Visit | null) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get isOnOtherDevice(): bool {
    const parent = this.parent;
    return parent != null && parent.status.device != this.status.device;
  }

  /** This visit or one above it, if it is of that file. */
  findAbove(status: FileStatus): Visit | null {
    let visit: Visit | null = this;
    while (visit && !visit.status.isSameFile(status)) visit = visit.parent;
    return visit;
  }
}

/** `arrive` and `depart` are steps, and the tasks that they add are performed before the walk goes on. */
export abstract class Walk extends Task {
  following: Following = Following.Never;
  private current: Visit | null = null;

  constructor(protected readonly owner: Utility, protected readonly root: Bytes) {
    super();
  }

  /** Returns whether the contents of a directory are wanted. */
  protected abstract arrive(visit: Visit): bool;
  /** It follows every `arrive`, after the contents. */
  protected depart(_visit: Visit): void {}

  /** A file cannot be examined, or if `wasListing`, a directory cannot be read. */
  protected reportFault(path: Bytes, errno: Errno, wasListing: bool): void {
    this.owner.check(errno, `cannot ${wasListing ? "read directory" : "access"} ${quoted(path)}`);
  }

  /** A link leads back to a directory above it. */
  protected reportLoop(path: Bytes, _ancestor: Bytes): void {
    this.reportFault(path, Errno.ELOOP, false);
  }

  proceed(): void {
    const visit = this.current;
    if (!visit && awaitsListing(this.root, false)) return;
    if (!visit) this.examine(this.root);
    else if (visit.phase == Phase.Arriving) this.arriveAt(visit);
    else if (visit.phase == Phase.Listing) this.list(visit);
    else if (visit.phase == Phase.Inside) this.goInside(visit);
    else this.departFrom(visit);
    if (!this.current) this.isDone = true;
  }

  private examine(path: Bytes): void {
    const parent = this.current;
    const follows = this.following == Following.Always || (this.following == Following.Root && !parent);
    let status = statusOf(path, follows);
    if (!status && follows && lastErrno() == Errno.ENOENT) status = linkStatusOf(path);
    if (!status) return this.reportFault(path, lastErrno(), false);
    const mayLoop = follows && status.isDirectory && status.inode != 0; // Some WASI runtimes give every file the inode 0.
    const ancestor: Visit | null = parent && mayLoop ? parent.findAbove(status) : null;
    if (ancestor) this.reportLoop(path, ancestor.path);
    else this.current = new Visit(path, status, parent);
  }

  private arriveAt(visit: Visit): void {
    const descends = this.arrive(visit) && visit.status.isDirectory;
    if (!this.owner.repeats) visit.phase = descends ? Phase.Listing : Phase.Departing;
  }

  private list(visit: Visit): void {
    if (awaitsListing(visit.path, true)) return;
    const entries = unsortedEntriesOf(visit.path);
    visit.remaining = entries;
    if (!entries) this.reportFault(visit.path, lastErrno(), true);
    else if (Images.substitutes) entries.reverse(); // GNU's tools go in the order of the disk.
    else this.owner.perform(new ReverseNameOrder(asObjects(entries)));
    visit.phase = entries ? Phase.Inside : Phase.Departing;
  }

  private goInside(visit: Visit): void {
    const remaining = visit.remaining!;
    if (remaining.length) this.examine(joinPath(visit.path, remaining.pop().name));
    else visit.phase = Phase.Departing;
  }

  private departFrom(visit: Visit): void {
    this.depart(visit);
    if (!this.owner.repeats) this.current = visit.parent;
  }
}
