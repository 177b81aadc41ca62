// A mounted store is a tree in memory that fills itself from the store. What is still as the store
// has it can be fetched again; what the sandbox has changed is held until it is written back, or in
// an overlay for good.
import { type ByteString, decodeText } from '../../../core/bytes.ts';
import { SystemError } from '../../../core/errors.ts';
import type { MountMode } from '../backing.ts';
import { type Commons, Volume } from '../volume.ts';
import { Cache } from './cache.ts';
import type { StoreFile } from './file.ts';
import type { StoreFolder } from './folder.ts';
import { ReadAhead } from './read-ahead.ts';
import type { Store } from './store.ts';
import type { Stores } from './stores.ts';

/** A path within the store. That of a folder ends in a slash, but the root's is empty. */
export type Key = ByteString;
export type StoreNode = StoreFile | StoreFolder;

export class StoreVolume extends Volume {
  root!: StoreFolder;
  readonly cache = new Cache(this.quota);
  readAhead = new ReadAhead(this);
  /** What the store still has, though the sandbox has removed it. */
  removed = new Set<Key>();
  /** In a read-write mount, what may have to be written back. */
  readonly unsaved = new Set<StoreNode>();

  constructor(device: number, commons: Commons, readonly store: Store, readonly mode: MountMode) {
    super(device, commons, mode === 'ro');
    commons.stores.volumes.push(this);
  }

  get stores(): Stores {
    return this.commons.stores;
  }

  get needsWriteBack(): boolean {
    return this.mode === 'rw' && !this.commons.transaction && this.unsaved.size + this.removed.size > 0;
  }

  noteChanged(node: StoreNode): void {
    if (this.mode === 'rw' && node.links > 0) this.unsaved.add(node);
    else this.unsaved.delete(node);
  }

  /** Says under which key the store has a version of `node`, if any. Only the others count as entries. */
  setKey(node: StoreNode, key: Key | undefined): void {
    this.quota.entries += Number(node.key !== undefined) - Number(key !== undefined);
    node.key = key;
  }

  /** Returns how to bring back the key that `node` has now. */
  saveKey(node: StoreNode): () => void {
    const { key } = node;
    return () => {
      this.setKey(node, key);
      this.removed.delete(key!);
      this.noteChanged(node);
    };
  }

  /** Stopping early cancels the rest. */
  async* read(key: Key): AsyncGenerator<Uint8Array, void> {
    const content = await this.store.read(storePath(key));
    if (!(content as ReadableStream)?.getReader) return yield checked(content);
    const reader = (content as ReadableStream<Uint8Array>).getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        yield checked(next.value);
      }
    } finally {
      reader.cancel().catch(() => {});
    }
  }

  protected override duplicate(commons: Commons): Volume {
    const copy = new StoreVolume(this.device, commons, this.store, this.mode);
    copy.removed = new Set(this.removed);
    return copy;
  }
}

export function storePath(key: Key): string {
  return decodeText(key.replace(/\/$/, ''));
}

export function inputError(cause: unknown): SystemError {
  return Object.assign(new SystemError('EIO'), { cause });
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** As a plain `Uint8Array`, since a `Buffer` slices without copying. */
function checked(bytes: unknown): Uint8Array {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError('a store must read a Uint8Array, or a stream of those');
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
