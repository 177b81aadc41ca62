import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';

/**
 * A module that lies beside the library's bundles. A bundler that moves this code into an application leaves that
 * file behind, but takes along the copy that `importCopy` imports, which is slower to load.
 */
export async function compileBuilt(
  name: string, importCopy: () => Promise<{ default: unknown }>,
): Promise<WebAssembly.Module> {
  // Some bundlers would try to resolve `new URL(name, import.meta.url)`, hence the function.
  const beside = (file: string, base = import.meta.url): URL => new URL(file, base);
  // In a CommonJS bundle there is no URL at all.
  const isInPackage = /^file:/.test(import.meta.url) && existsSync(beside('cli-sandbox.js'));
  const bytes = isInPackage ? await readFile(beside(name)) : (await importCopy()).default;
  return WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>);
}
