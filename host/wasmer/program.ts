// Runs a WASI program as a process of the sandbox.
import { WASI } from '@wasmer/wasi/lib/index.js';
import { Signal } from '../../assembly/system/signals.ts';
import { decodeText, encodeText } from '../core/bytes.ts';
import { readAll } from '../utilities/support/input.ts';
import type { Process } from '../utilities/support/process.ts';
import { orError } from '../utilities/support/streams.ts';
import { completeDescriptors, correctDescriptors, correctPaths, correctSleeping } from './corrections.ts';
import { ProgramFiles } from './program-files.ts';

const STEPS_PER_CALL = 16;
const LARGEST_RANDOM_REQUEST = 65536;
/** What a shell reports for a program that called `abort`. */
const ABORTED = 128 + Signal.ABRT;

export interface WasiOptions {
  /** The folders that the program may open, by the names that it sees. Relative ones start at the working directory. */
  preopens?: Record<string, string>;
  /** Unless this is false, the standard input is read to its end before the program starts. */
  readsInput?: boolean;
}

class Exit {
  constructor(readonly status: number) {}
}

function fillRandomly<Target>(target: Target, start: number, size: number): Target {
  for (let done = 0; done < size; done += LARGEST_RANDOM_REQUEST) {
    crypto.getRandomValues((target as Uint8Array).subarray(start + done, start + Math.min(size, done + LARGEST_RANDOM_REQUEST)));
  }
  return target;
}

function createWasi(process: Process, files: ProgramFiles, preopens: Record<string, string>): WASI {
  const exit = (status: number): never => {
    throw new Exit(status & 0xff);
  };
  return new WASI({
    args: [process.name, ...process.args].map(decodeText),
    env: Object.fromEntries(Array.from(process.environment, (entry) => entry.map(decodeText))),
    preopens,
    bindings: {
      fs: files,
      // The sandbox resolves `..` and links itself.
      path: { resolve: (folder: string, path: string) => `${folder}/${path}`, relative: () => '' },
      hrtime: () => BigInt(Math.round(performance.now() * 1e6)),
      randomFillSync: fillRandomly,
      isTTY: () => false,
      exit,
      kill: (name) => exit(128 + Signal[name.replace('SIG', '') as keyof typeof Signal]),
    },
  });
}

/** Each call counts against the limits, and is the moment at which a run that has met one ends. */
function countCalls(process: Process, wasi: WASI): void {
  for (const [name, action] of Object.entries(wasi.wasiImport)) {
    wasi.wasiImport[name] = (...args: unknown[]) => {
      process.step(STEPS_PER_CALL);
      return action(...args);
    };
  }
}

/** A program cannot wait for a store, so what its arguments name is fetched before it starts. */
async function fetchOperands(process: Process, { view }: ProgramFiles): Promise<void> {
  if (view.root.volume.commons.stores.volumes.length === 0) return;
  for (const path of ['.', ...process.args]) {
    await process.files.reach(path);
    await orError(() => process.files.patiently(() => view.find(path).load?.()));
  }
}

function runToEnd(process: Process, wasi: WASI, instance: WebAssembly.Instance): number {
  try {
    wasi.start(instance);
    return 0;
  } catch (error) {
    if (error instanceof Exit) return error.status;
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    process.warn(encodeText(`the program has crashed: ${error.message}`));
    return ABORTED;
  }
}

export async function runProgram(process: Process, module: WebAssembly.Module, options: WasiOptions): Promise<number> {
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === '_start')) throw new Error('not a WASI command: it has no _start');
  const { preopens = { '/': '/' }, readsInput = true } = options;
  const files = new ProgramFiles(process, readsInput ? await readAll(process, process.stdin) : new Uint8Array(0));
  try {
    const wasi = createWasi(process, files, preopens);
    correctDescriptors(wasi, files);
    completeDescriptors(wasi, files);
    correctPaths(wasi, files);
    const timeAsleep = correctSleeping(wasi);
    countCalls(process, wasi);
    const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: wasi.wasiImport });
    await fetchOperands(process, files);
    const { stores } = files.view.root.volume.commons;
    const status = stores.withoutWaiting('EAGAIN', () => runToEnd(process, wasi, instance));
    if (timeAsleep() > 0) await process.sleep(timeAsleep());
    return status;
  } finally {
    files.closeAll();
  }
}
