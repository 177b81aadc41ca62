import { decodeText, toBytes, toByteString } from '../../core/bytes.ts';
import { bytesOf, type FileData } from '../files/entries.ts';

export type Encoding = 'utf8' | 'utf-8' | 'latin1' | 'binary' | 'base64' | 'hex';

interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const UTF8: Codec = { encode: bytesOf, decode: decodeText };
const LATIN1: Codec = { encode: (text) => Uint8Array.from({ length: text.length }, (_, at) => text.charCodeAt(at)), decode: toByteString };
const CODECS: Record<Encoding, Codec> = {
  'utf8': UTF8,
  'utf-8': UTF8,
  'latin1': LATIN1,
  'binary': LATIN1,
  'base64': { encode: (text) => toBytes(atob(text)), decode: (bytes) => btoa(toByteString(bytes)) },
  'hex': {
    encode: (text) => Uint8Array.from(/^(?:[\da-f]{2})*/i.exec(text)![0].match(/../g) ?? [], (pair) => parseInt(pair, 16)),
    decode: (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(''),
  },
};

function codecFor(encoding: Encoding): Codec {
  if (!Object.hasOwn(CODECS, encoding)) throw new TypeError(`unknown encoding: ${encoding}`);
  return CODECS[encoding];
}

export function encode(data: FileData, encoding: Encoding): Uint8Array {
  return typeof data === 'string' ? codecFor(encoding).encode(data) : bytesOf(data);
}

export function decode(bytes: Uint8Array, encoding: Encoding): string {
  return codecFor(encoding).decode(bytes);
}
