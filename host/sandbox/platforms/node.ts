// Node, Deno and Bun, where size matters little.
import '../../builtins/interactive/with-editor.ts';
import { compileBuilt } from '../../native/built-modules.ts';
import { Folder } from '../../native/folder.ts';
import type { Platform } from './platform.ts';

export const platform: Platform = {
  loadCore: () => compileBuilt('core.wasm', () => import('./core.wasm')),
  openFolder: (path) => new Folder(path),
};
