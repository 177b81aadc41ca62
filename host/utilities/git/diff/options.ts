// The options that diff, log, show and stash share.
import type { ByteString } from '../../../core/bytes.ts';
import type { ParsedOptions } from '../../support/options.ts';
import { COLOR_OPTIONS, wholeNumber } from '../command-line.ts';

export const DIFF_OPTIONS = {
  patch: '-p -u --patch | show the changed lines',
  noPatch: '-s --no-patch | show no differences',
  context: '-U --unified= | with this many lines of context',
  stat: '--stat=? | show how much each file changed, in this many columns',
  shortstat: '--shortstat | only the totals',
  numstat: '--numstat | the same in numbers',
  summary: '--summary | list the files that were created, deleted or renamed',
  nameOnly: '--name-only | only the names of the files',
  nameStatus: '--name-status | their names, and a letter for the change',
  zero: '-z | end names with NUL, and do not quote them',
  filter: '--diff-filter= | only changes with these letters; or in lower case, without',
  renames: '-M --find-renames=? | how similar a renamed file must be',
  noRenames: '--no-renames | show a rename as a deletion and an addition',
  reverse: '-R | swap the two sides',
  text: '-a --text | take every file for text',
  allSpace: '-w --ignore-all-space | ignore white space',
  spaceChange: '-b --ignore-space-change | ignore changes in its amount',
  spaceAtEnd: '--ignore-space-at-eol | ignore it at the ends of lines',
  fullIndex: '--full-index | do not shorten the ids of files',
  noPrefix: '--no-prefix | leave out a/ and b/',
  noExternal: '--no-ext-diff --no-textconv | run no other programs, as this git never does',
  ...COLOR_OPTIONS,
} as const;

export type DiffOptions = ParsedOptions<typeof DIFF_OPTIONS>['options'];

export function choosesFormat(options: DiffOptions): boolean {
  const { patch, noPatch, context, stat, shortstat, numstat, summary, nameOnly, nameStatus } = options;
  return [patch, noPatch, context, stat, shortstat, numstat, summary, nameOnly, nameStatus].some((option) => option !== undefined);
}

export function showsPatch({ patch, context, noPatch, nameOnly, nameStatus }: DiffOptions): boolean {
  return Boolean(patch || context) && !noPatch && !nameOnly && !nameStatus;
}

/** `-M90%`; and `-M9` is the same, as a fraction. */
export function leastSimilarity({ renames }: DiffOptions): number | undefined {
  if (typeof renames !== 'string') return undefined;
  const digits = wholeNumber(renames.replace(/%$/, ''));
  return renames.endsWith('%') ? digits : 100 * Number(`0.${renames}`);
}

/** What a line is compared by, if not by itself. */
export function lineKey({ allSpace, spaceChange, spaceAtEnd }: DiffOptions): ((line: ByteString) => ByteString) | undefined {
  const trimmed = (line: ByteString): ByteString => line.replace(/(?<![ \t\r\n])[ \t\r\n]+$/, '');
  if (allSpace) return (line) => line.replace(/[ \t\r\n]+/g, '');
  if (spaceChange) return (line) => trimmed(line).replace(/[ \t\r]+/g, ' ');
  return spaceAtEnd && trimmed;
}
