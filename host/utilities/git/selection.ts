// Choosing the commits that log and rev-list go through.
import { type CommandLine, wholeNumber } from './command-line.ts';
import { parseMoment } from './dates.ts';
import { sourceOf } from './diff/differ.ts';
import { findRenames } from './diff/renames.ts';
import { fatal } from './errors.ts';
import { ancestorsOfAll, byDate, inTopologicalOrder } from './history.ts';
import { grepArguments, PATTERN_OPTIONS, runGrep } from './matching.ts';
import { Pathspec } from './pathspec.ts';
import type { Repository } from './repository.ts';
import type { Revision } from './revisions.ts';
import { type Commit, EMPTY_TREE, type ObjectId } from './store/formats.ts';
import { type Change, compareTrees } from './trees.ts';

export const SELECTION_OPTIONS = {
  count: '-n --max-count= | at most this many commits; -3 is short for -n 3',
  skip: '--skip= | leave out this many first',
  all: '--all | start from every ref',
  firstParent: '--first-parent | follow only the first parent of a merge',
  merges: '--merges | only merges',
  noMerges: '--no-merges | no merges',
  oldestFirst: '--reverse | the oldest first',
  topological: '--topo-order | keep the commits of one line of work together',
  since: '--since --after= | only commits from this date on',
  until: '--until --before= | only commits up to this date',
  author: '--author= | only those whose author matches',
  committer: '--committer= | only those whose committer matches',
  grep: '--grep= | only those whose message matches',
  ignoreCase: '-i --regexp-ignore-case | in any case',
  ...PATTERN_OPTIONS,
  follow: '--follow | go on past the renames of one file',
} as const;

export interface Selected {
  commit: Commit;
  /** Those that the walk went on to. */
  parents: ObjectId[];
  /** With `--follow`, what happened to the file. */
  followed?: Change[];
}

export async function changesSince(repository: Repository, parent: ObjectId | undefined, commit: Commit, pathspec?: Pathspec): Promise<Change[]> {
  return compareTrees(repository, parent ? (await repository.objects.commit(parent)).tree : EMPTY_TREE, commit.tree, pathspec);
}

export class Selection {
  /** For each commit that was passed over, where the walk went on. */
  private readonly skipped = new Map<ObjectId, ObjectId[]>();
  private readonly options: CommandLine<typeof SELECTION_OPTIONS>['options'];

  constructor(
    private readonly repository: Repository,
    private readonly line: Pick<CommandLine<typeof SELECTION_OPTIONS>, 'options' | 'all'>,
    private pathspec: Pathspec,
    /** A further test, for the options that look at the changes. */
    private readonly isWanted?: (selected: Selected) => Promise<boolean>,
  ) {
    this.options = line.options;
    if (this.options.follow && pathspec.included.length !== 1) fatal('--follow requires exactly one pathspec');
  }

  /** With `asGraph`, each one's parents are its nearest ancestors that are selected too. */
  async* commits(revisions: Revision[], asGraph = false): AsyncGenerator<Selected> {
    const { options } = this;
    let source: AsyncIterable<Selected> | Selected[] = this.walk(revisions);
    if (asGraph || options.topological) source = this.connect(await collect(source));
    const limited = this.limit(source);
    yield* options.oldestFirst ? (await collect(limited)).reverse() : limited;
  }

  private async* limit(source: AsyncIterable<Selected> | Selected[]): AsyncGenerator<Selected> {
    const { count, skip = '0' } = this.options;
    const first = wholeNumber(skip);
    const end = count === undefined || count === '-1' ? Infinity : first + wholeNumber(count);
    let at = 0;
    for await (const selected of end > first ? source : []) {
      if (at++ >= first) yield selected;
      if (at >= end) return;
    }
  }

  private connect(all: Selected[]): Selected[] {
    const shown = new Set(all.map(({ commit }) => commit.id));
    const nearest = (id: ObjectId | undefined): ObjectId | undefined => {
      while (id && !shown.has(id)) id = this.skipped.get(id)?.[0];
      return id;
    };
    return inTopologicalOrder(all.map((each) => (
      { ...each, id: each.commit.id, parents: [...new Set(each.parents.flatMap((parent) => nearest(parent) ?? []))] })));
  }

  private async* walk(revisions: Revision[]): AsyncGenerator<Selected> {
    const { repository, options } = this;
    const { objects, refs, process } = repository;
    const ends: ObjectId[][] = [[], []];
    const everyRef = options.all ? [...(await refs.list()).map(([, id]) => id), await refs.read('HEAD') ?? []].flat() : [];
    for (const { id, isExcluded } of [...revisions, ...everyRef.map((id) => ({ id, isExcluded: false }))]) {
      const commit = await objects.peel(id, 'commit');
      if (commit) ends[Number(isExcluded ?? false)].push(commit);
    }
    const excluded = await ancestorsOfAll(repository, ends[1]);
    const [since, until] = [options.since, options.until].map((date) => date && parseMoment(process, date).seconds);
    let parents: ObjectId[] = [];
    for await (const commit of byDate(repository, ends[0], () => parents)) {
      parents = [];
      if (excluded.has(commit.id) || commit.committer.seconds < Number(since)) continue;
      const selected: Selected = { commit, parents: options.firstParent ? commit.parents.slice(0, 1) : commit.parents };
      const touchesPaths = await this.examinePaths(selected);
      parents = selected.parents;
      if (touchesPaths && !(commit.committer.seconds > Number(until)) && await this.passes(selected)) yield selected;
      else this.skipped.set(commit.id, parents);
    }
  }

  /** A commit that has the files as one of its parents has them is left out, and only that parent is followed. */
  private async examinePaths(selected: Selected): Promise<boolean> {
    const { repository, pathspec } = this;
    const { commit, parents } = selected;
    if (pathspec.isEverything) return true;
    if (this.options.follow) return parents.length < 2 && this.followFile(selected);
    for (const parent of parents.length > 0 ? parents : [undefined]) {
      if ((await changesSince(repository, parent, commit, pathspec)).length > 0) continue;
      selected.parents = parent ? [parent] : [];
      return false;
    }
    return true;
  }

  private async followFile(selected: Selected): Promise<boolean> {
    const { repository } = this;
    const { commit, parents: [parent] } = selected;
    const [change] = (selected.followed = await changesSince(repository, parent, commit, this.pathspec));
    if (!change || change.old) return change !== undefined;
    const removed = (await changesSince(repository, parent, commit)).filter(({ fresh }) => !fresh);
    const rename = (await findRenames(repository.process, sourceOf(repository).read, [...removed, change])).at(-1)!;
    if (rename.oldPath === undefined) return true;
    selected.followed = [rename];
    this.pathspec = new Pathspec(repository, [`:(top,literal)${rename.oldPath}`]);
    return true;
  }

  private async passes(selected: Selected): Promise<boolean> {
    const { options } = this;
    const { author, committer, message, parents } = selected.commit;
    if (parents.length > 1 ? options.noMerges : options.merges) return false;
    const texts = { author: `${author.name} <${author.email}>`, committer: `${committer.name} <${committer.email}>`, grep: message };
    for (const name of ['author', 'committer', 'grep'] as const) {
      const patterns = this.line.all(name);
      if (patterns.length > 0 && !await runGrep(this.repository.process, grepArguments(patterns, options), texts[name])) return false;
    }
    return this.isWanted?.(selected) ?? true;
  }
}

async function collect<Item>(items: AsyncIterable<Item> | Item[]): Promise<Item[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}
