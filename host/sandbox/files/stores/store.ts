// What the embedder provides to mount remote storage. docs/storage.md is its manual.
import type { MountMode } from '../backing.ts';

export interface StoreEntry {
  name: string;
  directory?: boolean;
  /** Without it, the file is read when a script asks for its size. */
  size?: number;
  /** Without it, the file is read anew in each call. */
  modifiedMs?: number;
  /** The permissions: 0o644 for a file and 0o755 for a folder, unless given. */
  mode?: number;
}

/** Paths are relative to the mount, without a slash at either end. Its root is `''`. */
export interface Store {
  /** Called only for the root, and for folders that a listing has shown. */
  list(folder: string): Promise<StoreEntry[]>;
  read(path: string): Promise<Uint8Array | ReadableStream<Uint8Array>>;
  /** Makes or replaces a file, and whatever folders it needs. */
  write?(path: string, content: Uint8Array): Promise<void>;
  /** Removes a file. */
  remove?(path: string): Promise<void>;
  /** For a store whose folders can be empty. It makes the folders above too. */
  makeFolder?(path: string): Promise<void>;
  /** Called once the files in the folder have been removed. */
  removeFolder?(path: string): Promise<void>;
}

export function isStore(source: unknown): source is Store {
  return typeof (source as Store | undefined)?.list === 'function';
}

export function checkStore(store: Store, mode: MountMode): void {
  if (typeof store.read !== 'function') throw new TypeError('a store needs `read`');
  if (mode === 'rw' && typeof store.write !== 'function') throw new TypeError('a store in rw mode needs `write`');
}
