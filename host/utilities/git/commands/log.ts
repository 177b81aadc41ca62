// log, and the two commands that list commits in other ways.
import { expectOperands, readCommandLine, wholeNumber } from '../command-line.ts';
import { CommitPrinter, PRINTING_OPTIONS } from '../commit-printer.ts';
import { fatal, unsupported } from '../errors.ts';
import { Pathspec } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { splitRevisions, unknownRevision } from '../revisions.ts';
import { type Selected, Selection, SELECTION_OPTIONS } from '../selection.ts';
import type { ObjectId } from '../store/formats.ts';

const USAGE = '[OPTION]... [REVISION]... [--] [PATH]...';
const LOG_OPTIONS = { ...SELECTION_OPTIONS, ...PRINTING_OPTIONS };
const LIST_OPTIONS = { total: '--count | print only how many there are', ...SELECTION_OPTIONS } as const;
const REFLOG_OPTIONS = { count: SELECTION_OPTIONS.count, oneline: PRINTING_OPTIONS.oneline, format: PRINTING_OPTIONS.format };

export async function currentCommit(repository: Repository): Promise<ObjectId> {
  const { id, branch } = await repository.head();
  return id ?? fatal(`your current branch '${branch}' does not have any commits yet`);
}

export async function log(invocation: Invocation): Promise<void> {
  const line = readCommandLine(invocation, LOG_OPTIONS, USAGE);
  const { options } = line;
  if (options.graph && options.oldestFirst) fatal("options '--reverse' and '--graph' cannot be used together");
  const repository = await Repository.open(invocation);
  const { revisions, paths } = await splitRevisions(repository, line.operands, line.afterDashes);
  if (revisions.length === 0 && !options.all) revisions.push({ id: await currentCommit(repository), text: 'HEAD' });
  const pathspec = new Pathspec(repository, paths);
  const printer = new CommitPrinter(repository, options, pathspec);
  const hasChanges = async (selected: Selected): Promise<boolean> => (await printer.changesOf(selected, options.firstParent)).length > 0;
  const selection = new Selection(repository, line, pathspec, printer.isPicky ? hasChanges : undefined);
  for await (const selected of selection.commits(revisions, options.graph)) {
    await printer.print(selected, printer.showsChanges ? await printer.changesOf(selected, options.firstParent) : []);
  }
}

export async function revList(invocation: Invocation): Promise<void> {
  const line = readCommandLine(invocation, LIST_OPTIONS, USAGE);
  expectOperands(invocation, line.operands, line.options.all ? 0 : 1, Infinity);
  const repository = await Repository.open(invocation);
  const { revisions, paths } = await splitRevisions(repository, line.operands, line.afterDashes);
  let total = 0;
  for await (const { commit } of new Selection(repository, line, new Pathspec(repository, paths)).commits(revisions)) {
    total++;
    if (!line.options.total) await repository.print(`${commit.id}\n`);
  }
  if (line.options.total) await repository.print(`${total}\n`);
}

export async function printRefLog(repository: Repository, name: string, format: string, count?: string): Promise<void> {
  const printer = new CommitPrinter(repository, { format, abbreviates: true }, new Pathspec(repository));
  const entries = await repository.refs.readLog(await repository.refs.expand(name) ?? await unknownRevision(repository, name));
  for (const [at, { to, message }] of entries.slice(0, count === undefined ? undefined : wholeNumber(count)).entries()) {
    await printer.print({ commit: await repository.objects.commit(to), parents: [] }, [], { selector: `${name}@{${at}}`, message });
  }
}

export async function reflog(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, REFLOG_OPTIONS, '[show] [OPTION]... [REF]');
  if (words[0] === 'show') words.shift();
  if (/^(expire|delete|exists)$/.test(words[0])) unsupported(`reflog ${words[0]}`);
  expectOperands(invocation, words, 0, 1);
  await printRefLog(await Repository.open(invocation), words[0] ?? 'HEAD', options.format ?? 'oneline', options.count);
}
