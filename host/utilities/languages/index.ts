// The smaller of the utilities that are languages of their own.
import type { Utility } from '../support/process.ts';
import { expr } from './expr.ts';
import { grepWith } from './grep/index.ts';
import { guarded } from './guard.ts';
import { sed } from './sed/index.ts';

export const languageUtilities: Record<string, Utility> = {
  egrep: guarded(grepWith(undefined, '-E'), 2),
  expr: guarded(expr, 2),
  fgrep: guarded(grepWith(undefined, '-F'), 2),
  grep: guarded(grepWith(undefined), 2),
  sed: guarded(sed, 4),
};
