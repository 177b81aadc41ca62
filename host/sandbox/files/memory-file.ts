import { concatBytes } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';
import { Notifier } from '../notifier.ts';
import { MemoryInode } from './memory-inode.ts';
import { NO_BYTES, type OpenFile, RegularFile, type Storage } from './open-file.ts';
import type { Volume } from './volume.ts';

const LARGEST_FILE = 2 ** 31 - 1;
const PAGE_SIZE = 1 << 20;

/** Content that is fetched when the file is first opened. Until then, the file claims to have `size` bytes. */
export interface LazyContent {
  fetch(): Promise<Uint8Array>;
  size: number;
}

interface Fetch {
  finished: Notifier;
  outcome?: 'done' | SystemError;
}

export class MemoryFile extends MemoryInode implements Storage {
  readonly type = 'file';
  protected openings = 0;
  /** Holds zeros beyond `length`. */
  private bytes: Uint8Array = NO_BYTES;
  /** What follows `bytes`. A large file grows by pages, since copying it costs more than most utilities' work. */
  private pages: Uint8Array[] = [];
  private length = 0;
  /** Someone else sees the first `length` bytes: they are copied before they are overwritten. Appending needs no copy. */
  private shared = false;
  private charged = 0;
  private lazy: LazyContent | undefined;
  private fetching: Fetch | undefined;

  get size(): number {
    return this.lazy ? this.lazy.size : this.length;
  }

  /** Takes `content` without a copy, and never changes it. What the sandbox itself provides is `free` of the quota. */
  setContent(content: Uint8Array | LazyContent, free = false): this {
    const bytes = content instanceof Uint8Array ? content : NO_BYTES;
    this.charge(free ? 0 : bytes.length);
    this.lazy = content instanceof Uint8Array ? undefined : content;
    this.bytes = bytes;
    this.pages = [];
    this.length = bytes.length;
    this.shared = true;
    return this;
  }

  open(options: OpenOptions): OpenFile {
    if (options.truncate) this.truncate(0);
    this.openings++;
    return this.lazy ? new FetchedFile(this, options, (this.fetching ??= this.fetch(this.lazy))) : new RegularFile(this, options, this);
  }

  read(position: number, limit: number, keep: boolean): Uint8Array {
    this.markAccessed();
    if (position >= this.length) return NO_BYTES;
    this.shared ||= keep;
    const end = Math.min(position + limit, this.length);
    if (end <= this.bytes.length) return this.bytes.subarray(position, end);
    const pieces = this.piecesOf(position, end);
    return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  }

  write(position: number, bytes: Uint8Array): void {
    this.keep();
    const length = Math.max(this.length, position + bytes.length);
    this.charge(length);
    if (length > this.bytes.length && position === this.length && position >= PAGE_SIZE) {
      this.appendToPages(bytes);
    } else {
      if (length > this.bytes.length) this.reallocate(Math.min(Math.max(length, this.length * 2), LARGEST_FILE));
      else if (this.shared && position < this.length) this.reallocate(length);
      this.bytes.set(bytes, position);
    }
    this.length = length;
    this.markModified();
  }

  truncate(size: number): void {
    this.keep();
    this.charge(size);
    this.lazy = undefined;
    this.reallocate(size);
    this.length = size;
    this.markModified();
  }

  close(): void {
    this.openings--;
    this.freeIfUnreachable();
  }

  override unlinked(): void {
    super.unlinked();
    this.freeIfUnreachable();
  }

  /** The bytes are only shared: appending to a large file does not copy it. */
  override save(): () => void {
    const restore = super.save();
    const { lazy, charged } = this;
    const pieces = this.piecesOf(0, this.length);
    this.shared = true;
    return () => {
      restore();
      this.setContent(lazy ?? (pieces.length === 1 ? pieces[0] : concatBytes(pieces)), charged === 0);
    };
  }

  protected duplicate(volume: Volume): MemoryInode {
    return this.shareContentWith(new MemoryFile(volume, this.mode));
  }

  protected shareContentWith(copy: MemoryFile): MemoryFile {
    if (this.pages.length > 0) this.reallocate(this.length);
    this.shared = true;
    return copy.setContent(this.lazy ?? this.bytes.subarray(0, this.length), this.charged === 0);
  }

  protected charge(size: number): void {
    if (size > LARGEST_FILE && size <= this.volume.quota.limit) throw systemError('EFBIG');
    this.volume.quota.charge(size - this.charged);
    this.charged = size;
  }

  /** Views of the storage from `start` to `end`. */
  private piecesOf(start: number, end: number): Uint8Array[] {
    const pieces = [];
    while (start < end) {
      const beyond = start - this.bytes.length;
      const rest = beyond < 0 ? this.bytes.subarray(start) : this.pages[Math.floor(beyond / PAGE_SIZE)].subarray(beyond % PAGE_SIZE);
      pieces.push(rest.subarray(0, end - start));
      start += rest.length;
    }
    return pieces;
  }

  private appendToPages(bytes: Uint8Array): void {
    const end = this.length + bytes.length;
    while (this.bytes.length + this.pages.length * PAGE_SIZE < end) this.pages.push(new Uint8Array(PAGE_SIZE));
    let at = 0;
    for (const piece of this.piecesOf(this.length, end)) piece.set(bytes.subarray(at, (at += piece.length)));
  }

  private reallocate(capacity: number): void {
    const pieces = this.piecesOf(0, Math.min(this.length, capacity));
    this.bytes = capacity === 0 ? NO_BYTES : new Uint8Array(capacity);
    this.pages = [];
    let at = 0;
    for (const piece of pieces) {
      this.bytes.set(piece, at);
      at += piece.length;
    }
    this.shared = false;
  }

  private freeIfUnreachable(): void {
    if (this.links === 0 && this.openings === 0) this.setContent(NO_BYTES);
  }

  /** After a failure, the next opening tries again. */
  private fetch(lazy: LazyContent): Fetch {
    const fetch: Fetch = { finished: new Notifier() };
    const finish = (outcome: Fetch['outcome']): void => {
      this.fetching = undefined;
      fetch.outcome = outcome;
      fetch.finished.notify();
    };
    lazy.fetch()
      .then((bytes) => this.lazy === lazy && this.setContent(bytes))
      .then(() => finish('done'), (cause) => finish(cause instanceof SystemError ? cause : Object.assign(new SystemError('EIO'), { cause })));
    return fetch;
  }
}

class FetchedFile extends RegularFile {
  constructor(file: MemoryFile, options: OpenOptions, private readonly fetch: Fetch) {
    super(file, options, file, fetch.finished);
  }

  override isEstablished(): boolean {
    if (this.fetch.outcome instanceof SystemError) throw this.fetch.outcome;
    return this.fetch.outcome === 'done';
  }
}
