// `wabash/wasmer`: WASI programs as commands, and volumes of @wasmer/wasmfs as mounts. docs/wasi.md is its manual.
import { checkCommandName, type Command } from './sandbox/commands.ts';
import type { Backing } from './sandbox/files/backing.ts';
import { runProgram, type WasiOptions } from './wasmer/program.ts';
import { type Volume, VolumeBacking } from './wasmer/volume.ts';

export type { WasiOptions };

/** A command that runs a program for WASI preview 1. Bytes are compiled at the first run; a Worker must pass an imported module. */
export function wasiCommand(name: string, program: WebAssembly.Module | BufferSource, options: WasiOptions = {}): Command {
  checkCommandName(name);
  let compiled: Promise<WebAssembly.Module> | undefined;
  const compile = async (): Promise<WebAssembly.Module> => (program instanceof WebAssembly.Module ? program : WebAssembly.compile(program));
  return { name, utility: async (process) => runProgram(process, await (compiled ??= compile()), options) };
}

/** The `source` of a mount, for a `WasmFs`. */
export function wasmFsSource(wasmFs: { volume: Volume }): Backing {
  if (typeof wasmFs?.volume?.getLink !== 'function') throw new TypeError('not a WasmFs of @wasmer/wasmfs');
  return new VolumeBacking(wasmFs.volume);
}
