// The utilities that are languages of their own.
import { RegexLimitError, RegexSyntaxError } from '../../core/regex.ts';
import { Failure, type Utility } from '../support/process.ts';
import { awk } from './awk/index.ts';
import { expr } from './expr.ts';
import { grepWith } from './grep/index.ts';
import { compilePerl } from './grep/perl.ts';
import { sed } from './sed/index.ts';

/** The engine has limits of its own, such as the length of a string, which a generous memory limit lets a script reach. */
function guarded(utility: Utility, status: number): Utility {
  return (process) => utility(process).catch((error: unknown) => {
    if (error instanceof RegexSyntaxError || error instanceof RegexLimitError) throw new Failure(error.message, status);
    throw error instanceof RangeError ? new Failure('memory exhausted', status) : error;
  });
}

export const languageUtilities: Record<string, Utility> = {
  awk: guarded(awk, 2),
  egrep: guarded(grepWith(compilePerl, '-E'), 2),
  expr: guarded(expr, 2),
  fgrep: guarded(grepWith(compilePerl, '-F'), 2),
  gawk: guarded(awk, 2),
  grep: guarded(grepWith(compilePerl), 2),
  sed: guarded(sed, 4),
};
