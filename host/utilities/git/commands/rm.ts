import type { ByteString } from '../../../core/bytes.ts';
import { QUIET, readCommandLine } from '../command-line.ts';
import { fatal, GitError, unsupported } from '../errors.ts';
import { Pathspec } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { isSame, Mode } from '../store/formats.ts';
import { Flag } from '../store/staging.ts';
import { snapshotOf } from '../trees.ts';
import { WorkTree } from '../work-tree.ts';

const OPTIONS = {
  recursive: '-r | remove folders',
  force: '-f --force | even files with changes',
  cached: '--cached | only from the index',
  ignoreUnmatched: '--ignore-unmatch | a path may match nothing',
  dryRun: '-n --dry-run | only say what would be removed',
  ...QUIET,
} as const;

/** Fails if content that no commit has would be lost. */
async function checkRemovable(workTree: WorkTree, paths: ByteString[], keepsFiles: boolean): Promise<void> {
  const { repository, index } = workTree;
  const committed = await snapshotOf(repository, (await repository.head()).tree);
  const [both, staged, modified]: ByteString[][] = [[], [], []];
  for (const path of paths) {
    const entry = index.entries.get(path);
    if (!entry || !workTree.status(path) || (keepsFiles && entry.flags & Flag.INTENT_TO_ADD)) continue;
    const [isStaged, isModified] = [!isSame(entry, committed.get(path)), !await workTree.isClean(path)];
    if (isStaged && isModified) both.push(path);
    else if (!keepsFiles && (isStaged || isModified)) (isStaged ? staged : modified).push(path);
  }
  const section = (list: ByteString[], problem: string, advice: string): ByteString[] => (list.length === 0 ? [] : [
    `error: the following ${list.length > 1 ? 'files have' : 'file has'} ${problem}:`, ...list.map((path) => `    ${path}`),
    `(use ${advice}-f to force removal)`,
  ]);
  const lines = [
    ...section(both, 'staged content different from both the\nfile and the HEAD', ''),
    ...section(staged, 'changes staged in the index', '--cached to keep the file, or '),
    ...section(modified, 'local modifications', '--cached to keep the file, or '),
  ];
  if (lines.length > 0) throw new GitError(lines.join('\n'), 1);
}

export async function rm(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, OPTIONS, '[OPTION]... PATH...');
  if (words.length === 0) fatal('No pathspec was given. Which files should I remove?');
  const repository = await Repository.open(invocation);
  const workTree = await WorkTree.open(repository, 'change');
  const { index } = workTree;
  const pathspec = new Pathspec(repository, words);
  const paths = index.paths().filter((path) => pathspec.matches(path));
  for (const { given } of options.ignoreUnmatched ? [] : pathspec.unmatched(paths)) fatal(`pathspec '${given}' did not match any files`);
  const folder = pathspec.included.find(({ path }) => path === '' || index.hasFolder(path));
  if (folder && !options.recursive) fatal(`not removing '${folder.given}' recursively without -r`);
  if (!options.cached && paths.some((path) => index.entries.get(path)?.mode === Mode.SUBMODULE)) unsupported('removing a submodule');
  if (!options.force) await checkRemovable(workTree, paths, options.cached ?? false);
  for (const path of options.quiet ? [] : paths) await repository.print(`rm '${path}'\n`);
  if (options.dryRun) return;
  if (options.cached) for (const path of paths) index.delete(path);
  else await workTree.update(paths.map((path) => ({ path })));
  await index.write();
}
