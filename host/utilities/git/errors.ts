import type { ByteString } from '../../core/bytes.ts';

/** Ends git. The message is printed as it is, with a newline. */
export class GitError extends Error {
  constructor(message: ByteString, readonly status: number) {
    super(message);
  }
}

export function fatal(message: ByteString): never {
  throw new GitError(`fatal: ${message}`, 128);
}

export function refuse(message: ByteString, status = 1): never {
  throw new GitError(`error: ${message}`, status);
}

export function unsupported(what: ByteString): never {
  fatal(`${what} is not supported by this git`);
}
