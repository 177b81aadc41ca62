import type { BuiltinTable } from '../support.ts';
import { bg, fg, suspend } from './control.ts';
import { kill } from './kill.ts';
import { disown, jobs } from './listing.ts';

export const jobBuiltins: BuiltinTable = { bg, disown, fg, jobs, kill, suspend };
