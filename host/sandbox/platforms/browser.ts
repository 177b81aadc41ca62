// The module's bytes are inside the bundle, so that no bundler or server needs to be told of a second file.
import core from './core.wasm';
import type { Platform } from './platform.ts';

export const platform: Platform = { loadCore: () => WebAssembly.compile(core as Uint8Array<ArrayBuffer>) };
