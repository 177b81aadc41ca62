// The formats of compression that can be read. Only gzip can be written.
import type { Chunks } from '../../support/filters.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { check, DataError, type Lookahead, UNEXPECTED_END } from '../lookahead.ts';
import { readBzip2 } from './bzip2.ts';
import { type Origin, readGzip } from './gzip.ts';
import { readXz } from './xz.ts';
import { readZstd } from './zstd.ts';

export interface Codec {
  name: string;
  magic: RegExp;
  suffix: string;
  /** Matches any of its suffixes. Those that start with `.t` stand for `.tar` too. */
  suffixes: RegExp;
  /** Reads one stream, from its magic number on. */
  read(process: Process, input: Lookahead, origin?: Origin): Chunks;
}

export class TrailingGarbage extends DataError {}

export const CODECS: Codec[] = [
  { name: 'gzip', magic: /^\x1f\x8b/, suffix: '.gz', suffixes: /([.-]g?z|_z|\.t[ga]z)$/i, read: readGzip },
  { name: 'bzip2', magic: /^BZh[1-9]/, suffix: '.bz2', suffixes: /\.t?bz2?$/, read: readBzip2 },
  { name: 'xz', magic: /^\xfd7zXZ\0/, suffix: '.xz', suffixes: /\.t?xz$/, read: readXz },
  { name: 'zstd', magic: /^(\(\xb5\/\xfd|[P-_]\*M\x18)/, suffix: '.zst', suffixes: /\.t?zst$/, read: readZstd },
];
export const [GZIP, BZIP2, XZ, ZSTD] = CODECS;

export async function codecOf(input: Lookahead): Promise<Codec | undefined> {
  for (const codec of CODECS) if (await input.startsWith(codec.magic)) return codec;
}

/** Streams may follow one another, and zeros may pad the last. */
export async function* decompress(process: Process, codec: Codec, input: Lookahead, origin?: Origin): Chunks {
  check(await input.startsWith(codec.magic), (await input.peek(2)).length < 2 ? UNEXPECTED_END : `not in ${codec.name} format`);
  while (await input.startsWith(codec.magic)) {
    yield* codec.read(process, input, origin);
    await work(process, 64);
  }
  for await (const chunk of input.rest()) if (chunk.some(Boolean)) throw new TrailingGarbage('decompression OK, trailing garbage ignored');
}
