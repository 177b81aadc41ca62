// Job control's side of the terminal: who has it, and the modes that the shell gets it back in.
import { closeSync, constants, openSync } from 'node:fs';
import { systemError, unless } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { F_DUPFD_CLOEXEC } from './abi.ts';
import { attempt, checked } from './failure.ts';
import { libc } from './libc.ts';
import { foregroundGroup, getModes, processGroup, setForegroundGroup, setModes, setProcessGroup, type TerminalModes } from './terminal.ts';

/** The signal does not stop a group that has no parent to continue it. */
const MOST_STOPS = 16;

let claim: { handle: Handle; originalGroup: number; modes?: TerminalModes } | undefined;

function openControllingTerminal(): Handle {
  const handle = unless('ENXIO', () => attempt(() => openSync('/dev/tty', constants.O_RDWR)));
  if (handle === undefined) throw systemError('ENOTTY');
  return handle;
}

/** An interactive shell stops until it is in the foreground, and then moves to a group of its own. */
export function claimTerminal(standardError: Handle, isInteractive: boolean): Handle {
  if (standardError < 0 && !isInteractive) throw systemError('ENOTTY');
  const handle = standardError < 0 ? openControllingTerminal() : checked(libc.fcntl(standardError, F_DUPFD_CLOEXEC, 0));
  const originalGroup = processGroup();
  try {
    for (let stops = 0; foregroundGroup(handle) !== originalGroup; stops++) {
      if (!isInteractive || stops === MOST_STOPS) throw systemError('EIO');
      process.kill(0, 'SIGTTIN');
    }
    if (isInteractive && originalGroup !== process.pid) {
      setProcessGroup(0, 0);
      setForegroundGroup(handle, process.pid);
    }
  } catch (error) {
    closeSync(handle);
    throw error;
  }
  claim = { handle, originalGroup };
  return handle;
}

/** Comes before a job gets the terminal. */
export function rememberModes(): void {
  if (claim) claim.modes ??= unless('EIO', () => getModes(claim!.handle));
}

export function handTerminalTo(group: number): void {
  rememberModes();
  setForegroundGroup(claim!.handle, group);
}

export function takeTerminalBack(keepsModes: boolean): void {
  const { handle, modes } = claim!;
  if (!modes) return;
  claim!.modes = undefined;
  setForegroundGroup(handle, processGroup());
  if (!keepsModes) setModes(handle, modes);
}

/** Goes back to the group that the shell started in, and hands that the terminal. Returns how to undo it. */
export function releaseTerminal(): () => void {
  const ownGroup = claim && processGroup();
  const moveTo = (group: number): void => {
    // The terminal may have hung up, and the group may be gone.
    if (libc.tcgetpgrp(claim!.handle) === processGroup() && libc.setpgid(0, group) === 0) setForegroundGroup(claim!.handle, group);
  };
  if (!claim || ownGroup === claim.originalGroup) return () => {};
  moveTo(claim.originalGroup);
  return () => moveTo(ownGroup!);
}
