// The files of a sandbox as a list, for snapshots: how it differs from a fresh sandbox with the same mounts.
// Changes in an overlay are listed. What a read-write mount holds is not, as it is in the backing;
// but what a store has yet to take is.
import type { ByteString } from '../../core/bytes.ts';
import type { FileSystem } from './file-system.ts';
import { type Inode, joinPath, type Times } from './inode.ts';
import { MemoryDirectory } from './memory-directory.ts';
import type { MemoryFile } from './memory-file.ts';
import type { MemoryInode } from './memory-inode.ts';
import { isProperName } from './resolve.ts';
import { StoreFolder } from './stores/folder.ts';
import type { Key } from './stores/volume.ts';
import { readWhole } from './transfer.ts';
import { patiently } from './unfetched.ts';

type Attributes = { mode: number } & Required<Times>;

/** `path` is absolute and free of links. A directory comes before what it holds. */
export type FileRecord = { path: ByteString } & (
  | { type: 'removed' }
  /** Comes before the changes to a mounted store, which a read-write mount takes only from its like. `removed` may be empty. */
  | { type: 'store'; mount: ByteString; removed: Key }
  | { type: 'link'; existing: ByteString }
  | ({ type: 'directory' | 'fifo' } & Attributes)
  | ({ type: 'symlink'; target: ByteString } & Attributes)
  | ({ type: 'file'; content: Uint8Array } & Attributes)
);

interface Visit {
  path: ByteString;
  inode: MemoryInode;
  /** Whether a fresh sandbox has it at this very path. */
  isProvided: boolean;
}

function visitsBelow({ path, isProvided }: Visit, directory: MemoryDirectory): Visit[] {
  const below = (name: ByteString, inode: MemoryInode, isProvided: boolean): Visit => ({ path: joinPath(path, name), inode, isProvided });
  const own = isProvided && !directory.mayDiffer ? [] : [...directory.children].filter(([name]) => !directory.mounts?.has(name));
  return [
    ...own.map(([name, inode]) => below(name, inode, isProvided && directory.provides(name))),
    ...[...directory.mounts ?? []].flatMap(([name, root]) => (root instanceof MemoryDirectory ? below(name, root, true) : [])),
  ];
}

/** Fetches the files whose content has not been fetched yet. Contents share memory with the files, and must not be changed. */
export async function listRecords(fileSystem: FileSystem): Promise<FileRecord[]> {
  const records: FileRecord[] = [];
  const firstPaths = new Map<Inode, ByteString>();
  const contents: [{ content: Uint8Array }, Inode][] = [];
  const pending: Visit[] = [{ path: '/', inode: fileSystem.root, isProvided: true }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { path, inode, isProvided } = visit;
    const { mode, accessedMs, modifiedMs } = inode.status();
    const common = { path, mode, accessedMs, modifiedMs };
    const existing = firstPaths.get(inode);
    if (isProvided && inode.pristine && !(inode instanceof MemoryDirectory && inode.mayDiffer)) continue;
    if (inode instanceof StoreFolder && !inode.above) {
      const { volume } = inode;
      for (const removed of ['', ...volume.removed]) records.push({ type: 'store', path, mount: volume.mode, removed });
    }
    if (inode instanceof MemoryDirectory) {
      records.push({ type: 'directory', ...common });
      for (const name of (isProvided && inode.withdrawn) || []) records.push({ type: 'removed', path: joinPath(path, name) });
      for (const next of visitsBelow(visit, inode).reverse()) pending.push(next);
    } else if (existing !== undefined) {
      records.push({ type: 'link', path, existing });
    } else if (inode.type !== 'character') {
      firstPaths.set(inode, path);
      const { target } = inode as Inode;
      const record: FileRecord = inode.type === 'file' ? { type: 'file', content: new Uint8Array(), ...common }
        : target === undefined ? { type: 'fifo', ...common } : { type: 'symlink', target, ...common };
      records.push(record);
      if (record.type === 'file') contents.push([record, inode]);
    }
  }
  for (const [record, inode] of contents) record.content = await readWhole(await patiently(() => inode.open({ read: true })));
  return records;
}

function damaged(path: ByteString): Error {
  return new Error(`the record of ${JSON.stringify(path)} does not fit the files before it`);
}

/** The read-write stores that a `store` record has named as such. */
const reopened = new WeakSet<StoreFolder>();

/** Only overlays are entered, and stores that get their own changes back. So no other record ever reaches a backing. */
function childOf(directory: MemoryDirectory, name: ByteString): MemoryInode | undefined {
  const mounted = directory.mounts?.get(name);
  const isClosed = mounted instanceof StoreFolder && mounted.volume.mode !== 'overlay' && !reopened.has(mounted);
  return mounted instanceof MemoryDirectory && !isClosed ? mounted : directory.children.get(name);
}

/** Follows no links, and needs no permissions. */
function placeOf(root: MemoryDirectory, path: ByteString): [MemoryDirectory, ByteString] {
  const [empty, ...names] = path.split('/');
  if (empty !== '' || names.length === 0 || path.includes('\0') || !names.every(isProperName)) throw damaged(path);
  const last = names.pop()!;
  let directory = root;
  for (const name of names) {
    const next = childOf(directory, name);
    if (!(next instanceof MemoryDirectory)) throw damaged(path);
    directory = next;
  }
  return [directory, last];
}

function reopen(root: Inode | undefined, { path, mount, removed }: FileRecord & { type: 'store' }): void {
  if (removed && !removed.replace(/\/$/, '').split('/').every(isProperName)) throw damaged(path);
  if (!(root instanceof StoreFolder)) return;
  const { volume } = root;
  if (volume.mode === 'ro' || (volume.mode === 'rw' && mount !== 'rw')) return;
  reopened.add(root);
  if (removed) volume.removed.add(removed);
}

function applyRecord(root: MemoryDirectory, record: FileRecord): MemoryInode | undefined {
  if (record.path === '/' && record.type === 'directory') return root;
  const [directory, name] = placeOf(root, record.path);
  if (record.type === 'store') return void reopen(directory.mounts?.get(name), record);
  const present = childOf(directory, name);
  if (record.type === 'directory' && present instanceof MemoryDirectory) return present;
  if (directory.children.has(name)) directory.remove(name);
  if (record.type === 'removed') return undefined;
  if (record.type === 'link') {
    const existing = childOf(...placeOf(root, record.existing));
    if (!existing || existing instanceof MemoryDirectory) throw damaged(record.path);
    return void directory.link(name, existing);
  }
  if (record.type === 'symlink' && !record.target) throw damaged(record.path);
  const inode = directory.create(name, record);
  return record.type === 'file' ? (inode as MemoryFile).setContent(record.content) : inode;
}

/** For a fresh file system, after its mounts have been made. Contents are taken without a copy. */
export function applyRecords({ root }: FileSystem, records: readonly FileRecord[]): void {
  const inodes = records.map((record) => applyRecord(root, record));
  records.forEach((record, index) => {
    if (!('mode' in record)) return;
    inodes[index]!.setMode(record.mode & 0o7777);
    inodes[index]!.setTimes(record);
  });
}
