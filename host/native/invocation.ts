// The words and the environment that the process was started with.
import type { ByteString } from '../core/bytes.ts';
import type { Handle } from '../core/system.ts';
import { revealNodeOptions } from './launcher.ts';
import { readSystemFile } from './system-file.ts';

export interface Startup {
  /** The name that the shell was called by, then its arguments. */
  args: ByteString[];
  environment: ByteString[];
  descriptors: Map<number, Handle>;
  directory: Handle;
  umask: number;
  pid: number;
}

/** An option of Node's that changes nothing here. It marks a command line whose first word is the shell's name, which `#!` would lose. */
export const NAMED_BY_PARENT = '--no-deprecation';

/** Node's own copies are decoded as UTF-8, which loses invalid bytes. */
function readList(name: string): ByteString[] {
  return readSystemFile(`/proc/self/${name}`).split('\0').slice(0, -1);
}

export function readInvocation(): Pick<Startup, 'args' | 'environment'> {
  const line = readList('cmdline');
  const args = line.slice(1 - process.argv.length);
  return {
    args: line[1] === NAMED_BY_PARENT ? [line[0], ...args.slice(1)] : args,
    environment: revealNodeOptions(readList('environ')),
  };
}
