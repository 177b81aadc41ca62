import type { ByteString } from '../../../core/bytes.ts';
import { baseName, parentOf } from '../../support/paths.ts';
import { expectOperands, readCommandLine } from '../command-line.ts';
import { fatal, unsupported } from '../errors.ts';
import { resolvePath } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { Mode } from '../store/formats.ts';
import { checkPath } from '../store/staging.ts';
import { WorkTree } from '../work-tree.ts';

const OPTIONS = {
  force: '-f --force | replace a file that is there',
  skips: '-k | pass over what cannot be moved',
  dryRun: '-n --dry-run | only check',
  verbose: '-v --verbose | say what is moved',
} as const;

const isAtOrBelow = (folder: ByteString, path: ByteString): boolean => `${path}/`.startsWith(`${folder}/`);

function findProblem(workTree: WorkTree, from: ByteString, to: ByteString, replaces: boolean): string | undefined {
  const { index } = workTree;
  const [source, target] = [workTree.status(from), workTree.status(to)];
  if (!source) return 'bad source';
  if (from === '' || isAtOrBelow(from, to)) return 'can not move directory into itself';
  if ([...index.conflicts.keys()].some((path) => isAtOrBelow(from, path))) return 'conflicted';
  if (source.type === 'directory' && target) return 'cannot move directory over file';
  if (!index.has(from) && !index.hasFolder(from)) return source.type === 'directory' ? 'source directory is empty' : 'not under version control';
  if (target && !replaces) return 'destination exists';
  if (target?.type === 'directory') return 'Cannot overwrite';
  return workTree.status(parentOf(to))?.type === 'directory' ? undefined : 'destination directory does not exist';
}

export async function mv(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, OPTIONS, '[OPTION]... SOURCE... DESTINATION');
  expectOperands(invocation, words, 2, Infinity);
  const repository = await Repository.open(invocation);
  const workTree = await WorkTree.open(repository, 'change');
  const { index } = workTree;
  const sources = words.map((word) => resolvePath(repository, word));
  const destination = sources.pop()!;
  const isFolder = workTree.status(destination)?.type === 'directory';
  if (!isFolder && sources.length > 1) fatal(`destination '${destination}' is not a directory`);
  const moves = new Map<ByteString, ByteString>();
  for (const from of sources) {
    const to = isFolder ? `${destination}/${baseName(from)}`.replace(/^\//, '') : destination;
    const lacksFolder = !isFolder && words.at(-1)!.endsWith('/') && workTree.status(from)?.type !== 'directory';
    const problem = findProblem(workTree, from, to, options.force ?? false)
      ?? (lacksFolder ? 'destination directory does not exist' : moves.has(to) ? 'multiple sources for the same target' : undefined);
    if (problem && !options.skips) fatal(`${problem}, source=${from}, destination=${to}`);
    if (problem) continue;
    checkPath(to);
    if ([...index.entries].some(([path, { mode }]) => mode === Mode.SUBMODULE && isAtOrBelow(from, path))) unsupported('moving a submodule');
    moves.set(to, from);
  }
  for (const [to, from] of moves) {
    if (options.verbose || options.dryRun) await repository.print(`Renaming ${from} to ${to}\n`);
    if (options.dryRun) continue;
    const { files } = repository.process;
    await files.patiently(() => files.rename(repository.fileAt(from), repository.fileAt(to)));
    for (const [path, entry] of [...index.entries].filter(([each]) => isAtOrBelow(from, each))) {
      index.delete(path);
      index.set(to + path.slice(from.length), entry, undefined, entry.flags);
    }
  }
  if (!options.dryRun) await index.write();
}
