import { Signal } from '../../assembly/system/signals.ts';
import { PROCESS_STAT } from './abi.ts';
import { libc } from './libc.ts';
import { readSystemFile } from './system-file.ts';

/** Undefined once the process has been buried. */
export function stateOf(pid: number): { isStopped: boolean; hasTerminal: boolean } | undefined {
  try {
    const fields = readSystemFile(`/proc/${pid}/stat`).replace(/^.*\) /s, '').split(' ');
    return { isStopped: fields[PROCESS_STAT.state] === 'T', hasTerminal: fields[PROCESS_STAT.terminal] !== '0' };
  } catch {
    return undefined;
  }
}

/**
 * Repeats `awaitBriefly` until it returns true. A stand-in or a child that is being waited for may be stopped, as by Ctrl-Z, and
 * then no wait would end: it is let go on, and is stopped again afterwards.
 */
export function awaitDespiteStops(awaitBriefly: () => boolean, awaited: { standIn?: { pid: number }; child?: { pid: number } }): void {
  const woken = new Map<number, Signal>();
  const wake = (pid: number | undefined, stopSignal: Signal): void => {
    if (!pid || !stateOf(pid)?.isStopped) return;
    woken.set(pid, stopSignal);
    libc.kill(pid, Signal.CONT);
  };
  while (!awaitBriefly()) {
    wake(awaited.standIn?.pid, Signal.STOP);
    wake(awaited.child?.pid, Signal.TSTP);
  }
  for (const [pid, signal] of woken) libc.kill(pid, signal);
}
