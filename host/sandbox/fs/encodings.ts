import { decodeText, toBytes, toByteString } from '../../core/bytes.ts';
import { bytesOf, type FileData } from '../files/entries.ts';

type Name = 'utf8' | 'utf-8' | 'ascii' | 'latin1' | 'binary' | 'utf16le' | 'utf-16le' | 'ucs2' | 'ucs-2' | 'base64' | 'base64url' | 'hex';
export type Encoding = Name | Uppercase<Name>;

interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const UTF8: Codec = { encode: bytesOf, decode: decodeText };
const LATIN1: Codec = { encode: (text) => Uint8Array.from({ length: text.length }, (_, at) => text.charCodeAt(at)), decode: toByteString };
const UTF16: Codec = {
  encode: (text) => Uint8Array.from({ length: 2 * text.length }, (_, at) => text.charCodeAt(at >> 1) >> (at % 2 * 8)),
  decode: (bytes) => Array.from({ length: bytes.length >> 1 }, (_, at) => String.fromCharCode(bytes[2 * at] | bytes[2 * at + 1] << 8)).join(''),
};

/** Either alphabet will do, and what belongs to neither is skipped. */
function fromBase64(text: string): Uint8Array {
  const digits = text.split('=')[0].replaceAll('-', '+').replaceAll('_', '/').replace(/[^A-Za-z\d+/]/g, '');
  return toBytes(atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits));
}

const toBase64 = (bytes: Uint8Array): string => btoa(toByteString(bytes));

const CODECS: Record<Name, Codec> = {
  'utf8': UTF8,
  'utf-8': UTF8,
  'latin1': LATIN1,
  'binary': LATIN1,
  'ascii': { encode: LATIN1.encode, decode: (bytes) => toByteString(bytes.map((byte) => byte & 0x7f)) },
  'utf16le': UTF16,
  'utf-16le': UTF16,
  'ucs2': UTF16,
  'ucs-2': UTF16,
  'base64': { encode: fromBase64, decode: toBase64 },
  'base64url': { encode: fromBase64, decode: (bytes) => toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '') },
  'hex': {
    encode: (text) => Uint8Array.from(/^(?:[\da-f]{2})*/i.exec(text)![0].match(/../g) ?? [], (pair) => parseInt(pair, 16)),
    decode: (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(''),
  },
};

function codecFor(encoding: Encoding): Codec {
  const name = String(encoding).toLowerCase() as Name;
  if (!Object.hasOwn(CODECS, name)) throw new TypeError(`unknown encoding: ${encoding}`);
  return CODECS[name];
}

export function encode(data: FileData, encoding: Encoding): Uint8Array {
  return typeof data === 'string' ? codecFor(encoding).encode(data) : bytesOf(data);
}

export function decode(bytes: Uint8Array, encoding: Encoding): string {
  return codecFor(encoding).decode(bytes);
}
