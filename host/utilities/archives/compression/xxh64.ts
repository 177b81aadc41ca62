// XXH64 with a seed of 0: the checksum of zstd.
import { concatBytes } from '../../../core/bytes.ts';

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;

function rotate(value: bigint, bits: bigint): bigint {
  const word = BigInt.asUintN(64, value);
  return (word << bits) | (word >> (64n - bits));
}

function round(lane: bigint, word: bigint): bigint {
  return rotate(lane + word * P2, 31n) * P1;
}

export class Xxh64 {
  size = 0;
  private readonly lanes = BigUint64Array.of(P1 + P2, P2, 0n, -P1);
  /** Less than a word for each lane. */
  private rest = new Uint8Array();

  update(bytes: Uint8Array): void {
    const { lanes } = this;
    const pending = concatBytes([this.rest, bytes]);
    const words = new BigUint64Array(pending.buffer, 0, (pending.length >> 5) * 4);
    for (let at = 0; at < words.length; at++) {
      // This is `round`, in a form that engines do in 64-bit registers.
      const sum = BigInt.asUintN(64, lanes[at & 3] + words[at] * P2);
      lanes[at & 3] = BigInt.asUintN(64, ((sum << 31n) | (sum >> 33n)) * P1);
    }
    this.rest = pending.slice(words.byteLength);
    this.size += bytes.length;
  }

  lowHalf(): number {
    const { lanes, rest } = this;
    const view = new DataView(rest.buffer);
    const joined = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n);
    let hash = (this.size < 32 ? P5 : lanes.reduce((sum, lane) => (sum ^ round(0n, lane)) * P1 + P4, joined)) + BigInt(this.size);
    let at = 0;
    for (; at + 8 <= rest.length; at += 8) hash = rotate(hash ^ round(0n, view.getBigUint64(at, true)), 27n) * P1 + P4;
    for (; at + 4 <= rest.length; at += 4) hash = rotate(hash ^ (BigInt(view.getUint32(at, true)) * P1), 23n) * P2 + P3;
    for (; at < rest.length; at++) hash = rotate(hash ^ (BigInt(rest[at]) * P5), 11n) * P1;
    for (const [shift, prime] of [[33n, P2], [29n, P3], [32n, 1n]]) hash = (hash ^ (BigInt.asUintN(64, hash) >> shift)) * prime;
    return Number(BigInt.asUintN(32, hash));
  }
}
