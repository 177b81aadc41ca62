// checkout and switch.
import type { ByteString } from '../../../core/bytes.ts';
import { checkNewBranch, checkNotInUse, createBranch } from '../branches.ts';
import { expectOperands, QUIET, readCommandLine } from '../command-line.ts';
import { counted } from '../dates.ts';
import { letterOf } from '../diff/differ.ts';
import { fatal } from '../errors.ts';
import { ancestorsOfAll } from '../history.ts';
import { runHook } from '../hooks.ts';
import { quotePath } from '../pathspec.ts';
import { oneLine } from '../pretty.ts';
import { type Head, type Invocation, Repository } from '../repository.ts';
import { previousCheckout, tryRevision } from '../revisions.ts';
import { describeTracking, trackingOf } from '../state.ts';
import { NO_ID, type ObjectId } from '../store/formats.ts';
import { BRANCHES, REMOTES, shortName } from '../store/refs.ts';
import { forceTo, switchTrees } from '../switching.ts';
import { compareSnapshots, snapshotOf } from '../trees.ts';
import { WorkTree } from '../work-tree.ts';
import { forgetMerge } from './commit.ts';
import { restorePaths, SIDE_OPTIONS } from './restore.ts';

const SHARED_OPTIONS = {
  detach: '-d --detach | go to the commit, not to its branch',
  force: '-f --force --discard-changes | throw away changes to tracked files',
  ...QUIET,
} as const;
const CHECKOUT_OPTIONS = { create: '-b= | make a branch and go to it', replace: '-B= | even if it exists', ...SIDE_OPTIONS, ...SHARED_OPTIONS } as const;
const SWITCH_OPTIONS = { create: '-c --create= | make a branch and go to it', replace: '-C --force-create= | even if it exists', ...SHARED_OPTIONS } as const;

interface Move {
  create?: ByteString;
  replace?: ByteString;
  detach?: true;
  force?: true;
  quiet?: true;
}

/** Where to go. `text` is as it was typed. */
interface Target {
  text: ByteString;
  id: ObjectId | undefined;
  branch?: ByteString;
  isNew?: boolean;
}

/** A name that only one remote has stands for a new branch that follows it. */
async function findTarget(repository: Repository, given: ByteString, move: Move): Promise<Target | undefined> {
  const text = given === '-' ? await previousCheckout(repository, 1) ?? '@{-1}' : given;
  const created = move.create ?? move.replace;
  const own = await repository.refs.read(BRANCHES + text);
  const id = own ?? await tryRevision(repository, text, 'commit');
  if (created !== undefined) return id || text === 'HEAD' ? { text, id, branch: created, isNew: true } : undefined;
  if (id) return { text, id, branch: move.detach ? undefined : own ? text : text === 'HEAD' ? (await repository.head()).branch : undefined };
  const remote = (await repository.refs.list(REMOTES)).filter(([ref]) => shortName(ref).replace(/^[^/]*\//, '') === text);
  return remote.length === 1 && !move.detach ? { text: shortName(remote[0][0]), id: remote[0][1], branch: text, isNew: true } : undefined;
}

async function remarkOnLeaving(repository: Repository, from: ObjectId, to: ObjectId): Promise<void> {
  const tips = [to];
  for (const [, id] of await repository.refs.list()) tips.push(await repository.objects.peel(id, 'commit') ?? to);
  const isKept = (await ancestorsOfAll(repository, tips)).has(from);
  const remark = isKept ? 'Previous HEAD position was' : 'Warning: you are leaving behind a commit that is on no branch:';
  repository.remark(`${remark} ${await oneLine(repository, from)}`);
}

async function report(repository: Repository, head: Head, { id, branch, isNew }: Target, existed: boolean): Promise<void> {
  if (!head.branch && head.id && id && head.id !== id) await remarkOnLeaving(repository, head.id, id);
  if (branch === undefined) return repository.remark(`HEAD is now at ${await oneLine(repository, id!)}`);
  const arrival = !isNew ? 'Switched to branch' : existed ? 'Switched to and reset branch' : 'Switched to a new branch';
  repository.remark(`${branch !== head.branch ? arrival : isNew ? 'Reset branch' : 'Already on'} '${branch}'`);
  const tracking = await trackingOf(repository, { branch, id });
  if (tracking) await repository.print(describeTracking(tracking));
}

async function moveTo(repository: Repository, target: Target, move: Move): Promise<number> {
  const { text, id, branch, isNew } = target;
  const head = await repository.head();
  const existed = branch !== undefined && await repository.refs.read(BRANCHES + branch) !== undefined;
  if (branch !== undefined) await (isNew ? checkNewBranch(repository, branch, move.replace !== undefined) : checkNotInUse(repository, branch));
  const workTree = await WorkTree.open(repository, 'change');
  if (id && (!isNew || text !== 'HEAD' || move.force)) {
    const { tree } = await repository.objects.commit(id);
    if (move.force) await forceTo(workTree, await snapshotOf(repository, tree));
    else await switchTrees(workTree, head.tree, tree);
    await workTree.index.write();
    for (const change of move.quiet ? [] : compareSnapshots(await snapshotOf(repository, tree), await workTree.snapshot())) {
      await repository.print(`${letterOf(change)}\t${quotePath(repository.config, change.path)}\n`);
    }
  }
  if (text === 'HEAD' && !isNew && !move.detach) return 0;
  if (isNew && id) await createBranch(repository, { name: branch!, id, start: text, isQuiet: move.quiet });
  await repository.refs.setHead(branch === undefined ? id! : BRANCHES + branch, `checkout: moving from ${head.branch ?? head.id} to ${branch ?? text}`);
  forgetMerge(repository);
  if (!move.quiet) await report(repository, head, target, existed);
  return await runHook(repository, 'post-checkout', head.id ?? NO_ID, id ?? NO_ID, '1') ? 0 : 1;
}

export async function switchBranch(invocation: Invocation): Promise<number> {
  const { options, words } = readCommandLine(invocation, SWITCH_OPTIONS, '[OPTION]... [BRANCH]');
  expectOperands(invocation, words, options.create ?? options.replace ?? options.detach ? 0 : 1, 1);
  const repository = await Repository.open(invocation);
  const [name = 'HEAD'] = words;
  const target = await findTarget(repository, name, options) ?? fatal(`invalid reference: ${name}`);
  if (target.branch === undefined && !options.detach) fatal(`a branch is expected, got commit '${name}'`);
  return moveTo(repository, target, options);
}

export async function checkout(invocation: Invocation): Promise<number> {
  const { options, operands, afterDashes, words } = readCommandLine(invocation, CHECKOUT_OPTIONS, '[OPTION]... [BRANCH | [COMMIT] [--] PATH...]');
  const repository = await Repository.open(invocation);
  const [name = 'HEAD'] = operands;
  const created = options.create ?? options.replace;
  if (words.length === Math.min(operands.length, 1)) {
    const target = await findTarget(repository, name, options);
    if (target) return moveTo(repository, target, options);
    if (created !== undefined) fatal(`'${name}' is not a commit and a branch '${created}' cannot be created from it`);
  }
  if (created !== undefined || options.detach) fatal('Cannot update paths and switch to a branch at the same time.');
  const tree = operands.length > 0 ? await tryRevision(repository, name, 'tree') : undefined;
  if (afterDashes && operands.length > (tree ? 1 : 0)) fatal(`invalid reference: ${operands.at(-1)}`);
  const paths = words.slice(tree ? 1 : 0);
  if (paths.length === 0) fatal(`Cannot switch branch to a non-commit '${name}'`);
  const count = await restorePaths(repository, { ...options, words: paths, tree, toIndex: tree !== undefined, toFiles: true, removes: false });
  if (!afterDashes && !options.quiet) repository.remark(`Updated ${counted(count, 'path')} from ${tree ? await repository.objects.abbreviate(tree) : 'the index'}`);
  return 0;
}
