// Node opens its debugger if SIGUSR1 comes before our code runs, and no option of Node 20 prevents that.
import { readdirSync } from 'node:fs';
import type * as Inspector from 'node:inspector';
import { loadModule } from './libc.ts';

/** Those of Node when it has just started. The debugger brings one more. */
const USUAL_THREADS = 7;

/** Closes it, and returns whether there was one. One that the user has asked for stays. */
export function closeStrayDebugger(): boolean {
  const isWanted = /--inspect(?!-p)/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
  if (isWanted || !process.features.inspector || readdirSync('/proc/self/task').length <= USUAL_THREADS) return false;
  const inspector = loadModule<typeof Inspector>('node:inspector');
  if (inspector.url() === undefined) return false;
  inspector.close();
  return true;
}
