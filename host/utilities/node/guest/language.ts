// Where QuickJS's own objects would do otherwise than V8's.
function localize(method: string, value: unknown, other: unknown, locales: unknown, options: unknown): string {
  try {
    return callHost<string>('localize', JSON.stringify([method, value, other, locales, options]));
  } catch (reason) {
    throw new RangeError(String(reason), { cause: reason });
  }
}

function replaceMethod<Self>(prototype: Self, name: string, value: (this: Self, ...args: unknown[]) => unknown): void {
  Object.defineProperty(prototype, name, { value });
}

/** A trace starts with the error's name and message, and leaves out the runtime's own frames. */
function formatTrace(error: Error, sites: NodeJS.CallSite[]): string {
  const frames = sites.filter((site) => site.getFileName() && !site.getFileName()!.startsWith('node:')).map((site) => {
    const place = `${site.getFileName()!.replace('<input>', '[eval]')}:${site.getLineNumber()}:${site.getColumnNumber()}`;
    return `\n    at ${site.getFunctionName() ? `${site.getFunctionName()} (${place})` : place}`;
  });
  return Error.prototype.toString.call(error) + frames.join('');
}

function cloneInto(value: unknown, seen: Map<unknown, unknown>): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') throw new DOMException(`${String(value)} could not be cloned.`, 'DataCloneError');
  if (typeof value !== 'object' || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (value instanceof Error) return Object.defineProperty(new Error(value.message), 'name', { value: value.name });
  if (value instanceof Date || value instanceof RegExp || ArrayBuffer.isView(value)) return Reflect.construct(value.constructor, [value]);
  const copy = value instanceof Map ? new Map() : value instanceof Set ? new Set() : Array.isArray(value) ? Array(value.length) : {};
  const clone = (part: unknown): unknown => cloneInto(part, seen);
  seen.set(value, copy);
  if (copy instanceof Map) for (const [key, item] of value as typeof copy) copy.set(clone(key), clone(item));
  if (copy instanceof Set) for (const item of value as typeof copy) copy.add(clone(item));
  return Object.assign(copy, Object.fromEntries(Object.entries(value).map(([key, item]) => [key, clone(item)])));
}

export function adaptLanguage(): void {
  Error.prepareStackTrace = formatTrace;
  // The library behind `util.inspect` expects it. With one thread, it has no use.
  Object.defineProperty(globalThis, 'Atomics', { value: {}, writable: true, configurable: true });
  globalThis.structuredClone = (value) => cloneInto(value, new Map()) as typeof value;
  replaceMethod(String.prototype, 'localeCompare', function (other, locales, options) {
    return Number(localize('compare', String(this), String(other), locales, options));
  });
  replaceMethod(Number.prototype, 'toLocaleString', function (locales, options) {
    return localize('number', String(this), null, locales, options);
  });
  for (const [name, method] of [['toLocaleString', 'both'], ['toLocaleDateString', 'date'], ['toLocaleTimeString', 'time']]) {
    replaceMethod(Date.prototype, name, function (locales, options) {
      return localize(method, this.getTime(), null, locales, options);
    });
  }
}
