// A utility that works through many files tells of each fault and goes on; its status remembers that there was one.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import type { Process } from './process.ts';
import { orError, send, work } from './streams.ts';

type Outcome<Result> = (Result extends void ? true : Result) | false;

export class Report {
  status = 0;

  constructor(readonly process: Process, private readonly silent = false) {}

  fail(message: ByteString, status = 1): false {
    if (!this.silent) this.process.warn(message);
    this.status = Math.max(this.status, status);
    return false;
  }

  /** What `action` returns, or true if that is nothing; false, after `subject: reason`, if a system call fails. */
  attempt<Result>(subject: ByteString, action: () => Result | Promise<Result>, status?: number): Promise<Outcome<Result>>;
  async attempt(subject: ByteString, action: () => unknown, status = 1): Promise<unknown> {
    await work(this.process);
    if (this.process.stderr.full) await this.process.stderr.flush();
    const result = await orError(action);
    return result instanceof SystemError ? this.fail(`${subject}: ${result.message}`, status) : result ?? true;
  }

  print(text: ByteString): Promise<void> {
    return send(this.process.stdout, text);
  }
}
