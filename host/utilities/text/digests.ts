// The algorithms of md5sum, the sha sums and cksum.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { forwardCrc32 } from '../support/forward-crc32.ts';

export interface Hash {
  outputLen: number;
  create(): { update(data: Uint8Array): unknown; digest(): Uint8Array };
}

/** One of the old sums, which are shown as a number beside the file's size. */
export interface Sum {
  add(sum: number, bytes: Uint8Array): number;
  describe(sum: number, size: number): string;
}

export const HASHES: ReadonlyMap<string, Hash> = new Map(Object.entries({ md5, sha1, sha224, sha256, sha384, sha512 }));

export const SUMS: ReadonlyMap<string, Sum> = new Map(Object.entries<Sum>({
  bsd: {
    add: (sum, bytes) => bytes.reduce((total, byte) => ((total >> 1) + ((total & 1) << 15) + byte) & 0xffff, sum),
    describe: (sum, size) => `${`${sum}`.padStart(5, '0')} ${`${Math.ceil(size / 1024)}`.padStart(5)}`,
  },
  sysv: {
    add: (sum, bytes) => bytes.reduce((total, byte) => total + byte, sum) >>> 0,
    describe: (sum, size) => `${sum && (sum % 0xffff || 0xffff)} ${Math.ceil(size / 512)}`,
  },
  crc: {
    add: (sum, bytes) => forwardCrc32(bytes, sum),
    describe(sum, size) {
      for (let rest = size; rest > 0; rest = Math.floor(rest / 256)) sum = forwardCrc32(Uint8Array.of(rest), sum);
      return `${~sum >>> 0} ${size}`;
    },
  },
}));
