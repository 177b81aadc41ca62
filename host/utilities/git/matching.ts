// Searching text with the sandbox's grep, which has git's kinds of pattern and can pause in a slow one.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { readAll } from '../support/input.ts';
import type { Process } from '../support/process.ts';
import { orError } from '../support/streams.ts';
import { GitError } from './errors.ts';

export const PATTERN_OPTIONS = {
  extended: '-E --extended-regexp | patterns are extended regular expressions',
  fixed: '-F --fixed-strings | patterns are plain text',
  perl: '-P --perl-regexp | patterns are in the style of Perl',
} as const;

export interface PatternSyntax {
  extended?: true;
  fixed?: true;
  perl?: true;
  ignoreCase?: true;
}

export function grepArguments(patterns: ByteString[], { extended, fixed, perl, ignoreCase }: PatternSyntax): ByteString[] {
  const syntax = fixed ? '-F' : perl ? '-P' : extended ? '-E' : '-G';
  return [syntax, ...ignoreCase ? ['-i'] : [], ...patterns.flatMap((pattern) => ['-e', pattern])];
}

/** What grep prints. */
export async function runGrep(process: Process, args: ByteString[], text: Uint8Array | ByteString): Promise<ByteString> {
  const { stdin, stdout, wait } = await process.spawn(['/usr/bin/grep', '-a', ...args], { stdin: 'pipe', stdout: 'pipe' });
  stdin!.write(text);
  const [output] = await Promise.all([readAll(process, stdout!), orError(() => stdin!.close())]);
  stdout!.close();
  process.retain(-output.length);
  if ((await wait()).status > 1) throw new GitError('fatal: the search failed', 128);
  return toByteString(output);
}
