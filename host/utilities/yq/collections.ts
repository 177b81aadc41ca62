// The functions on maps and sequences.
import { childrenAt, descendants, explode } from './editing.ts';
import type { Evaluator } from './evaluator.ts';
import type { Functions } from './functions.ts';
import { checkDepth, type Factory, fail, type Node } from './nodes.ts';
import { compare, identityOf } from './operators.ts';
import type { Expression } from './syntax.ts';

const SELF: Expression = { kind: 'self' };

function elementsOf({ resolved }: Node, name: string): Node[] {
  return resolved.kind === 'seq' ? resolved.items : fail(`${name} only works on arrays, not on ${resolved.tag}`);
}

/** A collection like `original`, of copies of these items. */
async function rebuilt(factory: Factory, { resolved: original }: Node, items: Node[]): Promise<Node> {
  const result = factory.shell(original);
  for (const item of items) result.add(await factory.copy(item), original.kind === 'map' ? await factory.copy(item.key!) : undefined);
  return result;
}

/** A merge sort, which unlike the built-in one can pause. */
async function sorted<Item>(factory: Factory, items: Item[], order: (left: Item, right: Item) => number): Promise<Item[]> {
  if (items.length <= 512) return factory.work(16 * items.length).then(() => items.toSorted(order));
  const [low, high] = [await sorted(factory, items.slice(0, items.length >> 1), order), await sorted(factory, items.slice(items.length >> 1), order)];
  const merged = [];
  for (let left = 0, right = 0; merged.length < items.length;) {
    merged.push(right === high.length || (left < low.length && order(low[left], high[right]) <= 0) ? low[left++] : high[right++]);
    if (factory.process.step(4)) await factory.process.pause();
  }
  return merged;
}

async function sortBy(yq: Evaluator, input: Node, by = SELF): Promise<Node> {
  if (input.resolved.kind === 'scalar') fail(`cannot sort ${input.resolved.tag}`);
  const keyed = [];
  for (const item of input.resolved.items) keyed.push({ item, keys: await yq.run(by, [item]) });
  const ordered = await sorted(yq.factory, keyed, (left, right) => (
    left.keys.reduce((order, key, at) => order || (right.keys[at] ? compare(key, right.keys[at]) : 1), 0) || left.keys.length - right.keys.length));
  return rebuilt(yq.factory, input, ordered.map(({ item }) => item));
}

/** In the order in which each key first appears. */
async function groups(yq: Evaluator, input: Node, by: Expression): Promise<Node[][]> {
  const found = new Map<string, Node[]>();
  for (const item of elementsOf(input, 'grouping')) {
    const key = await identityOf(yq.factory, await yq.first(by, item));
    (found.get(key) ?? found.set(key, []).get(key)!).push(item);
  }
  return [...found.values()];
}

async function uniqueBy(yq: Evaluator, input: Node, by = SELF): Promise<Node> {
  return rebuilt(yq.factory, input, (await groups(yq, input, by)).map(([first]) => first));
}

async function flatten(yq: Evaluator, input: Node, levels?: Expression): Promise<Node> {
  const most = levels ? Number((await yq.first(levels, input)).value) : Infinity;
  async function flat(items: Node[], depth: number): Promise<Node[]> {
    checkDepth(depth);
    return yq.gather(items, (item) => (item.resolved.kind === 'seq' && depth < most ? flat(item.resolved.items, depth + 1) : item));
  }
  return rebuilt(yq.factory, input, await flat(elementsOf(input, 'flatten'), 0));
}

async function toEntries({ factory }: Evaluator, input: Node): Promise<Node> {
  if (input.resolved.kind === 'scalar' && !input.isNull) fail(`${input.resolved.tag} has no keys`);
  const entries = await factory.sequence();
  for (const [at, item] of input.resolved.items.entries()) {
    const key = item.key ? await factory.copy(item.key) : factory.plain(at);
    entries.add(factory.map().add(key, factory.text('key')).add(await factory.copy(item), factory.text('value')));
  }
  return entries;
}

async function fromEntries({ factory }: Evaluator, entries: Node[]): Promise<Node> {
  const map = factory.map();
  for (const entry of entries) {
    const part = (name: string): Node => entry.resolved.items.find(({ key }) => key?.value === name) ?? fail(`expected to find one '${name}' entry`);
    map.add(await factory.copy(part('value')), await factory.copy(part('key')));
  }
  return map;
}

async function contains(factory: Factory, { resolved: whole }: Node, { resolved: part }: Node, depth = 0): Promise<boolean> {
  checkDepth(depth);
  await factory.work(1 + whole.value.length / 64 + whole.items.length / 8);
  if (whole.kind !== part.kind) return false;
  if (whole.kind === 'scalar') return whole.tag === '!!str' ? whole.value.includes(part.value) : whole.value === part.value;
  for (const wanted of part.items) {
    let isFound = false;
    for (const item of whole.items) isFound ||= item.key?.value === wanted.key?.value && await contains(factory, item, wanted, depth + 1);
    if (!isFound) return false;
  }
  return true;
}

function quantifier(name: 'some' | 'every'): Functions[string] {
  return async (yq, input, test = SELF) => {
    const results = await yq.gather(elementsOf(input, 'any or all'), (item) => yq.first(test, item));
    return yq.factory.plain(results[name](({ isTruthy }) => isTruthy));
  };
}

function extreme(sign: number): Functions[string] {
  return (_, { resolved: { items } }) => (items.length === 0 ? [] : items.reduce((best, item) => (sign * compare(item, best) > 0 ? item : best)));
}

async function named(yq: Evaluator, input: Node, list: Expression): Promise<Node[]> {
  const found = await yq.gather(elementsOf(await yq.first(list, input), 'a list of keys'), (key) => childrenAt(yq.factory, input, key));
  return found.filter(({ isAbsent }) => !isAbsent);
}

async function selected(yq: Evaluator, input: Node, test: Expression): Promise<Node[]> {
  return (await yq.run(test, [input])).some(({ isTruthy }) => isTruthy) ? [input] : [];
}

export const COLLECTION_FUNCTIONS: Functions = {
  '../0': ({ factory }, input) => descendants(factory, input),
  '.../0': ({ factory }, input) => descendants(factory, input, true),
  'select/1': selected,
  'filter/1': async (yq, input, test) => rebuilt(yq.factory, input, await yq.gather(input.resolved.items, (item) => selected(yq, item, test))),
  'first/0': (_, input) => input.resolved.items.slice(0, 1),
  'first/1': async (yq, input, test) => (await yq.gather(input.resolved.items, (item) => selected(yq, item, test))).slice(0, 1),
  'length/0': ({ factory }, { resolved, isNull }) => factory.plain(isNull ? 0 : resolved.items.length || new TextEncoder().encode(resolved.value).length),
  'keys/0': ({ factory }, { resolved }) => (resolved.kind === 'scalar'
    ? fail(`cannot get keys of ${resolved.tag}, keys only works for maps and arrays`)
    : factory.sequence(resolved.items.map(({ key }, at) => key ?? factory.plain(at)))),
  async 'has/1'(yq, input, key) {
    const [child] = await childrenAt(yq.factory, input, await yq.first(key, input), true);
    return yq.factory.plain(child !== undefined && !child.isAbsent);
  },
  async 'map/1'(yq, input, change) {
    const results = await yq.factory.sequence(await yq.gather(await yq.factory.childrenOf(input), (item) => yq.run(change, [item])));
    return Object.assign(results, { style: input.resolved.kind === 'seq' ? input.resolved.style : '' });
  },
  'map_values/1': (yq, input, right) => yq.run({ kind: 'binary', operator: '|=', left: { kind: 'index', of: SELF, isOptional: false }, right }, [input]),
  'to_entries/0': (yq, input) => (input.isNull ? [] : toEntries(yq, input)),
  'from_entries/0': (yq, input) => fromEntries(yq, elementsOf(input, 'from_entries')),
  async 'with_entries/1'(yq, input, change) {
    const result = await fromEntries(yq, await yq.gather((await toEntries(yq, input)).items, (entry) => yq.run(change, [entry])));
    return Object.assign(result, { origin: input.origin, foot: input.foot });
  },
  'sort/0': sortBy,
  'sort_by/1': sortBy,
  async 'sort_keys/1'(yq, input, which) {
    for (const map of await yq.run(which, [input])) {
      if (map.kind === 'map') map.items = await sorted(yq.factory, map.items, (left, right) => (left.key!.value < right.key!.value ? -1 : 1));
    }
    return input;
  },
  'reverse/0': ({ factory }, input) => rebuilt(factory, input, elementsOf(input, 'reverse').toReversed()),
  'unique/0': uniqueBy,
  'unique_by/1': uniqueBy,
  'group_by/1': async (yq, input, by) => yq.factory.sequence(await yq.gather(await groups(yq, input, by), (group) => yq.factory.sequence(group))),
  'flatten/0': flatten,
  'flatten/1': flatten,
  'any/0': quantifier('some'),
  'any_c/1': quantifier('some'),
  'all/0': quantifier('every'),
  'all_c/1': quantifier('every'),
  'min/0': extreme(-1),
  'max/0': extreme(1),
  'contains/1': async (yq, input, part) => yq.factory.plain(await contains(yq.factory, input, await yq.first(part, input))),
  'pick/1': async (yq, input, list) => rebuilt(yq.factory, input, await named(yq, input, list)),
  async 'omit/1'(yq, input, list) {
    const unwanted = new Set(await named(yq, input, list));
    return rebuilt(yq.factory, input, input.resolved.items.filter((item) => !unwanted.has(item)));
  },
  async 'explode/1'(yq, input, which) {
    for (const node of await yq.run(which, [input])) await explode(yq.factory, node);
    return input;
  },
};
