// dirname, readlink and realpath.
import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, lineEnding, quoteName } from '../support/arguments.ts';
import { parseOptions } from '../support/options.ts';
import { canonicalize, isWithin, parentOf, relativePath } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { attempt, orError } from '../support/streams.ts';

export async function dirname(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { zero: '-z --zero' });
  checkOperands(process, operands, 1, Infinity);
  for (const path of operands) process.stdout.write(parentOf(path) + lineEnding(options.zero).ending);
  return 0;
}

const RESOLVING = { all: '-e --canonicalize-existing', none: '-m --canonicalize-missing', zero: '-z --zero' } as const;

export async function readlink(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    ...RESOLVING, parents: '-f --canonicalize', bare: '-n --no-newline', quiet: '-q -s --quiet --silent', verbose: '-v --verbose',
  });
  checkOperands(process, operands, 1, Infinity);
  if (options.bare && operands.length > 1) process.warn('ignoring --no-newline with multiple arguments');
  const required = (['all', 'none', 'parents'] as const).find((name) => options[name]);
  const report = new Report(process, !options.verbose || options.quiet);
  for (const path of operands) {
    const target = await orError(() => (required ? canonicalize(process, path, required) : process.files.readLink(path)));
    if (typeof target !== 'string') report.fail(`${quoteName(path)}: ${target.message}`);
    else await report.print(options.bare && operands.length === 1 ? target : target + lineEnding(options.zero).ending);
  }
  return report.status;
}

export async function realpath(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    ...RESOLVING, keepLinks: '-s --strip --no-symlinks', logical: '-L --logical', physical: '-P --physical', quiet: '-q --quiet',
    to: '--relative-to=', base: '--relative-base=',
  });
  checkOperands(process, operands, 1, Infinity);
  const required = options.all ? 'all' : options.none ? 'none' : 'parents';
  const resolve = (path: ByteString): ByteString => {
    const start = options.logical && !options.physical ? canonicalize(process, path, required, false) : path;
    return canonicalize(process, start, required, !options.keepLinks);
  };
  const [base, to] = await Promise.all([options.base ?? '/', options.to ?? options.base].map((path) => {
    return path && attempt(quoteName(path), () => resolve(path));
  }));
  const report = new Report(process, options.quiet);
  for (const operand of operands) {
    const path = await report.attempt(quoteName(operand), () => resolve(operand));
    if (!path) continue;
    const isRelative = to && base && isWithin(base, to) && isWithin(base, path);
    await report.print((isRelative ? relativePath(to, path) : path) + lineEnding(options.zero).ending);
  }
  return report.status;
}
