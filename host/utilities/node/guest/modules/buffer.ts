// The `buffer` package, with the host's quick codecs for UTF-8, and with base64url.
import { Buffer } from 'buffer';
import { decode, encode } from '../transfers.ts';

const isUtf8 = (encoding: unknown): boolean => encoding === undefined || /^utf-?8$/i.test(String(encoding));
const { from, byteLength, prototype: { toString } } = Buffer;

Buffer.from = ((value: unknown, encoding?: unknown, length?: number): Buffer => {
  if (typeof value === 'string' && isUtf8(encoding)) return from(encode(value).buffer as ArrayBuffer);
  return Reflect.apply(from, Buffer, [value, encoding === 'base64url' ? 'base64' : encoding, length]);
}) as typeof from;

Buffer.byteLength = (value, encoding) => (typeof value === 'string' && isUtf8(encoding) ? encode(value).length : byteLength(value, encoding));

Buffer.prototype.toString = function (this: Buffer, encoding?: BufferEncoding, start = 0, end = this.length): string {
  const part = this.subarray(Math.max(start, 0), Math.max(end, 0));
  if (isUtf8(encoding)) return decode(part);
  if (encoding === 'latin1' || encoding === 'binary') return decode(part, 'latin1');
  if (encoding !== 'base64url') return toString.call(part, encoding);
  return toString.call(part, 'base64').replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
};

export default { Buffer, atob, btoa };
