import { systemError } from '../../core/errors.ts';
import type { ChangeLog } from './changes.ts';
import type { OpenFile } from './open-file.ts';
import type { Stores } from './stores/stores.ts';
import type { Transaction } from './transaction.ts';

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
    if (bytes > 0) this.checkRoom(bytes);
    this.bytes = Math.max(0, this.bytes + bytes);
  }

  hasRoom(bytes: number): boolean {
    return this.reclaimUntil(() => this.bytes + bytes <= this.limit);
  }

  checkRoom(bytes: number): void {
    if (!this.hasRoom(bytes)) this.refuse();
  }

  get mostEntries(): number {
    return Math.max(FEWEST_ENTRIES, this.limit / BYTES_PER_ENTRY);
  }

  checkRoomForEntry(): void {
    if (!this.reclaimUntil(() => this.entries < this.mostEntries)) this.refuse();
  }

  checkRoomForBackingFile(): void {
    if (this.backingFiles >= MOST_BACKING_FILES) throw systemError('EMFILE');
  }

  private reclaimUntil(hasRoom: () => boolean): boolean {
    if (hasRoom()) return true;
    for (const reclaimer of [...this.reclaimers]) reclaimer.reclaim();
    return hasRoom();
  }

  private refuse(): never {
    this.accountant?.exceed('fileBytes');
    throw systemError('ENOSPC');
  }
}

/** What the volumes of one file system share. */
export interface Commons {
  readonly quota: Quota;
  readonly stores: Stores;
  /** Present during a call that is atomic. */
  transaction?: Transaction;
  /** Present during a call whose changes are wanted. */
  changes?: ChangeLog;
  /** Opens /dev/tty, during a call on a terminal. */
  openTerminal?: () => OpenFile;
}

/** The root file system or one mount. Neither a rename nor a hard link crosses from one to another. */
export class Volume {
  readonly quota: Quota;
  private lastInode = 1;

  constructor(readonly device: number, readonly commons: Commons, readonly readOnly = false) {
    this.quota = commons.quota;
  }

  nextInode(): number {
    return ++this.lastInode;
  }

  checkWritable(): void {
    if (this.readOnly) throw systemError('EROFS');
  }

  copy(commons: Commons): Volume {
    return Object.assign(this.duplicate(commons), { lastInode: this.lastInode });
  }

  protected duplicate(commons: Commons): Volume {
    return new Volume(this.device, commons, this.readOnly);
  }
}
