// sed's input and output, which keep track of a last line that has no newline.
import type { ByteString } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import { type LineBatch, linesOf, openOperand } from '../../support/input.ts';
import { Failure, type Input, type Output, type Process } from '../../support/process.ts';

export interface LineFormat {
  delimiter: ByteString;
  /** Takes no more of the input than it needs. */
  unbuffered: boolean;
}

/** Hears of each file that cannot be opened. */
type Skip = (name: ByteString, reason: string) => void;

interface Batch extends LineBatch {
  name: ByteString;
}

export function cannotOpen(file: ByteString): (reason: string) => Failure {
  return (reason) => new Failure(`couldn't open file ${file}: ${reason}`, 4);
}

/** The lines of several files, as one stream. */
export class LineReader {
  /** Of the line last taken. */
  name: ByteString = '-';
  number = 0;
  terminated = true;
  private batch: Batch = { name: '-', lines: [], terminated: true };
  private index = 0;
  private ended = false;
  private input: Input | undefined;
  private unread = 0;
  private readonly batches: AsyncGenerator<Batch>;

  constructor(process: Process, names: ByteString[], format: LineFormat, skip: Skip) {
    this.batches = this.read(process, names, format, skip);
  }

  /** Whether `atEnd` and `take` can answer without a `fill`. */
  get ready(): boolean {
    return this.index < this.batch.lines.length || this.ended;
  }

  get atEnd(): boolean {
    return this.ended;
  }

  async fill(): Promise<void> {
    const { done, value } = await this.batches.next();
    if (done) this.ended = true;
    else [this.batch, this.index] = [value, 0];
  }

  take(): ByteString {
    const { name, lines, terminated } = this.batch;
    const line = lines[this.index++];
    this.name = name;
    this.number++;
    this.terminated = terminated || this.index < lines.length;
    this.unread -= line.length + 1;
    return line;
  }

  /** Leaves the rest of a file to the next reader: `{ sed 1q; cat; } < file`. */
  close(): void {
    if (this.unread > 0) this.input?.skip(-this.unread);
    this.input?.close();
    this.input = undefined;
  }

  private async* read(process: Process, names: ByteString[], format: LineFormat, skip: Skip): AsyncGenerator<Batch> {
    for (const name of names) {
      try {
        const input = (this.input = await openOperand(process, name === '/dev/stdin' ? '-' : name));
        const read = async (): Promise<Uint8Array | null> => {
          const chunk = await input.read(format.unbuffered ? 1 : undefined);
          this.unread += chunk?.length ?? 0;
          return chunk;
        };
        this.unread = 0;
        for await (const batch of linesOf(process, { ...input, read }, format.delimiter.charCodeAt(0))) yield { name, ...batch };
        this.close();
      } catch (error) {
        if (!(error instanceof SystemError)) throw error;
        if (this.input || error.code === 'EISDIR') throw new Failure(`read error on ${name}: ${error.message}`, 4);
        skip(name, error.message);
      }
    }
  }
}

export class LineWriter {
  private owesDelimiter = false;

  constructor(readonly output: Output, private readonly delimiter: ByteString) {}

  write(data: ByteString | Uint8Array): void {
    if (this.owesDelimiter) this.output.write(this.delimiter);
    this.owesDelimiter = false;
    this.output.write(data);
  }

  writeLine(text: ByteString, terminated = true): void {
    this.write(terminated ? text + this.delimiter : text);
    this.owesDelimiter = !terminated;
  }
}
