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

async function bundle(settings) {
  if (options.check) return;
  const esbuild = await import('esbuild');
  await esbuild.build({ bundle: true, target: 'es2022', minify: !options.debug && !options.names, logLevel: 'warning', ...settings });
}

async function buildCommand() {
  await bundle({
    entryPoints: ['host/cli.ts'], outfile: 'dist/wabash.cjs', platform: 'node', format: 'cjs', external: ['koffi'],
    banner: { js: '#!/usr/bin/env -S node --' }, // Without the dashes, Node would take some of the script's options for itself.
  });
  await bundle({
    entryPoints: ['completion', 'help', 'interactive'].map((part) => ({ in: `host/builtins/${part}/index.ts`, out: part })),
    outdir: 'dist', outExtension: { '.js': '.cjs' }, platform: 'node', format: 'cjs',
  });
  if (!options.check) fs.chmodSync('dist/wabash.cjs', 0o755);
}

const parts = {
  hosted: () => compileCore('assembly/hosted.ts', 'dist/core.wasm', '--use', 'HOSTED=1', '--exportStart', '_initialize'),
  standalone: () => compileCore('assembly/wasi.ts', 'dist/wabash.wasm'),
  command: buildCommand,
};

fs.mkdirSync('dist', { recursive: true });
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
// tools/ready.mjs compares the sources with the last whole build.
if (positionals.length === 0 && !options.check) fs.writeFileSync('dist/.built', '');
