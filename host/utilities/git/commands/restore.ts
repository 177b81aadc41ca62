import type { ByteString } from '../../../core/bytes.ts';
import { QUIET, readCommandLine } from '../command-line.ts';
import { fatal, GitError, refuse } from '../errors.ts';
import { Pathspec } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { tryRevision } from '../revisions.ts';
import { isSame, Mode, type ObjectId } from '../store/formats.ts';
import { resetIndex } from '../switching.ts';
import { type Snapshot, snapshotOf } from '../trees.ts';
import { WorkTree } from '../work-tree.ts';

export const SIDE_OPTIONS = {
  ours: '--ours | take our side of a file in conflict',
  theirs: '--theirs | take their side',
} as const;
const OPTIONS = {
  source: '-s --source= | take the files from this commit',
  staged: '-S --staged | restore the index, by default from HEAD',
  workTree: '-W --worktree | restore the working tree, by default from the index',
  ...SIDE_OPTIONS,
  ...QUIET,
} as const;

export interface Restoration {
  words: ByteString[];
  /** Without a tree, the files come from the index. */
  tree?: ObjectId;
  toIndex: boolean;
  toFiles: boolean;
  /** Whether tracked files that the tree lacks are removed. */
  removes: boolean;
  ours?: true;
  theirs?: true;
}

function fromIndex({ index }: WorkTree, pathspec: Pathspec, { ours, theirs }: Restoration): Snapshot {
  const source = index.staged();
  for (const [path, sides] of index.conflicts) {
    if (!pathspec.matches(path)) continue;
    if (!ours && !theirs) refuse(`path '${path}' is unmerged`);
    source.set(path, sides[ours ? 1 : 2] ?? refuse(`path '${path}' does not have ${ours ? 'our' : 'their'} version`));
  }
  return source;
}

/** Returns how many files were written. */
export async function restorePaths(repository: Repository, restoration: Restoration): Promise<number> {
  const { words, tree, toIndex, toFiles, removes } = restoration;
  const workTree = await WorkTree.open(repository, 'change');
  const { index } = workTree;
  const pathspec = new Pathspec(repository, words);
  const source = tree ? await snapshotOf(repository, tree, pathspec) : fromIndex(workTree, pathspec, restoration);
  const paths = [...new Set([...tree && removes ? index.paths() : [], ...source.keys()])].filter((path) => pathspec.matches(path));
  const unknown = pathspec.unmatched(paths).map(({ given }) => `error: pathspec '${given}' did not match any file(s) known to git`);
  if (unknown.length > 0) throw new GitError(unknown.join('\n'), 1);
  let count = 0;
  for (const path of toFiles ? paths : []) {
    const wanted = source.get(path);
    if (wanted?.mode === Mode.SUBMODULE || isSame(wanted, await workTree.version(path))) continue;
    if (wanted) await workTree.write(path, wanted.mode, (await repository.objects.read(wanted.id, 'blob')).data);
    else workTree.remove(path);
    if (wanted && isSame(wanted, index.entries.get(path))) index.set(path, wanted, workTree.status(path));
    count++;
  }
  if (toIndex && removes) resetIndex(workTree, source, pathspec);
  else if (toIndex) for (const [path, version] of source) index.set(path, version);
  await index.write();
  return count;
}

export async function restore(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, OPTIONS, '[OPTION]... PATH...');
  if (words.length === 0) fatal('you must specify path(s) to restore');
  const repository = await Repository.open(invocation);
  const { staged = false, ours, theirs, source = staged ? 'HEAD' : undefined } = options;
  const tree = source && (await tryRevision(repository, source, 'tree') ?? fatal(`could not resolve ${source}`));
  await restorePaths(repository, { words, tree, toIndex: staged, toFiles: options.workTree ?? !staged, removes: true, ours, theirs });
}
