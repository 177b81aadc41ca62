// The parts of the extras that are built apart: SQLite and QuickJS as WebAssembly, and the JavaScript that runs inside QuickJS.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

const ENGINES = {
  sqlite: { source: '@sqlite.org/sqlite-wasm/sqlite3.wasm', recursesDeeply: false },
  quickjs: { source: 'quickjs-wasi/quickjs.wasm', recursesDeeply: true },
};
/** Preparing both takes about a minute, and their input changes only with a new release. */
const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'wabash');

const { resolve } = createRequire(import.meta.url);

async function prepare(name) {
  const original = fs.readFileSync(resolve(ENGINES[name].source));
  const digest = createHash('sha256').update(original).update(fs.readFileSync(resolve('./pausing.mjs'))).digest('hex');
  const cached = path.join(CACHE, `${name}-${digest.slice(0, 16)}.wasm`);
  if (fs.existsSync(cached)) return fs.readFileSync(cached);
  const prepared = (await import('./pausing.mjs')).makePausable(original, ENGINES[name]);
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
  node: (file) => `import { compileBuilt } from './host/native/built-modules.ts';
    export default () => compileBuilt('${file}', () => import('${file}'));`,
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
    // Its build for Node is CommonJS, and logs to the host's console if the host's environment says so.
    build.onResolve({ filter: /^yaml$/ }, () => ({ path: path.join(resolve('yaml/package.json'), '../browser/index.js') }));
    build.onLoad({ filter: /^engine\//, namespace }, (request) => (
      { contents: LOADERS[platform](`./${path.basename(request.path)}.wasm`), resolveDir: '.' }));
    build.onLoad({ filter: /^guest-modules$/, namespace }, async () => (
      { contents: JSON.stringify(await bundleGuestModules()), loader: 'json' }));
  }
  return { name: 'engines', setup };
}
