#!/usr/bin/env -S node --no-warnings --
// Runs dist/wabash.wasm under node:wasi, with this program's arguments and the whole file system.
import fs from 'node:fs';
import { WASI } from 'node:wasi';

const wasi = new WASI({
  version: 'preview1', args: process.argv.slice(1), env: { ...process.env, PWD: process.cwd() }, preopens: { '/': '/' },
});
// Called directly, Node's functions crash when the memory grows.
const imports = Object.fromEntries(Object.entries(wasi.wasiImport).map(([name, call]) => [name, (...args) => call(...args)]));
const module = new WebAssembly.Module(fs.readFileSync(new URL('../dist/wabash.wasm', import.meta.url)));
process.exitCode = wasi.start(new WebAssembly.Instance(module, { wasi_snapshot_preview1: imports }));
