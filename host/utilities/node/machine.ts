// One instance of QuickJS. The script's only way out is one function, which takes and gives numbers, text and bytes.
//
// Each value is a pointer to a box, which whoever was given it must free.
import compile from 'built:engine/quickjs';
import guestModules from 'built:guest-modules';
import { type ByteString, encodeText } from '../../core/bytes.ts';
import { Errno, SystemError, systemError } from '../../core/errors.ts';
import { Engine, type Imports, lazily } from '../engines/engine.ts';
import { andThen, type Eventually } from '../support/descriptors.ts';
import { Failure, type Process } from '../support/process.ts';
import { zoneAt } from '../support/time.ts';
import type { Launch } from './guest/launch.ts';
import { type Argument, Refusal, type Result, type Services } from './services.ts';

/** QuickJS throws a RangeError at this depth of its own stack, which should come before the host's stack is full. */
const STACK_SIZE = 140 << 10;
/** The runtime sends data in pieces, so only a path or a URL could be longer. */
const LONGEST_TEXT = 1 << 19;
const COMPILE_MODULE = 1 | 32;

const loadModule = lazily(compile);

export class Machine {
  private readonly engine: Engine;
  /** The rejected promises that nobody has handled so far, by their addresses. */
  private readonly rejections = new Map<number, { promise: number; reason: number }>();
  /** What guest/main.ts exports. */
  private runtime = 0;
  private scratch = 0;
  private undefined = 0;
  private lengthName = 0;

  constructor(private readonly process: Process, private readonly services: Services) {
    this.engine = new Engine(process);
  }

  get version(): string {
    return this.engine.string(this.engine.exports.qjs_get_quickjs_version());
  }

  async start(): Promise<void> {
    const { engine } = this;
    await engine.start(await loadModule(), this.imports());
    const { exports } = engine;
    exports._initialize();
    await engine.call('qjs_init');
    exports.qjs_set_max_stack_size(STACK_SIZE);
    exports.qjs_set_promise_rejection_handler(1);
    exports.qjs_set_module_loader(1);
    this.lengthName = engine.store('length');
    this.scratch = engine.allocate(4);
    this.undefined = exports.qjs_get_undefined();
  }

  /** Ends only when the script calls the service `exit`, which throws. */
  async run(launch: Launch): Promise<never> {
    const { engine } = this;
    const wrapper = await this.evaluateGuestModule('main');
    this.runtime = await this.apply(wrapper, engine.exports.qjs_new_host_function(engine.store('host'), 4, 0));
    await this.tell('start', this.box(encodeText(JSON.stringify(launch))));
    for (;;) {
      while (engine.exports.qjs_is_job_pending()) {
        if (await engine.call('qjs_execute_pending_job') < 0) await this.tell('uncaught', engine.exports.qjs_get_exception());
      }
      for (const [identity, { promise, reason }] of this.rejections) {
        this.rejections.delete(identity);
        engine.exports.qjs_free_value(promise);
        await this.tell('rejected', reason);
      }
      if (!engine.exports.qjs_is_job_pending()) await this.tell('turn');
    }
  }

  private imports(): Imports {
    const { engine } = this;
    const unsupported = (): number => Errno.EBADF;
    return {
      host_call: (_name: number, _length: number, _this: number, count: number, list: number) => (
        this.serve(Array.from({ length: count }, (_, at) => engine.word(list + 4 * at)))),
      host_module_normalize: (base: number, name: number) => this.askForText('resolveImport', engine.string(base), engine.string(name)),
      host_module_load: async (name: number, length: number) => {
        const source = await this.askForText('sourceOfImport', engine.string(name));
        if (source !== 0) engine.setWord(length, engine.bytes(source).indexOf(0));
        return source;
      },
      host_promise_rejection: (promise: number, reason: number, isHandled: number) => this.noteRejection(promise, reason, isHandled),
      host_get_timezone_offset: (high: number, low: number) => zoneAt(this.process, (high * 2 ** 32 + (low >>> 0)) * 1000).offsetSeconds,
      host_interrupt: () => 0,
      random_get: (address: number, length: number) => {
        engine.bytes(address).set(crypto.getRandomValues(new Uint8Array(length)));
        return 0;
      },
      fd_write: unsupported,
      fd_seek: unsupported,
      fd_close: unsupported,
      fd_fdstat_get: unsupported,
    };
  }

  private noteRejection(promise: number, reason: number, isHandled: number): void {
    const { exports } = this.engine;
    const identity = exports.qjs_get_value_ptr(promise);
    const earlier = this.rejections.get(identity);
    if (!isHandled) return void this.rejections.set(identity, { promise, reason });
    this.rejections.delete(identity);
    for (const value of [promise, reason, ...earlier ? Object.values(earlier) : []]) exports.qjs_free_value(value);
  }

  private serve([first, ...values]: number[]): Eventually<number> {
    const refuse = (error: unknown): number => {
      if (!(error instanceof SystemError || error instanceof Refusal)) throw error;
      return this.raise(this.box(error instanceof SystemError ? error.code : encodeText(error.message)));
    };
    try {
      const name = this.argument(first);
      if (name !== 'evaluate' && values.some((value) => this.isTooLong(value))) throw systemError('ENAMETOOLONG');
      const args = values.map((value) => this.argument(value));
      if (name === 'evaluate') return this.evaluate(String(args[0]), String(args[1]), args[2] ? COMPILE_MODULE : 0);
      if (name === 'builtin') return this.evaluateGuestModule(String(args[0]));
      if (name === 'builtins') return this.box(JSON.stringify(Object.keys(guestModules)));
      const result = andThen(this.services.get(String(name))!(...args as never[]), (value) => this.box(value));
      return result instanceof Promise ? result.catch(refuse) : result;
    } catch (error) {
      return refuse(error);
    }
  }

  /** Gives a function that runs the module and returns its exports. */
  private evaluateGuestModule(name: string): Promise<number> {
    const source = `(callHost, require) => { 'use strict'; const module = {}; ${guestModules[name]}; return module.exports; }`;
    return this.evaluate(encodeText(source), `node:${name}`);
  }

  private isTooLong(value: number): boolean {
    const { exports } = this.engine;
    if (!exports.qjs_is_string(value)) return false;
    const length = exports.qjs_get_prop_string(value, this.lengthName);
    const result = exports.qjs_get_float64(length) > LONGEST_TEXT;
    exports.qjs_free_value(length);
    return result;
  }

  private argument(value: number): Argument {
    const { engine, scratch } = this;
    const { exports } = engine;
    if (exports.qjs_is_number(value)) return exports.qjs_get_float64(value);
    if (exports.qjs_is_array_buffer(value)) return engine.bytes(exports.qjs_get_array_buffer(value, scratch), engine.word(scratch)).slice();
    if (!exports.qjs_is_string(value)) return undefined;
    const address = exports.qjs_get_string_len(value, scratch);
    const text = engine.string(address, engine.word(scratch));
    exports.qjs_free_cstring(address);
    return text;
  }

  private box(result: Result): number {
    const { exports } = this.engine;
    if (result === undefined) return exports.qjs_get_undefined();
    if (typeof result === 'number') return exports.qjs_new_number(result);
    const address = this.engine.store(result);
    const value = exports[typeof result === 'string' ? 'qjs_new_string' : 'qjs_new_array_buffer'](address, result.length);
    exports.free(address);
    return value;
  }

  /** Returns what an import gives when it has thrown. */
  private raise(value: number): 0 {
    const { exports } = this.engine;
    exports.qjs_free_value(exports.qjs_throw(value));
    exports.qjs_free_value(value);
    return 0;
  }

  private async evaluate(source: ByteString, name: ByteString, flags = 0): Promise<number> {
    const { engine } = this;
    const addresses = [engine.store(source), engine.store(name)];
    const value = await engine.call('qjs_eval', addresses[0], source.length, addresses[1], flags);
    for (const address of addresses) engine.exports.free(address);
    return value;
  }

  /** Frees the function and its arguments. */
  private async apply(callee: number, ...args: number[]): Promise<number> {
    const { engine } = this;
    const list = engine.allocate(4 * args.length + 4);
    args.forEach((value, at) => engine.setWord(list + 4 * at, value));
    const result = await engine.call('qjs_call', callee, this.undefined, args.length, list).catch((error) => {
      // The host's stack is of another size in each runtime, and may be the first to overflow.
      throw error instanceof RangeError ? new Failure('RangeError: Maximum call stack size exceeded') : error;
    });
    engine.exports.free(list);
    for (const value of [callee, ...args]) engine.exports.qjs_free_value(value);
    return result;
  }

  private ask(method: string, args: number[]): Promise<number> {
    const { engine } = this;
    const name = engine.store(method);
    const callee = engine.exports.qjs_get_prop_string(this.runtime, name);
    engine.exports.free(name);
    return this.apply(callee, ...args);
  }

  /** What the method throws is the script's uncaught error. */
  private async tell(method: string, ...args: number[]): Promise<void> {
    const { exports } = this.engine;
    const result = await this.ask(method, args);
    const hasThrown = exports.qjs_is_exception(result);
    exports.qjs_free_value(result);
    if (!hasThrown) return;
    const error = exports.qjs_get_exception();
    if (method !== 'uncaught') return this.tell('uncaught', error);
    throw new Failure(`while an error was being handled: ${this.engine.string(await this.engine.call('qjs_get_string', error))}`, 7);
  }

  /** A string for QuickJS to free, or 0 if the method has thrown. */
  private async askForText(method: string, ...args: ByteString[]): Promise<number> {
    const { engine } = this;
    const result = await this.ask(method, args.map((arg) => this.box(arg)));
    const address = engine.exports.qjs_is_exception(result) ? 0 : engine.store(String(this.argument(result)));
    engine.exports.qjs_free_value(result);
    return address;
  }
}
