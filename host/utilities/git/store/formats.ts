// What commits, tags and trees hold, and how they are written.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { type ByteString, compareBytes, toByteString } from '../../../core/bytes.ts';
import { fatal } from '../errors.ts';

/** Forty hexadecimal digits. */
export type ObjectId = string;
export type ObjectType = 'commit' | 'tree' | 'blob' | 'tag';

export const NO_ID = '0'.repeat(40);
export const EMPTY_TREE = '4b825dc642cb6eb9a060e54bf8d69288fbee4904';
export const EMPTY_BLOB = 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391';
export const enum Mode { TREE = 0o40000, FILE = 0o100644, EXECUTABLE = 0o100755, LINK = 0o120000, SUBMODULE = 0o160000 }

export interface GitObject {
  type: ObjectType;
  data: Uint8Array;
}

/** What a tree, the index or the working tree has at some path. */
export interface Version {
  mode: number;
  id: ObjectId;
  /** Where to read it, if it is a file that the store may not have. */
  file?: ByteString;
}

export interface Signature {
  name: ByteString;
  email: ByteString;
  seconds: number;
  /** Such as `+0100`. */
  zone: string;
}

export interface Commit {
  id: ObjectId;
  tree: ObjectId;
  parents: ObjectId[];
  author: Signature;
  committer: Signature;
  message: ByteString;
}

export interface Tag {
  object: ObjectId;
  name: ByteString;
  tagger: Signature;
  message: ByteString;
}

export const isObjectId = (text: string): boolean => /^[0-9a-f]{40}$/.test(text);
export const modeText = (mode = 0): string => mode.toString(8).padStart(6, '0');
export const isRegular = (mode: number): boolean => mode >> 12 === Mode.FILE >> 12;

export function isSame(left: Version | undefined, right: Version | undefined): boolean {
  return left?.id === right?.id && left?.mode === right?.mode;
}

export function parseSignature(text: ByteString = ''): Signature {
  const [, name = '', email = '', seconds = 0, zone = '+0000'] = /^([^<]*)<([^>]*)>(?: (\d+) ([-+]\d{4}))?/.exec(text) ?? [];
  return { name: name.replace(/ $/, ''), email, seconds: Number(seconds), zone };
}

export function formatSignature({ name, email, seconds, zone }: Signature): ByteString {
  return `${name} <${email}> ${seconds} ${zone}`;
}

function splitHeaders(data: Uint8Array): { all(name: string): ByteString[]; message: ByteString } {
  const text = toByteString(data);
  const end = `${text}\n\n`.indexOf('\n\n');
  const lines = text.slice(0, end).split('\n');
  return {
    all: (name) => lines.filter((line) => line.startsWith(`${name} `)).map((line) => line.slice(name.length + 1)),
    message: text.slice(end + 2),
  };
}

export function parseCommit(id: ObjectId, data: Uint8Array): Commit {
  const { all, message } = splitHeaders(data);
  const [[tree = ''], parents] = [all('tree'), all('parent')];
  if (![tree, ...parents].every(isObjectId)) fatal(`could not parse commit ${id}`);
  return { id, tree, parents, author: parseSignature(all('author')[0]), committer: parseSignature(all('committer')[0]), message };
}

export function formatCommit({ tree, parents, author, committer, message }: Omit<Commit, 'id'>): ByteString {
  const ancestry = parents.map((parent) => `parent ${parent}\n`).join('');
  return `tree ${tree}\n${ancestry}author ${formatSignature(author)}\ncommitter ${formatSignature(committer)}\n\n${message}`;
}

export function parseTag(id: ObjectId, data: Uint8Array): Tag {
  const { all, message } = splitHeaders(data);
  const [object = ''] = all('object');
  if (!isObjectId(object)) fatal(`could not parse tag ${id}`);
  return { object, name: all('tag')[0] ?? '', tagger: parseSignature(all('tagger')[0]), message };
}

/** Old trees have modes such as 100664. */
export function canonicalMode(mode: number): number {
  if (isRegular(mode)) return mode & 0o100 ? Mode.EXECUTABLE : Mode.FILE;
  const kind = mode & 0o170000;
  return kind === Mode.TREE || kind === Mode.LINK ? kind : Mode.SUBMODULE;
}

export function* parseTree(id: ObjectId, data: Uint8Array): Generator<[name: ByteString, version: Version]> {
  for (let at = 0; at < data.length;) {
    const end = data.indexOf(0, at);
    const [, mode, name] = /^([0-7]{5,6}) ([^/]+)$/.exec(toByteString(data.subarray(at, Math.max(end, at)))) ?? [];
    at = end + 21;
    if (name === undefined || at > data.length) fatal(`malformed tree object ${id}`);
    yield [name, { mode: canonicalMode(parseInt(mode, 8)), id: bytesToHex(data.subarray(end + 1, at)) }];
  }
}

/** A folder sorts as if its name ended with a slash. */
export function formatTree(entries: Map<ByteString, Version>): ByteString {
  const keyOf = ([name, { mode }]: [ByteString, Version]): ByteString => (mode === Mode.TREE ? `${name}/` : name);
  const sorted = [...entries].sort((left, right) => compareBytes(keyOf(left), keyOf(right)));
  return sorted.map(([name, { mode, id }]) => `${mode.toString(8)} ${name}\0${toByteString(hexToBytes(id))}`).join('');
}
