// Finding a node's children, and changing nodes where they stand.
import { encodeText } from '../../core/bytes.ts';
import { compileWildcard } from '../support/wildcard.ts';
import { checkDepth, type Factory, fail, type Node, numberOf } from './nodes.ts';

/** In keys and in `==`, text with `*` or `?` is a pattern. */
export function matcherFor(factory: Factory, pattern: string): (text: string) => boolean {
  if (!/[*?]/.test(pattern)) return (text) => text === pattern;
  const matches = compileWildcard(encodeText(pattern.replace(/[[\\]/g, '\\$&')), true);
  return (text) => {
    factory.process.step(text.length * pattern.length / 64);
    return matches(encodeText(text));
  };
}

function absentChild(factory: Factory, parent: Node, key: Node): Node {
  return Object.assign(factory.plain(null), { parent, key: factory.node('scalar', key.tag, key.value), isAbsent: true });
}

/** What a map or a sequence lacks is given as an absent null. */
export async function childrenAt(factory: Factory, { resolved: parent }: Node, { resolved: key }: Node, isOptional = false): Promise<Node[]> {
  if (parent.kind === 'map') {
    const matches = matcherFor(factory, key.value);
    const found = (key.value === '<<' ? parent.items : await factory.entriesOf(parent)).filter((item) => matches(item.key!.resolved.value));
    return found.length > 0 ? found : [absentChild(factory, parent, key)];
  }
  if (parent.kind === 'scalar') return parent.isNull ? [absentChild(factory, parent, key)] : [];
  if (!/^-?\d+$/.test(key.value)) return isOptional ? [] : fail(`cannot index array with '${key.value}'`);
  const index = Number(key.value);
  if (index < -parent.items.length) fail(`index [${index}] out of range, array size is ${parent.items.length}`);
  return [parent.items.at(index) ?? absentChild(factory, parent, factory.plain(index))];
}

/** Puts an absent node in its place, with the maps and sequences that lead to it. Returns the node that is there then. */
export async function materialize(factory: Factory, node: Node): Promise<Node> {
  if (!node.isAbsent) return node;
  await factory.work();
  const parent = await materialize(factory, node.parent!);
  const key = node.key!;
  if (parent.isNull) {
    const kind = key.tag === '!!int' ? 'seq' : 'map';
    Object.assign(parent, { kind, tag: `!!${kind}`, value: '' });
  }
  if (parent.kind !== 'map' && parent.kind !== 'seq') fail(`cannot put '${key.value}' into ${parent.tag}`);
  if (parent.items.length === 0) parent.style = '';
  await factory.work(parent.items.length / 8);
  const index = Number(numberOf(key) ?? -1);
  const present = parent.kind === 'map' ? parent.items.find((item) => item.key!.value === key.value) : parent.items[index];
  if (present) return present;
  if (parent.kind === 'seq' && index < 0) fail(`cannot index array with '${key.value}'`);
  while (parent.kind === 'seq' && parent.items.length < index) {
    parent.add(factory.plain(null));
    await factory.work();
  }
  node.isAbsent = false;
  parent.add(node, parent.kind === 'map' ? key : undefined);
  return node;
}

/** The place keeps its comments, its anchor and its quotes, unless the value brings its own. */
export async function assign(factory: Factory, place: Node, given: Node): Promise<void> {
  if (place === given) return;
  let depth = 0;
  for (let above = place.parent; above; above = above.parent) checkDepth(++depth);
  const value = await factory.copy(given, depth);
  const node = await materialize(factory, place);
  const keepsStyle = node.kind === value.kind && node.tag === value.tag && (node.kind === 'scalar' ? node.style !== '' : node.items.length > 0);
  const keepsTag = node.kind === value.kind && /^![^!]/.test(node.tag);
  if (value.target === node) return;
  Object.assign(node, { kind: value.kind, value: value.value, target: value.target, items: [] });
  if (!keepsStyle) node.style = value.style;
  if (!keepsTag) node.tag = value.tag;
  for (const item of value.items) node.add(item, item.key);
  for (const comment of ['head', 'line', 'foot'] as const) node[comment] = value[comment] || node[comment];
}

export function remove(nodes: Node[]): void {
  const doomed = new Set(nodes);
  for (const parent of new Set(nodes.map((node) => node.parent))) {
    if (parent) parent.items = parent.items.filter((item) => !doomed.has(item));
  }
}

/** Each node of a tree, parents first. Aliases are not followed. */
export async function descendants(factory: Factory, root: Node, withKeys = false): Promise<Node[]> {
  const found = [];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    found.push(node);
    for (const item of node.items.toReversed()) pending.push(item, ...withKeys && item.key ? [item.key] : []);
    factory.hold(8);
    await factory.work();
  }
  return found;
}

/** Puts copies in the place of aliases and of `<<`, and drops the anchors. */
export async function explode(factory: Factory, node: Node, depth = 0): Promise<void> {
  checkDepth(depth);
  if (node.target) await assign(factory, node, node.target);
  node.anchor = '';
  const children = await factory.childrenOf(node);
  node.items = [];
  for (const child of children) {
    const own = child.parent === node ? child : await factory.copy(child, depth);
    node.add(own, child.key && await factory.copy(child.key.resolved));
    await explode(factory, own, depth + 1);
  }
}
