// What the `wabash` command does in the same way on either of its hosts.
import { readFileSync } from 'node:fs';
import { RunState } from '../assembly/system/protocol.ts';
import type { LoadPart } from './builtins/table.ts';
import type { ByteString } from './core/bytes.ts';
import type { Core } from './core/core.ts';

/** About a millisecond: signals are noticed, and output is flushed, between slices. */
const SLICE = 10_000;

/** Each is a bundle of its own, which most scripts never need. */
export const loadPart: LoadPart = (part) => module.require(`${__dirname}/${part}.cjs`)[`${part}Builtins`];

/** It stands among the long options, which come first. */
function findUtilitiesOption(args: ByteString[]): number {
  for (let at = 1; /^--./.test(args[at] ?? ''); at += /^--(rcfile|init-file)$/.test(args[at]) ? 2 : 1) {
    if (args[at] === '--utilities') return at;
  }
  return -1;
}

/** Whether the utilities are wanted. Takes their option out of `args`, since the shell itself does not know it. */
export function takeUtilitiesOption(args: ByteString[]): boolean {
  const at = findUtilitiesOption(args);
  if (at > 0) args.splice(at, 1);
  return at > 0 || process.env.WABASH_UTILITIES === '1';
}

export function compileCore(hasUtilities: boolean): WebAssembly.Module {
  return new WebAssembly.Module(readFileSync(`${__dirname}/${hasUtilities ? 'core' : 'shell'}.wasm`));
}

/** Returns once no process is left in the core. */
export async function runToEnd(core: Core): Promise<void> {
  for (let state = core.exports.run(SLICE); state !== RunState.Idle; state = core.exports.run(SLICE)) {
    const waiting = core.wait(state);
    if (waiting) await waiting;
  }
}
