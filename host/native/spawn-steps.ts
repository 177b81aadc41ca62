// Starting a program with what posix_spawn cannot give it: a stand-in for its parent or for its pid, resource limits, signals
// that the shell itself does not ignore, and (before glibc 2.35) the terminal. Setting those on the shell for a moment would
// lose signals, or hard limits for good.
//
// So this does what posix_spawn does inside: a child shares our memory, and we sleep until it has called execve.
// Unlike posix_spawn's, our sleep is an ordinary one. Ctrl-Z may stop the child before its exec, and a parent that the kernel
// held in vfork could then neither notice that nor stop.
import { Signal } from '../../assembly/system/signals.ts';
import { systemError } from '../core/errors.ts';
import type { Program } from '../core/system.ts';
import {
  CLONE_FILES, CLONE_VFORK, CLOSE_RANGE_UNSHARE, F_SETFD, FD_CLOEXEC, PR_SET_PDEATHSIG, RESOURCES, SYSTEM_CALLS,
} from './abi.ts';
import { checked, errorNumbered } from './failure.ts';
import type { Family, Member } from './family.ts';
import { Guest } from './guest.ts';
import { type Launch, signalActions } from './launch.ts';
import { allocate, libc } from './libc.ts';
import { encodeLimit } from './limits.ts';
import { awaitDespiteStops } from './process-state.ts';
import { withSignalsBlocked } from './signals.ts';
import { type Step, Steps } from './steps.ts';

const NO_FAILURE = -1;
const NO_DESCRIPTOR = 2 ** 31 - 1;

/** One child is started at a time, so each uses these again. */
let steps: Steps | undefined;
const child = new Guest();
const errno = new Int32Array(allocate(4).buffer);
let unsharing: Step[] | undefined;

export function stepsToExecute(program: Program, launch: Launch): Step[] {
  const all: Step[] = [['fchdir', program.directory], ['umask', program.umask]];
  for (const [signal, action] of signalActions(program.ignoredSignals)) all.push(['signal', signal, action]);
  for (const { from, to } of launch.moves) all.push(from === to ? ['fcntl', to, F_SETFD, 0] : ['dup2', from, to]);
  for (const spare of launch.spares) all.push(['close', spare]);
  for (const [resource, limit] of program.limits) all.push(['setrlimit', RESOURCES[resource], encodeLimit(limit)]);
  all.push(['execve', launch.path, launch.args, launch.environment]);
  return all;
}

function writeSteps(first: Step[], program: Program, launch: Launch): Steps {
  const all: Step[] = [...first, ...stepsToExecute(program, launch), ['memcpy', errno, libc.__errno_location()!, 4], ['_exit', 127]];
  if (!steps || steps.capacity < all.length) steps = new Steps(2 * all.length);
  steps.writeAll(all);
  errno[0] = NO_FAILURE;
  return steps;
}

export function spawnWithSteps(program: Program, launch: Launch): number {
  const args = child.prepare(writeSteps(child.placementSteps(program.group), program, launch));
  let pid = withSignalsBlocked(() => libc.clone(...args));
  if (pid > 0) {
    awaitDespiteStops(() => child.awaitLeaving(), { child });
  } else {
    // Emulators such as QEMU's take CLONE_VM only for a thread or a vfork.
    args[2] |= CLONE_VFORK;
    pid = withSignalsBlocked(() => checked(libc.clone(...args)));
  }
  if (errno[0] === NO_FAILURE) return pid;
  // It may have been stopped on its way out.
  libc.kill(pid, Signal.KILL);
  libc.waitpid(pid, null, 0);
  // The child shares this thread's errno, which each call of ours clears, perhaps just before the child has noted it.
  if (errno[0] === 0) return spawnWithSteps(program, launch);
  throw errorNumbered(errno[0]);
}

/** Undefined if the exec has failed. The stand-in's errno is out of our sight, so the reason is not known. */
export function spawnFromStandIn(family: Family, parent: Member, program: Program, launch: Launch): number | undefined {
  family.command(parent, ['clone', ...child.prepare(writeSteps(child.placementSteps(program.group), program, launch))]);
  awaitDespiteStops(() => {
    if (child.awaitLeaving()) return true;
    // A stand-in gets to its command only if there is room for its reports.
    family.collectReports();
    return !parent.standIn!.isBusy && child.pid === 0;
  }, { standIn: parent, child });
  if (child.pid === 0 && !parent.standIn!.hasLeft) throw systemError('EAGAIN');
  if (child.pid > 0) parent.children.add(child.pid);
  return child.pid > 0 && errno[0] === NO_FAILURE ? child.pid : undefined;
}

/** Those that give a stand-in a table of descriptors of its own. There are none if a container forbids both ways. */
function unsharingSteps(): Step[] {
  if (libc.syscall(SYSTEM_CALLS.closeRange, NO_DESCRIPTOR, NO_DESCRIPTOR, 0) === 0) {
    return [['syscall', SYSTEM_CALLS.closeRange, NO_DESCRIPTOR, NO_DESCRIPTOR, CLOSE_RANGE_UNSHARE]];
  }
  return libc.unshare(0) === 0 ? [['unshare', CLONE_FILES]] : [];
}

/** Returns false if it has not become the program. Then it may be gone. */
export function replaceStandIn(family: Family, member: Member, program: Program, launch: Launch): boolean {
  const standIn = member.standIn!;
  unsharing ??= unsharingSteps();
  family.awaitBurials(member);
  if (family.hasStandInsBelow(member) || (unsharing.length === 0 && launch.moves.some(({ from, to }) => from !== to))) return false;
  family.awaitIdle(member);
  standIn.jumpTo(writeSteps([standIn.sendReport, ...unsharing, ['prctl', PR_SET_PDEATHSIG, 0]], program, launch).addressOf(0));
  awaitDespiteStops(() => {
    if (standIn.awaitLeaving()) return true;
    family.collectReports();
    return false;
  }, { child: member });
  // It has changed these in the table that it shared with us.
  if (unsharing.length === 0) for (const { to } of launch.moves) libc.fcntl(to, F_SETFD, FD_CLOEXEC);
  const hasSucceeded = errno[0] === NO_FAILURE;
  if (!hasSucceeded) family.release(member.pid);
  family.readReports();
  if (hasSucceeded) family.dismiss(member);
  return hasSucceeded;
}
