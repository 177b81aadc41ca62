import type { Utility } from '../../support/process.ts';
import { guarded } from '../guard.ts';
import { grepWith } from './index.ts';
import { compilePerl } from './perl.ts';

/** Takes the place of the `grep` that has no -P. */
export const perlGrepUtilities: Record<string, Utility> = { grep: guarded(grepWith(compilePerl), 2) };
