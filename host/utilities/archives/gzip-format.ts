// The gzip format over fflate, which does the deflating but checks nothing: the framing and the checksums are read here.
import { Gzip, type GzipOptions, Inflate } from 'fflate';
import { concatBytes } from '../../core/bytes.ts';
import { crc32 } from '../../core/crc32.ts';
import type { Process } from '../support/process.ts';
import { work } from '../support/streams.ts';

export type Chunks = AsyncIterable<Uint8Array>;

export class GzipError extends Error {}
export class TrailingGarbage extends GzipError {}

/** A piece can grow a thousand times, so it is small. */
const PIECE = 4096;
const enum Flag { HEADER_CHECK = 2, EXTRA = 4, NAME = 8, COMMENT = 16 }

/** fflate has no public way to tell where a deflated stream ended. */
interface InflateState {
  /** Whether the block is the last, its table while it is unfinished, and the bits taken from `p`. */
  s: { f?: number; l?: unknown; p: number };
  /** The input that is left. */
  p: Uint8Array;
}

/** Bytes that can be looked at before they are taken. */
export class Lookahead {
  private pending: Uint8Array = new Uint8Array();
  private readonly chunks: AsyncIterator<Uint8Array>;

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** At least `count` bytes, unless the input ends first. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.pending.length < count) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      this.pending = concatBytes([this.pending, value]);
    }
    return this.pending;
  }

  async take(least: number, most = least): Promise<Uint8Array> {
    const bytes = (await this.peek(least)).subarray(0, most);
    if (bytes.length < least) throw new GzipError('unexpected end of file');
    this.pending = this.pending.subarray(bytes.length);
    return bytes;
  }

  /** A little-endian number. */
  async number(size: number): Promise<number> {
    return (await this.take(size)).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  putBack(bytes: Uint8Array): void {
    this.pending = concatBytes([bytes, this.pending]);
  }

  async isGzip(): Promise<boolean> {
    const [first, second] = await this.peek(2);
    return first === 0x1f && second === 0x8b;
  }

  async* rest(): Chunks {
    while ((await this.peek(1)).length > 0) yield this.take(1, Infinity);
  }
}

export async function* compress(process: Process, chunks: Chunks, options: GzipOptions = {}): Chunks {
  const ready: Uint8Array[] = [];
  const gzip = new Gzip({ mtime: 0, mem: 8, ...options }, (chunk) => ready.push(chunk));
  for await (const chunk of chunks) {
    gzip.push(chunk);
    yield* ready.splice(0);
    await work(process, chunk.length >> 4);
  }
  gzip.push(new Uint8Array(), true);
  yield* ready;
}

async function skipHeader(input: Lookahead): Promise<void> {
  const [, , method, flags] = await input.take(10);
  if (method !== 8) throw new GzipError(`unknown method ${method} -- not supported`);
  if (flags & Flag.EXTRA) await input.take(await input.number(2));
  for (const text of [Flag.NAME, Flag.COMMENT]) while (flags & text && (await input.number(1)) !== 0);
  if (flags & Flag.HEADER_CHECK) await input.take(2);
}

async function* inflateMember(process: Process, input: Lookahead): Chunks {
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => ready.push(chunk));
  const state = inflate as unknown as InflateState;
  let crc = 0;
  let size = 0;
  while (!state.s.f || state.s.l) {
    const piece = await input.take(1, PIECE);
    try {
      inflate.push(piece);
    } catch {
      throw new GzipError('invalid compressed data--format violated');
    }
    for (const chunk of ready.splice(0)) {
      [crc, size] = [crc32(chunk, crc), (size + chunk.length) >>> 0];
      yield chunk;
      await work(process, chunk.length >> 6);
    }
  }
  input.putBack(state.p.subarray(state.s.p > 0 ? 1 : 0));
  const [statedCrc, statedSize] = [await input.number(4), await input.number(4)];
  if (statedCrc !== crc) throw new GzipError('invalid compressed data--crc error');
  if (statedSize !== size) throw new GzipError('invalid compressed data--length error');
}

/** Members follow one another, and zeros may pad the last. */
export async function* decompress(process: Process, input: Lookahead): Chunks {
  if (!(await input.isGzip())) throw new GzipError((await input.peek(2)).length < 2 ? 'unexpected end of file' : 'not in gzip format');
  while (await input.isGzip()) {
    await skipHeader(input);
    yield* inflateMember(process, input);
  }
  for await (const chunk of input.rest()) if (chunk.some(Boolean)) throw new TrailingGarbage('decompression OK, trailing garbage ignored');
}
