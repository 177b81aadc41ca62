// The parts of the extras that are built apart: SQLite and QuickJS as WebAssembly, and the JavaScript that runs inside QuickJS.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { cached } from './cache.mjs';

const ENGINES = {
  sqlite: { source: '@sqlite.org/sqlite-wasm/sqlite3.wasm', recursesDeeply: false },
  quickjs: { source: 'quickjs-wasi/quickjs.wasm', recursesDeeply: true },
};

const { resolve } = createRequire(import.meta.url);

function prepare(name) {
  const source = resolve(ENGINES[name].source);
  const make = async () => (await import('./pausing.mjs')).makePausable(fs.readFileSync(source), ENGINES[name]);
  return cached(`${name}.wasm`, [source, resolve('./pausing.mjs'), resolve('./engines.mjs')], make);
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
