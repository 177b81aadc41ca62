// The web streams of a job, with the ends that its script gets.
import { bytesOf } from '../files/entries.ts';
import { type InputSource, type OutputReceiver, streamingReceiver } from '../kernel/endpoints.ts';
import type { Job } from '../options.ts';
import type { Streams } from './session.ts';

export class JobStreams {
  readonly inner: Streams;
  readonly outer: Pick<Job, 'stdin' | 'stdout' | 'stderr'>;
  private readonly stdout = streamingReceiver();
  private readonly stderr = streamingReceiver();

  constructor(given: InputSource | undefined) {
    const transform = (data: string | Uint8Array, into: TransformStreamDefaultController<Uint8Array>): void => into.enqueue(bytesOf(data));
    // Like a pipe, it takes some input before anyone reads.
    const input = new TransformStream({ transform }, undefined, { highWaterMark: 65536, size: (chunk) => chunk.length });
    if (given) input.writable.close().catch(() => {});
    // Standard error outlives the script, for the message about a limit.
    const stderr: OutputReceiver = { write: this.stderr.write };
    this.inner = { stdin: given ?? input.readable, stdout: this.stdout, stderr };
    this.outer = { stdin: input.writable, stdout: this.stdout.stream, stderr: this.stderr.stream };
  }

  close(): void {
    this.stdout.close();
    this.stderr.close();
    const { stdin } = this.inner;
    if (!(stdin instanceof Uint8Array) && !stdin.locked) stdin.cancel().catch(() => {});
  }
}
