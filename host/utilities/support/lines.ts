// Whole files as arrays of lines, for the utilities that need all of them at once.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import type { Output, Process } from './process.ts';

/** A string, its place in an array, and what diff or patch keeps about it. */
const BYTES_PER_LINE = 96;
const SLICE = 65536;

/** Memory that is counted piece by piece, and given back all at once. */
export class Holdings {
  private held = 0;

  constructor(readonly process: Process) {}

  hold(bytes: number): void {
    this.process.retain(bytes);
    this.held += bytes;
  }

  release(): void {
    this.process.retain(-this.held);
    this.held = 0;
  }
}

/** Each line keeps its ending. */
export async function splitLines(holdings: Holdings, bytes: Uint8Array, ending = '\n'): Promise<ByteString[]> {
  const { process } = holdings;
  const lines: ByteString[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(ending.charCodeAt(0), start + SLICE) + 1 || bytes.length;
    holdings.hold(end - start);
    const text = toByteString(bytes.subarray(start, end));
    const before = lines.length;
    for (let at = 0; at < text.length;) lines.push(text.slice(at, (at = text.indexOf(ending, at) + 1 || text.length)));
    holdings.hold((lines.length - before) * BYTES_PER_LINE);
    if (process.step(lines.length - before + (text.length >> 6))) await process.pause();
    start = end;
  }
  return lines;
}

export function withoutNewline(line: ByteString): ByteString {
  return line.endsWith('\n') ? line.slice(0, -1) : line;
}

/** Each piece is a step, so a generator that is busy yields empty ones. */
export async function sendAll(process: Process, output: Output, pieces: Iterable<ByteString>): Promise<void> {
  for (const piece of pieces) {
    output.write(piece);
    if (output.full) await output.flush();
    if (process.step()) await process.pause();
  }
}

/** Runs a long computation, which yields the number of steps that it has taken since it last did. */
export async function paced<Result>(process: Process, computation: Generator<number, Result>): Promise<Result> {
  for (;;) {
    const { done, value } = computation.next();
    if (done) return value;
    if (process.step(value)) await process.pause();
  }
}
