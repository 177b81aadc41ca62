// Going through the ancestors of commits.
import type { Repository } from './repository.ts';
import type { Commit, ObjectId } from './store/formats.ts';

/** The newest first, and among equals the first to be met. `parentsOf` says where to go on from each, once it has been yielded. */
export async function* byDate(
  { objects, process }: Repository, tips: ObjectId[], parentsOf = (commit: Commit) => commit.parents,
): AsyncGenerator<Commit> {
  const seen = new Set<ObjectId>();
  const queue: Commit[] = [];
  async function enqueue(ids: ObjectId[]): Promise<void> {
    for (const id of ids) {
      if (seen.has(id)) continue;
      seen.add(id);
      const commit = await objects.commit(id);
      queue.splice(queue.findLastIndex(({ committer }) => committer.seconds < commit.committer.seconds) + 1, 0, commit);
      process.step(queue.length >> 5);
    }
  }
  await enqueue(tips);
  for (let commit = queue.pop(); commit; commit = queue.pop()) {
    yield commit;
    await enqueue(parentsOf(commit));
  }
}

/** With the tips themselves. */
export async function ancestorsOfAll(repository: Repository, tips: ObjectId[]): Promise<Set<ObjectId>> {
  const found = new Set(tips);
  for (const id of found) for (const parent of (await repository.objects.commit(id)).parents) found.add(parent);
  return found;
}

export async function isAncestor(repository: Repository, ancestor: ObjectId, of: ObjectId): Promise<boolean> {
  for await (const { id } of byDate(repository, [of])) if (id === ancestor) return true;
  return false;
}

/** The common ancestors that are not ancestors of others. */
export async function mergeBases(repository: Repository, left: ObjectId, right: ObjectId): Promise<ObjectId[]> {
  const ofLeft = await ancestorsOfAll(repository, [left]);
  const common: Commit[] = [];
  for await (const commit of byDate(repository, [right], ({ id, parents }) => (ofLeft.has(id) ? [] : parents))) {
    if (ofLeft.has(commit.id)) common.push(commit);
  }
  const older = common.length > 1 ? await ancestorsOfAll(repository, common.flatMap(({ parents }) => parents)) : undefined;
  return common.map(({ id }) => id).filter((id) => !older?.has(id));
}

/** How many commits each has that the other lacks. */
export async function divergence(repository: Repository, left: ObjectId, right: ObjectId): Promise<number[]> {
  if (left === right) return [0, 0];
  const sets = [await ancestorsOfAll(repository, [left]), await ancestorsOfAll(repository, [right])];
  return sets.map((own, side) => [...own].filter((id) => !sets[1 - side].has(id)).length);
}

/** Children before their parents, with the commits of one line of work together. */
export function inTopologicalOrder<Item extends Pick<Commit, 'id' | 'parents'>>(items: Item[]): Item[] {
  const byId = new Map(items.map((item) => [item.id, item]));
  const children = new Map<ObjectId, number>();
  for (const { parents } of items) for (const parent of parents) children.set(parent, (children.get(parent) ?? 0) + 1);
  const ready = items.filter(({ id }) => !children.has(id)).reverse();
  const ordered = [];
  for (let item = ready.pop(); item; item = ready.pop()) {
    ordered.push(item);
    for (const parent of item.parents) {
      children.set(parent, children.get(parent)! - 1);
      if (children.get(parent) === 0 && byId.has(parent)) ready.push(byId.get(parent)!);
    }
  }
  return ordered;
}
