import { QUIET, readCommandLine } from '../command-line.ts';
import { letterOf } from '../diff/differ.ts';
import { fatal } from '../errors.ts';
import { readIfAny } from '../files.ts';
import { Pathspec } from '../pathspec.ts';
import { oneLine } from '../pretty.ts';
import { type Invocation, Repository } from '../repository.ts';
import { splitRevisions } from '../revisions.ts';
import { forceTo, resetIndex } from '../switching.ts';
import { snapshotOf } from '../trees.ts';
import { WorkTree } from '../work-tree.ts';
import { forgetMerge } from './commit.ts';

const OPTIONS = {
  soft: '--soft | move only the branch',
  mixed: '--mixed | and the index, as by default',
  hard: '--hard | and the working tree, whose changes are thrown away',
  ...QUIET,
} as const;

export async function reset(invocation: Invocation): Promise<void> {
  const { options, sequence, operands, afterDashes } = readCommandLine(invocation, OPTIONS, '[OPTION]... [COMMIT] [--] [PATH]...');
  const mode = sequence.findLast(({ name }) => name !== 'quiet')?.name ?? 'mixed';
  const repository = await Repository.open(invocation);
  const { objects, refs, process } = repository;
  const { revisions, paths } = await splitRevisions(repository, operands.slice(0, 1), operands.length > 1 ? undefined : afterDashes);
  if (operands.length > 1) paths.push(...operands.slice(1), ...afterDashes ?? []);
  if (revisions.length > 1 || revisions[0]?.isExcluded) fatal(`Failed to resolve '${operands[0]}' as a valid revision.`);
  if (paths.length > 0 && mode !== 'mixed') fatal(`Cannot do ${mode} reset with paths.`);
  const head = await repository.head();
  const [given] = revisions;
  const id = given ? await objects.peel(given.id, 'commit') ?? fatal(`Could not parse object '${given.text}'.`) : head.id;
  const workTree = await WorkTree.open(repository, 'change');
  if (mode === 'soft') {
    const isMerging = workTree.index.conflicts.size > 0 || await readIfAny(process, `${repository.folder}/MERGE_HEAD`);
    if (isMerging) fatal('Cannot do a soft reset in the middle of a merge.');
  } else {
    const pathspec = new Pathspec(repository, paths);
    const target = await snapshotOf(repository, id ? (await objects.commit(id)).tree : head.tree, pathspec);
    if (mode === 'hard') await forceTo(workTree, target);
    else resetIndex(workTree, target, pathspec);
    await workTree.index.write();
  }
  if (paths.length === 0) {
    if (head.id) await refs.update('ORIG_HEAD', head.id);
    if (id) await refs.update('HEAD', id, `reset: moving to ${given?.text ?? 'HEAD'}`, head.id ?? null);
    forgetMerge(repository);
  }
  if (options.quiet) return;
  if (mode === 'hard' && id) await repository.print(`HEAD is now at ${await oneLine(repository, id)}\n`);
  const lines = (mode === 'mixed' ? await workTree.changes() : []).map((change) => `${letterOf(change)}\t${change.path}\n`);
  if (lines.length > 0) await repository.print(`Unstaged changes after reset:\n${lines.join('')}`);
}
