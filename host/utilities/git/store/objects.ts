// The objects of a repository: loose ones, packs, and those of its alternates.
import { type ByteString, toByteString, toBytes } from '../../../core/bytes.ts';
import type { Process } from '../../support/process.ts';
import { isDirectory, statusIfAny } from '../../support/status.ts';
import { withInput, work } from '../../support/streams.ts';
import { sortedNames } from '../../support/walk.ts';
import { fatal } from '../errors.ts';
import { reachTree, readIfAny, replaceFile } from '../files.ts';
import { deflate, digest, inflate } from './compression.ts';
import { type Commit, EMPTY_TREE, type GitObject, type ObjectId, type ObjectType, parseCommit, parseTag } from './formats.ts';
import { Pack } from './pack.ts';

const SHORTEST_ID = 7;
const COMMIT_OVERHEAD = 512;

const withHeader = ({ type, data }: GitObject): Uint8Array[] => [toBytes(`${type} ${data.length}\0`), data];

export function hashObject(process: Process, object: GitObject): Promise<ObjectId> {
  return digest(process, withHeader(object));
}

export class ObjectStore {
  private sources: { folders: ByteString[]; packs: Pack[] } | undefined;
  private readonly commits = new Map<ObjectId, Commit>();

  /** `shallow` has the commits whose parents were not cloned. */
  constructor(private readonly process: Process, private readonly folder: ByteString, readonly shallow: Set<ObjectId>) {}

  async has(id: ObjectId): Promise<boolean> {
    const { folders, packs } = await this.open();
    return packs.some((pack) => pack.offsetOf(id) !== undefined) || folders.some((folder) => statusIfAny(this.process, loosePath(folder, id)));
  }

  async read(id: ObjectId, type?: ObjectType): Promise<GitObject> {
    const object: GitObject = id === EMPTY_TREE ? { type: 'tree', data: new Uint8Array() } : await this.find(id) ?? fatal(`bad object ${id}`);
    if (await hashObject(this.process, object) !== id) fatal(`object ${id} is corrupt`);
    if (type && object.type !== type) fatal(`object ${id} is a ${object.type}, not a ${type}`);
    return object;
  }

  async write(type: ObjectType, content: Uint8Array | ByteString): Promise<ObjectId> {
    const object = { type, data: typeof content === 'string' ? toBytes(content) : content };
    const id = await hashObject(this.process, object);
    if (!await this.has(id)) await replaceFile(this.process, loosePath(this.folder, id), await deflate(this.process, withHeader(object)));
    return id;
  }

  async commit(id: ObjectId): Promise<Commit> {
    await work(this.process);
    let commit = this.commits.get(id);
    if (commit) return commit;
    const { data } = await this.read(id, 'commit');
    this.process.retain(COMMIT_OVERHEAD + data.length);
    commit = parseCommit(id, data);
    if (this.shallow.has(id)) commit.parents = [];
    this.commits.set(id, commit);
    return commit;
  }

  /** Follows tags, and a commit to its tree, until it comes to `wanted`: or without that, to anything but a tag. */
  async peel(id: ObjectId, wanted?: ObjectType): Promise<ObjectId | undefined> {
    for (;;) {
      const { type, data } = await this.read(id);
      if (wanted ? type === wanted : type !== 'tag') return id;
      if (type === 'tag') id = parseTag(id, data).object;
      else if (type === 'commit' && wanted === 'tree') id = parseCommit(id, data).tree;
      else return undefined;
    }
  }

  async idsStartingWith(prefix: string): Promise<ObjectId[]> {
    const { folders, packs } = await this.open();
    const start = prefix.slice(0, 2);
    const loose = folders.flatMap((folder) => this.namesIn(`${folder}/${start}`)).map((name) => start + name);
    return [...new Set([...loose.filter((id) => id.startsWith(prefix)), ...packs.flatMap((pack) => [...pack.idsStartingWith(prefix)])])];
  }

  /** No other object starts the same way. */
  async abbreviate(id: ObjectId, length = SHORTEST_ID): Promise<string> {
    const others = (await this.idsStartingWith(id.slice(0, length))).filter((other) => other !== id);
    while (others.some((other) => other.startsWith(id.slice(0, length)))) length++;
    return id.slice(0, length);
  }

  private namesIn(folder: ByteString): ByteString[] {
    return isDirectory(this.process, folder) ? sortedNames(this.process, folder) : [];
  }

  private async open(): Promise<NonNullable<ObjectStore['sources']>> {
    if (this.sources) return this.sources;
    const alternates = (await readIfAny(this.process, `${this.folder}/info/alternates`))?.match(/^[^#\n].*/gm) ?? [];
    const folders = [this.folder, ...alternates.map((path) => (path.startsWith('/') ? path : `${this.folder}/${path}`))];
    for (const folder of folders.slice(1)) await reachTree(this.process, folder);
    const packs = [];
    for (const folder of folders) {
      for (const name of this.namesIn(`${folder}/pack`)) if (name.endsWith('.idx')) packs.push(await Pack.open(this.process, `${folder}/pack/${name}`));
    }
    return (this.sources = { folders, packs });
  }

  private async find(id: ObjectId): Promise<GitObject | undefined> {
    const { process } = this;
    const { folders, packs } = await this.open();
    for (const pack of packs) {
      const offset = pack.offsetOf(id);
      if (offset !== undefined) return pack.read(offset);
    }
    const path = folders.map((folder) => loosePath(folder, id)).find((each) => statusIfAny(process, each));
    if (path === undefined) return undefined;
    const bytes = await withInput(process, path, (input) => inflate(process, input));
    const [header, type] = /^(commit|tree|blob|tag) \d+\0/.exec(toByteString(bytes.subarray(0, 32))) ?? fatal(`object ${id} is corrupt`);
    return { type: type as ObjectType, data: bytes.subarray(header.length) };
  }
}

function loosePath(folder: ByteString, id: ObjectId): ByteString {
  return `${folder}/${id.slice(0, 2)}/${id.slice(2)}`;
}
