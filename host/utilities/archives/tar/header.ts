// A member of a tar archive, and the blocks that describe it.
import { type ByteString, isAscii, toByteString, toBytes } from '../../../core/bytes.ts';
import { check } from '../lookahead.ts';

export const BLOCK = 512;

export const enum Type {
  FILE = '0', HARD_LINK = '1', SYMLINK = '2', CHARACTER = '3', BLOCK = '4', DIRECTORY = '5', FIFO = '6',
  LABEL = 'V', CONTINUATION = 'M', SPARSE = 'S', LISTED_DIRECTORY = 'D',
  /** These describe the next member, or all later ones. */
  LONG_NAME = 'L', LONG_TARGET = 'K', EXTENDED = 'x', GLOBAL = 'g',
}

export type Format = 'gnu' | 'ustar' | 'pax';

/** The fields are named as in the extended headers of pax. */
export interface Member {
  type: string;
  path: ByteString;
  linkpath: ByteString;
  mode: number;
  uid: number;
  gid: number;
  uname: ByteString;
  gname: ByteString;
  size: number;
  /** In seconds. */
  mtime: number;
}

export const TEXTS = [['path', 0, 100], ['linkpath', 157, 100], ['uname', 265, 32], ['gname', 297, 32]] as const;
export const NUMBERS = [['mode', 100, 8], ['uid', 108, 8], ['gid', 116, 8], ['size', 124, 12], ['mtime', 136, 12]] as const;
const enum Offset { CHECKSUM = 148, TYPE = 156, MAGIC = 257, DEVICE = 329, PREFIX = 345 }
const PREFIX_SIZE = 155;

export const BLANK: Member = { type: '', path: '', linkpath: '', mode: 0, uid: 0, gid: 0, uname: '', gname: '', size: 0, mtime: 0 };

export function paddingAfter(size: number, unit = BLOCK): number {
  return (unit - (size % unit)) % unit;
}

export function textOf(bytes: Uint8Array, at = 0, size = bytes.length): ByteString {
  return toByteString(bytes.subarray(at, at + size)).split('\0', 1)[0];
}

/** Octal digits; or, if the first bit is set, a binary number whose sign is the second. */
export function numberOf(block: Uint8Array, at: number, size: number): number {
  if (block[at] < 128) return Number(`0o0${textOf(block, at, size).trim()}`);
  return block.subarray(at + 1, at + size).reduce((value, byte) => value * 256 + byte, (block[at] << 25) >> 25);
}

function checksumOf(bytes: Uint8Array | Int8Array): number {
  let sum = 0;
  for (let at = 0; at < BLOCK; at++) sum += at >= Offset.CHECKSUM && at < Offset.TYPE ? 32 : bytes[at];
  return sum;
}

/** Undefined if the block is no header. Some old programs summed signed bytes. */
export function decodeHeader(block: Uint8Array): Member | undefined {
  const checksum = numberOf(block, Offset.CHECKSUM, 8);
  if (block.length < BLOCK || (checksum !== checksumOf(block) && checksum !== checksumOf(new Int8Array(block)))) return undefined;
  const member = { ...BLANK, type: textOf(block, Offset.TYPE, 1) || Type.FILE };
  for (const [field, at, size] of TEXTS) member[field] = textOf(block, at, size);
  for (const [field, at, size] of NUMBERS) member[field] = numberOf(block, at, size);
  const prefix = textOf(block, Offset.MAGIC, 6) === 'ustar' && textOf(block, Offset.PREFIX, PREFIX_SIZE);
  if (prefix) member.path = `${prefix}/${member.path}`;
  return member;
}

function fits(value: number, size: number): boolean {
  return value >= 0 && value < 8 ** (size - 1);
}

function headerBlock(member: Member, format: Format, prefix = ''): ByteString {
  const block = new Uint8Array(BLOCK);
  const put = (at: number, text: ByteString): void => block.set(toBytes(text), at);
  const octal = (value: number, digits: number): string => Math.floor(value).toString(8).padStart(digits, '0');
  for (const [field, at, size] of TEXTS) put(at, member[field].slice(0, size));
  for (const [field, at, size] of NUMBERS) {
    for (let place = size - 1, rest = member[field]; place >= 0; place--, rest /= 256) block[at + place] = Math.floor(rest);
    block[at] |= 128;
    if (fits(member[field], size)) put(at, `${octal(member[field], size - 1)}\0`);
  }
  put(Offset.TYPE, member.type);
  put(Offset.MAGIC, format === 'gnu' ? 'ustar  ' : 'ustar\x0000');
  if (format !== 'gnu') put(Offset.DEVICE, '0000000\x000000000');
  put(Offset.PREFIX, prefix);
  put(Offset.CHECKSUM, `${octal(checksumOf(block), 6)}\0 `);
  return toByteString(block);
}

function extension(type: Type, path: ByteString, content: ByteString, format: Format): ByteString {
  const header = { ...BLANK, type, path, mode: 0o644, size: content.length, ...(format === 'gnu' && { uname: 'root', gname: 'root' }) };
  return headerBlock(header, format) + content + '\0'.repeat(paddingAfter(content.length));
}

/** A record starts with its own length. */
function record(key: string, value: ByteString | number): ByteString {
  const rest = ` ${key}=${value}\n`;
  return `${rest.length + `${rest.length + `${rest.length}`.length}`.length}${rest}`;
}

/** The header, after whatever the format needs for the fields that do not fit in it. */
export function encodeHeader(member: Member, format: Format): ByteString {
  const { path, linkpath } = member;
  const isLong = (name: ByteString): boolean => name.length > 100;
  const largeNumbers = NUMBERS.filter(([field, , size]) => !fits(member[field], size));
  if (format === 'ustar') {
    const slash = isLong(path) ? path.lastIndexOf('/', Math.min(PREFIX_SIZE, path.length - 2)) : -1;
    check(!isLong(path.slice(slash + 1)) && !isLong(linkpath), 'file name is too long (cannot be split); not dumped');
    check(largeNumbers.length === 0, 'value out of range; not dumped');
    return headerBlock({ ...member, path: path.slice(slash + 1) }, format, path.slice(0, Math.max(slash, 0)));
  }
  if (format === 'gnu') {
    const long = (type: Type, name: ByteString): ByteString => (isLong(name) ? extension(type, '././@LongLink', `${name}\0`, format) : '');
    return long(Type.LONG_TARGET, linkpath) + long(Type.LONG_NAME, path) + headerBlock(member, format);
  }
  const unfit = [...TEXTS.filter(([field, , size]) => member[field].length > size || !isAscii(member[field])), ...largeNumbers];
  const records = unfit.map(([field]) => record(field, member[field])).join('') + (member.mtime % 1 ? record('mtime', member.mtime) : '');
  return (records && extension(Type.EXTENDED, 'PaxHeaders/member', records, format)) + headerBlock(member, format);
}
