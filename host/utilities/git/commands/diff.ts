import type { ByteString } from '../../../core/bytes.ts';
import { statusIfAny } from '../../support/status.ts';
import { send } from '../../support/streams.ts';
import { type CommandLine, expectOperands, readCommandLine } from '../command-line.ts';
import { Differ, type Source, sourceOf } from '../diff/differ.ts';
import { choosesFormat, DIFF_OPTIONS } from '../diff/options.ts';
import { fatal, refuse, unsupported } from '../errors.ts';
import { readBytes } from '../files.ts';
import { Pathspec } from '../pathspec.ts';
import { type Invocation, loadConfig, pathFrom, Repository } from '../repository.ts';
import { splitRevisions } from '../revisions.ts';
import { canonicalMode, isSame, Mode, type ObjectId, type Version } from '../store/formats.ts';
import { hashObject } from '../store/objects.ts';
import { byPath, type Change, compareSnapshots, compareTrees, snapshotOf } from '../trees.ts';
import { WorkTree } from '../work-tree.ts';

const OPTIONS = {
  cached: '--cached --staged | compare the index, not the working tree',
  noIndex: '--no-index | compare two files',
  exitCode: '--exit-code | the status is 1 if there are differences',
  quiet: '--quiet | the same, and print nothing',
  check: '--check | only warn of new conflict markers and stray white space',
  ...DIFF_OPTIONS,
} as const;
const USAGE = '[OPTION]... [COMMIT [COMMIT]] [--] [PATH]...';
const FAULTS: [RegExp, string][] = [
  [/^(<{7}|={7}|>{7})( |\r?\n)/, 'leftover conflict marker'], [/[ \t\r]\n?$/, 'trailing whitespace.'], [/^\t* +\t/, 'space before tab in indent.'],
];

type Line = CommandLine<typeof OPTIONS>;

async function betweenFiles(invocation: Invocation, { words }: Line): Promise<[Source, Change[]]> {
  const { process, directory } = invocation;
  expectOperands(invocation, words, 2, 2);
  const contents = new Map<ObjectId, Uint8Array>();
  async function versionOf(name: ByteString): Promise<Version | undefined> {
    if (name === '/dev/null') return undefined;
    await process.files.reach(pathFrom(directory, name));
    const status = statusIfAny(process, pathFrom(directory, name), true) ?? refuse(`Could not access '${name}'`);
    if (status.type === 'directory') unsupported('comparing folders outside a repository');
    const data = await readBytes(process, pathFrom(directory, name));
    const id = await hashObject(process, { type: 'blob', data });
    contents.set(id, data);
    return { id, mode: canonicalMode(Mode.FILE & ~0o777 | status.mode) };
  }
  const [old, fresh] = [await versionOf(words[0]), await versionOf(words[1])];
  const source: Source = {
    process, config: await loadConfig(invocation),
    read: async ({ id }) => contents.get(id)!, abbreviate: async (id) => id.slice(0, 7), isText: async () => undefined,
  };
  const oldPath = old && fresh ? words[0] : undefined;
  return [source, isSame(old, fresh) ? [] : [{ path: words[fresh ? 1 : 0], oldPath, old, fresh }]];
}

async function withinRepository(repository: Repository, { options, operands, afterDashes }: Line): Promise<[Source, Change[]]> {
  const { revisions, paths } = await splitRevisions(repository, operands, afterDashes);
  const pathspec = new Pathspec(repository, paths);
  if (revisions.length === 2 && revisions[0].text.includes('...')) fatal(`${revisions[0].text}: no merge base`);
  // `a...b` goes from the merge base to b.
  const ends = revisions[0]?.isBase ? [revisions[0], revisions.at(-1)!] : revisions[1]?.isExcluded ? revisions.toReversed() : revisions;
  if (ends.length > (options.cached ? 1 : 2)) unsupported('comparing that many commits');
  const trees = [];
  for (const { id } of ends) trees.push(await repository.objects.peel(id, 'tree') ?? unsupported('comparing blobs'));
  if (trees.length === 2) return [sourceOf(repository), await compareTrees(repository, trees[0], trees[1], pathspec)];

  const workTree = await WorkTree.open(repository);
  const { index } = workTree;
  const unmerged = [...index.conflicts.keys()].filter((path) => pathspec.matches(path)).map((path) => ({ path, isUnmerged: true }));
  let changes: Change[];
  if (options.cached) {
    const committed = await snapshotOf(repository, trees[0] ?? (await repository.head()).tree, pathspec);
    changes = [...compareSnapshots(committed, index.staged(), pathspec).filter(({ path }) => !index.conflicts.has(path)), ...unmerged];
  } else if (trees.length === 1) {
    changes = compareSnapshots(await snapshotOf(repository, trees[0], pathspec), await workTree.snapshot(pathspec), pathspec);
  } else {
    changes = [...unmerged, ...await workTree.changes(pathspec)];
    for (const { path } of unmerged) {
      const [old, fresh] = [index.conflicts.get(path)![1], await workTree.version(path)];
      if (old && !isSame(old, fresh)) changes.push({ path, old, fresh });
    }
  }
  return [sourceOf(repository, workTree), changes.sort(byPath)];
}

async function* faultsIn(differ: Differ, changes: Change[]): AsyncGenerator<ByteString> {
  for (const change of changes) {
    const comparison = await differ.compare(change);
    if ('sizes' in comparison) continue;
    const lines = comparison.lines[1];
    for (const [, { start, end }] of comparison.edits) {
      for (let at = start; at < end; at++) {
        const fault = FAULTS.find(([pattern]) => pattern.test(lines[at]))?.[1];
        if (fault) yield `${change.path}:${at + 1}: ${fault}\n${fault.endsWith('.') ? `+${lines[at].replace(/\n$/, '')}\n` : ''}`;
      }
      const firstBlank = Math.max(lines.findLastIndex((line) => line.trim() !== '') + 1, start);
      if (end === lines.length && firstBlank < end) yield `${change.path}:${firstBlank + 1}: new blank line at EOF.\n`;
    }
  }
}

export async function diff(invocation: Invocation): Promise<number> {
  const line = readCommandLine(invocation, OPTIONS, USAGE);
  const { options } = line;
  const repository = options.noIndex ? undefined : await (line.words.length === 2 ? Repository.find : Repository.open)(invocation);
  const [source, all] = repository ? await withinRepository(repository, line) : await betweenFiles(invocation, line);
  const differ = new Differ(source, choosesFormat(options) ? options : { ...options, patch: true });
  const changes = await differ.select(all);
  let status = 0;
  for await (const text of options.quiet ? [] : options.check ? faultsIn(differ, changes) : differ.format(changes)) {
    await send(source.process.stdout, text);
    if (options.check) status = 2;
  }
  if (options.exitCode || options.quiet || !repository) for (const change of changes) if (await differ.isVisible(change)) return status | 1;
  return status;
}
