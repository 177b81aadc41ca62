// What the host keeps for a shell: its history and its editor. A subshell uses its parent's until it changes something.
import type { Core } from '../../core/core.ts';
import type { ShellAccess } from '../shell.ts';
import { LineEditing } from './editing.ts';
import { ShellHistory } from './shell-history.ts';

class InteractiveState {
  readonly history: ShellHistory;
  readonly editing: LineEditing;

  constructor(shell: ShellAccess, original?: InteractiveState) {
    this.history = new ShellHistory(shell, original?.history);
    this.editing = new LineEditing(shell, this.history, original?.editing);
  }
}

const statesByCore = new WeakMap<Core, Map<number, InteractiveState>>();

function statesOf({ core }: ShellAccess): Map<number, InteractiveState> {
  if (!statesByCore.has(core)) statesByCore.set(core, new Map());
  return statesByCore.get(core)!;
}

export function ownState(shell: ShellAccess): InteractiveState {
  const states = statesOf(shell);
  if (!states.has(shell.id)) states.set(shell.id, new InteractiveState(shell, states.get(shell.historyOwner)));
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
