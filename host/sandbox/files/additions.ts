// What a sandbox has added to a mount, which counts against its quota. Rewriting a file adds only what that outgrows its old
// size by, and removing what was there before earns nothing.
import type { ByteString } from '../../core/bytes.ts';
import { unless } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import type { Quota } from './volume.ts';

/** How much one file has grown. */
export class Growth {
  /** Its names and its openings. With the last, its bytes are given back. */
  private holders = 0;
  private bytes = 0;

  /** `size` is the one that the sandbox last saw. */
  constructor(private readonly quota: Quota, private size: number) {}

  /** Comes before the sandbox changes the size. */
  resize(from: number, to: number): void {
    this.noteSize(from);
    this.count(this.bytes + to - from);
    this.size = to;
  }

  /** What someone else has cut off is given back, but is no credit. */
  noteSize(size: number): void {
    if (size < this.size && this.bytes > 0) this.count(Math.max(this.bytes - (this.size - size), 0));
    this.size = size;
  }

  hold(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders === 0) this.count(0);
  }

  private count(bytes: number): void {
    this.quota.charge(Math.max(bytes, 0) - Math.max(this.bytes, 0));
    this.bytes = bytes;
  }
}

export interface Addition {
  growth: Growth;
  /** The sandbox has made the entry itself. */
  isNew: boolean;
}

/** Those in one directory, by name. */
export class Additions {
  private readonly entries = new Map<ByteString, Addition>();

  constructor(private readonly quota: Quota, private readonly statusOf: (name: ByteString) => FileStatus) {}

  growthOf(name: ByteString, size: number): Growth {
    if (!this.entries.has(name)) this.add(name, { growth: new Growth(this.quota, size), isNew: false });
    return this.entries.get(name)!.growth;
  }

  add(name: ByteString, addition: Addition): void {
    addition.growth.hold();
    this.drop(name);
    this.entries.set(name, addition);
    if (addition.isNew) this.quota.entries++;
    this.quota.reclaimers.add(this);
  }

  drop(name: ByteString): void {
    const addition = this.entries.get(name);
    if (!addition) return;
    this.entries.delete(name);
    if (addition.isNew) this.quota.entries--;
    if (this.entries.size === 0) this.quota.reclaimers.delete(this);
    addition.growth.release();
  }

  move(name: ByteString, to: Additions, newName: ByteString): void {
    const addition = this.entries.get(name);
    if (addition) to.add(newName, addition);
    else to.drop(newName);
    this.drop(name);
  }

  /** Gives back what the embedder has removed or cut since. */
  reclaim(): void {
    for (const [name, { growth }] of [...this.entries]) {
      // A script can hide a file by taking away permissions, so only its absence counts.
      const status = unless('EACCES', () => unless('ENOENT', () => this.statusOf(name)) ?? null);
      if (status === null) this.drop(name);
      else if (status?.type === 'file') growth.noteSize(status.size);
    }
  }
}
