import { QUIET, readCommandLine } from '../command-line.ts';
import { fatal } from '../errors.ts';
import { Pathspec, showPath } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { findUntracked } from '../untracked.ts';
import { WorkTree } from '../work-tree.ts';

const OPTIONS = {
  force: '-f --force | do remove them',
  dryRun: '-n --dry-run | only say what would be removed',
  folders: '-d | untracked folders too',
  withIgnored: '-x | ignored files too',
  onlyIgnored: '-X | only ignored files',
  ...QUIET,
} as const;

export async function clean(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, OPTIONS, '[OPTION]... [PATH]...');
  const repository = await Repository.open(invocation);
  if (options.withIgnored && options.onlyIgnored) fatal('-x and -X cannot be used together');
  if (!options.force && !options.dryRun && repository.config.isOn('clean.requireforce', true)) {
    fatal('clean.requireForce defaults to true and neither -i, -n, nor -f given; refusing to clean');
  }
  const workTree = await WorkTree.open(repository);
  const pathspec = new Pathspec(repository, words.length > 0 ? words : ['.']);
  const ignored = options.withIgnored ? 'include' : options.onlyIgnored ? 'list' : 'skip';
  const found = await findUntracked(workTree, { pathspec, collapses: true, forRemoval: true, ignored });
  for (const path of options.onlyIgnored ? found.ignored : found.untracked) {
    const parent = path.slice(0, Math.max(path.lastIndexOf('/'), 0));
    const isInNewFolder = parent !== '' && !workTree.index.hasFolder(parent);
    if ((isInNewFolder && !options.folders && words.length === 0) || repository.prefix.startsWith(path)) continue;
    if (!options.quiet) await repository.print(`${options.dryRun ? 'Would remove' : 'Removing'} ${showPath(repository, path)}\n`);
    if (!options.dryRun) await workTree.removeAll(path.replace(/\/$/, ''));
  }
}
