import { RegexLimitError, RegexSyntaxError } from '../../core/regex.ts';
import { Failure, type Utility } from '../support/process.ts';

/** The engine has limits of its own, such as the length of a string, which a generous memory limit lets a script reach. */
export function guarded(utility: Utility, status: number): Utility {
  return (process) => utility(process).catch((error: unknown) => {
    if (error instanceof RegexSyntaxError || error instanceof RegexLimitError) throw new Failure(error.message, status);
    throw error instanceof RangeError ? new Failure('memory exhausted', status) : error;
  });
}
