// A utility's inputs and outputs.
import { type ByteString, toBytes } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { Failure, type Input, type Output } from '../../utilities/support/process.ts';
import type { OpenFile } from '../files/open-file.ts';
import type { Notifier } from '../notifier.ts';
import type { Thread } from './thread.ts';

const LARGEST_READ = 65536;
const BUFFER_SIZE = 65536;
/** Smaller pieces are gathered into one write. */
const WORTH_PASSING = 4096;

/** `standard` streams belong to the process's descriptors, and stay open until it ends. */
type StreamKind = 'standard' | 'file' | 'child';

export class FileInput implements Input {
  constructor(private readonly thread: Thread, private readonly file: OpenFile, private readonly kind: StreamKind) {}

  async read(limit = LARGEST_READ): Promise<Uint8Array | null> {
    const { thread, file } = this;
    // A child may be unable to take more input before its output has been read.
    if (thread.outbox.full && this.kind !== 'child') await thread.flush();
    for (;;) {
      thread.outbox.send();
      thread.checkAlive();
      const isHeldBack = file.terminal?.holdsBack(thread.pid);
      const bytes = isHeldBack ? undefined : file.read(Math.min(limit, LARGEST_READ), true);
      if (bytes) {
        if (thread.transferred(bytes.length)) await thread.pause();
        return bytes.length > 0 || limit === 0 ? bytes : null;
      }
      await thread.block(file.changed);
    }
  }

  skip(offset: number): boolean {
    if (this.file.inode.type !== 'file') return false;
    this.file.seek(offset, 'current');
    return true;
  }

  status(): FileStatus {
    return this.file.status();
  }

  close(): void {
    if (this.kind !== 'standard') this.thread.close(this.file);
  }
}

export class FileOutput implements Output {
  /** A write that failed, until the utility has been told. */
  failure: SystemError | undefined;

  constructor(private readonly thread: Thread, readonly file: OpenFile, readonly kind: StreamKind) {}

  get full(): boolean {
    return this.thread.outbox.full || this.failure !== undefined;
  }

  get isTerminal(): boolean {
    return this.file.terminal !== undefined;
  }

  write(data: Uint8Array | ByteString): void {
    this.thread.checkAlive();
    if (data.length > 0) this.thread.outbox.add(this, data);
  }

  async flush(): Promise<void> {
    await this.thread.flush();
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw this.kind === 'standard' ? new Failure(`write error: ${failure.message}`) : failure;
  }

  status(): FileStatus {
    return this.file.status();
  }

  async close(): Promise<void> {
    try {
      await this.flush();
    } finally {
      if (this.kind !== 'standard') this.thread.close(this.file);
    }
  }
}

/** What a process has written to any of its outputs but not yet sent, in the order written. */
export class Outbox {
  /** The outputs on which a write has failed. */
  readonly failed = new Set<FileOutput>();
  private queue: { output: FileOutput; bytes: Uint8Array }[] = [];
  private sent = 0;
  private size = 0;
  /** The latest small pieces, all for `gatheringFor`: first those in `gathered`, then `text`. */
  private gatheringFor: FileOutput | undefined;
  private gathered: Uint8Array | undefined;
  private gatheredSize = 0;
  private text: ByteString = '';
  private retained = 0;

  constructor(private readonly thread: Thread) {}

  get full(): boolean {
    return this.size >= BUFFER_SIZE;
  }

  /** What holds up the rest, after `send` has returned false. */
  get obstacle(): Notifier | undefined {
    return this.queue[this.sent]?.output.file.changed;
  }

  add(output: FileOutput, data: Uint8Array | ByteString): void {
    if (output !== this.gatheringFor) this.seal(output);
    if (typeof data === 'string') this.text += data;
    else this.addBytes(output, data);
    this.size += data.length;
    if (this.size - this.retained > 16 * BUFFER_SIZE) this.account(this.size);
  }

  /** Sends what it can without waiting, and returns whether that was all. */
  send(): boolean {
    if (this.size === 0) return true;
    this.seal(undefined);
    for (; this.sent < this.queue.length; this.sent++) {
      const piece = this.queue[this.sent];
      while (piece.bytes.length > 0) {
        const count = this.write(piece.output, piece.bytes);
        if (count === 0) return false;
        this.size -= count;
        if (count === piece.bytes.length) break;
        piece.bytes = piece.bytes.subarray(count);
      }
    }
    [this.queue, this.sent] = [[], 0];
    if (this.retained > 0) this.account(0);
    return true;
  }

  private account(size: number): void {
    this.thread.retain(size - this.retained);
    this.retained = size;
  }

  /** Bytes that could not be written count as taken: the failure is kept for the utility. */
  private write(output: FileOutput, bytes: Uint8Array): number {
    this.thread.checkAlive();
    try {
      const count = output.file.write(bytes, true);
      this.thread.transferred(count);
      return count;
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      if (error.code === 'EPIPE' && output.kind !== 'child') this.thread.brokePipe();
      output.failure = error;
      this.failed.add(output);
      return bytes.length;
    }
  }

  private addBytes(output: FileOutput, bytes: Uint8Array): void {
    if (this.text !== '') {
      const text = toBytes(this.text);
      this.text = '';
      this.addBytes(output, text);
    }
    const passes = bytes.length >= WORTH_PASSING || this.size === 0;
    if (passes || this.gatheredSize + bytes.length > BUFFER_SIZE) this.seal(output);
    if (passes) return void this.queue.push({ output, bytes });
    (this.gathered ??= new Uint8Array(BUFFER_SIZE)).set(bytes, this.gatheredSize);
    this.gatheredSize += bytes.length;
  }

  /** Queues what has been gathered, and starts to gather for `next`. */
  private seal(next: FileOutput | undefined): void {
    const output = this.gatheringFor!;
    if (this.gatheredSize > 0) this.queue.push({ output, bytes: this.gathered!.slice(0, this.gatheredSize) });
    if (this.text !== '') this.queue.push({ output, bytes: toBytes(this.text) });
    this.gatheredSize = 0;
    this.text = '';
    this.gatheringFor = next;
  }
}
