// The real machine as the core's `System`, wherever the native host cannot load. It needs nothing but Node's own modules.
import type { System, SystemListener } from '../core/system.ts';
import { createFiles } from './files.ts';
import { PortableProcesses } from './processes.ts';
import { takeSignalsFromNode } from './signals.ts';
import { surroundings } from './surroundings.ts';
import { terminals } from './terminal.ts';

/** It takes over the process's directory, umask and signals, so a process should have only one. */
export function createPortableSystem(listener: SystemListener): System {
  takeSignalsFromNode();
  const processes = new PortableProcesses(listener);
  return {
    files: createFiles(() => !processes.isExpectingEvents && listener.isAlone()),
    processes,
    surroundings,
    terminals,
  };
}
