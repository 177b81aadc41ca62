import { systemError } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';
import { Notifier } from '../notifier.ts';
import { MemoryInode } from './memory-inode.ts';
import { type Direction, isForWriting, NO_BYTES, OpenFile } from './open-file.ts';
import type { Volume } from './volume.ts';

/** A pipe takes writes while it holds less than this, and at most this much from each: small writes are never split. */
export const PIPE_CAPACITY = 65536;
/** A chunk of this size is passed on as it is. Smaller ones are joined, so that the reader is woken less often. */
const WORTH_PASSING = 8192;

/** A named pipe, or the one behind `|`. It keeps the chunks that were written, so that they pass without a copy. */
export class Pipe extends MemoryInode {
  readonly type = 'fifo';
  readonly changed = new Notifier(true);
  /** How many ends are open, and how many ever were. */
  readonly ends = { read: { open: 0, ever: 0 }, write: { open: 0, ever: 0 } };
  buffered = 0;
  /** Its source has failed, which a reader finds in place of the end. */
  hasFailed = false;
  private chunks: Uint8Array[] = [];
  private charged = 0;

  get size(): number {
    return 0;
  }

  open(options: OpenOptions): OpenFile {
    return new PipeEnd(this, options);
  }

  /** Called when a reader finds nothing to read. */
  demand(): void {}

  push(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    this.changed.notify();
  }

  /** The first bytes, of which there must be some. */
  front(limit: number): Uint8Array {
    const { chunks } = this;
    if (chunks.length > 1 && chunks[0].length < Math.min(limit, WORTH_PASSING)) this.joinSmallChunks();
    return chunks[0].length > limit ? chunks[0].subarray(0, limit) : chunks[0];
  }

  /** Drops what `front` has returned. */
  drop(count: number): void {
    if (count === this.chunks[0].length) this.chunks.shift();
    else this.chunks[0] = this.chunks[0].subarray(count);
    this.buffered -= count;
    this.charge(Math.min(this.charged, this.buffered));
    if (this.buffered < PIPE_CAPACITY) this.changed.notify();
  }

  count(direction: Direction, change: 1 | -1): void {
    const { read, write } = this.ends;
    this.ends[direction].open += change;
    if (change > 0) this.ends[direction].ever++;
    if (read.open + write.open === 0) {
      [this.chunks, this.buffered] = [[], 0];
      this.charge(0);
    }
    this.changed.notify();
  }

  /** Only what a script has written is charged, not the embedder's input. */
  charge(bytes: number): void {
    const change = bytes - this.charged;
    this.charged = bytes;
    this.volume.quota.accountant?.retain(change);
  }

  protected duplicate(volume: Volume): MemoryInode {
    return new Pipe(volume, this.mode);
  }

  private joinSmallChunks(): void {
    const { chunks } = this;
    let count = 0;
    let size = 0;
    while (count < chunks.length && chunks[count].length < WORTH_PASSING) size += chunks[count++].length;
    if (count < 2) return;
    const joined = new Uint8Array(size);
    for (let index = 0, at = 0; index < count; at += chunks[index++].length) joined.set(chunks[index], at);
    chunks.splice(0, count, joined);
  }
}

class PipeEnd extends OpenFile {
  /** For an end of a named pipe that found nobody at the other: how many had come and gone there. */
  private readonly partnersBefore: number;

  constructor(private readonly pipe: Pipe, options: OpenOptions) {
    super(pipe, options, pipe.changed);
    this.count(1);
    const named = pipe.links > 0;
    this.partnersBefore = named && this.partners.open === 0 ? this.partners.ever : -1;
  }

  override isEstablished(): boolean {
    return this.partners.ever > this.partnersBefore;
  }

  override isReady(direction: Direction): boolean {
    const { pipe } = this;
    if (direction === 'write') return pipe.buffered < PIPE_CAPACITY || pipe.ends.read.open === 0;
    if (pipe.buffered > 0 || pipe.ends.write.open === 0) return true;
    pipe.demand();
    return false;
  }

  override peek(limit: number): Uint8Array | undefined {
    if (!this.options.read) throw systemError('EBADF');
    if (!this.isReady('read')) return undefined;
    if (this.pipe.buffered > 0) return this.pipe.front(limit);
    if (this.pipe.hasFailed) throw systemError('EIO');
    return NO_BYTES;
  }

  protected override take(limit: number): Uint8Array | undefined {
    const bytes = this.peek(limit);
    if (bytes?.length) this.pipe.drop(bytes.length);
    return bytes;
  }

  protected override put(bytes: Uint8Array, lasting: boolean): number {
    if (this.pipe.ends.read.open === 0) throw systemError('EPIPE');
    if (this.pipe.buffered >= PIPE_CAPACITY) return 0;
    const part = bytes.length > PIPE_CAPACITY ? bytes.subarray(0, PIPE_CAPACITY) : bytes;
    this.pipe.push(lasting ? part : new Uint8Array(part));
    this.pipe.charge(this.pipe.buffered);
    return part.length;
  }

  protected override close(): void {
    this.count(-1);
  }

  private get partners(): { open: number; ever: number } {
    return this.pipe.ends[this.options.read ? 'write' : 'read'];
  }

  private count(change: 1 | -1): void {
    if (this.options.read) this.pipe.count('read', change);
    if (isForWriting(this.options)) this.pipe.count('write', change);
  }
}

/** The reading end, then the writing end. */
export function openPipe(volume: Volume): [OpenFile, OpenFile] {
  const pipe = new Pipe(volume, 0o600);
  return [pipe.open({ read: true }), pipe.open({ write: true })];
}
