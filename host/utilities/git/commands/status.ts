import type { ByteString } from '../../../core/bytes.ts';
import { readCommandLine } from '../command-line.ts';
import { letterOf } from '../diff/differ.ts';
import { fatal, unsupported } from '../errors.ts';
import { Pathspec, quotePath, relativeTo } from '../pathspec.ts';
import { type Head, type Invocation, Repository } from '../repository.ts';
import { briefTracking, describeState, readState, type State, trackingOf } from '../state.ts';
import { WorkTree } from '../work-tree.ts';

const OPTIONS = {
  short: '-s --short | one line for each file',
  porcelain: '--porcelain=? | the same, with paths from the top; only version 1',
  zero: '-z | the same, with NUL after each path',
  branch: '-b --branch | start with the branch',
  untracked: '-u --untracked-files=? | show "no" untracked files, the "normal" list, or "all"',
  ignored: '--ignored | show ignored files too',
  noRenames: '--no-renames | show a rename as a deletion and an addition',
} as const;

async function branchLine(repository: Repository, head: Head): Promise<ByteString> {
  if (!head.branch) return '## HEAD (no branch)';
  const tracking = await trackingOf(repository, head);
  const suffix = tracking ? `...${tracking.upstream}${briefTracking(tracking).replace(/.+/, ' [$&]')}` : '';
  return `## ${head.id ? '' : 'No commits yet on '}${head.branch}${suffix}`;
}

function shortLines(state: State, show: (path: ByteString, oldPath?: ByteString) => ByteString): ByteString[] {
  const files = new Map(state.conflicts.map(({ path, letters }) => [path, { letters: [...letters], oldPath: undefined as ByteString | undefined }]));
  [state.staged, state.unstaged].forEach((changes, column) => {
    for (const change of changes) {
      const file = files.get(change.path) ?? { letters: [' ', ' '], oldPath: change.oldPath };
      file.letters[column] = letterOf(change);
      files.set(change.path, file);
    }
  });
  return [
    ...[...files.keys()].sort().map((path) => `${files.get(path)!.letters.join('')} ${show(path, files.get(path)!.oldPath)}`),
    ...state.untracked.map((path) => `?? ${show(path)}`),
    ...state.ignored.map((path) => `!! ${show(path)}`),
  ];
}

export async function status(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, OPTIONS, '[OPTION]... [PATH]...');
  const { short, porcelain, zero, ignored, noRenames } = options;
  const untracked = options.untracked === true ? 'all' : options.untracked;
  if (untracked && !/^(no|normal|all)$/.test(untracked)) fatal(`Invalid untracked files mode '${untracked}'`);
  if (typeof porcelain === 'string' && !/^v?1$/.test(porcelain)) unsupported(`--porcelain=${porcelain}`);
  const repository = await Repository.open(invocation);
  const state = await readState(await WorkTree.open(repository), { pathspec: new Pathspec(repository, words), untracked, ignored, noRenames });
  if (!short && !porcelain && !zero) return repository.print(await describeState(repository, state));
  function show(path: ByteString, oldPath?: ByteString): ByteString {
    const paths = oldPath ? [oldPath, path] : [path];
    if (zero) return paths.reverse().join('\0');
    return paths.map((each) => quotePath(repository.config, relativeTo(porcelain ? '' : repository.prefix, each), true)).join(' -> ');
  }
  const lines = [...options.branch ? [await branchLine(repository, state.head)] : [], ...shortLines(state, show)];
  for (const line of lines) await repository.print(line + (zero ? '\0' : '\n'));
}
