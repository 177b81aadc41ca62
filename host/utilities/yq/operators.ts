// What the binary operators make of two nodes.
import { assign, matcherFor } from './editing.ts';
import { encode } from './formats.ts';
import { checkDepth, type Factory, fail, type Node, numberOf } from './nodes.ts';

type Arithmetic = (left: number, right: number) => number;

/** Each also works on two bigints. */
const ARITHMETIC: Record<string, Arithmetic> = {
  '+': (left, right) => left + right, '-': (left, right) => left - right, '*': (left, right) => left * right,
  '/': (left, right) => left / right, '%': (left, right) => left % right,
};

const isText = (node: Node): boolean => node.kind === 'scalar' && !node.isNull && node.tag !== '!!bool' && numberOf(node) === undefined;

/** For sorting: null, then booleans, then numbers by their value and anything else by its text. */
export function compare({ resolved: left }: Node, { resolved: right }: Node): number {
  const rank = (node: Node): number => (node.isNull ? 0 : node.tag === '!!bool' ? 1 + Number(node.isTruthy) : 3);
  if (rank(left) < 3 || rank(right) < 3) return rank(left) - rank(right);
  const numbers = [numberOf(left), numberOf(right)];
  const [one, other] = numbers.includes(undefined) ? [left.value, right.value] : numbers as number[];
  return one < other ? -1 : one > other ? 1 : 0;
}

/** The same for nodes that hold the same. */
export async function identityOf(factory: Factory, node: Node): Promise<string> {
  return node.resolved.kind === 'scalar' ? node.resolved.value : encode(factory, node, 'json', 0);
}

export function areEqual(factory: Factory, { resolved: left }: Node, { resolved: right }: Node): boolean {
  if (left.isNull || right.isNull) return left.isNull && right.isNull;
  return left.kind === 'scalar' && right.kind === 'scalar' && matcherFor(factory, right.value)(left.value);
}

/** `flags` are those of `*`: `+` appends sequences, `d` merges them by index, `?` takes only keys that exist, and `n` only new ones. */
async function mergeInto(factory: Factory, target: Node, source: Node, flags: string, depth = 0): Promise<void> {
  checkDepth(depth);
  if (target.target && source.resolved.kind === target.target.kind) await assign(factory, target, target.target);
  const { kind } = source.resolved;
  const goesInside = kind === target.kind && (kind === 'map' || (kind === 'seq' && /[+d]/.test(flags)));
  if (!goesInside && flags.includes('n') && !target.isNull) return;
  if (!goesInside) return assign(factory, kind === 'seq' ? Object.assign(target, { style: source.style }) : target, source);
  const byKey = new Map(target.items.map((item) => [item.key?.value, item]));
  await factory.work(1 + byKey.size);
  for (const [at, item] of source.resolved.items.entries()) {
    const present = item.key ? byKey.get(item.key.value) : flags.includes('d') ? target.items[at] : undefined;
    if (present) await mergeInto(factory, present, item, flags, depth + 1);
    else if (!flags.includes('?')) await append(factory, target, item, item.key);
  }
}

async function append(factory: Factory, collection: Node, item: Node, key?: Node): Promise<void> {
  if (collection.items.length === 0) collection.style = '';
  const copy = await factory.copy(item);
  const [first] = collection.items;
  if (!key && first && isText(first) && isText(copy) && !copy.style) copy.style = first.style;
  collection.add(copy, key && await factory.copy(key));
}

async function addTo(factory: Factory, left: Node, right: Node): Promise<Node | undefined> {
  if (left.kind === 'scalar') {
    if (right.kind !== 'scalar' || !(isText(left) || isText(right))) return undefined;
    if (left.tag === '!!timestamp') fail('arithmetic on dates is not supported by this yq');
    factory.expect(left.value.length + right.value.length);
    return Object.assign(factory.text(left.value + right.value), { style: left.style });
  }
  if (left.kind === 'map' && right.kind !== 'map') return undefined;
  const sum = await factory.copy(left);
  const byKey = new Map(sum.items.map((item) => [item.key?.value, item]));
  for (const item of right.kind === left.kind ? right.items : [right]) {
    const key = left.kind === 'map' ? item.key : undefined;
    if (key && byKey.has(key.value)) await assign(factory, byKey.get(key.value)!, item);
    else await append(factory, sum, item, key);
  }
  return sum;
}

async function multiply(factory: Factory, left: Node, right: Node, flags: string): Promise<Node | undefined> {
  if (left.kind === right.kind && left.kind !== 'scalar') {
    const product = await factory.copy(left);
    await mergeInto(factory, product, right, flags);
    return product;
  }
  const [text, count] = isText(left) ? [left, numberOf(right)] : [right, numberOf(left)];
  if (!isText(text) || typeof count !== 'bigint' || count < 0) return undefined;
  factory.expect(text.value.length * Number(count));
  return factory.text(text.value.repeat(text.value ? Number(count) : 0));
}

async function subtract(factory: Factory, left: Node, right: Node): Promise<Node | undefined> {
  if (left.kind !== 'seq' || right.kind !== 'seq') return undefined;
  const unwanted = new Set<string>();
  for (const item of right.items) unwanted.add(await encode(factory, item, 'json', 0));
  const rest = factory.shell(left);
  for (const item of left.items) if (!unwanted.has(await encode(factory, item, 'json', 0))) rest.add(await factory.copy(item));
  return rest;
}

export async function splitText(factory: Factory, text: string, separator: string): Promise<Node> {
  const parts = await factory.sequence();
  factory.expect(8 * text.length);
  for (const part of text === '' ? [] : separator ? text.split(separator) : text) {
    parts.add(factory.text(part));
    await factory.work();
  }
  return parts;
}

export async function calculate(factory: Factory, operator: string, { resolved: left }: Node, { resolved: right }: Node): Promise<Node> {
  const [sign] = operator;
  if ((sign === '+' || sign === '*') && (left.isNull || right.isNull)) return factory.copy(right.isNull ? left : right);
  const [one, other] = [numberOf(left), numberOf(right)];
  if (one !== undefined && other !== undefined) {
    if (sign === '/' || typeof one === 'number' || typeof other === 'number') return factory.plain(ARITHMETIC[sign](Number(one), Number(other)));
    if (sign === '%' && other === 0n) fail('cannot modulo by 0');
    return factory.plain(ARITHMETIC[sign](one as never, other as never));
  }
  let result;
  if (sign === '+') result = await addTo(factory, left, right);
  if (sign === '-') result = await subtract(factory, left, right);
  if (sign === '*') result = await multiply(factory, left, right, operator);
  if (sign === '/' && isText(left) && isText(right)) result = await splitText(factory, left.value, right.value);
  return result ?? fail(`${sign} cannot be used on ${left.tag} and ${right.tag}`);
}

export function holds(operator: string, left: Node, right: Node): boolean {
  if (left.resolved.kind !== 'scalar' || right.resolved.kind !== 'scalar') fail('maps and arrays cannot be compared');
  if (left.isNull || right.isNull) return left.isNull && right.isNull && operator.includes('=');
  if (isText(left.resolved) !== isText(right.resolved)) fail(`${left.resolved.tag} cannot be compared with ${right.resolved.tag}`);
  const order = compare(left, right);
  return order === 0 ? operator.includes('=') : order < 0 === operator.startsWith('<');
}
