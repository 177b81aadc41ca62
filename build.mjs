// Builds dist/: the WebAssembly modules with asc, and the bundles of the host with esbuild.
//   node build.mjs [--debug] [--stress] [--check] [PART...]
// --debug skips the optimiser and keeps names and assertions; --check only type-checks the core.
// --stress leaves out the late passes, and makes the rare paths the usual ones: see assembly/runtime/stress.ts.
// The part `wasix` is built only when it is named.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { enginesPlugin, writeEngines } from './tools/engines.mjs';
import { adaptFirstLine } from './tools/first-line.mjs';
import { cached } from './tools/cache.mjs';
import { adaptLibrary } from './tools/standard-library.mjs';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
const flag = { type: 'boolean' };
const { values: options, positionals } = parseArgs({
  options: { debug: flag, check: flag, names: flag, stress: flag },
  allowPositionals: true,
});

const CORE_SOURCES = ['assembly', 'tools', 'asconfig.json', 'build.mjs', 'package-lock.json'];

/** Builds one entry point of the core. Only a build without flags is cached. */
async function compileCore(entry, output, ...extra) {
  if (Object.keys(options).length > 0) return runCompiler(entry, output, ...extra);
  fs.writeFileSync(output, await cached(path.basename(output), CORE_SOURCES, async () => {
    await runCompiler(entry, output, ...extra);
    return fs.readFileSync(output);
  }));
}

async function runCompiler(entry, output, ...extra) {
  const asc = await import('assemblyscript/asc');
  const isSandbox = output === 'dist/core.wasm';
  adaptLibrary(asc.libraryFiles, { isSandbox });
  // The pass that counts the sandbox's loops picks functions by their names, which asc keeps only for debugging.
  const needsNames = options.names || isSandbox;
  const transforms = options.debug || options.check ? [] : [(await import('./tools/early-passes.mjs')).default];
  const { error } = await asc.main([
    'assembly/runtime/entry.ts', entry, '--target', options.debug || options.check ? 'debug' : 'release',
    ...(options.check ? ['--noEmit'] : ['--outFile', output]), ...(needsNames ? ['--debug'] : []),
    ...(options.stress ? ['--use', 'STRESS=1'] : []), ...extra,
  ], { stdout: process.stdout, stderr: process.stderr, transforms });
  if (error) process.exit(1);
  if (options.debug || options.check || options.stress) return;
  const { runLatePasses } = await import('./tools/late-passes.mjs');
  fs.writeFileSync(output, runLatePasses(fs.readFileSync(output), { keepsNames: options.names ?? false, countsLoops: isSandbox }));
}

async function bundle(settings) {
  const esbuild = await import('esbuild');
  await esbuild.build({ bundle: true, target: 'es2022', minify: !options.debug && !options.names, logLevel: 'warning', ...settings });
}

/** What the command loads as it needs it, by the names in dist/. */
const COMMAND_BUNDLES = {
  shell: 'host/cli-shell.ts',
  portable: 'host/cli-portable.ts',
  completion: 'host/builtins/completion/index.ts',
  help: 'host/builtins/help/index.ts',
  interactive: 'host/builtins/interactive/with-editor.ts',
};

function removeBuilt(pattern) {
  for (const file of fs.readdirSync('dist')) if (pattern.test(file)) fs.rmSync(`dist/${file}`);
}

function hasNativeHost() {
  return spawnSync(process.execPath, ['dist/wabash.cjs', '-c', ''], { env: { WABASH_HOST: 'native' } }).status === 0;
}

async function buildCommand() {
  if (options.check) return;
  const common = { platform: 'node', format: 'cjs', external: ['koffi'] };
  // Without the dashes, Node would take some of the script's options for itself.
  await bundle({ ...common, entryPoints: ['host/cli.ts'], outfile: 'dist/wabash.cjs', banner: { js: '#!/usr/bin/env -S node --' } });
  fs.chmodSync('dist/wabash.cjs', 0o755);
  adaptFirstLine('dist/wabash.cjs');
  removeBuilt(/\.bytecode$/);
  await bundle({ ...common, entryPoints: COMMAND_BUNDLES, outdir: 'dist', outExtension: { '.js': '.cjs' } });
  // Only what a plain script needs: loading bytecode takes time too.
  const rehearsal = ['tools/bytecode.mjs', '-c', 'read -r line < build.mjs; echo "$line" > /dev/null'];
  if (hasNativeHost()) execFileSync(process.execPath, rehearsal, { env: {}, stdio: ['ignore', 'ignore', 'inherit'] });
}

/** The library's entry points, by their names in dist/. Those of one platform share their code in chunks. */
const LIBRARY = Object.fromEntries(
  ['index', 'lite', 'agents', 'stores', 'terminal', 'wasmer']
    .concat(fs.readdirSync('host/extras').map((file) => `extras/${file.replace('.ts', '')}`))
    .map((name) => [name.replace('/', '-'), `host/${name}.ts`]),
);

/** Each condition in package.json, and the file of host/sandbox/platforms that it is built with. */
const TARGETS = { node: 'node', workerd: 'workerd', 'edge-light': 'workerd', browser: 'browser' };

async function buildLibrary() {
  if (options.check) return;
  removeBuilt(/^chunk-/);
  await writeEngines();
  for (const [target, platform] of Object.entries(TARGETS)) {
    const setup = (build) => {
      build.onResolve({ filter: /\/platforms\/node\.ts$/ }, () => ({ path: path.resolve(`host/sandbox/platforms/${platform}.ts`) }));
      build.onResolve({ filter: /^\.\/polyfills\/buffer$/ }, () => ({ path: path.resolve('host/wasmer/buffer.ts') }));
      // An edge runtime may not compile WebAssembly, so the application's bundler must. Vercel's does for this suffix.
      const suffix = target === 'edge-light' ? '?module' : '';
      build.onResolve({ filter: /^\.\/\w+\.wasm$/ }, (request) => (
        platform === 'workerd' ? { path: request.path + suffix, external: true } : { path: path.resolve('dist', request.path) }));
    };
    await bundle({
      entryPoints: { ...LIBRARY, ...(platform === 'node' && { 'cli-sandbox': 'host/cli-sandbox.ts' }) },
      outdir: 'dist', entryNames: platform === 'node' ? '[name]' : `[name].${target}`, chunkNames: 'chunk-[hash]',
      splitting: true, format: 'esm', platform: platform === 'node' ? 'node' : 'browser', loader: { '.wasm': 'binary' },
      plugins: [{ name: 'platform', setup }, enginesPlugin(platform)],
    });
  }
}

async function buildTypes() {
  if (!options.check) (await import('./tools/declarations.mjs')).writeDeclarations(Object.values(LIBRARY), 'dist/types');
}

const HOSTED = ['--use', 'HOSTED=1', '--exportStart', '_initialize', '--transform', './tools/globals-transform.mjs'];
const UTILITIES = ['--use', 'UTILITIES=1'];

/** The library's core, the command line's, which starts sooner without the utilities, and the WASI command with its variant. */
const modules = {
  hosted: () => compileCore('assembly/hosted.ts', 'dist/core.wasm', ...HOSTED, ...UTILITIES),
  plain: () => compileCore('assembly/hosted.ts', 'dist/shell.wasm', ...HOSTED),
  standalone: () => compileCore('assembly/wasi.ts', 'dist/wabash.wasm', ...UTILITIES),
  wasix: () => compileCore('assembly/wasi.ts', 'dist/wabash-wasix.wasm', ...UTILITIES, '--use', 'WASIX=1'),
};
const bundles = { command: buildCommand, library: buildLibrary, types: buildTypes };

/** The compiler uses one thread, so each module gets a process. */
async function buildApart(name) {
  const flags = Object.keys(options).map((option) => `--${option}`);
  const [status] = await once(spawn(process.execPath, ['build.mjs', ...flags, name], { stdio: 'inherit' }), 'exit');
  return status === 0;
}

fs.mkdirSync('dist', { recursive: true });
if (options.stress) fs.rmSync('dist/.built', { force: true });
const usual = Object.keys({ ...modules, ...bundles }).filter((name) => options.check || name !== 'wasix');
const wanted = positionals.length > 0 ? positionals : usual;
const wantedModules = wanted.filter((name) => name in modules);
if (wantedModules.length === 1) await modules[wantedModules[0]]();
else if ((await Promise.all(wantedModules.map(buildApart))).includes(false)) process.exit(1);
for (const name of wanted) if (!(name in modules)) await bundles[name]();
// tools/ready.mjs compares the sources with the last whole build.
if (positionals.length === 0 && !options.check && !options.stress) fs.writeFileSync('dist/.built', '');
