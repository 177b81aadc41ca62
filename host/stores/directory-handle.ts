import type { Store, StoreEntry } from '../sandbox/files/stores/store.ts';

/** TypeScript's types for browsers leave this out, unless they are asked for it. */
type Listable = { values(): AsyncIterable<FileSystemDirectoryHandle | FileSystemFileHandle> };

/** Undefined if what `work` is about has gone. */
function ifPresent<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return work.catch((error) => {
    if ((error as Error).name !== 'NotFoundError') throw error;
    return undefined;
  });
}

async function entryOf(handle: FileSystemDirectoryHandle | FileSystemFileHandle): Promise<StoreEntry | undefined> {
  const { name } = handle;
  if (handle.kind === 'directory') return { name, directory: true };
  const file = await ifPresent(handle.getFile());
  return file && { name, size: file.size, modifiedMs: file.lastModified };
}

/** A folder of the origin private file system, or one that the user has picked. */
export function directoryHandleStore(root: FileSystemDirectoryHandle): Required<Store> {
  if (root?.kind !== 'directory') throw new TypeError('directoryHandleStore needs the handle of a directory');

  async function folderAt(path: string, create = false): Promise<FileSystemDirectoryHandle> {
    let folder = root;
    for (const name of path.match(/[^/]+/g) ?? []) folder = await folder.getDirectoryHandle(name, { create });
    return folder;
  }

  async function locate(path: string, create = false): Promise<[FileSystemDirectoryHandle, string]> {
    const start = path.lastIndexOf('/') + 1;
    return [await folderAt(path.slice(0, start), create), path.slice(start)];
  }

  async function fileAt(path: string, create = false): Promise<FileSystemFileHandle> {
    const [folder, name] = await locate(path, create);
    return folder.getFileHandle(name, { create });
  }

  function removeEntry(path: string): Promise<void> {
    return ifPresent(locate(path).then(([folder, name]) => folder.removeEntry(name)));
  }

  return {
    async list(path) {
      const handles = [];
      for await (const handle of (await folderAt(path) as unknown as Listable).values()) handles.push(handle);
      return (await Promise.all(handles.map(entryOf))).filter((entry) => entry !== undefined);
    },
    read: async (path) => (await (await fileAt(path)).getFile()).stream(),
    async write(path, content) {
      // The file changes only when the stream is closed, which a failed write prevents.
      const stream = await (await fileAt(path, true)).createWritable();
      await stream.write(content as Uint8Array<ArrayBuffer>);
      await stream.close();
    },
    remove: removeEntry,
    makeFolder: async (path) => void await folderAt(path, true),
    // What someone else has put into it meanwhile stays, and the folder with it.
    removeFolder: (path) => removeEntry(path).catch((error) => {
      if ((error as Error).name !== 'InvalidModificationError') throw error;
    }),
  };
}
