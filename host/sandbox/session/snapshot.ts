// The format of snapshots, which docs/snapshots.md describes. Those of every earlier version must stay readable.
import { type ByteString, concatBytes, toBytes, toByteString, writeByteString } from '../../core/bytes.ts';
import { crc32 } from '../../core/crc32.ts';
import type { FileRecord } from '../files/records.ts';
import { damaged, type RawRecord, recordsOf, SnapshotError } from './snapshot-records.ts';

const MAGIC = 'wabash\0s';
const VERSION = 2;
const HEADER_SIZE = MAGIC.length + 4;
const CHECKSUM_SIZE = 4;
const ULIMITS = /^(?:[a-zA-Z] (?:-|\d+) (?:-|\d+)(?:,(?!$)|$))*$/;
/** The core relies on these variables, which no script can spell, being plain associative arrays. */
const TABLES = ['.aliases', '.programs', '.hits', '.completions'];
const ROOM_FOR_PATHS = 16 << 20;
const USUAL_PATH = 512;
const DOT = 0x2e;
const VARIABLE_KINDS = ['scalar', 'indexed', 'associative', 'declared', 'computed'];

interface Snapshot {
  /** The shell's directory, free of links. */
  directory: ByteString;
  /** The records that the core writes and reads, in pieces. */
  state: Uint8Array[];
  files: FileRecord[];
}

type Field = ByteString | Uint8Array;

function fieldsOf(record: FileRecord): Field[] {
  if (record.type === 'removed') return [record.path];
  if (record.type === 'store') return [record.path, record.mount, record.removed];
  if (record.type === 'link') return [record.path, record.existing];
  const common = [record.path, ...[record.mode & 0o7777, record.accessedMs, record.modifiedMs].map(String)];
  return record.type === 'file' ? [...common, record.content] : record.type === 'symlink' ? [...common, record.target] : common;
}

/** Each record has its whole path, so folders that lie thousands deep would take room by the square of their number. */
function checkPaths(files: readonly FileRecord[]): void {
  const bytes = files.reduce((sum, record) => sum + record.path.length + ('existing' in record ? record.existing.length : 0), 0);
  if (bytes > ROOM_FOR_PATHS + files.length * USUAL_PATH) throw new RangeError('the paths of the files are too long for a snapshot');
}

export function encodeSnapshot({ directory, state, files }: Snapshot): Uint8Array<ArrayBuffer> {
  checkPaths(files);
  const records: Field[][] = [['cwd', directory], ...files.map((record) => [record.type, ...fieldsOf(record)])];
  const sizeOf = (record: Field[]): number => record.reduce((size, field) => size + 4 + field.length, 4);
  const stateSize = state.reduce((size, piece) => size + piece.length, 0);
  const bytes = new Uint8Array(records.reduce((size, record) => size + sizeOf(record), HEADER_SIZE + stateSize + CHECKSUM_SIZE));
  const view = new DataView(bytes.buffer);
  let at = MAGIC.length;
  const addWord = (word: number): void => view.setUint32((at += 4) - 4, word, true);
  bytes.set(toBytes(MAGIC));
  addWord(VERSION);
  for (const piece of state) bytes.set(piece, (at += piece.length) - piece.length);
  for (const record of records) {
    addWord(record.length);
    for (const field of record) {
      addWord(field.length);
      if (typeof field === 'string') writeByteString(field, bytes.subarray(at));
      else bytes.set(field, at);
      at += field.length;
    }
  }
  addWord(crc32(bytes.subarray(0, at)));
  return bytes;
}

function bodyOf(bytes: Uint8Array): Uint8Array {
  if (toByteString(bytes.subarray(0, MAGIC.length)) !== MAGIC) throw new SnapshotError('this is not a wabash snapshot');
  const end = bytes.length - CHECKSUM_SIZE;
  if (end < HEADER_SIZE) throw damaged('it is cut short');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(MAGIC.length, true);
  if (version > VERSION) {
    throw new SnapshotError(`the snapshot is of version ${version}, newer than the version ${VERSION} that this wabash reads`);
  }
  if (version === 0 || view.getUint32(end, true) !== crc32(bytes.subarray(0, end))) throw damaged('its checksum is wrong');
  return bytes.subarray(HEADER_SIZE, end);
}

function textOf(field: Uint8Array | undefined): ByteString {
  if (!field || field.includes(0)) throw damaged('a field is missing or holds a NUL');
  return toByteString(field);
}

function numberOf(field: Uint8Array | undefined): number {
  const number = Number(textOf(field));
  if (!(Math.abs(number) <= Number.MAX_SAFE_INTEGER)) throw damaged('a mode or a time is not a number');
  return number;
}

function fileRecordOf(type: ByteString, [first, ...rest]: (Uint8Array | undefined)[]): FileRecord | undefined {
  if (type === 'removed') return { type, path: textOf(first) };
  if (type === 'store') return { type, path: textOf(first), mount: textOf(rest[0]), removed: textOf(rest[1]) };
  if (type === 'link') return { type, path: textOf(first), existing: textOf(rest[0]) };
  if (type !== 'directory' && type !== 'fifo' && type !== 'symlink' && type !== 'file') return undefined;
  const common = { path: textOf(first), mode: numberOf(rest[0]), accessedMs: numberOf(rest[1]), modifiedMs: numberOf(rest[2]) };
  if (type === 'symlink') return { type, ...common, target: textOf(rest[3]) };
  if (type !== 'file') return { type, ...common };
  if (!rest[3]) throw damaged('a file has no content');
  return { type, ...common, content: new Uint8Array(rest[3]) };
}

/** `shared` are the strings that the records before this one have defined. */
function checkState(kind: ByteString, record: RawRecord, shared: Uint8Array[]): void {
  if (record.holdsNul()) throw damaged('a field holds a NUL');
  if (record.highestReference >= shared.length) throw damaged('a shared string is missing');
  const [, first, second, third] = record.firstFields(shared);
  if (kind === 'text') shared.push(partOf(first, 0, first?.length ?? 0));
  if (kind === 'part') shared.push(partOf(shared[countOf(first)], countOf(second), countOf(third)));
  if (kind === 'ulimit' && !ULIMITS.test(textOf(first))) throw damaged('the limits of ulimit make no sense');
  const isTable = VARIABLE_KINDS.includes(kind) && first?.[0] === DOT && TABLES.includes(textOf(first));
  if (isTable && (kind !== 'associative' || textOf(second) !== 'A')) throw damaged(`${textOf(first)} is not an associative array`);
}

function countOf(field: Uint8Array | undefined): number {
  if (!/^\d+$/.test(textOf(field))) throw damaged('a part is not given by numbers');
  return numberOf(field);
}

function partOf(whole: Uint8Array | undefined, start: number, length: number): Uint8Array {
  if (!whole || start + length > whole.length) throw damaged('a part lies outside its string');
  return whole.subarray(start, start + length);
}

/** The result shares no memory with `data`. The core checks the rest of the shell's state as it loads them. */
export function decodeSnapshot(data: Uint8Array | ArrayBuffer): Snapshot {
  if (!(data instanceof Uint8Array || data instanceof ArrayBuffer)) throw new TypeError('a snapshot must be a Uint8Array or an ArrayBuffer');
  const body = bodyOf(data instanceof Uint8Array ? data : new Uint8Array(data));
  const files: FileRecord[] = [];
  const shared: Uint8Array[] = [];
  const state: Uint8Array[] = [];
  let directory = '/';
  let stateStart = 0;
  for (const record of recordsOf(body)) {
    const [kindField, ...fields] = record.firstFields([]);
    const kind = textOf(kindField);
    const file = fileRecordOf(kind, fields);
    if (!file && kind !== 'cwd') {
      checkState(kind, record, shared);
      continue;
    }
    if (file) files.push(file);
    else directory = textOf(fields[0]);
    if (stateStart < record.start) state.push(body.subarray(stateStart, record.start));
    stateStart = record.end;
  }
  return { directory, state: [concatBytes([...state, body.subarray(stateStart)])], files };
}
