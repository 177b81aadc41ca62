// The index: what the next commit will hold, and how each file looked when it was last seen to match.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { type ByteString, concatBytes, toByteString, toBytes } from '../../../core/bytes.ts';
import type { FileStatus } from '../../../core/system.ts';
import { ancestorsOf } from '../../support/paths.ts';
import type { Process } from '../../support/process.ts';
import { statusIfAny } from '../../support/status.ts';
import { work } from '../../support/streams.ts';
import { fatal, refuse, unsupported } from '../errors.ts';
import { readBytes, replaceFile, stampOf } from '../files.ts';
import { digest } from './compression.ts';
import { canonicalMode, type Version } from './formats.ts';
import { ByteReader } from './pack.ts';

const SIGNATURE = 0x44495243;
const HEADER_SIZE = 12;
const CHECKSUM_SIZE = 20;
/** An entry has ten numbers, an id and flags, perhaps more flags, and then its path. */
const enum Offset { ID = 40, FLAGS = 60, REST = 62 }
const enum Field { CHANGED, CHANGED_NS, MODIFIED, MODIFIED_NS, DEVICE, INODE, MODE, UID, GID, SIZE, COUNT }
const EXTENDED = 0x4000;
const LONGEST_NAME = 0xfff;
const ENTRY_OVERHEAD = 400;

/** The low half is the entry's first word of flags, and the high half its second. */
export const enum Flag { ASSUME_UNCHANGED = 0x8000, INTENT_TO_ADD = 0x2000_0000, SKIP_WORKTREE = 0x4000_0000 }

export interface Entry extends Version {
  flags: number;
  /** Absent if the file must be read to know whether it matches. */
  seen?: number[];
}

/** The base, ours and theirs. */
export type Conflict = (Version | undefined)[];

export function fieldsOf(status: FileStatus): number[] {
  const time = (milliseconds: number): number[] => [Math.floor(milliseconds / 1000), Math.round(milliseconds % 1000 * 1000) * 1000];
  const fields = [...time(status.changedMs), ...time(status.modifiedMs), status.device, status.inode, 0, status.uid, status.gid, status.size];
  return fields.map((field) => field >>> 0);
}

const timeAt = (fields: number[], field: Field): number => fields[field] * 1000 + fields[field + 1] / 1e6;

export function looksUnchanged({ seen }: Entry, status: FileStatus): boolean {
  if (!seen || seen[Field.SIZE] !== status.size >>> 0 || seen[Field.INODE] !== status.inode >>> 0) return false;
  return Math.abs(timeAt(seen, Field.MODIFIED) - status.modifiedMs) < 0.001 && Math.abs(timeAt(seen, Field.CHANGED) - status.changedMs) < 0.001;
}

/** A path from a tree or a patch must not lead out of the working tree, or into the repository. */
export function checkPath(path: ByteString): void {
  if (/(^|\/)(\.{0,2}|\.git[ .]*|git~1)(\/|$)|\0/i.test(path)) refuse(`invalid path '${path}'`, 128);
}

function encodeEntry(path: ByteString, { mode, id, flags, seen = [] }: Entry, stage: number): Uint8Array {
  const start = Offset.REST + (flags > 0xffff ? 2 : 0);
  const bytes = new Uint8Array((start + path.length + 8) & ~7);
  const view = new DataView(bytes.buffer);
  seen.forEach((field, at) => view.setUint32(4 * at, field));
  view.setUint32(4 * Field.MODE, mode);
  bytes.set(hexToBytes(id), Offset.ID);
  view.setUint16(Offset.FLAGS, (flags & Flag.ASSUME_UNCHANGED) | (flags > 0xffff ? EXTENDED : 0) | (stage << 12) | Math.min(path.length, LONGEST_NAME));
  if (flags > 0xffff) view.setUint16(Offset.REST, flags >>> 16);
  bytes.set(toBytes(path), start);
  return bytes;
}

export class Index {
  readonly entries = new Map<ByteString, Entry>();
  readonly conflicts = new Map<ByteString, Conflict>();
  /** Every folder that holds an entry, or did since the index was read. */
  private readonly folders = new Set<ByteString>();

  private constructor(private readonly process: Process, private readonly path: ByteString, private stamp: string) {}

  static async read(process: Process, path: ByteString): Promise<Index> {
    const index = new Index(process, path, stampOf(process, path));
    const status = statusIfAny(process, path);
    if (status) await index.decode(await readBytes(process, path), status.modifiedMs);
    return index;
  }

  /** In order, with those in conflict. */
  paths(): ByteString[] {
    return [...this.entries.keys(), ...this.conflicts.keys()].sort();
  }

  has(path: ByteString): boolean {
    return this.entries.has(path) || this.conflicts.has(path);
  }

  hasFolder(path: ByteString): boolean {
    return this.folders.has(path);
  }

  /** A file takes the place of a folder, and a folder that of a file. */
  set(path: ByteString, { mode, id }: Version, status?: FileStatus, flags = 0): void {
    checkPath(path);
    for (const ancestor of ancestorsOf(path)) this.delete(ancestor);
    if (this.folders.delete(path)) for (const other of this.paths()) if (other.startsWith(`${path}/`)) this.delete(other);
    this.conflicts.delete(path);
    this.admit(path);
    this.entries.set(path, { mode, id, flags, seen: status && fieldsOf(status) });
  }

  setConflict(path: ByteString, conflict: Conflict): void {
    this.entries.delete(path);
    this.admit(path);
    this.conflicts.set(path, conflict);
  }

  delete(path: ByteString): void {
    this.entries.delete(path);
    this.conflicts.delete(path);
  }

  /** What a commit would hold. */
  staged(): Map<ByteString, Version> {
    return new Map([...this.entries].filter(([, { flags }]) => !(flags & Flag.INTENT_TO_ADD)));
  }

  async write(): Promise<void> {
    const { process } = this;
    const header = new DataView(new ArrayBuffer(HEADER_SIZE));
    const parts: Uint8Array[] = [new Uint8Array(header.buffer)];
    for (const path of this.paths()) {
      const entry = this.entries.get(path);
      if (entry) parts.push(encodeEntry(path, entry, 0));
      this.conflicts.get(path)?.forEach((side, at) => side && parts.push(encodeEntry(path, { mode: side.mode, id: side.id, flags: 0 }, at + 1)));
      await work(process, 4);
    }
    const version = [...this.entries.values()].some(({ flags }) => flags > 0xffff) ? 3 : 2;
    [SIGNATURE, version, parts.length - 1].forEach((field, at) => header.setUint32(4 * at, field));
    const body = concatBytes(parts);
    await replaceFile(process, this.path, concatBytes([body, hexToBytes(await digest(process, [body]))]), this.stamp);
    this.stamp = stampOf(process, this.path);
  }

  private admit(path: ByteString): void {
    this.process.retain(ENTRY_OVERHEAD + path.length);
    for (const ancestor of ancestorsOf(path)) this.folders.add(ancestor);
  }

  private async decode(bytes: Uint8Array, writtenMs: number): Promise<void> {
    const corrupt = (): never => fatal('index file corrupt');
    const end = bytes.length - CHECKSUM_SIZE;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (end < HEADER_SIZE || view.getUint32(0) !== SIGNATURE) corrupt();
    const checksum = bytesToHex(bytes.subarray(end));
    if (/[^0]/.test(checksum) && checksum !== await digest(this.process, [bytes.subarray(0, end)])) corrupt();
    const version = view.getUint32(4);
    if (version < 2 || version > 4) unsupported(`version ${version} of the index`);
    let at = HEADER_SIZE;
    for (let left = view.getUint32(8), path = ''; left > 0; left--) {
      if (at + Offset.REST > end) corrupt();
      const seen = Array.from({ length: Field.COUNT }, (_, field) => view.getUint32(at + 4 * field));
      const bits = view.getUint16(at + Offset.FLAGS);
      const flags = (bits & Flag.ASSUME_UNCHANGED) | (bits & EXTENDED ? view.getUint16(at + Offset.REST) << 16 : 0);
      const entry = { mode: canonicalMode(seen[Field.MODE]), id: bytesToHex(bytes.subarray(at + Offset.ID, at + Offset.FLAGS)), flags };
      // Version 4 leaves out the start that a path shares with the one before it, and has no padding.
      const reader = new ByteReader(bytes, at + Offset.REST + (bits & EXTENDED ? 2 : 0));
      const shared = version === 4 ? path.slice(0, path.length - reader.distance()) : '';
      const pathEnd = bytes.indexOf(0, reader.at);
      if (pathEnd < 0) corrupt();
      path = shared + toByteString(bytes.subarray(reader.at, pathEnd));
      at = version === 4 ? pathEnd + 1 : at + ((pathEnd - at + 8) & ~7);
      // A file could have changed again in the instant that the index was written, and look the same.
      const isTrusted = timeAt(seen, Field.MODIFIED) < writtenMs - 0.001;
      this.admit(path);
      const stage = (bits >> 12) & 3;
      if (stage === 0) this.entries.set(path, isTrusted ? { ...entry, seen } : entry);
      else this.conflicts.set(path, Object.assign(this.conflicts.get(path) ?? [], { [stage - 1]: entry }));
      await work(this.process, 4);
    }
    for (; at + 8 <= end; at += 8 + view.getUint32(at + 4)) {
      // An extension whose name starts with a capital is only a cache.
      const name = toByteString(bytes.subarray(at, at + 4));
      if (!/^[A-Z]/.test(name)) unsupported(`the index extension '${name}'`);
    }
    for (const path of this.paths()) checkPath(path);
  }
}
