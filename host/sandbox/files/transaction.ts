// How to undo what a call does to the files in memory. Each file and each name is noted as it was
// just before its first change, so the cost follows what changes.
import type { ByteString } from '../../core/bytes.ts';
import { MemoryDirectory } from './memory-directory.ts';
import type { MemoryInode } from './memory-inode.ts';
import type { Quota } from './volume.ts';

type Entries = Map<ByteString, MemoryInode | undefined>;

export class Transaction {
  /** What the call has made needs no notes: it just goes. */
  readonly made = new WeakSet<MemoryInode>();
  private readonly restorers = new Map<MemoryInode, () => void>();
  private readonly entries = new Map<MemoryDirectory, Entries>();

  constructor(private readonly quota: Quota) {}

  keep(inode: MemoryInode): void {
    if (!this.made.has(inode) && !this.restorers.has(inode)) this.restorers.set(inode, inode.save());
  }

  /** Comes before `name` is given to `next`, or is removed. */
  keepEntry(directory: MemoryDirectory, name: ByteString, next?: MemoryInode): void {
    if (this.made.has(directory)) return;
    this.keep(directory);
    const entries: Entries = this.entries.get(directory) ?? new Map();
    this.entries.set(directory, entries);
    if (!entries.has(name)) entries.set(name, directory.children.get(name));
    // So a loop that makes and removes files leaves nothing here.
    if (entries.get(name) === next) entries.delete(name);
  }

  /** Nothing may be open, and the transaction must no longer be told of changes. */
  rollBack(): void {
    const { quota } = this;
    const { limit } = quota;
    quota.limit = Infinity; // What was there before is not refused.
    for (const [directory, entries] of this.entries) this.clear(directory, entries.keys());
    for (const restore of this.restorers.values()) restore();
    for (const [directory, entries] of this.entries) {
      for (const [name, inode] of entries) if (inode) directory.attach(name, inode);
    }
    quota.limit = limit;
  }

  /** Takes these names out, and does away with all below them that the call has made. */
  private clear(top: MemoryDirectory, topNames: Iterable<ByteString>): void {
    const pending: [MemoryDirectory, Iterable<ByteString>][] = [[top, topNames]];
    for (const [directory, names] of pending) {
      for (const name of names) {
        const inode = directory.children.has(name) ? directory.detach(name) : undefined;
        if (!inode || !this.made.has(inode)) continue;
        if (inode instanceof MemoryDirectory) pending.push([inode, inode.children.keys()]);
        else inode.unlinked();
      }
      if (directory !== top) directory.unlinked();
    }
  }
}
