// Reads a store's file that is too large to hold, a chunk at a time.
import { concatBytes } from '../../../core/bytes.ts';
import { type SystemError, systemError } from '../../../core/errors.ts';
import type { OpenOptions } from '../../../core/system.ts';
import { Notifier } from '../../notifier.ts';
import { NO_BYTES, OpenFile, type Origin } from '../open-file.ts';
import type { StoreFile } from './file.ts';
import { inputError, type Key } from './volume.ts';

/** A shell reads a block and gives back all after its line. Going back further starts the stream anew. */
const KEPT_BEHIND = 1 << 17;

export class StreamedFile extends OpenFile {
  declare readonly inode: StoreFile;
  private readonly key: Key;
  private chunks: AsyncGenerator<Uint8Array, void>;
  private position = 0;
  /** The bytes at hand, and where in the file they start. */
  private window: Uint8Array = NO_BYTES;
  private start = 0;
  private state: 'idle' | 'waiting' | 'ended' | SystemError = 'idle';

  constructor(file: StoreFile, options: OpenOptions) {
    super(file, options, new Notifier());
    this.key = file.key!;
    this.chunks = file.volume.read(this.key);
  }

  override isReady(): boolean {
    return this.state !== 'waiting';
  }

  override seek(offset: number, from: Origin): number {
    const origin = from === 'start' ? 0 : from === 'current' ? this.position : this.inode.size;
    if (origin + offset < 0) throw systemError('EINVAL');
    return (this.position = origin + offset);
  }

  protected override take(limit: number): Uint8Array | undefined {
    const { state } = this;
    if (typeof state !== 'string') throw state;
    if (state === 'waiting') return undefined;
    const offset = this.position - this.start;
    if (offset < 0) this.rewind();
    if (this.state === 'idle' && (offset < 0 || offset >= this.window.length)) return void this.advance();
    const bytes = this.window.subarray(offset, offset + limit);
    this.position += bytes.length;
    return bytes;
  }

  protected override close(): void {
    void this.chunks.return();
  }

  private rewind(): void {
    this.close();
    this.chunks = this.inode.volume.read(this.key);
    this.window = NO_BYTES;
    this.start = 0;
    this.state = 'idle';
  }

  private async advance(): Promise<void> {
    this.state = 'waiting';
    try {
      const { value } = await this.chunks.next();
      if (value) this.append(value);
      this.state = value ? 'idle' : 'ended';
    } catch (cause) {
      this.state = inputError(cause);
    }
    this.changed!.notify();
  }

  private append(chunk: Uint8Array): void {
    const kept = this.window.subarray(-KEPT_BEHIND);
    this.start += this.window.length - kept.length;
    this.window = kept.length > 0 ? concatBytes([kept, chunk]) : chunk;
  }
}
