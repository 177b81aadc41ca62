// ls-files, ls-tree and check-ignore.
import type { ByteString } from '../../../core/bytes.ts';
import { expectOperands, QUIET, readCommandLine } from '../command-line.ts';
import { fatal, refuse } from '../errors.ts';
import { Pathspec, quotePath, relativeTo, resolvePath } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { tryRevision } from '../revisions.ts';
import { isSame, Mode, modeText, type ObjectId, type Version } from '../store/formats.ts';
import { readTree } from '../trees.ts';
import { findUntracked } from '../untracked.ts';
import { WorkTree } from '../work-tree.ts';

const NAME_OPTIONS = {
  zero: '-z | end names with NUL, and do not quote them',
  fullName: '--full-name | show paths from the top of the working tree',
} as const;
const FILES_OPTIONS = {
  cached: '-c --cached | the tracked files, as by default',
  modified: '-m --modified | those that have changed',
  deleted: '-d --deleted | those that are gone',
  unmerged: '-u --unmerged | those in conflict',
  stage: '-s --stage | with their modes, ids and stages',
  others: '-o --others | the untracked files',
  standard: '--exclude-standard | without those that are ignored',
  ignored: '-i --ignored | or only those',
  folders: '--directory | an untracked folder as one name',
  mustMatch: '--error-unmatch | fail if a path matches nothing',
  ...NAME_OPTIONS,
} as const;
const TREE_OPTIONS = {
  recursive: '-r | go into folders',
  onlyFolders: '-d | only folders',
  nameOnly: '--name-only | only names',
  ...NAME_OPTIONS,
} as const;

function namer({ config, prefix }: Repository, { zero, fullName }: { zero?: true; fullName?: true }): (path: ByteString) => ByteString {
  return (path) => {
    const name = relativeTo(fullName ? '' : prefix, path);
    return zero ? `${name}\0` : `${quotePath(config, name)}\n`;
  };
}

export function treeLine({ mode, id }: Version): string {
  return `${modeText(mode)} ${mode === Mode.TREE ? 'tree' : mode === Mode.SUBMODULE ? 'commit' : 'blob'} ${id}\t`;
}

export async function lsFiles(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, FILES_OPTIONS, '[OPTION]... [PATH]...');
  const { others, modified, deleted, unmerged, ignored, standard, stage = unmerged } = options;
  if (ignored && !(standard && (others ?? options.cached))) fatal('ls-files -i must be used with --exclude-standard, and with either -o or -c');
  const repository = await Repository.open(invocation);
  const workTree = await WorkTree.open(repository);
  const { index } = workTree;
  const pathspec = new Pathspec(repository, words.length > 0 ? words : ['.']);
  const show = namer(repository, options);
  const search = { pathspec, collapses: options.folders, ignored: ignored ? 'list' : standard ? 'skip' : 'include' } as const;
  const listed = others ? (await findUntracked(workTree, search))[ignored ? 'ignored' : 'untracked'] : [];
  for (const path of listed) await repository.print(show(path));
  const showsAll = options.cached ?? stage ?? !(others ?? modified ?? deleted);
  for (const path of index.paths().filter((each) => pathspec.matches(each))) {
    if (ignored && !await workTree.ignored.find(path, false)) continue;
    for (const [number, version] of [index.entries.get(path), ...index.conflicts.get(path) ?? []].entries()) {
      if (!version || (unmerged && number === 0)) continue;
      const reasons = [showsAll, deleted && !workTree.status(path), modified && !isSame(version, await workTree.version(path))];
      const line = (stage ? `${modeText(version.mode)} ${version.id} ${number}\t` : '') + show(path);
      if (reasons.some(Boolean)) listed.push(path);
      await repository.print(line.repeat(reasons.filter(Boolean).length));
    }
  }
  for (const { given } of options.mustMatch && words.length > 0 ? pathspec.unmatched(listed) : []) {
    refuse(`pathspec '${given}' did not match any file(s) known to git\nDid you forget to 'git add'?`);
  }
}

export async function lsTree(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, TREE_OPTIONS, '[OPTION]... TREE [PATH]...');
  expectOperands(invocation, words, 1, Infinity);
  const repository = await Repository.open(invocation);
  const show = namer(repository, options);
  // A folder that is named with a slash stands for what it holds.
  const wanted = (words.length > 1 ? words.slice(1) : ['.']).map((word) => (
    (resolvePath(repository, word) + (/(^|\/)\.{0,2}$/.test(word) ? '/' : '')).replace(/^\//, '')));
  async function list(tree: ObjectId, folder: ByteString): Promise<void> {
    for (const [name, version] of await readTree(repository, tree)) {
      const path = folder + name;
      const isFolder = version.mode === Mode.TREE;
      const isOnTheWay = isFolder && wanted.some((each) => each.startsWith(`${path}/`));
      const matches = wanted.some((each) => each === path || path.startsWith(each.replace(/[^/]$/, '$&/')));
      const isShown = matches && !isOnTheWay && (options.onlyFolders ? isFolder : !(isFolder && options.recursive));
      if (isShown) await repository.print((options.nameOnly ? '' : treeLine(version)) + show(path));
      if (isOnTheWay || (isFolder && matches && options.recursive)) await list(version.id, `${path}/`);
    }
  }
  await list(await tryRevision(repository, words[0], 'tree') ?? fatal(`Not a valid object name ${words[0]}`), '');
}

export async function checkIgnore(invocation: Invocation): Promise<number> {
  const { options, words } = readCommandLine(invocation, { verbose: '-v --verbose | show the rule', ...QUIET }, '[OPTION]... PATH...');
  if (words.length === 0) fatal('no path specified');
  const repository = await Repository.open(invocation);
  const workTree = await WorkTree.open(repository);
  let status = 1;
  for (const word of words) {
    const path = resolvePath(repository, word);
    const rule = !workTree.index.has(path) && await workTree.ignored.find(path, word.endsWith('/') || workTree.status(path)?.type === 'directory');
    if (!rule) continue;
    status = 0;
    if (!options.quiet) await repository.print(`${options.verbose ? `${rule.source}:${rule.line}:${rule.text}\t` : ''}${quotePath(repository.config, word)}\n`);
  }
  return status;
}
