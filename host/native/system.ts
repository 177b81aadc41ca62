// The real machine, as the core's `System`.
import type { System, SystemListener } from '../core/system.ts';
import { createFiles } from './files.ts';
import { NativeProcesses } from './processes.ts';
import { isExpectingSignals, takeSignalsFromNode } from './signals.ts';
import { surroundings } from './surroundings.ts';
import { terminals } from './terminal.ts';

/** It takes over the process's directory, umask, signals and children, so a process should have only one. */
export function createNativeSystem(listener: SystemListener): System & { processes: NativeProcesses } {
  takeSignalsFromNode();
  const processes = new NativeProcesses(listener);
  return {
    files: createFiles(() => !isExpectingSignals() && !processes.family.hasStandIns && listener.isAlone()),
    processes,
    surroundings,
    terminals,
  };
}
