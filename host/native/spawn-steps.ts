// Starting a program with what posix_spawn cannot give it: resource limits, signals that the shell itself does not ignore,
// and (before glibc 2.35) the terminal. Setting those on the shell for a moment would lose signals, or hard limits for good.
//
// So this does what posix_spawn does inside: a child shares our memory, and we sleep until it has called execve. It cannot run
// JavaScript, so its steps are calls of C functions, each in a context from makecontext that is linked to the next.
//
// Unlike posix_spawn's, our sleep is an ordinary one. Ctrl-Z may stop the child before its exec, and a parent that the kernel
// held in vfork could then neither notice that nor stop.
import { closeSync } from 'node:fs';
import { Signal } from '../../assembly/system/signals.ts';
import type { Handle, Program } from '../core/system.ts';
import {
  CLONE_PARENT_SETTID, CLONE_VFORK, CLONE_VM, F_DUPFD_CLOEXEC, F_SETFD, O_CLOEXEC, P_PID, RESOURCES, SIGINFO, TIOCSPGRP, UCONTEXT, WNOHANG,
  WUNTRACED,
} from './abi.ts';
import { checked, errorNumbered } from './failure.ts';
import { type Launch, signalActions } from './launch.ts';
import { type Address, addressOf, addressOfFunction, allocate, libc } from './libc.ts';
import { encodeLimit } from './limits.ts';
import { poll } from './poll.ts';
import { withSignalsBlocked } from './signals.ts';

type Step = [name: string, ...args: (number | Address | ArrayBufferView)[]];

const STACK_SIZE = 16384;
const FRAME_SIZE = UCONTEXT.size + STACK_SIZE;
const ARGUMENTS = 3;
const LOOK_AGAIN_MS = 20;
const NO_FAILURE = -1;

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
  const [first = 0, second = 0, third = 0] = args.map((value) => (typeof value === 'object' ? addressOf(value) : value));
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

/** A pipe that hangs up once the child has called execve or ended. None of its moves lands on the end that it holds. */
function openExecPipe({ moves }: Launch): [watched: Handle, held: Handle] {
  const ends = new Int32Array(2);
  checked(libc.pipe2(ends, O_CLOEXEC));
  const passedOver: Handle[] = [];
  let held = ends[1];
  try {
    while (moves.some(({ to }) => to === held)) {
      passedOver.push(held);
      held = checked(libc.fcntl(held, F_DUPFD_CLOEXEC, 0));
    }
    return [ends[0], held];
  } catch (error) {
    closeSync(ends[0]);
    throw error;
  } finally {
    for (const handle of passedOver) closeSync(handle);
  }
}

function startChild(stepCount: number, childPid: Buffer): number {
  const stackTop = frame(stepCount).address + BigInt(FRAME_SIZE);
  const clone = (flags: number): number => libc.clone(addressOfFunction('setcontext'), stackTop, flags, frame(0).address, childPid);
  const flags = CLONE_VM | CLONE_PARENT_SETTID | Signal.CHLD;
  const pid = clone(flags);
  // Emulators such as QEMU's take CLONE_VM only for a thread or a vfork.
  return pid > 0 ? pid : checked(clone(flags | CLONE_VFORK));
}

/** A child that has been stopped without us is let go on as far as its exec, and is stopped again there. */
function awaitExec(pid: number, watched: Handle): void {
  let stopSignal = 0;
  while (!poll([{ handle: watched, direction: 'read' }], LOOK_AGAIN_MS)) {
    const change = allocate(SIGINFO.size);
    libc.waitid(P_PID, pid, change, WUNTRACED | WNOHANG);
    if (change.readInt32LE(SIGINFO.pid) !== pid) continue;
    stopSignal = change.readInt32LE(SIGINFO.status);
    process.kill(pid, Signal.CONT);
  }
  if (stopSignal !== 0) process.kill(pid, stopSignal);
}

/** Runs the steps that have been written, and returns the child's pid once it has left our memory. */
function runChild(stepCount: number, launch: Launch, childPid: Buffer): number {
  const [watched, held] = openExecPipe(launch);
  let pid = 0;
  try {
    return (pid = startChild(stepCount, childPid));
  } finally {
    closeSync(held);
    if (pid > 0) awaitExec(pid, watched);
    closeSync(watched);
  }
}

export function spawnWithSteps(program: Program, launch: Launch): number {
  const [childPid, errno] = [allocate(4), allocate(4)];
  errno.writeInt32LE(NO_FAILURE);
  const setUp = setUpSteps(program, launch, childPid);
  const noteFailure: Step = ['memcpy', errno, libc.__errno_location()!, errno.length];
  const finish: Step[] = [['execve', launch.path, launch.args, launch.environment], noteFailure, ['_exit', 127]];
  // Signals stay blocked until the exec, so that the child never runs one of our handlers.
  finish.forEach((step, index) => writeStep(step, setUp.length + index));
  const pid = withSignalsBlocked(() => {
    setUp.forEach(writeStep);
    return runChild(setUp.length + finish.length, launch, childPid);
  });
  // The steps point into memory that only these lists keep from the collector.
  setUp.length = finish.length = 0;
  const failure = errno.readInt32LE();
  if (failure === NO_FAILURE) return pid;
  // It may have been stopped on its way out.
  process.kill(pid, Signal.KILL);
  libc.waitpid(pid, null, 0);
  // The child shares this thread's errno, which each call of ours clears, perhaps just before the child has noted it.
  if (failure === 0) return spawnWithSteps(program, launch);
  throw errorNumbered(failure);
}
