// Which process group is in the foreground of a terminal: it gets the keys, and the signals that keys send.
import { Signal } from '../../assembly/system/signals.ts';
import type { Kernel } from '../sandbox/kernel/kernel.ts';
import type { Task } from '../sandbox/kernel/task.ts';
import type { Modes } from './modes.ts';
import type { PseudoTerminal } from './pseudo-terminal.ts';

/** A shell has handed the terminal to one of its jobs. */
interface Loan {
  shell: number;
  group: number;
  settings: Modes;
}

export class Jobs {
  /** The innermost last: a job may be a shell with jobs of its own. */
  private readonly loans: Loan[] = [];
  private readonly firstGroup: number;

  constructor(private readonly kernel: Kernel, private readonly terminal: PseudoTerminal) {
    const [sessionShell] = kernel.tasks.values();
    this.firstGroup = sessionShell.group;
  }

  /** False while the shell itself runs a command, or prompts. */
  get hasForegroundJob(): boolean {
    return this.loans.length > 0;
  }

  private get foreground(): number {
    return this.loans.at(-1)?.group ?? this.firstGroup;
  }

  /** A shell that is in the background has no terminal to give. */
  lend(shell: number, group: number): void {
    if (this.kernel.tasks.get(shell)?.group !== this.foreground) return;
    this.loans.push({ shell, group, settings: this.terminal.settings });
  }

  /** What a job has set with `stty` stays only if it has ended by itself. */
  takeBack(shell: number, keepsModes: boolean): void {
    const at = this.loans.findIndex((loan) => loan.shell === shell);
    if (at < 0) return;
    const [{ settings }] = this.loans.splice(at);
    this.terminal.setMode(null);
    if (!keepsModes) this.terminal.configure(settings);
  }

  stopIfInBackground(pid: number, signal: Signal): boolean {
    const group = this.kernel.tasks.get(pid)?.group ?? this.foreground;
    if (group === this.foreground || this.terminal.isHungUp) return false;
    this.signal(signal, (task) => task.group === group);
    return true;
  }

  signalForeground(signal: Signal): void {
    const { foreground } = this;
    this.signal(signal, (task) => task.group === foreground);
  }

  /** Returns whether there was any job in the background. */
  killBackground(): boolean {
    const spared = [this.firstGroup, ...this.loans.map(({ group }) => group)];
    return this.signal(Signal.KILL, (task) => !spared.includes(task.group));
  }

  /** With what it has started in other groups, as `timeout` does. */
  killForeground(): void {
    const { foreground } = this;
    this.signal(Signal.KILL, (task) => {
      let ancestor: Task | undefined = task;
      while (ancestor && ancestor.group !== foreground) ancestor = ancestor.parent;
      return ancestor !== undefined;
    });
  }

  /** Stopped jobs are woken to take it. */
  signalAll(signal: Signal): void {
    this.signal(signal, () => true);
    this.signal(Signal.CONT, () => true);
  }

  private signal(signal: Signal, isMeant: (task: Task) => boolean): boolean {
    const tasks = this.kernel.passingTasks.filter(isMeant);
    for (const task of tasks) task.deliver(signal);
    return tasks.length > 0;
  }
}
