// A stash is a commit of the working tree. Its parents are HEAD, a commit of the index, and perhaps one of the untracked files.
import type { ByteString } from '../../../core/bytes.ts';
import { ancestorsOf } from '../../support/paths.ts';
import { expectOperands, QUIET, readCommandLine, type Subcommand } from '../command-line.ts';
import { Differ, sourceOf } from '../diff/differ.ts';
import { choosesFormat, DIFF_OPTIONS } from '../diff/options.ts';
import { fatal, GitError, refuse, unsupported } from '../errors.ts';
import { applyMerge, type Labels, mergeSnapshots } from '../merging.ts';
import { Pathspec } from '../pathspec.ts';
import { oneLine } from '../pretty.ts';
import { type Invocation, Repository } from '../repository.ts';
import { tryRevision } from '../revisions.ts';
import { changesSince } from '../selection.ts';
import { describeState, readState } from '../state.ts';
import { type Commit, formatCommit, NO_ID, type ObjectId } from '../store/formats.ts';
import { checkResolved, forceTo, resetIndex } from '../switching.ts';
import { compareSnapshots, type Snapshot, snapshotOf, withChanges, writeTree } from '../trees.ts';
import { findUntracked } from '../untracked.ts';
import { WorkTree } from '../work-tree.ts';
import { printRefLog } from './log.ts';

const STASH = 'refs/stash';
const LABELS: Labels = ['Updated upstream', 'Stashed changes'];
const PUSH_OPTIONS = {
  message: '-m --message= | describe the stash',
  untracked: '-u --include-untracked | stash untracked files too',
  all: '-a --all | and ignored ones',
  keepIndex: '-k --keep-index | leave what is staged in place',
  ...QUIET,
} as const;
const APPLY_OPTIONS = { index: '--index | stage again what was staged', ...QUIET } as const;

interface Stash {
  commit: Commit;
  /** As it is named in messages, and its place in the list if it has one. */
  name: ByteString;
  position: number | undefined;
}

async function findStash(repository: Repository, words: ByteString[]): Promise<Stash> {
  expectOperands(repository.invocation, words, 0, 1);
  const [given = '0'] = words;
  if (words.length === 0 && !await repository.refs.read(STASH)) throw new GitError('No stash entries found.', 1);
  const name = /^\d{1,6}$/.test(given) ? `${STASH}@{${given}}` : given;
  const commit = await repository.objects.commit(await tryRevision(repository, name, 'commit') ?? refuse(`${name} is not a valid reference`));
  if (commit.parents.length < 2) fatal(`'${name}' is not a stash-like commit`);
  const position = /^(?:refs\/)?stash@\{(\d+)\}$/.exec(name)?.[1];
  return { commit, name, position: position === undefined ? undefined : Number(position) };
}

async function record(repository: Repository, content: Snapshot, parents: ObjectId[], message: ByteString): Promise<ObjectId> {
  const [author, committer] = [repository.signature('author', true), repository.signature('committer', true)];
  return repository.objects.write('commit', formatCommit({ tree: await writeTree(repository, content), parents, author, committer, message }));
}

async function push(invocation: Invocation, takesMessage = false): Promise<void> {
  const usage = '[push | save | list | show | apply | pop | drop | clear] [OPTION]... [PATH... | STASH]';
  const { options, words } = readCommandLine(invocation, PUSH_OPTIONS, usage);
  const description = takesMessage ? words.splice(0).join(' ') || options.message : options.message;
  const repository = await Repository.open(invocation);
  const workTree = await WorkTree.open(repository, 'change');
  const { index } = workTree;
  const head = await repository.head();
  if (!head.id) throw new GitError('You do not have the initial commit yet', 1);
  checkResolved(workTree);
  const pathspec = new Pathspec(repository, words);
  const takesUntracked = options.untracked ?? options.all;
  for (const { given } of takesUntracked ? [] : pathspec.unmatched(index.paths())) refuse(`pathspec '${given}' did not match any file(s) known to git`);

  const [committed, staged] = [await snapshotOf(repository, head.tree), index.staged()];
  if (staged.size < index.entries.size) refuse('Cannot save the current worktree state: a file is only intended to be added');
  const files = await workTree.snapshot(pathspec, true);
  // A file that has left the index but is still there is about to be overwritten.
  for (const path of committed.keys()) {
    const version = !index.has(path) && pathspec.matches(path) && await workTree.version(path, true);
    if (version) files.set(path, version);
  }
  const untracked: Snapshot = new Map();
  const search = { pathspec, ignored: options.all ? 'include' : 'skip' } as const;
  for (const path of takesUntracked ? (await findUntracked(workTree, search)).untracked : []) {
    if (!path.endsWith('/') && !files.has(path)) untracked.set(path, (await workTree.version(path, true))!);
  }
  const unstaged = compareSnapshots(staged, files, pathspec);
  if (unstaged.length + untracked.size + compareSnapshots(committed, staged, pathspec).length === 0) {
    return repository.print(options.quiet ? '' : 'No local changes to save\n');
  }
  await checkReplaceable(workTree, committed, pathspec, (path) => files.has(path) || untracked.has(path));

  const branch = head.branch ?? '(no branch)';
  const place = `on ${branch}: ${await oneLine(repository, head.id)}`;
  const parents = [head.id, await record(repository, staged, [head.id], `index ${place}\n`)];
  if (takesUntracked) parents.push(await record(repository, untracked, [], `untracked files ${place}\n`));
  const message = description ? `On ${branch}: ${description}` : `WIP ${place}`;
  await repository.refs.update(STASH, await record(repository, withChanges(staged, unstaged), parents, message), message);
  if (!options.quiet) await repository.print(`Saved working directory and index state ${message}\n`);
  for (const path of untracked.keys()) workTree.remove(path);
  await forceTo(workTree, options.keepIndex ? staged : committed, pathspec);
  await index.write();
  if (words.length === 0) await repository.refs.update('HEAD', head.id, 'reset: moving to HEAD');
}

/** An untracked file may stand where a tracked folder was, or in a folder where a tracked file was. The stash would not hold it. */
async function checkReplaceable(workTree: WorkTree, committed: Snapshot, pathspec: Pathspec, isSaved: (path: ByteString) => boolean): Promise<void> {
  const needed = [...committed.keys()].filter((path) => pathspec.matches(path));
  const folders = new Set(needed.flatMap(ancestorsOf));
  for (const path of (await findUntracked(workTree, { pathspec: new Pathspec(workTree.repository) })).untracked) {
    const isInTheWay = folders.has(path) || ancestorsOf(path).some((folder) => committed.has(folder) && pathspec.matches(folder));
    if (isInTheWay && !isSaved(path)) refuse(`the untracked file '${path}' is in the way: move it, or stash it too with -u`);
  }
}

/** Returns whether it went without conflicts. */
async function applyStash(repository: Repository, { parents, tree }: Commit, options: { index?: true; quiet?: true }): Promise<boolean> {
  const workTree = await WorkTree.open(repository, 'change');
  checkResolved(workTree);
  const contentOf = async (id: ObjectId): Promise<Snapshot> => snapshotOf(repository, (await repository.objects.commit(id)).tree);
  const [base, before] = [await contentOf(parents[0]), workTree.index.staged()];
  const untracked: Snapshot = parents[2] ? await contentOf(parents[2]) : new Map();
  const merge = await mergeSnapshots(repository, [base, before, await snapshotOf(repository, tree)], LABELS);
  const removed = new Set(merge.changes.filter(({ fresh }) => !fresh).map(({ path }) => path));
  for (const path of untracked.keys()) {
    const isBlocked = (each: ByteString): boolean => !removed.has(each) && (workTree.status(each)?.type ?? 'directory') !== 'directory';
    if (ancestorsOf(path).some(isBlocked) || (workTree.status(path) && !removed.has(path))) {
      throw new GitError(`${path} already exists, no checkout\nerror: could not restore untracked files from stash`, 1);
    }
  }
  const restaged = options.index && await mergeSnapshots(repository, [base, before, await contentOf(parents[1])], LABELS);
  if (restaged && restaged.conflicts.size > 0) refuse('conflicts in index. Try without --index.');
  await applyMerge(workTree, merge);
  const isClean = merge.conflicts.size === 0;
  // Without --index, only the new files stay staged.
  if (isClean) resetIndex(workTree, withChanges(before, restaged?.changes ?? merge.changes.filter(({ old }) => !old)));
  for (const [path, { mode, id }] of untracked) await workTree.write(path, mode, (await repository.objects.read(id, 'blob')).data);
  await workTree.index.write();
  if (!options.quiet) await repository.print(merge.messages.map((line) => `${line}\n`).join('') + await describeState(repository, await readState(workTree)));
  return isClean;
}

async function dropStash(repository: Repository, { commit, name, position }: Stash, isQuiet = false): Promise<void> {
  const { refs } = repository;
  const log = await refs.readLog(STASH);
  log.splice(position ?? refuse(`'${name}' is not a stash reference`), 1);
  if (log.length === 0) await refs.remove(STASH);
  else {
    await refs.writeLog(STASH, log.map((entry, at) => ({ ...entry, from: log[at + 1]?.to ?? NO_ID })));
    await refs.update(STASH, log[0].to);
  }
  if (!isQuiet) await repository.print(`Dropped ${name} (${commit.id})\n`);
}

async function apply(invocation: Invocation, drops = false): Promise<number> {
  const { options, words } = readCommandLine(invocation, APPLY_OPTIONS, '[OPTION]... [STASH]');
  const repository = await Repository.open(invocation);
  const stashed = await findStash(repository, words);
  if (drops && stashed.position === undefined) refuse(`'${stashed.name}' is not a stash reference`);
  let isClean = false;
  try {
    isClean = await applyStash(repository, stashed.commit, options);
  } finally {
    if (drops && !isClean) await repository.print('The stash entry is kept in case you need it again.\n');
  }
  if (drops && isClean) await dropStash(repository, stashed, options.quiet);
  return isClean ? 0 : 1;
}

const ACTIONS = new Map<string, Subcommand>(Object.entries({
  push,
  apply,
  save: (invocation: Invocation) => push(invocation, true),
  pop: (invocation: Invocation) => apply(invocation, true),
  async drop(invocation: Invocation) {
    const { options, words } = readCommandLine(invocation, QUIET, '[STASH]');
    const repository = await Repository.open(invocation);
    await dropStash(repository, await findStash(repository, words), options.quiet);
  },
  async list(invocation: Invocation) {
    const { options, words } = readCommandLine(invocation, { format: '--format --pretty= | as for log' }, '[OPTION]...');
    expectOperands(invocation, words, 0, 0);
    const repository = await Repository.open(invocation);
    if (await repository.refs.read(STASH)) await printRefLog(repository, 'stash', options.format ?? '%gd: %gs');
  },
  async show(invocation: Invocation) {
    const { options, words } = readCommandLine(invocation, DIFF_OPTIONS, '[OPTION]... [STASH]');
    const repository = await Repository.open(invocation);
    const { commit } = await findStash(repository, words);
    const differ = new Differ(sourceOf(repository), choosesFormat(options) ? options : { ...options, stat: true });
    for await (const text of differ.format(await differ.select(await changesSince(repository, commit.parents[0], commit)))) await repository.print(text);
  },
  async clear(invocation: Invocation) {
    expectOperands(invocation, readCommandLine(invocation, {}, '').words, 0, 0);
    await (await Repository.open(invocation)).refs.remove(STASH);
  },
}));

export function stash(invocation: Invocation): Promise<number | void> {
  const [word = '-', ...args] = invocation.args;
  if (word.startsWith('-')) return push(invocation);
  return (ACTIONS.get(word) ?? unsupported(`stash ${word}`))({ ...invocation, name: `stash ${word}`, args });
}
