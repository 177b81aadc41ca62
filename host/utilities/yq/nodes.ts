// A document as yq sees it: values that remember their comments, their style and where they stand.
import type { Process } from '../support/process.ts';
import { checkRoom } from '../support/streams.ts';

export const DEEPEST = 500;
const NODE_SIZE = 200;

export type Kind = 'scalar' | 'map' | 'seq' | 'alias';
export type Style = '' | 'double' | 'single' | 'literal' | 'folded' | 'flow';

export class YqError extends Error {}

export function fail(message: string): never {
  throw new YqError(message);
}

export interface Origin {
  file: string;
  fileIndex: number;
  index: number;
  /** The comments and the `---` before a file's first document, as they were written. */
  preamble: string;
}

export class Node {
  /** The elements of a sequence, or the values of a map, each of which has its `key`. */
  items: Node[] = [];
  key: Node | undefined;
  parent: Node | undefined;
  /** It stands for something that its parent lacks, and is put there if it is assigned to. */
  isAbsent = false;
  style: Style = '';
  anchor = '';
  /** What an alias refers to. */
  target: Node | undefined;
  /** Comments, with their `#`: on the lines above, at the end of the line, and on the lines below. */
  head = '';
  line = '';
  foot = '';
  /** Only a document's root has one. */
  origin: Origin | undefined;

  /** `value` is a scalar's text, or the name in an alias. */
  constructor(public kind: Kind, public tag: string, public value = '') {}

  get resolved(): Node {
    return this.target ?? this;
  }

  get isNull(): boolean {
    return this.resolved.tag === '!!null';
  }

  get isTruthy(): boolean {
    return !this.isNull && !(this.resolved.tag === '!!bool' && /^f/i.test(this.resolved.value));
  }

  get root(): Node {
    return this.parent?.root ?? this;
  }

  add(item: Node, key?: Node): Node {
    this.items.push(Object.assign(item, { parent: this, key }));
    return this;
  }
}

/** The tag that YAML gives to a scalar without quotes. */
export function tagOf(text: string): string {
  if (/^(|~|null|Null|NULL)$/.test(text)) return '!!null';
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return '!!bool';
  if (/^[-+]?(\d[\d_]*|0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+)$/.test(text)) return '!!int';
  if (/^([-+]?(\.\d+|\d[\d_]*(\.\d*)?)([eE][-+]?\d+)?|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/.test(text)) return '!!float';
  if (/^\d{4}-\d\d?-\d\d?([Tt ]\d\d?:\d\d?:\d\d?(\.\d+)?(Z|[-+]\d\d:\d\d)?)?$/.test(text)) return '!!timestamp';
  return text === '<<' ? '!!merge' : '!!str';
}

/** Whole numbers keep all their digits. */
export function numberOf({ resolved: { tag, value } }: Node): bigint | number | undefined {
  if ((tag !== '!!int' && tag !== '!!float') || value.length > 1000) return undefined;
  const digits = value.replace(/^[-+]|_/g, '');
  const isNegative = value.startsWith('-');
  if (tag === '!!int' && tagOf(value) === '!!int' && !/^0[xob]$/.test(digits)) return isNegative ? -BigInt(digits) : BigInt(digits);
  return (isNegative ? -1 : 1) * (/^\.inf$/i.test(digits) ? Infinity : Number(digits));
}

/** Makes nodes, and counts their memory and the work that is done on them. */
export class Factory {
  /** Since the last `release`. */
  private held = 0;

  constructor(readonly process: Process) {}

  hold(bytes: number): void {
    this.process.retain(bytes);
    this.held += bytes;
  }

  /** For when a document is done with. */
  release(): void {
    this.hold(-this.held);
  }

  async work(steps = 1): Promise<void> {
    if (this.process.step(steps)) await this.process.pause();
  }

  /** Before text of this length is built. */
  expect(length: number): void {
    checkRoom(this.process, 2 * length);
    this.process.step(length / 64);
  }

  node(kind: Kind, tag: string, value = ''): Node {
    this.hold(NODE_SIZE + 2 * value.length);
    return new Node(kind, tag, value);
  }

  text(value: string): Node {
    return this.node('scalar', '!!str', value);
  }

  /** A number, a boolean or null; or text as YAML would read it without quotes. */
  plain(value: string | number | bigint | boolean | null): Node {
    const text = typeof value === 'number' ? String(value).replace('Infinity', '.inf').replace('NaN', '.nan') : String(value);
    return this.node('scalar', tagOf(text), text);
  }

  map(): Node {
    return this.node('map', '!!map');
  }

  /** Of copies. */
  async sequence(items: Node[] = []): Promise<Node> {
    const sequence = this.node('seq', '!!seq');
    for (const item of items) sequence.add(await this.copy(item));
    return sequence;
  }

  /** Without its items, and in no place. */
  shell(original: Node): Node {
    const { kind, tag, value, style, anchor, target, head, line, foot, origin } = original;
    return Object.assign(this.node(kind, tag), { value, style, anchor, target, head, line, foot, origin });
  }

  async copy(original: Node, depth = 0): Promise<Node> {
    checkDepth(depth);
    await this.work();
    const copy = this.shell(original);
    for (const item of original.items) copy.add(await this.copy(item, depth + 1), item.key && await this.copy(item.key, depth + 1));
    return copy;
  }

  /** The entries of a map, with those that its `<<` brings in. Its own win, and then the earlier ones. */
  async entriesOf(map: Node, depth = 0): Promise<Node[]> {
    checkDepth(depth);
    await this.work(1 + map.items.length / 8);
    const isMerge = (item: Node): boolean => item.key!.tag === '!!merge';
    if (!map.items.some(isMerge)) return map.items;
    const own = new Map(map.items.map((item) => [item.key!.resolved.value, item]));
    const entries = new Map<string, Node>();
    for (const item of map.items) {
      if (!isMerge(item)) entries.set(item.key!.resolved.value, item);
      for (const { resolved } of !isMerge(item) ? [] : item.resolved.kind === 'seq' ? item.resolved.items : [item]) {
        if (resolved.kind !== 'map') fail(`can only use merge anchors with maps (!!map) or sequences (!!seq) of maps, but got ${resolved.tag}`);
        for (const entry of await this.entriesOf(resolved, depth + 1)) {
          const name = entry.key!.resolved.value;
          if (!entries.has(name)) entries.set(name, own.get(name) ?? entry);
        }
      }
    }
    return [...entries.values()];
  }

  /** The values of a map or a sequence. */
  async childrenOf({ resolved }: Node): Promise<Node[]> {
    return resolved.kind === 'map' ? this.entriesOf(resolved) : resolved.items;
  }

  /** The key in a map, or the index in a sequence. */
  keyOf(node: Node): Node | undefined {
    if (node.key ?? !node.parent) return node.key;
    this.process.step(node.parent!.items.length / 64);
    return this.plain(node.parent!.items.indexOf(node));
  }
}

export function checkDepth(depth: number): void {
  if (depth > DEEPEST) fail(`nesting is deeper than ${DEEPEST} levels`);
}
