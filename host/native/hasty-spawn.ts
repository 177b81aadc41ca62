// Starting a program without waiting for its exec, so that the stages of a pipeline, or several jobs, start side by side as they
// do under bash. No one would hear why an exec had failed, so this is only for the system's programs that have run before.
import { constants } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import type { Program } from '../core/system.ts';
import { AT_EACCESS, AT_FDCWD, CLONE_SETTLS } from './abi.ts';
import type { Family, Member } from './family.ts';
import { allocateThreadStorage, Guest } from './guest.ts';
import type { Launch } from './launch.ts';
import { cString, libc } from './libc.ts';
import { withSignalsBlocked } from './signals.ts';
import { stepsToExecute } from './spawn-steps.ts';
import { Steps } from './steps.ts';

const SYSTEM_PROGRAM = /^(\/usr)?\/s?bin\/[^/]+$/;
/** No system refuses this many bytes of arguments, and as many of environment. */
const SURE_SIZE = 65536;
const MOST_STEPS = 48;
const NOT_EXECUTABLE = 126;

class HastyChild extends Guest {
  readonly steps = new Steps(MOST_STEPS);
  readonly thread = allocateThreadStorage();
}

const proven = new Set<ByteString>();
const children: HastyChild[] = [];

export function noteExecuted(path: ByteString): void {
  if (SYSTEM_PROGRAM.test(path)) proven.add(path);
}

function isSureToExecute(program: Program, launch: Launch): boolean {
  const isPlain = !program.group && program.limits.size === 0 && launch.args.length < SURE_SIZE && launch.environment.length < SURE_SIZE;
  return isPlain && proven.has(program.path) && libc.faccessat(AT_FDCWD, launch.path, constants.X_OK, AT_EACCESS) === 0;
}

/** Undefined if it has to be started in the usual way. */
export function spawnHastily(family: Family, parent: Member, program: Program, launch: Launch): number | undefined {
  if (!isSureToExecute(program, launch)) return undefined;
  const complaint = cString(`wabash: ${program.path}: cannot execute\n`);
  const steps = stepsToExecute(program, launch);
  steps.push(['write', 2, complaint, complaint.length - 1], ['_exit', NOT_EXECUTABLE]);
  if (steps.length > MOST_STEPS) return undefined;
  const child = children.find(({ hasLeft }) => hasLeft) ?? children[children.push(new HastyChild()) - 1];
  child.steps.writeAll(steps);
  const args = child.prepare(child.steps, CLONE_SETTLS, child.thread.pointer);
  // The handles may be closed as soon as the child has its copy of them.
  if (parent.standIn) family.awaitCommand(family.command(parent, ['clone', ...args]));
  else withSignalsBlocked(() => libc.clone(...args));
  if (child.pid === 0) return void child.cancel();
  parent.children.add(child.pid);
  return child.pid;
}
