import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { Failure } from './process.ts';
import { orError } from './streams.ts';

/** The status of a utility that runs a command, when the fault is its own. */
export const OWN_FAULT = 125;

/** Fails as a shell does: with 127 for a command that is missing, and 126 for one that cannot run. */
export async function launch<Result>(subject: ByteString, start: () => Promise<Result>): Promise<Result> {
  const child = await orError(start);
  if (child instanceof SystemError) throw new Failure(`${subject}: ${child.message}`, child.code === 'ENOENT' ? 127 : 126);
  return child;
}
