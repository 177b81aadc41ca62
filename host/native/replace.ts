// `exec program`: the process is set up in place, and put back as it was if the kernel refuses.
import { closeSync, constants, openSync, statSync } from 'node:fs';
import { systemError } from '../core/errors.ts';
import type { Program } from '../core/system.ts';
import { AT_EACCESS, AT_FDCWD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, FD_CLOEXEC, RESOURCES, SIGACTION_SIZE } from './abi.ts';
import { attempt, checked, errorNumbered } from './failure.ts';
import { releaseTerminal } from './foreground.ts';
import { type Launch, prepareLaunch, signalActions, takePlaceOf } from './launch.ts';
import { lastErrno, libc } from './libc.ts';
import { encodeLimit, limit } from './limits.ts';
import { readAt } from './positions.ts';
import { processGroup, restoreAllModes, setForegroundGroup } from './terminal.ts';

type Undo = (() => void)[];

/** Finds the usual reasons for execve to fail. Needed before lowering a hard limit, which only root can undo. */
function demandExecutable(launch: Launch): void {
  const path = launch.path.subarray(0, -1);
  checked(libc.faccessat(AT_FDCWD, launch.path, constants.X_OK, AT_EACCESS));
  if (!attempt(() => statSync(path)).isFile()) throw systemError('EACCES');
  if (libc.faccessat(AT_FDCWD, launch.path, constants.R_OK, AT_EACCESS) < 0) return;
  const start = Buffer.alloc(4);
  const handle = attempt(() => openSync(path, constants.O_RDONLY));
  try {
    readAt(handle, start, 0);
  } finally {
    closeSync(handle);
  }
  if (!/^(#!|\x7fELF)/.test(start.toString('latin1'))) throw systemError('ENOEXEC');
}

function joinGroup({ id, terminal }: NonNullable<Program['group']>, undo: Undo): void {
  const previous = processGroup();
  libc.setpgid(0, id);
  undo.push(() => libc.setpgid(0, previous));
  if (terminal !== undefined) setForegroundGroup(terminal, processGroup());
}

function setSignals(program: Program, undo: Undo): void {
  for (const [signal, action] of signalActions(program.ignoredSignals)) {
    const previous = Buffer.alloc(SIGACTION_SIZE);
    libc.sigaction(signal, null, previous);
    libc.signal(signal, action);
    undo.push(() => libc.sigaction(signal, previous, null));
  }
}

function moveDescriptors({ moves, spares }: Launch, undo: Undo): void {
  const firstUnused = moves.reduce((highest, { to }) => Math.max(highest, to), 0) + 1;
  for (const { from, to } of moves) {
    if (libc.fcntl(to, F_GETFD, 0) < 0) {
      checked(libc.dup2(from, to));
      undo.push(() => closeSync(to));
    } else {
      const saved = checked(libc.fcntl(to, F_DUPFD_CLOEXEC, firstUnused));
      undo.push(() => {
        libc.dup2(saved, to);
        libc.fcntl(to, F_SETFD, FD_CLOEXEC);
        closeSync(saved);
      });
      checked(libc.dup2(from, to));
    }
    libc.fcntl(to, F_SETFD, spares.includes(to) ? FD_CLOEXEC : 0);
  }
}

function setLimits(program: Program, undo: Undo): void {
  for (const [resource, wanted] of program.limits) {
    const previous = encodeLimit(limit(resource));
    undo.push(() => libc.setrlimit(RESOURCES[resource], previous));
    libc.setrlimit(RESOURCES[resource], encodeLimit(wanted));
  }
}

export function replaceProcess(program: Program): never {
  // Node's own threads still use their descriptors.
  const launch = prepareLaunch(program, (number) => libc.fcntl(number, F_GETFD, 0) >= 0);
  takePlaceOf(program);
  if (program.limits.size > 0) demandExecutable(launch);
  restoreAllModes();
  const undo: Undo = [releaseTerminal()];
  let errno: number;
  try {
    if (program.group) joinGroup(program.group, undo);
    setSignals(program, undo);
    moveDescriptors(launch, undo);
    setLimits(program, undo);
    libc.execve(launch.path, launch.args, launch.environment);
    errno = lastErrno();
  } finally {
    for (const step of undo.reverse()) step();
  }
  throw errorNumbered(errno);
}
