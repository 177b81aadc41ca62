// Runs dist/wabash.wasm under node:wasi, with this program's arguments and the whole file system.
import fs from 'node:fs';
import { WASI } from 'node:wasi';

const wasi = new WASI({
  version: 'preview1', args: ['wabash', ...process.argv.slice(2)], env: { ...process.env, PWD: process.cwd() }, preopens: { '/': '/' },
});
// Called directly, Node's functions crash when the memory grows.
const imports = Object.fromEntries(Object.entries(wasi.wasiImport).map(([name, call]) => [name, (...args) => call(...args)]));
const { instance } = await WebAssembly.instantiate(fs.readFileSync(new URL('../../dist/wabash.wasm', import.meta.url)), {
  wasi_snapshot_preview1: imports,
});
process.exitCode = wasi.start(instance);
