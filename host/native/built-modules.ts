import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';

/** False once a bundler has moved this code into an application. In CommonJS it then has no URL at all. */
function isInPackage(): boolean {
  const base = import.meta.url;
  return /^file:/.test(base) && existsSync(new URL('cli-sandbox.js', base));
}

/**
 * A module that lies beside the library's bundles. A bundler leaves that file behind, but takes along the
 * copy that `importCopy` imports, which is slower to load.
 */
export async function compileBuilt(name: string, importCopy: () => Promise<{ default: unknown }>): Promise<WebAssembly.Module> {
  const bytes = isInPackage() ? await readFile(new URL(name, import.meta.url)) : (await importCopy()).default;
  return WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>);
}
