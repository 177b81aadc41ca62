import type { ByteString } from '../../../core/bytes.ts';
import { checkNewBranch, checkNotInUse, createBranch, localConfig, setUpstream } from '../branches.ts';
import { COLOR_OPTIONS, type CommandLine, expectOperands, QUIET, readCommandLine } from '../command-line.ts';
import { fatal, GitError, refuse } from '../errors.ts';
import { ancestorsOfAll, isAncestor } from '../history.ts';
import { compileName } from '../patterns.ts';
import { subjectOf } from '../pretty.ts';
import { type Invocation, Repository } from '../repository.ts';
import { refNamed, resolveRevision, tryRevision, upstreamOf } from '../revisions.ts';
import { briefTracking, describeDetached, trackingOf } from '../state.ts';
import type { ObjectId } from '../store/formats.ts';
import { BRANCHES, REMOTES, shortName } from '../store/refs.ts';

const OPTIONS = {
  list: '-l --list | list the branches that match the operands',
  all: "-a --all | list the remotes' too",
  remotes: '-r --remotes | list only those',
  verbose: '-v --verbose | with their last commits; twice, with their upstreams',
  merged: '--merged | only those that HEAD or the operand contains',
  unmerged: '--no-merged | only the others',
  contains: '--contains | only those that contain HEAD or the operand',
  showCurrent: '--show-current | print the name of the current branch',
  remove: '-d --delete | delete branches that have been merged',
  forceRemove: '-D | delete them in any case',
  move: '-m --move | rename a branch',
  forceMove: '-M | even to a name that is taken',
  force: '-f --force | move or delete a branch in any case',
  upstream: '-u --set-upstream-to= | follow this branch',
  unsetUpstream: '--unset-upstream | follow none',
  ...QUIET,
  ...COLOR_OPTIONS,
} as const;

type Line = CommandLine<typeof OPTIONS>;

async function filterOf(repository: Repository, { options, words }: Line): Promise<(name: ByteString, id: ObjectId) => Promise<boolean>> {
  const { merged, unmerged, contains } = options;
  if (!(merged ?? unmerged ?? contains)) {
    const patterns = words.map((word) => compileName(repository.process, word));
    return async (name) => patterns.length === 0 || patterns.some((matches) => matches(name));
  }
  expectOperands(repository.invocation, words, 0, 1);
  const commit = await resolveRevision(repository, words[0] ?? 'HEAD', 'commit');
  if (contains) return (_, id) => isAncestor(repository, commit, id);
  const contained = await ancestorsOfAll(repository, [commit]);
  return async (_, id) => contained.has(id) === Boolean(merged);
}

async function list(repository: Repository, line: Line): Promise<void> {
  const { refs, objects } = repository;
  const { all, remotes } = line.options;
  const [head, isWanted, elsewhere] = [await repository.head(), await filterOf(repository, line), await repository.otherWorkTrees()];
  const rows = [];
  if (!head.branch && head.id && !remotes && await isWanted('HEAD', head.id)) {
    rows.push({ mark: '*', label: `(${await describeDetached(repository, head) ?? 'no branch'})`, id: head.id });
  }
  for (const [ref, id] of [...remotes && !all ? [] : await refs.list(BRANCHES), ...remotes || all ? await refs.list(REMOTES) : []]) {
    if (!await isWanted(shortName(ref), id)) continue;
    const branch = ref.startsWith(BRANCHES) ? shortName(ref) : undefined;
    const { name: target } = await refs.follow(ref);
    const mark = branch === undefined ? ' ' : branch === head.branch ? '*' : elsewhere.has(branch) ? '+' : ' ';
    rows.push({ mark, label: (all && !branch ? 'remotes/' : '') + shortName(ref), id, branch, link: target !== ref && shortName(target) });
  }
  const verbosity = line.all('verbose').length;
  const width = verbosity > 0 ? rows.reduce((widest, { label }) => Math.max(widest, label.length), 0) : 0;
  for (const { mark, label, id, branch, link } of rows) {
    let details = link ? ` -> ${link}` : '';
    if (verbosity > 0 && !link) {
      const tracking = await trackingOf(repository, { branch, id });
      const notes = tracking ? [verbosity > 1 && tracking.upstream, briefTracking(tracking)].filter(Boolean).join(': ') : '';
      details = ` ${await objects.abbreviate(id)} ${notes && `[${notes}] `}${subjectOf(await objects.commit(id))}`;
    }
    await repository.print(`${mark} ${label.padEnd(width)}${details}\n`);
  }
}

async function remove(repository: Repository, name: ByteString, { options }: Line): Promise<void> {
  const { refs } = repository;
  const head = await repository.head();
  const ref = (options.remotes ? REMOTES : BRANCHES) + name;
  const id = await refs.read(ref) ?? refuse(`branch '${name}' not found.`);
  if (!options.remotes) {
    const place = head.branch === name ? repository.workTree : (await repository.otherWorkTrees()).get(name);
    if (place) refuse(`Cannot delete branch '${name}' checked out at '${place}'`);
    const keeper = await refs.read(upstreamOf(repository, name) ?? '') ?? head.id;
    if (!options.force && !options.forceRemove && !(keeper && await isAncestor(repository, id, keeper))) {
      refuse(`The branch '${name}' is not fully merged.\nIf you are sure you want to delete it, run 'git branch -D ${name}'.`);
    }
    await (await localConfig(repository)).renameSection(`branch.${name}`);
  }
  await refs.remove(ref);
  if (options.quiet) return;
  await repository.print(`Deleted ${options.remotes ? 'remote-tracking ' : ''}branch ${name} (was ${await repository.objects.abbreviate(id)}).\n`);
}

async function rename(repository: Repository, from: ByteString, to: ByteString, replaces: boolean): Promise<void> {
  const { refs } = repository;
  const { branch: current } = await repository.head();
  const [oldRef, newRef] = [BRANCHES + from, BRANCHES + to];
  const id = await refs.read(oldRef);
  if (!id && from !== current) fatal(`No branch named '${from}'.`);
  if (from === to) return;
  await checkNotInUse(repository, from);
  await checkNewBranch(repository, to, replaces, oldRef);
  if (to === current) fatal(`cannot force update the branch '${to}' checked out at '${repository.workTree}'`);
  const message = `Branch: renamed ${oldRef} to ${newRef}`;
  if (id) {
    const log = await refs.readLog(oldRef);
    // The old name goes first only where it is in the way.
    if (`${to}/`.startsWith(`${from}/`) || from.startsWith(`${to}/`)) await refs.remove(oldRef);
    await refs.update(newRef, id);
    await refs.writeLog(newRef, [{ from: id, to: id, who: repository.signature('committer', true), message }, ...log]);
  }
  if (from === current) await refs.setHead(newRef, message);
  if (await refs.read(oldRef)) await refs.remove(oldRef);
  await (await localConfig(repository)).renameSection(`branch.${from}`, `branch.${to}`);
}

async function removeEach(repository: Repository, line: Line): Promise<number> {
  if (line.words.length === 0) fatal('branch name required');
  let status = 0;
  for (const name of line.words) {
    await remove(repository, name, line).catch((error) => {
      if (!(error instanceof GitError)) throw error;
      repository.remark(error.message);
      status = 1;
    });
  }
  return status;
}

export async function branch(invocation: Invocation): Promise<number | void> {
  const line = readCommandLine(invocation, OPTIONS, '[OPTION]... [NAME [START]]');
  const { options, words } = line;
  const repository = await Repository.open(invocation);
  const head = await repository.head();
  const current = (): ByteString => head.branch ?? fatal('HEAD is not on any branch');
  if (options.showCurrent) return repository.print(head.branch ? `${head.branch}\n` : '');
  if (options.remove ?? options.forceRemove) return removeEach(repository, line);
  if (options.move ?? options.forceMove) {
    expectOperands(invocation, words, 1, 2);
    return rename(repository, words.at(-2) ?? current(), words.at(-1)!, options.forceMove ?? options.force ?? false);
  }
  if (options.unsetUpstream) {
    for (const key of ['remote', 'merge']) await (await localConfig(repository)).unset(`branch.${words[0] ?? current()}.${key}`);
    return;
  }
  if (options.upstream !== undefined) {
    const ref = await refNamed(repository, options.upstream) ?? fatal(`the requested upstream branch '${options.upstream}' does not exist`);
    return setUpstream(repository, words[0] ?? current(), ref, options.quiet);
  }
  if (words.length === 0 || (options.list ?? options.merged ?? options.unmerged ?? options.contains)) return list(repository, line);
  if (options.all ?? options.remotes) fatal("The -a, and -r, options to 'git branch' do not take a branch name.");
  expectOperands(invocation, words, 1, 2);
  const [name, start = head.branch ?? 'HEAD'] = words;
  await checkNewBranch(repository, name, options.force);
  if (name === head.branch && head.id) fatal(`cannot force update the branch '${name}' checked out at '${repository.workTree}'`);
  const id = await tryRevision(repository, start, 'commit') ?? fatal(`not a valid object name: '${start}'`);
  await createBranch(repository, { name, id, start, isQuiet: options.quiet });
}
