// How HEAD, the index and the working tree differ, and the long form of `git status`.
import type { ByteString } from '../../core/bytes.ts';
import { counted } from './dates.ts';
import { Differ, letterOf, sourceOf } from './diff/differ.ts';
import { readIfAny } from './files.ts';
import { divergence } from './history.ts';
import { Pathspec, showPath } from './pathspec.ts';
import type { Head, Repository } from './repository.ts';
import { upstreamOf } from './revisions.ts';
import { isObjectId } from './store/formats.ts';
import { shortName } from './store/refs.ts';
import type { Conflict } from './store/staging.ts';
import { type Change, compareSnapshots, snapshotOf } from './trees.ts';
import { findUntracked, type Findings } from './untracked.ts';
import type { WorkTree } from './work-tree.ts';

const LABELS: Record<string, string> = { A: 'new file', D: 'deleted', M: 'modified', R: 'renamed', T: 'typechange' };
/** By which of the base, ours and theirs exist, as bits from the lowest. */
const CONFLICTS = [
  ['', ''], ['DD', 'both deleted'], ['AU', 'added by us'], ['UD', 'deleted by them'],
  ['UA', 'added by them'], ['DU', 'deleted by us'], ['AA', 'both added'], ['UU', 'both modified'],
];

export interface State extends Findings {
  head: Head;
  staged: Change[];
  unstaged: Change[];
  conflicts: { path: ByteString; letters: string; label: string }[];
  showsUntracked: boolean;
}

export interface Tracking {
  upstream: ByteString;
  /** Ahead and behind; undefined if the upstream is gone. */
  counts?: number[];
}

export async function trackingOf(repository: Repository, { branch, id }: Pick<Head, 'branch' | 'id'>): Promise<Tracking | undefined> {
  const upstream = upstreamOf(repository, branch);
  if (!upstream || !id) return undefined;
  const theirs = await repository.refs.read(upstream);
  return { upstream: shortName(upstream), counts: theirs ? await divergence(repository, id, theirs) : undefined };
}

/** Such as `ahead 1, behind 2`. */
export function briefTracking({ counts }: Tracking): string {
  return counts ? ['ahead', 'behind'].flatMap((word, side) => (counts[side] ? `${word} ${counts[side]}` : [])).join(', ') : 'gone';
}

export function describeTracking({ upstream, counts }: Tracking): ByteString {
  if (!counts) return `Your branch is based on '${upstream}', but the upstream is gone.\n  (use "git branch --unset-upstream" to fixup)\n`;
  const [ahead, behind] = counts;
  if (ahead && behind) {
    return `Your branch and '${upstream}' have diverged,\nand have ${ahead} and ${behind} different commits each, respectively.\n`
      + '  (use "git pull" to merge the remote branch into yours)\n';
  }
  if (ahead) return `Your branch is ahead of '${upstream}' by ${counted(ahead, 'commit')}.\n  (use "git push" to publish your local commits)\n`;
  if (!behind) return `Your branch is up to date with '${upstream}'.\n`;
  return `Your branch is behind '${upstream}' by ${counted(behind, 'commit')}, and can be fast-forwarded.\n`
    + '  (use "git pull" to update your local branch)\n';
}

/** Such as `HEAD detached at v1`. */
export async function describeDetached({ refs, objects }: Repository, { id }: Head): Promise<ByteString | undefined> {
  const move = (await refs.readLog('HEAD')).find(({ message }) => message.startsWith('checkout: moving from '));
  if (!move) return undefined;
  const target = move.message.slice(move.message.indexOf(' to ') + ' to '.length);
  const ref = isObjectId(target) || target === 'HEAD' ? undefined : await refs.expand(target);
  const isStillThere = ref && await objects.peel((await refs.read(ref))!) === move.to;
  const name = isStillThere ? ref.replace(/^refs\/(tags|remotes)\//, '') : await objects.abbreviate(move.to);
  return `HEAD detached ${id === move.to ? 'at' : 'from'} ${name}`;
}

export interface StateOptions {
  pathspec?: Pathspec;
  untracked?: ByteString;
  ignored?: boolean;
  noRenames?: true;
}

export async function readState(workTree: WorkTree, options: StateOptions = {}): Promise<State> {
  const { repository, index } = workTree;
  const { pathspec = new Pathspec(repository), untracked = repository.config.get('status.showuntrackedfiles') } = options;
  const head = await repository.head();
  const differ = new Differ(sourceOf(repository, workTree), { noRenames: options.noRenames });
  const select = (changes: Change[]): Promise<Change[]> => differ.select(changes.filter(({ path }) => !index.conflicts.has(path)));
  const staged = await select(compareSnapshots(await snapshotOf(repository, head.tree, pathspec), index.staged(), pathspec));
  const unstaged = await select(await workTree.changes(pathspec));
  const kindOf = (conflict: Conflict): string[] => CONFLICTS[conflict.reduce((bits, side, at) => bits | (side ? 1 << at : 0), 0)];
  const conflicts = [...index.conflicts].filter(([path]) => pathspec.matches(path))
    .map(([path, conflict]) => ({ path, letters: kindOf(conflict)[0], label: kindOf(conflict)[1] }));
  const showsUntracked = untracked !== 'no';
  const search = { pathspec, collapses: untracked !== 'all', ignored: options.ignored ? 'list' : 'skip' } as const;
  const findings = showsUntracked ? await findUntracked(workTree, search) : { untracked: [], ignored: [] };
  return { head, staged, unstaged, conflicts, showsUntracked, ...findings };
}

function conclusion({ head, staged, unstaged, conflicts, untracked, showsUntracked }: State): string {
  if (staged.length > 0) return showsUntracked ? '' : 'Untracked files not listed (use -u option to show untracked files)\n';
  if (unstaged.length + conflicts.length > 0) return 'no changes added to commit (use "git add" and/or "git commit -a")\n';
  if (untracked.length > 0) return 'nothing added to commit but untracked files present (use "git add" to track)\n';
  if (!head.id) return 'nothing to commit (create/copy files and use "git add" to track)\n';
  return showsUntracked ? 'nothing to commit, working tree clean\n' : 'nothing to commit (use -u to show untracked files)\n';
}

export async function describeState(repository: Repository, state: State, beforeFirstCommit = 'No commits yet'): Promise<ByteString> {
  const { head, staged, unstaged, conflicts } = state;
  const show = (path: ByteString): ByteString => showPath(repository, path);
  const changeLine = (change: Change): ByteString => (
    `${LABELS[letterOf(change)]}:`.padEnd(12) + (change.oldPath ? `${show(change.oldPath)} -> ` : '') + show(change.path));
  const section = (title: string, hints: string[], lines: ByteString[]): ByteString => (
    lines.length === 0 ? '' : `${title}:\n${hints.map((hint) => `  (use ${hint})\n`).join('')}${lines.map((line) => `\t${line}\n`).join('')}\n`);

  const isMerging = await readIfAny(repository.process, `${repository.folder}/MERGE_HEAD`) !== undefined;
  const tracking = await trackingOf(repository, head);
  let text = `${head.branch ? `On branch ${head.branch}` : await describeDetached(repository, head) ?? 'Not currently on any branch.'}\n`;
  if (tracking) text += `${describeTracking(tracking)}\n`;
  if (isMerging && conflicts.length > 0) {
    text += 'You have unmerged paths.\n  (fix conflicts and run "git commit")\n  (use "git merge --abort" to abort the merge)\n\n';
  } else if (isMerging) text += 'All conflicts fixed but you are still merging.\n  (use "git commit" to conclude merge)\n\n';
  if (!head.id) text += `\n${beforeFirstCommit}\n\n`;

  const unstage = isMerging ? [] : [`"git ${head.id ? 'restore --staged' : 'rm --cached'} <file>..." to unstage`];
  const hasDeletions = conflicts.some(({ letters }) => letters.includes('D'));
  const resolve = hasDeletions ? '"git add/rm <file>..." as appropriate to mark resolution' : '"git add <file>..." to mark resolution';
  const update = `"git add${unstaged.some(({ fresh }) => !fresh) ? '/rm' : ''} <file>..." to update what will be committed`;
  const discard = '"git restore <file>..." to discard changes in working directory';
  return text
    + section('Changes to be committed', unstage, staged.map(changeLine))
    + section('Unmerged paths', [...unstage, resolve], conflicts.map(({ path, label }) => `${label}:`.padEnd(17) + show(path)))
    + section('Changes not staged for commit', [update, discard], unstaged.map(changeLine))
    + section('Untracked files', ['"git add <file>..." to include in what will be committed'], state.untracked.map(show))
    + section('Ignored files', ['"git add -f <file>..." to include in what will be committed'], state.ignored.map(show))
    + conclusion(state);
}
