// The shapes of reading and writing that the text utilities have in common.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { quoteName } from './arguments.ts';
import { openOperand, readAll } from './input.ts';
import { Failure, type Input, type Output, type Process } from './process.ts';

export async function send(output: Output, data: Uint8Array | ByteString): Promise<void> {
  if (data.length > 0) output.write(data);
  if (output.full) await output.flush();
}

export async function sendChunks(output: Output, chunks: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<void> {
  for await (const chunk of chunks) await send(output, chunk);
}

/** Counts work, and lets other processes run when it is time. */
export async function work(process: Process, steps = 1): Promise<void> {
  if (process.step(steps)) await process.pause();
}

/** For a size that a script chooses, such as a width: a huge one meets the memory limit before anything is allocated. */
export function checkRoom(process: Process, bytes: number): void {
  process.retain(Math.min(bytes, 2 ** 40));
  process.retain(-Math.min(bytes, 2 ** 40));
}

/** Words the failure of a system call as the utility does. */
export async function explaining<Result>(action: () => Result | Promise<Result>, explain: (reason: string) => Failure): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof SystemError ? explain(error.message) : error;
  }
}

/** Turns a failed system call into a failure of the utility, worded as `subject: reason`. */
export function attempt<Result>(subject: ByteString, action: () => Result | Promise<Result>, status = 1): Promise<Result> {
  return explaining(action, (reason) => new Failure(`${subject}: ${reason}`, status));
}

/** Runs `action`, and gives back the error of a failed system call instead of throwing it. */
export async function orError<Result>(action: () => Result | Promise<Result>): Promise<Result | SystemError> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof SystemError) return error;
    throw error;
  }
}

export async function withInput<Result>(process: Process, name: ByteString, use: (input: Input) => Promise<Result>): Promise<Result> {
  const input = await openOperand(process, name);
  return use(input).finally(() => input.close());
}

/** The whole of a file, or of standard input for `-`. */
export function readOperand(process: Process, name: ByteString): Promise<Uint8Array> {
  return withInput(process, name, (input) => readAll(process, input));
}

/**
 * Calls `use` for each file named, or for standard input if there is none, and resolves to the exit status. A file that cannot be
 * read is reported, worded by `describe`, and the rest still run.
 */
export async function readEach(
  process: Process,
  names: ByteString[],
  use: (input: Input, name: ByteString) => Promise<void>,
  describe = (name: ByteString, error: SystemError) => `${quoteName(name)}: ${error.message}`,
): Promise<number> {
  let status = 0;
  for (const name of names.length > 0 ? names : ['-']) {
    const error = await orError(() => withInput(process, name, (input) => use(input, name)));
    if (!(error instanceof SystemError)) continue;
    process.warn(describe(name, error));
    status = 1;
  }
  return status;
}

/** The first `limit` bytes, and not one more from the input. */
export async function* leadingChunks(input: Pick<Input, 'read'>, limit: number): AsyncGenerator<Uint8Array> {
  for (let chunk; limit > 0 && (chunk = await input.read(Math.min(limit, 65536))); limit -= chunk.length) yield chunk;
}
