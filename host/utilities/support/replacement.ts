import type { ByteString } from '../../core/bytes.ts';
import { childOf, parentOf } from './paths.ts';
import type { Output, Process } from './process.ts';
import { statusIfAny } from './status.ts';

/**
 * If there is a file at `path`, the new one is written beside it and then renamed, so that a failure or a limit
 * leaves the old one whole.
 */
export async function replaceFile(
  process: Process, path: ByteString, mode: number | undefined, write: (output: Output) => Promise<void>,
): Promise<void> {
  const { files } = process;
  await files.reach(path);
  let temporary = path;
  while (statusIfAny(process, temporary)) temporary = childOf(parentOf(path), `${process.name}.${Math.random().toString(36).slice(2, 8)}`);
  const output = await files.openOutput(temporary, { exclusive: true });
  try {
    await write(output);
    await output.close();
    if (mode !== undefined) files.setMode(temporary, mode & 0o7777);
    if (temporary !== path) files.rename(temporary, path);
  } catch (error) {
    files.unlink(temporary);
    throw error;
  }
}
