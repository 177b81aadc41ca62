// The files that the index does not know of.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { orError } from '../support/streams.ts';
import type { Pathspec } from './pathspec.ts';
import { Mode } from './store/formats.ts';
import type { WorkTree } from './work-tree.ts';

const PATH_OVERHEAD = 64;

export interface Search {
  pathspec: Pathspec;
  /** A folder that holds nothing else is given as one path, with a final slash. So is a nested repository, in any case. */
  collapses?: boolean;
  /** Whether ignored files are passed over, listed apart, or count as any other. */
  ignored?: 'skip' | 'list' | 'include';
  /** For `git clean`: empty folders count, and one is collapsed only if all that it holds can go. */
  forRemoval?: boolean;
}

export interface Findings {
  untracked: ByteString[];
  ignored: ByteString[];
}

export async function findUntracked(workTree: WorkTree, search: Search): Promise<Findings> {
  const { repository, index } = workTree;
  const { pathspec, collapses, ignored: treatment = 'skip', forRemoval } = search;
  const found: Findings = { untracked: [], ignored: [] };

  function note(path: ByteString, isIgnored: boolean): void {
    repository.process.retain(PATH_OVERHEAD + path.length);
    found[isIgnored ? 'ignored' : 'untracked'].push(path);
  }

  /** Returns whether everything in the folder was found to be untracked, or everything to be ignored. */
  async function visit(folder: ByteString, isFolderIgnored: boolean): Promise<boolean> {
    const entries = await orError(() => repository.process.files.entries(repository.fileAt(folder)));
    if (entries instanceof SystemError) {
      repository.remark(`warning: could not open directory '${folder}': ${entries.message}`);
      return false;
    }
    let isWhole = true;
    for (const { name, type } of entries) {
      const path = folder + name;
      const isFolder = type === 'directory';
      if (repository.process.step()) await repository.process.pause();
      const isKnown = isFolder ? index.entries.get(path)?.mode === Mode.SUBMODULE : index.has(path);
      const isWanted = isFolder ? pathspec.reaches(path) : pathspec.matches(path) && (type === 'file' || type === 'symlink');
      if (name === '.git' || isKnown || !isWanted) {
        isWhole = false;
        continue;
      }
      const isIgnored = treatment !== 'include' && (isFolderIgnored || await workTree.ignored.ownRule(path, isFolder) !== undefined);
      if (isIgnored && treatment === 'skip') isWhole = false;
      else if (!isFolder) note(path, isIgnored);
      else if (!await visitFolder(path, isIgnored)) isWhole = false;
    }
    return isWhole;
  }

  async function visitFolder(path: ByteString, isIgnored: boolean): Promise<boolean> {
    const isNew = !index.hasFolder(path);
    if (isNew && workTree.isNestedRepository(path)) {
      if (pathspec.matches(path) && !forRemoval) note(`${path}/`, isIgnored);
      return false;
    }
    const [untrackedBefore, ignoredBefore] = [found.untracked.length, found.ignored.length];
    const isWhole = await visit(`${path}/`, isIgnored);
    if (!collapses || !isNew || !pathspec.matches(path)) return false;
    const [hasUntracked, hasIgnored] = [found.untracked.length > untrackedBefore, found.ignored.length > ignoredBefore];
    if (forRemoval && (!isWhole || (hasUntracked && hasIgnored))) return false;
    if (hasUntracked || (forRemoval && !hasIgnored && !isIgnored)) found.untracked.splice(untrackedBefore, Infinity, `${path}/`);
    else if (hasIgnored || forRemoval) found.ignored.splice(ignoredBefore, Infinity, `${path}/`);
    return isWhole;
  }

  await visit('', false);
  return { untracked: found.untracked.sort(), ignored: found.ignored.sort() };
}
