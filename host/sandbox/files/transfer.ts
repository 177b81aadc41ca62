// Reading and writing whole files, for callers outside any process.
import { concatBytes } from '../../core/bytes.ts';
import { Notifier } from '../notifier.ts';
import type { OpenFile } from './open-file.ts';

const LARGEST_READ = 1 << 24;

/** Calls `use` once the file is established, and releases it afterwards. */
export async function using<Result>(file: OpenFile, use: () => Result | Promise<Result>): Promise<Result> {
  try {
    while (!file.isEstablished()) await Notifier.any([file.changed!]);
    return await use();
  } finally {
    file.release();
  }
}

/** Releases the file. The result may share memory with it, and must not be changed. */
export function readWhole(file: OpenFile): Promise<Uint8Array> {
  return using(file, async () => {
    const chunks: Uint8Array[] = [];
    for (;;) {
      const chunk = file.read(LARGEST_READ, true);
      if (!chunk) await Notifier.any([file.changed!]);
      else if (chunk.length > 0) chunks.push(chunk);
      else return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
    }
  });
}

/** Releases the file. `bytes` must not change afterwards. */
export function writeWhole(file: OpenFile, bytes: Uint8Array): Promise<void> {
  return using(file, async () => {
    for (let at = 0; at < bytes.length;) {
      const count = file.write(bytes.subarray(at), true);
      if (count === 0) await Notifier.any([file.changed!]);
      at += count;
    }
  });
}
