// The formats that nodes can be written in. Each text ends with a newline.
import { checkDepth, type Factory, fail, type Node, numberOf } from './nodes.ts';
import { YamlWriter } from './yaml-writer.ts';

export type Format = 'yaml' | 'json' | 'csv' | 'tsv' | 'props';

function jsonScalar(node: Node): string {
  if (node.isNull || node.tag === '!!bool') return node.isNull ? 'null' : String(node.isTruthy);
  const number = numberOf(node);
  if (number === undefined) return JSON.stringify(node.value);
  if (typeof number === 'number' && !Number.isFinite(number)) fail(`json: unsupported value: ${node.value}`);
  return /^-?(0|[1-9]\d*)\.\d+$/.test(node.value) ? node.value : String(number);
}

async function toJson(factory: Factory, { resolved: node }: Node, indent: number, depth = 0): Promise<string> {
  checkDepth(depth);
  await factory.work(1 + node.value.length / 64);
  factory.hold(32 + 2 * (node.value.length + indent * depth));
  if (node.kind === 'scalar') return jsonScalar(node);
  const lineAt = (level: number): string => (indent > 0 ? `\n${' '.repeat(indent * level)}` : '');
  let text = '';
  for (const item of await factory.childrenOf(node)) {
    const name = item.key ? `${JSON.stringify(item.key.resolved.value)}:${indent > 0 ? ' ' : ''}` : '';
    factory.hold(2 * name.length);
    text += (text && ',') + lineAt(depth + 1) + name + await toJson(factory, item, indent, depth + 1);
  }
  const [opening, closing] = node.kind === 'map' ? '{}' : '[]';
  return opening + text + (text && lineAt(depth)) + closing;
}

/** A sequence of scalars is one row. One of maps gets a header from the first. */
async function toTable(factory: Factory, { resolved: node }: Node, separator: string): Promise<string> {
  if (node.kind === 'scalar') return `${node.value}\n`;
  if (node.kind === 'map') fail('csv encoding only works for arrays, got: !!map');
  function field(cell: Node | undefined): string {
    const { kind, value, tag } = cell?.resolved ?? { kind: 'scalar', value: '' };
    if (kind !== 'scalar') fail(`csv encoding only works for arrays of scalars (string/numbers/booleans), got ${tag}`);
    factory.hold(8 + 2 * value.length);
    return /["\r\n]|^\s/.test(value) || value.includes(separator) ? `"${value.replaceAll('"', '""')}"` : value;
  }
  const row = (cells: (Node | undefined)[]): string => `${cells.map(field).join(separator)}\n`;
  const first = node.items[0]?.resolved;
  if (!first || first.kind === 'scalar') return first ? row(node.items) : '';
  const header = first.kind === 'map' ? (await factory.childrenOf(first)).map(({ key }) => key!) : undefined;
  let text = header ? row(header) : '';
  for (const item of node.items) {
    if (item.resolved.kind !== first.kind) fail(`csv encoding needs rows of one kind, got ${item.resolved.tag}`);
    const cells = await factory.childrenOf(item);
    const byName = new Map(cells.map((cell) => [cell.key?.value, cell]));
    text += row(header?.map(({ value }) => byName.get(value)) ?? cells);
    await factory.work(header?.length ?? cells.length);
  }
  return text;
}

async function toProperties(factory: Factory, { resolved: node }: Node, path = '', depth = 0): Promise<string> {
  checkDepth(depth);
  await factory.work();
  factory.hold(32 + 2 * (path.length + node.value.length));
  const escape = (text: string): string => JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"');
  if (node.kind === 'scalar') return path ? `${escape(path).replace(/[ :=]/g, '\\$&')} = ${escape(node.value)}\n` : `${node.value}\n`;
  let text = '';
  for (const [at, item] of (await factory.childrenOf(node)).entries()) {
    text += await toProperties(factory, item, (path && `${path}.`) + (item.key?.value ?? at), depth + 1);
  }
  return text;
}

export async function encode(factory: Factory, node: Node, format: Format, indent: number): Promise<string> {
  if (indent > 9 || !(indent >= 0)) fail('the indent must be from 0 to 9');
  switch (format) {
    case 'yaml': return new YamlWriter(factory, Math.max(indent || 4, 2)).write(node);
    case 'json': return `${await toJson(factory, node, indent)}\n`;
    case 'props': return toProperties(factory, node);
    default: return toTable(factory, node, format === 'csv' ? ',' : '\t');
  }
}
