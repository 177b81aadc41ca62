import type { ByteString } from '../../core/bytes.ts';
import { childOf, parentOf } from './paths.ts';
import type { Output, Process } from './process.ts';
import { statusIfAny } from './status.ts';

/** Writes a file beside `path` and then renames it, so that a failure or a limit leaves the old content whole. */
export async function replaceFile(
  process: Process, path: ByteString, mode: number | undefined, write: (output: Output) => Promise<void>,
): Promise<void> {
  const { files } = process;
  await files.reach(path);
  let temporary: ByteString;
  do temporary = childOf(parentOf(path), `.${process.name}${Math.random().toString(36).slice(2, 8)}`);
  while (statusIfAny(process, temporary));
  const output = await files.openOutput(temporary, { exclusive: true });
  try {
    await write(output);
    await output.close();
    if (mode !== undefined) files.setMode(temporary, mode & 0o7777);
    files.rename(temporary, path);
  } catch (error) {
    files.unlink(temporary);
    throw error;
  }
}
