// The everyday part of Node's streams: for the standard three, and for files.
import EventEmitter from 'node:events';
import { wrongType } from '../errors.ts';
import { readSome, writeAll } from '../transfers.ts';

type Chunk = string | Buffer;
/** Has `reader` called whenever there is something to read, or stops that. */
type Watch = (reader: (() => void) | undefined) => void;

const CHUNK_SIZE = 1 << 16;

/** A file can always be read. */
function watchFile(): Watch {
  let timer: NodeJS.Immediate | undefined;
  return function watch(reader) {
    clearImmediate(timer);
    if (!reader) return;
    timer = setImmediate(() => {
      watch(reader);
      reader();
    });
  };
}

class Reader extends EventEmitter {
  fd: number | undefined;
  readable = true;
  #decode = (bytes: Uint8Array): Chunk => Buffer.from(bytes.buffer as ArrayBuffer);
  #unread: Chunk[] = [];
  readonly #open: () => number;
  readonly #watch: Watch;

  constructor(open: () => number, watch?: Watch) {
    super();
    this.#open = open;
    this.#watch = watch ?? watchFile();
    if (watch) this.fd = open();
    this.on('newListener', (event) => (event === 'data' || event === 'readable') && this.resume());
  }

  setEncoding(encoding: BufferEncoding): this {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    const isUtf8 = /^utf-?8$/i.test(encoding);
    this.#decode = (bytes) => (isUtf8 ? decoder.decode(bytes, { stream: bytes.length > 0 }) : Buffer.from(bytes).toString(encoding));
    return this;
  }

  resume(): this {
    if (this.readable) this.#watch(() => this.#advance());
    return this;
  }

  pause(): this {
    this.#watch(undefined);
    return this;
  }

  read(): Chunk | null {
    return this.#unread.shift() ?? null;
  }

  destroy(): this {
    if (!this.readable) return this;
    this.readable = false;
    if (this.fd !== undefined) callHost('close', this.fd);
    process.nextTick(() => this.emit('close'));
    return this.pause();
  }

  pipe(target: Writer): Writer {
    this.on('data', (chunk) => target.write(chunk));
    if (target.fd > 2) this.on('end', () => target.end());
    return target;
  }

  async* [Symbol.asyncIterator](): AsyncGenerator<Chunk> {
    let wake: () => void;
    let fail: (error: unknown) => void;
    this.on('readable', () => wake()).on('close', () => wake()).on('error', (error) => fail(error));
    try {
      while (this.readable) {
        this.resume();
        await new Promise<void>((resolve, reject) => ([wake, fail] = [resolve, reject]));
        this.pause();
        yield* this.#unread.splice(0);
      }
    } finally {
      this.destroy();
    }
  }

  #advance(): void {
    let bytes;
    try {
      bytes = readSome((this.fd ??= this.#open()), CHUNK_SIZE);
    } catch (error) {
      this.destroy();
      return void this.emit('error', typeof error === 'string' ? Object.assign(new Error(error), { code: error }) : error);
    }
    const chunk = this.#decode(bytes);
    if (chunk.length > 0 && this.listenerCount('readable') > 0) this.#unread.push(chunk);
    if (chunk.length > 0) this.emit('data', chunk);
    this.emit('readable');
    if (bytes.length > 0) return;
    this.destroy();
    this.emit('end');
  }
}

class Writer extends EventEmitter {
  writable = true;

  constructor(readonly fd: number) {
    super();
  }

  /** An encoding and a callback may follow. */
  write(data: unknown, ...rest: unknown[]): boolean {
    if (typeof data !== 'string' && !(data instanceof Uint8Array)) throw wrongType('chunk', 'string or an instance of Buffer', data);
    writeAll(this.fd, typeof data === 'string' && typeof rest[0] === 'string' ? Buffer.from(data, rest[0] as BufferEncoding) : data);
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  }

  end(...args: unknown[]): this {
    if (typeof args.at(-1) === 'function') this.once('finish', args.pop() as () => void);
    if (args[0] !== undefined) this.write(args[0], args[1]);
    if (this.writable) callHost('close', this.fd);
    this.writable = false;
    process.nextTick(() => ['finish', 'close'].forEach((event) => this.emit(event)));
    return this;
  }
}

export default { Reader, Writer };
