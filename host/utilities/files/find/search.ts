// What the parts of find share: the arguments still to be read, and the settings that an expression makes.
import type { ByteString } from '../../../core/bytes.ts';
import { Failure, type Process } from '../../support/process.ts';
import { Report } from '../../support/report.ts';
import type { Following, Visit } from '../../support/walk.ts';

export type Predicate = (visit: Visit) => boolean | Promise<boolean>;

/** Reads the arguments of one test, action or option. `name` is its spelling. */
export type Primary = (search: Search, name: string) => Predicate | Promise<Predicate>;

export class Search extends Report {
  following: Following = 'never';
  minimumDepth = 0;
  maximumDepth = Infinity;
  contentsFirst = false;
  staysOnDevice = false;
  regexType = 'emacs';
  /** What the tests of age count from. */
  nowMs = Date.now();
  /** Without an action, whatever matches is printed. */
  hasAction = false;
  /** The starting point under way. */
  root: ByteString = '';
  pruned: Visit | undefined;
  hasQuit = false;
  /** Run when the walk is over. */
  readonly endings: (() => Promise<unknown>)[] = [];
  /** Last first. */
  private readonly pending: ByteString[];

  constructor(process: Process) {
    super(process);
    this.pending = process.args.toReversed();
  }

  peek(): ByteString | undefined {
    return this.pending.at(-1);
  }

  /** The next argument, which `name` needs. */
  take(name = ''): ByteString {
    const argument = this.pending.pop();
    if (argument === undefined) throw new Failure(`missing argument to \`${name}'`);
    return argument;
  }

  /** Takes the next argument if it is one of these. */
  accept(...spellings: string[]): ByteString | undefined {
    return spellings.includes(this.peek()!) ? this.take() : undefined;
  }
}
