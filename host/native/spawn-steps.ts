// Starting a program with what posix_spawn cannot give it: resource limits, signals that the shell itself does not ignore,
// and (before glibc 2.35) the terminal. Setting those on the shell for a moment would lose signals, or hard limits for good.
//
// So this does what posix_spawn does inside: a child shares our memory, and we sleep until it has called execve. It cannot run
// JavaScript, so its steps are calls of C functions, each in a context from makecontext that is linked to the next.
import { Signal } from '../../assembly/system/signals.ts';
import type { Program } from '../core/system.ts';
import { CLONE_PARENT_SETTID, CLONE_VFORK, CLONE_VM, F_SETFD, RESOURCES, TIOCSPGRP, UCONTEXT } from './abi.ts';
import { checked, errorNumbered } from './failure.ts';
import { type Launch, signalActions } from './launch.ts';
import { type Address, addressOf, addressOfFunction, allocate, lastErrno, libc } from './libc.ts';
import { encodeLimit } from './limits.ts';
import { withSignalsBlocked } from './signals.ts';

type Step = [name: string, ...args: (number | ArrayBufferView)[]];

const STACK_SIZE = 16384;
const FRAME_SIZE = UCONTEXT.size + STACK_SIZE;
const ARGUMENTS = 3;

/** Each holds a context and then its stack. They are used again by the next child. */
const frames: { memory: Buffer; address: Address }[] = [];

function frame(index: number): (typeof frames)[number] {
  while (frames.length <= index) {
    const memory = allocate(FRAME_SIZE);
    frames.push({ memory, address: addressOf(memory) });
  }
  return frames[index];
}

/** The step will run under the signal mask that this thread has now. */
function writeStep([name, ...args]: Step, index: number): void {
  const { memory, address } = frame(index);
  libc.getcontext(memory);
  memory.writeBigUInt64LE(frame(index + 1).address, UCONTEXT.link);
  memory.writeBigUInt64LE(address + BigInt(UCONTEXT.size), UCONTEXT.stack);
  memory.writeBigUInt64LE(BigInt(STACK_SIZE), UCONTEXT.stackSize);
  const [first = 0, second = 0, third = 0] = args.map((value) => (typeof value === 'number' ? value : addressOf(value)));
  libc.makecontext(memory, addressOfFunction(name), ARGUMENTS, first, second, third);
}

/** The kernel writes the child's pid into `childPid` before the first step. */
function setUpSteps(program: Program, launch: Launch, childPid: Buffer): Step[] {
  const steps: Step[] = [];
  if (program.group) {
    const { id, terminal } = program.group;
    const group = id === 0 ? childPid : allocate(4);
    group.writeInt32LE(id);
    steps.push(['setpgid', 0, id]);
    if (terminal !== undefined) steps.push(['ioctl', terminal, TIOCSPGRP, group]);
  }
  for (const [signal, action] of signalActions(program.ignoredSignals)) steps.push(['signal', signal, action]);
  for (const { from, to } of launch.moves) steps.push(from === to ? ['fcntl', to, F_SETFD, 0] : ['dup2', from, to]);
  for (const spare of launch.spares) steps.push(['close', spare]);
  for (const [resource, limit] of program.limits) steps.push(['setrlimit', RESOURCES[resource], encodeLimit(limit)]);
  return steps;
}

export function spawnWithSteps(program: Program, launch: Launch): number {
  const childPid = allocate(4);
  const failed = allocate(1);
  const setUp = setUpSteps(program, launch, childPid);
  const finish: Step[] = [['execve', launch.path, launch.args, launch.environment], ['memset', failed, 1, 1], ['_exit', 127]];
  // Signals stay blocked until the exec, so that the child never runs one of our handlers.
  finish.forEach((step, index) => writeStep(step, setUp.length + index));
  const stackTop = frame(setUp.length + finish.length).address + BigInt(FRAME_SIZE);
  const flags = CLONE_VM | CLONE_VFORK | CLONE_PARENT_SETTID | Signal.CHLD;
  return withSignalsBlocked(() => {
    setUp.forEach(writeStep);
    const pid = checked(libc.clone(addressOfFunction('setcontext'), stackTop, flags, frame(0).address, childPid));
    // The child shared this thread's errno.
    const errno = lastErrno();
    // The steps point into memory that only these lists keep from the collector.
    setUp.length = finish.length = 0;
    if (!failed[0]) return pid;
    libc.waitpid(pid, null, 0);
    throw errorNumbered(errno);
  });
}
