// Taking paths apart, and resolving them.
import type { ByteString } from '../../core/bytes.ts';
import { systemError, unless } from '../../core/errors.ts';
import type { FileStatus } from '../../core/system.ts';
import type { Process } from './process.ts';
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

export function isWithin(directory: ByteString, path: ByteString): boolean {
  return childOf(path, '').startsWith(childOf(directory, ''));
}

export function makeAncestors(process: Process, path: ByteString): void {
  for (const ancestor of ancestorsOf(path)) unless('EEXIST', () => process.files.makeDirectory(ancestor));
}
