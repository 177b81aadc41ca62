// Trees as flat lists of paths, and the differences between two of them.
import { type ByteString, compareBytes } from '../../core/bytes.ts';
import { work } from '../support/streams.ts';
import { fatal } from './errors.ts';
import type { Pathspec } from './pathspec.ts';
import type { Repository } from './repository.ts';
import { EMPTY_TREE, formatTree, isSame, Mode, type ObjectId, parseTree, type Version } from './store/formats.ts';

const CHANGE_OVERHEAD = 256;
const LONGEST_PATH = 4096;

/** Every file of a tree, of the index or of the working tree. */
export type Snapshot = Map<ByteString, Version>;

export interface Change {
  path: ByteString;
  old?: Version;
  fresh?: Version;
  /** For a rename, with how much of the content stayed, in percent. */
  oldPath?: ByteString;
  similarity?: number;
  isUnmerged?: boolean;
}

export const byPath = (left: { path: ByteString }, right: { path: ByteString }): number => compareBytes(left.path, right.path);

export async function readTree({ objects, process }: Repository, id: ObjectId): Promise<Map<ByteString, Version>> {
  const entries = new Map<ByteString, Version>();
  for (const [name, version] of parseTree(id, (await objects.read(id, 'tree')).data)) {
    // A link and a folder of one name could lead a checkout through the link.
    if (entries.has(name)) fatal(`tree ${id} has two entries named '${name}'`);
    entries.set(name, version);
    if (process.step()) await process.pause();
  }
  return entries;
}

export async function findInTree(repository: Repository, tree: ObjectId, path: ByteString): Promise<Version | undefined> {
  let version: Version | undefined = { mode: Mode.TREE, id: tree };
  for (const name of path.split('/').filter(Boolean)) {
    version = version?.mode === Mode.TREE ? (await readTree(repository, version.id)).get(name) : undefined;
  }
  return version;
}

/** Folders that are the same on both sides are not read. */
export async function compareTrees(repository: Repository, from: ObjectId, to: ObjectId, pathspec?: Pathspec): Promise<Change[]> {
  const { process } = repository;
  const changes: Change[] = [];
  const pending = [{ folder: '', from, to }];
  const treeIn = (version?: Version): ObjectId => (version?.mode === Mode.TREE ? version.id : EMPTY_TREE);
  const fileIn = (version?: Version): Version | undefined => (version?.mode === Mode.TREE ? undefined : version);
  let held = 0;
  for (const { folder, from, to } of pending) {
    const [before, after] = [await readTree(repository, from), await readTree(repository, to)];
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const [path, old, fresh] = [folder + name, before.get(name), after.get(name)];
      if (isSame(old, fresh)) continue;
      if (path.length > LONGEST_PATH) fatal('a tree is nested too deeply');
      process.retain(CHANGE_OVERHEAD + path.length);
      held += CHANGE_OVERHEAD + path.length;
      if (treeIn(old) !== treeIn(fresh) && (pathspec?.reaches(path) ?? true)) pending.push({ folder: `${path}/`, from: treeIn(old), to: treeIn(fresh) });
      if ((fileIn(old) ?? fileIn(fresh)) && (pathspec?.matches(path) ?? true)) changes.push({ path, old: fileIn(old), fresh: fileIn(fresh) });
      if (process.step(2)) await process.pause();
    }
  }
  // A command keeps only a few such lists at a time, however many commits it goes through.
  process.retain(-held);
  return changes.sort(byPath);
}

export async function snapshotOf(repository: Repository, tree: ObjectId, pathspec?: Pathspec): Promise<Snapshot> {
  const files = await compareTrees(repository, EMPTY_TREE, tree, pathspec);
  repository.process.retain(CHANGE_OVERHEAD * files.length);
  return new Map(files.map(({ path, fresh }) => [path, fresh!]));
}

export function compareSnapshots(before: Snapshot, after: Snapshot, pathspec?: Pathspec): Change[] {
  const changes: Change[] = [];
  for (const [path, old] of before) if (!isSame(old, after.get(path))) changes.push({ path, old, fresh: after.get(path) });
  for (const [path, fresh] of after) if (!before.has(path)) changes.push({ path, fresh });
  return changes.filter(({ path }) => pathspec?.matches(path) ?? true).sort(byPath);
}

export function withChanges(snapshot: Snapshot, changes: Change[]): Snapshot {
  const result = new Map(snapshot);
  for (const { path, fresh } of changes) {
    if (fresh) result.set(path, fresh);
    else result.delete(path);
  }
  return result;
}

export async function writeTree(repository: Repository, snapshot: Snapshot): Promise<ObjectId> {
  const entries = new Map<ByteString, Version>();
  const folders = new Map<ByteString, Snapshot>();
  for (const [path, version] of snapshot) {
    const slash = path.indexOf('/');
    const name = path.slice(0, slash);
    if (slash < 0) entries.set(path, version);
    else folders.set(name, (folders.get(name) ?? new Map()).set(path.slice(slash + 1), version));
  }
  await work(repository.process, snapshot.size);
  for (const [name, content] of folders) {
    if (entries.has(name)) fatal(`'${name}' appears as both a file and as a directory`);
    entries.set(name, { mode: Mode.TREE, id: await writeTree(repository, content) });
  }
  return repository.objects.write('tree', formatTree(entries));
}
