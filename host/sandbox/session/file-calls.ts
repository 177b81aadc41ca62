// What happens to the files around one call: stores are listed anew and written back, changes are
// noted, and those of an atomic call that fails are undone.
import { ChangeLog } from '../files/changes.ts';
import type { FileSystem } from '../files/file-system.ts';
import type { Stores } from '../files/stores/stores.ts';
import type { Fault } from '../files/stores/write-back.ts';
import { Transaction } from '../files/transaction.ts';
import { orUnfetched, Unfetched } from '../files/unfetched.ts';
import type { Limits } from '../kernel/budget.ts';
import { Notifier } from '../notifier.ts';
import type { ExecOptions, ExitStatus } from '../options.ts';
import { describeLimit } from './limits.ts';
import { KILLED, type Outcome } from './session.ts';

/** How long a write-back may still take once its call has been aborted, or its time is up. */
const GRACE_MS = 500;
/** How long listings hold where no call begins that would renew them. */
const FRESH_MS = 1000;

interface Options extends Pick<ExecOptions, 'atomic' | 'changes' | 'signal'> {
  limits: Limits;
  /** For a call that lasts as long as its user stays: whether no program is running in it. */
  isIdle?: () => boolean;
}

/** It may throw an `Unfetched` before it has begun, as when its directory has yet to be listed. */
type Script = (limits: Limits) => Promise<Outcome>;
type Result = Outcome & Pick<ExitStatus, 'changes'>;

/** How long one call may wait for stores while its script is not running. */
class Patience {
  private readonly deadline: number;

  constructor(timeMs: number, private readonly signal: AbortSignal | undefined) {
    this.deadline = Date.now() + timeMs;
  }

  get leftMs(): number {
    return this.signal?.aborted ? 0 : Math.max(this.deadline - Date.now(), 0);
  }

  /** Resolves when `notifier` tells, or when no time is left. */
  async wait(notifier: Notifier): Promise<void> {
    const aborted = new Notifier();
    const onAbort = (): void => aborted.notify();
    this.signal?.addEventListener('abort', onAbort);
    await Notifier.any([notifier, aborted], this.leftMs);
    this.signal?.removeEventListener('abort', onAbort);
  }

  /** Sees the write-back that is under way to its end, or gives it up. */
  async finishWriting(stores: Stores): Promise<void> {
    while (stores.isWriting && this.leftMs > 0) await this.wait(stores.written);
    if (stores.isWriting) await Notifier.any([stores.written], GRACE_MS);
    stores.endWriteBack();
  }
}

export class FileCalls {
  private readonly stores: Stores;
  /** The calls and the functions of `shell.fs` that are under way. */
  private users = 0;

  constructor(private readonly fileSystem: FileSystem) {
    this.stores = fileSystem.commons.stores;
  }

  run(options: Options, script: Script): Promise<Result> {
    if (this.stores.volumes.length > 0) return this.runOverStores(options, script);
    return options.atomic || options.changes ? this.runWatched(options, script) : script(options.limits);
  }

  /** Surrounds a function of `shell.fs`. One that writes has an `onFault`, for what a store has not taken. */
  async use<Value>(action: () => Promise<Value>, onFault?: (fault: Fault) => never): Promise<Value> {
    const { stores } = this;
    if (stores.volumes.length === 0) return action();
    if (this.users++ === 0 && Date.now() - stores.expiredMs > FRESH_MS) stores.expire();
    try {
      return await action();
    } finally {
      const [fault] = onFault ? await stores.writeBack() : [];
      this.users--;
      if (fault) onFault!(fault);
    }
  }

  /** Clears up after a call whose request has gone, in a Worker. */
  takeOver(): void {
    this.stopWatching(true);
    this.stores.endWriteBack();
  }

  private async runOverStores(options: Options, script: Script): Promise<Result> {
    const { stores } = this;
    const { isIdle } = options;
    const patience = new Patience(options.limits.timeMs, options.signal);
    const timer = isIdle && setInterval(() => isIdle() && this.catchUp(), FRESH_MS);
    this.users++;
    try {
      await patience.finishWriting(stores);
      stores.expire();
      const result = await this.runWatched(options, () => this.begin(script, options, patience));
      const messages = [result.message ?? [], stores.listingFaults].flat();
      stores.expire();
      await patience.finishWriting(stores);
      const [faults] = await Promise.all([stores.writeBack(), patience.finishWriting(stores)]);
      for (const { message } of faults) messages.push(message);
      const exitCode = result.exitCode || Math.min(faults.length, 1);
      return { ...result, exitCode, message: messages.join('\nwabash: ') };
    } finally {
      this.users--;
      clearInterval(timer);
    }
  }

  /** The time that is spent waiting to begin counts against the limit too. */
  private async begin(script: Script, { limits, signal }: Options, patience: Patience): Promise<Outcome> {
    let outcome: Outcome = { exitCode: KILLED, limit: 'timeMs' };
    while (patience.leftMs > 0) {
      const running = orUnfetched(() => script({ ...limits, timeMs: patience.leftMs }));
      if (!(running instanceof Unfetched)) {
        outcome = await running;
        break;
      }
      await patience.wait(running.arrived);
    }
    if (outcome.limit !== 'timeMs') return outcome;
    return signal?.aborted ? { exitCode: KILLED } : { ...outcome, message: describeLimit('timeMs', limits) };
  }

  /** The user of a terminal would otherwise have nothing written back, and see nothing new, until leaving. */
  private catchUp(): void {
    const { stores } = this;
    if (stores.fetches === 0 && this.users === 1) stores.expire();
    if (!stores.isWriting) void stores.writeBack();
  }

  private async runWatched(options: Options, script: Script): Promise<Result> {
    const { commons, root, quota } = this.fileSystem;
    commons.transaction = options.atomic ? new Transaction(quota) : undefined;
    const log = (commons.changes = options.changes ? new ChangeLog(root) : undefined);
    let outcome;
    try {
      outcome = await script(options.limits);
    } finally {
      this.stopWatching(outcome?.exitCode !== 0);
    }
    if (!log) return outcome;
    const isUndone = options.atomic && outcome.exitCode !== 0;
    return { ...outcome, changes: isUndone ? [] : this.fileSystem.offline(() => log.list()) };
  }

  private stopWatching(hasFailed: boolean): void {
    const { commons } = this.fileSystem;
    const { transaction } = commons;
    commons.transaction = commons.changes = undefined;
    if (hasFailed) transaction?.rollBack();
  }
}
