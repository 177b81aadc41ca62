// Node, Deno and Bun, where size matters little.
import '../../builtins/interactive/with-editor.ts';
import { readCore } from '../../native/core-file.ts';
import { Folder } from '../../native/folder.ts';
import type { Platform } from './platform.ts';

export const platform: Platform = {
  loadCore: async () => WebAssembly.compile(await readCore()),
  openFolder: (path) => new Folder(path),
};
