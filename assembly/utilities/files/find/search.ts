// What the parts of find share: the arguments still to be read, and the settings that an expression makes.
import { Bytes, EMPTY } from "../../../text/bytes";
import { Moment } from "../../support/moment";
import { endOfSpelling, hasSpellingAt } from "../../support/option-table";
import { Utility } from "../../support/utility";
import { Following, Visit } from "../../support/walk";
import { Owners } from "../details";

/** A test or an action. As it is, it stands for an option, which is true wherever it stands. */
export class Primary {
  /** A step before the walk. */
  prepare(): void {}

  /** A part of a step: if that has to wait, the result does not count. */
  test(_visit: Visit): bool {
    return true;
  }

  /** A step after the walk. */
  conclude(): void {}
}

@final
export class Search {
  following: Following = Following.Never;
  shallowest: i64 = 0;
  deepest: i64 = i64.MAX_VALUE;
  takesContentsFirst: bool = false;
  staysOnDevice: bool = false;
  ignoresVanished: bool = false;
  rootList: Bytes | null = null;
  regexType: string = "emacs";
  /** What the tests of age count from. */
  now: i64 = Moment.now().fileTime;
  /** Without an action, whatever matches is printed. */
  hasAction: bool = false;
  /** The expression asks about groups or blocks, which the core only guesses at, or about what it does not know. */
  needsMachine: bool = false;
  readonly owners: Owners = new Owners();

  /** The starting point under way. */
  root: Bytes = EMPTY;
  pruned: Visit | null = null;
  hasQuit: bool = false;

  /** How many arguments have been read. */
  position: i32 = 0;

  constructor(readonly owner: Utility) {}

  /** After a failure, there is no more to read. */
  get isAtEnd(): bool {
    return this.position == this.owner.args.length || this.owner.hasEnded;
  }

  /** The next argument, or nothing at the end. */
  get next(): Bytes {
    return this.isAtEnd ? EMPTY : this.owner.args[this.position];
  }

  /** The next argument, which the primary `name` needs. */
  take(name: string): Bytes {
    if (!this.isAtEnd) return this.owner.args[this.position++];
    this.owner.fail(`missing argument to \`${name}'`);
    return EMPTY;
  }

  /** Takes the next argument if it is `word`. */
  accept(word: string): bool {
    if (!this.next.is(word)) return false;
    this.position++;
    return true;
  }
}

/** Which entry of a table of options has the spelling `name`; or -1. */
export function entryFor(table: string[], name: string): i32 {
  for (let i = 0; i < table.length; i++) {
    const entry = table[i];
    for (let start = 0; hasSpellingAt(entry, start); ) {
      const end = endOfSpelling(entry, start);
      if (end - start == name.length && entry.startsWith(name, start)) return i;
      start = end + 1;
    }
  }
  return -1;
}
