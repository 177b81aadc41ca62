import { readFile } from 'node:fs/promises';

/** It lies beside the library's bundles. */
export function readCore(): Promise<Uint8Array<ArrayBuffer>> {
  return readFile(new URL('core.wasm', import.meta.url)) as Promise<Uint8Array<ArrayBuffer>>;
}
