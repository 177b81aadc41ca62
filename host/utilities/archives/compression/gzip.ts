// The gzip format over fflate, which does the deflating but checks nothing: the framing and the checksums are read here.
import { Deflate, type DeflateOptions, Gzip, type GzipOptions, Inflate } from 'fflate';
import type { ByteString } from '../../../core/bytes.ts';
import { crc32 } from '../../../core/crc32.ts';
import type { Chunks } from '../../support/filters.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { check, littleEndian, type Lookahead } from '../lookahead.ts';

export type Level = DeflateOptions['level'];

/** What a stream says of the file that it was made from. */
export interface Origin {
  name?: ByteString;
  modifiedMs?: number;
  crc?: number;
}

/** A piece can grow a thousand times, so it is small. */
const PIECE = 4096;
const LONGEST_NAME = 1024;
const enum Flag { HEADER_CHECK = 2, EXTRA = 4, NAME = 8, COMMENT = 16 }

/** fflate has no public way to tell where a deflated stream ended. */
interface InflateState {
  /** Whether the block is the last, its table while it is unfinished, and the bits taken from `p`. */
  s: { f?: number; l?: unknown; p: number };
  /** The input that is left. */
  p: Uint8Array;
}

async function* through(process: Process, chunks: Chunks, compressor: Deflate | Gzip): Chunks {
  const ready: Uint8Array[] = [];
  compressor.ondata = (chunk) => ready.push(chunk);
  for await (const chunk of chunks) {
    compressor.push(chunk);
    yield* ready.splice(0);
    await work(process, chunk.length >> 4);
  }
  compressor.push(new Uint8Array(), true);
  yield* ready;
}

export function compress(process: Process, chunks: Chunks, options: GzipOptions = {}): Chunks {
  return through(process, chunks, new Gzip({ mtime: 0, mem: 8, ...options }));
}

export function deflate(process: Process, chunks: Chunks, level: Level): Chunks {
  return through(process, chunks, new Deflate({ mem: 8, level }));
}

export async function* inflate(process: Process, input: Lookahead): Chunks {
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => ready.push(chunk));
  const state = inflater as unknown as InflateState;
  while (!state.s.f || state.s.l) {
    const piece = await input.take(1, PIECE);
    try {
      inflater.push(piece);
    } catch {
      check(false);
    }
    for (const chunk of ready.splice(0)) {
      yield chunk;
      await work(process, 256 + (chunk.length >> 6));
    }
  }
  input.putBack(state.p.subarray(state.s.p > 0 ? 1 : 0));
}

/** Up to a NUL. */
async function readText(input: Lookahead): Promise<ByteString> {
  let text = '';
  for (let byte; (byte = await input.number(1)) !== 0;) if (text.length < LONGEST_NAME) text += String.fromCharCode(byte);
  return text;
}

export async function* readGzip(process: Process, input: Lookahead, origin: Origin = {}): Chunks {
  const header = await input.take(10);
  const [, , method, flags] = header;
  check(method === 8, `unknown method ${method} -- not supported`);
  if (flags & Flag.EXTRA) await input.take(await input.number(2));
  const name = flags & Flag.NAME ? await readText(input) : '';
  if (flags & Flag.COMMENT) await readText(input);
  if (flags & Flag.HEADER_CHECK) await input.take(2);
  origin.name ??= name;
  origin.modifiedMs ??= littleEndian(header, 4, 4) * 1000;
  let [crc, size] = [0, 0];
  for await (const chunk of inflate(process, input)) {
    [crc, size] = [crc32(chunk, crc), (size + chunk.length) >>> 0];
    yield chunk;
  }
  origin.crc = await input.number(4);
  const statedSize = await input.number(4);
  check(origin.crc === crc, 'invalid compressed data--crc error');
  check(statedSize === size, 'invalid compressed data--length error');
}
