// The members of an archive in turn, whichever tar wrote it.
import { type ByteString, toByteString } from '../../../core/bytes.ts';
import type { Chunks } from '../../support/filters.ts';
import { Holdings } from '../../support/lines.ts';
import type { Process } from '../../support/process.ts';
import { work } from '../../support/streams.ts';
import { LONGEST_PATH } from '../destination.ts';
import { check, type Lookahead } from '../lookahead.ts';
import { BLOCK, decodeHeader, type Member, numberOf, NUMBERS, paddingAfter, textOf, TEXTS, Type } from './header.ts';

export interface Entry {
  member: Member;
  /** With zeros for the holes of a sparse file. Whatever is not read is skipped. */
  content: Chunks;
  /** Where all its blocks lie in the archive. */
  start: number;
  end: number;
}

export const NO_ARCHIVE = 'This does not look like a tar archive';
export const BAD_HEADER = 'A header is damaged';
const LARGEST_EXTENSION = 1 << 20;
const ZEROS = new Uint8Array(65536);

/** A sparse member's map is a list of the offset and the size of each stretch of data. */
async function* withHoles(process: Process, input: Lookahead, map: number[], size: number): Chunks {
  for (let at = 0, position = 0; position < size; at += 2) {
    const [offset = size, length = 0] = map.slice(at, at + 2);
    check(offset >= position && length >= 0 && offset + length <= size, BAD_HEADER);
    for (; position < offset; position += ZEROS.length) {
      yield ZEROS.subarray(0, offset - position);
      await work(process, 256);
    }
    yield* input.next(length);
    await work(process);
    position = offset + length;
  }
}

/** GNU's own format has four stretches in the header, and 21 in each block that continues it. */
async function readOldMap(holdings: Holdings, input: Lookahead, header: Uint8Array): Promise<number[]> {
  const map: number[] = [];
  for (let fields = header.subarray(386, 483); ; fields = (await input.take(BLOCK)).subarray(0, 505)) {
    holdings.hold(BLOCK);
    for (let at = 0; at < fields.length - 1 && fields[at]; at += 12) map.push(numberOf(fields, at, 12));
    if (!fields.at(-1)) return map;
  }
}

/** In pax's version 1.0, the content starts with lines: the number of stretches, and then the map. */
async function readLeadingMap(holdings: Holdings, input: Lookahead): Promise<number[]> {
  const numbers: number[] = [];
  for (let rest = ''; !(numbers.length > 2 * numbers[0]);) {
    holdings.hold(4 * BLOCK);
    const lines = (rest + textOf(await input.take(BLOCK))).split('\n');
    rest = lines.pop()!;
    check(lines.length > 0, BAD_HEADER);
    numbers.push(...lines.map(Number));
  }
  return numbers.slice(1, 2 * numbers[0] + 1);
}

/** Only those that mean something here are kept. */
function readRecords(text: ByteString, records: Map<string, ByteString>): void {
  for (let at = 0; at < text.length && text[at] !== '\0';) {
    const [start, length, key] = /^(\d+) ([^=]+)=/.exec(text.slice(at, at + LONGEST_PATH)) ?? [];
    check(start && start.length < Number(length), BAD_HEADER);
    const value = text.slice(at + start.length, (at += Number(length)) - 1);
    // Version 0.0 of sparse files has a record for each number of the map.
    if (/^GNU.sparse.(offset|numbytes)/.test(key)) records.set('map', records.has('map') ? `${records.get('map')},${value}` : value);
    else if (/^(GNU.sparse.)?((link)?path|[ug]?name|[ug]id|(real)?size|mtime|map|major)$/.test(key)) {
      records.set(key === 'GNU.sparse.size' ? 'realsize' : key.replace('GNU.sparse.', ''), value);
    }
  }
}

export async function* entriesOf(process: Process, input: Lookahead, ignoresZeros = false): AsyncGenerator<Entry> {
  const holdings = new Holdings(process);
  const global = new Map<string, ByteString>();
  let records = new Map(global);
  for (let start = 0; !(await input.isAtEnd());) {
    await work(process, 16);
    check(input.position > 0 || (await input.peek(BLOCK)).length >= BLOCK, NO_ARCHIVE);
    const header = await input.take(BLOCK);
    if (!header.some(Boolean) && ignoresZeros) continue;
    if (!header.some(Boolean)) return;
    const member = decodeHeader(header);
    check(member && member.size >= 0, input.position > BLOCK ? BAD_HEADER : NO_ARCHIVE);
    const { type } = member;
    if (type === Type.LONG_NAME || type === Type.LONG_TARGET || type === Type.EXTENDED || type === Type.GLOBAL) {
      check(member.size <= LARGEST_EXTENSION, BAD_HEADER);
      holdings.hold(member.size);
      const content = await input.take(member.size + paddingAfter(member.size));
      if (type === Type.GLOBAL) readRecords(toByteString(content), global);
      if (type === Type.GLOBAL || type === Type.EXTENDED) readRecords(toByteString(content), records);
      else records.set(type === Type.LONG_NAME ? 'path' : 'linkpath', textOf(content));
      continue;
    }

    for (const [field] of TEXTS) member[field] = records.get(field) || member[field];
    for (const [field] of NUMBERS) member[field] = Number(records.get(field) || member[field]);
    member.path = records.get('name') ?? member.path;
    check(Number.isSafeInteger(member.size) && member.size >= 0 && Math.abs(member.mtime) < 1e12, BAD_HEADER);
    check(member.path.length <= LONGEST_PATH && member.linkpath.length <= LONGEST_PATH, 'A name is too long');
    let map = type === Type.SPARSE ? await readOldMap(holdings, input, header) : records.get('map')?.split(',').map(Number);
    const stored = type === Type.DIRECTORY || type === Type.HARD_LINK ? 0 : member.size;
    const contentEnd = input.position + stored;
    if (records.get('major') === '1') map = await readLeadingMap(holdings, input);
    if (map) member.size = type === Type.SPARSE ? numberOf(header, 483, 12) : Number(records.get('realsize'));
    const mapped = map?.reduce((sum, number, at) => sum + number * (at & 1), 0) ?? stored;
    check(member.size >= 0 && input.position + mapped <= contentEnd, BAD_HEADER);
    if (type === Type.SPARSE) member.type = Type.FILE;
    if (type === Type.LISTED_DIRECTORY || (type === Type.FILE && member.path.endsWith('/'))) member.type = Type.DIRECTORY;

    const end = contentEnd + paddingAfter(stored);
    yield { member, content: map ? withHoles(process, input, map, member.size) : input.next(stored), start, end };
    await input.skip(end - input.position);
    start = end;
    records = new Map(global);
    holdings.release();
  }
}
