// Turns the failures of Node and of the C library into the host's errors.
import type * as Os from 'node:os';
import { Errno, type ErrorCode, SystemError, systemError } from '../core/errors.ts';
import { lastErrno, loadModule } from './libc.ts';

function errorNamed(code: string): SystemError {
  // The core repeats a call after EAGAIN, which is just what an interrupted one needs.
  if (code === 'EINTR') return systemError('EAGAIN');
  return systemError(code in Errno ? (code as ErrorCode) : 'EIO');
}

let codes: Map<number, string> | undefined;

export function errorNumbered(errno: number): SystemError {
  codes ??= new Map(Object.entries(loadModule<typeof Os>('node:os').constants.errno).reverse().map(([code, number]) => [number, code]));
  return errorNamed(codes.get(errno) ?? 'EIO');
}

/** Passes on the result of a C function that returns -1 when it fails. */
export function checked(result: number): number {
  if (result < 0) throw errorNumbered(lastErrno());
  return result;
}

/** Makes a call into Node, sparing it the capture of a stack: that is most of the cost of a failure. */
export function attempt<Result>(call: () => Result): Result {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return call();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (error instanceof SystemError || code === undefined) throw error;
    throw errorNamed(code.startsWith('ERR_') ? 'EINVAL' : code);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function failedWith(error: unknown, code: ErrorCode): boolean {
  return error instanceof SystemError && error.code === code;
}
