import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { type Child, Failure, type Process, type SpawnOptions } from '../support/process.ts';
import { orError } from '../text/streams.ts';

/** The status of a utility that runs a command, when the fault is its own. */
export const OWN_FAULT = 125;

/** Fails as a shell does: with 127 for a command that is missing, and 126 for one that cannot run. */
export async function launch(process: Process, args: ByteString[], subject: ByteString, options?: SpawnOptions): Promise<Child> {
  const child = await orError(() => process.spawn(args, options));
  if (child instanceof SystemError) throw new Failure(`${subject}: ${child.message}`, child.code === 'ENOENT' ? 127 : 126);
  return child;
}
