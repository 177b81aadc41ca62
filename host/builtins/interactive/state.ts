// What the host keeps for a shell: its history and its editor. A subshell uses its parent's until it changes something.
import type { Core } from '../../core/core.ts';
import type { Meter } from '../meter.ts';
import type { ShellAccess } from '../shell.ts';
import { LineEditing } from './editing.ts';
import { ShellHistory } from './shell-history.ts';

const ENTRY_BYTES = 80;
/** Text makes at most about this many times its size of history or of bindings. */
const WEIGHT_FOR_BYTE = 32;

class InteractiveState {
  readonly history: ShellHistory;
  readonly editing: LineEditing;

  constructor(shell: ShellAccess, original?: InteractiveState) {
    this.history = new ShellHistory(shell, original?.history);
    this.editing = new LineEditing(shell, this.history, original?.editing);
  }

  /** About how much memory it takes. */
  get weight(): number {
    return this.history.list.entries.reduce((bytes, { line }) => bytes + ENTRY_BYTES + line.length, this.editing.weight);
  }
}

/** By the id of the shell. */
class States extends Map<number, InteractiveState> {
  /** They are weighed again once the meter's total has reached this, and they may have grown by half. */
  nextWeighing = 0;

  weigh(meter: Meter): void {
    const weight = [...this.values()].reduce((bytes, state) => bytes + state.weight, 0);
    this.nextWeighing = meter.total + weight / 2 / WEIGHT_FOR_BYTE;
    meter.keep(weight, weight / ENTRY_BYTES);
  }
}

const statesByCore = new WeakMap<Core, States>();

function statesOf({ core }: ShellAccess): States {
  if (!statesByCore.has(core)) statesByCore.set(core, new States());
  return statesByCore.get(core)!;
}

export function ownState(shell: ShellAccess): InteractiveState {
  const states = statesOf(shell);
  const isNew = !states.has(shell.id);
  if (isNew) states.set(shell.id, new InteractiveState(shell, states.get(shell.historyOwner)));
  if (isNew || shell.meter.total >= states.nextWeighing) states.weigh(shell.meter);
  shell.historyOwner = shell.id;
  return states.get(shell.id)!;
}

/** For looking only. */
export function sharedState(shell: ShellAccess): InteractiveState {
  return statesOf(shell).get(shell.historyOwner) ?? ownState(shell);
}

export function forgetState(shell: ShellAccess): void {
  statesOf(shell).delete(shell.id);
}
