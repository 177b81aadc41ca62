// The host's own `URL` does the parsing.
import path from 'node:path';
import { withCode } from '../errors.ts';

type Entry = [name: string, value: string];
type Parts = Record<string, string>;

const changeListeners = new WeakMap<URLSearchParams, () => void>();

function encodeComponent(text: string): string {
  const escape = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text).replace(/[!'()~]/g, escape).replaceAll('%20', '+');
}

function decodeComponent(text: string): string {
  return text.replaceAll('+', ' ').replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

class URLSearchParams {
  #entries: Entry[];

  constructor(given: string | Iterable<Entry> | Parts = '') {
    const split = (pair: string): string[] => /^([^=]*)=?(.*)$/s.exec(pair)!.slice(1).map(decodeComponent);
    const pairs = typeof given === 'string' ? given.replace(/^\?/, '').split('&').filter(Boolean).map(split)
      : Symbol.iterator in given ? [...given as Iterable<Entry>] : Object.entries(given);
    this.#entries = pairs.map(([name, value]) => [String(name), String(value)]);
  }

  get size(): number { return this.#entries.length; }
  getAll(name: string): string[] { return this.#entries.filter(([each]) => each === name).map(([, value]) => value); }
  get(name: string): string | null { return this.getAll(name)[0] ?? null; }
  has(name: string): boolean { return this.get(name) !== null; }
  append(name: string, value: unknown): void { this.#replace([...this.#entries, [name, String(value)]]); }
  delete(name: string): void { this.#replace(this.#entries.filter(([each]) => each !== name)); }
  entries(): Iterator<Entry> { return this.#entries.values(); }
  keys(): Iterator<string> { return this.#entries.map(([name]) => name).values(); }
  values(): Iterator<string> { return this.#entries.map(([, value]) => value).values(); }
  forEach(use: (value: string, name: string) => void): void { this.#entries.forEach(([name, value]) => use(value, name)); }
  toString(): string { return this.#entries.map((entry) => entry.map(encodeComponent).join('=')).join('&'); }
  [Symbol.iterator](): Iterator<Entry> { return this.entries(); }

  set(name: string, value: unknown): void {
    const at = this.#entries.findIndex(([each]) => each === name);
    this.#replace(this.#entries.filter(([each]) => each !== name).toSpliced(at < 0 ? this.size : at, 0, [name, String(value)]));
  }

  #replace(entries: Entry[]): void {
    this.#entries = entries;
    changeListeners.get(this)?.();
  }
}

function parse(...args: (string | undefined)[]): Parts {
  try {
    return JSON.parse(callHost<string>('parseUrl', ...args));
  } catch {
    throw withCode(new TypeError('Invalid URL'), 'ERR_INVALID_URL');
  }
}

class URL {
  declare search: string;
  declare pathname: string;
  declare protocol: string;
  #parts: Parts;

  constructor(text: unknown, base?: unknown) {
    this.#parts = parse(String(text), base === undefined ? undefined : String(base));
    for (const part of Object.keys(this.#parts)) {
      const set = (value: unknown): void => void (this.#parts = parse(this.href, undefined, part, String(value)));
      Object.defineProperty(this, part, { get: () => this.#parts[part], set, enumerable: true });
    }
  }

  get href(): string { return this.#parts.href; }
  toString(): string { return this.href; }
  toJSON(): string { return this.href; }

  get searchParams(): URLSearchParams {
    const parameters = new URLSearchParams(this.search);
    changeListeners.set(parameters, () => (this.search = String(parameters)));
    return parameters;
  }
}

function fileURLToPath(given: unknown): string {
  const { protocol, pathname } = new URL(given);
  if (protocol !== 'file:') throw withCode(new TypeError('The URL must be of scheme file'), 'ERR_INVALID_URL_SCHEME');
  return decodeURIComponent(pathname);
}

const pathToFileURL = (file: string): URL => new URL(`file://${path.resolve(file).replace(/[%?#\\]/g, encodeURIComponent)}`);

export default { URL, URLSearchParams, fileURLToPath, pathToFileURL };
