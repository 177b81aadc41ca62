import { systemError } from '../../core/errors.ts';

/** Empty files take memory too, so their number is bounded: by one for this many bytes of the limit, but never too tightly. */
const BYTES_PER_ENTRY = 512;
const FEWEST_ENTRIES = 10_000;
/** Each holds a descriptor of the embedder's process. This is what `ulimit -n` shows. */
const MOST_BACKING_FILES = 1024;

/** Whoever holds a run to its limits. */
interface Accountant {
  exceed(limit: 'fileBytes'): void;
  /** Told how the bytes that wait in pipes change. They count as memory, not as files. */
  retain(change: number): void;
}

/** What the files of one sandbox hold in memory or have added to a mount. */
export class Quota {
  bytes = 0;
  entries = 0;
  limit = Infinity;
  accountant: Accountant | undefined;
  /** The files of mounts that are open. */
  backingFiles = 0;
  /** They are asked before anything is refused. */
  readonly reclaimers = new Set<{ reclaim(): void }>();

  /** A negative amount gives bytes back, and never fails. */
  charge(bytes: number): void {
    if (bytes > 0) this.demand(() => this.bytes + bytes <= this.limit);
    this.bytes = Math.max(0, this.bytes + bytes);
  }

  checkRoomForEntry(): void {
    this.demand(() => this.entries < Math.max(FEWEST_ENTRIES, this.limit / BYTES_PER_ENTRY));
  }

  checkRoomForBackingFile(): void {
    if (this.backingFiles >= MOST_BACKING_FILES) throw systemError('EMFILE');
  }

  private demand(hasRoom: () => boolean): void {
    if (hasRoom()) return;
    for (const reclaimer of [...this.reclaimers]) reclaimer.reclaim();
    if (hasRoom()) return;
    this.accountant?.exceed('fileBytes');
    throw systemError('ENOSPC');
  }
}

/** The root file system or one mount. Neither a rename nor a hard link crosses from one to another. */
export class Volume {
  private lastInode = 1;

  constructor(readonly device: number, readonly quota: Quota, readonly readOnly = false) {}

  nextInode(): number {
    return ++this.lastInode;
  }

  checkWritable(): void {
    if (this.readOnly) throw systemError('EROFS');
  }

  copy(quota: Quota): Volume {
    return Object.assign(new Volume(this.device, quota, this.readOnly), { lastInode: this.lastInode });
  }
}
