// The editor is written with promises, and the shell works through tasks. This lets a task wait for the editor, and do its errands.
import { Step } from '../../../assembly/system/protocol.ts';
import type { Core } from '../../core/core.ts';
import type { Task } from '../../core/tasks.ts';

export class Bridge {
  private errand: Task<void> | undefined;
  private wake = (): void => {};

  constructor(private readonly core: Core) {}

  /** For the editor, which runs one task at a time and awaits nothing else. */
  perform<Result>(task: Task<Result>): Promise<Result> {
    return new Promise((resolve) => {
      this.errand = (function* () {
        resolve(yield* task);
      })();
      this.wake();
    });
  }

  *follow<Result>(work: Promise<Result>): Task<Result> {
    let outcome: (() => Result) | undefined;
    const conclude = (given: () => Result): void => {
      outcome = given;
      this.wake();
    };
    work.then((result) => conclude(() => result), (error) => conclude(() => {
      throw error;
    }));
    while (!outcome) {
      const { errand } = this;
      this.errand = undefined;
      if (errand) yield* errand;
      this.core.pauseFor(new Promise((resolve) => (this.wake = resolve)));
      yield [Step.Wait];
    }
    return outcome();
  }
}
