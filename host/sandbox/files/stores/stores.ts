// What the stores of one file system do together: grow stale, be waited for, and be written back.
import { type ErrorCode, systemError } from '../../../core/errors.ts';
import { Notifier } from '../../notifier.ts';
import { Unfetched } from '../unfetched.ts';
import { ReadAhead } from './read-ahead.ts';
import type { StoreVolume } from './volume.ts';
import { type Fault, WriteBack } from './write-back.ts';

/** How a call fares that cannot wait: it makes do with what is `known`, or fails with an error. */
type Impatience = 'known' | ErrorCode | undefined;

export class Stores {
  readonly volumes: StoreVolume[] = [];
  /** Whatever was listed in an earlier epoch is listed again. */
  epoch = 0;
  expiredMs = 0;
  /** Why folders could not be listed in this epoch. A glob or a test does not tell. */
  listingFaults: string[] = [];
  /** How many listings and files are on their way. */
  fetches = 0;
  /** Tells when the last of them has come. */
  readonly fetched = new Notifier();
  /** The last fetch for which a call has failed, since it could not wait. */
  missed: Unfetched | undefined;
  isWriting = false;
  readonly written = new Notifier();
  private impatience: Impatience;
  /** Those under way, or the last. */
  private writeBacks: WriteBack[] = [];

  get isOffline(): boolean {
    return this.impatience === 'known';
  }

  /** From here on, what others have done to the stores shows. Fetches under way are given up. */
  expire(): void {
    this.epoch++;
    this.expiredMs = Date.now();
    this.listingFaults = [];
    this.missed = undefined;
    for (const volume of this.volumes) volume.readAhead = new ReadAhead(volume);
  }

  withoutWaiting<Result>(impatience: Impatience, action: () => Result): Result {
    const outer = this.impatience;
    this.impatience = impatience;
    try {
      return action();
    } finally {
      this.impatience = outer;
    }
  }

  track(fetch: Promise<void>): Unfetched {
    this.fetches++;
    return new Unfetched(fetch.finally(() => --this.fetches === 0 && this.fetched.notify()));
  }

  waitFor(fetch: Unfetched): never {
    const { impatience } = this;
    if (!impatience) throw fetch;
    this.missed = fetch;
    throw systemError(impatience === 'known' ? 'EAGAIN' : impatience);
  }

  /** Repeats `action` until no write-back overlaps it, since a listing might then show either state. */
  async betweenWriteBacks<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      while (this.isWriting) await Notifier.any([this.written]);
      const { writeBacks } = this;
      const result = await action();
      if (this.writeBacks === writeBacks) return result;
    }
  }

  /** What an atomic call has changed must not reach a store, so this does nothing during one. */
  async writeBack(): Promise<Fault[]> {
    while (this.isWriting) await Notifier.any([this.written]);
    const writeBacks = this.volumes.filter((volume) => volume.needsWriteBack).map((volume) => new WriteBack(volume));
    if (writeBacks.length === 0) return [];
    this.writeBacks = writeBacks;
    this.isWriting = true;
    void Promise.all(writeBacks.map((each) => each.run())).then(() => {
      if (this.writeBacks === writeBacks) this.endWriteBack();
    });
    await Notifier.any([this.written]);
    return writeBacks.flatMap(({ faults }) => faults);
  }

  /** Gives up the requests that are still under way, if any. */
  endWriteBack(): void {
    if (!this.isWriting) return;
    for (const writeBack of this.writeBacks) writeBack.giveUp();
    this.isWriting = false;
    this.written.notify();
  }
}
