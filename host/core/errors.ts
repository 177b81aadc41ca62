import { describeErrno, Errno } from '../../assembly/system/errno.ts';

export { Errno };
export type ErrorCode = Exclude<keyof typeof Errno, 'SUCCESS'>;

/** A failed system call. Its message is the one that programs print, such as "No such file or directory". */
export class SystemError extends Error {
  override readonly name = 'SystemError';
  readonly errno: Errno;

  constructor(readonly code: ErrorCode) {
    super(describeErrno(Errno[code]));
    this.errno = Errno[code];
  }

  /** The parts of the command that are loaded later have their own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'SystemError';
  }
}

const errors = new Map<ErrorCode, SystemError>();

/** One shared instance for each code: a search of PATH fails often, and capturing a stack is slow. */
export function systemError(code: ErrorCode): SystemError {
  let error = errors.get(code);
  if (!error) errors.set(code, (error = new SystemError(code)));
  return error;
}

/** The result of `call`, or undefined if it fails with this one error. */
export function unless<Result>(code: ErrorCode, call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof SystemError && error.code === code) return undefined;
    throw error;
  }
}
