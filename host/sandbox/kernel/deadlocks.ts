// Notices when every process is waiting for another, as in `mkfifo p; cat p`. Nothing would ever end that wait.
import type { Kernel } from './kernel.ts';
import type { Thread } from './thread.ts';

export class DeadlockWatch {
  readonly threads = new Set<Thread>();
  private isCoreStuck = false;
  private isChecking = false;

  constructor(private readonly kernel: Kernel) {}

  /** `isStuck` says that only a utility could wake the shells. */
  noteCore(isStuck: boolean): void {
    this.isCoreStuck = isStuck;
    this.suspect();
  }

  /** One that has just been woken still looks stuck, so the verdict waits for a turn of the event loop. */
  suspect(): void {
    if (this.isChecking || !this.isAllStuck()) return;
    this.isChecking = true;
    void this.kernel.budget.pause().then(() => {
      this.isChecking = false;
      if (this.isAllStuck()) this.kernel.options.onDeadlock?.();
    });
  }

  private isAllStuck(): boolean {
    if (!this.isCoreStuck) return false;
    for (const thread of this.threads) if (!thread.isStuck) return false;
    return true;
  }
}
