// The format of snapshots, which docs/snapshots.md describes. Those of every earlier version must stay readable.
import { type ByteString, toBytes, toByteString, writeByteString } from '../../core/bytes.ts';
import { crc32 } from '../../core/crc32.ts';
import type { FileRecord } from '../files/records.ts';
import type { StateRecord } from './session.ts';

const MAGIC = 'wabash\0s';
const VERSION = 1;
const HEADER_SIZE = MAGIC.length + 4;
const CHECKSUM_SIZE = 4;
const ULIMITS = /^(?:[a-zA-Z] (?:-|\d+) (?:-|\d+)(?:,(?!$)|$))*$/;
/** The core relies on these variables, which no script can spell, being plain associative arrays. */
const TABLES = ['.aliases', '.programs', '.hits', '.completions'];
const VARIABLE_KINDS = ['scalar', 'indexed', 'associative', 'declared', 'computed'];

interface Snapshot {
  /** The shell's directory, free of links. */
  directory: ByteString;
  state: StateRecord[];
  files: FileRecord[];
}

type Field = ByteString | Uint8Array;

export class SnapshotError extends Error {
  override readonly name = 'SnapshotError';
}

export function damaged(reason: string): SnapshotError {
  return new SnapshotError(`the snapshot is damaged: ${reason}`);
}

function fieldsOf(record: FileRecord): Field[] {
  if (record.type === 'removed') return [record.path];
  if (record.type === 'link') return [record.path, record.existing];
  const common = [record.path, ...[record.mode & 0o7777, record.accessedMs, record.modifiedMs].map(String)];
  return record.type === 'file' ? [...common, record.content] : record.type === 'symlink' ? [...common, record.target] : common;
}

export function encodeSnapshot({ directory, state, files }: Snapshot): Uint8Array<ArrayBuffer> {
  const records: Field[][] = [['cwd', directory], ...state, ...files.map((record) => [record.type, ...fieldsOf(record)])];
  const sizeOf = (record: Field[]): number => record.reduce((size, field) => size + 4 + field.length, 4);
  const bytes = new Uint8Array(records.reduce((size, record) => size + sizeOf(record), HEADER_SIZE + CHECKSUM_SIZE));
  const view = new DataView(bytes.buffer);
  let at = MAGIC.length;
  const addWord = (word: number): void => view.setUint32((at += 4) - 4, word, true);
  bytes.set(toBytes(MAGIC));
  addWord(VERSION);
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

function readRecords(bytes: Uint8Array): Uint8Array[][] {
  if (toByteString(bytes.subarray(0, MAGIC.length)) !== MAGIC) throw new SnapshotError('this is not a wabash snapshot');
  const end = bytes.length - CHECKSUM_SIZE;
  if (end < HEADER_SIZE) throw damaged('it is cut short');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(MAGIC.length, true);
  if (version > VERSION) {
    throw new SnapshotError(`the snapshot is of version ${version}, newer than the version ${VERSION} that this wabash reads`);
  }
  if (version === 0 || view.getUint32(end, true) !== crc32(bytes.subarray(0, end))) throw damaged('its checksum is wrong');
  let at = HEADER_SIZE;
  const take = (length: number): number => {
    if (length > end - at) throw damaged('a record is cut short');
    return (at += length) - length;
  };
  const readWord = (): number => view.getUint32(take(4), true);
  const records = [];
  while (at < end) {
    const record = [];
    for (let count = readWord(); count > 0; count--) record.push(bytes.subarray(take(readWord()), at));
    if (record.length === 0) throw damaged('a record is empty');
    records.push(record);
  }
  return records;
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

function fileRecordOf(type: ByteString, [first, ...rest]: Uint8Array[]): FileRecord | undefined {
  if (type === 'removed') return { type, path: textOf(first) };
  if (type === 'link') return { type, path: textOf(first), existing: textOf(rest[0]) };
  if (type !== 'directory' && type !== 'fifo' && type !== 'symlink' && type !== 'file') return undefined;
  const common = { path: textOf(first), mode: numberOf(rest[0]), accessedMs: numberOf(rest[1]), modifiedMs: numberOf(rest[2]) };
  if (type === 'symlink') return { type, ...common, target: textOf(rest[3]) };
  if (type !== 'file') return { type, ...common };
  if (!rest[3]) throw damaged('a file has no content');
  return { type, ...common, content: new Uint8Array(rest[3]) };
}

function checkState(record: StateRecord): StateRecord {
  const [kind, first = '', letters] = record;
  if (kind === 'ulimit' && !ULIMITS.test(first)) throw damaged('the limits of ulimit make no sense');
  const isTable = VARIABLE_KINDS.includes(kind) && TABLES.includes(first);
  if (isTable && (kind !== 'associative' || letters !== 'A')) throw damaged(`${first} is not an associative array`);
  return record;
}

/** The result shares no memory with `data`. The core checks the rest of the shell's state as it loads them. */
export function decodeSnapshot(data: Uint8Array | ArrayBuffer): Snapshot {
  if (!(data instanceof Uint8Array || data instanceof ArrayBuffer)) throw new TypeError('a snapshot must be a Uint8Array or an ArrayBuffer');
  const snapshot: Snapshot = { directory: '/', state: [], files: [] };
  for (const record of readRecords(data instanceof Uint8Array ? data : new Uint8Array(data))) {
    const kind = textOf(record[0]);
    const file = fileRecordOf(kind, record.slice(1));
    if (file) snapshot.files.push(file);
    else if (kind === 'cwd') snapshot.directory = textOf(record[1]);
    else snapshot.state.push(checkState(record.map(textOf)));
  }
  return snapshot;
}
