// Programs mostly start with one of a few environments. Giving the same array each time lets the system keep its encoding.
import type { ByteString } from './bytes.ts';
import { splitNested } from './messages.ts';

const MOST_KEPT = 4;

interface Environment {
  message: ByteString;
  entries: ByteString[];
  /** With `_` added, by its value. */
  completed: Map<ByteString, ByteString[]>;
}

export class RecentEnvironments {
  private kept: Environment[] = [];

  find(message: ByteString, underscore: ByteString): ByteString[] {
    const { entries, completed } = this.kept.find((known) => known.message === message) ?? this.keep(message);
    if (underscore === '') return entries;
    if (!completed.has(underscore)) completed.set(underscore, entries.concat(`_=${underscore}`));
    return completed.get(underscore)!;
  }

  private keep(message: ByteString): Environment {
    this.kept = [{ message, entries: splitNested(message), completed: new Map() }, ...this.kept.slice(0, MOST_KEPT - 1)];
    return this.kept[0];
  }
}
