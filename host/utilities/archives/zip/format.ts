// The zip format: each member's data follows a local header, and a directory at the end lists them all.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import type { Chunks } from '../../support/filters.ts';
import { chunksOf } from '../../support/input.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { zoneAt } from '../../support/time.ts';
import { LONGEST_PATH } from '../destination.ts';
import { check, littleEndian, Lookahead } from '../lookahead.ts';

export const enum Method { STORED = 0, DEFLATED = 8, BZIP2 = 12 }
export const enum Flag { ENCRYPTED = 1, SIZES_FOLLOW = 8, UTF8 = 0x800 }
export const enum Mode { TYPE = 0o170000, LINK = 0o120000, FILE = 0o100000, DIRECTORY = 0o40000 }

export interface ZipEntry {
  name: ByteString;
  flags: number;
  method: Method;
  modifiedMs: number;
  crc: number;
  packedSize: number;
  size: number;
  /** With the bits of its type; 0 if the archive is not from Unix. */
  mode: number;
  /** Of the local header. */
  offset: number;
  comment: ByteString;
}

export const NO_DIRECTORY = 'End-of-central-directory signature not found.';
const DAMAGED = 'zipfile is corrupt';
const UNIX = 3;
const enum Signature { LOCAL = 0x04034b50, CENTRAL = 0x02014b50, END = 0x06054b50 }
const enum Extra { ZIP64 = 1, TIME = 0x5455 }
/** A size or an offset that is given in full in the extra field. */
const OVERFLOW = 0xffffffff;

/** From `offset` on. The file is closed when `use` has ended. */
async function* reading<Item>(
  process: Process, path: ByteString, offset: number, use: (input: Lookahead) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const file = await process.files.openInput(path);
  try {
    check(offset >= 0 && offset <= file.status().size && file.skip(offset), DAMAGED);
    yield* use(new Lookahead(chunksOf(file)));
  } finally {
    file.close();
  }
}

/** A date and a time in the local zone, packed as MS-DOS did. */
function fromDosTime(process: Process, bits: number): number {
  const day = Date.UTC(1980 + (bits >>> 25), ((bits >> 21) & 15) - 1, (bits >> 16) & 31);
  const local = new Date(day).setUTCHours((bits >> 11) & 31, (bits >> 5) & 63, (bits & 31) * 2);
  return local - zoneAt(process, local).offsetSeconds * 1000;
}

function toDosTime(process: Process, epochMs: number): number {
  const local = new Date(Math.max(epochMs + zoneAt(process, epochMs).offsetSeconds * 1000, Date.UTC(1980)));
  const date = ((local.getUTCFullYear() - 1980) << 9) | ((local.getUTCMonth() + 1) << 5) | local.getUTCDate();
  return (date << 16) | (local.getUTCHours() << 11) | (local.getUTCMinutes() << 5) | (local.getUTCSeconds() >> 1);
}

async function readEntry(process: Process, input: Lookahead, shift: number): Promise<ZipEntry> {
  const header = await input.take(46);
  const field = (at: number, size: number): number => littleEndian(header, at, size);
  check(field(0, 4) === Signature.CENTRAL, DAMAGED);
  const [name, extra, comment] = [await input.take(field(28, 2)), await input.take(field(30, 2)), await input.take(field(32, 2))];
  check(name.length <= LONGEST_PATH, 'a name is too long');
  const isUnix = header[5] === UNIX;
  const numbers = [field(24, 4), field(20, 4), field(42, 4)];
  let modifiedMs = fromDosTime(process, field(12, 4));
  for (let at = 0; at < extra.length; at += 4 + littleEndian(extra, at + 2, 2)) {
    const kind = littleEndian(extra, at, 2);
    if (kind === Extra.TIME && extra[at + 4] & 1) modifiedMs = littleEndian(extra, at + 5, 4) * 1000;
    for (let index = 0, next = at + 4; kind === Extra.ZIP64 && index < 3; index++) {
      if (numbers[index] === OVERFLOW) numbers[index] = littleEndian(extra, (next += 8) - 8, 8);
    }
  }
  process.retain(256 + name.length + comment.length);
  await work(process, 16 + (extra.length >> 2));
  return {
    name: isUnix ? toByteString(name) : toByteString(name).replaceAll('\\', '/'),
    flags: field(8, 2), method: field(10, 2), modifiedMs, crc: field(16, 4), mode: isUnix ? field(40, 2) : 0,
    size: numbers[0], packedSize: numbers[1], offset: numbers[2] + shift, comment: toByteString(comment),
  };
}

export async function readDirectory(process: Process, path: ByteString): Promise<{ entries: ZipEntry[]; comment: ByteString }> {
  const tailStart = Math.max(process.files.status(path).size - 66_000, 0);
  let tail: Uint8Array = new Uint8Array();
  for await (tail of reading(process, path, tailStart, async function* (input) { yield input.peek(66_000); }));
  const text = toByteString(tail);
  const end = text.lastIndexOf('PK\x05\x06', text.length - 22);
  check(end >= 0, NO_DIRECTORY);
  const wideEnd = text.startsWith('PK\x06\x07', end - 20) ? text.lastIndexOf('PK\x06\x06', end) : -1;
  const [at, width] = wideEnd < 0 ? [end + 12, 4] : [wideEnd + 40, 8];
  const [size, offset] = [littleEndian(tail, at, width), littleEndian(tail, at + width, width)];
  // Whatever was put before the archive, such as a script, has moved everything.
  const start = tailStart + (wideEnd < 0 ? end : wideEnd) - size;
  const entries: ZipEntry[] = [];
  async function* all(input: Lookahead): AsyncGenerator<ZipEntry> {
    while (input.position < size) yield readEntry(process, input, start - offset);
  }
  for await (const entry of reading(process, path, start, all)) entries.push(entry);
  return { entries, comment: text.slice(end + 22, end + 22 + littleEndian(tail, end + 20, 2)) };
}

/** As it lies in the archive. */
export function packedData(process: Process, path: ByteString, { offset, packedSize }: ZipEntry): Chunks {
  return reading(process, path, offset, async function* (input) {
    const header = await input.take(30);
    check(littleEndian(header, 0, 4) === Signature.LOCAL, DAMAGED);
    await input.skip(littleEndian(header, 26, 2) + littleEndian(header, 28, 2));
    yield* input.next(packedSize);
  });
}

/** Each number takes as many bytes as its digit in `sizes` says. */
function packed(sizes: string, ...numbers: number[]): ByteString {
  const bytesOf = (number: number): ByteString => String.fromCharCode(...[0, 8, 16, 24].map((shift) => (number >> shift) & 255));
  return numbers.map((number, at) => bytesOf(number).slice(0, Number(sizes[at]))).join('');
}

/** The local header, and the entry in the directory. */
export function headersOf(process: Process, entry: ZipEntry, hasExactTime: boolean): [local: ByteString, central: ByteString] {
  const { name, flags, method, modifiedMs, crc, packedSize, size, mode, offset, comment } = entry;
  check(Math.max(size, offset + packedSize) < OVERFLOW, 'an archive of 4 GiB is too large');
  const extra = hasExactTime ? packed('2214', Extra.TIME, 5, 1, Math.max(Math.floor(modifiedMs / 1000), 0)) : '';
  const version = method === Method.STORED ? 10 : 20;
  const time = toDosTime(process, modifiedMs);
  const shared = packed('222444422', version, flags & ~Flag.SIZES_FOLLOW, method, time, crc, packedSize, size, name.length, extra.length);
  const rest = packed('222224', comment.length, 0, 0, name.endsWith('/') ? 16 : 0, mode, offset);
  return [
    packed('4', Signature.LOCAL) + shared + name + extra,
    packed('411', Signature.CENTRAL, 30, mode ? UNIX : 0) + shared + rest + name + extra + comment,
  ];
}

export function directoryEnd(count: number, size: number, offset: number, comment: ByteString): ByteString {
  check(count <= 0xffff, 'more than 65535 members are too many');
  return packed('4422442', Signature.END, 0, count, count, size, offset, comment.length) + comment;
}

export function saving({ size, packedSize }: Pick<ZipEntry, 'size' | 'packedSize'>): string {
  return `${size && Math.round(100 - (100 * packedSize) / size)}%`;
}
