// Stands in for the core: drives the native system, and records what it tells its listener.
import type { Signal } from '../../assembly/system/signals.ts';
import { type ByteString, toBytes, toByteString } from '../../host/core/bytes.ts';
import type { SystemError } from '../../host/core/errors.ts';
import type { Handle, OpenOptions, Program } from '../../host/core/system.ts';
import { readStartup } from '../../host/native/startup.ts';
import { createNativeSystem } from '../../host/native/system.ts';

export { Disposition, Signal } from '../../assembly/system/signals.ts';
export { isLibcLoaded } from '../../host/native/libc.ts';
export { endProcess } from '../../host/native/startup.ts';
export * as terminal from '../../host/native/terminal.ts';

export const startup = readStartup();
export const core = { alone: true, signals: [] as Signal[], changes: new Map<number, number>() };
export const { files, processes, surroundings } = createNativeSystem({
  childChanged: (pid, status) => void core.changes.set(pid, status),
  signalled: (_pid, signal) => void core.signals.push(signal),
  isAlone: () => core.alone,
});

export function open(path: ByteString, options: OpenOptions): Handle {
  return files.open(startup.directory, path, options);
}

/** The code of the error that `call` throws. */
export function failure(call: () => unknown): string | undefined {
  try {
    call();
  } catch (error) {
    return (error as SystemError).code ?? (error as Error).message;
  }
  return undefined;
}

/** Repeats a call after EAGAIN, as the core does. */
export function patiently<Result>(call: () => Result, readable?: Handle): Result {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if ((error as SystemError).code !== 'EAGAIN') throw error;
      processes.wait(readable === undefined ? [] : [{ handle: readable, direction: 'read' }], Infinity);
    }
  }
}

export function read(handle: Handle, size = 65536, how: 'read' | 'peek' = 'read'): ByteString {
  const bytes = new Uint8Array(size);
  return toByteString(bytes.subarray(0, files[how](handle, bytes)));
}

export function readAll(handle: Handle): ByteString {
  let text = '';
  for (let part; (part = patiently(() => read(handle), handle)) !== '';) text += part;
  return text;
}

export function write(handle: Handle, text: ByteString): number {
  return files.write(handle, toBytes(text));
}

export function program(args: ByteString[], changes: Partial<Program> = {}): Program {
  return {
    path: args[0], args, environment: ['PATH=/usr/bin:/bin'], directory: startup.directory, umask: 0o22, ignoredSignals: [],
    descriptors: new Map([[0, 0], [1, 1], [2, 2]]), limits: new Map(), ...changes,
  };
}

export function nextChange(pid: number): number {
  while (!core.changes.has(pid)) processes.wait([], Infinity);
  const status = core.changes.get(pid)!;
  core.changes.delete(pid);
  return status;
}

/** Runs a program to its end, and returns what it wrote. */
export function outputOf(args: ByteString[], changes: Partial<Program> = {}): ByteString {
  const [reader, writer] = files.pipe();
  const pid = processes.spawn(program(args, { ...changes, descriptors: new Map([...changes.descriptors ?? [], [1, writer]]) }));
  files.close(writer);
  const output = readAll(reader);
  files.close(reader);
  nextChange(pid);
  return output;
}
