import type { Store, StoreEntry } from '../sandbox/files/stores/store.ts';

interface R2Page {
  objects: { key: string; size: number; uploaded: Date }[];
  delimitedPrefixes: string[];
  truncated: boolean;
  cursor?: string;
}

/** As much of a Worker's R2 binding as a store needs. */
export interface R2Bucket {
  list(options: { prefix: string; delimiter: string; cursor?: string }): Promise<R2Page>;
  get(key: string): Promise<{ body: unknown } | null>;
  put(key: string, value: Uint8Array): Promise<unknown>;
  delete(key: string): Promise<void>;
}

/** The objects below the folder `prefix`. A slash in a key separates folders. */
export function r2Store(bucket: R2Bucket, prefix = ''): Required<Omit<Store, 'makeFolder'>> {
  if (typeof bucket?.list !== 'function') throw new TypeError('r2Store needs the binding of an R2 bucket');
  const root = asFolder(prefix);
  return {
    async list(folder) {
      const start = root + asFolder(folder);
      const entries: StoreEntry[] = [];
      let page: R2Page | undefined;
      // A page may be short, or even empty, and still not be the last.
      while (!page || page.truncated) {
        page = await bucket.list({ prefix: start, delimiter: '/', cursor: page?.cursor });
        for (const key of page.delimitedPrefixes) {
          entries.push({ name: key.slice(start.length, -1), directory: true });
        }
        for (const { key, size, uploaded } of page.objects) {
          if (key !== start) entries.push({ name: key.slice(start.length), size, modifiedMs: uploaded.getTime() });
        }
      }
      return entries;
    },
    async read(path) {
      const object = await bucket.get(root + path);
      if (!object) throw new Error(`the bucket has no object ${root + path}`);
      return object.body as ReadableStream<Uint8Array>;
    },
    write: async (path, content) => void await bucket.put(root + path, content),
    remove: (path) => bucket.delete(root + path),
    // Cloudflare's dashboard and S3's tools stand an empty object in for a folder.
    removeFolder: (path) => bucket.delete(root + asFolder(path)),
  };
}

function asFolder(path: string): string {
  return path === '' || path.endsWith('/') ? path : `${path}/`;
}
