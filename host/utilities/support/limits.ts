// How jq keeps within the sandbox's limits.
import type { Process } from './process.ts';
import { checkRoom } from './streams.ts';

const STEP_BATCH = 1024;
const MEMORY_BATCH = 1 << 16;

/** Counts work and memory, and tells the process in batches. */
export class Meter {
  private steps = 0;
  private bytes = 0;
  private pauseDue = false;

  constructor(private readonly process: Process) {}

  /** When it returns true, await `pause`. A caller that cannot wait may leave that to a later one. */
  spend(steps: number): boolean {
    if ((this.steps += steps) >= STEP_BATCH) {
      if (this.process.step(this.steps)) this.pauseDue = true;
      this.steps = 0;
    }
    return this.pauseDue;
  }

  /** Counts one pass over this many bytes. */
  scan(bytes: number): void {
    this.steps += bytes >> 6;
  }

  pause(): Promise<void> {
    this.pauseDue = false;
    return this.process.pause();
  }

  /** Negative gives memory back. */
  hold(bytes: number): void {
    if (Math.abs(this.bytes += bytes) < MEMORY_BATCH) return;
    this.process.retain(this.bytes);
    this.bytes = 0;
  }

  /** Checks that there is room for a value of this size. */
  expect(bytes: number): void {
    if (bytes >= MEMORY_BATCH) checkRoom(this.process, bytes);
  }
}
