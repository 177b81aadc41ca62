// Builds dist/: the two WebAssembly modules with asc, and the bundles of the host with esbuild.
//   node build.mjs [--debug] [--check] [PART...]
// --debug skips the optimiser and keeps names and assertions; --check only type-checks the core.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
const { values: options, positionals } = parseArgs({
  options: { debug: { type: 'boolean' }, check: { type: 'boolean' }, names: { type: 'boolean' } },
  allowPositionals: true,
});

/** Compiles one entry point of the core. */
async function compileCore(entry, output, ...extra) {
  const asc = await import('assemblyscript/asc');
  // The core brings its own collector. Naming it as a custom runtime would also turn on a shadow stack it does not need.
  asc.libraryFiles['rt/index-minimal'] = '';
  const { error } = await asc.main([
    'assembly/runtime/heap.ts', entry, '--target', options.debug ? 'debug' : 'release',
    ...(options.check ? ['--noEmit'] : ['--outFile', output]), ...(options.names ? ['--debug'] : []), ...extra,
  ], { stdout: process.stdout, stderr: process.stderr });
  if (error) process.exit(1);
}

const parts = {
  hosted: () => compileCore('assembly/hosted.ts', 'dist/core.wasm'),
};

fs.mkdirSync('dist', { recursive: true });
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
