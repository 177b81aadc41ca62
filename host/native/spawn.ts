// Starting a program. Node cannot be forked, because its heap is not inherited.
import { Disposition, type Signal } from '../../assembly/system/signals.ts';
import type { Program } from '../core/system.ts';
import { POSIX_SPAWN_SETSIGDEF, POSIX_SPAWN_SETSIGMASK, SPAWN_ACTIONS_SIZE, SPAWN_ATTRIBUTES_SIZE } from './abi.ts';
import { errorNumbered } from './failure.ts';
import { isBeyondLimit, type Launch, takePlaceOf } from './launch.ts';
import { allocate, libc } from './libc.ts';
import { stateOf } from './process-state.ts';
import { actualDispositions, allSignalsExcept } from './signals.ts';
import { spawnWithSteps } from './spawn-steps.ts';

const pid = new Int32Array(1);
let lastAttributes: { key: string; memory: Buffer } | undefined;
let actions: Buffer | undefined;
/** Only then can Ctrl-Z come, which posix_spawn would not survive. */
let hasTerminal: boolean | undefined;

/** An empty signal mask, and the default action for all but `ignored`. */
function attributesFor(ignored: Signal[]): Buffer {
  const key = ignored.join();
  if (lastAttributes?.key !== key) {
    const memory = allocate(SPAWN_ATTRIBUTES_SIZE);
    libc.posix_spawnattr_init(memory);
    libc.posix_spawnattr_setflags(memory, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
    libc.posix_spawnattr_setsigdefault(memory, allSignalsExcept(ignored));
    lastAttributes = { key, memory };
  }
  return lastAttributes.memory;
}

function demandSuccess(errno: number): void {
  if (errno !== 0) throw errorNumbered(errno);
}

function posixSpawn(launch: Launch, ignored: Signal[]): number {
  libc.posix_spawn_file_actions_init((actions ??= allocate(SPAWN_ACTIONS_SIZE)));
  try {
    for (const { from, to } of launch.moves) demandSuccess(libc.posix_spawn_file_actions_adddup2(actions, from, to));
    for (const spare of launch.spares) demandSuccess(libc.posix_spawn_file_actions_addclose(actions, spare));
    demandSuccess(libc.posix_spawn(pid, launch.path, actions, attributesFor(ignored), launch.args, launch.environment));
  } finally {
    libc.posix_spawn_file_actions_destroy(actions);
  }
  return pid[0];
}

export function spawn(program: Program, launch: Launch): number {
  const inheritsIgnored = program.ignoredSignals.every((signal) => actualDispositions().get(signal) === Disposition.Ignore);
  hasTerminal ??= stateOf(process.pid)?.hasTerminal;
  const isPlain = inheritsIgnored && program.limits.size === 0 && !program.group && !launch.moves.some(({ to }) => isBeyondLimit(to));
  if (!isPlain || hasTerminal) return spawnWithSteps(program, launch);
  takePlaceOf(program);
  return posixSpawn(launch, program.ignoredSignals);
}
