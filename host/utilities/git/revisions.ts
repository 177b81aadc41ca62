// Names for objects, such as `HEAD~2`, `v1^{tree}` and `main:README`, and ranges of them.
import type { ByteString } from '../../core/bytes.ts';
import { statusIfAny } from '../support/status.ts';
import { fatal, unsupported } from './errors.ts';
import { mergeBases } from './history.ts';
import { resolvePath } from './pathspec.ts';
import { pathFrom, type Repository } from './repository.ts';
import { isObjectId, type ObjectId, type ObjectType } from './store/formats.ts';
import { BRANCHES, REMOTES } from './store/refs.ts';
import { findInTree } from './trees.ts';

const STEP = /\^\{(\w*)\}|([~^])(\d*)/y;
const SEPARATE_PATHS = "Use '--' to separate paths from revisions, like this:\n'git <command> [<revision>...] -- [<file>...]'";

/** The ref that a branch follows. */
export function upstreamOf({ config }: Repository, branch: ByteString | undefined): ByteString | undefined {
  const [remote, merged] = [config.get(`branch.${branch}.remote`), config.get(`branch.${branch}.merge`)];
  if (branch === undefined || !remote || !merged) return undefined;
  return remote === '.' ? merged : `${REMOTES}${remote}/${merged.slice(BRANCHES.length)}`;
}

/** What was checked out `count` switches ago. */
export async function previousCheckout({ refs }: Repository, count: number): Promise<ByteString | undefined> {
  const moves = (await refs.readLog('HEAD')).flatMap(({ message }) => /^checkout: moving from (\S+) to /.exec(message)?.[1] ?? []);
  return moves[count - 1];
}

/** The full name of the ref that `name` stands for, if it is one. */
export async function refNamed(repository: Repository, name: ByteString): Promise<ByteString | undefined> {
  const [, branch, selector] = /^(.*)@\{(u|upstream|-\d+)\}$/.exec(name) ?? [];
  if (selector === undefined) return repository.refs.expand(name === '@' ? 'HEAD' : name);
  if (selector.startsWith('-')) return repository.refs.expand(await previousCheckout(repository, -Number(selector)) ?? '');
  const followed = branch && branch !== 'HEAD' ? branch : (await repository.head()).branch;
  return upstreamOf(repository, followed) ?? fatal(`no upstream configured for branch '${followed}'`);
}

async function resolveBase(repository: Repository, name: ByteString): Promise<ObjectId | undefined> {
  const { refs, objects } = repository;
  if (isObjectId(name.toLowerCase())) return name.toLowerCase();
  const [, logged, position] = /^(.*)@\{(\d+)\}$/.exec(name) ?? [];
  if (position !== undefined) {
    const ref = logged ? await refs.expand(logged) : (await refs.follow('HEAD')).name;
    const log = ref ? await refs.readLog(ref) : [];
    return ref && (log[Number(position)]?.to ?? fatal(`log for '${logged}' only has ${log.length} entries`));
  }
  const ref = await refNamed(repository, name);
  if (ref) return refs.read(ref);
  if (name === '@{-1}') return resolveBase(repository, await previousCheckout(repository, 1) ?? '');
  if (/@\{[^-].*\}$/.test(name)) unsupported(`the revision '${name}'`);
  const ids = /^[0-9a-f]{4,39}$/i.test(name) ? await objects.idsStartingWith(name.toLowerCase()) : [];
  return ids.length > 1 ? fatal(`short object ID ${name} is ambiguous`) : ids[0];
}

async function takeStep({ objects }: Repository, from: ObjectId, [, type, sign, digits]: RegExpExecArray): Promise<ObjectId | undefined> {
  if (type !== undefined) return type === 'object' ? from : objects.peel(from, (type || undefined) as ObjectType | undefined);
  let id = await objects.peel(from, 'commit');
  const count = digits === '' ? 1 : Number(digits);
  if (sign === '^') return id && count > 0 ? (await objects.commit(id)).parents[count - 1] : id;
  for (let left = count; id && left > 0; left--) id = (await objects.commit(id)).parents[0];
  return id;
}

async function resolveFile(repository: Repository, revision: ByteString, given: ByteString): Promise<ObjectId | undefined> {
  const [, stage = '0', name] = (revision === '' ? /^(?:([0-3]):)?(.*)$/s : /^()(.*)$/s).exec(given)!;
  const path = /^\.\.?(\/|$)/.test(name) ? resolvePath(repository, name) : name;
  if (revision === '') {
    const index = await repository.index();
    return (stage === '0' ? index.entries.get(path) : index.conflicts.get(path)?.[Number(stage) - 1])?.id;
  }
  const tree = await tryRevision(repository, revision, 'tree');
  return tree && (await findInTree(repository, tree, path))?.id;
}

/** Undefined if it names nothing, or nothing that leads to the type. */
export async function tryRevision(repository: Repository, text: ByteString, type?: ObjectType): Promise<ObjectId | undefined> {
  const [, revision, path] = /^((?:[^:{]|\{[^}]*\}){0,1000})(?::(.*))?$/s.exec(text) ?? ['', ''];
  let id;
  if (path !== undefined) {
    id = await resolveFile(repository, revision, path);
  } else {
    let at = revision.search(/[~^]|$/);
    id = await resolveBase(repository, revision.slice(0, at));
    while (id && at < revision.length) {
      STEP.lastIndex = at;
      const step = STEP.exec(revision);
      at += step?.[0].length ?? 0;
      id = step ? await takeStep(repository, id, step) : undefined;
    }
  }
  return id && type ? repository.objects.peel(id, type) : id;
}

export async function unknownRevision(repository: Repository, text: ByteString): Promise<never> {
  const [, revision, path] = /^([^:]+):(.+)$/s.exec(text) ?? [];
  if (revision && await tryRevision(repository, revision)) {
    const isOnDisk = repository.workTree && statusIfAny(repository.process, repository.fileAt(path));
    fatal(`path '${path}' ${isOnDisk ? 'exists on disk, but not in' : 'does not exist in'} '${revision}'`);
  }
  fatal(`ambiguous argument '${text}': unknown revision or path not in the working tree.\n${SEPARATE_PATHS}`);
}

export async function resolveRevision(repository: Repository, text: ByteString, type?: ObjectType): Promise<ObjectId> {
  return await tryRevision(repository, text, type) ?? unknownRevision(repository, text);
}

export interface Revision {
  id: ObjectId;
  text: ByteString;
  isExcluded?: boolean;
  /** One of the merge bases of `a...b`. */
  isBase?: boolean;
}

/** `a`, `^a`, `a..b`, `a...b` or `a^!`. */
export async function tryRange(repository: Repository, text: ByteString): Promise<Revision[] | undefined> {
  const [, left, dots, right] = /^([^:]*?)(\.{2,3})([^:]*)$/s.exec(text) ?? [];
  if (dots && text !== '..') {
    const [from, to] = [await tryRevision(repository, left || 'HEAD'), await tryRevision(repository, right || 'HEAD')];
    if (!from || !to) return undefined;
    if (dots === '..') return [{ id: from, text, isExcluded: true }, { id: to, text }];
    const bases = await mergeBases(repository, await resolveRevision(repository, from, 'commit'), await resolveRevision(repository, to, 'commit'));
    return [...bases.map((id) => ({ id, text, isExcluded: true, isBase: true })), { id: from, text }, { id: to, text }];
  }
  const isAlone = text.endsWith('^!');
  const id = await tryRevision(repository, text.replace(/^\^|\^!$/g, ''), isAlone ? 'commit' : undefined);
  const parents = id && isAlone ? (await repository.objects.commit(id)).parents : [];
  return id ? [...parents.map((parent) => ({ id: parent, text, isExcluded: true })), { id, text, isExcluded: text.startsWith('^') }] : undefined;
}

/** Revisions come first. Without `--`, whose words are `afterDashes`, each of the rest must be a file or a pattern. */
export async function splitRevisions(
  repository: Repository, operands: ByteString[], afterDashes: ByteString[] | undefined,
): Promise<{ revisions: Revision[]; paths: ByteString[] }> {
  const exists = (word: ByteString): boolean => statusIfAny(repository.process, pathFrom(repository.invocation.directory, word)) !== undefined;
  const revisions: Revision[] = [];
  for (const [at, word] of operands.entries()) {
    const range = await tryRange(repository, word);
    if (range && !afterDashes && exists(word)) fatal(`ambiguous argument '${word}': both revision and filename\n${SEPARATE_PATHS}`);
    if (!range && afterDashes) fatal(`bad revision '${word}'`);
    if (range) {
      revisions.push(...range);
      continue;
    }
    const paths = operands.slice(at);
    for (const path of paths) if (!exists(path) && !/^:[(/!^]|[*?[]/.test(path)) await unknownRevision(repository, path);
    return { revisions, paths };
  }
  return { revisions, paths: afterDashes ?? [] };
}
