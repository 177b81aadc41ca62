// grep -P
import { decodeText } from '../../../core/bytes.ts';
import { PerlRegex } from '../../perl-regex/matcher.ts';
import { Failure } from '../../support/process.ts';
import { type CompileMatcher, filterLines } from './matcher.ts';

export const compilePerl: CompileMatcher = (process, patterns, { ignoreCase, whole, delimiter }) => {
  if (patterns.length > 1) throw new Failure('the -P option only supports a single pattern', 2);
  const pattern = process.utf8 ? decodeText(patterns[0]) : patterns[0];
  const source = whole === 'word' ? `(?<!\\w)(?:${pattern})(?!\\w)` : whole ? `^(?:${pattern})$` : pattern;
  const regex = new PerlRegex(source, ignoreCase ? 'i' : '', process.utf8 ? 'utf8' : 'bytes', (steps) => process.step(steps));
  return {
    search: (line, from) => regex.search(line, from),
    lines: (block) => filterLines(block, delimiter, (line) => regex.search(line) !== null),
  };
};
