// Finding the file that `require` or `import` names.
import path from 'path-browserify';
import { BUILTIN_NAMES } from './builtins.ts';
import { unsupported, withCode } from './errors.ts';
import { decode, readToEnd } from './transfers.ts';

export type Way = 'require' | 'import';
type Exports = string | null | Exports[] | { [key: string]: Exports };

/** A script that asks for one of these learns that this node lacks it, not that a package is missing. */
const ABSENT = /^(node:.*|child_process|cluster|dgram|dns|https?|http2|net|querystring|stream|tls|tty|v8|vm|worker_threads|zlib)$/;

function isFile(file: string): boolean {
  try {
    return JSON.parse(callHost<string>('status', file)).type !== 'directory';
  } catch {
    return false;
  }
}

export function readSource(file: string): string {
  const descriptor = callHost<number>('open', file, '{"read":true}');
  try {
    return decode(readToEnd(descriptor)).replace(/^\ufeff/, '').replace(/^#!/, '//');
  } finally {
    callHost('close', descriptor);
  }
}

function manifestIn(folder: string): { main?: string; type?: string; exports?: Exports } | undefined {
  const file = path.join(folder, 'package.json');
  return isFile(file) ? JSON.parse(readSource(file)) : undefined;
}

function* foldersFrom(folder: string): Generator<string> {
  for (; folder !== '/'; folder = path.dirname(folder)) yield folder;
  yield '/';
}

/** Undefined where only the file's syntax can tell. */
export function declaredType(file: string): string | undefined {
  if (/\.[cm]js$/.test(file)) return file.endsWith('.mjs') ? 'module' : 'commonjs';
  for (const folder of foldersFrom(path.dirname(file))) {
    const manifest = manifestIn(folder);
    if (manifest) return manifest.type;
  }
  return undefined;
}

function findFile(base: string): string | undefined {
  const withExtension = (stem: string): string | undefined => [stem, `${stem}.js`, `${stem}.json`].find(isFile);
  const asFolder = (folder: string): string | undefined => withExtension(path.join(folder, 'index'));
  const found = withExtension(base);
  if (found) return found;
  const main = path.join(base, manifestIn(base)?.main ?? 'index');
  return withExtension(main) ?? asFolder(main) ?? asFolder(base);
}

function chooseTarget(target: Exports | undefined, way: Way): string | undefined {
  if (typeof target !== 'object' || target === null) return target ?? undefined;
  const suits = (condition: string): boolean => Array.isArray(target) || [way, 'node', 'default'].includes(condition);
  return Object.entries(target).filter(([condition]) => suits(condition)).map(([, each]) => chooseTarget(each, way)).find(Boolean);
}

function exportedAs(exports: Exports, subpath: string, way: Way): string | undefined {
  const hasSubpaths = typeof exports === 'object' && Object.keys(exports ?? {}).some((key) => key.startsWith('.'));
  const table = (hasSubpaths ? exports : { '.': exports }) as Record<string, Exports>;
  if (subpath in table) return chooseTarget(table[subpath], way);
  for (const pattern of Object.keys(table).sort((left, right) => right.indexOf('*') - left.indexOf('*'))) {
    const [before, after] = pattern.split('*');
    if (after === undefined || !subpath.startsWith(before) || !subpath.endsWith(after)) continue;
    return chooseTarget(table[pattern], way)?.replaceAll('*', subpath.slice(before.length, subpath.length - after.length));
  }
  return undefined;
}

function findInPackages(specifier: string, from: string, way: Way): string | undefined {
  const [, name, rest] = /^((?:@[^/]*\/)?[^/]*)(.*)/s.exec(specifier)!;
  for (const folder of foldersFrom(from)) {
    const root = path.join(folder, 'node_modules', name);
    const exports = manifestIn(root)?.exports;
    const target = exports ? exportedAs(exports, `.${rest}`, way) : `.${rest}`;
    const found = target && findFile(path.join(root, target).replace(/\/$/, ''));
    if (found || exports) return found;
  }
  return undefined;
}

/** An absolute path, or `node:` and the name of a built-in module. */
export function resolve(given: string, folder: string, way: Way): string {
  const specifier = given.startsWith('file://') ? decodeURIComponent(given.slice('file://'.length)) : given;
  const name = specifier.replace(/^node:/, '');
  if (BUILTIN_NAMES.includes(name) && !name.startsWith('internal')) return `node:${name}`;
  if (ABSENT.test(specifier)) throw unsupported(`The module '${name}'`);
  const file = /^(\/|\.\.?(\/|$))/.test(specifier) ? findFile(path.resolve(folder, specifier)) : findInPackages(specifier, folder, way);
  if (!file) throw withCode(new Error(`Cannot find module '${specifier}'`), way === 'require' ? 'MODULE_NOT_FOUND' : 'ERR_MODULE_NOT_FOUND');
  return callHost<string>('realPath', file);
}
