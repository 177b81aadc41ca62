import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { openOperand, readAll } from '../support/input.ts';
import type { Failure, Output, Process } from '../support/process.ts';

/** Words the failure of a system call as the utility does. */
export async function explaining<Result>(action: () => Result | Promise<Result>, explain: (reason: string) => Failure): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof SystemError ? explain(error.message) : error;
  }
}

/** These two share the process's own streams, so that what is written to them stays in order. */
export function standardOutput(process: Process, name: ByteString): Output | undefined {
  return name === '/dev/stdout' ? process.stdout : name === '/dev/stderr' ? process.stderr : undefined;
}

/** A script, or a list of patterns. */
export function readFile(process: Process, name: ByteString, explain: (reason: string) => Failure): Promise<ByteString> {
  return explaining(async () => {
    const input = await openOperand(process, name);
    return toByteString(await readAll(process, input).finally(() => input.close()));
  }, explain);
}
