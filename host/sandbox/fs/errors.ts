import type { ErrorCode, SystemError } from '../../core/errors.ts';

/** As on Linux. */
const NUMBERS: Partial<Record<ErrorCode, number>> = {
  EPERM: 1, ENOENT: 2, EIO: 5, ENXIO: 6, EBADF: 9, EAGAIN: 11, ENOMEM: 12, EACCES: 13, EBUSY: 16, EEXIST: 17, EXDEV: 18, ENODEV: 19,
  ENOTDIR: 20, EISDIR: 21, EINVAL: 22, ENFILE: 23, EMFILE: 24, ETXTBSY: 26, EFBIG: 27, ENOSPC: 28, ESPIPE: 29, EROFS: 30, EMLINK: 31,
  EPIPE: 32, ENAMETOOLONG: 36, ENOSYS: 38, ENOTEMPTY: 39, ELOOP: 40, ENOTSUP: 95, ESTALE: 116, EDQUOT: 122,
};

/** Has the `code`, `errno`, `syscall`, `path` and message that Node's errors have. */
export class FileError extends Error {
  readonly code: string;
  readonly errno: number;

  constructor(error: SystemError, readonly syscall: string, readonly path: string, readonly dest?: string) {
    const reason = error.message[0].toLowerCase() + error.message.slice(1);
    const paths = dest === undefined ? `'${path}'` : `'${path}' -> '${dest}'`;
    super(`${error.code}: ${reason}, ${syscall} ${paths}`, error.cause ? { cause: error.cause } : {});
    this.code = error.code;
    this.errno = -(NUMBERS[error.code] ?? NUMBERS.EIO!);
  }
}
