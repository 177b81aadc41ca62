// `wabash`: the sandbox, with every utility.
import { Shell as BareShell } from './sandbox/shell.ts';
import { utilities } from './utilities/table.ts';

export * from './sandbox/public.ts';

export class Shell extends BareShell {
  /** @internal */
  protected static override readonly utilities = utilities;
}
