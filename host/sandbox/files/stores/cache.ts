// The contents that were fetched from one store. They count as files, but give way to any other.
import type { Quota } from '../volume.ts';
import type { StoreFile } from './file.ts';

const MOST_BYTES = 32 << 20;

export class Cache {
  /** With their sizes, the oldest first. */
  private readonly files = new Map<StoreFile, number>();
  private bytes = 0;

  constructor(private readonly quota: Quota) {}

  /** The most that one file may take, and again all that are read ahead. A larger one is streamed. */
  get share(): number {
    const room = this.quota.limit - this.quota.bytes + this.bytes;
    return Math.max(Math.min(room / 2, MOST_BYTES) / 2, 0);
  }

  has(file: StoreFile): boolean {
    return this.files.has(file);
  }

  /** Makes room for the content that `file` is about to take. */
  add(file: StoreFile, size: number): void {
    this.shrinkTo(2 * this.share - size);
    this.files.set(file, size);
    this.bytes += size;
    this.quota.reclaimers.add(this);
  }

  delete(file: StoreFile): void {
    this.bytes -= this.files.get(file) ?? 0;
    this.files.delete(file);
  }

  reclaim(): void {
    this.shrinkTo(0);
  }

  private shrinkTo(bytes: number): void {
    for (const file of this.files.keys()) {
      if (this.bytes <= bytes) return;
      if (!file.isInUse) file.dropContent();
    }
  }
}
