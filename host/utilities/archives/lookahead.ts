// Reading a binary format from a stream.
import { concatBytes } from '../../core/bytes.ts';
import type { Chunks } from '../support/filters.ts';

/** The data is damaged, or is not of the format. */
export class DataError extends Error {}

export const UNEXPECTED_END = 'unexpected end of file';

export function check(isSound: unknown, problem = 'invalid compressed data--format violated'): asserts isSound {
  if (!isSound) throw new DataError(problem);
}

export function littleEndian(bytes: Uint8Array, at = 0, size = bytes.length): number {
  return bytes.subarray(at, at + size).reduceRight((value, byte) => value * 256 + byte, 0);
}

/** Bytes that can be looked at before they are taken. */
export class Lookahead {
  /** How many bytes have been taken. */
  position = 0;
  private pending: Uint8Array = new Uint8Array();
  private readonly chunks: AsyncIterator<Uint8Array>;

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** At least `count` bytes, unless the input ends first. */
  async peek(count: number): Promise<Uint8Array> {
    const pieces = this.pending.length > 0 ? [this.pending] : [];
    for (let size = this.pending.length; size < count;) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      pieces.push(value);
      size += value.length;
    }
    return (this.pending = pieces.length === 1 ? pieces[0] : concatBytes(pieces));
  }

  async take(least: number, most = least): Promise<Uint8Array> {
    const bytes = (await this.peek(least)).subarray(0, most);
    check(bytes.length >= least, UNEXPECTED_END);
    this.pending = this.pending.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  async number(size: number): Promise<number> {
    return littleEndian(await this.take(size));
  }

  putBack(bytes: Uint8Array): void {
    this.pending = concatBytes([bytes, this.pending]);
    this.position -= bytes.length;
  }

  async startsWith(magic: RegExp): Promise<boolean> {
    return magic.test(String.fromCharCode(...(await this.peek(6)).subarray(0, 6)));
  }

  async isAtEnd(): Promise<boolean> {
    return (await this.peek(1)).length === 0;
  }

  async* next(count: number): Chunks {
    for (const end = this.position + count; this.position < end;) yield await this.take(1, end - this.position);
  }

  async skip(count: number): Promise<void> {
    for (const end = this.position + count; this.position < end;) await this.take(1, end - this.position);
  }

  async* rest(): Chunks {
    while (!(await this.isAtEnd())) yield await this.take(1, Infinity);
  }
}
