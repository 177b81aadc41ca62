// Runs a C program, as tools/engines.mjs has prepared it, within the limits of a process.
//
// An import may return a promise. The module's stack is then unwound into its memory, and rewound once the promise has settled.
// An import that throws, as they do when the process has been killed, leaves the instance unusable.
import { type ByteString, toByteString, toBytes } from '../../core/bytes.ts';
import type { Process } from '../support/process.ts';

export const PAGE_SIZE = 1 << 16;
/** Iterations of the module's loops, between two calls to the host. */
const FUEL = 8192;
const FUEL_PER_STEP = 16;
/** More than the locals of all the frames that fit on a JavaScript engine's stack. */
const SAVED_STACK_SIZE = 2 << 20;
const REWINDING = 2;

type Outcome = number | void;
export type Import = (...args: never[]) => Outcome | Promise<Outcome>;
export type Imports = Record<string, Import>;
type Exports = Record<string, (...args: (number | bigint)[]) => number>;

/** Compiles at the first use. Only a finished module is shared, since in a Worker one request cannot await another's promise. */
export function lazily(compile: () => Promise<WebAssembly.Module>): () => Promise<WebAssembly.Module> {
  let module: WebAssembly.Module | undefined;
  return async () => (module ??= await compile());
}

export class Engine {
  /** A function that is called directly cannot pause: it must be short. */
  exports!: Exports;
  private memory!: WebAssembly.Memory;
  private cachedView: DataView | undefined;
  /** Whether the module was entered through `call`, and whether that was so when the current import began. */
  private mayUnwind = false;
  private couldUnwind = false;
  private awaited: Promise<Outcome> | undefined;
  private outcome: Outcome = undefined;
  /** Calls nest when an import calls the module while it waits. Each depth has its own place for a saved stack. */
  private readonly savedStacks: number[] = [];
  private depth = 0;

  constructor(readonly process: Process) {}

  /** `memory` is for a module that imports it. */
  async start(module: WebAssembly.Module, imports: Imports, memory?: WebAssembly.Memory): Promise<void> {
    const all: Imports = {
      ...imports,
      refuel: (left: number) => this.refuel(left),
      grow: (pages: number) => this.grow(pages),
      clock_time_get: (_clock: number, _precision: bigint, result: number) => {
        this.view.setBigUint64(result, BigInt(Date.now()) * 1_000_000n, true);
        return 0;
      },
    };
    const linked: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: group, name, kind } of WebAssembly.Module.imports(module)) {
      if (kind === 'function' && !all[name]) throw new Error(`the engine needs an import that is missing: ${name}`);
      (linked[group] ??= {})[name] = kind === 'memory' ? memory! : this.suspending(all[name]);
    }
    const { exports } = await WebAssembly.instantiate(module, linked);
    this.exports = exports as Exports;
    this.memory = memory ?? exports.memory as WebAssembly.Memory;
    this.process.retain(this.memory.buffer.byteLength);
  }

  get view(): DataView {
    const { buffer } = this.memory;
    return this.cachedView?.buffer === buffer ? this.cachedView : (this.cachedView = new DataView(buffer));
  }

  /** Valid until the module runs again. */
  bytes(address: number, length?: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address >>> 0, length);
  }

  word(address: number): number {
    return this.view.getUint32(address >>> 0, true);
  }

  setWord(address: number, value: number): void {
    this.view.setUint32(address >>> 0, value, true);
  }

  /** Up to a NUL, unless the length is given. */
  string(address: number, length = this.bytes(address).indexOf(0)): ByteString {
    return address === 0 ? '' : toByteString(this.bytes(address, length));
  }

  allocate(size: number): number {
    const address = this.exports.malloc(size);
    if (address === 0) throw new Error('out of memory');
    return address;
  }

  /** A copy with a final NUL, which the caller must free. */
  store(data: Uint8Array | ByteString): number {
    const address = this.allocate(data.length + 1);
    const target = this.bytes(address, data.length + 1);
    target.set(typeof data === 'string' ? toBytes(data) : data);
    target[data.length] = 0;
    return address;
  }

  /** Returns the former size in pages, or -1. */
  grow(pages: number): number {
    this.process.retain(pages * PAGE_SIZE);
    try {
      return this.memory.grow(pages);
    } catch {
      this.process.retain(-pages * PAGE_SIZE);
      return -1;
    }
  }

  /** Calls a function that may take long, or wait. */
  async call(name: string, ...args: number[]): Promise<number> {
    const { exports } = this;
    await undefined; // If an import is the caller, the stack that led to it is unwound first.
    this.savedStacks[this.depth] ??= this.allocate(SAVED_STACK_SIZE);
    for (;;) {
      this.mayUnwind = true;
      const result = exports[name](...args);
      this.mayUnwind = false;
      const { awaited } = this;
      if (!awaited) return result;
      this.awaited = undefined;
      exports.asyncify_stop_unwind();
      this.outcome = await awaited;
      exports.asyncify_start_rewind(this.savedStacks[--this.depth]);
    }
  }

  private refuel(left: number): number | Promise<number> {
    const isDue = this.process.step((FUEL - left) / FUEL_PER_STEP);
    return isDue && this.couldUnwind ? this.process.pause().then(() => FUEL) : FUEL;
  }

  private suspending(implementation: Import): (...args: never[]) => Outcome {
    return (...args) => {
      if (this.exports.asyncify_get_state() === REWINDING) {
        this.exports.asyncify_stop_rewind();
        return this.outcome;
      }
      // What an import calls directly cannot be unwound, since the import's own frame is in the way.
      const { mayUnwind } = this;
      this.couldUnwind = mayUnwind;
      this.mayUnwind = false;
      const result = implementation(...args);
      this.mayUnwind = mayUnwind;
      if (!(result instanceof Promise)) return result;
      this.unwind(result);
      return 0;
    };
  }

  private unwind(awaited: Promise<Outcome>): void {
    const saved = this.savedStacks[this.depth++];
    this.awaited = awaited;
    this.setWord(saved, saved + 8);
    this.setWord(saved + 4, saved + SAVED_STACK_SIZE);
    this.exports.asyncify_start_unwind(saved);
  }
}
