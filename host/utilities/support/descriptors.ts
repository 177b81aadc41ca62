// Numbered open files, for programs that read and write at any position.
import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { OpenOptions } from '../../core/system.ts';
import { viewOf } from '../../sandbox/commands.ts';
import type { OpenFile } from '../../sandbox/files/open-file.ts';
import { orUnfetched, Unfetched } from '../../sandbox/files/unfetched.ts';
import type { Process } from './process.ts';

const FIRST = 3;
const MOST = 1024;
const BYTES_PER_STEP = 256;
const RETRY_MS = 1;

/** A call gives a promise only if it has to wait, which a regular file in memory never does. */
export type Eventually<Result> = Result | Promise<Result>;

export function andThen<Value, Result>(value: Eventually<Value>, use: (value: Value) => Result): Eventually<Result> {
  return value instanceof Promise ? value.then(use) : use(value);
}

/** The same calls, each of which waits if a store has yet to answer. None may change anything before that. */
export function waitingForStores<Calls extends Record<string, (...args: never[]) => unknown>>({ files }: Process, calls: Calls): Calls {
  const waiting = Object.entries(calls).map(([name, call]) => [name, (...args: never[]) => {
    const result = orUnfetched(() => call(...args));
    return result instanceof Unfetched ? files.patiently(() => call(...args)) : result;
  }]);
  return Object.fromEntries(waiting);
}

/** Whoever makes one must call `closeAll` in the end. */
export class Descriptors {
  private readonly files = new Map<number, OpenFile>();

  constructor(private readonly process: Process) {}

  open(path: ByteString, options: OpenOptions): Eventually<number> {
    if (this.files.size >= MOST) throw systemError('EMFILE');
    const file = viewOf(this.process).open(path, options);
    let number = FIRST;
    while (this.files.has(number)) number++;
    this.files.set(number, file);
    return this.retry(() => (file.isEstablished() ? number : undefined));
  }

  get(number: number): OpenFile {
    const file = this.files.get(number);
    if (!file) throw systemError('EBADF');
    return file;
  }

  /** Empty at the end. */
  read(number: number, limit: number): Eventually<Uint8Array> {
    return andThen(this.retry(() => this.get(number).read(limit, true)), (bytes) => {
      this.process.step(1 + bytes.length / BYTES_PER_STEP);
      return bytes;
    });
  }

  /** Returns how many bytes were taken. */
  write(number: number, bytes: Uint8Array): Eventually<number> {
    this.process.step(1 + bytes.length / BYTES_PER_STEP);
    return bytes.length === 0 ? 0 : this.retry(() => this.get(number).write(bytes, false) || undefined);
  }

  close(number: number): void {
    const file = this.get(number);
    this.files.delete(number);
    file.release();
  }

  closeAll(): void {
    for (const number of this.files.keys()) this.close(number);
  }

  private retry<Result>(attempt: () => Result | undefined): Eventually<Result> {
    return attempt() ?? this.keepTrying(attempt);
  }

  private async keepTrying<Result>(attempt: () => Result | undefined): Promise<Result> {
    for (;;) {
      await this.process.sleep(RETRY_MS);
      const result = attempt();
      if (result !== undefined) return result;
    }
  }
}
