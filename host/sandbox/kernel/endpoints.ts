// The embedder's ends of standard input and output. To a script they look like pipes.
import { systemError } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';
import { bytesOf } from '../files/entries.ts';
import { type Direction, OpenFile } from '../files/open-file.ts';
import { Pipe, PIPE_CAPACITY } from '../files/pipe.ts';
import type { Volume } from '../files/volume.ts';
import { Notifier } from '../notifier.ts';
import type { Budget } from './budget.ts';

export type InputSource = Uint8Array | ReadableStream<Uint8Array>;

export interface OutputReceiver {
  /** May keep `bytes`, but not change them. Writers wait for a promise that it returns; once it fails, they get a broken pipe. */
  write(bytes: Uint8Array): void | Promise<unknown>;
  /** Called when the last writer has gone. */
  close?(): void;
}

/** Takes a chunk from the stream only when a reader asks for more. */
class StreamedPipe extends Pipe {
  override readonly changed = new Notifier();
  private readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  private isPulling = false;

  constructor(volume: Volume, stream: ReadableStream<Uint8Array>) {
    super(volume, 0o400);
    this.reader = stream.getReader();
    this.count('write', 1);
  }

  override demand(): void {
    if (this.isPulling) return;
    this.isPulling = true;
    this.reader.read().then(({ done, value }) => {
      if (done) return this.count('write', -1);
      this.isPulling = false;
      this.push(value instanceof Uint8Array ? value : bytesOf(value));
      this.changed.notify();
    }).catch(() => {
      this.hasFailed = true;
      this.count('write', -1);
    });
  }

  override count(direction: Direction, change: 1 | -1): void {
    super.count(direction, change);
    if (direction === 'read' && this.ends.read.open === 0) this.reader.cancel().catch(() => {});
  }
}

/** Bytes are not copied, and must not change. A stream is cancelled when its last reader has gone, and gives a read error if it fails. */
export function openSource(volume: Volume, source: InputSource): OpenFile {
  const pipe = source instanceof Uint8Array ? new Pipe(volume, 0o400) : new StreamedPipe(volume, source);
  if (source instanceof Uint8Array) pipe.push(source);
  return pipe.open({ read: true });
}

/** A pipe that holds nothing: each write goes straight to the receiver. */
export class Sink extends Pipe {
  override readonly changed = new Notifier();
  state: 'ready' | 'busy' | 'broken' = 'ready';

  constructor(volume: Volume, private readonly budget: Budget, private readonly receiver: OutputReceiver) {
    super(volume, 0o200);
  }

  override open(options: OpenOptions): OpenFile {
    this.count('write', 1);
    return new SinkEnd(this, options, this.changed);
  }

  override count(direction: Direction, change: 1 | -1): void {
    super.count(direction, change);
    if (this.ends.write.open === 0) this.receiver.close?.();
  }

  accept(bytes: Uint8Array, lasting: boolean): number {
    if (this.state === 'broken') throw systemError('EPIPE');
    if (this.state === 'busy') return 0;
    const admitted = this.budget.admitOutput(bytes.length);
    const part = admitted < bytes.length ? bytes.subarray(0, admitted) : bytes;
    if (admitted > 0) this.deliver(lasting ? part : new Uint8Array(part));
    if (admitted < bytes.length) this.budget.exceed('outputBytes');
    return bytes.length;
  }

  private deliver(bytes: Uint8Array): void {
    const settle = (state: Sink['state']): void => {
      this.state = state;
      this.changed.notify();
    };
    try {
      const delivery = this.receiver.write(bytes);
      if (!(delivery instanceof Promise)) return;
      this.state = 'busy';
      delivery.then(() => settle('ready'), () => settle('broken'));
    } catch {
      settle('broken');
      throw systemError('EPIPE');
    }
  }
}

class SinkEnd extends OpenFile {
  declare readonly inode: Sink;

  override isReady(): boolean {
    return this.inode.state !== 'busy';
  }

  protected override put(bytes: Uint8Array, lasting: boolean): number {
    return this.inode.accept(bytes, lasting);
  }

  protected override close(): void {
    this.inode.count('write', -1);
  }
}

/** A receiver whose bytes come out of a stream. A slow reader holds the writers back, and cancelling breaks their pipe. */
export function streamingReceiver(): Required<OutputReceiver> & { stream: ReadableStream<Uint8Array> } {
  let controller: ReadableStreamDefaultController<Uint8Array>;
  let isCancelled = false;
  let resume: (() => void) | undefined;
  const stream = new ReadableStream<Uint8Array>({
    start: (given) => void (controller = given),
    pull: () => resume?.(),
    cancel: () => {
      isCancelled = true;
      resume?.();
    },
  }, { highWaterMark: PIPE_CAPACITY, size: (chunk) => chunk.length });
  return {
    stream,
    write(bytes) {
      if (isCancelled) throw systemError('EPIPE');
      controller.enqueue(new Uint8Array(bytes)); // The reader may change or transfer what it gets.
      return controller.desiredSize! > 0 ? undefined : new Promise<void>((resolve) => (resume = resolve));
    },
    close() {
      if (!isCancelled) controller.close();
      isCancelled = true;
    },
  };
}
