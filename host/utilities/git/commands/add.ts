import type { ByteString } from '../../../core/bytes.ts';
import { readCommandLine } from '../command-line.ts';
import { fatal } from '../errors.ts';
import { Pathspec } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { EMPTY_BLOB, Mode } from '../store/formats.ts';
import { Flag } from '../store/staging.ts';
import { findUntracked } from '../untracked.ts';
import { WorkTree } from '../work-tree.ts';

const OPTIONS = {
  all: '-A --all | without paths, add the whole working tree',
  update: '-u --update | only files that are tracked already',
  force: '-f --force | ignored files too',
  intent: '-N --intent-to-add | only note that the files will be added',
  dryRun: '-n --dry-run | only say what would be done',
  verbose: '-v --verbose | say what is done',
} as const;

/** The tracked files that differ from the index, or are in conflict. */
export async function modifiedPaths(workTree: WorkTree, pathspec: Pathspec): Promise<ByteString[]> {
  const conflicts = [...workTree.index.conflicts.keys()].filter((path) => pathspec.matches(path));
  return [...(await workTree.changes(pathspec)).map(({ path }) => path), ...conflicts].sort();
}

/** Returns those of the paths that were named and are ignored. One that names nothing is an error. */
async function checkNamed(workTree: WorkTree, pathspec: Pathspec, known: ByteString[]): Promise<ByteString[]> {
  const ignored = new Set<ByteString>();
  for (const { given, path } of pathspec.unmatched(known)) {
    if (path === '') continue;
    const status = workTree.status(path) ?? fatal(`pathspec '${given}' did not match any files`);
    const rule = await workTree.ignored.find(path, status.type === 'directory');
    if (rule) ignored.add(rule.path);
  }
  return [...ignored].sort();
}

export async function add(invocation: Invocation): Promise<number> {
  const { options, words } = readCommandLine(invocation, OPTIONS, '[OPTION]... [PATH]...');
  const repository = await Repository.open(invocation);
  if (words.length === 0 && !options.all && !options.update) {
    repository.remark('Nothing specified, nothing added.');
    return 0;
  }
  const workTree = await WorkTree.open(repository, 'change');
  const { index } = workTree;
  const pathspec = new Pathspec(repository, words);
  const { untracked } = options.update ? { untracked: [] } : await findUntracked(workTree, { pathspec, ignored: options.force ? 'include' : 'skip' });
  const ignored = await checkNamed(workTree, pathspec, [...index.paths(), ...untracked]);
  for (const path of [...options.intent ? [] : await modifiedPaths(workTree, pathspec), ...untracked.map((each) => each.replace(/\/$/, ''))]) {
    const status = workTree.status(path);
    if (options.dryRun || options.verbose) await repository.print(`${status ? 'add' : 'remove'} '${path}'\n`);
    if (options.dryRun) continue;
    if (!options.intent || status?.type === 'directory') await workTree.stage(path);
    else index.set(path, { mode: (await workTree.version(path))?.mode ?? Mode.FILE, id: EMPTY_BLOB }, undefined, Flag.INTENT_TO_ADD);
  }
  if (options.intent && !options.dryRun) await repository.objects.write('blob', '');
  if (!options.dryRun) await index.write();
  if (ignored.length === 0) return 0;
  repository.remark(`The following paths are ignored by one of your .gitignore files:\n${ignored.join('\n')}`);
  repository.remark('hint: Use -f if you really want to add them.');
  return 1;
}
