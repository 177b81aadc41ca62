// CommonJS modules, and the sources of ES modules, which QuickJS links itself.
import path from 'path-browserify';
import { builtin } from './builtins.ts';
import { withCode, wrongType } from './errors.ts';
import { declaredType, readSource, resolve } from './resolution.ts';

interface Module {
  id: string;
  filename: string;
  exports: unknown;
  loaded: boolean;
}

const MODULE_SYNTAX = /\b(import|export|await)\b/;
/** An ES module that stands for another kind finds that one's exports here. */
const BRIDGE = 'wabash.require';

const cache: Record<string, Module> = Object.create(null);
/** ES modules that have no file: the text of `-e`, or standard input. */
const givenSources = new Map<string, string>();
let main: Module | undefined;

export function compileCommonJs(source: string, file: string): (...args: unknown[]) => void {
  return callHost('evaluate', `(function (exports, require, module, __filename, __dirname) {${source}\n})`, file);
}

/** Where nothing says which kind it is, it is an ES module if it can only be one. */
export function isEsModule(source: string, file: string, type: string | null | undefined = declaredType(file)): boolean {
  if (type || !MODULE_SYNTAX.test(source)) return type === 'module';
  try {
    compileCommonJs(source, file);
    return false;
  } catch {
    return true;
  }
}

export function loadCommonJs(file: string, isMain = false): unknown {
  if (file.startsWith('node:')) return builtin(file);
  if (file in cache) return cache[file].exports;
  const source = readSource(file);
  const module: Module = (cache[file] = { id: isMain ? '.' : file, filename: file, exports: {}, loaded: false });
  if (isMain) main = module;
  try {
    if (file.endsWith('.json')) module.exports = JSON.parse(source);
    else if (isEsModule(source, file)) throw withCode(new Error(`require() of ES Module ${file} not supported.`), 'ERR_REQUIRE_ESM');
    else compileCommonJs(source, file).call(module.exports, module.exports, requireFrom(file), module, file, path.dirname(file));
  } catch (error) {
    delete cache[file];
    throw error;
  }
  module.loaded = true;
  return module.exports;
}

export function requireFrom(file: string): (specifier: string) => unknown {
  function find(specifier: string): string {
    if (typeof specifier !== 'string') throw wrongType('id', 'string', specifier);
    return resolve(specifier, path.dirname(file), 'require');
  }
  return Object.assign((specifier: string) => loadCommonJs(find(specifier)), { resolve: find, cache, main });
}

export function importSource(source: string, file: string): Promise<unknown> {
  givenSources.set(file, source);
  return import(file);
}

export function resolveImport(importer: string, specifier: string): string {
  if (givenSources.has(specifier)) return specifier;
  return resolve(specifier, importer.startsWith('/') ? path.dirname(importer) : process.cwd(), 'import');
}

function bridgeTo(file: string): string {
  const names = file.endsWith('.json') ? [] : Object.keys(Object(loadCommonJs(file))).filter((name) => name !== 'default');
  const exported = names.map((name) => JSON.stringify(name)).map((name, at) => `const e${at} = all[${name}]; export { e${at} as ${name} };`);
  return `const all = globalThis[Symbol.for('${BRIDGE}')](${JSON.stringify(file)}); export default all; ${exported.join('')}`;
}

export function sourceOfImport(file: string): string {
  Object.defineProperty(globalThis, Symbol.for(BRIDGE), { value: loadCommonJs });
  if (file.startsWith('node:') || file.endsWith('.json')) return bridgeTo(file);
  const source = givenSources.get(file) ?? readSource(file);
  if (!givenSources.has(file) && !isEsModule(source, file)) return bridgeTo(file);
  const meta = { url: `file://${encodeURI(file)}`, filename: file, dirname: path.dirname(file) };
  return source.includes('import.meta') ? `Object.assign(import.meta, ${JSON.stringify(meta)});${source}` : source;
}
