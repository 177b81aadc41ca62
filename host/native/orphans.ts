// Programs that were started by the shell of which this process is a copy. It cannot wait for them, only watch them end.
import { closeSync } from 'node:fs';
import type { Handle, Interest } from '../core/system.ts';
import { PROCESS_STAT, SYS_PIDFD_OPEN } from './abi.ts';
import { libc } from './libc.ts';
import { isReady } from './poll.ts';
import { readSystemFile } from './system-file.ts';

/** Each has a handle that is readable once it has ended, or -1 if it had ended already. */
const orphans = new Map<number, Handle>();

/** Undefined once the process has been buried. */
export function stateOf(pid: number): { isStopped: boolean; hasTerminal: boolean; waitStatus: number } | undefined {
  try {
    const fields = readSystemFile(`/proc/${pid}/stat`).replace(/^.*\) /s, '').split(' ');
    const { state, terminal, waitStatus } = PROCESS_STAT;
    return { isStopped: fields[state] === 'T', hasTerminal: fields[terminal] !== '0', waitStatus: Number(fields[waitStatus]) };
  } catch {
    return undefined;
  }
}

export function watchOrphan(pid: number): void {
  orphans.set(pid, libc.syscall(SYS_PIDFD_OPEN, pid, 0));
}

export function orphanInterests(): Interest[] {
  return orphans.size === 0 ? [] : [...orphans.values()].map((handle) => ({ handle, direction: 'read' }));
}

/** One that its new parent has buried first counts as having succeeded. */
export function takeEndedOrphans(): [pid: number, status: number][] {
  const ended: [number, number][] = [];
  for (const [pid, handle] of orphans) {
    if (handle >= 0 && !isReady(handle, 'read')) continue;
    ended.push([pid, stateOf(pid)?.waitStatus ?? 0]);
    orphans.delete(pid);
    if (handle >= 0) closeSync(handle);
  }
  return ended;
}
