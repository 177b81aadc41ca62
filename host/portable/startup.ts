// The beginning and the end of the process.
import { closeSync, constants as fileConstants, fstatSync, type Stats } from 'node:fs';
import { constants } from 'node:os';
import { encodeText } from '../core/bytes.ts';
import type { Handle } from '../core/system.ts';
import { exitCode, terminatingSignal } from '../native/abi.ts';
import { findInheritedDescriptors } from '../native/inherited.ts';
import { readInvocation, type Startup } from '../native/invocation.ts';
import { readUmask } from '../native/place.ts';
import { openFirstDirectory } from './directories.ts';
import { HAS_PROC } from './machine.ts';
import { settlePositions } from './positions.ts';
import { nameForNode, restoreDefaultAction } from './signals.ts';
import { restoreAllModes } from './terminal.ts';

const STANDARD = [0, 1, 2];
const HIGHEST_SOUGHT = 255;

function statsIfOpen(handle: Handle): Stats | undefined {
  try {
    return fstatSync(handle);
  } catch {
    return undefined;
  }
}

/** An epoll or an eventfd has no type. A kqueue passes for a pipe, but has no permissions. */
function isEventQueue({ mode }: Stats): boolean {
  return (mode & fileConstants.S_IFMT) === 0 || mode === fileConstants.S_IFIFO;
}

/** Node's own descriptors are event queues and pipes. They begin with a queue, and leave no number free between them. */
function probeDescriptors(): Handle[] {
  const inherited = [...STANDARD];
  let place: 'before' | 'among' | 'after' = 'before';
  for (let handle = STANDARD.length; handle <= HIGHEST_SOUGHT; handle++) {
    const stats = statsIfOpen(handle);
    if (!stats) place = 'after';
    else if (isEventQueue(stats)) place = place === 'before' ? 'among' : place;
    else if (place !== 'among' || !stats.isFIFO()) inherited.push(handle);
  }
  return inherited;
}

function findDescriptors(): Handle[] {
  // Deno keeps files of its own open, and lets a program use no inherited descriptor but these.
  if (process.versions.deno) return STANDARD;
  return HAS_PROC ? findInheritedDescriptors() : probeDescriptors();
}

function askNodeForInvocation(): Pick<Startup, 'args' | 'environment'> {
  return {
    args: process.argv.slice(1).map(encodeText),
    environment: Object.entries(process.env).map(([name, value]) => encodeText(`${name}=${value}`)),
  };
}

/** Must come before anything else is opened. */
export function readStartup(): Startup {
  const { args, environment } = HAS_PROC ? readInvocation() : askNodeForInvocation();
  return {
    // Bun takes a `--` away, which would stand where the name should.
    args: process.versions.bun ? [encodeText(process.argv[1]), ...args.slice(1)] : args,
    environment,
    descriptors: new Map(findDescriptors().map((handle) => [handle, handle])),
    directory: openFirstDirectory(),
    umask: readUmask(),
    pid: process.pid,
  };
}

/** Ends the process so that its parent's waitpid gives this status. */
export function endProcess(waitStatus: number): never {
  settlePositions();
  restoreAllModes();
  const signal = terminatingSignal(waitStatus);
  const name = nameForNode(signal);
  if (name) {
    restoreDefaultAction(name);
    process.kill(process.pid, name);
  }
  // If they are still open, Node gives these the modes that they had at its start, which would undo `stty -echo`.
  for (const handle of STANDARD) if (statsIfOpen(handle)) closeSync(handle);
  // The first process of a container survives a signal that it has no handler for.
  process.exit(signal === 0 ? exitCode(waitStatus) : 128 + (name ? constants.signals[name] : signal));
}
