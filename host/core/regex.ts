// The core's POSIX regular expressions, for the utilities.
import type { ByteString } from './bytes.ts';

export interface RegexOptions {
  /** Each with GNU's extensions. `awk` is `extended` with awk's escapes, which also work inside brackets. */
  syntax: 'basic' | 'extended' | 'awk' | 'fixed';
  utf8: boolean;
  ignoreCase?: boolean;
  /** `^` and `$` also match at newlines, and `.` and `[^a]` match none. A match then lies within one line. */
  multiline?: boolean;
  /** As in grep: a malformed interval such as `a{1` is ordinary text, and a repetition may have nothing before it. */
  lenient?: boolean;
}

export class RegexSyntaxError extends Error {}

/** Thrown by a search that passes its budget of steps, which in practice takes back-references. */
export class RegexLimitError extends Error {}

export interface Regex {
  readonly groupCount: number;
  test(text: ByteString): boolean;
  /** The leftmost-longest match at or after `from`: the start and end of the whole, then of each group (-1 if unset). */
  search(text: ByteString, from?: number): number[] | null;
  /** The start and end (before its newline) of each line of `block` that holds a match, in one crossing to the core. */
  matchingLines(block: Uint8Array): Int32Array;
}

/** Several patterns match where any of them does. Throws `RegexSyntaxError`, with the C library's wording. */
export type CompileRegex = (patterns: ByteString | ByteString[], options: RegexOptions) => Regex;
