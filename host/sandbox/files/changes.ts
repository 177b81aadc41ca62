// Which paths a call has created, modified or deleted. Each is noted as it was just before the call
// first touched it, and is compared with what is there at the end.
import { type ByteString, decodeText } from '../../core/bytes.ts';
import { SystemError, unless } from '../../core/errors.ts';
import { DescriptorDirectory } from './devices.ts';
import { type Directory, type Inode, isDirectory, joinPath, pathOf } from './inode.ts';
import { MemoryDirectory } from './memory-directory.ts';
import { MemoryInode } from './memory-inode.ts';
import type { Place } from './resolve.ts';

export interface Change {
  /** Absolute, and free of links. */
  path: string;
  kind: 'created' | 'modified' | 'deleted';
}

/** Equal for a file that has stayed the same. What a directory or a pipe holds is not part of it. */
type Version = string | undefined;

/** A real folder's clock is too coarse to tell a file from one that has just been written anew. */
const REWRITTEN = 'rewritten';

function versionOf(inode: Inode | undefined): Version {
  if (!inode) return undefined;
  if (inode.type !== 'file' && inode.type !== 'symlink') return `${inode.type} ${inode.mode}`;
  const status = inode.status();
  // A file in memory gets a later time with each write, and the size of a store's may be unknown.
  const size = inode instanceof MemoryInode ? 0 : status.size;
  return `${status.mode} ${status.inode} ${status.modifiedMs} ${size}`;
}

function childOf(directory: Directory, name: ByteString): Inode | undefined {
  return directory.mounts?.get(name) ?? directory.get(name);
}

/** A real folder may be barred to the embedder itself. */
function namesIn(directory: Directory): ByteString[] {
  return (unless('EACCES', () => directory.entries()) ?? []).map(({ name }) => name);
}

export class ChangeLog {
  private readonly before = new Map<ByteString, Version>();
  /** The files that may have names other than the one by which they were touched. */
  private readonly aliased = new Map<Inode, Version>();

  constructor(private readonly root: MemoryDirectory) {}

  /** Comes before what is at `place` is made or changed. */
  touch({ directory, name, inode }: Place): void {
    const isDescriptor = directory instanceof DescriptorDirectory;
    const mayHaveAliases = inode?.type === 'file' && (isDescriptor || inode.status().links > 1);
    if (mayHaveAliases && !this.aliased.has(inode)) this.aliased.set(inode, versionOf(inode));
    if (isDirectory(inode)) this.note(pathOf(inode), inode);
    else if (!isDescriptor) this.note(joinPath(pathOf(directory), name), inode);
  }

  /** Follows the emptying of a file that has been touched. */
  noteRewritten({ directory, name }: Place): void {
    const path = joinPath(pathOf(directory), name);
    if (this.before.get(path)) this.before.set(path, REWRITTEN);
  }

  /** Follows the removal of `inode`, and of all below it, from one place. If it has moved, `to` is the other. */
  noteDeparture(inode: Inode, from: Place, to?: Place): void {
    const [source, target] = [from, to ?? from].map(({ directory, name }) => joinPath(pathOf(directory), name));
    const pending: [ByteString, Inode | undefined][] = [['', inode]];
    for (const [rest, each] of pending) {
      this.note(source + rest, each);
      // So a loop that makes and removes files leaves nothing here.
      if (!this.before.get(source + rest)) this.before.delete(source + rest);
      if (!to) return;
      this.note(target + rest, undefined);
      if (!isDirectory(each)) continue;
      for (const name of namesIn(each)) pending.push([`${rest}/${name}`, childOf(each, name)]);
    }
  }

  /** Sorted by the bytes of their paths. */
  list(): Change[] {
    this.noteAliases();
    return [...this.before.keys()].sort().flatMap((path): Change[] => {
      const [before, after] = [this.before.get(path), this.versionAt(path)];
      if (before === after) return [];
      return [{ path: decodeText(path), kind: !before ? 'created' : after ? 'modified' : 'deleted' }];
    });
  }

  private note(path: ByteString, inode: Inode | undefined): void {
    if (!this.before.has(path)) this.before.set(path, versionOf(inode));
  }

  /** Follows no links, and needs no permissions. */
  private versionAt(path: ByteString): Version {
    let inode: Inode | undefined = this.root;
    try {
      for (const name of path.match(/[^/]+/g) ?? []) inode = isDirectory(inode) ? childOf(inode, name) : undefined;
      return versionOf(inode);
    } catch (error) {
      if (error instanceof SystemError) return REWRITTEN + error.code; // The script has barred the way to it.
      throw error;
    }
  }

  /** A file does not know its names, so a change to one that has several takes a search. */
  private noteAliases(): void {
    const changed = new Map([...this.aliased].filter(([inode, before]) => before !== versionOf(inode)));
    const pending = changed.size > 0 ? [this.root] : [];
    for (const directory of pending) {
      for (const [name, inode] of [...directory.mayDiffer ? directory.children : [], ...directory.mounts ?? []]) {
        if (inode instanceof MemoryDirectory) pending.push(inode);
        const path = changed.has(inode) && joinPath(pathOf(directory), name);
        if (path && !this.before.has(path)) this.before.set(path, changed.get(inode));
      }
    }
  }
}
