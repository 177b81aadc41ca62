import type { ByteString } from '../../../core/bytes.ts';
import { looksBinary } from '../attributes.ts';
import { COLOR_OPTIONS, type CommandLine, readCommandLine } from '../command-line.ts';
import { fatal } from '../errors.ts';
import { readBytes } from '../files.ts';
import { grepArguments, PATTERN_OPTIONS, runGrep } from '../matching.ts';
import { Pathspec, quotePath, relativeTo } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { resolveRevision, type Revision, splitRevisions } from '../revisions.ts';
import { isRegular } from '../store/formats.ts';
import { type Snapshot, snapshotOf } from '../trees.ts';
import { findUntracked } from '../untracked.ts';
import { WorkTree } from '../work-tree.ts';

/** These mean the same to grep. */
const PASSED_ON = {
  lineNumbers: '-n --line-number | number the lines',
  words: '-w --word-regexp | match whole words',
  invert: '-v --invert-match | the lines that do not match',
  onlyMatching: '-o --only-matching | only the part that matches',
  most: '-m --max-count= | at most this many lines of each file',
  after: '-A --after-context= | and this many lines after each',
  before: '-B --before-context= | or before',
  count: '-C --context= | or both',
} as const;
const OPTIONS = {
  pattern: '-e= | a pattern; there may be several',
  ignoreCase: '-i --ignore-case | in any case',
  ...PATTERN_OPTIONS,
  ...PASSED_ON,
  names: '-l --files-with-matches --name-only | only the names of the files that match',
  otherNames: '-L --files-without-match | only those of the others',
  totals: '-c --count | how many lines of each file match',
  quiet: '-q --quiet | only the status',
  noNames: '-h | leave out the names',
  withNames: '-H | show them, as by default',
  fullName: '--full-name | from the top of the working tree',
  zero: '-z --null | with -l, end each with NUL',
  recursive: '-r --recursive | search folders, as by default',
  text: '-a --text | take every file for text',
  skipsBinary: '-I | pass over binary files',
  cached: '--cached | search the index',
  untracked: '--untracked | search untracked files too',
  ...COLOR_OPTIONS,
} as const;

type Line = CommandLine<typeof OPTIONS>;
type Searched = [revision: ByteString, path: ByteString, content: Uint8Array];

async function* filesToSearch(repository: Repository, { options }: Line, revisions: Revision[], pathspec: Pathspec): AsyncGenerator<Searched> {
  async function* stored(prefix: ByteString, snapshot: Snapshot): AsyncGenerator<Searched> {
    for (const [path, { mode, id }] of snapshot) {
      if (isRegular(mode) && pathspec.matches(path)) yield [prefix, path, (await repository.objects.read(id, 'blob')).data];
    }
  }
  for (const { id, text } of revisions) yield* stored(`${text}:`, await snapshotOf(repository, await resolveRevision(repository, id, 'tree'), pathspec));
  if (revisions.length > 0) return;
  const workTree = await WorkTree.open(repository);
  if (options.cached) return yield* stored('', workTree.index.staged());
  const untracked = options.untracked ? (await findUntracked(workTree, { pathspec })).untracked : [];
  for (const path of [...workTree.index.paths(), ...untracked].sort()) {
    if (pathspec.matches(path) && workTree.status(path)?.type === 'file') yield ['', path, await readBytes(repository.process, repository.fileAt(path))];
  }
}

export async function grep(invocation: Invocation): Promise<number> {
  const line = readCommandLine(invocation, OPTIONS, '[OPTION]... PATTERN [REVISION]... [--] [PATH]...');
  const { options, operands, afterDashes } = line;
  const patterns = options.pattern !== undefined ? line.all('pattern') : [operands.shift() ?? afterDashes?.shift() ?? fatal('no pattern given')];
  if (options.zero && !options.names && !options.otherNames) fatal('this git takes -z only with -l or -L');
  const repository = await Repository.open(invocation);
  const { revisions, paths } = await splitRevisions(repository, operands, afterDashes);
  const passed = line.sequence.flatMap(({ name, value }) => (name in PASSED_ON ? [OPTIONS[name].slice(0, 2), value ?? []].flat() : []));
  const args = [...grepArguments(patterns, options), ...passed];
  const hasContext = [options.after, options.before, options.count].some(Number);
  let hasFound = false;

  async function search(name: ByteString, content: Uint8Array): Promise<ByteString> {
    const isBinary = !options.text && looksBinary(content);
    if (isBinary && options.skipsBinary) return '';
    if (!(isBinary || options.names || options.otherNames || options.totals || options.quiet)) {
      const lines = await runGrep(repository.process, [...args, options.noNames ? '-h' : '-H', `--label=${name}`], content);
      return lines && hasFound && hasContext ? `--\n${lines}` : lines;
    }
    const total = Number(await runGrep(repository.process, [...args, '-c'], content));
    if ((total > 0) === Boolean(options.otherNames)) return '';
    if (options.names || options.otherNames) return name + (options.zero ? '\0' : '\n');
    return options.totals ? `${options.noNames ? '' : `${name}:`}${total}\n` : `Binary file ${name} matches\n`;
  }

  for await (const [revision, path, content] of filesToSearch(repository, line, revisions, new Pathspec(repository, paths.length > 0 ? paths : ['.']))) {
    const name = relativeTo(options.fullName ? '' : repository.prefix, path);
    const text = await search(revision + (options.zero ? name : quotePath(repository.config, name)), content);
    hasFound ||= text !== '';
    if (hasFound && options.quiet) break;
    await repository.print(text);
  }
  return hasFound ? 0 : 1;
}
