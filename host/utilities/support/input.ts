// Reading a utility's operands: as chunks, as blocks of whole lines, or all at once.
import { type ByteString, concatBytes, toByteString } from '../../core/bytes.ts';
import type { Input, Process } from './process.ts';

export const NEWLINE = 10;

/** `-` is standard input. Closing the result leaves standard input open. */
export async function openOperand(process: Process, name: ByteString): Promise<Input> {
  if (name !== '-') return process.files.openInput(name);
  const { stdin } = process;
  return { read: (limit) => stdin.read(limit), skip: (offset) => stdin.skip(offset), status: () => stdin.status(), close: () => {} };
}

export async function* chunksOf(input: Input): AsyncGenerator<Uint8Array> {
  for (let chunk = await input.read(); chunk; chunk = await input.read()) yield chunk;
}

/** Blocks that each end with `delimiter`, but for the last if the input does not. */
export async function* blocksOf(process: Process, input: Input, delimiter = NEWLINE): AsyncGenerator<Uint8Array> {
  let pending: Uint8Array[] = [];
  let retained = 0;
  for await (const chunk of chunksOf(input)) {
    const end = chunk.lastIndexOf(delimiter) + 1;
    if (end > 0) {
      // Only the line that spans chunks is copied.
      const start = pending.length > 0 ? chunk.indexOf(delimiter) + 1 : 0;
      if (start > 0) yield concatBytes([...pending, chunk.subarray(0, start)]);
      if (start < end) yield chunk.subarray(start, end);
      process.retain(-retained);
      [pending, retained] = [[], 0];
    }
    if (end === chunk.length) continue;
    pending.push(chunk.subarray(end));
    retained += chunk.length - end;
    process.retain(chunk.length - end);
  }
  if (pending.length > 0) yield concatBytes(pending);
  process.retain(-retained);
}

export interface LineBatch {
  /** Without their delimiter. */
  lines: ByteString[];
  /** Whether the last one had its delimiter. */
  terminated: boolean;
}

/** Many lines at a time, so that awaiting costs little. */
export async function* linesOf(process: Process, input: Input, delimiter = NEWLINE): AsyncGenerator<LineBatch> {
  for await (const block of blocksOf(process, input, delimiter)) {
    const lines = toByteString(block).split(String.fromCharCode(delimiter));
    const terminated = block[block.length - 1] === delimiter;
    if (terminated) lines.pop();
    yield { lines, terminated };
  }
}

/** The whole input, counted against the memory limit. */
export async function readAll(process: Process, input: Input): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of chunksOf(input)) {
    process.retain(chunk.length);
    chunks.push(chunk);
  }
  return concatBytes(chunks);
}
