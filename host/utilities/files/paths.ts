// Taking paths apart and resolving them, with the utilities that do only that: basename, dirname, readlink and realpath.
import type { ByteString } from '../../core/bytes.ts';
import { systemError, unless } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import { checkOperands, lineEnding, quoteName } from '../support/arguments.ts';
import { parseOptions } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { attempt, orError } from '../support/streams.ts';
import { Report } from './report.ts';
import { statusIfAny } from './status.ts';

const MOST_LINKS = 40;

export function withoutFinalSlashes(path: ByteString): ByteString {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

export function baseName(path: ByteString): ByteString {
  const trimmed = withoutFinalSlashes(path);
  return trimmed.slice(trimmed.lastIndexOf('/') + 1) || trimmed;
}

export function parentOf(path: ByteString): ByteString {
  return withoutFinalSlashes(path.slice(0, withoutFinalSlashes(path).lastIndexOf('/') + 1)) || '.';
}

export function childOf(directory: ByteString, name: ByteString): ByteString {
  return directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** The paths that lead to this one, outermost first: `a/b/c` has `a` and `a/b`. */
export function ancestorsOf(path: ByteString): ByteString[] {
  return Array.from(withoutFinalSlashes(path).matchAll(/[^/]\//g), ({ index }) => path.slice(0, index + 1));
}

/** An absolute path without `.`, `..` or links. `required` says which of its parts must exist. */
export function canonicalize(process: Process, path: ByteString, required: 'all' | 'parents' | 'none', followLinks = true): ByteString {
  if (path === '') throw systemError('ENOENT');
  const { files } = process;
  const pending = path.split('/').reverse();
  let resolved = path[0] === '/' ? '/' : process.directory;
  for (let links = 0; pending.length > 0;) {
    const name = pending.pop()!;
    if (name === '..') resolved = parentOf(resolved);
    if (/^\.{0,2}$/.test(name)) continue;
    const next = childOf(resolved, name);
    const mayLack = required === 'parents' && (!followLinks || pending.every((rest) => rest === ''));
    const inspect = (): FileStatus => (followLinks ? files.linkStatus(next) : files.status(next));
    const status = required === 'none' ? statusIfAny(process, next) : mayLack ? unless('ENOENT', inspect) : inspect();
    if (followLinks && status?.type === 'symlink' && links++ < MOST_LINKS) {
      const target = files.readLink(next);
      pending.push(...target.split('/').reverse());
      if (target[0] === '/') resolved = '/';
      continue;
    }
    if (required !== 'none' && status?.type === 'symlink') throw systemError('ELOOP');
    if (required !== 'none' && status && status.type !== 'directory' && pending.length > 0) throw systemError('ENOTDIR');
    resolved = next;
  }
  return resolved;
}

/** Both paths are canonical. */
export function relativePath(directory: ByteString, path: ByteString): ByteString {
  const [from, to] = [directory, path].map((whole) => whole.split('/').filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).fill('..'), ...to.slice(shared)].join('/') || '.';
}

export function isWithin(directory: ByteString, path: ByteString): boolean {
  return childOf(path, '').startsWith(childOf(directory, ''));
}

export async function basename(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    multiple: '-a --multiple', suffix: '-s --suffix=', zero: '-z --zero',
  }, { stopAtOperand: true });
  const multiple = options.multiple || options.suffix !== undefined;
  checkOperands(process, operands, 1, multiple ? Infinity : 2);
  const suffix = multiple ? options.suffix : operands.splice(1)[0];
  for (const name of operands.map(baseName)) {
    const stem = suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
    process.stdout.write(stem + lineEnding(options.zero).ending);
  }
  return 0;
}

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
