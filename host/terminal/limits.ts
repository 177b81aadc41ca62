// Limits on a terminal. They count from the last key, and end a job rather than the user's shell.
import { Signal } from '../../assembly/system/signals.ts';
import type { LimitName } from '../sandbox/kernel/budget.ts';
import type { Kernel } from '../sandbox/kernel/kernel.ts';
import { describeLimit } from '../sandbox/session/limits.ts';
import type { Jobs } from './jobs.ts';
import type { PseudoTerminal } from './pseudo-terminal.ts';

/** After this many limits with no key between them, the shell is taken to be beyond help. */
const MOST_STRIKES = 3;

export class JobLimits {
  /** What the user has been told of the limit that is being dealt with. */
  announced: string | undefined;
  private strikes = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly terminal: PseudoTerminal,
    private readonly jobs: Jobs,
  ) {}

  noteKey(): void {
    this.strikes = 0;
    if (!this.kernel.budget.exceeded) this.renew();
  }

  /** False if the whole shell has to end. */
  contain(name: LimitName): boolean {
    if (this.strikes >= MOST_STRIKES) return false;
    const { terminal, kernel } = this;
    if (this.endCulprit(name)) {
      this.announced = `wabash: ${describeLimit(name, kernel.budget.limits)}\n`;
      terminal.announce(this.announced);
    }
    // Until the signals have arrived, the limit stays exceeded, and so nothing new can start.
    kernel.post(() => {
      this.renew();
      this.announced = undefined;
      // If the job has ended meanwhile, the prompt was cut off with its output. INT brings another.
      const isPrompting = terminal.isEditing && !this.jobs.hasForegroundJob;
      if (name === 'outputBytes' && isPrompting) terminal.signal(Signal.INT);
    });
    return true;
  }

  private endCulprit(name: LimitName): boolean {
    const { jobs } = this;
    // A prompt or an editor that waits for its user is not what takes the time.
    if (this.terminal.isEditing) {
      const hadJobs = jobs.killBackground();
      if (hadJobs || name === 'timeMs' || name === 'fileBytes') return hadJobs;
    }
    // The shell's own write has failed already, and it says so.
    if (name === 'fileBytes' && !jobs.hasForegroundJob) return jobs.killBackground();
    // A loop would go on after KILL, and start the job again. INT ends the loop too.
    if (this.strikes++ === 0 && jobs.hasForegroundJob) jobs.killForeground();
    else jobs.signalForeground(Signal.INT);
    return true;
  }

  private renew(): void {
    const { budget } = this.kernel;
    budget.begin(budget.limits);
    budget.watchDeadline();
  }
}
