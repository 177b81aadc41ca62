import { type ByteString, toByteString } from '../../core/bytes.ts';
import type { Failure, Output, Process } from '../support/process.ts';
import { explaining, readOperand } from '../support/streams.ts';

/** These two share the process's own streams, so that what is written to them stays in order. */
export function standardOutput(process: Process, name: ByteString): Output | undefined {
  return name === '/dev/stdout' ? process.stdout : name === '/dev/stderr' ? process.stderr : undefined;
}

/** A script, or a list of patterns. */
export function readFile(process: Process, name: ByteString, explain: (reason: string) => Failure): Promise<ByteString> {
  return explaining(() => readOperand(process, name), explain).then(toByteString);
}
