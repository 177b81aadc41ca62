// Passing data through another program. This is how a utility of the host uses the core's regular expressions and dates.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { chunksOf } from './input.ts';
import { type Child, Failure, type Output, type Process } from './process.ts';
import { attempt, send } from './streams.ts';

export type Chunks = AsyncIterable<Uint8Array>;
type Source = Chunks | Iterable<ByteString>;

export class FilterFailure extends Failure {
  constructor(program: ByteString, readonly childStatus: number) {
    super(`${program} failed with status ${childStatus}`, 2);
  }
}

/** A program may end without reading all its input, which is no fault. */
export async function feed(output: Output, source: Source): Promise<void> {
  try {
    for await (const data of source) await send(output, data);
    await output.flush();
  } catch (error) {
    if (!(error instanceof SystemError && error.code === 'EPIPE')) throw error;
  } finally {
    await output.close().catch(() => {});
  }
}

export async function checkEnd(child: Child, program: ByteString, worstStatus = 0): Promise<void> {
  const { status } = await child.wait();
  if (status > worstStatus) throw new FilterFailure(program, status);
}

/**
 * What the program prints for this input. A status above `worstStatus` is a failure. The caller must write nothing meanwhile:
 * its output would queue up behind the program's input.
 */
export async function* filtered(process: Process, args: ByteString[], source: Source, worstStatus = 0): Chunks {
  const child = await attempt(args[0], () => process.spawn(args, { stdin: 'pipe', stdout: 'pipe' }), 2);
  const feeding = feed(child.stdin!, source);
  feeding.catch(() => {}); // It is awaited below, unless the caller leaves early.
  try {
    yield* chunksOf(child.stdout!);
  } finally {
    child.stdout!.close();
  }
  await feeding;
  await checkEnd(child, args[0], worstStatus);
}

/** For an answer that is held only briefly. */
export async function outputOf(process: Process, args: ByteString[], source: Source = []): Promise<ByteString> {
  let text = '';
  for await (const chunk of filtered(process, args, source)) {
    process.retain(chunk.length);
    text += toByteString(chunk);
  }
  process.retain(-text.length);
  return text;
}
