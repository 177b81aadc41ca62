// Runs the shell with the arguments given, and keeps the bytecode of all that V8 has compiled by then.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { tsImport } from 'tsx/esm/api';

const { Bundle } = await tsImport('../host/native/bytecode.ts', import.meta.url);
const path = fileURLToPath(new URL('../dist/shell.cjs', import.meta.url));
const bundle = new Bundle(path);
process.on('exit', () => fs.writeFileSync(bundle.bytecodePath, bundle.script.createCachedData()));
await bundle.run(createRequire(path), []).runShell();
