import { type ByteString, concatBytes } from '../../../core/bytes.ts';
import { type SystemError, systemError } from '../../../core/errors.ts';
import type { FileStatus, OpenOptions } from '../../../core/system.ts';
import type { Times } from '../inode.ts';
import { MemoryFile } from '../memory-file.ts';
import type { MemoryInode } from '../memory-inode.ts';
import { isForWriting, NO_BYTES, type OpenFile } from '../open-file.ts';
import type { Unfetched } from '../unfetched.ts';
import type { StoreFolder } from './folder.ts';
import type { StoreEntry } from './store.ts';
import { StreamedFile } from './streamed-file.ts';
import { inputError, type Key, type StoreVolume } from './volume.ts';

/** What is known of a content that the store has. */
type Stored = Pick<StoreEntry, 'size' | 'modifiedMs'>;

/** A regular file in a mounted store. */
export class StoreFile extends MemoryFile {
  declare readonly volume: StoreVolume;
  parent!: StoreFolder;
  name: ByteString = '';
  key: Key | undefined;
  /** Present while its content is the store's, and so need not be in memory. */
  stored: Stored | undefined;
  /** The last fetch, and the epoch in which it began. */
  private download: { fetch: Unfetched; epoch: number } | undefined;
  private failure: SystemError | undefined;
  /** In this epoch, someone is waiting to change it. */
  private neededIn = -1;

  /** Where it belongs in the store. */
  get place(): Key {
    return this.parent.place + this.name;
  }

  get isInUse(): boolean {
    return this.openings > 0 || this.neededIn === this.volume.stores.epoch;
  }

  override get size(): number {
    return this.isAtHand ? super.size : this.stored!.size ?? 0;
  }

  get isAtHand(): boolean {
    return !this.stored || this.volume.cache.has(this);
  }

  /** A size that the listing left out is fetched only for someone who looks at it. */
  override status(): FileStatus {
    const status = super.status();
    if (!this.stored || this.stored.size !== undefined) return status;
    return Object.defineProperties(status, { size: { get: () => this.measure() }, lacksSize: { value: true } });
  }

  override open(options: OpenOptions): OpenFile {
    if (options.truncate || !this.stored) return super.open(options);
    const { cache, readAhead } = this.volume;
    if (isForWriting(options)) this.load();
    else readAhead.noteRead(this);
    if (!this.isAtHand && this.key !== undefined && this.size > cache.share) return new StreamedFile(this, options);
    if (!this.isAtHand) this.waitForContent();
    this.neededIn = -1;
    return super.open(options);
  }

  override write(position: number, bytes: Uint8Array): void {
    super.write(position, bytes);
    this.becomeOwn();
  }

  override truncate(size: number): void {
    super.truncate(size);
    this.becomeOwn();
  }

  override setMode(mode: number): void {
    if (mode === this.mode) return;
    if (this.volume.mode === 'overlay') this.hold();
    super.setMode(mode);
  }

  override setTimes(times: Times): void {
    if (this.volume.mode === 'overlay') this.hold();
    super.setTimes(times);
  }

  override markChanged(): void {
    super.markChanged();
    this.pristine = this.stored !== undefined;
    this.volume.noteChanged(this);
  }

  override unlinked(): void {
    super.unlinked();
    if (this.links > 0) return;
    if (this.isAtHand) this.stored = undefined; // Whoever has it open keeps it.
    this.volume.cache.delete(this);
  }

  override save(): () => void {
    const { stored } = this;
    const [restore, restoreKey] = [super.save(), this.volume.saveKey(this)];
    return () => {
      restore();
      restoreKey();
      this.stored = stored;
      if (stored) this.dropContent();
    };
  }

  /** Has the content in memory, however large, until it is next opened. */
  load(): void {
    if (!this.stored) return;
    this.neededIn = this.volume.stores.epoch;
    if (this.isAtHand) return;
    this.volume.quota.checkRoom(this.size);
    this.waitForContent();
  }

  /** Makes the content the sandbox's own, which it must be to move or to be in a snapshot. */
  hold(): void {
    this.load();
    this.becomeOwn();
  }

  /** Starts to fetch it, unless that has been done in this epoch. */
  fetchAhead(): void {
    const isTried = this.download?.epoch === this.volume.stores.epoch;
    if (!this.isAtHand && !isTried && this.key !== undefined) this.startFetch();
  }

  /** Takes what a listing says of it. Without a time, nothing tells that the content is the same. */
  update({ size, modifiedMs }: StoreEntry): void {
    const { stored } = this;
    const isSame = modifiedMs !== undefined && modifiedMs === stored!.modifiedMs;
    if (this.openings > 0 || (isSame && (size === undefined || size === stored!.size))) return;
    this.dropContent();
    this.stored = { size, modifiedMs };
    if (modifiedMs !== undefined) this.takeTimes({ accessedMs: modifiedMs, modifiedMs });
  }

  /** The store has taken its content, which from here on is only a cache. */
  markSaved(): void {
    this.volume.cache.add(this, this.size);
    this.stored = { size: this.size };
    this.pristine = true;
  }

  dropContent(): void {
    this.volume.cache.delete(this);
    this.setContent(NO_BYTES);
  }

  protected override duplicate(volume: StoreVolume): MemoryInode {
    const copy = Object.assign(new StoreFile(volume, this.mode), { key: this.key });
    if (this.volume.unsaved.has(this)) volume.unsaved.add(copy);
    copy.stored = this.stored && { ...this.stored };
    return this.stored ? copy : this.shareContentWith(copy);
  }

  private becomeOwn(): void {
    if (!this.stored) return;
    this.keep();
    this.stored = undefined;
    this.volume.cache.delete(this);
    this.markChanged();
  }

  private measure(): number {
    if (this.stored && this.stored.size === undefined) {
      this.volume.readAhead.noteRead(this);
      this.waitForContent();
    }
    return this.size;
  }

  /** A failure is reported once, and the next to ask tries again. */
  private waitForContent(): never {
    const { download, failure, volume: { stores } } = this;
    if (this.key === undefined) throw systemError('ESTALE');
    const isCurrent = download?.epoch === stores.epoch;
    this.failure = undefined;
    if (isCurrent && failure) throw failure;
    return stores.waitFor(isCurrent && !download.fetch.hasArrived ? download.fetch : this.startFetch());
  }

  private startFetch(): Unfetched {
    const { stores } = this.volume;
    const { epoch } = stores;
    this.failure = undefined;
    this.download = { fetch: stores.track(this.fetchContent(epoch)), epoch };
    return this.download.fetch;
  }

  /** Of a file that turns out too large, it learns only the size. */
  private async fetchContent(epoch: number): Promise<void> {
    const { stored, volume } = this;
    const { cache, quota, stores } = volume;
    const isWanted = (): boolean => stores.epoch === epoch && this.stored === stored && this.links > 0;
    const fits = (): boolean => (this.neededIn === epoch ? quota.hasRoom(size) : size <= cache.share);
    let chunks: Uint8Array[] | undefined = [];
    let size = 0;
    try {
      for await (const chunk of volume.read(this.key!)) {
        if (!isWanted()) return;
        size += chunk.length;
        if (fits()) chunks?.push(chunk);
        else chunks = undefined;
      }
    } catch (cause) {
      if (isWanted()) this.failure = inputError(cause);
      return;
    }
    if (!isWanted()) return;
    stored!.size = size;
    if (!chunks || !fits()) return;
    this.setContent(concatBytes(chunks));
    cache.add(this, size);
  }
}
