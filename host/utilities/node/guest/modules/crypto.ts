import { hmac } from '@noble/hashes/hmac.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import type { CHash } from '@noble/hashes/utils.js';
import { unsupported } from '../errors.ts';

const ALGORITHMS = new Map<string, CHash>(Object.entries({ md5, sha1, sha256, sha384, sha512 }));

const bytesOf = (data: string | Uint8Array, encoding?: BufferEncoding): Uint8Array => (typeof data === 'string' ? Buffer.from(data, encoding) : data);

function algorithm(name: string): CHash {
  const found = ALGORITHMS.get(name.toLowerCase().replace('-', ''));
  if (!found) throw unsupported(`The digest ${name}`);
  return found;
}

function hashOver(state: { update(data: Uint8Array): unknown; digest(): Uint8Array }): object {
  return {
    update(data: string | Uint8Array, encoding?: BufferEncoding): object {
      state.update(bytesOf(data, encoding));
      return this;
    },
    digest: (encoding?: BufferEncoding) => (encoding ? Buffer.from(state.digest()).toString(encoding) : Buffer.from(state.digest())),
  };
}

function getRandomValues<View extends ArrayBufferView>(view: View): View {
  const target = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  for (let at = 0; at < target.length;) {
    const bytes = new Uint8Array(callHost<ArrayBuffer>('random', target.length - at));
    target.set(bytes, at);
    at += bytes.length;
  }
  return view;
}

function randomUUID(): string {
  const bytes = getRandomValues(Buffer.alloc(16));
  bytes[6] = 0x40 | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);
  return bytes.toString('hex').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export default {
  createHash: (name: string) => hashOver(algorithm(name).create()),
  createHmac: (name: string, key: string | Uint8Array) => hashOver(hmac.create(algorithm(name), bytesOf(key))),
  randomBytes: (count: number) => getRandomValues(Buffer.alloc(count)),
  getRandomValues,
  randomUUID,
};
