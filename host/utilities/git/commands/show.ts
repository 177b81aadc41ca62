import { readCommandLine } from '../command-line.ts';
import { CommitPrinter, PRINTING_OPTIONS, type PrintingOptions } from '../commit-printer.ts';
import { formatMoment } from '../dates.ts';
import { choosesFormat } from '../diff/options.ts';
import { unsupported } from '../errors.ts';
import { Pathspec } from '../pathspec.ts';
import { type Invocation, Repository } from '../repository.ts';
import { splitRevisions } from '../revisions.ts';
import { changesSince } from '../selection.ts';
import { type Commit, Mode, parseTag } from '../store/formats.ts';
import { type Change, readTree } from '../trees.ts';
import { currentCommit } from './log.ts';

const OPTIONS = {
  firstParent: '--first-parent | compare a merge with its first parent',
  quiet: '-q --quiet | the same as -s',
  ...PRINTING_OPTIONS,
} as const;

/** The counts of a merge are from its first parent. Its names and its patch are of the files that differ from every parent. */
async function changesOfMerge(repository: Repository, commit: Commit, changes: Change[], options: PrintingOptions): Promise<Change[]> {
  if (!(options.patch ?? options.context ?? options.nameOnly ?? options.nameStatus)) return changes;
  let combined = changes;
  for (const parent of commit.parents.slice(1)) {
    const paths = new Set((await changesSince(repository, parent, commit)).map(({ path }) => path));
    combined = combined.filter(({ path }) => paths.has(path));
  }
  if (combined.length > 0 && !options.nameOnly) unsupported('the combined diff of a merge (try --first-parent or --stat)');
  return combined;
}

export async function show(invocation: Invocation): Promise<void> {
  const { options: given, operands, afterDashes } = readCommandLine(invocation, OPTIONS, '[OPTION]... [OBJECT]... [--] [PATH]...');
  const options = { ...given, noPatch: given.noPatch ?? given.quiet, patch: choosesFormat(given) ? given.patch : true as const };
  const repository = await Repository.open(invocation);
  const { objects, process } = repository;
  const { revisions, paths } = await splitRevisions(repository, operands, afterDashes);
  if (options.graph || revisions.some(({ isExcluded }) => isExcluded)) unsupported('a range or a graph in show (try log -p)');
  if (revisions.length === 0) revisions.push({ id: await currentCommit(repository), text: 'HEAD' });
  const printer = new CommitPrinter(repository, options, new Pathspec(repository, paths));

  async function showCommit(commit: Commit): Promise<void> {
    const selected = { commit, parents: [] };
    const changes = await printer.changesOf(selected, true);
    if (changes.length === 0 && (paths.length > 0 || printer.isPicky)) return;
    if (!printer.showsChanges) return printer.print(selected, []);
    if (commit.parents.length < 2 || options.firstParent) return printer.print(selected, changes);
    await printer.print(selected, await changesOfMerge(repository, commit, changes, options), undefined, true);
  }

  for (const { id: named, text } of revisions) {
    let id = named;
    let object = await objects.read(id);
    for (; object.type === 'tag'; object = await objects.read(id)) {
      const { name, tagger, message, object: target } = parseTag(id, object.data);
      const isUsual = !(options.oneline ?? options.format ?? options.pretty);
      const header = `Tagger: ${tagger.name} <${tagger.email}>\nDate:   ${formatMoment(process, tagger, options.date)}\n`;
      await repository.print(`${printer.hasPrinted ? '\n' : ''}tag ${name}\n${isUsual ? header : ''}\n${message}`);
      printer.hasPrinted = true;
      id = target;
    }
    if (object.type === 'commit') await showCommit(await objects.commit(id));
    else if (object.type === 'blob') await repository.print(object.data);
    else {
      const names = [...await readTree(repository, id)].map(([name, { mode }]) => `${name}${mode === Mode.TREE ? '/' : ''}\n`);
      await repository.print(`tree ${text}\n\n${names.join('')}`);
    }
  }
}
