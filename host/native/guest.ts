// A process that shares our memory, until it executes a program or ends. The kernel tells us of both in two words.
import { Signal } from '../../assembly/system/signals.ts';
import type { Placement } from '../core/system.ts';
import { CLONE_CHILD_CLEARTID, CLONE_PARENT_SETTID, CLONE_VM, FUTEX_WAIT, SYSTEM_CALLS, THREAD_SELF_POINTERS, TIOCSPGRP } from './abi.ts';
import { type Address, addressOf, addressOfFunction, allocate, libc } from './libc.ts';
import type { Step, Steps } from './steps.ts';

export const LOOK_AGAIN_MS = 20;
const LOOK_AGAIN = BigInt64Array.of(0n, BigInt(LOOK_AGAIN_MS) * 1_000_000n);
/** On either side of the thread pointer, beyond the place of errno. */
const THREAD_MARGIN = 4096;

export type CloneArguments = [start: Address, stack: Address, flags: number, context: Address, pid: Int32Array, tls: Address, word: Int32Array];

/** Without storage of its own, each call of a guest's that failed would change this thread's errno. */
export function allocateThreadStorage(): { memory: Buffer; pointer: Address } {
  const reach = Math.abs(Number(libc.__errno_location()! - libc.pthread_self()!)) + THREAD_MARGIN;
  const middle = Math.ceil(reach / 64) * 64;
  const memory = allocate(2 * middle);
  const pointer = addressOf(memory) + BigInt(middle);
  for (const offset of THREAD_SELF_POINTERS) memory.writeBigUInt64LE(pointer, middle + offset);
  return { memory, pointer };
}

export class Guest {
  /** Cleared when it leaves. */
  private readonly presence = new Int32Array(allocate(4).buffer);

  /** The kernel writes the pid into `pidWord` before the first step. */
  constructor(private readonly pidWord = new Int32Array(allocate(4).buffer)) {}

  /** 0 until it has been made. */
  get pid(): number {
    return Atomics.load(this.pidWord, 0);
  }

  get hasLeft(): boolean {
    return Atomics.load(this.presence, 0) === 0;
  }

  /** For the call of `clone` that is to make it. */
  prepare(steps: Steps, flags = 0, threadPointer = 0n): CloneArguments {
    this.pidWord[0] = 0;
    this.presence[0] = 1;
    const allFlags = flags | CLONE_VM | CLONE_PARENT_SETTID | CLONE_CHILD_CLEARTID | Signal.CHLD;
    return [addressOfFunction('setcontext'), steps.firstStack, allFlags, steps.addressOf(0), this.pidWord, threadPointer, this.presence];
  }

  /** For when that call has failed. */
  cancel(): void {
    this.presence[0] = 0;
  }

  /** Gives up after a moment, and returns whether it has left. */
  awaitLeaving(): boolean {
    if (!this.hasLeft) libc.futex(SYSTEM_CALLS.futex, this.presence, FUTEX_WAIT, 1, LOOK_AGAIN);
    return this.hasLeft;
  }

  /** Those by which it joins or founds a process group, and takes the terminal. */
  placementSteps(placement: Placement | undefined): Step[] {
    if (!placement) return [];
    const { id, terminal } = placement;
    const group = id === 0 ? this.pidWord : new Int32Array(allocate(4).buffer).fill(id);
    return terminal === undefined ? [['setpgid', 0, id]] : [['setpgid', 0, id], ['ioctl', terminal, TIOCSPGRP, group]];
  }
}
