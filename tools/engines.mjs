// Prepares the WebAssembly builds of SQLite and QuickJS for the sandbox, which must be able to pause and to end them.
// Every loop burns fuel, and asks the host for more when there is none; Asyncify lets the host suspend the module in any import.
// host/utilities/engines/engine.ts is the other half.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

const ENGINES = { sqlite: '@sqlite.org/sqlite-wasm/sqlite3.wasm', quickjs: 'quickjs-wasi/quickjs.wasm' };
const FEATURES = ['MutableGlobals', 'SignExt', 'NontrappingFPToInt', 'BulkMemory', 'BulkMemoryOpt', 'Multivalue', 'ReferenceTypes'];
/** Preparing both takes most of a minute, and their input changes only with a new release. */
const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'wabash');

const { resolve } = createRequire(import.meta.url);

async function instrument(binary) {
  const burn = (amount) => `(global.set $fuel (i32.sub (global.get $fuel) ${amount}))`;
  const atEachIteration = `${burn('(i32.const 1)')}
    (if (i32.lt_s (global.get $fuel) (i32.const 0)) (then (global.set $fuel (call $refuel (global.get $fuel)))))`;
  const imports = `(import "wabash" "refuel" (func $refuel (param i32) (result i32)))
    (import "wabash" "grow" (func $grow (param i32) (result i32)))`;
  // One of these instructions does the work of a whole loop.
  const bulk = (name) => `(func $${name} (param i32 i32 i32)
    ${burn('(i32.shr_u (local.get 2) (i32.const 4))')}
    (memory.${name} (local.get 0) (local.get 1) (local.get 2)))`;

  const { default: binaryen } = await import('assemblyscript/binaryen');
  const text = binaryen.readBinary(binary).emitText()
    .replace(/^ +/gm, '')
    .replace(/^\(loop.*/gm, (header) => `${header} ${atEachIteration}`)
    .replace(/^\(memory\.(grow|copy|fill)$/gm, (_, name) => `(call $${name}`)
    .replace(/^(?=\(import )/m, () => imports)
    .replace(/\)\s*$/, () => `(global $fuel (mut i32) (i32.const 0)) ${bulk('copy')} ${bulk('fill')})`);
  const module = binaryen.parseText(text);
  module.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  binaryen.setOptimizeLevel(1);
  binaryen.setShrinkLevel(0);
  module.runPasses(['asyncify']);
  return module.emitBinary();
}

async function prepare(name) {
  const original = fs.readFileSync(resolve(ENGINES[name]));
  const digest = createHash('sha256').update(original).update(`${instrument}${FEATURES}`).digest('hex');
  const cached = path.join(CACHE, `${name}-${digest.slice(0, 16)}.wasm`);
  if (fs.existsSync(cached)) return fs.readFileSync(cached);
  const prepared = await instrument(original);
  try {
    fs.mkdirSync(CACHE, { recursive: true });
    fs.writeFileSync(`${cached}.${process.pid}`, prepared);
    fs.renameSync(`${cached}.${process.pid}`, cached);
  } catch (error) {
    console.warn(`${name}.wasm is not cached: ${error.message}`);
  }
  return prepared;
}

export async function writeEngines() {
  for (const name of Object.keys(ENGINES)) fs.writeFileSync(`dist/${name}.wasm`, await prepare(name));
}

/** How each platform gets a compiled module. A Worker may not compile one, and a page should need no second file. */
const LOADERS = {
  node: (file) => `import { readFile } from 'node:fs/promises';
    export default async () => WebAssembly.compile(await readFile(new URL('${file}', import.meta.url)));`,
  workerd: (file) => `import module from '${file}'; export default async () => module;`,
  browser: (file) => `import bytes from '${file}'; export default () => WebAssembly.compile(bytes);`,
};

/** The modules that run inside QuickJS, each as CommonJS text. One that names another gets it at run time. */
async function bundleGuestModules() {
  const { build } = await import('esbuild');
  const folder = 'host/utilities/node/guest';
  const { outputFiles } = await build({
    entryPoints: [`${folder}/main.ts`, `${folder}/modules/*.ts`], entryNames: '[name]', outdir: 'guest', write: false,
    bundle: true, format: 'cjs', target: 'es2022', minifySyntax: true, minifyWhitespace: true, external: ['node:*'],
  });
  return Object.fromEntries(outputFiles.map((file) => [path.basename(file.path, '.js'), file.text]));
}

/** For esbuild: provides the imports that host/utilities/engines/built.d.ts declares. */
export function enginesPlugin(platform) {
  function setup(build) {
    const namespace = 'built';
    build.onResolve({ filter: /^built:/ }, (request) => ({ path: request.path.slice('built:'.length), namespace }));
    build.onResolve({ filter: /^\.\/\w+\.wasm$/, namespace }, (request) => (
      platform === 'browser' ? { path: path.resolve('dist', request.path) } : { path: request.path, external: true }));
    build.onLoad({ filter: /^engine\//, namespace }, (request) => (
      { contents: LOADERS[platform](`./${path.basename(request.path)}.wasm`) }));
    build.onLoad({ filter: /^guest-modules$/, namespace }, async () => (
      { contents: JSON.stringify(await bundleGuestModules()), loader: 'json' }));
  }
  return { name: 'engines', setup };
}
