// Reading xz: blocks of LZMA2 chunks, each with a checksum, and then an index of them.
import { sha256 } from '@noble/hashes/sha2.js';
import { toByteString } from '../../../core/bytes.ts';
import { crc32 } from '../../../core/crc32.ts';
import type { Chunks } from '../../support/filters.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { check, littleEndian, type Lookahead } from '../lookahead.ts';
import { History } from './history.ts';
import { LONGEST_COPY, Lzma } from './lzma.ts';

const LZMA2 = 0x21;
const SLICE = 65536;
const enum Check { NONE = 0, CRC32 = 1, CRC64 = 4, SHA256 = 10 }

interface Checksum {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** The low half of each remainder, then the high. */
let crc64Table: Int32Array | undefined;

function crc64(): Checksum {
  const table = (crc64Table ??= new Int32Array(new BigUint64Array(256).map((_, byte) => {
    let entry = BigInt(byte);
    for (let bit = 0; bit < 8; bit++) entry = (entry >> 1n) ^ ((entry & 1n) * 0xc96c5795d7870f42n);
    return entry;
  }).buffer));
  const state = Int32Array.of(-1, -1);
  return {
    update(bytes) {
      let [low, high] = state;
      for (let at = 0; at < bytes.length; at++) {
        const entry = ((low ^ bytes[at]) & 255) * 2;
        low = table[entry] ^ (low >>> 8) ^ (high << 24);
        high = table[entry + 1] ^ (high >>> 8);
      }
      state.set([low, high]);
    },
    digest: () => new Uint8Array(state.map((half) => ~half).buffer),
  };
}

function checksumOf(kind: Check): Checksum {
  if (kind === Check.CRC64) return crc64();
  if (kind === Check.SHA256) return sha256.create();
  check(kind <= Check.CRC32, 'unsupported type of integrity check');
  let crc = 0;
  return { update: (bytes) => (crc = crc32(bytes, crc)), digest: () => new Uint8Array(Uint32Array.of(crc).buffer, 0, 4 * kind) };
}

/** Seven bits in each byte, lowest first. */
async function readVariable(input: Lookahead): Promise<number> {
  for (let value = 0, weight = 1; ; weight *= 128) {
    const byte = await input.number(1);
    value += (byte & 127) * weight;
    if (byte < 128 || weight > 2 ** 56) return value;
  }
}

async function* readChunks(history: History, input: Lookahead): Chunks {
  const bigEndian = async (): Promise<number> => (await input.number(1)) * 256 + (await input.number(1));
  let lzma: Lzma | undefined;
  for (let control, position = 0; (control = await input.number(1)) !== 0;) {
    const isCoded = control >= 0x80;
    check(isCoded || control <= 2);
    if (control === 1 || control >= 0xe0) history.size = position = 0;
    const end = position + (isCoded ? (control & 31) << 16 : 0) + (await bigEndian()) + 1;
    if (isCoded) {
      const codedSize = (await bigEndian()) + 1;
      if (control >= 0xa0) lzma = new Lzma(control >= 0xc0 ? await input.number(1) : lzma?.properties ?? NaN);
      check(lzma);
      lzma.start(await input.take(codedSize));
    }
    while (position < end) {
      history.reserve(SLICE + LONGEST_COPY);
      const start = history.size;
      if (isCoded) lzma!.decode(history, position, Math.min(end - position, SLICE));
      else history.add(await input.take(end - position));
      position += history.size - start;
      yield history.since(start);
      await work(history.process, 16 + ((history.size - start) >> 4));
    }
    check(position === end && (!isCoded || lzma!.isFinished));
  }
}

/** Resolves to the size of the window. */
async function readBlockHeader(input: Lookahead, size: number): Promise<number> {
  const header = await input.take(size);
  check(crc32(header) === (await input.number(4)));
  let at = 2;
  // The block's two sizes may come first.
  for (const flag of [0x40, 0x80]) while (header[1] & flag && header[at++] > 127);
  check((header[1] & 63) === 0 && header[at] === LZMA2, 'only the LZMA2 filter is supported');
  return (2 + (header[at + 2] & 1)) * 2 ** ((header[at + 2] >> 1) + 11);
}

export async function* readXz(process: Process, input: Lookahead): Chunks {
  const start = input.position;
  const skipPadding = (): Promise<void> => input.skip((start - input.position) & 3);
  const header = await input.take(12);
  check(crc32(header.subarray(6, 8)) === littleEndian(header, 8));
  const history = new History(process);
  let unlistedSize = 0;
  try {
    for (let words; (words = (await input.peek(1))[0]);) {
      history.window = await readBlockHeader(input, 4 * words);
      const checksum = checksumOf(header[7]);
      for await (const chunk of readChunks(history, input)) {
        checksum.update(chunk);
        unlistedSize += chunk.length;
        yield chunk;
      }
      await skipPadding();
      const digest = checksum.digest();
      check(toByteString(await input.take(digest.length)) === toByteString(digest), 'invalid compressed data--crc error');
      await work(process, 16);
    }
  } finally {
    history.release();
  }
  await input.take(1);
  for (let count = await readVariable(input); count > 0; count--) {
    await readVariable(input);
    unlistedSize -= await readVariable(input);
  }
  await skipPadding();
  check(toByteString(await input.take(16)).endsWith('YZ') && unlistedSize === 0);
  while (await input.startsWith(/^\0{4}/)) await input.take(4);
}
