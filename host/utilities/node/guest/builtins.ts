// The modules in ./modules, each compiled when it is first wanted.
/** A slash in a module's name is a dash in its file's. Those that start with `internal` are not for scripts. */
export const BUILTIN_NAMES: string[] = JSON.parse(callHost<string>('builtins'))
  .filter((file: string) => file !== 'main')
  .map((file: string) => file.replace('-', '/'));

const loaded = new Map<string, unknown>();

export function builtin<Exports>(specifier: string): Exports {
  const name = specifier.replace(/^node:/, '');
  if (!loaded.has(name)) {
    const run = callHost<(...args: unknown[]) => { default: unknown }>('builtin', name.replace('/', '-'));
    loaded.set(name, run(callHost, builtin).default);
  }
  return loaded.get(name) as Exports;
}

/** For a module that the main bundle already has. */
export function provide(name: string, exports: unknown): void {
  BUILTIN_NAMES.push(name);
  loaded.set(name, exports);
}

/** A property that costs nothing until it is read. */
export function defineLazily(target: object, name: string, make: () => unknown): void {
  const set = (value: unknown): void => void Object.defineProperty(target, name, { value, writable: true, configurable: true });
  function get(): unknown {
    const value = make();
    set(value);
    return value;
  }
  Object.defineProperty(target, name, { get, set, configurable: true });
}
