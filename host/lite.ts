// `wabash/lite`: the sandbox without the heavy utilities, which ./extras/ can add back.
import { Shell as BareShell } from './sandbox/shell.ts';
import { basicUtilities } from './utilities/basic.ts';

export * from './sandbox/public.ts';

export class Shell extends BareShell {
  /** @internal */
  protected static override readonly utilities = basicUtilities;
}
