// Moving the working tree to other content without losing what has not been committed.
import type { ByteString } from '../../core/bytes.ts';
import { ancestorsOf } from '../support/paths.ts';
import { GitError } from './errors.ts';
import { Pathspec } from './pathspec.ts';
import { isSame, Mode, type ObjectId } from './store/formats.ts';
import { type Change, compareSnapshots, compareTrees, type Snapshot } from './trees.ts';
import { findUntracked } from './untracked.ts';
import type { WorkTree } from './work-tree.ts';

type Action = 'checkout' | 'merge';

/** Why a change cannot be made, and which paths stand in its way. */
class Obstacles {
  readonly modified = new Set<ByteString>();
  readonly untracked = new Set<ByteString>();
  readonly folders = new Set<ByteString>();

  raise(action: Action): void {
    const before = `before you ${action === 'merge' ? 'merge' : 'switch branches'}.\n`;
    const section = (heading: string, paths: Set<ByteString>, advice: string): ByteString => (
      paths.size === 0 ? '' : `error: ${heading}:\n${[...paths].sort().map((path) => `\t${path}\n`).join('')}${advice}`);
    const text = section(`Your local changes to the following files would be overwritten by ${action}`, this.modified, `Please commit your changes or stash them ${before}`)
      + section('Updating the following directories would lose untracked files in them', this.folders, '\n')
      + section(`The following untracked working tree files would be overwritten by ${action}`, this.untracked, `Please move or remove them ${before}`);
    if (text) throw new GitError(`${text}Aborting`, 1);
  }
}

/** Looks at what lies where a new file is to go. Ignored files may be overwritten. */
async function checkVacant(workTree: WorkTree, { path, fresh }: Change, removed: Set<ByteString>, obstacles: Obstacles): Promise<void> {
  const { index, ignored, repository } = workTree;
  for (const each of [...ancestorsOf(path), path]) {
    const type = workTree.status(each)?.type;
    if (index.has(each)) {
      if (each !== path && !removed.has(each)) obstacles.modified.add(each);
    } else if (type && type !== 'directory' && !await ignored.find(each, false)) obstacles.untracked.add(each);
  }
  const below = index.hasFolder(path) ? index.paths().filter((other) => other.startsWith(`${path}/`)) : [];
  for (const other of below) if (!removed.has(other)) obstacles.modified.add(other);
  if (workTree.status(path)?.type !== 'directory' || fresh!.mode === Mode.SUBMODULE) return;
  const { untracked } = await findUntracked(workTree, { pathspec: new Pathspec(repository, [`:(top,literal)${path}`]) });
  if (untracked.length > 0 || [path, ...below].some((each) => workTree.isNestedRepository(each))) obstacles.folders.add(path);
}

/** Fails unless the index and the files still hold the old side of each change. Returns the changes that are left to make. */
export async function checkSafe(workTree: WorkTree, changes: Change[], action: Action): Promise<Change[]> {
  const { index } = workTree;
  const needed = changes.filter(({ path, fresh, isUnmerged }) => isUnmerged || !isSame(index.entries.get(path), fresh));
  const removed = new Set(needed.filter(({ fresh }) => !fresh).map(({ path }) => path));
  const obstacles = new Obstacles();
  for (const change of needed) {
    const entry = index.entries.get(change.path);
    if (!isSame(entry, change.old) || (entry && !await workTree.isClean(change.path))) obstacles.modified.add(change.path);
    else if (change.fresh) await checkVacant(workTree, change, removed, obstacles);
  }
  obstacles.raise(action);
  return needed;
}

export function checkResolved({ index }: WorkTree): void {
  const lines = [...index.conflicts.keys()].map((path) => `${path}: needs merge`);
  if (lines.length > 0) throw new GitError(`error: you need to resolve your current index first\n${lines.join('\n')}`, 1);
}

/** Changes that the two trees have no bearing on are carried over. */
export async function switchTrees(workTree: WorkTree, from: ObjectId, to: ObjectId, action: Action = 'checkout'): Promise<void> {
  checkResolved(workTree);
  await workTree.update(await checkSafe(workTree, await compareTrees(workTree.repository, from, to), action));
}

/** Throws away every change to the tracked files that match, as `reset --hard` does. */
export async function forceTo(workTree: WorkTree, target: Snapshot, pathspec?: Pathspec): Promise<void> {
  const { index } = workTree;
  const differing = [
    ...compareSnapshots(index.entries, target, pathspec),
    ...compareSnapshots(await workTree.snapshot(pathspec), target, pathspec),
  ].map(({ path }) => path);
  const paths = new Set([...differing, ...[...index.conflicts.keys()].filter((path) => pathspec?.matches(path) ?? true)]);
  await workTree.update([...paths].sort().map((path) => ({ path, fresh: target.get(path) })));
}

/** Makes only the index hold the target. */
export function resetIndex({ index }: WorkTree, target: Snapshot, pathspec?: Pathspec): void {
  for (const path of index.conflicts.keys()) if (pathspec?.matches(path) ?? true) index.delete(path);
  for (const { path, fresh } of compareSnapshots(index.entries, target, pathspec)) {
    if (fresh) index.set(path, fresh);
    else index.delete(path);
  }
}
