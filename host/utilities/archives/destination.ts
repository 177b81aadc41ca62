// Where the members of an archive may go.
import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import { ancestorsOf, baseName, canonicalize, childOf, isWithin, parentOf, withoutFinalSlashes } from '../support/paths.ts';
import type { Process } from '../support/process.ts';
import { statusIfAny } from '../support/status.ts';

export const LONGEST_PATH = 4096;

/** The name of a member, and of each directory that it lies in. */
export function enclosingNames(name: ByteString): ByteString[] {
  return [...ancestorsOf(name), withoutFinalSlashes(name)];
}

/** The real place of a member. A link that leads out of `root` counts as no directory. */
export function locate(process: Process, root: ByteString, name: ByteString): ByteString {
  if (name.length > LONGEST_PATH) throw systemError('ENAMETOOLONG');
  const parent = canonicalize(process, childOf(root, parentOf(name)), 'none');
  // Resolving gives up on a very long chain of links, and leaves the rest of it in the path.
  const hasLink = enclosingNames(parent).some((path) => statusIfAny(process, path)?.type === 'symlink');
  if (hasLink || !isWithin(root, parent)) throw systemError('ENOTDIR');
  return /^\.?$/.test(baseName(name)) ? parent : childOf(parent, baseName(name));
}
