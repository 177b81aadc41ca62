// A Worker may not compile WebAssembly: the module arrives compiled, as an import.
import core from './core.wasm';
import type { Platform } from './platform.ts';

export const platform: Platform = { loadCore: async () => core as WebAssembly.Module, hasRequests: true };
