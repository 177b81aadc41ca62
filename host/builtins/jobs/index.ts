import type { BuiltinTable } from '../support.ts';
import { bg, fg, suspend } from './control.ts';
import { disown } from './disown.ts';

export const jobBuiltins: BuiltinTable = { bg, disown, fg, suspend };
