// zlib and SHA-1, a piece at a time, so that a large object can pause and a false size cannot exhaust the host.
import { sha1 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { Unzlib, Zlib } from 'fflate';
import { concatBytes } from '../../../core/bytes.ts';
import type { Input, Process } from '../../support/process.ts';
import { checkRoom, work } from '../../support/streams.ts';
import { fatal } from '../errors.ts';

const PIECE = 1 << 16;
/** It can grow a thousand times. */
const PACKED_PIECE = 4096;
const BYTES_PER_STEP = 32;

async function forEachPiece(process: Process, parts: Uint8Array[], use: (piece: Uint8Array) => void): Promise<void> {
  for (const part of parts) {
    for (let at = 0; at < part.length; at += PIECE) {
      const piece = part.subarray(at, at + PIECE);
      use(piece);
      await work(process, 1 + piece.length / BYTES_PER_STEP);
    }
  }
}

export async function digest(process: Process, parts: Uint8Array[]): Promise<string> {
  const hash = sha1.create();
  await forEachPiece(process, parts, (piece) => hash.update(piece));
  return bytesToHex(hash.digest());
}

export async function deflate(process: Process, parts: Uint8Array[]): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const stream = new Zlib({ level: 1, mem: 4 }, (chunk) => chunks.push(chunk));
  await forEachPiece(process, parts, (piece) => stream.push(piece));
  stream.push(new Uint8Array(), true);
  return concatBytes(chunks);
}

/** Reads until the input ends, or until there are `size` bytes. `start` has been read already. */
export async function inflate(process: Process, input: Input, start: Uint8Array = new Uint8Array(), size = Infinity): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let total = 0;
  const stream = new Unzlib((chunk) => {
    total += chunk.length;
    chunks.push(chunk);
  });
  for (let piece: Uint8Array | null = start; piece && total < size; piece = total < size ? await input.read(PACKED_PIECE) : null) {
    const before = total;
    try {
      stream.push(piece);
    } catch {
      fatal('inflate: data stream error');
    }
    checkRoom(process, 2 * total);
    await work(process, 8 + (total - before) / BYTES_PER_STEP);
  }
  return concatBytes(chunks);
}
