import type { Utility } from '../../support/process.ts';
import { guarded } from '../guard.ts';
import { awk } from './index.ts';

export const awkUtilities: Record<string, Utility> = { awk: guarded(awk, 2), gawk: guarded(awk, 2) };
